import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

import examsmith
from examsmith import InputError
from generator.exams.marks import scaled
from generator.storage.file_names import safe_name
from generator.storage.record import open_record
from tests.samples import EXAM, SHAFT, edited, pages, rows, write_exam


def snapshot(folder):
    return {p: p.read_bytes() for p in folder.rglob("*") if p.is_file() and p.name != ".lock"}


@pytest.fixture
def build(tmp_path):
    write_exam(tmp_path)

    def run(students="A1,Ann\nB2,Ben\nC3,Cy", **options):
        roster = tmp_path / "roster.csv"
        roster.write_text(f"student_id,name\n{students}\n", encoding="utf-8")
        return examsmith.build(
            tmp_path / "exam.toml", roster=roster, out=tmp_path / "out", **options
        )

    return run


def test_what_a_build_writes(build):
    out = build(solutions=True).folder
    keys = rows(out / "keys.csv")
    assert list(keys[0]) == ["student_id", "item", "question", "value", "unit", "tolerance"]
    assert [(row["item"], row["unit"], row["tolerance"]) for row in keys[:3]] == [
        ("1a", "kN*m", "1%"),
        ("1b", "MPa", "1%"),
        ("1c", "deg", "1.5%"),
    ]
    assert (out / "answers.csv").read_text().split() == [
        "student_id,1a,1b,1c",
        *("A1,,,", "B2,,,", "C3,,,"),
    ]
    paper, solution = pages(out / "papers/A1.pdf")[0], pages(out / "solutions/A1.pdf")[0]
    for expected in ("Class test", "Maximum marks: 7", "within 1%", "Signs count", "[3]", "kN·m"):
        assert expected in paper
    key = f"{float(keys[1]['value']):.4g}"
    assert key in solution and key in pages(out / "key.pdf")[0] and key not in paper


def test_every_page_is_named_and_each_paper_starts_a_sheet(build, tmp_path):
    names = [f"q{number}" for number in range(10)]
    write_exam(tmp_path, edited(EXAM, '["shaft"]', str(names)), **dict.fromkeys(names, SHAFT))
    out = build().folder
    own = pages(out / "papers/B2.pdf")
    assert len(own) == 3 and all("B2" in page and "Ben" in page for page in own)
    starts = [page[:2] for page in pages(out / "print/papers.pdf")]
    assert starts == [each for id_ in ("A1", "B2", "C3") for each in (id_, id_, id_, "")]


def test_late_students_are_added_and_issued_papers_stay_as_they_were(build):
    out = build().folder
    keys, paper = rows(out / "keys.csv"), (out / "papers/B2.pdf").read_bytes()
    again = build("Z9,Zed\nA1,Ann\nB2,Ben")
    assert (again.papers, again.new_papers) == (4, 1)
    assert "(C3) left the roster" in again.notices[0]
    assert rows(out / "keys.csv")[3:] == keys
    assert (out / "papers/B2.pdf").read_bytes() == paper
    assert [page[:2] for page in pages(out / "print/late-papers.pdf")] == ["Z9", ""]


def test_rewording_keeps_the_values(build, tmp_path):
    out = build().folder
    keys = rows(out / "keys.csv")
    write_exam(tmp_path, shaft=edited(SHAFT, "A drive tube", "A hollow axle"))
    assert "wording has changed" in build().notices[0]
    assert rows(out / "keys.csv") == keys
    assert "A hollow axle" in pages(out / "papers/A1.pdf")[0]


@pytest.mark.parametrize(
    ("exam", "question", "named"),
    [
        (edited(EXAM, "first", "second"), SHAFT, "the seed"),
        (EXAM + "marks = 10", SHAFT, "'marks' in section 1"),
        (EXAM, edited(SHAFT, "to = 160", "to = 170"), r"its givens \(question shaft\)"),
        (EXAM, edited(SHAFT, "(2 * J)", "(3 * J)"), "its steps"),
        (EXAM, edited(SHAFT, "{{ L }}", "2 m"), "the values in its text"),
    ],
)
def test_a_change_to_issued_papers_is_refused_unless_forced(build, tmp_path, exam, question, named):
    out = build().folder
    before = snapshot(out)
    write_exam(tmp_path, exam, shaft=question)
    with pytest.raises(InputError, match=f"3 papers .* {named}.*--force"):
        build()
    assert snapshot(out) == before
    build("A1,Ann", force=True)
    assert [path.name for path in (out / "papers").iterdir()] == ["A1.pdf"]
    assert (out / "replaced-1/record.sqlite").read_bytes() == before[out / "record.sqlite"]


def test_answers_typed_into_the_blank_sheet_survive_a_rebuild(build):
    sheet = build().folder / "answers.csv"
    sheet.write_text("student_id,1a,1b,1c\nA1,5,6,7\n")
    assert "answers-2.csv is blank" in build().notices[0]
    assert "A1,5,6,7" in sheet.read_text()


def test_a_forced_build_replaces_only_the_untouched_blank_sheets(build, tmp_path):
    out = build().folder
    (out / "answers.csv").write_text("student_id,1a,1b,1c\nA1,5,6,7\n")
    write_exam(tmp_path, edited(EXAM, "first", "second"))
    build(force=True)
    sheets = {path.name for path in out.glob("answers*")}
    assert sheets == {"answers.csv", "answers-2.csv", "answers.xlsx"}
    assert "A1,5,6,7" in (out / "answers.csv").read_text()


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("T * L / (G * J)", "2 * T * L / (G * J)", "but 1.3339 deg is expected"),
        ("{{ L }} long, ", "", "depend on L, which the papers never print"),
    ],
)
def test_a_build_warns_of_an_unsound_question(build, tmp_path, old, new, doubt):
    write_exam(tmp_path, shaft=edited(SHAFT, old, new))
    assert doubt in build().notices[0]


def test_an_interrupted_build_leaves_the_earlier_state_whole(build):
    out = build().folder
    before = snapshot(out)

    def interrupt(doing, finished, total):
        if doing == "Joining print files":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        build("A1,Ann\nD4,Dee", progress=interrupt)
    assert snapshot(out) == before


def test_a_file_that_cannot_be_replaced_undoes_the_whole_build(build, monkeypatch):
    out = build().folder
    before, replace = snapshot(out), Path.replace

    def held_by_excel(source, target):
        if source == out / "keys.csv":
            raise PermissionError(13, "Permission denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held_by_excel)
    with pytest.raises(InputError, match=r"keys\.csv: cannot be written.*Excel"):
        build("A1,Ann\nD4,Dee")
    assert snapshot(out) == before


def test_a_damaged_or_newer_record_is_refused(build):
    record = build().folder / "record.sqlite"
    with closing(sqlite3.connect(record)) as connection:
        connection.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match="newer Examsmith"):
        build()
    record.write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="damaged"):
        build()


def test_the_record_alone_holds_the_papers(build, tmp_path):
    out = build().folder
    (tmp_path / "shaft.toml").unlink()
    with open_record(out / "record.sqlite") as record:
        keys = [item.draw.key for paper in record.papers() for item in paper.questions[0].items]
    assert keys == pytest.approx([float(row["value"]) for row in rows(out / "keys.csv")])


def test_names_and_text_stay_text(build, tmp_path):
    name = r"#read('x') $a$ *b* _c_ @d <e> \ // [f]"
    text = edited(SHAFT, "A drive tube", r'#panic("x") $\text{"#panic()}$ = 2*3 <b> a_b')
    write_exam(tmp_path, shaft=text)
    page = pages(build(f"../up,{name}").folder / "papers/_._up.pdf")[0]
    assert name in page and '#panic("x") "#panic() = 2*3 <b> a_b' in page


def test_a_name_that_no_font_can_print_is_reported(build):
    assert "will show empty boxes" in build("A1,Ann \U000f0001").notices[0]


def test_file_names_are_safe_and_distinct_on_every_system():
    taken = set()
    names = [safe_name(each, taken) for each in ("ce/21", "CE:21", "con", "..", "é 1")]
    assert names == ["ce_21", "CE_21~2", "_con", "__", "é_1"]


@pytest.mark.parametrize(
    ("parts", "total", "expected"),
    [([2, 3, 2], 14, [4, 6, 4]), ([2, 3, 2], 10, [3, 4, 3]), ([1, 1, 1], 1, [0.5, 0.25, 0.25])],
)
def test_scaled_marks_are_tidy_and_add_up(parts, total, expected):
    assert list(scaled([Decimal(part) for part in parts], Decimal(total))) == expected


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seed", "sead", "unknown key 'sead'. Did you mean 'seed'"),
        ('"shaft"', '"shafts"', "section 1, questions 1: .*Did you mean 'shaft'"),
        ('"shaft"', '"shaft", "shaft"', "in the exam twice"),
        ('"shaft"', '{ topic = "thermel" }', "Did you mean 'thermal'"),
        ('"shaft"', '{ topic = "thermal", count = 99 }', "asks for 99 questions"),
        ('["."]', '["mine"]', "banks: the folder"),
        ("questions =", "attempt = 2\nquestions =", "section 1: 'attempt' is 2"),
    ],
)
def test_a_wrong_exam_file_writes_nothing(build, tmp_path, old, new, message):
    write_exam(tmp_path, edited(EXAM, old, new))
    with pytest.raises(InputError, match=rf"exam\.toml: .*{message}"):
        build()
    assert not (tmp_path / "out").exists()
