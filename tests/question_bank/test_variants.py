import re
from collections import Counter
from itertools import pairwise

import pytest

from question_bank.chain import Departure, cases_of, reworked
from question_bank.closed_form import closed_form, is_same_formula, key_text
from question_bank.distractors import numeric_options
from question_bank.errors import InputError
from question_bank.formula.parser import parse_formula
from question_bank.variant import Variant, variants_of
from tests.samples import SHAFT, edited, load, one_step, worked_with

PART = load(SHAFT).parts[0]


@pytest.mark.parametrize("key", [46.563, -0.0031, 12.0])
def test_the_rank_of_the_right_option_gives_nothing_away(key):
    ranks = Counter()
    for stream in range(800):
        options = numeric_options(PART, key, abs(key) / 100, [2 * key, 3 * key], stream)
        assert options[0] == pytest.approx(key, rel=0.005)
        ordered = sorted(options)
        assert all(b - a > 0.02 * abs(key) for a, b in pairwise(ordered))
        ranks[ordered.index(options[0])] += 1
    assert sorted(ranks) == [0, 1, 2, 3]
    assert all(160 < count < 240 for count in ranks.values())


def test_wrong_options_come_from_the_slips_first():
    options = [numeric_options(PART, 50.0, 0.5, [25.0, 100.0], stream) for stream in range(50)]
    assert all({25, 100} & set(each) for each in options)


POOL = """
title = "Pool"
text = ""
part = [{ kind = "pool", marks = 1 }, { kind = "pool", marks = 1 }]
[[item]]
ask = "One"
options = [{ text = "yes", right = true }, { text = "no" }, { text = "never" }]
[[item]]
kind = "multiple"
ask = "Two"
options = [{ text = "yes", right = true }, { text = "no" }, { text = "yes too", right = true }]
[[item]]
kind = "matching"
ask = "Three"
options = [{ prompt = "x", text = "X" }, { text = "decoy" }, { prompt = "y", text = "Y" }]
"""


def test_options_are_shuffled_and_the_key_follows_them():
    question = load(POOL)
    variants = variants_of(cases_of(question, [{}] * 40), range(40))
    assert len({variant.parts for variant in variants}) > 30
    for variant in variants:
        assert variant.parts[0].item != variant.parts[1].item
        assert Variant.from_data(variant.as_data()) == variant
        for draw in variant.parts:
            options = question.parts[0].items[draw.item].options
            shown = dict(zip("ABC", (options[i].text.source for i in draw.order), strict=True))
            texts = [shown[mark[-1]] for mark in draw.key.split(",")]
            assert sorted(texts) == [["yes"], ["yes", "yes too"], ["X", "Y"]][draw.item]
            assert draw.item != 2 or texts == ["X", "Y"]


def test_items_of_one_group_never_share_a_paper():
    question = load(re.sub('(ask = "(One|Two)")', r'\1\ngroup = "alike"', POOL))
    variants = variants_of(cases_of(question, [{}] * 40), range(40))
    assert {frozenset(d.item for d in v.parts) for v in variants} == {
        frozenset({0, 2}),
        frozenset({1, 2}),
    }


def test_a_single_choice_with_two_right_options_is_refused():
    question = load(edited(POOL, '{ text = "no" }', '{ text = "no", right = true }'))
    with pytest.raises(InputError, match="2 options are right"):
        variants_of(cases_of(question, [{}] * 9), range(9))


@pytest.mark.parametrize(
    ("typed", "is_right"),
    [
        ("16 * P * D / (2 * pi^2 * N * (D^4 - d^4))", True),
        ("0.8106 * P * D / (N * (D^4 - d^4))", True),
        ("0.83 * P * D / (N * (D^4 - d^4))", False),
        ("8 * P / (pi^2 * N * (D^3 - d^3))", False),
        ("sqrt(-P)", False),
    ],
)
def test_a_formula_answer_is_the_steps_put_into_each_other(typed, is_right):
    question = load(edited(SHAFT, 'answer = "tau"', 'answer = "tau"\nkind = "formula"'))
    part, cases = question.parts[1], worked_with(question)
    for key in (closed_form(part, cases, 0), parse_formula(key_text(part, cases, 0))):
        assert is_same_formula(parse_formula(typed), key, part, cases, 0) is is_right


def test_calculus_sees_through_earlier_steps():
    steps = """
[[step]]
name = "U"
formula = "integral(y^2 / (2 * EI), x, 0, L)"
unit = "J"
[[step]]
name = "delta"
formula = "derivative(U, P)"
unit = "m"
"""
    given = 'P = "3 N"\nx = "1 m"\nL = "2 m"\nEI = "4 N*m^2"'
    cases = worked_with(load(one_step("P * x", given, "N*m", step=steps)))
    assert cases.values["delta"][0] == pytest.approx(3 * 2**3 / (3 * 4))


BEAM = """
title = "Span"
text = ""
given = { P = "12 kN", L = "6 m" }
step = [
  { name = "R_A", formula = 'reaction("A")', unit = "kN", slips = [{ formula = "P / 2" }] },
  { name = "M", formula = "moment(L / 6)", unit = "kN*m" },
]
part = [{ ask = "Find it.", answer = "M", marks = 1 }]
[model]
kind = "beam"
length = "L"
supports = [{ at = 0, type = "pin" }, { at = "L", type = "roller" }]
loads = [{ type = "point", at = "L / 3", value = "P" }]
"""


def test_a_wrong_reaction_carries_into_a_models_moment():
    question = load(BEAM)
    cases = worked_with(question)
    assert cases.values["M"][0] == pytest.approx(8000)
    assert reworked(cases, Departure(slip=question.slips[0]))["M"][0] == pytest.approx(6000)


def test_a_model_names_its_place_in_an_error():
    with pytest.raises(InputError, match=r"model, loads 1, at: 'P' has the wrong unit"):
        load(edited(BEAM, 'at = "L / 3"', 'at = "P"'))
    with pytest.raises(InputError, match=r"R_A cannot be worked out: model"):
        worked_with(load(edited(BEAM, 'at = "L / 3"', 'at = "2 * L"')))


@pytest.mark.parametrize("seed", range(5))
def test_a_setting_that_breaks_one_condition_leaves_the_others_met(seed):
    given = worked_with(load(SHAFT), seed, P="0 kW").given_at(0)
    assert 0.4 <= given["d"] / given["D"] <= 0.75
