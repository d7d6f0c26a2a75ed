"""A number against its key, and the mistakes that need no author to name them."""

import math
from dataclasses import replace
from functools import lru_cache

from generator.exams.file import NearTable
from grader.judging.judgement import ALL, NOTHING, Answer, Judgement, for_review
from grader.reading.cell import Unreadable
from grader.reading.number import NumberReading, read_number
from grader.reading.numerals import DecimalMark
from grader.reading.senses import sense_signs
from grader.results import Verdict
from question_bank.chain import is_within
from question_bank.numbers import NO_BREAK_SPACE, RESULT_FIGURES, number_text
from question_bank.question import Part
from question_bank.senses import convention
from question_bank.units import Quantity, Unit

ANGLE_MISTAKE = "Degrees for radians"
_TYPED_FIGURES = 8
LARGEST_POWER = 15


@lru_cache(maxsize=256)
def _unit_suffix(unit: Unit) -> str:
    return str(Quantity(1, unit)).removeprefix("1")


def quantity_text(value: float, unit: Unit, figures: int = RESULT_FIGURES) -> str:
    return (number_text(value, figures) + _unit_suffix(unit)).replace(NO_BREAK_SPACE, " ")


def read_value(
    answer: Answer, part: Part, key: float, decimal: DecimalMark
) -> NumberReading | Unreadable:
    """The number in the part's unit, without its sign if the part wants a magnitude."""
    is_magnitude = part.sign == "magnitude"
    senses = {} if is_magnitude else sense_signs(part.positive, part.negative)
    mark = "point" if answer.is_native else answer.decimal or decimal
    reading = read_number(answer.text, part.unit, mark, senses)
    if isinstance(reading, Unreadable):
        return reading
    if answer.is_native:
        reading = replace(reading, alternative=None)
    if is_magnitude:
        value, alternative = (v and abs(v) for v in (reading.value, reading.alternative))
        return replace(reading, value=value, alternative=alternative)
    if reading.undeclared_sense and (part.sign == "signed" or key < 0):
        return Unreadable(f"The question gives no sign to '{reading.undeclared_sense}'.")
    return reading


def ambiguous(reading: NumberReading, part: Part) -> Judgement:
    """For a reading that is wrong, although its alternative would earn marks."""
    assert reading.alternative is not None
    likelier = f"a value in {reading.typed_unit}"
    if reading.value is not None:
        likelier = quantity_text(reading.value, part.unit, _TYPED_FIGURES)
    other = quantity_text(reading.alternative, part.unit, _TYPED_FIGURES)
    reason = f"The answer can be read as {likelier} or as {other}. Only the second earns marks."
    return for_review(reason, reading.value)


def against_key(
    reading: NumberReading, part: Part, key: float, tolerance: float
) -> Judgement | None:
    """None if neither reading is right."""
    if reading.value is not None and is_within(part, reading.value, key, tolerance):
        return Judgement(Verdict.CORRECT, "Correct.", ALL, reading.value)
    if reading.alternative is not None and is_within(part, reading.alternative, key, tolerance):
        return ambiguous(reading, part)
    return None


def _wrong(reason: str, mistake: str = "") -> Judgement:
    return Judgement(Verdict.WRONG, reason, mistake=mistake)


def _power_of_ten(reading: NumberReading, part: Part, power: int) -> Judgement:
    factor = number_text(10.0 ** abs(power))
    reason = f"The digits are right, but the value is {factor} times too "
    reason += "large." if power > 0 else "small."
    if reading.typed_unit and reading.value and reading.typed_unit.atoms != part.unit.atoms:
        reason += f" In the unit asked for, it is {quantity_text(reading.value, part.unit)}."
    elif part.unit.atoms and not reading.typed_unit:
        reason += f" A number with no unit is read in {part.unit}."
    return _wrong(reason, "Power of ten")


def recognised_mistake(
    reading: NumberReading, part: Part, key: float, tolerance: float, *, has_angles: bool
) -> Judgement | None:
    """`has_angles` says that the question has an angle, which may have been left unconverted."""
    value = reading.value
    if value is None:
        wanted = f"a value in {part.unit}" if part.unit.atoms else "a pure number"
        reason = f"The unit {reading.typed_unit} measures something else: the answer is {wanted}."
        return _wrong(reason, "Wrong kind of unit")
    if not value or abs(key) <= tolerance:
        return None
    if is_within(part, -value, key, tolerance):
        rule = f" ({convention(part)})" if part.positive or part.negative else ""
        return _wrong(f"The size is right, but the sign is wrong{rule}.", "Sign error")
    plain = replace(part, period=None) if part.period else part
    power = round(math.log10(abs(value)) - math.log10(abs(key)))
    if 0 < abs(power) <= LARGEST_POWER and is_within(plain, value / 10.0**power, key, tolerance):
        return _power_of_ten(reading, part, power)
    converted = (math.degrees(value), math.radians(value)) if has_angles else ()
    if any(is_within(plain, each, key, tolerance) for each in converted):
        reason = "Degrees and radians were mixed up: the value is out by a factor of 180/π."
        return _wrong(reason, ANGLE_MISTAKE)
    return None


def near_miss(value: float, part: Part, key: float, near: NearTable | None) -> Judgement | None:
    if not near or near.credit == NOTHING or part.whole:
        return None
    if not is_within(part, value, key, near.within.around(key)):
        return None
    reason = "The answer is outside the tolerance, but close enough for part credit."
    return Judgement(Verdict.PARTIAL, reason, near.credit)


def plainly_wrong(value: float, part: Part, key: float, tolerance: float) -> Judgement:
    read = quantity_text(value, part.unit, _TYPED_FIGURES)
    if not tolerance:
        return _wrong(f"{read} is not the answer, which must be exact.")
    share = float(f"{100 * tolerance / abs(key):.9g}") if key else math.inf
    is_percentage = share < 100 and share == round(share, 2)
    allowed = f"{share:g}%" if is_percentage else quantity_text(tolerance, part.unit)
    if part.tolerance and part.tolerance.absolute:
        allowed = quantity_text(tolerance, part.unit)
    return _wrong(f"{read} is not within {allowed} of the right answer.")
