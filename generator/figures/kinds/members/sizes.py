"""Checking and dimensioning the sizes of a member."""

from collections.abc import Iterator

from generator.figures.primitives import At, Dimension, Direction, Edge
from question_bank.errors import InputError
from question_bank.units import Quantity


def require_positive(**sizes: Quantity | None) -> None:
    for key, size in sizes.items():
        if size is not None and not size.si > 0:
            raise InputError(f"this must be more than zero, but it is {size}.", place=key)


def dimensioned(start: At, end: At, label: str, side: Edge) -> Iterator[Dimension]:
    """A dimension on one side of a figure, unless its label is switched off."""
    direction: Direction = "vertical" if side in ("left", "right") else "horizontal"
    if label:
        yield Dimension(start, end, label, direction, side)
