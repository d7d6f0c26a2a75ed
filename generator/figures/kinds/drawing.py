"""A one-off figure, described in the question file as a list of items."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, Self

from pydantic import Field, model_validator

from generator.figures.items.coordinates import PageSize, Space, Where
from generator.figures.items.listing import Item, primitives_of
from generator.figures.labels import LabelText
from generator.figures.primitives import Column, Drawing, Panel, Part, Row
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError, counted, located
from question_bank.fields import MAX_ITEMS, AnyQuantity, Flag, Items, Spec, Worded

MAX_PANELS = 12
_USUAL_SIZE = (80.0, 45.0)
_GRAPH_SIZE = (65.0, 38.0)
_STACKED_GRAPH_HEIGHT = 22.0
_SIDE_GRAPH_WIDTH = 28.0
_NOUNS = {"load": "distributed load", "dot": "point", "ground": "fixed surface"}
_NOTES = ("dimension", "radius", "diameter", "angle", "label", "axes", "directions")


class PanelSpec(Spec):
    items: Items[Item] = ()
    title: LabelText = ""
    width: PageSize | None = None
    height: PageSize | None = None
    stretch: Flag | None = None


class DrawingSpec(FigureSpec, PanelSpec):
    points: dict[str, Where] = Field(default_factory=dict, max_length=MAX_ITEMS)
    view: Worded[Literal["oblique", "isometric"]] = "oblique"
    panels: Items[PanelSpec] = ()
    arrange: Worded[Literal["row", "column"]] = "row"
    shared: Flag = True
    guides: Items[AnyQuantity] = ()

    @model_validator(mode="after")
    def _has_items_or_panels(self) -> Self:
        if len(self.model_fields_set & {"items", "panels"}) != 1:
            raise ValueError("give a drawing either 'items' or 'panels'.")
        if len(self.panels) > MAX_PANELS:
            raise ValueError(f"give at most {MAX_PANELS} panels.")
        if self.panels and (misplaced := self.model_fields_set & {"title", "stretch"}):
            raise ValueError(f"move '{min(misplaced)}' into one of the panels.")
        return self

    def extras_space(self) -> Space:
        with located(place="points"):
            return Space(self.points, isometric=self.view == "isometric")


def _panel(part: PanelSpec, spec: DrawingSpec) -> Panel:
    if not part.items:
        raise InputError("there is nothing to draw. Add items, or loosen their `when`.")
    space = spec.extras_space()
    primitives = primitives_of(part.items, space)
    stretch = part.stretch
    if stretch is None:
        has_unlike_axes = len(space.axis_dimensions) > 1
        stretch = {"axes", "curve"} <= {item.type for item in part.items}
        if has_unlike_axes and not any(item.type in ("axes", "curve") for item in part.items):
            raise InputError(
                "x and y are in different kinds of unit. Give both a unit of length, "
                "or add stretch = true to scale them apart."
            )
        stretch = stretch or has_unlike_axes
    width, height = _GRAPH_SIZE if stretch else _USUAL_SIZE
    if stretch and spec.panels and spec.arrange == "column":
        width, height = _USUAL_SIZE[0], _STACKED_GRAPH_HEIGHT
    elif stretch and spec.panels:
        width, height = _SIDE_GRAPH_WIDTH, _USUAL_SIZE[1]
    width, height = part.width or spec.width or width, part.height or spec.height or height
    return Panel(primitives, width, height, stretch=stretch, title=part.title)


def _summary(parts: Sequence[PanelSpec]) -> str:
    items = (item for part in parts for item in part.items if item.type not in _NOTES)
    nouns = Counter(
        f"{item.kind} support" if item.type == "support" else _NOUNS.get(item.type, item.type)
        for item in items
    )
    listed = ", ".join(counted(count, noun) for noun, count in nouns.items())
    return f"A drawing of {listed}." if listed else "A drawing."


def draw_drawing(spec: DrawingSpec, _structure: object) -> Drawing:
    parts = spec.panels or (spec,)
    panels = [_panel(part, spec) for part in parts]
    group = Row if spec.arrange == "row" else Column
    guides = [guide.si for guide in spec.guides]
    content: Part = group(panels, shared=spec.shared, guides=guides) if spec.panels else panels[0]
    return Drawing(content, _summary(parts), lists_labels=True)


KINDS = (FigureKind("drawing", DrawingSpec, draw_drawing),)
