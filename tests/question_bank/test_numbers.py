import pytest

from question_bank.numbers import number_latex, number_plain, number_text, rounded


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (46.5649, "46.56"),
        (-0.0032, "−0.0032"),
        (-0.0, "0"),
        (12500, "12500"),
        (2e5, "2 × 10⁵"),
        (99999, "1 × 10⁵"),
        (3.2e-5, "3.2 × 10⁻⁵"),
    ],
)
def test_number_text(value, text):
    assert number_text(value).replace("\u00a0", " ") == text


def test_halves_round_up_though_the_float_lies_below():
    assert rounded(2.675, 3) == 2.68
    assert rounded(-2.675, 3) == -2.68


def test_latex_and_plain_forms():
    assert number_latex(-4.5e6) == r"-4.5 \times 10^{6}"
    assert number_plain(0.1 + 0.2) == "0.3"
