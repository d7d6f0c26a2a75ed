"""Cells as students type them, each with the verdict that a fair marker gives."""

import pytest

from tests.grader.exams import chain, exam_of, scripts_of

NUMBERS = {
    ("12.5", "kN", "1%"): {
        "correct": [
            "12.5",
            " 12.50 kN ",
            "12.5KN",
            "12500 N",
            "12,500 N",
            "12,5",
            "1.25e1",
            "1.25 x 10^4 N",
            "1.25×10⁴ N",
            "25/2",
            "R = 12.5 kN",
            "≈12.5",
            "12.625",
            "12.375",
        ],
        "wrong": ["12.63", "12500", "12.5 N", "12.5 kN/m", "-12.5"],
        "blank": ["", "-"],
        "review": ["12.5 or 13", "see sheet", "kN", "nan", "9^9^9^9"],
    },
    ("-45", "kN*m", "1%"): {
        "correct": [
            "−45",
            "- 45 kN-m",
            "-45 kNm",
            "-45 kN.m",
            "-45000 Nm",
            "-45e6 Nmm",
            "-4.5*10^7 N·mm",
        ],
        "wrong": ["-45 kN"],
    },
    ("120", "MPa", "1%"): {
        "correct": [
            "120 N/mm2",
            "120 N/mm²",
            "120 Mpa",
            "120 mpa",
            "120 MN/m^2",
            "0.12 GPa",
            "12000 N/cm2",
            "17.4 ksi",
        ],
        "wrong": ["120 kPa"],
    },
    ("4500000", "mm^4", "1%"): {
        "correct": ["45,00,000", "4,500,000", "4.5E+06", "450 cm4", "4.5e-6 m^4"]
    },
    ("30", "deg", "1%"): {
        "correct": ["30°", "30 degrees", "29° 55'", "0.5236 rad"],
        "wrong": ["30 rad"],
    },
    ("240", "rpm", "1%"): {"correct": ["240 r.p.m.", "4 Hz", "25.13 rad/s"], "wrong": ["4 rad/s"]},
    ("0.000032", "", "1%"): {"correct": ["3.2e-5", "32 microstrain", "0.0032%"], "wrong": ["0"]},
    ("0", "kN", "0.05"): {"correct": ["0", "-0.0", "40 N"], "wrong": ["0.04 MN"]},
    ("100", "mm", "0.01"): {"correct": ["100.01", "99.99"], "wrong": ["100.011"]},
}
FORMULAS = {
    "correct": ["P*L**3/(3*I*E)", "PL^3/(3EI)", "PL³/3EI", "(1/3) P L^3/(E I)"],
    "wrong": ["P*L^3/(8*E*I)", "P*L^3*E*I/3"],
    "review": ["W*L^3/(3*E*I)", "len('ab')"],
}


def verdicts(question, cells):
    texts = [text for each in cells.values() for text in each]
    scripts = scripts_of(exam_of(question), *([text] for text in texts))
    found = {}
    for text, script in zip(texts, scripts, strict=True):
        assert script.items[0].typed == text
        found.setdefault(script.items[0].verdict.value, []).append(text)
    return found


@pytest.mark.parametrize(("key", "unit", "tolerance"), NUMBERS)
def test_numbers(key, unit, tolerance):
    allowed = f'"{tolerance}"' if "%" in tolerance else tolerance
    part = f'answer = "y", sign = "signed", tolerance = {allowed}'
    question = chain([("y", "x", unit)], [part], f'x = {{ value = {key}, unit = "{unit}" }}')
    assert verdicts(question, NUMBERS[key, unit, tolerance]) == NUMBERS[key, unit, tolerance]


def test_formulas():
    given = 'P = "5 kN", L = "2 m", E = "200 GPa", I = "8e6 mm^4"'
    steps = [("y", "P * L^3 / (3 * E * I)", "mm")]
    assert verdicts(chain(steps, ['answer = "y", kind = "formula"'], given), FORMULAS) == FORMULAS
