"""A record written by the first release keeps its papers and its marks."""

import json
import math
import os
import re
import shutil
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest

import examsmith
from generator.storage.record import open_record
from tests.samples import pages, rows

KEPT = Path(__file__).parent / "format_1"
ITEMS = ("1a", "1b", "2a", "2b", "3", "4a", "4b")
# Worked from the printed papers: stress 4P/πd², extension σL/E, reaction W(L − a)/L, moment Ra.
MARKS = {
    # 143.18 MPa, 2.0046 mm, 8.4375 kN and 29.531 kN·m: all right.
    "S1": (2, 2, 2, 3, 2, 1, 2),
    # 160 for 149.2 and 40 for 48.75, each carried on correctly; a wrong choice; one pair of two.
    "S2": (0, 2, 0, 3, 0, -0.25, 1),
    # A quarter of 40.60 is the named slip; 55.5 for 54 is within the amended 5%.
    "S3": (0.5, 2, 2, 3, 0, 1, 2),
    # The teacher's decision; 10 for 79.22 follows from nothing.
    "S4": (1.5, 0, 2, 0, 2, 1, 0),
}
# As printed: the rod's d, L, P and E, and the beam's L, W and a.
VALUES = {
    "S1": [34, 2.8, 130, 200, 8, 15, 3.5],
    "S2": [16, 1.7, 30, 100, 8, 65, 2],
    "S3": [28, 2.2, 25, 200, 5, 90, 2],
    "S4": [30, 2.8, 75, 100, 8, 65, 1.5],
    "S5": [50, 2.4, 130, 100, 7, 30, 2],
}
LETTERS = ["B", "1B,2A", "C", "1B,2C", "B", "1C,2A", "C", "1C,2B", "A", "1C,2B"]


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(KEPT, tmp_path / "kept")


def assert_marks(graded):
    marked = [row for row in rows(graded.out / "marks.csv") if row["total"]]
    assert {r["student_id"]: tuple(float(r[item] or 0) for item in ITEMS) for r in marked} == MARKS
    assert [graded.totals[id_] for id_ in VALUES] == [14, 5.75, 10.5, 6.5, None]
    assert (graded.maximum, graded.to_review, graded.changes) == (14, 0, ())


def values_in(exam):
    with open_record(exam / "record.sqlite") as record:
        givens = {p.id: [each.variant.given for each in p.questions] for p in record.papers()}
    return {
        id_: [*(rod[name] for name in "dLPE"), *(beam[name] for name in "LWa")]
        for id_, (rod, beam, *_) in givens.items()
    }


def letters_in(exam):
    return [row["value"] for row in rows(exam / "keys.csv") if row["question"] == "heating"]


def test_the_record_alone_gives_the_same_marks(tmp_path):
    exam = shutil.copytree(KEPT / "exam", tmp_path / "exam")
    assert_marks(examsmith.grade(exam, out=tmp_path / "kept"))
    assert_marks(examsmith.grade(exam, KEPT / "answers.csv", out=tmp_path / "read again"))


def test_a_late_student_joins_it(folder):
    roster = folder / "roster.csv"
    roster.write_text(roster.read_text() + "S6,Student Six\n")
    built = examsmith.build(folder / "exam.toml", roster=roster, out=folder / "exam")
    assert (built.papers, built.new_papers) == (6, 1)
    assert VALUES.items() <= values_in(built.folder).items()
    assert letters_in(built.folder)[:10] == LETTERS
    assert_marks(examsmith.grade(built.folder, out=folder / "results"))

    paper = pages(built.folder / "papers/S6.pdf")[0]
    printed = re.search(
        r"rod, (\d+) mm.*?carries (\d+) kN.*?of (\d) m carries (\d+) kN at (\S+)", paper
    )
    d, pull, span, load, a = map(float, printed.groups())
    stress, reaction = 4000 * pull / (math.pi * d**2), load * (span - a) / span
    (folder / "late.csv").write_text(f"student_id,1a,2a\nS6,{stress:.4g},{1.04 * reaction:.4g}\n")
    assert examsmith.grade(built.folder, folder / "late.csv", out=folder / "late").totals["S6"] == 4


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_a_seed_draws_the_same_values_in_any_process(folder, hash_seed):
    command = ["-m", "examsmith", "build", "exam.toml", "--roster", "roster.csv", "--out", "new"]
    environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
    subprocess.run([sys.executable, *command], cwd=folder, env=environment, check=True)
    assert values_in(folder / "new") == VALUES
    assert letters_in(folder / "new") == LETTERS


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_seed_draws_the_same_values_with_any_number_of_jobs(folder, jobs):
    """The class is large enough to be shared out. The digest is the first release's."""
    out = examsmith.build(folder / "exam.toml", count=60, out=folder / "new", jobs=jobs).folder
    values = [list(map(float, each)) for each in values_in(out).values()]
    digest = sha256(json.dumps([values, letters_in(out)]).encode()).hexdigest()
    assert digest[:16] == "b5b42fb7d53387c7"
