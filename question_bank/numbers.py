"""Numbers as an engineer prints them: 46.56, 0.0032, 2 × 10⁵."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache

NO_BREAK_SPACE = "\u00a0"
TO_SUPERSCRIPT = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")
RESULT_FIGURES = 4
EXACT_FIGURES = 12
"""Enough for any number a person wrote, and few enough to hide floating-point dust."""


@cache
def _rounding(figures: int) -> Context:
    return Context(prec=figures, rounding=ROUND_HALF_UP)


def _decimal(value: float, figures: int) -> Decimal:
    # Halves round up, as on a calculator, even when the float lies just below the half.
    return _rounding(figures).normalize(Decimal(f"{value + 0.0:.13e}"))


def rounded(value: float, figures: int = EXACT_FIGURES) -> float:
    """`value` to so many significant figures."""
    return float(_decimal(value, figures))


def figures_in(value: float) -> int:
    """How many significant figures it takes to write `value`."""
    return len(_decimal(value, EXACT_FIGURES).as_tuple().digits)


def _mantissa_and_power(value: float, figures: int) -> tuple[str, int]:
    number = _decimal(value, figures)
    power = number.adjusted()
    keeps_every_digit = power < len(number.as_tuple().digits)
    if not number.is_finite() or -3 <= power <= 4 or (power > 0 and keeps_every_digit):
        return f"{number:f}", 0
    return f"{number.scaleb(-power):f}", power


def number_text(value: float, figures: int = RESULT_FIGURES) -> str:
    mantissa, power = _mantissa_and_power(value, figures)
    mantissa = mantissa.replace("-", "−")
    if not power:
        return mantissa
    return NO_BREAK_SPACE.join((mantissa, "×", "10" + str(power).translate(TO_SUPERSCRIPT)))


def number_latex(value: float, figures: int = RESULT_FIGURES) -> str:
    mantissa, power = _mantissa_and_power(value, figures)
    return rf"{mantissa} \times 10^{{{power}}}" if power else mantissa


def number_plain(value: float, figures: int = EXACT_FIGURES) -> str:
    """For files that programs and spreadsheets read: 200000, 3.2e-05."""
    return f"{value + 0.0:.{figures}g}"
