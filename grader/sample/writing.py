"""How made-up students write their answers down."""

from collections.abc import Sequence
from random import Random

from generator.exams.exam import PaperItem
from grader.reading.senses import sense_signs
from question_bank.numbers import number_plain, number_text, rounded
from question_bank.question import Part
from question_bank.units import parse_unit
from question_bank.variant import LETTERS

_OTHER_UNITS = {
    "MPa": ("N/mm2", "N/mm²", "Mpa"),
    "GPa": ("MPa",),
    "kN": ("N", "KN"),
    "kN*m": ("kNm", "kN-m", "Nm"),
    "mm": ("cm", "m"),
    "m": ("mm",),
    "mm^4": ("mm4", "cm4"),
    "deg": ("degrees", "rad"),
}
_SENSES = (
    *("increase", "decrease", "tensile", "compressive", "sagging", "hogging"),
    *("upward", "downward", "clockwise", "anticlockwise"),
)


def _digits(value: float, tolerance: float, random: Random) -> str:
    """Three or four figures, or more where the tolerance needs them."""
    figures = random.choice((3, 4, 4))
    while figures < 10 and abs(rounded(value, figures) - value) > tolerance / 2:
        figures += 1
    if random.random() < 0.2:
        return number_text(value, figures).replace("\u00a0", " ")
    return number_plain(rounded(value, figures))


def _sense(part: Part, value: float) -> str:
    """A word that stands for this value's sign, if the part declares any."""
    signs = {} if part.sign == "magnitude" else sense_signs(part.positive, part.negative)
    return next((word for word in _SENSES if signs.get(word, 0) * value > 0), "")


def typed_number(value: float, item: PaperItem, random: Random) -> str:
    part, key = item.part, float(item.draw.key)
    if part.whole:
        return f"{value + 0.0:.0f}"
    # An answer a thousand times too large still has only three or four figures.
    tolerance = item.draw.tolerance * (abs(value / key) if key else 1)
    sense = _sense(part, value) if random.random() < 0.5 else ""
    if sense:
        value = abs(value)
        initial = f"({sense[0].upper()})"
        sense = random.choice((sense, initial)) if sense.startswith(("tens", "comp")) else sense
    style, unit, factor = random.random(), "", 1.0
    if style < 0.2 and part.unit.text in _OTHER_UNITS:
        unit = random.choice(_OTHER_UNITS[part.unit.text])
        factor = part.unit.factor_to(parse_unit(unit)) or 1.0
    elif style < 0.6 or sense:
        unit = str(part.unit)
    digits = _digits(value * factor, tolerance * factor, random)
    lead = random.choice(("≈ ", f"{part.answer} = ")) if random.random() < 0.06 else ""
    return lead + " ".join(filter(None, (digits, unit, sense))).replace(" °", "°")


def typed_letters(positions: Sequence[int], random: Random) -> str:
    letters = [LETTERS[position] for position in sorted(positions)]
    if len(letters) > 1:
        return random.choice((", ", ",", " and ", " ")).join(letters)
    letter = letters[0]
    return random.choice((letter, letter, letter.lower(), f"({letter.lower()})", f"{letter}."))


def typed_matching(positions: Sequence[int], random: Random) -> str:
    pattern = random.choice(("{0}{1}", "{0}-{1}", "{1}"))
    return ", ".join(pattern.format(n, LETTERS[at]) for n, at in enumerate(positions, 1))


def typed_formula(key: str, is_right: bool, random: Random) -> str:
    text = key if is_right else random.choice((f"2*({key})", f"({key})/2", f"({key})/4"))
    return text if random.random() < 0.5 else text.replace("**", "^").replace("*", " ")
