"""What a typed unit means beside a given answer box."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, product

from question_bank.unit_spelling import COMMON_SYMBOLS, Atoms, spellings
from question_bank.units import PURE, Unit, unit_from_atoms

# Pint also knows barns, years and yarn counts, so nearly any stray word would be a unit to it.
FAMILIAR = COMMON_SYMBOLS | {
    *("g", "Mg", "tonne", "tf", "daN", "dm", "yd", "mil", "thou", "TPa", "hPa", "mbar", "atm"),
    *("Msi", "ms", "h", "hr", "hour", "hours", "kHz", "GW", "GJ", "µJ", "kWh", "µrad", "ppm"),
}
STAND_INS = {
    "kg": ("kgf",),
    **dict.fromkeys(("t", "T", "tonne", "tonnes"), ("tonne", "tf")),
    **dict.fromkeys(("C", "c"), ("degC",)),
    **dict.fromkeys(("F", "f"), ("degF",)),
    **dict.fromkeys(("µ", "micro"), ("microstrain",)),
}
SHORTHAND = {"'": "ft", '"': "in", "''": "in", "strain": "m/m", "psf": "lbf/ft^2"}
US_FORCES = {"kip", "lbf", "ksi", "psi"}
MILLI = {"mN", "mJ", "mW"}
ANGLES = {"rad", "mrad", "µrad", "deg"}
DEGREES_BELOW_ZERO = {"K": 0.0, "degC": 273.15, "degF": 459.67}
MAY_BE_STRAY = re.compile(r"[^mNJW°%'\"]|min|turns?|second")
SPLIT_PREFIX = re.compile(
    r"(?<=^[kKMG])[. ](?=[NnJjWw]|[Pp]\.?[Aa])|(?<=^[mM])[. ](?=[mM]\b|[Pp][Aa])"
)
MAX_VARIANTS = 16


@dataclass(frozen=True)
class Conversion:
    factor: float
    offset: float = 0.0

    def of(self, amount: float) -> float:
        """Rounded, so that 0.10001 m is exactly the 100.01 mm at the edge of a tolerance."""
        return float(f"{amount * self.factor + self.offset:.14g}") + 0.0


@dataclass(frozen=True)
class TypedUnit:
    """`conversion` leads to the part's unit, and is None if this unit measures something else.

    `alternative` is a second meaning that a marker might allow.
    """

    unit: Unit
    conversion: Conversion | None
    alternative: Conversion | None = None


def _symbols(unit: Unit) -> set[str]:
    return {symbol for symbol, _ in unit.atoms}


def _variants(atoms: Atoms, wanted: Unit) -> list[Atoms]:
    """The atoms as typed, then with loose usage put right: kg for kgf, ° for °C, k for kip."""
    stand_ins: dict[str, tuple[str, ...]] = dict(STAND_INS)
    stand_ins["deg"] = tuple(_symbols(wanted) & DEGREES_BELOW_ZERO.keys())
    if _symbols(wanted) & US_FORCES:
        stand_ins["K"] = ("kip",)
    choices = (
        [(meant, power) for meant in (symbol, *stand_ins.get(symbol, ()))]
        for symbol, power in atoms
    )
    return list(islice(product(*choices), MAX_VARIANTS))


def _candidates(text: str, wanted: Unit) -> list[Unit]:
    # A question outside mechanics may be answered in any unit of its own field.
    is_open = wanted.dimension != PURE and not _symbols(wanted) <= FAMILIAR
    units = []
    for spelling in spellings(SPLIT_PREFIX.sub("", SHORTHAND.get(text.lower(), text))):
        for atoms in _variants(spelling, wanted):
            is_familiar = {symbol for symbol, _ in atoms} <= FAMILIAR | _symbols(wanted)
            unit = unit_from_atoms(atoms, text) if is_familiar or is_open else None
            if unit and (is_familiar or unit.dimension == wanted.dimension):
                units.append(unit)
    return units


def _factor(unit: Unit, wanted: Unit) -> float | None:
    """Unlike `Unit.factor_to`, this keeps angles apart from other pure numbers."""
    if not _symbols(wanted) & {*ANGLES, "rev", "rpm", "rps", "Hz", "kHz"}:
        if "deg" in _symbols(unit) or (_symbols(unit) & ANGLES and unit.dimension == PURE):
            return None
    elif wanted.dimension == PURE and not _symbols(unit) & {*ANGLES, "rev"}:
        return None
    return unit.factor_to(wanted)


def _as_thermometer_reading(unit: Unit, wanted: Unit, factor: float) -> Conversion | None:
    typed_zero, wanted_zero = (
        DEGREES_BELOW_ZERO.get(each.atoms[0][0]) if [p for _, p in each.atoms] == [1] else None
        for each in (unit, wanted)
    )
    if typed_zero is None or wanted_zero is None or typed_zero == wanted_zero:
        return None
    return Conversion(factor, typed_zero * factor - wanted_zero)


def _by_likelihood(units: list[Unit], text: str, wanted: Unit) -> list[Unit]:
    """Settle mega against milli: by the case typed if it is a true symbol, else by the part."""
    words = set(re.findall(r"[^\W\d]+", text))
    plausible = [
        unit
        for unit in units
        if text[:1].islower() or not (_symbols(unit) & MILLI) - _symbols(wanted) - words
    ]
    return sorted(
        plausible,
        key=lambda unit: (not _symbols(unit) <= words, _symbols(unit) != _symbols(wanted)),
    )


@lru_cache(maxsize=4096)
def read_unit(text: str, wanted: Unit) -> TypedUnit | None:
    """`text` as a unit, in the sense that fits `wanted` if it has one. None if it is no unit."""
    units = _candidates(text, wanted)
    fitting = [
        (unit, factor)
        for unit in _by_likelihood(units, text, wanted)
        if (factor := _factor(unit, wanted)) is not None
    ]
    if fitting:
        unit, factor = fitting[0]
        others = (Conversion(other) for _, other in fitting if other != factor)
        alternative = _as_thermometer_reading(unit, wanted, factor) or next(others, None)
        return TypedUnit(unit, Conversion(factor), alternative)
    if not units or MAY_BE_STRAY.fullmatch(text):
        return None
    # A shear strain may fairly be given in radians, though its box shows no unit.
    as_strain = None if "deg" in _symbols(units[0]) else units[0].factor_to(wanted)
    is_radians = as_strain is not None and _symbols(units[0]) & ANGLES
    return TypedUnit(units[0], None, Conversion(as_strain) if as_strain and is_radians else None)
