"""What is written does not depend on how many processes write it."""

import pytest

import examsmith
from generator import proofs
from generator.building import build, printing
from grader import grade
from grader.sample.answers import write_sample_answers
from tests.samples import write_exam


@pytest.fixture(autouse=True)
def small_tasks(monkeypatch):
    monkeypatch.setattr(build, "_PAPERS_PER_WORKER", 1)
    monkeypatch.setattr(printing, "_PAPERS_PER_TASK", 2)
    monkeypatch.setattr(grade, "_FEEDBACK_PER_WORKER", 1)
    monkeypatch.setattr(grade, "BATCH", 2)
    monkeypatch.setattr(proofs, "_DRAWS_PER_WORKER", 1)


def files_of_a_class(folder, jobs):
    folder.mkdir()
    write_exam(folder)
    out, answers = folder / "exam", folder / "answers.csv"
    examsmith.build(folder / "exam.toml", count=5, out=out, formats="latex", jobs=jobs)
    examsmith.amend(out, tolerances={"1b": "30%"})
    write_sample_answers(out, answers)
    examsmith.grade(out, answers, out=folder / "results", feedback=True, jobs=jobs)
    # A workbook holds the time of its writing, and the record holds that workbook's digest.
    paths = (path for path in folder.rglob("*.*") if path.suffix not in (".xlsx", ".sqlite"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_building_and_grading(tmp_path, monkeypatch):
    alone = files_of_a_class(tmp_path / "alone", 1)
    assert {"exam/key.pdf", "exam/print/papers.pdf", "results/details.csv"} < alone.keys()
    assert files_of_a_class(tmp_path / "shared", 2) == alone
    monkeypatch.setattr(build, "_LARGE_CLASS", 2)
    assert files_of_a_class(tmp_path / "large", 2) == alone


def test_checking(tmp_path):
    questions = ["axial/uniform-bar", "thermal/concepts"]
    assert examsmith.check(questions, draws=3, jobs=2) == examsmith.check(questions, draws=3)
    (tmp_path / "bad.toml").write_text("title = 'No parts'\ntext = 'x'")
    with pytest.raises(examsmith.InputError, match=r"bad\.toml"):
        examsmith.check([*questions, tmp_path / "bad.toml"], jobs=2)
