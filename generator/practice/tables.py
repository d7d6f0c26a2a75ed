"""The grader's tables and patterns as data, so that the page reads answers with the same ones."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from types import ModuleType
from typing import Any

from question_bank import unit_spelling, units
from question_bank.chain import Cases
from question_bank.formula.evaluation import Array
from question_bank.question import Part
from question_bank.units import Unit, unit_from_atoms

Data = dict[str, Any]

# By module. The scripts know each name without its leading underscore.
_READING = {
    "cell": "MAX_CELL_LENGTH MAX_NESTING _LOOKALIKES _RAISED _VULGAR_FRACTION _LATEX_SPACING "
    "_LATEX_TEXT _LATEX_MARKS _BLANK",
    "numerals": "_WITH_POINT _WITH_COMMA",
    "amount": "_MAX_EXPONENT _SIGN _DECIMAL _MIXED_FRACTION _POWER_OF_TEN _TIMES_TEN _SCALES "
    "_SCALE _PI _ROOT _OPEN _CLOSE _OPERATOR _IRRATIONAL",
    "senses": "_COMPOUND _INITIALS",
    "typed_unit": "_FAMILIAR _STAND_INS _SHORTHAND _US_FORCES _MILLI _ANGLES _DEGREES_BELOW_ZERO "
    "_MAY_BE_STRAY _SPLIT_PREFIX _MAX_VARIANTS",
    "measure": "SEVERAL_NUMBERS _MAX_SENSE_WORDS _SEXAGESIMAL _FEET_AND_INCHES _RATIO _COUNTED "
    "_BRACKETED",
    "number": "_PLAIN_WITH_UNIT _MAY_BE_THOUSANDS _DATE _REWRITES _EQUALS _LABEL _NEXT_STATEMENT "
    "_RESTATEMENT _IN_BRACKETS _IS_WORKING _ROUNDING _MAX_PIECES",
}
_SPELLING = (
    "MAX_UNIT_LENGTH _MAX_READINGS COMMON_SYMBOLS _BY_LOWER_CASE _LENGTH_WORDS _JOINED _TOKEN"
)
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
    return {name.lstrip("_"): _plain(getattr(module, name)) for name in names.split()}


def measure_data(unit: Unit) -> Data:
    return {"factor": unit.factor, "dimension": list(map(float, unit.dimension.powers))}


def _measures(symbols: Iterable[str]) -> Data:
    found = {symbol: unit_from_atoms(((symbol, Fraction(1)),)) for symbol in sorted(symbols)}
    return {symbol: measure_data(unit) for symbol, unit in found.items() if unit}


@dataclass(frozen=True)
class Marker:
    """The grader's `reading` and `judging` packages, handed in since this one may not import it."""

    reading: ModuleType
    judging: ModuleType

    def wrong_mode_answers(self, part: Part, cases: Cases) -> list[Array]:
        return list(self.judging.angle_mode.wrong_mode_answers(part, cases))

    def senses(self, part: Part) -> Data:
        """The sign of each sense word, and the patterns that find one at either end."""
        senses = self.reading.senses
        signs = {} if part.sign == "magnitude" else senses.sense_signs(part.positive, part.negative)
        edges = senses._edge_patterns(frozenset(signs.keys() - senses._PLACES.keys()))
        return {"senses": dict(signs), "senseEdges": _plain(edges)}

    def tables(self, asked: Iterable[Unit]) -> Data:
        """`asked` are the units of the answer boxes, which may come from outside mechanics."""
        tables = {n: _constants(getattr(self.reading, n), names) for n, names in _READING.items()}
        familiar = set(tables["typed_unit"]["FAMILIAR"])
        own = {symbol for unit in asked for symbol, _ in unit.atoms} - familiar
        bare = {s.removeprefix(prefix) for s in own for prefix in _PREFIXES} - {""}
        return tables | {
            "numbers": _constants(self.judging.numbers, "_LARGEST_POWER"),
            "unit_spelling": _constants(unit_spelling, _SPELLING),
            "units": _constants(units, "_MAX_POWER _COUNTS_TURNS _COUNTS_RADIANS"),
            "measures": _measures(familiar | {p + s for p in _PREFIXES for s in bare}),
        }
