"""The symbols and words that every stage of a section's working uses. Axis 0 is x and 1 is y."""

from question_bank.models.base import Working
from question_bank.models.section.results import extent
from question_bank.models.section.working.sheet import Sheet
from question_bank.prose import Block, Words
from question_bank.solver.section.shapes import Circle

Stages = tuple[Working, ...]
PART = (Words("Part"),)
LETTERS = "xy"
INERTIAS = ("I_{yy}", "I_{xx}")
EDGES = (("left", "right"), ("bottom", "top"))


def stage(key: str, *blocks: Block) -> Stages:
    return (Working(f"section {key}", blocks),)


def barred(axis: int) -> str:
    return rf"\bar{{{LETTERS[axis]}}}"


def datum(sheet: Sheet, axis: int) -> str:
    """Where a coordinate is measured from, in words."""
    low, high = extent(sheet.section, axis)
    sense = "up" if axis else "to the right"
    if not low or not high:
        return f"{sense} from the {EDGES[axis][1 if low else 0]} edge"
    discs = [r for r in sheet.rows if isinstance(r.piece.shape, Circle) and r.piece.sign > 0]
    if len(discs) == 1 and not discs[0].centre[axis]:
        return f"{sense} from the centre of the circle"
    return f"{sense} from the origin"
