"""A numeric cell: find the answer among labels, working and restatements, and read it."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from grader.reading.cell import (
    MAX_CELL_LENGTH,
    TOO_LONG,
    CannotRead,
    Unreadable,
    check_nesting,
    tidied,
)
from grader.reading.measure import SEVERAL_NUMBERS, Box, NumberReading, read_measure
from grader.reading.numerals import DecimalMark
from grader.reading.senses import with_senses_joined
from grader.reading.typed_unit import read_unit
from question_bank.units import Unit

__all__ = ["NumberReading", "read_number"]

_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")
PLAIN_WITH_UNIT = re.compile(rf"({_PLAIN.pattern}) ?([A-Za-z]{{2}}[A-Za-z/^·²³⁴2-4]*|[Nm°]|N/mm.)")
MAY_BE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|"
    r"sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?"
DATE = re.compile(
    rf"(?:\d\d?[-/. ]*{_MONTH}(?:[-/., ]+\d{{2,4}})?|{_MONTH}[-/. ]*\d{{1,4}}(?:[-, ]+\d{{2,4}})?"
    r"|\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d?|\d{4}))"
    rf"(?:[ T]{_TIME})?|\d\d?:\d\d:\d\d(?: ?[ap]m)?",
    re.I,
)
REWRITES = tuple(
    (re.compile(pattern, re.I), replacement)
    for pattern, replacement in (
        (r"[(\[]?\b(?:approx(?:imately)?|about|around|roughly|nearly|ca)\b(?! ?=)\.?[)\]]?", " "),
        (r"[(\[]?(?:to )?\b\d ?(?:s\.? ?f|d\.? ?p|sig\.? figs?)\b\.?[)\]]?$", " "),
        (r"(?<=[\w)°]) ?[(\[]?\bans(?:wer)?\b\.?[)\]]?$", ""),
        (r"\((?:max|min)(?:imum)?\.?\)|\bdia(?:meter)?\.?$|^[Øø⌀]", ""),
        (r"^\(?[a-h]\) ", ""),
        (r"\b(?:zero|nil|nought)\b", "0"),
        (r"\b(?:minus|negative) ?(?=[\d.])", "-"),
        (r"(?<=\d)\.(?=10\^)", "×"),
        (r"(?<=\d)·(?=\d)(?!10 ?\^)(?!\d*[π√])", "."),
        (r"\\[dt]?frac ?(\{[^{}]*\}) ?(\{[^{}]*\})", r"(\1/\2)"),
        (r" +", " "),
    )
)
EQUALS = re.compile(r"=>|~=|=+|[≈≃≅⇒∴~]|\\approx|\bi\.e\.?")
LABEL = re.compile(
    r"(?P<label>(?:[^\W\d][^:]{0,40}:|\D{0,60}\bis\b|ans(?:wer)?\b\.?))"
    r"(?P<dash>-(?= ?[-+\d.])| - )? ?",
    re.I,
)
NEXT_STATEMENT = re.compile(r" ?[,;&@] ?| (?:(?:and|or|at|when|for|if) )?", re.I)
RESTATEMENT = re.compile(r" or | ?; ?|, | / ", re.I)
IN_BRACKETS = re.compile(r"(.+?) ?[(\[](?:or |= ?|≈ ?)?([-+]?[\d.][^()\[\]]*)[)\]](.*)")
IS_WORKING = re.compile(r"[\d)] ?[-+*/x×·] ?[\d(]|[π√]|pi\b|sqrt")
ROUNDING = 0.01
MAX_PIECES = 8


def _attempt(text: str, box: Box) -> NumberReading | None:
    try:
        return read_measure(text.strip(), box)
    except CannotRead:
        return None


def _agree(first: NumberReading, second: NumberReading, tolerance: float) -> bool:
    return first.value is not None and any(
        other is not None and math.isclose(first.value, other, rel_tol=tolerance)
        for other in (second.value, second.alternative)
    )


def _restatements(text: str) -> Iterator[tuple[str, str]]:
    if match := IN_BRACKETS.fullmatch(text):
        yield match[1] + match[3], match[2] + match[3]
    if len(pieces := RESTATEMENT.split(text)) == 2:
        yield pieces[0], pieces[1]


def _read_stated(text: str, box: Box) -> NumberReading:
    """One value, perhaps given twice: `12.5 kN (12500 N)`."""
    for texts in _restatements(text):
        first, second = (_attempt(each, box) for each in texts)
        if not first or not second:
            continue
        # A conversion may be rounded, but "12.5 or 12.6" is a hedge.
        units = {
            each.typed_unit.atoms if each.typed_unit else box.unit.atoms for each in (first, second)
        }
        is_converted = len(units) > 1 or any(map(IS_WORKING.search, texts))
        if _agree(first, second, ROUNDING if is_converted else 1e-9):
            return replace(first, alternative=None if first.value == second.value else second.value)
        if not re.search(r"π|√|pi\b|sqrt", text):
            raise CannotRead("The answer gives two different values.")
    return read_measure(text, box)


def _check_working(step: str, answer: NumberReading, box: Box) -> None:
    """Refuse `A = 5, B = 7` and `5 kN = 7 kN`, whose last value is not the only answer."""
    if earlier := _attempt(step, box):
        is_comparable = (earlier.typed_unit is None) == (answer.typed_unit is None)
        if is_comparable and not IS_WORKING.search(step) and earlier.value and answer.value:
            sizes = (NumberReading(abs(earlier.value)), NumberReading(abs(answer.value)))
            # Wide enough for a last step that rounds up, as from 46.6 mm to 50 mm.
            if not _agree(*sizes, 10 * ROUNDING):
                raise CannotRead("The answer gives two different values.")
        return
    for gap in list(NEXT_STATEMENT.finditer(step))[:MAX_PIECES]:
        starts_with_name = re.fullmatch(r"[^\W\d]\w*(?: [^\W\d]\w*)*", step[gap.end() :])
        if starts_with_name and _attempt(step[: gap.start()], box):
            raise CannotRead(SEVERAL_NUMBERS)


def _with_doubtful_sign(reading: NumberReading, sign: int) -> NumberReading:
    if not reading.value:
        return reading
    return replace(reading, value=sign * reading.value, alternative=-sign * reading.value)


def _read_labelled(text: str, box: Box) -> NumberReading:
    *working, answer = (piece.strip() for piece in EQUALS.split(text))
    if len(working) > MAX_PIECES:
        raise CannotRead(SEVERAL_NUMBERS)
    label = LABEL.match(answer)
    stated = answer[label.end() :] if label else answer
    reading = _read_stated(stated, box)
    for step in working:
        _check_working(step, reading, box)
    if stated.startswith(("-", "+")):
        return reading
    if label and label["dash"]:
        # "Ans:- 45" is punctuation to some, and a minus to others.
        is_punctuation = answer[label.end() - 1] == " "
        return _with_doubtful_sign(reading, 1 if is_punctuation else -1)
    if re.fullmatch(r"\([\d.,]+\)", stated):
        # A spreadsheet's accounting format writes −45 as (45).
        return _with_doubtful_sign(reading, 1)
    heading = " ".join([*working[:1], label["label"] if label else ""]).lower()
    signs = {box.senses.get(word) for word in re.findall(r"\w{3,}", heading)} - {None}
    if signs == {-1} and reading.value and reading.value > 0:
        return _with_doubtful_sign(reading, -1)
    return reading


def _read_cell(text: str, box: Box) -> NumberReading:
    text = with_senses_joined(tidied(text))
    if DATE.fullmatch(text):
        raise CannotRead(
            "The cell holds a date or time: Excel may have turned the answer into one."
        )
    if re.search(r"[<≤≥≠±]|(?<!=)>|!=|\+/?-", text):
        raise CannotRead("The answer gives a limit or a range, not one value.")
    check_nesting(text)
    for pattern, replacement in REWRITES:
        text = pattern.sub(replacement, text)
    text = text.strip().rstrip(" .,;")
    if text.startswith(("(", "[")) and re.fullmatch(r".[^()\[\]]*[^\d()\[\]][)\]]", text):
        text = text[1:-1]
    # The = of "12.5 kN (= 12500 N)" starts no new step.
    return _read_labelled(re.sub(r"([(\[]) ?[=≈] ?", r"\1", text), box)


def _read_quickly(text: str, unit: Unit, decimal: DecimalMark) -> NumberReading | None:
    """Nearly every cell is a plain number, perhaps with a plain unit, and needs no searching."""
    if _PLAIN.fullmatch(text):
        value = float(text) + 0.0
        if not MAY_BE_THOUSANDS.fullmatch(text):
            return NumberReading(value)
        grouped = float(text.replace(".", ""))
        likelier, other = (value, grouped) if decimal == "point" else (grouped, value)
        return NumberReading(likelier, alternative=other)
    match = PLAIN_WITH_UNIT.fullmatch(text)
    if match and not MAY_BE_THOUSANDS.fullmatch(match[1]):
        typed = read_unit(match[2], unit)
        if typed and typed.conversion and not typed.alternative:
            return NumberReading(typed.conversion.of(float(match[1])), typed.unit)
    return None


def read_number(
    text: str, unit: Unit, decimal: DecimalMark, senses: Mapping[str, int]
) -> NumberReading | Unreadable:
    """Read a cell typed beside `unit`. `senses` comes from `sense_signs`."""
    if len(text) > MAX_CELL_LENGTH:
        return TOO_LONG
    if reading := _read_quickly(text, unit, decimal):
        return reading
    try:
        return _read_cell(text, Box(unit, decimal, senses))
    except CannotRead as error:
        return Unreadable(str(error))
