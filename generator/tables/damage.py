"""Signs that a spreadsheet program changed what was typed."""

import re

from generator.tables.rows import Mark, Row

_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sept?|o[ck]t|nov|de[cz])"
# How Excel writes to CSV an entry, such as 3-4 or 1/2, that it took for a date.
_WRITTEN_DATE = re.compile(
    rf"\d\d?-{_MONTH}(?:-\d\d|-\d{{4}})?|{_MONTH}[- ]\d\d|\d\d?\. {_MONTH}"
    r"|(?:[0-2]?\d|3[01])([/.-])(?:[0-2]?\d|3[01])\1(?:19|20)\d\d"
    r"|(?:19|20)\d\d-[01]\d-[0-3]\d(?: 00:00:00)?",
    re.IGNORECASE,
)
_ERRORS = frozenset(("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#ERROR!"))
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d", re.IGNORECASE)


def damage(row: Row, column: int) -> str:
    """What the cell was turned into, as "a date or time" or "an error"; otherwise empty."""
    text, mark = row.cell(column), row.marks.get(column)
    if mark is Mark.DATE or _WRITTEN_DATE.fullmatch(text):
        return "a date or time"
    return "an error" if mark is Mark.ERROR or text in _ERRORS else ""


def id_damage(row: Row, column: int) -> str:
    """As `damage`, but 1.23E+11, which is a fair answer, has lost the digits of an id."""
    return "a rounded number" if _ROUNDED.fullmatch(row.cell(column)) else damage(row, column)
