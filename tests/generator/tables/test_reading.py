import random
import zipfile
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from generator.tables import reading, workbook_survey
from generator.tables.reading import read_table
from generator.tables.rows import Mark
from question_bank.errors import InputError


def has_id(cells):
    return "id" in cells or "student_id" in cells


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "table.csv"
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        table = read_table(path, has_id)
        return [table.header, *table.rows], table.notices

    return read


def cells(rows):
    return [list(row.cells) for row in rows]


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_needs_no_notice(read, encoding, mark):
    rows, notices = read(f"{mark}id,name\r\n1,José 李\r\n".encode(encoding))
    assert (cells(rows), notices) == ([["id", "name"], ["1", "José 李"]], ())


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "José"),
        ("cp1252", "Gonçalves Conceição, Åsa Müller, O’Neil, Søren"),
        ("cp1252", "45 N/mm², 30°, 2 × 10³ µm, 5 kN·m, 9 mm³"),
        ("mac_roman", "José Müller, François"),
        ("cp850", "José Müller, François"),
        ("cp1250", "Michał Wąsik, Łukasz Żółć"),
        ("cp1251", "Иванов Сергей Петрович, Смирнова Анна"),
        ("cp932", "山田太郎 やまだ たろう サトウ"),
    ],
)
def test_code_pages_are_guessed_with_a_notice(read, encoding, text):
    rows, notices = read(f"id;name\n1;{text}\n".encode(encoding))
    assert rows[1].cells == ("1", text)
    assert "not in UTF-8" in notices[0]


def test_one_legacy_byte_does_not_spoil_utf8(read):
    rows, notices = read("id,name\n1,Zoë Müller".encode() + b" Jos\xe9\n")
    assert rows[1].cell(1) == "Zoë Müller José"
    assert len(notices) == 1


@pytest.mark.parametrize("separator", ";\t|")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_separators_beside_decimal_commas_and_titles(read, separator, ending):
    text = "Exam, May\nRoom 4, east\n\nid;a;b\n1;1,5;2,5\n;;\n2;3,5"
    rows, _ = read(text.replace(";", separator).replace("\n", ending))
    assert cells(rows) == [["id", "a", "b"], ["1", "1,5", "2,5"], ["2", "3,5"]]
    assert [row.line for row in rows] == [4, 5, 7]


def test_a_declared_separator_is_used(read):
    rows, _ = read("sep=:\nid:a\n1:2,5\n")
    assert [(row.line, row.cells) for row in rows] == [(2, ("id", "a")), (3, ("1", "2,5"))]


def test_quoted_cells(read):
    rows, _ = read('id,a,b\n1, "x, ""y""\nz" ,6"\n="007",\'=1,2\n')
    assert cells(rows[1:]) == [["1", 'x, "y"\nz', '6"'], ["007", "=1", "2"]]
    assert rows[2].line == 4


@pytest.mark.parametrize("last", ["3,5,6", '3,5",6', '3,5,6"', '3,"5",6'])
def test_a_stray_quote_spoils_only_its_cell(read, last):
    rows, _ = read(f'id,a,b\n1,"1,2\n2,3,4\n{last}\n')
    assert cells(rows[1:3]) == [["1", '"1', "2"], ["2", "3", "4"]]
    assert rows[1].marks == {1: Mark.STRAY_QUOTE}
    assert rows[3].cell(0) == "3"


def test_xlsx_cells(read):
    book = workbook(["id"], [71, 0.1 + 0.2, 123456789012.0, 0.125, date(2026, 3, 4), "1.0", 7])
    book.active["D2"].number_format = "0.0%"
    book.active["G2"].number_format = "0000"
    book.active.append(["x", "#DIV/0!", "=1/3", True])
    rows, _ = read(book)
    assert rows[1].cells == ("71", "0.3", "123456789012", "12.5%", "2026-03-04", "1.0", "0007")
    assert rows[1].marks == dict.fromkeys((0, 1, 2, 3, 6), Mark.NUMBER) | {4: Mark.DATE}
    assert rows[2].cells[:4] == ("x", "#DIV/0!", "=1/3", "TRUE")
    assert rows[2].marks == {1: Mark.ERROR, 2: Mark.ERROR}


def test_the_filled_visible_sheet_with_the_header_is_read(read):
    book = workbook(["Instructions"], ["Type", "carefully"])
    for title, row in (("Old", ["1", "9"]), ("Blank", ["1"]), ("Filled", ["1", "5"])):
        sheet = book.create_sheet(title)
        sheet["B3"], sheet["C3"] = "id", "a"
        sheet.append([None, *row])
    book["Old"].sheet_state = "hidden"
    rows, notices = read(book)
    assert (rows[1].line, rows[1].cells) == (4, ("", "1", "5"))
    assert "'Filled' was read, not 'Old', 'Blank'" in notices[0]


def test_excel_97():
    first, second = read_table(Path(__file__).with_name("excel97.xls"), has_id).rows
    assert first.cells == ("71", "José", "0.3")
    assert (second.cells, second.marks) == (("0072", "Zoë", "2026-03-04"), {2: Mark.DATE})


def ods(path, rows):
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path.read_bytes()


def test_ods(read, tmp_path):
    content = (
        '<table:table-row><table:table-cell office:value-type="string"><text:p>id</text:p>'
        "</table:table-cell></table:table-row><table:table-row>"
        '<table:table-cell office:value-type="float" office:value="7" '
        'table:number-columns-repeated="2"/>'
        '<table:table-cell office:value-type="percentage" office:value="0.07"/>'
        '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
        '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/>'
        "</table:table-row>"
    )
    rows, _ = read(ods(tmp_path / "a.ods", content))
    assert cells(rows[1:]) == [["7", "7", "7%"]]


def test_far_flung_cells_are_refused_before_loading(read, tmp_path):
    book = workbook(["id"])
    book.active["XFD1048576"] = 1
    repeated = (
        '<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
        'office:value-type="float" office:value="7" table:number-columns-repeated="1000"/>'
        "</table:table-row>"
    )
    for content in (book, ods(tmp_path / "a.ods", repeated), "id\n" + "1," * 3000):
        with pytest.raises(InputError, match="stray cell"):
            read(content)


def test_sizes_are_limited(read, monkeypatch):
    monkeypatch.setattr(workbook_survey, "MAX_UNZIPPED_BYTES", 100)
    with pytest.raises(InputError, match="unpacks"):
        read(workbook(["id"]))
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 3)
    with pytest.raises(InputError, match="larger"):
        read("id\n1\n")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b" ,,\n\n", "empty"),
        (b"%PDF-1.7\n", "PDF"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0broken", "damaged"),
        (bytes(range(256)) * 4, "not a table"),
    ],
)
def test_other_files_are_refused(read, content, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(content)
    assert refusal.value.file.endswith("table.csv")


def test_any_bytes_give_ordered_rows_or_an_input_error(read):
    generator = random.Random(1)
    pieces = [b"id", b"1", b",", b";", b'"', b"\n", b"\r", b"\0", b"\xe9", b"\xff\xfe", b"sep=;\n"]
    readable = 0
    for _ in range(500):
        try:
            rows, _ = read(b"".join(generator.choices(pieces, k=generator.randrange(30))))
        except InputError:
            continue
        readable += 1
        assert [row.line for row in rows] == sorted({row.line for row in rows})
    assert readable > 200
