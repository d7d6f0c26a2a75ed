"""One value with its unit and sense words: `45 kN (C)`, `29° 55'`, `5 ft 6 in`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from grader.reading.amount import Style, leading_amount
from grader.reading.cell import CannotRead
from grader.reading.numerals import DecimalMark, other_mark
from grader.reading.senses import sense_key, split_sense
from grader.reading.typed_unit import Conversion, TypedUnit, read_unit
from question_bank.errors import shortened
from question_bank.units import PURE, Unit


@dataclass(frozen=True)
class NumberReading:
    """What a numeric cell says.

    `value` is in the part's unit, or None if `typed_unit` measures something else.
    `typed_unit` is None for a bare number.
    `alternative` is the value under a second, less likely reading of an ambiguous cell.
    `undeclared_sense` is a sense word, as typed, that the part gives no sign to.
    """

    value: float | None
    typed_unit: Unit | None = None
    alternative: float | None = None
    undeclared_sense: str | None = None


@dataclass(frozen=True)
class Box:
    """The answer box that a cell was typed for."""

    unit: Unit
    decimal: DecimalMark
    senses: Mapping[str, int]


SEVERAL_NUMBERS = "The answer holds more than one number, or arithmetic that is not worked out."
MAX_SENSE_WORDS = 3
_DEGREES = r"(?:°|deg(?:rees?)?|d)"
SEXAGESIMAL = re.compile(
    rf"{_DEGREES} ?(?P<minutes>[0-5]?\d(?:[.,]\d+)?) ?(?:'|min(?:utes?)?|m)"
    r"(?: ?(?P<seconds>[0-5]?\d(?:[.,]\d+)?) ?(?:\"|''|sec(?:onds?)?|s))?",
    re.I,
)
FEET_AND_INCHES = re.compile(r"(?:'|ft\.?|feet|foot)[ ,-]*(\d.*?) ?(?:\"|''|in|inch|inches)", re.I)
RATIO = re.compile(r": ?([1-9][\d.,]*|0[.,]\d+)")
COUNTED = re.compile(
    r"-|no units?|unitless|dimensionless|times|nos?|(?:bolt|rivet|coil|plate|bar|wire)s?|leaves",
    re.I,
)
BRACKETED = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")


def _with_subdivisions(value: float, rest: str, style: Style, unit: Unit) -> tuple[float, str]:
    """Fold in what follows a whole number: minutes of arc, inches, the other side of a ratio."""
    if match := SEXAGESIMAL.fullmatch(rest):
        minutes, seconds = (float(part.replace(",", ".")) for part in match.groups("0"))
        return value + minutes / 60 + seconds / 3600, "deg"
    if match := FEET_AND_INCHES.fullmatch(rest):
        inches = leading_amount(match[1], style)
        if inches and not inches[1] and inches[0] < 12:
            return value + inches[0] / 12, "ft"
    if rest == "'" and unit.is_angle:
        return value / 60, "deg"
    if not unit.atoms and (match := RATIO.fullmatch(rest)):
        second = leading_amount(match[1], style)
        if second and second[0] and not second[1]:
            return value / second[0], ""
    return value, rest


def _amount_and_unit(text: str, style: Style, unit: Unit) -> tuple[float, str]:
    amount = leading_amount(text, style)
    if amount is None:
        raise CannotRead("The answer could not be read as a number.")
    # The sign belongs to the whole of -0° 30'.
    sign = -1 if amount[0] < 0 or (amount[0] == 0 and text.startswith("-")) else 1
    size, rest = _with_subdivisions(abs(amount[0]), amount[1], style, unit)
    rest = rest.removeprefix(". ").rstrip(". ")
    if bracketed := BRACKETED.fullmatch(rest):
        rest = (bracketed[1] or bracketed[2] or "").strip()
    return sign * size, "" if not unit.atoms and COUNTED.fullmatch(rest) else rest


def _typed_unit(text: str, wanted: Unit) -> TypedUnit:
    # To the unit reader, the dash of "45-kN" and the dot of "45.kN" would be harmless products.
    typed = None if re.match(r"[-*×·^]|1$", text) else read_unit(text, wanted)
    if typed:
        return typed
    if re.search(r"(?<![^\W\d])(?<![\d^])\d|^\^", text):
        raise CannotRead(SEVERAL_NUMBERS)
    raise CannotRead(f"'{shortened(text, 30)}' after the number is not a known unit.")


def _converted(amount: float, conversion: Conversion | None) -> float | None:
    return conversion.of(amount) if conversion else None


def _read_plain(text: str, box: Box) -> NumberReading:
    amount, unit_text = _amount_and_unit(text, Style(box.decimal), box.unit)
    typed = _typed_unit(unit_text, box.unit) if unit_text else None
    conversion = typed.conversion if typed else Conversion(1.0)
    value = _converted(amount, conversion)
    styles = [Style(other_mark(box.decimal))] + [Style(box.decimal, False)] * ("/" in text)
    others = [_converted(_amount_and_unit(text, s, box.unit)[0], conversion) for s in styles]
    others.append(_converted(amount, typed.alternative) if typed else None)
    alternative = next((other for other in others if other not in (None, value)), None)
    return NumberReading(value, typed.unit if typed else None, alternative)


def _ends_in_own_unit(text: str, word: str, box: Box) -> bool:
    """Whether a final T or C is tonnes, coulombs or Celsius, and not a sense."""
    if len(word) > 1 or box.unit.dimension == PURE or sense_key(word) in box.senses:
        return False
    # Beside a force, a capital T is tension far more often than tonnes.
    if word == "T" and not {"T", "t", "tf", "tonne"} & {symbol for symbol, _ in box.unit.atoms}:
        return False
    try:
        return not text.endswith(")") and _read_plain(text, box).value is not None
    except CannotRead:
        return False


def _read_before_sense(text: str, box: Box) -> NumberReading:
    """The "in" of "45 in tension" is inches only where inches fit."""
    if not text.lower().endswith(" in"):
        return _read_plain(text, box)
    try:
        reading = _read_plain(text, box)
    except CannotRead:
        reading = NumberReading(None)
    return reading if reading.value is not None else _read_plain(text[:-3], box)


def read_measure(text: str, box: Box) -> NumberReading:
    words: list[str] = []
    while len(words) < MAX_SENSE_WORDS and (split := split_sense(text, box.senses)):
        if _ends_in_own_unit(text, split[1], box):
            break
        text = split[0]
        words.append(split[1])
    if not words:
        return _read_plain(text, box)
    reading = _read_before_sense(text, box)
    signs = {box.senses[key] for key in map(sense_key, words) if key in box.senses}
    undeclared = next((word for word in words if sense_key(word) not in box.senses), None)
    if len(signs) > 1:
        raise CannotRead(f"The words {' and '.join(map(repr, words))} contradict each other.")
    sign = signs.pop() if signs else None
    typed_sign = {"-": -1, "+": 1}.get(text.lstrip("( ")[:1])
    if sign and typed_sign and sign != typed_sign and reading.value != 0:
        raise CannotRead(f"The sign of the number contradicts the word '{words[0]}'.")
    value, alternative = (
        each if each is None or sign is None else sign * abs(each) + 0.0
        for each in (reading.value, reading.alternative)
    )
    return NumberReading(value, reading.typed_unit, alternative, undeclared)
