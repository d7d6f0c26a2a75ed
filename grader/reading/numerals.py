"""Digits with separators, and which decimal mark they imply."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Literal

from grader.reading.cell import MAX_CELL_LENGTH, tidied

DecimalMark = Literal["point", "comma"]

NUMERAL = (
    r"(?:0[.,]0\d\d(?: \d{3})*(?: \d{1,3})(?![\d.,/^])"
    r"|[1-9]\d{0,2}(?:[ ']\d\d)*(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?"
    r"|\d+(?:[.,]\d+)*|[.,]\d+)"
)
_NUMERALS = re.compile(NUMERAL)
WITH_POINT = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?")
WITH_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?")
_CLEAR_MAJORITY = 2


def other_mark(decimal: DecimalMark) -> DecimalMark:
    return "comma" if decimal == "point" else "point"


def _value_with(numeral: str, decimal: DecimalMark) -> float | None:
    digits = numeral.replace(" ", "").replace("'", "")
    if decimal == "point":
        return float(digits.replace(",", "")) if WITH_POINT.fullmatch(digits) else None
    if WITH_COMMA.fullmatch(digits):
        return float(digits.replace(".", "").replace(",", "."))
    return None


def numeral_value(numeral: str, decimal: DecimalMark) -> float | None:
    """The value of a match of `NUMERAL`. `decimal` matters only where both marks make sense."""
    value = _value_with(numeral, decimal)
    return _value_with(numeral, other_mark(decimal)) if value is None else value


def decimal_evidence(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark that a file's numeric cells show by a clear majority, if any.

    `12,5` and `1.234.567` speak for the comma; `1,234` speaks for neither.
    """
    points = commas = 0
    for text, count in Counter(texts).items():
        numerals = _NUMERALS.findall(tidied(text)) if len(text) <= MAX_CELL_LENGTH else []
        for numeral in numerals:
            fits_point = _value_with(numeral, "point") is not None
            fits_comma = _value_with(numeral, "comma") is not None
            points += count * (fits_point and not fits_comma)
            commas += count * (fits_comma and not fits_point)
    if points > _CLEAR_MAJORITY * commas:
        return "point"
    return "comma" if commas > _CLEAR_MAJORITY * points else None
