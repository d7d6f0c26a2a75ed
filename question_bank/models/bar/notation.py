"""The words, symbols and units in which a bar and a shaft differ."""

from dataclasses import dataclass
from typing import Literal

from question_bank.models.bar.spec import BarSpec, ShaftSpec
from question_bank.models.base import Signature
from question_bank.solver.bar import STATION_NAMES
from question_bank.units import Unit, parse_unit


@dataclass(frozen=True)
class Terms:
    """`action`, `constant`, `stretch` and `movement` are also the names of model functions."""

    noun: str
    action: str
    constant: str
    stretch: str
    movement: str
    symbols: dict[str, str]
    positive: str
    negative: str

    def direction(self, value: float) -> str:
        return "" if not value else self.positive if value > 0 else self.negative

    def functions(self, action: str, constant: str, movement: str) -> dict[str, Signature]:
        """The model's functions, given the usual unit of each kind of result."""
        between: tuple[Literal["name"], ...] = ("name", "name")
        return {
            "reaction": Signature(action, ("name",)),
            self.action: Signature(action, between),
            self.constant: Signature(constant, between),
            "stress": Signature("MPa", between),
            "max_stress": Signature("MPa"),
            self.stretch: Signature(movement, between),
            self.movement: Signature(movement, ("name",)),
            f"{self.movement}_at": Signature(movement, ("length",)),
            "strain_energy": Signature("J"),
        }


AXIAL = Terms(
    noun="bar",
    action="force",
    constant="area",
    stretch="extension",
    movement="displacement",
    symbols={
        "action": "N",
        "constant": "A",
        "modulus": "E",
        "rigidity": "A E",
        "stress": r"\sigma",
        "stretch": r"\delta",
        "movement": "u",
    },
    positive="to the right",
    negative="to the left",
)
TORSION = Terms(
    noun="shaft",
    action="torque",
    constant="polar_moment",
    stretch="twist",
    movement="rotation",
    symbols={
        "action": "T",
        "constant": "J",
        "modulus": "G",
        "rigidity": "G J",
        "stress": r"\tau",
        "stretch": r"\theta",
        "movement": r"\phi",
    },
    positive="anticlockwise seen from the right",
    negative="clockwise seen from the right",
)


@dataclass(frozen=True)
class Units:
    """`load` and `length` are the model's own. The rest are consistent, like N and mm."""

    load: Unit
    length: Unit
    action: Unit
    size: Unit
    constant: Unit
    stress: Unit
    movement: Unit
    energy: Unit

    @property
    def consistent(self) -> str:
        return f"{self.action}, {self.size} and {self.stress}"


def units_for(spec: BarSpec | ShaftSpec) -> Units:
    length = spec.segments[0].length.unit
    force, size, stress = (
        ("lbf", "in", "psi") if str(length) in ("in", "ft") else ("N", "mm", "MPa")
    )
    work = f"{force}*{size}"
    if isinstance(spec, ShaftSpec):
        names = (work, size, f"{size}^4", stress, "rad", work)
    else:
        names = (force, size, f"{size}^2", stress, size, work)
    loads = [load.value.unit for load in spec.loads if load.value.value]
    return Units(loads[0] if loads else parse_unit(names[0]), length, *map(parse_unit, names))


def span_name(start: int, end: int) -> str:
    return STATION_NAMES[start] + STATION_NAMES[end]
