import csv
from collections import Counter

import pytest

from grader.grade import grade_exam
from grader.sample.answers import write_sample_answers
from tests.grader.class_exam import EVERY_KIND, class_record


def graded(folder, count, exam=EVERY_KIND):
    with class_record(folder, count, exam):
        pass
    write_sample_answers(folder, folder / "sample.csv")
    return grade_exam(folder, [folder / "sample.csv"], folder / "results")


def details(grading):
    with (grading.out / "details.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def grading(tmp_path_factory):
    return graded(tmp_path_factory.mktemp("class"), 30)


@pytest.mark.parametrize(
    "words",
    ["101 as 00101", "repeated rows", "not on the roster", "a date", "Check the key of 1a"],
)
def test_the_teacher_is_told_of_each_blemish(grading, words):
    assert sum(words in notice for notice in grading.notices) == 1


def test_the_class_has_an_absentee_a_copier_and_a_spread_of_marks(grading):
    assert (grading.marked, grading.absent, grading.copying_flags) == (29, 1, 1)
    assert grading.highest - grading.lowest > 0.4 * grading.maximum


def test_only_the_spoilt_cells_are_unreadable(grading):
    unread = {row["typed"] for row in details(grading) if row["verdict"] == "review"}
    assert unread == {"see sheet", "12.5 or 13", "illegible", "03-Apr"}


def test_answers_vary_in_verdict_mistake_and_spelling(grading):
    rows = details(grading)
    verdicts = {row["verdict"] for row in rows}
    assert verdicts == {"correct", "follow_through", "partial", "wrong", "blank", "review"}
    right = " ".join(row["typed"] for row in rows if row["verdict"] == "correct")
    assert all(text in right for text in ("N/mm", "hogging", "× 10", " = ", "≈"))
    report = (grading.out / "report.html").read_text(encoding="utf-8")
    assert all(text in report for text in ("Sign error", "Power of ten", "longitudinal stress"))


def test_some_students_attempt_an_extra_question(grading):
    rows = (row for row in details(grading) if row["typed"] and len(row["item"]) == 3)
    attempts = Counter(id_ for id_, _ in {(row["student_id"], row["item"][:2]) for row in rows})
    assert {2, 3} <= set(attempts.values())


def test_the_same_exam_gives_the_same_file(grading, tmp_path):
    folder = grading.out.parent
    write_sample_answers(folder, tmp_path / "again.csv")
    assert (tmp_path / "again.csv").read_bytes() == (folder / "sample.csv").read_bytes()


@pytest.mark.parametrize(
    ("count", "section", "marked"),
    [
        (1, 'questions = ["shaft"]', 1),
        (10, 'questions = ["concepts", "energy"]', 9),
        (12, 'questions = ["rod", "joint"]\nas = "choice"\nattempt = 1', 11),
        (3, 'questions = ["rod", "energy"]\nas = "written"', 3),
    ],
)
def test_any_exam_and_class(tmp_path, count, section, marked):
    grading = graded(tmp_path, count, f'title = "Odd"\n[[section]]\n{section}')
    assert (grading.marked, grading.to_review, grading.copying_flags) == (marked, 0, 0)
