"""A look at a zipped workbook's XML before it is loaded.

The loader holds each sheet as a full rectangle, so one far-flung cell could exhaust the memory.
It also shows errors as empty cells and 12% as 0.12. This pass refuses the first and notes the rest.
"""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from xml.parsers import expat
from zipfile import ZipFile

from generator.tables.rows import MAX_SHEETS, MAX_UNZIPPED_BYTES, check_extent
from question_bank.errors import InputError

Attributes = dict[str, str]
_BUILT_IN_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}


@dataclass(frozen=True)
class Survey:
    """What the loader would miss in one sheet, by (row, column) counted from 0."""

    percentages: set[tuple[int, int]] = field(default_factory=set)
    padded_digits: dict[tuple[int, int], int] = field(default_factory=dict)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)


def surveyed(archive: ZipFile) -> dict[str, Survey]:
    """A survey of each sheet, by its title."""
    if sum(member.file_size for member in archive.infolist()) > MAX_UNZIPPED_BYTES:
        raise InputError(
            f"The workbook unpacks to more than {MAX_UNZIPPED_BYTES // 10**6} MB. Save the "
            "sheet as CSV."
        )
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        return _xlsx_surveys(archive)
    if "content.xml" in names and b"spreadsheet" in archive.read("mimetype"):
        scan = _OdsScan()
        _parse(archive, "content.xml", scan.start)
        return scan.surveys
    raise InputError(
        "This is not an XLSX or ODS workbook. If it is a zip file, unzip it first; otherwise "
        "save it as XLSX or CSV."
    )


def check_sheet_count(count: int) -> None:
    if count > MAX_SHEETS:
        raise InputError(f"The workbook has over {MAX_SHEETS} sheets. Save one of them as CSV.")


@cache
def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _refuse_doctype(*_: object) -> None:
    raise ValueError("a workbook never declares entities")


def _parse(
    archive: ZipFile,
    member: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    with archive.open(member) as stream:
        while chunk := stream.read(1 << 20):
            parser.Parse(chunk)


def _elements(archive: ZipFile, member: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        found.append((_local(tag), {_local(key): value for key, value in attributes.items()}))

    if member in archive.namelist():
        _parse(archive, member, start)
    return found


def _xlsx_surveys(archive: ZipFile) -> dict[str, Survey]:
    targets = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
        for tag, link in _elements(archive, "xl/_rels/workbook.xml.rels")
        if tag == "Relationship"
    }
    sheets = [sheet for tag, sheet in _elements(archive, "xl/workbook.xml") if tag == "sheet"]
    check_sheet_count(len(sheets))
    formats = _number_formats(archive)
    surveys = {}
    for sheet in sheets:
        scan = _XlsxScan(formats)
        if member := targets.get(sheet["id"]):
            _parse(archive, member, scan.start, scan.end, scan.text)
        surveys[sheet["name"]] = scan.survey
    return surveys


def _number_formats(archive: ZipFile) -> dict[str, str]:
    """By style number, the formats that show a percentage or leading zeros."""
    codes = dict(_BUILT_IN_PERCENT_FORMATS)
    styles: list[str] = []
    for tag, attributes in _elements(archive, "xl/styles.xml"):
        if tag == "numFmt":
            # A quoted or escaped sign is only decoration.
            codes[attributes["numFmtId"]] = re.sub(r'"[^"]*"|\\.', "_", attributes["formatCode"])
        elif tag == "cellXfs":
            styles.clear()
        elif tag == "xf":
            styles.append(codes.get(attributes.get("numFmtId", ""), ""))
    return {
        str(number): code
        for number, code in enumerate(styles)
        if "%" in code or re.fullmatch("0{2,30}", code)
    }


@cache
def _column_number(letters: str) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


class _XlsxScan:
    def __init__(self, formats: dict[str, str]) -> None:
        self.survey = Survey()
        self.formats = formats
        self.row = self.column = self.last_row = self.last_column = 0
        self.cell: Attributes = {}
        self.contents: dict[str, str] = {}
        self.inside = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        self.inside = tag = _local(tag)
        if tag == "c":
            self.cell, self.contents = attributes, {}
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self.row, self.column = int(reference[len(letters) :]), _column_number(letters)
            else:
                self.column += 1
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag in ("v", "f", "is"):
            self.contents[tag] = ""

    def text(self, text: str) -> None:
        if self.inside in self.contents:
            self.contents[self.inside] = text

    def end(self, tag: str) -> None:
        self.inside = ""
        if _local(tag) != "c" or not self.contents:
            return
        if self.row > self.last_row or self.column > self.last_column:
            self.last_row = max(self.row, self.last_row)
            self.last_column = max(self.column, self.last_column)
            check_extent(self.last_row, self.last_column)
        position = (self.row - 1, self.column - 1)
        kind, value = self.cell.get("t"), self.contents.get("v")
        if kind == "e" or ("f" in self.contents and not value and kind != "str"):
            formula = self.contents.get("f")
            self.survey.errors[position] = f"={formula}" if formula else value or "#N/A"
        elif code := self.formats.get(self.cell.get("s", "0")):
            if "%" in code:
                self.survey.percentages.add(position)
            else:
                self.survey.padded_digits[position] = len(code)


class _OdsScan:
    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.survey = Survey()
        self.row = self.column = self.last_row = self.last_column = 0
        self.rows_repeated = 1

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "table:table":
            self.survey = self.surveys[attributes.get("table:name", "")] = Survey()
            check_sheet_count(len(self.surveys))
            self.row = 0
        elif tag == "table:table-row":
            self.rows_repeated = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            self.row, self.column = self.row + self.rows_repeated, 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self.column
            self.column += max(1, int(attributes.get("table:number-columns-repeated", 1)))
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self._note_cells(first, attributes)

    def _note_cells(self, first_column: int, attributes: Attributes) -> None:
        self.last_row = max(self.last_row, self.row)
        self.last_column = max(self.last_column, self.column)
        check_extent(self.last_row, self.last_column)
        kind = attributes.get("calcext:value-type") or attributes.get("office:value-type")
        if kind not in ("percentage", "error", None):
            return
        positions = [
            (row, column)
            for row in range(self.row - self.rows_repeated, self.row)
            for column in range(first_column, self.column)
        ]
        if kind == "percentage":
            self.survey.percentages.update(positions)
        else:
            formula = attributes.get("table:formula", "#N/A").removeprefix("of:")
            self.survey.errors.update(dict.fromkeys(positions, formula))
