"""Any usual table file as a header and rows of text, whatever its name ends in."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from generator.tables.decoding import decoded
from generator.tables.delimited import delimited_rows, prepared, usual_width
from generator.tables.rows import MAX_COLUMNS, MAX_FILE_BYTES, Row, check_extent
from generator.tables.workbooks import is_workbook, worksheets
from question_bank.errors import InputError, located, shortened

HeaderScore = Callable[[Sequence[str]], int]
"""How much a row's cells look like the wanted header; 0 for not at all."""

ROWS_SEARCHED_FOR_HEADER = 40


@dataclass(frozen=True)
class Table:
    """`rows` follow the header, leave out empty rows, and can be read once.

    If no row looked like a header, `recognised` is false and `header` is the first row.
    """

    header: Row
    rows: Iterator[Row]
    recognised: bool
    separator: str
    """Empty for a workbook."""
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Reading:
    """One sheet of a workbook, or a text file split at one separator."""

    source: str
    """The sheet's title, or the separator."""
    first_rows: list[Row]
    later_rows: Iterator[Row]
    header_index: int
    score: int
    merit: tuple[int, ...]
    """Settles ties of `score`."""


def read_table(path: Path, header_score: HeaderScore = lambda cells: 0) -> Table:
    """The table under the best-scoring header, among all sheets, separators and first rows."""
    with located(file=path):
        data = _file_bytes(path)
        if is_workbook(data):
            best, notices = _best_sheet(data, header_score)
        else:
            best, notices = _best_separator(data, header_score)
        if best is None:
            raise InputError("The file is empty. Check that it was saved.")
    rows = _within_limits(chain(best.first_rows[best.header_index :], best.later_rows), path)
    separator = "" if is_workbook(data) else best.source
    return Table(next(rows), rows, best.score > 0, separator, tuple(filter(None, notices)))


def _file_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("This is a folder. Name a CSV, XLSX or ODS file.")
        with path.open("rb") as file:
            too_large = path.stat().st_size > MAX_FILE_BYTES
            data = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"Cannot be read ({error.strerror}). If it is open in Excel, close it."
        ) from error
    if too_large or len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES // 10**6} MB. Split it.")
    return data


def _within_limits(rows: Iterator[Row], path: Path) -> Iterator[Row]:
    with located(file=path):
        for row in rows:
            if len(row.cells) > MAX_COLUMNS and row.cells[-1].strip(",;|"):
                check_extent(row.line, len(row.cells))
            yield row


def _reading(
    source: str, rows: Iterator[Row], header_score: HeaderScore, merit: int
) -> _Reading | None:
    first_rows = list(islice(rows, ROWS_SEARCHED_FOR_HEADER))
    if not first_rows:
        return None
    scores = [header_score(row.cells) for row in first_rows]
    index = scores.index(max(scores))
    has_data = any(sum(map(bool, row.cells)) > 1 for row in first_rows[index + 1 :])
    return _Reading(source, first_rows, rows, index, scores[index], (merit, has_data))


def _best_separator(data: bytes, header_score: HeaderScore) -> tuple[_Reading | None, list[str]]:
    text, notice = decoded(data)
    if text[:100].lstrip().lower().startswith(("%pdf", "<!doctype", "<html", "<?xml", "<table")):
        raise InputError(
            "This is a PDF, web page or XML file, not a table. Save the table as CSV or XLSX."
        )
    text, separators = prepared(text)
    readings = []
    for separator in separators:
        width, agreeing = usual_width(text, separator)
        rows = delimited_rows(text, separator, width)
        if reading := _reading(separator, rows, header_score, agreeing):
            readings.append(reading)
    return max(readings, key=lambda each: (each.score, each.merit), default=None), [notice]


def _best_sheet(data: bytes, header_score: HeaderScore) -> tuple[_Reading | None, list[str]]:
    best = None
    with_header = []
    for sheet in worksheets(data):
        reading = _reading(sheet.title, sheet.rows(), header_score, not sheet.hidden)
        if reading and reading.score:
            with_header.append(sheet.title)
        if reading and (best is None or _sheet_rank(reading) > _sheet_rank(best)):
            best = reading
    if best is None or len(with_header) < 2:
        return best, []
    others = ", ".join(f"'{shortened(title)}'" for title in with_header if title != best.source)
    return best, [
        f"Only sheet '{shortened(best.source)}' was read, not {others}. To use another sheet, "
        "copy its rows into this one or save it as a file of its own."
    ]


def _sheet_rank(reading: _Reading) -> tuple[int, ...]:
    # A hidden or unfilled sheet loses to any other that has a header.
    return (reading.score > 0, *reading.merit, reading.score)
