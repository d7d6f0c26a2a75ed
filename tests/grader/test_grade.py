import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from generator.roster import Roster, Student
from grader import grade
from grader.grade import grade_exam
from question_bank.errors import InputError
from tests.grader.exams import (
    CHOICE,
    ESSAY,
    PLATE,
    adds_up,
    build,
    plate_sides,
    read_rows,
    write_rows,
)

STUDENTS = (
    Student("001", "Ada", {"email": "ada@example.edu", "canvas_id": "77"}),
    *(Student("002", "=Ben"), Student("003", "Cy"), Student("004", "Di"), Student("005", "Ed")),
)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    questions = {"plate": PLATE, "choice": CHOICE, "essay": ESSAY}
    built = build(folder, questions, Roster(STUDENTS), section="negative = 0.25")
    area = {id_: a * b for id_, (a, b) in plate_sides(built).items()}
    rows = [
        ("001", area["001"], 2 * area["001"], "A", "3.5"),
        ("002", "12 or 13", 2 * area["002"], "A", ""),
        ("003", "", "=cmd|x", "B", ""),
        ("004", "", "", "", ""),
        ("999", "5", "", "", ""),
    ]
    header = ("student_id", "1a", "1b", "2", "3")
    write_rows(folder / "answers.csv", [dict(zip(header, row, strict=True)) for row in rows])
    return folder


@pytest.fixture
def here(original, tmp_path):
    return Path(shutil.copytree(original, tmp_path / "exam"))


def graded(here, *files, out="out", **options):
    return grade_exam(here / "built", [here / name for name in files], here / out, **options)


def decide(here, changes, added=(), **saving):
    """Edit review.csv as Excel would, which strips the zeros from ids."""
    rows = read_rows(here / "out/review.csv")
    for row in rows:
        row.update(changes.get((row["student_id"], row["item"]), {}))
        row["student_id"] = row["student_id"].lstrip("0")
    write_rows(here / "out/review.csv", [*rows, *added], **saving)


def edit_answers(here, old, new):
    path = here / "answers.csv"
    path.write_text(path.read_text().replace(old, new))


def test_the_results(here):
    grading, out = graded(here, "answers.csv"), here / "out"
    assert grading.totals == {"001": 9.5, "002": 4, "003": 0, "004": None, "005": None}
    assert (grading.marked, grading.absent, grading.to_review, grading.changes) == (3, 2, 2, None)
    assert (grading.lowest, grading.mean, grading.highest, grading.maximum) == (0, 4.5, 9.5, 10)
    marks = read_rows(out / "marks.csv")
    assert ",".join(marks[0]) == "student_id,name,total,maximum,1a,1b,2,3,floor_adjustment"
    assert all(map(adds_up, marks[:3]))
    assert ",".join(marks[4].values()) == "005,Ed,,10,,,,,"
    details = read_rows(out / "details.csv")
    assert ",".join(details[0]).startswith("student_id,item,typed,expected,verdict,marks,reason")
    assert [(row["student_id"], row["verdict"], row["marks"]) for row in details[12:]] == [
        ("004", "blank", "0")
    ] * 4
    assert details[9]["typed"] == "'=cmd|x"
    assert "id '999': 1a: 5" in (out / "notices.txt").read_text(encoding="utf-8")
    sheet = load_workbook(out / "marks.xlsx").active
    assert [cell.value for cell in sheet[2]][:4] == ["001", "Ada", 9.5, 10]
    assert sheet["B3"].data_type == "s"
    assert all((out / name).is_file() for name in (*grading.files, "report.html"))


def test_gradebooks_hold_only_those_who_sat(here):
    graded(here, "answers.csv")
    assert (here / "out/moodle.csv").read_text().splitlines() == [
        *("ID number,Email address,Username,Test", "001,ada@example.edu,,9.50"),
        *("002,,,4.00", "003,,,0.00"),
    ]
    assert (here / "out/canvas.csv").read_text().splitlines() == [
        *("Student,ID,SIS User ID,SIS Login ID,Section,Test", "Points Possible,,,,,10.00"),
        *("Ada,77,,ada@example.edu,,9.50", "'=Ben,,002,,,4.00", "Cy,,003,,,0.00"),
    ]


def test_decisions_are_kept_changed_and_withdrawn(here):
    graded(here, "answers.csv")
    override = {"student_id": "1", "item": "Q3", "decision": "4"}
    changes = {("002", "1a"): {"decision": "1,5", "note": "Très près"}}
    decide(here, changes, [override], delimiter=";", encoding="cp1252")
    grading = graded(here)
    assert (grading.totals["001"], grading.totals["002"], grading.to_review) == (10, 5.5, 1)
    assert [(c.student_id, c.item, c.new_marks, c.why) for c in grading.changes] == [
        ("001", "3", 4, "Decided by the teacher."),
        ("002", "1a", 1.5, "Decided by the teacher: Très près"),
    ]
    shutil.rmtree(here / "out")
    assert graded(here, "answers.csv").changes == ()
    assert [row["decision"] for row in read_rows(here / "out/review.csv")] == ["", "4", "1.5"]
    decide(here, {("002", "1a"): {"decision": "Correct"}, ("001", "3"): {"decision": ""}})
    grading = graded(here)
    assert (grading.totals["001"], grading.totals["002"]) == (9.5, 6)
    assert "withdrawn" in read_rows(here / "out/changes.csv")[0]["why"]


def test_an_old_review_file_undoes_nothing(here):
    graded(here, "answers.csv", out="old")
    graded(here)
    decide(here, {("002", "1a"): {"decision": "2"}})
    graded(here)
    assert graded(here, out="old").totals["002"] == 6


def test_a_decision_on_an_answer_that_has_changed_goes_back_to_review(here):
    graded(here, "answers.csv")
    decide(
        here,
        {("002", "1a"): {"decision": "2"}},
        [{"student_id": "1", "item": "3", "decision": "1"}],
    )
    edit_answers(here, "12 or 13", "1")
    edit_answers(here, "3.5", "3")
    grading = graded(here, "answers.csv")
    assert (grading.totals["001"], grading.totals["002"], grading.to_review) == (6, 4, 3)
    decide(here, {("002", "1a"): {"decision": "2"}, ("001", "3"): {"decision": "auto"}})
    grading = graded(here)
    assert (grading.totals["001"], grading.totals["002"], grading.to_review) == (9, 6, 1)


def test_a_decision_that_cannot_be_used_stays_in_the_file(here):
    graded(here, "answers.csv")
    added = [
        {"student_id": "42", "item": "2", "decision": "1"},
        {"student_id": "1", "item": "2", "decision": "0"},
        {"student_id": "1", "item": "2", "decision": "0.5"},
    ]
    decide(here, {("002", "1a"): {"decision": "7"}, ("003", "1b"): {"note": "Ask"}}, added)
    for _ in range(2):
        grading = graded(here)
        assert grading.changes == ()
        assert sum("Not used" in notice for notice in grading.notices) == 4
        rows = read_rows(here / "out/review.csv")
        assert [row["decision"] + row["note"] for row in rows] == ["7", "1", "0", "0.5", "Ask"]


def test_a_mark_in_the_review_file_shows_that_a_student_sat(here):
    graded(here, "answers.csv")
    decide(here, {}, [{"student_id": "005", "item": "3", "decision": "2"}])
    assert graded(here).totals["005"] == 2


def test_nothing_changes_if_the_results_cannot_be_written(here):
    graded(here, "answers.csv")
    before = (here / "out/details.csv").read_bytes()
    edit_answers(here, "3.5", "1")
    (here / "out/moodle.csv").unlink()
    (here / "out/moodle.csv/in the way").mkdir(parents=True)
    with pytest.raises(InputError, match="moodle"):
        graded(here, "answers.csv")
    assert (here / "out/details.csv").read_bytes() == before
    assert graded(here, out="other").totals["001"] == 9.5


def test_refusals(here):
    with pytest.raises(InputError, match="not been graded"):
        graded(here)
    shutil.copy(here / "answers.csv", here / "marks.csv")
    with pytest.raises(InputError, match="overwrite"):
        graded(here, "marks.csv", out=".")
    graded(here, "answers.csv")
    (here / "out/review.csv").write_text("002,1a,2\n")
    with pytest.raises(InputError, match="header"):
        graded(here)


def test_decisions_on_another_exam_are_neither_used_nor_overwritten(here, tmp_path):
    graded(here, "answers.csv")
    decide(here, {("002", "1a"): {"decision": "2"}})
    other = build(tmp_path, {"plate": PLATE}, Roster(STUDENTS[1:2]))
    with pytest.raises(InputError, match="another exam"):
        grade_exam(other, [here / "answers.csv"], here / "out")
    assert graded(here).totals["002"] == 6


def test_the_files_other_cells_settle_the_decimal_mark(here):
    area = {id_: a * b for id_, (a, b) in plate_sides(here / "built").items()}
    rows = [
        {"student_id": "001", "1a": f"{area['001']:.0f},000", "1b": "2,5"},
        {"student_id": "002", "1a": "3,5", "1b": "0,25"},
    ]
    write_rows(here / "commas.csv", rows, delimiter=";")
    grading = graded(here, "commas.csv")
    assert grading.totals["001"] == 2
    assert any("Nobody has a mark for the written" in notice for notice in grading.notices)


def test_a_class_of_several_batches_gets_the_same_results(here, monkeypatch):
    graded(here, "answers.csv")
    monkeypatch.setattr(grade, "BATCH", 1)
    graded(here, out="batched")
    for name in ("marks.csv", "details.csv", "review.csv", "report.html"):
        assert (here / "batched" / name).read_bytes() == (here / "out" / name).read_bytes()


def test_feedback_shows_answer_key_reason_and_working_and_is_kept_up_to_date(here):
    def text(student):
        pages = PdfReader(here / f"out/feedback/{student}.pdf").pages
        return " ".join(" ".join(page.extract_text() for page in pages).split())

    graded(here, "answers.csv", feedback=True)
    a, b = plate_sides(here / "built")["003"]
    for words in ("=cmd|x", f"{2 * a * b:.0f} kN", "That is a force", "Solution", "0 out of 10"):
        assert words in text("003")
    edit_answers(here, "3.5", "1")
    edit_answers(here, "003,", "998,")
    graded(here, "answers.csv")
    assert "7 out of 10" in text("001")
    assert sorted(path.stem for path in (here / "out/feedback").iterdir()) == ["001", "002"]
