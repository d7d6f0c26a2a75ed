"""Every substituted line is keyed into a separate calculator, which must give its result."""

import math
import re

import pytest

from question_bank.plain_text import blocks_text, maths_text
from question_bank.solution import worked_steps
from tests.samples import SHAFT, load, one_step, worked_with

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def calculator(line):
    line = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"**({m[0].translate(_SUPERSCRIPTS)})", line)
    line = re.sub(r"(?<=\d) π", "*π", line).replace("×", "*").replace("√", "sqrt")
    line = re.sub(r"(sin|cos) ([\d.]+°)", r"\1(\2)", line).replace("°", "*π/180")
    return eval(line, {"π": math.pi, **vars(math)})  # noqa: S307


def lines(question, seed=1, **settings):
    steps = worked_steps(worked_with(question, seed, **settings))
    return [blocks_text(step.blocks).splitlines()[-1].strip() for step in steps]


def assert_keys_in(line):
    _, _, numbers, result, *_ = line.split(" = ")
    digits, power = re.match(r"(-?[\d.]+)( × 10\S+)?", result).groups("")
    last_place = 10.0 ** -len(digits.partition(".")[2]) * calculator("1" + power)
    if "." not in digits:
        last_place *= 10 ** max(0, len(digits.lstrip("-")) - 4)
    assert abs(calculator(numbers) - calculator(digits + power)) <= 0.5001 * last_place, line


def test_the_shaft_keys_in_on_every_draw():
    question = load(SHAFT)
    for seed in range(40):
        for line in lines(question, seed):
            assert_keys_in(line)


def test_near_cancellation_gets_more_figures():
    source = one_step("a / 7", "a = { from = 100, to = 900, step = 1 }").replace(
        "[[part]]", '[[step]]\nname = "z"\nformula = "y - a / 7.001"\n[[part]]'
    )
    for seed in range(20):
        assert_keys_in(lines(load(source), seed)[1])


def test_a_line_shows_formula_numbers_and_result():
    shaft = lines(load(SHAFT), D=100, d=60, L=2, P=200, N=240, G=80)
    assert shaft[0].startswith("T = P/(2 π N) = (2 × 10⁵)/(2 π × 240/60) = 7958 N·m = 7.958 kN·m")
    assert shaft[2].endswith("= 46.56 MPa   (in N, mm)")
    assert "rad = 1.334°" in shaft[3]


@pytest.mark.parametrize(
    ("formula", "given", "unit", "expected"),
    [
        ("P * cos(2 * a)", 'P = "8 kN"\na = "30 deg"', "kN", "8 × cos(2 × 30°) = 4 kN"),
        ("atan(b / c) / 2", 'b = "3 m"\nc = "3 m"', "deg", "(tan⁻¹(3/3))/2 = 22.5°"),
        ("b - c", 'b = "3 MPa"\nc = "-4 MPa"', "MPa", "3 - (-4) = 7 MPa"),
        ("P / b^2", 'P = "8 kip"\nb = "2 in"', "ksi", "8/2² = 2 ksi"),
        (
            "(b + c) / 2",
            'b = "40 microstrain"\nc = "8 microstrain"',
            "microstrain",
            "(40 + 8)/2 = 24 microstrain",
        ),
        ("b * c", 'b = "50 %"\nc = "10 %"', "%", "0.5 × 0.1 = 0.05 = 5%"),
        ("if(b > 0, 2 * b, b)", 'b = "3 m"', "m", "y = 2 b = 2 × 3 = 6 m"),
        ("root(x^2 == b, x, 0, 9)", "b = 16", "", "y = x = 4"),
    ],
)
def test_lines(formula, given, unit, expected):
    assert lines(load(one_step(formula, given, unit)))[0].endswith(expected)


@pytest.mark.parametrize(
    ("latex", "text"),
    [(r"\frac{P}{2A}", "P/(2A)"), (r"\sqrt{2gh}", "√(2gh)"), (r"\frac{1}{2} a", "(1/2) a")],
)
def test_plain_text_keeps_the_meaning_of_maths(latex, text):
    assert maths_text(latex) == text


def test_a_result_names_its_sense():
    question = load(one_step("-2 * s", 's = "5 MPa"', "MPa", part='positive = "tensile"'))
    assert lines(question)[0].endswith("-10 MPa (compressive)")
