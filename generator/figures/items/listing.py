"""A list of items of any type, and the primitives that it stands for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from generator.figures.geometry import Box, bearing, between, step
from generator.figures.items import actions, notes, outlines, plots
from generator.figures.items.coordinates import Space
from generator.figures.marks import facing
from generator.figures.panel import model_bounds
from generator.figures.primitives import Dimension, Primitive
from question_bank.errors import located

_OFF_CENTRE = 0.1

Item = Annotated[
    outlines.LineItem
    | outlines.PolygonItem
    | outlines.RectangleItem
    | outlines.BarItem
    | outlines.BlockItem
    | outlines.CircleItem
    | outlines.ArcItem
    | outlines.SectorItem
    | outlines.DotItem
    | actions.ArrowItem
    | actions.CoupleItem
    | actions.LoadItem
    | actions.SupportItem
    | actions.GroundItem
    | actions.SpringItem
    | notes.DimensionItem
    | notes.RadialItem
    | notes.AngleItem
    | notes.LabelItem
    | plots.CurveItem
    | plots.AxesItem
    | plots.DirectionsItem,
    Field(discriminator="type"),
]


def _outward(item: Primitive, whole: Box) -> Primitive:
    """A dimension with no side goes on the side away from the middle of the figure."""
    if not isinstance(item, Dimension) or item.side:
        return item
    start, end = (item.start[0], item.start[1]), (item.end[0], item.end[1])
    x, y = between(start, end)
    right = (x - whole.centre[0]) / (whole.width or 1)
    up = (y - whole.centre[1]) / (whole.height or 1)
    if item.direction == "horizontal":
        return replace(item, side="above" if up > _OFF_CENTRE else "below")
    if item.direction == "vertical":
        return replace(item, side="left" if right < -_OFF_CENTRE else "right")
    normal = facing(bearing(start, end), 90)
    is_under = step((0, 0), -normal, x - whole.centre[0], y - whole.centre[1])[0] < (
        -_OFF_CENTRE * min(whole.width, whole.height)
    )
    return replace(item, side="below") if is_under else item


def primitives_of(
    items: Sequence[Item], space: Space, beneath: Sequence[Primitive] = ()
) -> list[Primitive]:
    """The items drawn over `beneath`. Axes come last, once the extent of the rest is known."""
    drawn = list(beneath)
    for item in sorted(items, key=lambda item: isinstance(item, plots.AxesItem)):
        with located(place=f"the {item.type}"):
            if isinstance(item, plots.AxesItem):
                drawn.append(item.covering(space, model_bounds(drawn)))
            else:
                drawn += item.primitives(space)
    whole = model_bounds(drawn)
    return [*beneath, *(_outward(item, whole) for item in drawn[len(beneath) :])]
