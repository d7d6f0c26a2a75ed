"""CSV and XLSX files in which no cell runs as a formula."""

import codecs
import csv
import io
import math
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

from generator.storage.publishing import unwritable
from generator.tables.formula_guard import could_run, guarded
from question_bank.errors import InputError
from question_bank.numbers import number_plain

Cell = str | int | float | Decimal | None

EXCEL_ROWS = 1_048_576
_TEXT_FORMAT = "@"
_ROWS_MEASURED = 200
_NARROWEST, _WIDEST = 10, 60
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Sheet:
    """The first row is the header. With `text_cells`, Excel leaves whatever is typed alone."""

    title: str
    rows: Iterable[Sequence[Cell]]
    text_cells: bool = False


def _text(cell: Cell) -> str:
    if isinstance(cell, float):
        return number_plain(cell, 15)
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return "" if cell is None else str(cell)


def _csv_cells(row: Sequence[Cell]) -> list[str]:
    return [guarded(_text(cell).replace("\0", "\ufffd")) for cell in row]


@contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            yield file
    except OSError as error:
        raise unwritable(error, path) from error


def write_csv(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    """UTF-8, with a byte-order mark only if Excel needs one to show the text properly."""
    all_ascii = True
    with tempfile.TemporaryFile() as body:
        stream = io.TextIOWrapper(body, encoding="utf-8", errors="replace", newline="")
        writer = csv.writer(stream)
        for row in rows:
            cells = _csv_cells(row)
            all_ascii = all_ascii and "".join(cells).isascii()
            writer.writerow(cells)
        stream.detach()
        body.seek(0)
        with _opened(path) as file:
            file.write(b"" if all_ascii else codecs.BOM_UTF8)
            shutil.copyfileobj(body, file)


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """What `write_csv` would write, for a small table."""
    stream = io.StringIO(newline="")
    csv.writer(stream).writerows(map(_csv_cells, rows))
    text = stream.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")


def write_xlsx(path: Path, sheets: Sequence[Sheet]) -> None:
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    # Saved to one side first, so that a failure leaves an earlier file as it was.
    body = io.BytesIO()
    try:
        for sheet in sheets:
            _fill(workbook.create_sheet(_sheet_title(sheet.title)), sheet, path)
    finally:
        workbook.save(body)
    with _opened(path) as file:
        file.write(body.getvalue())


def _sheet_title(title: str) -> str:
    allowed = re.sub(r"[\\/*?:\[\]]", " ", _NOT_IN_XML.sub(" ", title))
    return allowed[:31].strip("' ") or "Sheet"


def _fill(worksheet: Any, sheet: Sheet, path: Path) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    bold = Font(name="Calibri", size=11, bold=True)

    def stored(value: Cell, in_header: bool) -> Any:
        is_number = value is not None and not isinstance(value, str) and math.isfinite(value)
        if not (sheet.text_cells or in_header) and (is_number or value is None):
            return value
        text = _NOT_IN_XML.sub("\ufffd", _text(value))
        cell = WriteOnlyCell(worksheet, text or None)
        if text:
            cell.data_type = "s"
        if could_run(text):
            cell.quotePrefix = True  # Keeps it text even after the cell is edited.
        if sheet.text_cells:
            cell.number_format = _TEXT_FORMAT
        if in_header:
            cell.font = bold
        return cell

    rows = iter(sheet.rows)
    first_rows = list(islice(rows, _ROWS_MEASURED))
    width = max(map(len, first_rows), default=0)
    for index in range(width):
        longest = max(len(_text(row[index])) for row in first_rows if index < len(row))
        column = worksheet.column_dimensions[get_column_letter(index + 1)]
        column.width = min(max(longest + 3, _NARROWEST), _WIDEST)
        if sheet.text_cells:
            column.number_format = _TEXT_FORMAT
    worksheet.freeze_panes = "A2"
    for index, row in enumerate(chain(first_rows, rows)):
        if index == EXCEL_ROWS:
            raise InputError(f"A sheet holds at most {EXCEL_ROWS:,} rows. Use CSV.", file=path)
        padding = [None] * (width - len(row))
        worksheet.append([stored(value, index == 0) for value in (*row, *padding)])
