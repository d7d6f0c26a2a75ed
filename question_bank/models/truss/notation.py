"""The units and symbols in which a truss's working is printed."""

from dataclasses import dataclass

from question_bank.models.truss.spec import TrussSpec
from question_bank.solver.truss.parts import Truss
from question_bank.units import Quantity, Unit, parse_unit


@dataclass(frozen=True)
class Notation:
    """Under a unit load (`is_virtual`), forces are pure numbers with small letters."""

    truss: Truss
    force: Unit
    length: Unit
    is_virtual: bool = False

    @property
    def movement(self) -> Unit:
        return parse_unit("in" if str(self.length) in ("in", "ft") else "mm")

    def symbol(self, unknown: int) -> str:
        members = self.truss.members
        if unknown < len(members):
            name = members[unknown].name.replace("-", ",")
            return f"{'f' if self.is_virtual else 'F'}_{{{subscript(name)}}}"
        restraint = self.truss.restraints[unknown - len(members)]
        letter = "HV"[restraint.axis]
        return f"{letter.lower() if self.is_virtual else letter}_{{{subscript(restraint.joint)}}}"

    def force_latex(self, newtons: float) -> str:
        return Quantity.from_si(newtons, self.force).latex if newtons else "0"

    def sense(self, unknown: int, value: float) -> str:
        """What the sign of a result means."""
        members = self.truss.members
        if unknown < len(members):
            return "no force" if value == 0 else "tension" if value > 0 else "compression"
        return direction(self.truss.restraints[unknown - len(members)].axis, value)


def direction(axis: int, value: float) -> str:
    """Which way a signed force or movement along x (`axis` 0) or y (1) points."""
    words = (("to the left", "to the right"), ("downward", "upward"))
    return words[axis][value > 0] if value else ""


def subscript(name: str) -> str:
    # Spaced, so that no converter reads two letters as one word.
    return " ".join(name) if name.isalpha() and len(name) <= 2 else rf"\text{{{name}}}"


def notation_for(spec: TrussSpec, truss: Truss) -> Notation:
    forces = [part for load in spec.loads for part in (load.x, load.y) if part and part.value]
    lengths = [along for position in spec.joints.values() for along in position if along.value]
    return Notation(truss, forces[0].unit if forces else parse_unit("kN"), lengths[0].unit)
