"""A list of items of any type, and the primitives that it stands for."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from generator.figures.items import actions, notes, outlines, plots
from generator.figures.items.coordinates import Space
from generator.figures.panel import model_bounds
from generator.figures.primitives import Primitive
from question_bank.errors import located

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
    return drawn
