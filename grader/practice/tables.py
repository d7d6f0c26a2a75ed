"""The grader's tables and patterns as data, so that the page reads answers with the same ones."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from types import ModuleType
from typing import Any

from grader.judging import numbers
from grader.reading import amount, cell, measure, number, numerals, senses, typed_unit
from question_bank import unit_spelling, units
from question_bank.question import Part
from question_bank.units import Unit, unit_from_atoms

Data = dict[str, Any]

# By module. The scripts know each module and constant by the same name.
_SHARED = {
    cell: "MAX_CELL_LENGTH MAX_NESTING LOOKALIKES RAISED VULGAR_FRACTION LATEX_SPACING "
    "LATEX_TEXT LATEX_MARKS BLANK",
    numerals: "WITH_POINT WITH_COMMA",
    amount: "MAX_EXPONENT SIGN DECIMAL MIXED_FRACTION POWER_OF_TEN TIMES_TEN SCALES "
    "SCALE PI ROOT OPEN CLOSE OPERATOR IRRATIONAL",
    senses: "COMPOUND INITIALS",
    typed_unit: "FAMILIAR STAND_INS SHORTHAND US_FORCES MILLI ANGLES DEGREES_BELOW_ZERO "
    "MAY_BE_STRAY SPLIT_PREFIX MAX_VARIANTS",
    measure: "SEVERAL_NUMBERS MAX_SENSE_WORDS SEXAGESIMAL FEET_AND_INCHES RATIO COUNTED BRACKETED",
    number: "PLAIN_WITH_UNIT MAY_BE_THOUSANDS DATE REWRITES EQUALS LABEL NEXT_STATEMENT "
    "RESTATEMENT IN_BRACKETS IS_WORKING ROUNDING MAX_PIECES",
    numbers: "LARGEST_POWER",
    unit_spelling: "MAX_UNIT_LENGTH MAX_READINGS COMMON_SYMBOLS BY_LOWER_CASE LENGTH_WORDS JOINED "
    "TOKEN",
    units: "MAX_POWER COUNTS_TURNS COUNTS_RADIANS",
}
_PREFIXES = ("", "p", "n", "µ", "u", "m", "c", "k", "M", "G")


def _plain(value: object) -> Any:
    if isinstance(value, re.Pattern):
        flags = "i" * bool(value.flags & re.I) + "a" * bool(value.flags & re.A)
        return {"$pattern": value.pattern, "flags": flags}
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(value)
    return list(map(_plain, value)) if isinstance(value, tuple | list) else value


def _constants(module: ModuleType, names: str) -> Data:
    return {name: _plain(getattr(module, name)) for name in names.split()}


def measure_data(unit: Unit) -> Data:
    return {"factor": unit.factor, "dimension": list(map(float, unit.dimension.powers))}


def _measures(symbols: Iterable[str]) -> Data:
    found = {symbol: unit_from_atoms(((symbol, Fraction(1)),)) for symbol in sorted(symbols)}
    return {symbol: measure_data(unit) for symbol, unit in found.items() if unit}


def sense_data(part: Part) -> Data:
    """The sign of each sense word, and the patterns that find one at either end."""
    signs = {} if part.sign == "magnitude" else senses.sense_signs(part.positive, part.negative)
    edges = senses.edge_patterns(frozenset(signs.keys() - senses.PLACES.keys()))
    return {"senses": dict(signs), "senseEdges": _plain(edges)}


def reading_tables(asked: Iterable[Unit]) -> Data:
    """`asked` are the units of the answer boxes, which may come from outside mechanics."""
    tables = {m.__name__.rpartition(".")[2]: _constants(m, names) for m, names in _SHARED.items()}
    familiar = set(typed_unit.FAMILIAR)
    own = {symbol for unit in asked for symbol, _ in unit.atoms} - familiar
    bare = {s.removeprefix(prefix) for s in own for prefix in _PREFIXES} - {""}
    return tables | {"measures": _measures(familiar | {p + s for p in _PREFIXES for s in bare})}
