import math

import pytest

from grader.reading.cell import MAX_CELL_LENGTH, Unreadable, is_blank
from grader.reading.number import NumberReading, read_number
from grader.reading.numerals import decimal_evidence
from grader.reading.senses import sense_signs
from question_bank.units import parse_unit

POUND = 0.45359237 * 9.80665
INCH = 0.0254


def read(text, unit="kN", decimal="point", positive=None, negative=None):
    return read_number(text, parse_unit(unit), decimal, sense_signs(positive, negative))


def cases(table):
    return [(*key, text) for key, texts in table.items() for text in texts.split("|")]


VALUES = {
    ("kN", 12.5): "12.5| 12.50 kN |12.5KN|12.5 kn|12500 N|12,500 N|12 500 N|12'500 N|12\u202f500 N"
    "|12,5|12·5|+12.5|1.25e1|1.25E+01|1.25 e 1|1.25 x 10^4 N|1.25×10⁴ N|1.25*10**4 N|1,25·10^4 N"
    "|1.25.10^4 N|1.25X10^(4) N|1.25 10^4 N|1.25x10e4 N|125x10-1|25/2|12 1/2|12½|12-1/2|R = 12.5 kN"
    "|R_A=12.5|R1 = 12.5|≈12.5|~12.5|approx. 12.5|12.5 kN (approx)|about 12.5 kN|Ans: 12.5"
    '|Ans. 12.5|Answer is 12.5 kN.|12.5 kN Ans|12.5.|12.5 (kN)|12.5 [kN]|(12.5 kN)|\'12.5|"12.5"'
    "|=25/2|१२.५|١٢٫٥|１２．５|\u200e12.5|12.5 kilonewtons|12.5 kilo newton|0.0125 MN|(a) 12.5"
    "|12.5 kN (12500 N)|12500 N or 12.5 kN|12.5 kN = 12500 N|12.5 kN (= 12500 N)|25/2 or 12.5"
    "|R = wL/2 = 5*5/2 = 12.5 kN|100/8 = 12.5|12.46 ≈ 12.5|12.5 (3 s.f.)|12,500.0 N|12.500,0 N"
    r"|$1.25\times10^{4}\,\text{N}$|\frac{25}{2}|12.5 thousand N|R = 5 x 2.5 = 12.5"
    "|12.5 K.N.|12.5 k N|12.5 kN (max)",
    ("kN", 10_000): "10^4|10⁴ kN|10 MN",
    ("kN", 0): "0|-0.0|nil|Zero|zero kN|0 N",
    ("kN", 9.80665): "1000 kg|1000 kgf|1 t|1 tonne",
    ("kN", 5 * 2**0.5): "5√2|5 sqrt(2)|5*sqrt2 kN|10/√2|5 root 2|5√2 (7.07)|5√(2)",
    ("", 2 * math.pi): "2π|2 pi|2*pi|2×π",
    ("", 3**0.5 / 2): "sqrt(3)/2|√3/2|(√3)/2",
    ("", (1 + 5**0.5) / 2): "(1+√5)/2",
    ("", 6): "6 bolts|6 turns|6:1|12 : 2|6 (no unit)",
    ("kN*m", -45): "−45|–45|- 45 kN-m|-45 kNm|-45 kN.m|-45 KNM|-45 kN m|-45000 Nm|-45000 nm"
    "|-45e6 Nmm|-4.5*10^7 N·mm|minus 45|M = -45|Ans: -45|M: −45 kNm",
    ("MPa", 120): "120 N/mm2|120 N/mm²|120 Mpa|120 mpa|120 MN/m^2|0.12 GPa|12000 N/cm2|120 Nmm⁻²"
    "|120 N per sq mm|120 N/sq.mm|120 newtons per square millimetre|1200 bar|120 N/mm/mm"
    "|120 M Pa",
    ("MPa", 17.4e-3 * POUND / INCH**2): "17.4 ksi|17,400 psi|17400 lb/in2|17.4 kips/sq in",
    ("kip*ft", 3): "3 k-ft|3 ft-kips|36 kip-in|3000 lb-ft|36000 in-lb|3 kip·ft",
    ("mm^4", 4.5e6): "45,00,000|4,500,000|4.500.000|4 500 000|4.5E+06|450 cm4|4.5e-6 m^4|45 lakh",
    ("mm", 1676.4): "5' 6\"|5'6''|5 ft 6 in|5′-6″|5.5 ft|66\"|66 in.|5.5'|1676.4 Mm|1676.4 MM",
    ("in", -66.5): "-5' 6 1/2\"",
    ("deg", 30): "30°|30º|30 degrees|30 deg.|π/6 rad|30° (0.52 rad)|1800'",
    ("deg", 29 + 55 / 60): "29° 55'|29°55′|29 deg 55 min",
    ("deg", -(0.5 + 36 / 3600)): "-0° 30' 36\"",
    ("rpm", 240): "240 r.p.m.|4 Hz|8π rad/s|4 rev/s|240 RPM|240 /min",
    ("", 3.2e-5): "3.2e-5|32 microstrain|32 micro strain|32 µε|32 μ|0.0032%|0.000 032|32 µm/m"
    "|3.2×10⁻⁵|3.2e-5 mm/mm|.000032|0,000032",
    ("microstrain", 32): "32|3.2e-5 strain|0.0032 %",
    ("degC", 45): "45 °C|45 C|45°|45 deg C|45 K|45 ℃|81 °F|45 °K|45 degrees Celsius",
    ("1/degC", 12e-6): "12e-6 /°C|12e-6 per C|12e-6 1/K|12×10⁻⁶ K⁻¹",
    ("W/(m*K)", 50): "50 W/m.K",
    ("V", 0.012): "12 mV",
    ("C", 3): "3 C",
    ("T", 3): "3 T",
}


@pytest.mark.parametrize(("unit", "value", "text"), cases(VALUES))
def test_reads_the_value_in_the_parts_unit(unit, value, text):
    reading = read(text, unit)
    assert isinstance(reading, NumberReading), reading
    assert reading.value == pytest.approx(value, rel=1e-9, abs=0)
    assert reading.undeclared_sense is None


def test_conversion_leaves_no_floating_point_dust():
    assert read("0.10001 m", "mm").value == 100.01


def test_says_whether_a_unit_was_typed():
    assert read("12500").typed_unit is None
    assert str(read("12.5 N").typed_unit) == "N"


@pytest.mark.parametrize(
    ("unit", "text", "typed"),
    [
        ("kN", "12.5 kN/m", "kN/m"),
        ("kN", "12.5 m", "m"),
        ("kN", "12.5°", "°"),
        ("kN*m", "-45 kN", "kN"),
        ("MPa", "120 N/mm", "N/mm"),
        ("", "30°", "°"),
        ("", "3 mm", "mm"),
        ("deg", "30%", "%"),
        ("rad", "30 microstrain", "microstrain"),
    ],
)
def test_a_unit_of_something_else_is_kept_without_a_value(unit, text, typed):
    reading = read(text, unit)
    assert (reading.value, reading.alternative, str(reading.typed_unit)) == (None, None, typed)


@pytest.mark.parametrize(
    ("text", "unit", "decimal", "value", "alternative"),
    [
        ("1,234", "kN", "point", 1234, 1.234),
        ("1,234", "kN", "comma", 1.234, 1234),
        ("1.234", "kN", "point", 1.234, 1234),
        ("-1.234", "kN", "comma", -1234, -1.234),
        ("1.234 N", "kN", "comma", 1.234, 0.001234),
        ("1.234e3", "kN", "comma", 1234, None),
        ("0,234", "kN", "point", 0.234, None),
        ("1234,567", "kN", "point", 1234.567, None),
        ("12.5", "kN", "comma", 12.5, None),
        ("2 mn", "kN", "point", 2000, 2e-6),
        ("2 mN", "kN", "point", 2e-6, 2000),
        ("0.04 MN", "kN", "point", 40, None),
        ("2 mj", "mJ", "point", 2, 2e9),
        ("2 MJ", "mJ", "point", 2e9, 2),
        ("300 K", "degC", "point", 300, 26.85),
        ("212 °F", "degC", "point", 212 / 1.8, 100),
        ("1/2π", "", "point", 0.5 / math.pi, math.pi / 2),
        ("0.002 rad", "", "point", None, 0.002),
        ("Ans:- 45", "kN", "point", 45, -45),
        ("Ans:-45", "kN", "point", -45, 45),
        ("(45.0)", "kN", "point", 45, -45),
    ],
)
def test_an_ambiguous_cell_offers_its_other_value(text, unit, decimal, value, alternative):
    reading = read(text, unit, decimal)
    assert (reading.value, reading.alternative) == pytest.approx((value, alternative))


UNREADABLE = (
    "12.5 or 13|12.5 or 12.6|12.5, 13|12.5 13|12-13|12 to 13|12.5 kN (13 kN)|100 x 200|1.25 x 104"
    "|A = 5, B = 7|A = 5 kN B = 7 kN|5 kN at x = 2 m|5 kN = 7 kN|<12.5|x >= 5|12.5 ± 0.1|±45|--5"
    "|see sheet|kN|nan|inf|-Infinity|9^9^9^9|10^10^10|1e999|1e-999|1/0|√-4|1,23,4|1.2.3.4|12.5 k"
    "|12.5 a|12.5 b|12.5 at|12.5 point|12.5 min|12.5 mole|12.5?|not 12.5|#DIV/0!|TRUE|none|R =|"
    "|12.5-kN|0x10|1_000|12:30|45 up 45|3 - 1/2|1/2/3"
)


@pytest.mark.parametrize("text", UNREADABLE.split("|"))
def test_what_is_not_one_number_is_unreadable(text):
    reading = read(text)
    assert isinstance(reading, Unreadable), reading
    assert reading.reason.endswith(".")


@pytest.mark.parametrize(
    "text", ["12-May", "May-12", "2026-05-12", "3/4/2026", "12.05.26", "2026-05-12 00:00:00"]
)
def test_a_date_is_blamed_on_excel(text):
    assert "Excel" in read(text).reason


def test_a_long_cell_is_refused():
    assert str(MAX_CELL_LENGTH) in read("1" * (MAX_CELL_LENGTH + 1)).reason


SENSES = {
    ("kN", "tensile", None, -45): "45 kN (C)|45 C|45C|45 kN comp.|-45 compressive|45 in compression"
    "|45 kN in compression|45 kN (in compression)|compressive 45|45 kN, Compression|45 kN [c]"
    "|F = 45 kN (C)|45 kN (45000 N) (C)|compressive force = 45|45 kN - compressive",
    ("kN", "tensile", None, 45): "45 T|45 kN (T)|+45 tension|45|T = 45|C = 45|45 (tie)",
    ("kN", "compression", None, -45): "45 T|-45 tensile",
    ("kN*m", None, "hogging", -45): "45 hogging|45 kNm (Hog)|-45 kN-m hogging",
    ("kN*m", None, "hogging", 45): "45 sagging",
    ("kN*m", "clockwise", None, -45): "45 ccw|45 kNm anti-clockwise|45 (counter clockwise)|45 ↺"
    "|45 A.C.W.",
    ("kN", "upward", None, -45): "45 ↓|↓45 kN|45 kN↓|45 kN down ↓|45 kN acting downwards",
    ("kN", "to the right", None, -45): "45 to the left|45 ←",
    ("in", "extension", None, -2): "2 in shortening|2 (decrease)|decrease of 2 in|2 in (C)",
    ("degC", "rise", None, -45): "45 °C drop|45 C fall|-45 C",
    ("kN", "north", "due south", -45): "45 kN due south",
}


@pytest.mark.parametrize(("unit", "positive", "negative", "value", "text"), cases(SENSES))
def test_a_declared_sense_sets_the_sign(unit, positive, negative, value, text):
    reading = read(text, unit, positive=positive, negative=negative)
    assert isinstance(reading, NumberReading), reading
    assert (reading.value, reading.undeclared_sense) == (value, None)


@pytest.mark.parametrize("text", ["-45 tensile", "+45 (C)", "45 tension compression"])
def test_a_sense_that_contradicts_is_unreadable(text):
    assert "contradict" in read(text, positive="tensile").reason


@pytest.mark.parametrize(
    ("text", "positive", "value", "word"),
    [
        ("45 kN (C)", None, 45, "C"),
        ("45 T", None, 45, "T"),
        ("-45 kN downward", None, -45, "downward"),
        ("45 hogging", "tensile", 45, "hogging"),
    ],
)
def test_an_undeclared_sense_is_reported_and_not_applied(text, positive, value, word):
    reading = read(text, positive=positive)
    assert (reading.value, reading.undeclared_sense) == (value, word)


@pytest.mark.parametrize(
    "text", ["", " \t", "-", "—", "--", "?", "N/A", "n.a.", "NA", "Not attempted", "(blank)", "'"]
)
def test_blank_cells(text):
    assert is_blank(text)


@pytest.mark.parametrize("text", ["0", "nil", "zero", "none", "a", "-1", "nan", "#N/A"])
def test_cells_that_are_not_blank(text):
    assert not is_blank(text)


@pytest.mark.parametrize(
    ("texts", "mark"),
    [
        (["1,234", "12,5 kN", "7"], "comma"),
        (["1.234.567"], "comma"),
        (["1,234", "0.125"], "point"),
        (["45,00,000"], "point"),
        (["1.5", "2.5", "3.5", "4,5"], "point"),
        (["1.5", "4,5"], None),
        (["1,234", "1.234", "12", "b", "12.05.2026"], None),
    ],
)
def test_decimal_evidence(texts, mark):
    assert decimal_evidence(texts) == mark
