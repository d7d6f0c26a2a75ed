"""What every kind of figure has in common."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import PlainValidator

from generator.figures.items.coordinates import Space
from generator.figures.items.listing import Item
from generator.figures.layout import MAX_WIDTH
from generator.figures.primitives import Drawing
from question_bank.fields import Items, Spec, Text

SIZES = {"small": 40.0, "medium": 75.0, "large": MAX_WIDTH}
MIN_WIDTH = 25.0


def _greatest_width(written: object) -> float:
    width = SIZES.get(written) if isinstance(written, str) else written
    if isinstance(width, int | float) and MIN_WIDTH <= width <= MAX_WIDTH:
        return float(width)
    raise ValueError(
        f'give "small", "medium", "large" or a width in mm from {MIN_WIDTH:g} to {MAX_WIDTH:g}.'
    )


class FigureSpec(Spec):
    """The keys of every kind. `size` is the greatest width of the whole figure in millimetres."""

    alt: Text | None = None
    size: Annotated[float, PlainValidator(_greatest_width)] = MAX_WIDTH
    extras: Items[Item] = ()

    def extras_space(self) -> Space:
        """Where the extras are drawn. A kind that has named points adds them."""
        return Space({})


@dataclass(frozen=True)
class FigureKind:
    """`draw` takes an instance of `spec` and the solved model, or None if it needs no `models`."""

    name: str
    spec: type[FigureSpec]
    draw: Callable[[Any, Any], Drawing]
    models: tuple[str, ...] = ()
    shows_results: bool = False
