"""No text crashes a reader or makes its work grow out of bounds."""

import math
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reading.cell import MAX_CELL_LENGTH, Unreadable, is_blank
from grader.reading.choices import read_choices, read_matching
from grader.reading.formula import MAX_READINGS, read_formula
from grader.reading.number import read_number
from grader.reading.numerals import decimal_evidence
from grader.reading.senses import sense_signs
from question_bank.units import parse_unit

PIECES = [
    *"0129.,'\" -+*/^()[]{}=:;%°πe√²⁻½₁×·|\\\n_?↓İſ",
    *["10^", "000", "e99", "kN", "mn", "mm", "in", "ft", "kg", "deg", "rad", "C", "T", "K", "nan"],
    *[" or ", "tension", "Ans", "sin", "log", "frac", "max", "P", "L", "pi", "σ", "a", "b", "1/2"],
]
UNITS = ["kN", "", "deg", "degC", "in", "V"]
NAMES = ("P", "L", "E", "p_i", "sigma_x")
MAX_CALLS = 400_000
TEXTS = st.one_of(st.text(max_size=40), st.lists(st.sampled_from(PIECES), max_size=14).map("".join))


def read_every_way(text, unit):
    is_blank(text)
    assert decimal_evidence([text]) in ("point", "comma", None)
    number = read_number(text, parse_unit(unit), "point", sense_signs("tensile", None))
    if not isinstance(number, Unreadable):
        assert all(
            each is None or math.isfinite(each) for each in (number.value, number.alternative)
        )
        assert number.value is not None or number.typed_unit is not None
    choices = read_choices(text, 3, ("a b", "1", ""))
    assert isinstance(choices, Unreadable) or (choices and choices <= {0, 1, 2})
    matches = read_matching(text, 2, 3)
    assert isinstance(matches, Unreadable) or (len(matches) == 2 and {*matches} <= {0, 1, 2, None})
    formula = read_formula(text, NAMES)
    assert isinstance(formula, Unreadable) or len(formula.alternatives) < MAX_READINGS


@settings(derandomize=True, max_examples=600, deadline=None, database=None)
@given(TEXTS, st.sampled_from(UNITS))
def test_no_text_crashes_a_reader(text, unit):
    read_every_way(text, unit)
    read_every_way("1" + text, unit)


@pytest.mark.parametrize(
    "piece",
    ["(", "√", "√(", "π(", "1=", "1 ", "1,", "9^", "P/LE ", "pi", "log ", " mn", " up", "e^", "1/"],
)
@pytest.mark.parametrize("length", [60, MAX_CELL_LENGTH - 2])
def test_repetition_costs_a_bounded_number_of_calls(piece, length):
    read_every_way("1 kN", "kN")
    calls = 0

    def count(*_):
        nonlocal calls
        calls += 1
        assert calls < MAX_CALLS

    sys.setprofile(count)
    try:
        read_every_way(f"1{piece * (length // len(piece))}1", "kN")
    finally:
        sys.setprofile(None)


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.integers(-(10**11), 10**11), st.sampled_from([",.", ".,", " ,", " .", "'."]))
def test_a_grouped_number_with_two_decimals_is_read_under_either_setting(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    for decimal in ("point", "comma"):
        reading = read_number(text, parse_unit("kN"), decimal, {})
        assert (reading.value, reading.alternative) == (hundredths / 100, None)
