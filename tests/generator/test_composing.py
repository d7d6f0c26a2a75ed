"""Pools, shuffled order, sets, spares and patterns: built, and then graded from their keys."""

import csv
from collections import defaultdict

import pytest
from pypdf import PdfReader

import examsmith
from examsmith import InputError
from generator.building.reissue import load_exam
from generator.exams.patterns import PATTERNS
from question_bank.courses import courses
from tests.samples import SHAFT, edited, one_step, rows, write_exam

QUESTIONS = {
    "shaft": SHAFT,
    **{f"q{n}": one_step(f"x^{n}", "x = { from = 2, to = 900, step = 1 }") for n in (1, 2, 3)},
}
TOP = 'title = "Test"\nbanks = ["."]\n'


def build(folder, exam, count=12):
    return examsmith.build(
        write_exam(folder, TOP + exam, **QUESTIONS), count=count, out=folder / "out"
    )


def keys_by_paper(out):
    keys = defaultdict(dict)
    for row in rows(out / "keys.csv"):
        keys[row["student_id"]][row["item"]] = row
    return keys


def grade(out, sat):
    """`sat` maps each typed id to the paper whose keys they write, and the code typed."""
    keys, header = keys_by_paper(out), list(rows(out / "answers.csv")[0])
    with (out / "typed.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, header, extrasaction="ignore")
        writer.writeheader()
        for student, (paper, code) in sat.items():
            answers = {item: row["value"] for item, row in keys[paper].items()}
            writer.writerow({"student_id": student, "paper": code, **answers})
    return examsmith.grade(out, out / "typed.csv", out=out / "results")


def everyone(out):
    return {paper: (paper, "") for paper in keys_by_paper(out)}


POOLED = """
[[section]]
shuffle = true
marks = 6
questions = ["q1", { among = ["shaft", "q2", "q3"], count = 2, pool = true }]
"""


def test_each_student_draws_from_the_pool_in_their_own_order(tmp_path):
    out = build(tmp_path, POOLED).folder
    papers = [
        list({row["question"]: 0 for row in own.values()}) for own in keys_by_paper(out).values()
    ]
    assert all(len(paper) == 3 and "q1" in paper for paper in papers)
    assert len({frozenset(paper) for paper in papers}) == 3
    assert len({paper.index("q1") for paper in papers}) > 1
    assert set(grade(out, everyone(out)).totals.values()) == {18}
    for row in rows(out / "results/marks.csv"):
        assert sum(float(mark or 0) for mark in list(row.values())[4:]) == 18


def test_a_pooled_question_is_voided_by_its_id(tmp_path):
    out = build(tmp_path, POOLED).folder
    grade(out, everyone(out))
    with pytest.raises(InputError, match="not the same on every paper"):
        examsmith.amend(out, void=["2"])
    examsmith.amend(out, void=["q2"])
    totals = examsmith.grade(out, out=out / "results").totals
    for student, own in keys_by_paper(out).items():
        has_it = any(row["question"] == "q2" for row in own.values())
        assert totals[student] == (12 if has_it else 18)


def test_a_pool_needs_equal_marks(tmp_path):
    with pytest.raises(InputError, match="worth the same"):
        build(tmp_path, edited(POOLED, "marks = 6", ""))


def test_sets_take_turns_and_are_graded_by_their_code(tmp_path):
    out = build(tmp_path, 'sets = 4\n[[section]]\nquestions = ["shaft"]', count=6).folder
    assert sorted(path.stem for path in (out / "papers").iterdir()) == ["A", "B", "C", "D"]
    printed = [page.extract_text()[:12] for page in PdfReader(out / "print/papers.pdf").pages][::2]
    assert printed == [f"Paper code {code}" for code in "ABCDAB"]
    sat = {"S001": ("C", "set c"), "S002": ("A", "B"), "S003": ("A", ""), "S004": ("A", "Z")}
    graded = grade(out, sat)
    assert graded.totals["S001"] == 7 and graded.totals["S002"] < 7
    assert graded.totals["S003"] is graded.totals["S004"] is None
    assert any("(S003, S004) could not be marked" in notice for notice in graded.notices)


def test_a_spare_paper_is_graded_by_its_code(tmp_path):
    exam = 'spare = 2\n[[section]]\nquestions = ["shaft"]'
    out = build(tmp_path, exam, count=2).folder
    assert len(PdfReader(out / "print/spare-papers.pdf").pages) == 4
    sat = {"S001": ("S001", ""), "S002": ("X02", "x2"), "X01": ("X01", "")}
    assert grade(out, sat).totals == {"S001": 7, "S002": 7, "X01": 7}
    assert build(tmp_path, exam, count=3).new_papers == 1
    assert examsmith.grade(out, out=out / "results").totals["X01"] == 7


def test_a_total_that_does_not_add_up_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"total: the sections add up to 18 marks .* not 20"):
        build(tmp_path, "total = 20" + POOLED)


def test_picks_make_room_for_each_other(tmp_path):
    picks = '{ among = ["q1", "q2", "q3"] }, { among = ["q1", "q2"] }, "q1"'
    exam = load_exam(write_exam(tmp_path, f"{TOP}[[section]]\nquestions = [{picks}]", **QUESTIONS))
    assert list(exam.questions) == ["q3", "q2", "q1"]


def test_only_the_first_parts_can_be_asked(tmp_path):
    built = build(tmp_path, '[[section]]\nquestions = [{ id = "shaft", parts = 1 }]', count=1)
    assert built.marks == 2
    assert list(keys_by_paper(built.folder)["S001"]) == ["1"]


@pytest.mark.parametrize("course", courses())
@pytest.mark.parametrize("pattern", PATTERNS)
def test_every_pattern_builds_for_every_course_and_is_graded(tmp_path, pattern, course):
    total = {"class-test": 30, "university-70": 70, "university-100": 100, "gate": 30}[pattern]
    examsmith.init(tmp_path, pattern=pattern, course=course)
    built = examsmith.build(tmp_path / "exam.toml", count=1, out=tmp_path / "out")
    assert built.marks == total
    assert len(built.marks_by_unit) >= 5
    assert grade(built.folder, everyone(built.folder)).totals == {"S001": total}


def test_a_pattern_keeps_to_the_chosen_units(tmp_path):
    examsmith.init(tmp_path, pattern="university-70", course="solid-mechanics", units="2-3")
    topics = {each.split("/")[0] for each in load_exam(tmp_path / "exam.toml").questions}
    assert {"beams"} < topics <= {"beams", "indeterminate-beams", "bending", "torsion", "shear"}
