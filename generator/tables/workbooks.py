"""Rows of XLSX, XLS and ODS workbooks."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, time, timedelta
from decimal import Decimal
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from generator.tables.formula_guard import unguarded
from generator.tables.rows import Mark, Row, check_extent
from generator.tables.workbook_survey import Survey, check_sheet_count, surveyed
from question_bank.errors import InputError
from question_bank.numbers import number_plain

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_EXCEL_FIGURES = 15


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # A panic in the loader is not an `Exception`.
        raise InputError(
            "The workbook cannot be opened: it is damaged or has a password. Open it in your "
            "spreadsheet program and save it again as XLSX or CSV, without a password."
        ) from error


@dataclass(frozen=True)
class Worksheet:
    title: str
    hidden: bool
    loaded: CalamineSheet
    survey: Survey

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything."""
        errors: dict[int, dict[int, str]] = {}
        for (index, column), text in self.survey.errors.items():
            errors.setdefault(index, {})[column] = text
        with _damage_reported():
            grid = self.loaded.to_python(skip_empty_area=False)
        for index in range(max(len(grid), max(errors, default=-1) + 1)):
            cells, marks = [], {}
            for column, value in enumerate(grid[index] if index < len(grid) else ()):
                text, mark = self._cell(value, (index, column))
                cells.append(text)
                if mark:
                    marks[column] = mark
            for column, text in errors.get(index, {}).items():
                cells += [""] * (column + 1 - len(cells))
                cells[column], marks[column] = text, Mark.ERROR
            if any(cells):
                yield Row(index + 1, tuple(cells), marks)

    def _cell(self, value: object, position: tuple[int, int]) -> tuple[str, Mark | None]:
        if isinstance(value, str):
            return unguarded(value).strip(), None
        if isinstance(value, bool):
            return str(value).upper(), None
        if isinstance(value, int | float):
            text = number_plain(value, _EXCEL_FIGURES)
            if position in self.survey.percentages:
                text = f"{Decimal(text).scaleb(2):f}%"
            elif text.isdigit():
                text = text.zfill(self.survey.padded_digits.get(position, 0))
            return text, Mark.NUMBER
        assert isinstance(value, date | time | timedelta)
        return str(value), Mark.DATE


def worksheets(data: bytes) -> Iterator[Worksheet]:
    """Each sheet in turn, loaded only when it is reached."""
    with _damage_reported():
        surveys = surveyed(ZipFile(io.BytesIO(data))) if data.startswith(_ZIP) else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    check_sheet_count(len(workbook.sheet_names))
    for sheet in workbook.sheets_metadata:
        if sheet.typ != SheetTypeEnum.WorkSheet:
            continue
        with _damage_reported():
            loaded = workbook.get_sheet_by_name(sheet.name)
        last_row, last_column = loaded.end or (0, 0)
        check_extent(last_row + 1, last_column + 1)
        hidden = sheet.visible != SheetVisibleEnum.Visible
        yield Worksheet(sheet.name, hidden, loaded, surveys.get(sheet.name, Survey()))
