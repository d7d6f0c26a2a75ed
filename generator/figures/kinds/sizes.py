"""Sizes of a member that may be given as values, as symbols, or both."""

from collections.abc import Iterator

from generator.figures.primitives import At, Dimension, Direction, Edge
from question_bank.errors import InputError
from question_bank.prose import embedded
from question_bank.units import Quantity


def size_label(choice: str | None, value: Quantity | None, symbol: str, prefix: str = "") -> str:
    """The author's label, or else the size of the value, or else the usual symbol."""
    if choice is not None:
        return choice
    return symbol if value is None else prefix + embedded(abs(value))


def require_positive(**sizes: Quantity | None) -> None:
    for key, size in sizes.items():
        if size is not None and not size.si > 0:
            raise InputError(f"this must be more than zero, but it is {size}.", place=key)


def measured(start: At, end: At, label: str, side: Edge) -> Iterator[Dimension]:
    """A dimension on one side of a figure, unless its label is switched off."""
    direction: Direction = "vertical" if side in ("left", "right") else "horizontal"
    if label:
        yield Dimension(start, end, label, direction, side)
