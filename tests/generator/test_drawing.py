"""The five rules of drawing."""

import math

import pytest

from generator.building.drawing import deal
from question_bank.errors import InputError
from question_bank.question import Tolerance
from tests.samples import SHAFT, edited, load, one_step


def dealt(source, count, seed="s"):
    result = deal(load(source), seed, {at: f"S{at}" for at in range(count)}, {})
    return [result.variants[at] for at in range(count)], result.notices


@pytest.fixture(scope="module")
def shafts():
    variants, notices = dealt(SHAFT, 600)
    assert notices == ()
    return variants


def test_rewording_or_a_late_student_changes_no_values(shafts):
    assert dealt(edited(SHAFT, "A drive tube", "A pipe"), 41)[0][:40] == shafts[:40]


def test_another_seed_gives_other_values(shafts):
    assert not any(a == b for a, b in zip(dealt(SHAFT, 20, "t")[0], shafts, strict=False))


def test_values_are_round_and_sound_and_keys_come_from_them(shafts):
    for variant in shafts:
        D, d, P, N = (variant.given[name] for name in "DdPN")
        torque = P * 1000 * 60 / (2 * math.pi * N)
        stress = 16 * torque * 1000 * D / (math.pi * (D**4 - d**4))
        assert D % 5 == d % 5 == P % 10 == N % 30 == 0
        assert 0.4 * D <= d <= 0.75 * D
        assert 20 <= stress <= 90
        assert variant.parts[1].key == pytest.approx(stress)


def assert_neighbours_apart(variants, tolerances):
    for at, own in enumerate(variants):
        for other in variants[at + 1 : at + 5]:
            for a, b, share in zip(own.parts, other.parts, tolerances, strict=True):
                assert abs(a.key - b.key) > 2 * share * max(a.key, b.key)


def test_no_repeats_and_neighbours_are_apart(shafts):
    assert len({tuple(variant.given.values()) for variant in shafts}) == 600
    assert_neighbours_apart(shafts, (0.01, 0.01, 0.015))


def test_late_students_are_apart_from_issued_neighbours_on_both_sides(shafts):
    issued = {2 * at: variant.given for at, variant in enumerate(shafts[:60])}
    late = deal(load(SHAFT), "s", {2 * at + 1: f"late{at}" for at in range(60)}, issued).variants
    seated = [each for at in range(60) for each in (shafts[at], late[2 * at + 1])]
    assert_neighbours_apart(seated, (0.01, 0.01, 0.015))


@pytest.mark.parametrize(("count", "repeats"), [(300, False), (330, True)])
def test_a_narrow_question_uses_every_variant_before_it_repeats(count, repeats):
    variants, notices = dealt(one_step("x^2", "x = { from = 1, to = 300, step = 1 }"), count)
    assert len({variant.given["x"] for variant in variants[:300]}) == 300
    assert any("30 papers repeat" in notice for notice in notices) is repeats


def test_a_neighbours_key_is_never_a_slip_that_earns_marks():
    slip = 'slips = [{ formula = "2 * y", credit = 0.5 }]'
    variants, _ = dealt(one_step("x", "x = { from = 20, to = 900, step = 1 }", step=slip), 200)
    keys = [variant.parts[0].key for variant in variants]
    ratios = [max(a, b) / min(a, b) for at, a in enumerate(keys) for b in keys[at + 1 : at + 5]]
    assert not [ratio for ratio in ratios if 1.97 < ratio < 2.03]


def test_keys_that_cannot_be_spread_are_reported():
    variants, notices = dealt(one_step("1e6 + x", "x = { from = 1, to = 300, step = 1 }"), 12)
    assert len(variants) == 12
    assert "too narrow to keep all neighbours apart: 12 students" in notices[0]


def test_a_draw_on_which_a_slip_goes_unnoticed_is_refused():
    source = one_step("x^2", "x = { one_of = [1, 2, 3] }", step='slips = [{ formula = "2 * x" }]')
    assert {variant.given["x"] for variant in dealt(source, 30)[0]} == {1, 3}


def test_the_constraint_that_fails_most_is_named():
    source = edited(SHAFT, '"d <= 0.75 * D"', '"d <= 0.5 * D", "T < 0"')
    with pytest.raises(InputError, match=r"sample.toml: .*fails most is require 'T < 0' \(100%"):
        dealt(source, 5)


@pytest.mark.parametrize(
    ("exam", "part"), [(0.1, ""), (0.01, 'tolerance = "10%"')], ids=["exam", "part"]
)
def test_a_slip_hidden_by_a_wide_tolerance_is_screened_at_the_default(exam, part):
    # The first slip is out by x/1000, so by 10% at most, and the second by z/100.
    slips = 'slips = [{ formula = "z * (1 + x / 1000)", say = "Near." }, '
    slips += '{ formula = "z * (1 + z / 100)", say = "Far." }]'
    givens = "x = { from = 1, to = 100, step = 1 }\nz = { from = 1, to = 100, step = 1 }"
    question = load(one_step("z", givens, step=slips, part=part)).posed("usual", Tolerance(exam))
    result = deal(question, "s", {10 * at: f"S{at}" for at in range(40)}, {})
    for variant in result.variants.values():
        assert variant.given["x"] > 20
        assert variant.given["z"] > 20
        assert variant.parts[0].tolerance == pytest.approx(variant.given["z"] / 10)
    assert "x / 1000" in result.notices[0]
    assert "z / 100" not in result.notices[0]


def test_a_wide_tolerance_does_not_excuse_a_slip_that_gives_the_key():
    slip = 'slips = [{ formula = "x + x", say = "The same." }]'
    question = load(one_step("2 * x", "x = { from = 1, to = 9, step = 1 }", step=slip))
    with pytest.raises(InputError, match="the slip 'x \\+ x'"):
        deal(question.posed("usual", Tolerance(0.1)), "s", {0: "A"}, {})


def test_a_wide_tolerance_hides_no_slip_of_a_formula():
    slip = 'slips = [{ formula = "1.1 * x", say = "A tenth over." }]'
    source = one_step("x", "x = { from = 1, to = 9, step = 1 }", step=slip, part='kind = "formula"')
    result = deal(load(source).posed("usual", Tolerance(0.1)), "s", {0: "A"}, {})
    assert (result.variants[0].parts[0].key, result.notices) == ("x", ())


PLANK = """
title = "Plank"
text = "A plank {{ B }} by {{ H }} lies in shed {{ shed }}."
require = ["B > H"]
[given]
B = { from = 10, to = 200, step = 10, unit = "mm" }
H = { from = 10, to = 200, step = 10, unit = "mm" }
shed = { from = 1, to = 50, step = 1 }
[model]
kind = "section"
shapes = [{ type = "rectangle", width = "B", height = "H" }]
[[step]]
name = "I"
formula = "Ixx()"
unit = "mm^4"
[[part]]
ask = "Find I."
answer = "I"
marks = 1
"""


def test_a_model_with_many_combinations_but_few_variants_uses_them_all():
    variants, notices = dealt(PLANK, 200)
    assert len({(each.given["B"], each.given["H"]) for each in variants[:190]}) == 20 * 19 / 2
    assert "10 papers repeat" in notices[0]


def test_a_slip_that_shows_only_in_a_later_step_is_told_apart():
    # Doubling z moves y = z + 100 by over 2% only if z is 3 or more.
    source = """
title = "Later"
text = "Take {{ x }}."
given.x = { one_of = [1, 2, 3, 4] }
step = [
  { name = "z", formula = "x", slips = [{ formula = "2 * x" }] },
  { name = "y", formula = "z + 100" },
]
part = [{ ask = "Find y.", answer = "y", marks = 1 }]
"""
    assert {variant.given["x"] for variant in dealt(source, 30)[0]} == {3, 4}
