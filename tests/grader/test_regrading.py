import shutil
from pathlib import Path

import pytest

from generator.storage.record import open_record
from grader.grade import grade_exam
from grader.regrading import amend_exam, extract_question
from question_bank.errors import InputError
from tests.grader.exams import CHOICE, PLATE, SHAFT, build, plate_sides, read_rows, write_rows

FAULTY = PLATE.replace('"p * A"', '"3 * p * A"')
AS_THEY_STAND = {"plate": None, "choice": None, "shaft": None}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """The key to 1b is three times too large. S001 is right, and S002 is 3% over the key."""
    folder = tmp_path_factory.mktemp("exam")
    built = build(folder, {"plate": FAULTY, "choice": CHOICE, "shaft": SHAFT}, 2)
    factors = {"S001": 2, "S002": 6.18}
    rows = [
        {"student_id": id_, "1a": a * b, "1b": f"{factors[id_] * a * b:.2f}", "2": "C"}
        for id_, (a, b) in plate_sides(built).items()
    ]
    grading = grade_exam(built, [write_rows(folder / "answers.csv", rows)], folder / "out")
    assert grading.totals == {"S001": 2, "S002": 2}
    return folder


@pytest.fixture
def here(original, tmp_path):
    return Path(shutil.copytree(original, tmp_path / "exam"))


def regraded(here):
    return grade_exam(here / "built", [], here / "out")


def force_keys(here):
    """By student: the key to 1b over the area, and its tolerance."""
    sides = plate_sides(here / "built")
    return {
        id_: (float(row["value"]) / sides[id_][0] / sides[id_][1], row["tolerance"])
        for row in read_rows(here / "built/keys.csv")
        for id_ in [row["student_id"]] * (row["item"] == "1b")
    }


def test_a_corrected_copy_changes_keys_but_no_values_and_serves_late_students(here):
    built = here / "built"
    sides, paper = plate_sides(built), (built / "papers/S001.pdf").read_bytes()
    key = (built / "key.pdf").read_bytes()
    copy = extract_question(built, "1", here)
    copy.write_text(copy.read_text().replace("3 * p", "p"))
    assert "1b changed on 2 papers" in amend_exam(built, questions=[copy])[0]
    assert (plate_sides(built), (built / "papers/S001.pdf").read_bytes()) == (sides, paper)
    assert (built / "key.pdf").read_bytes() != key
    (change,) = regraded(here).changes
    assert (change.student_id, change.item, change.new_total) == ("S001", "1b", 5)
    assert change.why.startswith("The key changed")
    with open_record(built / "record.sqlite") as record:
        assert record.superseded() == {"plate": [FAULTY]}
    assert "nothing was amended" in amend_exam(built)[0]
    build(here, AS_THEY_STAND, 3)
    assert force_keys(here) == dict.fromkeys(("S001", "S002", "S003"), (2, "1%"))
    assert regraded(here).changes == ()


def test_by_default_the_correction_comes_from_the_bank(here):
    (here / "bank/plate.toml").write_text(PLATE)
    moved = CHOICE.replace(", right = true", "").replace('"joule"', '"joule", right = true')
    (here / "bank/choice.toml").write_text(moved)
    amend_exam(here / "built")
    assert regraded(here).totals == {"S001": 6, "S002": 3}
    build(here, AS_THEY_STAND, 3)
    assert force_keys(here)["S003"] == (2, "1%")


def test_a_wider_tolerance_holds_for_late_students_even_if_it_hides_a_slip(here):
    amend_exam(here / "built", tolerances={"1b": "4%", "3": "60%"})
    assert regraded(here).totals == {"S001": 2, "S002": 5}
    build(here, AS_THEY_STAND, 3)
    assert set(force_keys(here).values()) == {(6, "4%")}
    amend_exam(here / "built", tolerances={"1b": "500 N"})
    assert set(force_keys(here).values()) == {(6, "0.5")}


def test_void_and_restore(here):
    amend_exam(here / "built", void=["plate"])
    grading = regraded(here)
    assert (grading.maximum, grading.highest) == (8, 0)
    assert grading.changes[0].why == "The item was voided."
    amend_exam(here / "built", restore=["1(a)"])
    grading = regraded(here)
    assert (grading.maximum, grading.highest) == (10, 2)


@pytest.mark.parametrize(
    ("question", "old", "new", "why"),
    [
        ("plate", '"2 kPa"', '"3 kPa"', "no longer allow"),
        ("plate", '"2 kPa"', '"2 MPa"', "another unit"),
        ("plate", 'p = "2 kPa"', 'p = "2 kPa"\nk = 3', "given k"),
        ("plate", 'unit = "kN"', 'unit = "N"', "no longer in kN"),
        ("plate", "marks = 3", "marks = 4", "other marks"),
        ("plate", 'answer = "F"', 'answer = "F"\nkind = "formula"', "another kind"),
        ("plate", "p * A", "p * A * a / (a - a)", "F has no value"),
        ("choice", "joule", "watt", "other options"),
    ],
)
def test_a_correction_that_does_not_fit_the_papers_is_refused(here, question, old, new, why):
    path = here / "edited.toml"
    path.write_text({"plate": PLATE, "choice": CHOICE}[question].replace(old, new))
    before = (here / "built/record.sqlite").read_bytes()
    with pytest.raises(InputError, match=why):
        amend_exam(here / "built", questions=[f"{question}={path}"], void=["2"])
    assert (here / "built/record.sqlite").read_bytes() == before


@pytest.mark.parametrize(
    ("amendment", "why"),
    [
        ({"void": ["plates"]}, "Did you mean 'plate'"),
        ({"void": ["1", "2", "3"]}, "whole exam"),
        ({"void": ["1"], "restore": ["1a"]}, "both"),
        ({"tolerances": {"2": "2%"}}, "numeric part"),
        ({"tolerances": {"1a": "wide"}}, "not a tolerance"),
        ({"tolerances": {"1a": "2 kN"}}, "wrong unit"),
        ({"questions": ["plat"]}, "Did you mean 'plate'"),
        ({"questions": [Path("other.toml")]}, "which question"),
    ],
)
def test_bad_amendments(here, amendment, why):
    with pytest.raises(InputError, match=why):
        amend_exam(here / "built", **amendment)


def test_a_numeric_choice_left_with_no_right_option_is_refused(tmp_path):
    built = build(tmp_path, {"plate": PLATE}, 2, section='as = "choice"')
    (tmp_path / "bank/plate.toml").write_text(PLATE.replace("p * A", "1000 * p * A"))
    with pytest.raises(InputError, match="no option of 1b"):
        amend_exam(built, questions=["plate"])
