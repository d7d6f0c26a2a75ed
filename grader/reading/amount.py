"""The number at the start of an answer: 1.25 × 10^4, 12 1/2, 5√2. It leaves the unit unread."""

import math
import re
from dataclasses import dataclass

from grader.reading.cell import CannotRead
from grader.reading.numerals import NUMERAL, DecimalMark, numeral_value

MAX_EXPONENT = 99
_POWER = r"(?P<open>[({] ?)?(?P<power>[-+]? ?\d+)(?![.,]?\d)(?(open) ?[)}])"
SIGN = re.compile(r" ?([-+])")
DECIMAL = re.compile(rf" ?(?P<digits>{NUMERAL})(?:\.? ?e ?\^? ?{_POWER})?", re.I)
MIXED_FRACTION = re.compile(r" ?(\d+)(?:[ -]| and )(\d{1,2})/(\d{1,3})(?![.,]?\d)")
POWER_OF_TEN = re.compile(rf" ?10 ?\^ ?{_POWER}")
TIMES_TEN = re.compile(rf" ?(?:[x×*·] ?10(?: ?\^| ?e|(?=[-+]\d))|10 ?\^) ?{_POWER}", re.I)
SCALES = {"thousand": 1e3, "lakh": 1e5, "million": 1e6, "crore": 1e7, "billion": 1e9}
SCALE = re.compile(rf" ?({'|'.join(SCALES)})s?\b", re.I | re.A)
PI = re.compile(r" ?(?:π|\\?pi(?![a-z])(?:\(\))?)(?: ?\^ ?([2-4])(?!\d))?", re.I)
ROOT = re.compile(r" ?(?:√|\\?sqrt|root)(?! ?(?:√|\\?sqrt|root))", re.I)
OPEN, CLOSE = re.compile(r" ?[({]"), re.compile(r" ?[)}]")
OPERATOR = re.compile(r" ?([x×*·/])", re.I)
IRRATIONAL = re.compile(r"π|pi(?![a-z])|√|sqrt|root", re.I)


@dataclass(frozen=True)
class Style:
    """How to settle what the text leaves open. Unusual grouping reads 1/2π as (1/2)π."""

    decimal: DecimalMark
    usual_grouping: bool = True


def _ten_to(power: str) -> float:
    exponent = int(power.replace(" ", ""))
    if abs(exponent) > MAX_EXPONENT:
        raise CannotRead("The power of ten is too large to be an answer.")
    return float(f"1e{exponent}")


class _Scanner:
    """Each rule returns a value and moves on, or returns None and stays where it was."""

    def __init__(self, text: str, style: Style) -> None:
        self.text, self.style, self.position = text, style, 0
        # Sums and products are read only in exact forms: 12-13 and 100 x 200 are two numbers.
        self.is_exact_form = IRRATIONAL.search(text) is not None

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def sum(self) -> float | None:
        total = self.signed_product()
        while total is not None and self.is_exact_form and SIGN.match(self.text, self.position):
            term = self.signed_product()
            if term is None:
                break
            total += term
        return total

    def signed_product(self) -> float | None:
        start = self.position
        sign = self.take(SIGN)
        value = self.product()
        if value is None:
            self.position = start
            return None
        return -value if sign and sign[1] == "-" else value

    def product(self) -> float | None:
        value, is_below_line = self.mixed_fraction() or self.factor(), False
        while value is not None:
            start = self.position
            if ten := self.take(TIMES_TEN):
                factor: float | None = _ten_to(ten["power"])
                divides = is_below_line and not self.style.usual_grouping
            elif scale := self.take(SCALE):
                factor, divides = SCALES[scale[1].lower()], False
            elif operator := self.take(OPERATOR):
                divides = is_below_line = operator[1] == "/"
                factor = self.factor() if divides or self.is_exact_form else None
            else:
                factor = self.symbolic_factor() if self.is_exact_form else None
                divides = is_below_line and self.style.usual_grouping
            if factor is None:
                self.position = start
                break
            if divides and factor == 0:
                raise CannotRead("The answer divides by zero.")
            value = value / factor if divides else value * factor
        return value

    def mixed_fraction(self) -> float | None:
        match = MIXED_FRACTION.match(self.text, self.position)
        if not match or not 0 < int(match[2]) < int(match[3]):
            return None
        self.position = match.end()
        return float(match[1]) + int(match[2]) / int(match[3])

    def factor(self) -> float | None:
        if ten := self.take(POWER_OF_TEN):
            return _ten_to(ten["power"])
        if number := self.take(DECIMAL):
            # Nobody groups thousands with points before an exponent.
            is_mantissa = number["power"] and "," not in number["digits"]
            value = numeral_value(number["digits"], "point" if is_mantissa else self.style.decimal)
            if value is None:
                raise CannotRead(f"The separators in '{number['digits']}' do not make one number.")
            return value * _ten_to(number["power"] or "0")
        return self.symbolic_factor()

    def symbolic_factor(self) -> float | None:
        start = self.position
        if pi := self.take(PI):
            return math.pi ** int(pi[1] or 1)
        if self.take(ROOT):
            if (square := self.factor()) is not None and square >= 0:
                return math.sqrt(square)
        elif self.take(OPEN) and (inner := self.sum()) is not None and self.take(CLOSE):
            return inner
        self.position = start
        return None


def leading_amount(text: str, style: Style) -> tuple[float, str] | None:
    """The value that `text` starts with and the text after it; None if it starts otherwise."""
    scanner = _Scanner(text, style)
    value = scanner.sum()
    if value is None:
        return None
    if not abs(value) < 1e150:
        raise CannotRead("The number is too large to be an answer.")
    return value, text[scanner.position :].strip()
