from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from benchmarks.copying_simulation import Copying, honest_classes_flagged, pools_of, share_caught
from grader.copying import find_copying, flags_among
from grader.copying.search import chance_of_total
from grader.results import Verdict
from tests.grader.class_exam import NUMERIC, class_record
from tests.grader.made_up_scripts import key_of, script_of, wrong

FOUR = ("rod", "shaft", "cantilever", "strut")


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    with class_record(tmp_path_factory.mktemp("class"), 60, NUMERIC) as record:
        yield record


@pytest.fixture(scope="module")
def papers(record):
    return list(record.papers())


def with_copier(papers, source, questions, **fields):
    """Student 0 copies from `source`, to three figures. Everyone else is right."""

    def copied(question, index, item):
        value = float(f"{key_of(papers[source], question, index):.3g}")
        return wrong(value, **fields) if question in questions else {}

    return [script_of(papers[0], copied), *map(script_of, papers[1:])]


def test_a_copier_far_down_the_roster_is_flagged_with_the_evidence(record, papers):
    (flag,) = find_copying(record, with_copier(papers, 47, FOUR))
    assert (flag.student.id, flag.source.id, flag.source_is_absent) == ("00101", "00148", False)
    assert [each.question for each in flag.evidence] == list(FOUR)
    match = flag.evidence[1].matches[1]
    key = key_of(papers[47], "shaft", 1)
    assert (match.label, match.own_key) == ("2b", "key 2b")
    assert float(match.typed) == float(f"{key:.3g}")
    assert match.other_key == f"{key:.4g} MPa"
    # No other paper fits as well on any question: 1 in 59 four times, for each of 60 × 59 pairs.
    assert [each.fitting for each in flag.evidence] == [1, 1, 1, 1]
    assert flag.chance == pytest.approx(60 * 59 / 59**4)


def test_the_paper_of_an_absent_student_counts(record, papers):
    scripts = with_copier(papers, 47, FOUR)
    del scripts[47]
    (flag,) = find_copying(record, scripts)
    assert (flag.source.id, flag.source_is_absent) == ("00148", True)


@pytest.mark.parametrize(
    ("fields", "flags"),
    [
        ({"verdict": Verdict.FOLLOW_THROUGH}, 1),
        ({"verdict": Verdict.PARTIAL}, 1),
        ({"verdict": Verdict.CORRECT}, 0),
        ({"verdict": Verdict.REVIEW}, 0),
        ({"void": True}, 0),
    ],
)
def test_only_answers_that_miss_their_own_key_are_evidence(record, papers, fields, flags):
    assert len(find_copying(record, with_copier(papers, 5, FOUR, **fields))) == flags


def test_five_parts_of_two_questions_are_not_enough(record, papers):
    assert find_copying(record, with_copier(papers, 5, ("rod", "shaft"))[:1]) == ()


def test_keys_that_many_papers_share_prove_nothing(papers):
    alike = [*papers[:30], *(replace(papers[47], id=str(number)) for number in range(30))]
    assert flags_among(with_copier(alike, 40, FOUR)) == ()


def test_order_and_choice_of_questions_may_differ_between_papers(papers):
    mixed = [replace(p, questions=p.questions[::-1][at % 2 :]) for at, p in enumerate(papers)]
    mixed[47] = papers[47]
    (flag,) = flags_among(with_copier([papers[0], *mixed[1:]], 47, FOUR))
    assert flag.source.id == "00148"


@pytest.mark.parametrize("value", [0.0, 1e308, -1e-308, float("nan"), float("inf"), None])
def test_a_class_that_all_types_one_odd_value_is_not_flagged(record, papers, value):
    assert find_copying(record, [script_of(p, lambda *_: wrong(value)) for p in papers]) == ()


def test_no_scripts_and_one_paper(record, papers):
    assert find_copying(record, []) == ()
    assert flags_among([script_of(papers[0], lambda *_: wrong(5.0))]) == ()


def test_the_chance_is_that_of_counting_every_assembled_paper():
    points = np.random.default_rng(1).integers(0, 9, (4, 7))
    totals = [sum(picked) for picked in product(*points.tolist())]
    for least in (0, 12, 25, max(totals), 99):
        counted = sum(total >= least for total in totals) / 7**4
        assert chance_of_total(list(points), least) == pytest.approx(counted)


def test_simulated_classes_of_300(record):
    pools = pools_of(record.exam, 300)
    assert honest_classes_flagged(pools, 300, classes=40) == 0
    assert share_caught(pools, 300, 12, Copying(questions=4)) >= 0.95
