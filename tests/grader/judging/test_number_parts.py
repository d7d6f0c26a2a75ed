import random

import pytest

from grader.judging.judgement import Answer
from tests.grader.exams import SHAFT, chain, exam_of, marked, outcomes, scripts_of

CORRECT, WRONG, FOLLOWED = ("correct", 2), ("wrong", 0), ("follow_through", 2)


def asks(*names):
    return [f'answer = "{name}"' for name in names]


def one(value, unit, keys=""):
    return chain([("y", "x", unit)], [f'answer = "y"{keys}'], f'x = "{value} {unit}"')


def test_later_parts_follow_from_a_wrong_torque_at_the_exams_credit():
    # A torque of 9 in place of 7.9577 scales both later answers by 1.13098.
    items = marked(SHAFT, "9", "52.66", "1.509", settings='follow_through = "2/3"')
    assert outcomes(items) == [WRONG, ("follow_through", 2), ("follow_through", 1.33)]
    assert "your answer to 1a" in items[1].reason
    assert "52.66 MPa" in items[1].reason


def test_the_true_key_comes_before_follow_through():
    assert outcomes(marked(SHAFT, "9", "46.6", "1.33")) == [WRONG, ("correct", 3), CORRECT]


def test_follow_through_can_be_turned_off():
    assert (
        outcomes(marked(SHAFT, "9", "52.66", "1.509", settings="follow_through = 0")) == [WRONG] * 3
    )


def test_a_slip_in_an_unasked_step_is_paid_for_once():
    items = marked(SHAFT, "7.958", "93.13", "2.668")
    assert outcomes(items) == [CORRECT, ("partial", 1.5), FOLLOWED]
    assert items[1].reason == items[1].mistake == "That is I, not J."
    assert "1b" in items[2].reason
    assert not items[2].mistake


def test_a_slip_is_found_on_top_of_a_wrong_earlier_answer():
    items = marked(SHAFT, "9", "105.3", "3.017")
    assert outcomes(items) == [WRONG, ("partial", 1.5), FOLLOWED]


def test_a_slip_shows_first_in_whichever_part_was_answered():
    items = marked(SHAFT, "", "292.6", "8.381")
    assert outcomes(items) == [("blank", 0), WRONG, FOLLOWED]
    assert items[1].reason == "At 240 rpm, use ω = 2π N."
    assert items[1].mistake == "At N, use ω = 2π N."


SUM = chain([("a", "3 * x", "m"), ("b", "5 * x", "m"), ("c", "a + b", "m")], asks("a", "b", "c"))


@pytest.mark.parametrize(("total", "expected"), [("11", FOLLOWED), ("9", FOLLOWED), ("12", WRONG)])
def test_any_subset_of_the_earlier_answers_may_have_been_used(total, expected):
    assert outcomes(marked(SUM, "4", "7", total))[2] == expected


@pytest.mark.parametrize(
    ("formula", "first", "second"),
    [
        ("a * 4", "0", "0"),
        ("20 * x - a", "0", "20"),
        ("20 * x - a", "1e-6", "20"),
        ("a^2 / x", "1", "1"),
        ("a - 5 * x", "5", "0"),
        ("x^2 / a", "0", "1e99"),
        ("sqrt(a * x)", "-4", "2"),
    ],
)
def test_a_trivial_or_impossible_answer_carries_nothing(formula, first, second):
    question = chain([("a", "3 * x", "m"), ("b", formula, "m")], asks("a", "b"))
    assert outcomes(marked(question, first, second)) == [WRONG, WRONG]


def test_a_power_of_ten_is_not_trivial():
    assert outcomes(marked(SHAFT, "0.007958", "0.04656", ""))[1] == ("follow_through", 3)


def test_a_magnitude_gets_its_sign_back_before_it_is_carried():
    parts = ['answer = "a", sign = "magnitude"', 'answer = "b"']
    question = chain([("a", "-3 * x", "m"), ("b", "10 * x + a", "m")], parts)
    assert outcomes(marked(question, "-3", "7")) == [CORRECT, CORRECT]
    assert outcomes(marked(question, "4", "6")) == [WRONG, FOLLOWED]
    assert outcomes(marked(question, "4", "14")) == [WRONG, WRONG]


def test_rounding_that_grows_in_a_difference_follows_through():
    question = chain([("a", "100.4 * x", "m"), ("b", "a - 95 * x", "m")], asks("a", "b"))
    assert outcomes(marked(question, "100", "5")) == [CORRECT, FOLLOWED]


def test_a_chosen_option_does_not_carry():
    question = SHAFT.replace('answer = "T"', 'answer = "T"\nkind = "choice"')
    exam = exam_of(question)
    numbers = scripts_of(exam, ["", "", ""])[0].paper.questions[0].variant.parts[0].numbers
    at = next(at for at, number in enumerate(numbers) if 1.1 < number / 7.96 < 6 or number < 7)
    script = scripts_of(exam, ["ABCD"[at], f"{numbers[at] * 46.563 / 7.9577:.4g}", ""])[0]
    assert script.items[1].verdict != "follow_through"


BEAM = """
title = "Beam"
text = "A span of {{ L }} carries {{ P }} at {{ a }}."
given = { L = "10 m", a = "4 m", P = "20 kN" }
step = [
  { name = "R_A", formula = 'reaction("A")', unit = "kN" },
  { name = "R_B", formula = 'reaction("B")', unit = "kN" },
  { name = "M", formula = "moment(a)", unit = "kN*m" },
]
part = [
  { ask = "A?", answer = "R_A", marks = 2 },
  { ask = "B?", answer = "R_B", marks = 2 },
  { ask = "M?", answer = "M", marks = 2 },
]
[model]
kind = "beam"
length = "L"
supports = [{ at = "0 m", type = "pin" }, { at = "L", type = "roller" }]
loads = [{ type = "point", at = "a", value = "P" }]
"""


@pytest.mark.parametrize(
    ("moment", "expected"), [("48", CORRECT), ("60", FOLLOWED), ("30", FOLLOWED), ("70", WRONG)]
)
def test_a_moment_follows_from_either_free_body(moment, expected):
    # With reactions of 15 and 5, the left gives 15 × 4 and the right 5 × 6.
    assert outcomes(marked(BEAM, "15", "5", moment)) == [WRONG, FOLLOWED, expected]


@pytest.mark.parametrize(
    ("typed", "mistake", "words"),
    [
        ("-12.5", "Sign error", "sign"),
        ("12500", "Power of ten", "1000 times too large. A number with no unit is read in kN"),
        ("12.5 N", "Power of ten", "0.0125 kN"),
        ("12.5 kN/m", "Wrong kind of unit", "kN/m"),
        ("13", "", "13 kN is not within 1%"),
        ("716.2", "", "not within"),
    ],
)
def test_common_mistakes_are_named(typed, mistake, words):
    (item,) = marked(one(12.5, "kN"), typed)
    assert (item.verdict, item.mistake, item.expected) == ("wrong", mistake, "12.5 kN")
    assert words in item.reason


def test_degrees_for_radians():
    assert marked(SHAFT, "", "", "0.02328")[2].mistake == "Degrees for radians"
    question = chain([("y", "F * sin(t)", "kN")], asks("y"), 'F = "10 kN", t = "30 deg"')
    assert marked(question, "-9.88")[0].mistake == "Degrees for radians"


def test_the_near_band_gives_part_credit_but_not_to_whole_numbers():
    near = 'near = { within = "5%", credit = 0.25 }'
    assert outcomes(marked(one(100, "kN"), "105", settings=near)) == [("partial", 0.5)]
    assert outcomes(marked(one(100, "kN"), "105.1", settings=near)) == [WRONG]
    whole = one(200, "", ', kind = "integer"')
    assert outcomes(marked(whole, "201", settings=near)) == [WRONG]
    assert outcomes(marked(whole, "200.0", settings=near)) == [CORRECT]


def test_also_and_period():
    part = 'answer = "a", also = ["b"], period = 180'
    question = chain([("a", "x", "deg"), ("b", "4 * x", "deg")], [part], 'x = "30 deg"')
    found = [outcomes(marked(question, typed))[0] for typed in ("210", "120", "-60", "60")]
    assert found == [CORRECT, CORRECT, CORRECT, WRONG]


@pytest.mark.parametrize(
    ("answer", "settings", "verdict"),
    [
        (Answer("1,234"), "", "review"),
        (Answer("1,234"), 'decimal = "comma"', "correct"),
        (Answer("1,234", decimal="comma"), "", "correct"),
        (Answer("1,234", decimal="point"), 'decimal = "comma"', "review"),
        (Answer("1.234", decimal="comma", is_native=True), "", "correct"),
        (Answer("1,934"), "", "wrong"),
        (Answer("1.234", doubt="Two rows differ."), "", "review"),
    ],
)
def test_a_separator_that_can_mean_two_things(answer, settings, verdict):
    assert marked(one(1.234, "kN"), answer, settings=settings)[0].verdict == verdict


def test_a_second_reading_that_would_follow_through_goes_to_review():
    assert marked(SUM, "4.125", "5", "9,125")[2].verdict == "review"


def test_sense_words():
    declared = one(-45, "MPa", ', positive = "tensile"')
    assert marked(declared, "45 C")[0].verdict == "correct"
    assert marked(declared, "45 tensile")[0].mistake == "Sign error"
    assert marked(one(-45, "MPa", ', sign = "signed"'), "45 C")[0].verdict == "review"
    assert marked(one(-45, "MPa", ', sign = "magnitude"'), "45 C")[0].verdict == "correct"


def test_an_unreadable_answer_points_to_those_that_may_follow_from_it():
    assert "1b followed from it" in marked(SHAFT, "9 or 10", "52.66", "1.334")[0].reason


@pytest.mark.filterwarnings("error")
def test_a_script_is_marked_the_same_whoever_else_is_in_the_batch():
    cells = ["", "0", "9", "7.958", "52.66", "93.13", "2.668", "1.509", "1e300", "-1e-300", "?x"]
    chance = random.Random(1)
    rows = [chance.choices(cells, k=3) for _ in range(80)]
    exam = exam_of(SHAFT)
    alone = [scripts_of(exam, row)[0].items for row in rows]
    assert [script.items for script in scripts_of(exam, *rows)] == alone
