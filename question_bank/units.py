"""Units and quantities. Pint knows the factors; inside Examsmith every value is a float in SI.

Two conventions differ from Pint's. `rpm`, `Hz` and `rev` count turns, so that `2 * pi * N` is an
angular speed. Temperatures have no offset, so that a rise and a reading are used as printed.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import Any

from question_bank.errors import InputError, shortened
from question_bank.numbers import (
    NO_BREAK_SPACE,
    RESULT_FIGURES,
    TO_SUPERSCRIPT,
    number_latex,
    number_text,
    rounded,
)
from question_bank.unit_spelling import Atoms, spellings

_BASES = ("mass", "length", "time", "temperature", "current", "substance", "luminosity")
_IN_PINT = {
    "degC": "kelvin",
    "degF": "rankine",
    "%": "percent",
    "microstrain": "ppm",
    "rev": "radian",
    "rpm": "1/minute",
    "rps": "hertz",
}
_USUAL: dict[tuple[int, ...], dict[str, float]] = {
    (0, 0, 0, 0): {"rad": 1, "rev": 1, "deg": math.pi / 180, "%": 1e-2, "microstrain": 1e-6},
    (0, 1, 0, 0): {"m": 1, "cm": 1e-2, "mm": 1e-3, "µm": 1e-6, "nm": 1e-9},
    (1, 0, 0, 0): {"kg": 1},
    (0, 0, 1, 0): {"s": 1, "min": 60},
    (0, 0, -1, 0): {"Hz": 1, "rps": 1, "rpm": 0.016666666666667},
    (0, 0, 0, 1): {"K": 1, "degC": 1},
    (1, 1, -2, 0): {"N": 1, "kN": 1e3, "MN": 1e6, "mN": 1e-3},
    (1, -1, -2, 0): {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5},
    (1, 2, -2, 0): {"J": 1, "kJ": 1e3, "MJ": 1e6, "mJ": 1e-3},
    (1, 2, -3, 0): {"W": 1, "kW": 1e3, "MW": 1e6, "mW": 1e-3},
}
"""Pint's own figures, by powers of mass, length, time and temperature. It is slow to start."""
COUNTS_TURNS = ("rev", "rpm", "rps", "Hz", "kHz")
COUNTS_RADIANS = ("rad", "mrad", "deg")
_PRINTED = {"deg": "°", "degC": "°C", "degF": "°F", "ohm": "Ω"}
_QUANTITY = re.compile(
    r"\s*([-+]?(?:\d+\.?\d*|\.\d+))(?:[eE]([-+]?\d{1,3})|\s*[x×*]\s*10\^([-+]?\d{1,3}))?(.*)", re.S
)
MAX_POWER = 12


@dataclass(frozen=True)
class Dimension:
    """Powers of mass, length, time, temperature, current, substance and luminosity."""

    powers: tuple[Fraction, ...] = (Fraction(0),) * len(_BASES)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(tuple(a + b for a, b in zip(self.powers, other.powers, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other ** Fraction(-1)

    def __pow__(self, power: Fraction) -> "Dimension":
        return Dimension(tuple(base * power for base in self.powers))

    def atoms(self, force: str = "N", length: str = "m") -> Atoms:
        """This dimension in a force, a length and SI for the rest; in kg where that is shorter."""
        mass, distance, time, *rest = self.powers
        if force == "N" and length == "m" and abs(time) < abs(time + 2 * mass):
            mechanical = [("kg", mass), ("m", distance), ("s", time)]
        else:
            mechanical = [(force, mass), (length, distance - mass), ("s", time + 2 * mass)]
        others = zip(("K", "A", "mol", "cd"), rest, strict=True)
        return tuple((symbol, power) for symbol, power in (*mechanical, *others) if power)

    def __str__(self) -> str:
        return _joined(self.atoms()) or "a pure number"


PURE = Dimension()


def _joined(atoms: Atoms) -> str:
    def written(symbol: str, power: Fraction) -> str:
        raised = "" if power == 1 else f"{float(power):.3g}".translate(TO_SUPERSCRIPT)
        return _PRINTED.get(symbol, symbol) + raised

    above = "·".join(written(symbol, power) for symbol, power in atoms if power > 0)
    below = [written(symbol, -power) for symbol, power in atoms if power < 0]
    if len(below) > 1:
        return f"{above}/({'·'.join(below)})"
    return "/".join((above, *below))


@dataclass(frozen=True)
class Unit:
    """`text` is the unit as its author wrote it, and `str(unit)` as it is printed."""

    text: str
    atoms: Atoms
    factor: float
    dimension: Dimension

    def __hash__(self) -> int:
        return hash(self.text)

    def __str__(self) -> str:
        return self._printed

    @cached_property
    def _printed(self) -> str:
        return _joined(self.atoms)

    @cached_property
    def latex(self) -> str:
        pieces = re.findall("([^⁰¹²³⁴-⁹]+)([⁰¹²³⁴-⁹]*)", str(self).replace("%", r"\%"))
        return "".join(
            rf"\text{{{words}}}" + f"^{{{unicodedata.normalize('NFKC', power)}}}" * bool(power)
            for words, power in pieces
        )

    def _power_of(self, symbols: tuple[str, ...]) -> Fraction:
        return Fraction(sum(power for symbol, power in self.atoms if symbol in symbols))

    @cached_property
    def is_angle(self) -> bool:
        return self.dimension == PURE and self._power_of(COUNTS_RADIANS) == 1

    def factor_to(self, other: "Unit") -> float | None:
        """How many of `other` make one of this unit; None if they measure different things."""
        if self is other:
            return 1.0
        if self.dimension != other.dimension:
            return None
        turns = self._power_of(COUNTS_TURNS) - other._power_of(COUNTS_TURNS)
        radians = self._power_of(COUNTS_RADIANS) - other._power_of(COUNTS_RADIANS)
        turns_to_radians = math.tau ** float(turns) if turns == -radians else 1.0
        return float(self.factor / other.factor * turns_to_radians)


NO_UNIT = Unit("", (), 1.0, PURE)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _in_pint(symbol: str) -> tuple[float, Dimension] | None:
    try:
        base = _registry().Quantity(1.0, _IN_PINT.get(symbol, symbol)).to_base_units()
    except Exception:  # Pint reads the text as code, and fails on odd characters in many ways.
        return None
    powers = {name.strip("[]"): power for name, power in base.dimensionality.items()}
    if not powers.keys() <= set(_BASES):
        return None
    dimension = Dimension(tuple(Fraction(powers.get(name, 0)) for name in _BASES))
    return rounded(base.magnitude, 14) if symbol != "deg" else math.pi / 180, dimension


@lru_cache(maxsize=1024)
def _measure(symbol: str) -> tuple[float, Dimension] | None:
    for powers, factors in _USUAL.items():
        if symbol in factors:
            return float(factors[symbol]), Dimension(tuple(map(Fraction, (*powers, 0, 0, 0))))
    return _in_pint(symbol)


@lru_cache(maxsize=4096)
def unit_from_atoms(atoms: Atoms, text: str | None = None) -> Unit | None:
    factor, dimension = 1.0, PURE
    for symbol, power in atoms:
        measure = _measure(symbol)
        if measure is None or abs(power) > MAX_POWER or not 1e-24 <= measure[0] <= 1e24:
            return None
        factor *= measure[0] ** float(power)
        dimension *= measure[1] ** power
    if not 0 < factor < math.inf:
        return None
    return Unit(_joined(atoms) if text is None else text, atoms, factor, dimension)


@lru_cache(maxsize=4096)
def unit_readings(text: str) -> tuple[Unit, ...]:
    """Every unit that `text` may mean, likeliest first. Empty if it means none."""
    units = (unit_from_atoms(atoms, text.strip()) for atoms in spellings(text))
    return tuple(unit for unit in units if unit is not None)


def parse_unit(text: str) -> Unit:
    if readings := unit_readings(text):
        return readings[0]
    raise InputError(
        f"'{shortened(text)}' is not a known unit. Write units like mm, kN*m, N/mm^2 or 1/degC."
    )


@dataclass(frozen=True)
class Quantity:
    """A number in a unit. `figures` is how many significant figures it prints with."""

    value: float
    unit: Unit = NO_UNIT
    figures: int = RESULT_FIGURES

    @classmethod
    def from_si(cls, si: float, unit: Unit, figures: int = RESULT_FIGURES) -> "Quantity":
        return cls(rounded(si / unit.factor, 14), unit, figures)

    @property
    def si(self) -> float:
        return self.value * self.unit.factor

    def to(self, unit: Unit) -> "Quantity":
        factor = self.unit.factor_to(unit)
        if factor is None:
            wanted = f"a value in {unit}" if unit.atoms else "a pure number"
            raise InputError(f"{self} has the wrong unit: give {wanted}.")
        return Quantity(rounded(self.value * factor, 14), unit, self.figures)

    def __abs__(self) -> "Quantity":
        return Quantity(abs(self.value), self.unit, self.figures)

    @property
    def _is_spaced(self) -> bool:
        return str(self.unit) not in ("", "°", "%")

    def __str__(self) -> str:
        space = NO_BREAK_SPACE if self._is_spaced else ""
        return f"{number_text(self.value, self.figures)}{space}{self.unit}"

    @property
    def latex(self) -> str:
        space = r"\," if self._is_spaced else ""
        return f"{number_latex(self.value, self.figures)}{space}{self.unit.latex}"


GIVEN_FIGURES = 10


def try_quantity(text: str) -> Quantity | None:
    """A number with an optional unit, such as "12e-6 /degC", or None if `text` is not that."""
    match = _QUANTITY.fullmatch(text.replace("−", "-"))
    readings = unit_readings(match[4]) if match and not match[4].lstrip().startswith("*") else ()
    if not match or not readings:
        return None
    value = float(f"{match[1]}e{match[2] or match[3] or 0}")
    return Quantity(value, readings[0], GIVEN_FIGURES) if math.isfinite(value) else None


def parse_quantity(text: str) -> Quantity:
    if quantity := try_quantity(text):
        return quantity
    if match := _QUANTITY.fullmatch(text):
        parse_unit(match[4])
    raise InputError(f"'{shortened(text)}' is not a quantity. Write a number and a unit: \"8 m\".")
