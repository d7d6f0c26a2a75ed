"""Sixty students read their own PDFs and work the answers with formulas written only here."""

import csv
import math
import re

import pytest

import examsmith
from tests.samples import SHAFT, pages, rows

EXAM = """
title = "End to end"
seed = "end to end"
banks = ["questions"]
follow_through = {credit}
[[section]]
questions = ["shaft", "my-question", "thermal/restrained-bar"]
"""
ITEMS = ["1a", "1b", "1c", "2a", "2b", "3a", "3b", "3c"]
NUMBER = r"(−?[\d.]+)"


def read(pattern, text):
    found = re.search(pattern.replace(" ", " ?").replace("#", NUMBER), text)
    return [float(number.replace("−", "-")) for number in found.groups()]


def work(text):
    L, D, d, P, N, G = read(
        "tube is # m long, # mm outside and # mm.*? # kW at # rpm.*? # GPa", text
    )
    torque, J = P * 1e6 / (N * math.pi / 30), math.pi * (D**4 - d**4) / 32
    shaft = [torque / 1e6, torque * D / 2 / J, math.degrees(torque * L / (G * J))]
    d, L, P, E = read("tie rod, # mm in diameter and # m long.*? of # kN.*?= # GPa", text)
    stress = P * 1000 / (math.pi * d**2 / 4)
    tie = [stress, stress * L / E]
    pattern = r"bar, # mm in diameter and # m long.*? at # °C.*? to # °C.*?= # GPa.*?= # × 10"
    d, L, start, end, E, alpha = read(pattern, text)
    strain = alpha * 1e-5 * (end - start)
    bar = [strain * L * 1000, -strain * E * 1000, abs(strain) * E * math.pi * d**2 / 4]
    return [*shaft, *tie, *bar]


@pytest.fixture(scope="module")
def sitting(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    examsmith.init(folder)
    (folder / "questions/shaft.toml").write_text(SHAFT, encoding="utf-8")

    def grade(answers, credit):
        (folder / "exam.toml").write_text(EXAM.format(credit=credit))
        examsmith.build(folder / "exam.toml", count=60, out=folder / "exam")
        with (folder / "typed.csv").open("w", newline="") as file:
            lines = ([id_, *(f"{value:.4g}" for value in own)] for id_, own in answers.items())
            csv.writer(file).writerows([["student_id", *ITEMS], *lines])
        examsmith.grade(folder / "exam", folder / "typed.csv", out=folder / "results")
        verdicts = {row["verdict"] for row in rows(folder / "results/details.csv")}
        return [float(row["total"]) for row in rows(folder / "results/marks.csv")], verdicts

    (folder / "exam.toml").write_text(EXAM.format(credit=0))
    examsmith.build(folder / "exam.toml", count=60, out=folder / "exam")
    papers = sorted((folder / "exam/papers").iterdir())
    return {paper.stem: work(" ".join(pages(paper))) for paper in papers}, grade


def test_answers_worked_from_the_page_get_full_marks(sitting):
    worked, grade = sitting
    assert grade(worked, 0) == ([17] * 60, {"correct"})


@pytest.mark.parametrize("factor", [1.03, 0.97])
def test_answers_three_percent_off_get_nothing(sitting, factor):
    worked, grade = sitting
    answers = {id_: [value * factor for value in own] for id_, own in worked.items()}
    assert grade(answers, 0)[0] == [0] * 60


@pytest.mark.parametrize("seats", [1, -4])
def test_a_neighbours_answers_get_nothing(sitting, seats):
    worked, grade = sitting
    ids = list(worked)
    pairs = (
        zip(ids, ids[seats:], strict=False) if seats > 0 else zip(ids[-seats:], ids, strict=False)
    )
    answers = {id_: [0.0] * len(ITEMS) for id_ in ids} | {
        own: worked[other] for own, other in pairs
    }
    assert grade(answers, 0)[0] == [0] * 60


def test_with_follow_through_one_error_carried_on_is_paid_for_once(sitting):
    worked, grade = sitting
    answers = {id_: [value * 1.03 for value in own] for id_, own in worked.items()}
    assert grade(answers, 1) == ([17 - 2 - 2 - 1] * 60, {"wrong", "follow_through"})
