"""A row of any table file, and the limits on such files."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from types import MappingProxyType

from question_bank.errors import InputError

MAX_FILE_BYTES = 200_000_000
MAX_UNZIPPED_BYTES = 500_000_000
MAX_ROWS = 2_500_000
MAX_COLUMNS = 2_000
MAX_SHEET_CELLS = 20_000_000
"""Last used row times last used column: a workbook's sheet is loaded as a full rectangle."""
MAX_SHEETS = 100


class Mark(Enum):
    """What is known about a cell beyond its text."""

    NUMBER = "number"
    """Stored as a number: its point is a decimal point, whatever the typist's language."""
    DATE = "date"
    """Stored as a date or time; the text is in ISO form."""
    ERROR = "error"
    """An error such as #DIV/0!, or a formula saved without its result."""
    STRAY_QUOTE = "stray quote"
    """Starts with a quotation mark that is never closed."""


NO_MARKS: Mapping[int, Mark] = MappingProxyType({})


@dataclass(frozen=True, slots=True)
class Row:
    """`line` counts from 1, as an editor does. Cells have no spaces at their ends."""

    line: int
    cells: tuple[str, ...]
    marks: Mapping[int, Mark]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def column_letters(column: int) -> str:
    """A spreadsheet's name for a column counted from 0."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def check_extent(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_SHEET_CELLS:
        raise InputError(
            f"The cells in use reach row {rows:,} and column {columns:,}. The limits are "
            f"{MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns and {MAX_SHEET_CELLS:,} cells. Delete "
            "any stray cell far from the table, or split the file."
        )
