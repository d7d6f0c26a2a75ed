import codecs
import csv
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.tables.reading import read_table
from generator.tables.writing import Sheet, write_csv, write_xlsx
from question_bank.errors import InputError

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1", "  =1", "-45 kN", "'=1", "＝1"]


def test_csv_has_a_byte_order_mark_only_when_it_needs_one(tmp_path):
    path = tmp_path / "out.csv"
    write_csv(path, iter([["id", "mark"], ["a,b", Decimal("1E+1")], [None, 0.1 + 0.2]]))
    assert path.read_bytes() == b'id,mark\r\n"a,b",10\r\n,0.3\r\n'
    write_csv(path, [["id"], ["José"]])
    assert path.read_bytes() == codecs.BOM_UTF8 + "id\r\nJosé\r\n".encode()


def test_csv_guards_formulas_but_not_numbers(tmp_path):
    path = tmp_path / "out.csv"
    write_csv(path, [FORMULAS, ["-45", "-3.2e-05", "+.5", -1.5, "a=b"]])
    with path.open(encoding="utf-8-sig", newline="") as file:
        formulas, numbers = csv.reader(file)
    assert formulas == [f"'{text}" for text in FORMULAS]
    assert numbers == ["-45", "-3.2e-05", "+.5", "-1.5", "a=b"]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.text("ab1.,;\"'=-@\t\n é", max_size=8), min_size=2, max_size=2))
def test_csv_reads_back_as_written(tmp_path_factory, cells):
    path = tmp_path_factory.getbasetemp() / "round_trip.csv"
    write_csv(path, [["id", "a", "b"], ["S1", *cells]])
    (row,) = _rows_under_id(path)
    assert row.cells == ("S1", *(cell.strip() for cell in cells))


def _rows_under_id(path):
    return read_table(path, lambda cells: cells[0] == "id").rows


def test_xlsx_keeps_text_as_text(tmp_path):
    path = tmp_path / "out.xlsx"
    rows = [["=head", "b"], ["=1+1", "#N/A"], ["bell\x07", Decimal("2.5")], [float("nan"), None]]
    write_xlsx(path, [Sheet("Marks: [all]/" + "x" * 40, rows)])
    sheet = openpyxl.load_workbook(path).active
    assert [sheet[name].data_type for name in ("A1", "A2", "B2", "B3")] == ["s", "s", "s", "n"]
    assert list(sheet.values)[1:] == [("=1+1", "#N/A"), ("bell\ufffd", 2.5), ("nan", None)]
    assert sheet["A1"].font.bold and not sheet["A2"].font.bold
    assert sheet.freeze_panes == "A2"
    assert len(sheet.title) == 31


def test_text_cells_cover_the_empty_ones(tmp_path):
    path = tmp_path / "out.xlsx"
    write_xlsx(path, [Sheet("Answers", [["id", "1a", "1b"], [7, None]], text_cells=True)])
    sheet = openpyxl.load_workbook(path).active
    assert [(cell.value, cell.number_format) for cell in sheet[2]] == [
        ("7", "@"),
        (None, "@"),
        (None, "@"),
    ]


def test_an_unwritable_path_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        write_csv(tmp_path, [["a"]])
    with pytest.raises(InputError, match="cannot be written"):
        write_xlsx(tmp_path, [Sheet("a", [["a"]])])
