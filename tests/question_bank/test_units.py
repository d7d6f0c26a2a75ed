import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from question_bank.errors import InputError
from question_bank.units import Quantity, parse_quantity, parse_unit, unit_readings

POUND = 0.45359237 * 9.80665
INCH = 0.0254


@pytest.mark.parametrize(
    ("printed", "factor", "texts"),
    [
        ("kN·m", 1e3, "kN*m|kNm|kN-m|kN.m|KN m|kN·m|kilo newton metres"),
        ("N·mm", 1e-3, "Nmm|N mm"),
        ("N/mm²", 1e6, "N/mm2|N/mm^2|N/mm²|N mm^-2|N/mm**2|N per sq. mm|N/mm squared|N/mm^{2}"),
        ("MPa", 1e6, "MPa|Mpa|mpa|megapascals"),
        ("m³", 1, "m3|cu m|cubic metres|m cubed"),
        ("/°C", 1, "1/degC|/°C|per degree Celsius|/deg centigrade"),
        ("K", 1, "K|°K|kelvin"),
        ("ksi", 1000 * POUND / INCH**2, "ksi|KSI"),
        ("lbf·ft", POUND * 12 * INCH, "lb-ft|lbf*ft"),
        ("°", math.pi / 180, "deg|°|degrees"),
        ("%", 0.01, "%|per cent"),
    ],
)
def test_spellings_of_one_unit(printed, factor, texts):
    for text in texts.split("|"):
        unit = parse_unit(text)
        assert (str(unit), unit.factor) == (printed, pytest.approx(factor)), text


def test_an_ambiguous_spelling_has_every_reading_likeliest_first():
    assert [str(unit) for unit in unit_readings("nm")] == ["nm", "N·m"]
    assert [str(unit) for unit in unit_readings("W/m K")] == ["W·K/m", "W/(m·K)"]


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("60 rpm", "Hz", 1),
        ("60 rpm", "rad/s", math.tau),
        ("1 rev", "deg", 360),
        ("18 degF", "degC", 10),
        ("2 x 10^5 N/mm2", "GPa", 200),
    ],
)
def test_conversions(text, unit, value):
    assert parse_quantity(text).to(parse_unit(unit)).value == pytest.approx(value)


def test_a_conversion_between_dimensions_is_refused():
    with pytest.raises(InputError, match="give a value in MPa"):
        parse_quantity("5 kN").to(parse_unit("MPa"))


@pytest.mark.parametrize("text", ["flurbs", "kN/", "(m", "m^99", "m" * 100, "nan", "5"])
def test_unknown_units_are_refused(text):
    with pytest.raises(InputError, match="not a known unit"):
        parse_unit(text)


def test_degrees_are_printed_without_a_space():
    assert str(Quantity(30, parse_unit("deg"))) == "30°"
    assert str(Quantity(30, parse_unit("degC"))) == "30\u00a0°C"


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.text("mNkgsd°C/()^-*. 129²µ%", max_size=12) | st.text(max_size=8))
def test_any_text_gives_only_usable_units(text):
    assert all(0 < unit.factor < math.inf for unit in unit_readings(text))
