"""What the sign of an answer means, in words."""

import re

from question_bank.chain import Cases
from question_bank.question import Part

_OPPOSITES = (
    ("tensile", "compressive"),
    ("tension", "compression"),
    ("sagging", "hogging"),
    ("upward", "downward"),
    ("clockwise", "anticlockwise"),
    ("increase", "decrease"),
    ("extension", "shortening"),
    ("to the right", "to the left"),
)
_OPPOSITE = {**dict(_OPPOSITES), **{second: first for first, second in _OPPOSITES}}


def convention(part: Part) -> str:
    """What the paper says beside the answer box."""
    if part.sign == "magnitude":
        return "magnitude only"
    if part.positive or part.negative:
        return f"{part.positive} positive" if part.positive else f"{part.negative} negative"
    return "with its sign" if part.sign == "signed" else ""


def sense_of(cases: Cases, row: int, step: str) -> str:
    """The word for this step's sign, where a part that asks for it has declared one."""
    value = cases.values[step][row]
    for part in (part for part in cases.question.parts if part.answer == step and value):
        own, other = (part.positive, part.negative)[:: 1 if value > 0 else -1]
        word = own or _OPPOSITE.get(other or "", "")
        return word if re.fullmatch(r"[A-Za-z -]*", word) else ""
    return ""
