import statistics
from dataclasses import replace
from decimal import Decimal
from itertools import permutations
from random import Random

import pytest

from grader.report.gathering import Total, gathered
from grader.report.statistics import (
    distribution,
    item_results,
    mistakes,
    reliability,
    topic_results,
)
from grader.results import Verdict
from tests.grader.class_exam import class_record
from tests.grader.made_up_scripts import BLANK, script_of, wrong

EXAM = """
title = "Small"
[[section]]
questions = ["rod", "shaft", "joint"]
[[section]]
attempt = 1
questions = ["beam", "plate"]
"""
COUNT = 12


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    with class_record(tmp_path_factory.mktemp("class"), COUNT, EXAM) as record:
        yield record


@pytest.fixture(scope="module")
def scripts(record):
    """Random marks. Students 0-4 do only the beam; 5 does both, but only the plate counts."""
    random = Random(4)

    def changes(place, question):
        if question == ("plate" if place < 5 else "beam") and place != 5:
            return BLANK
        earned = Decimal(random.choice((0, 1, 2, 2 * (place > 5))))
        counted = (place, question) != (5, "beam")
        return {"earned": earned, "marks": earned * counted, "counted": counted}

    papers = enumerate(record.papers())
    return [script_of(paper, lambda q, *_, at=at: changes(at, q)) for at, paper in papers]


def summed(script, *questions):
    return float(sum(item.marks for item in script.items if item.question in questions))


def alpha_from_covariances(columns):
    """k c̄ / (v̄ + (k − 1) c̄), which is not the form that the report uses."""
    k, variance = len(columns), statistics.mean(map(statistics.variance, columns))
    covariance = statistics.mean(statistics.covariance(*pair) for pair in permutations(columns, 2))
    return k * covariance / (variance + (k - 1) * covariance)


def test_difficulty_and_corrected_correlation(record, scripts):
    results = item_results(gathered(record.exam, scripts))
    assert len(results) == 11
    for at, result in enumerate(results):
        own = scripts if at < 7 else scripts[:6] if at < 9 else scripts[5:]
        earned = [float(script.items[at].earned) for script in own]
        rest = [float(script.total - script.items[at].marks) for script in own]
        assert result.score == pytest.approx(statistics.mean(earned) / 2)
        assert result.discrimination == pytest.approx(statistics.correlation(earned, rest))


def test_alpha_takes_an_optional_section_as_one_score(record, scripts):
    groups = (["rod"], ["shaft"], ["joint"], ["beam", "plate"])
    alpha = alpha_from_covariances([[summed(s, *group) for s in scripts] for group in groups])
    found = reliability(gathered(record.exam, scripts))
    assert (found.alpha, found.scores) == (pytest.approx(alpha), 4)
    deviation = statistics.stdev(float(script.total) for script in scripts)
    assert 0 < alpha < 1
    assert found.error == pytest.approx(deviation * (1 - alpha) ** 0.5)


def test_a_void_question_is_left_out(record, scripts):
    def voided(item):
        return replace(item, void=True, marks=Decimal(0), mistake="Sign error")

    changed = [
        replace(s, items=tuple(voided(i) if i.question == "shaft" else i for i in s.items))
        for s in scripts
    ]
    gathering = gathered(record.exam, changed)
    groups = (["rod"], ["joint"], ["beam", "plate"])
    alpha = alpha_from_covariances([[summed(s, *group) for s in scripts] for group in groups])
    assert reliability(gathering).alpha == pytest.approx(alpha)
    assert [result.score for result in item_results(gathering)[2:5]] == [None] * 3
    assert "torsion" not in [topic.topic for topic in topic_results(gathering.parts)]
    assert mistakes(gathering.parts) == []


def test_topics_pool_their_questions(record, scripts):
    topics = {each.topic: each for each in topic_results(gathered(record.exam, scripts).parts)}
    earned = sum(summed(script, "rod", "joint") for script in scripts)
    assert topics["stress-and-strain"].questions == 2
    assert topics["stress-and-strain"].score == pytest.approx(earned / (8 * COUNT))


def test_items_are_matched_by_question_and_not_by_label(record, scripts):
    def reversed_paper(script):
        labels = [item.label for item in script.items]
        items = (replace(i, label=new) for i, new in zip(script.items[::-1], labels, strict=True))
        return replace(script, items=tuple(items))

    def figures(scripts):
        results = item_results(gathered(record.exam, scripts))
        return [(each.score, each.discrimination) for each in results]

    mixed = [reversed_paper(s) if at % 2 else s for at, s in enumerate(scripts)]
    assert figures(mixed) == figures(scripts)
    assert gathered(record.exam, mixed).parts[1].label == "part b"


def test_a_blank_scores_zero_and_an_answer_in_review_is_left_out(record):
    changes = [{}, BLANK, wrong(verdict=Verdict.REVIEW), wrong(mistake="Sign error")]
    pairs = zip(record.papers(), changes, strict=False)
    gathering = gathered(record.exam, [script_of(paper, lambda *_, c=c: c) for paper, c in pairs])
    assert item_results(gathering)[0].score == pytest.approx(1 / 3)
    assert (mistakes(gathering.parts)[0].words, mistakes(gathering.parts)[0].students) == (
        "Sign error",
        1,
    )


def test_distribution_puts_boundaries_in_the_higher_band():
    totals = ("-1", "0", "2.1", "2.09", "7")
    found = distribution([Total(Decimal(t), Decimal(7)) for t in totals])
    assert found.bands == (2, 0, 1, 1, 0, 0, 0, 0, 0, 1)
    assert (found.mean, found.median) == (pytest.approx(10.19 / 5), 2.09)
    assert found.deviation == pytest.approx(statistics.stdev(map(float, totals)))
