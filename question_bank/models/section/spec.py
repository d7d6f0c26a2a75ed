"""The keys of a section, in a model file or a question. x runs to the right and y up."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from question_bank.errors import InputError, located
from question_bank.fields import Flag, Items, Spec, Text, Worded, measured_in
from question_bank.solver.section import named
from question_bank.solver.section.named import Corner, Direction, Parts
from question_bank.solver.section.shapes import (
    Circle,
    Part,
    Point,
    Polygon,
    Rectangle,
    require_sizes,
)
from question_bank.units import Quantity, Unit

Size = Annotated[Quantity, measured_in("mm")]


class _Placed(Spec):
    """(x, y) is the lower left of the bounding box, or the centre of a circle."""

    x: Size | None = None
    y: Size | None = None

    @property
    def at(self) -> Point:
        return self.x.si if self.x else 0.0, self.y.si if self.y else 0.0


class _Boxed(_Placed):
    width: Size
    height: Size

    @property
    def unit(self) -> Unit:
        return self.height.unit


class _Round(_Placed):
    diameter: Size

    @property
    def unit(self) -> Unit:
        return self.diameter.unit


class _Single(Spec):
    """A shape of one part, which may be a hole, and may have a `name` for the working."""

    hole: Flag = False
    name: Text = ""


class RectangleSpec(_Boxed, _Single):
    type: Literal["rectangle"]

    def parts(self) -> Parts:
        return (Part(Rectangle(*self.at, self.width.si, self.height.si), self.hole, self.name),)


class CircleSpec(_Round, _Single):
    type: Literal["circle"]

    def parts(self) -> Parts:
        return (Part(Circle(*self.at, self.diameter.si), self.hole, self.name),)


class PolygonSpec(_Single):
    type: Literal["polygon"]
    points: Items[Annotated[tuple[Size, ...], Field(min_length=2, max_length=2)]]

    @property
    def unit(self) -> Unit:
        sizes = (size for point in self.points for size in point)
        return max(sizes, key=lambda size: abs(size.si)).unit

    def parts(self) -> Parts:
        return (Part(Polygon(tuple((x.si, y.si) for x, y in self.points)), self.hole, self.name),)


class TriangleSpec(_Boxed, _Single):
    type: Literal["triangle"]
    apex: Size | None = None
    pointing: Worded[Literal["up", "down"]] = "up"

    def parts(self) -> Parts:
        width, inverted = self.width.si, self.pointing == "down"
        apex = self.apex.si if self.apex else width / 2
        shape = named.triangle(self.at, width, self.height.si, apex, inverted=inverted)
        return (Part(shape, self.hole, self.name),)


class _Flanged(_Boxed):
    flange_thickness: Size
    web_thickness: Size

    @property
    def sizes(self) -> tuple[float, float, float, float]:
        return self.width.si, self.height.si, self.flange_thickness.si, self.web_thickness.si


class ISpec(_Flanged):
    type: Literal["I"]
    bottom_width: Size | None = None
    bottom_thickness: Size | None = None

    def parts(self) -> Parts:
        width, height, flange, web = self.sizes
        bottom_width = self.bottom_width or self.width
        bottom = bottom_width.si, (self.bottom_thickness or self.flange_thickness).si
        return named.i_section(self.at, height, web, (width, flange), bottom)


class TSpec(_Flanged):
    type: Literal["T"]
    flange: Worded[Literal["top", "bottom"]] = "top"

    def parts(self) -> Parts:
        return named.t_section(self.at, *self.sizes, inverted=self.flange == "bottom")


class ChannelSpec(_Flanged):
    type: Literal["channel"]
    opening: Worded[Direction] = "right"

    def parts(self) -> Parts:
        return named.channel(self.at, *self.sizes, self.opening)


class LSpec(_Boxed):
    type: Literal["L"]
    thickness: Size
    horizontal_thickness: Size | None = None
    corner: Worded[Corner] = "bottom left"

    def parts(self) -> Parts:
        legs = self.thickness.si, (self.horizontal_thickness or self.thickness).si
        return named.l_section(self.at, self.width.si, self.height.si, *legs, self.corner)


class BoxSpec(_Boxed):
    type: Literal["box"]
    thickness: Size
    side_thickness: Size | None = None

    def parts(self) -> Parts:
        walls = self.thickness.si, (self.side_thickness or self.thickness).si
        return named.box(self.at, self.width.si, self.height.si, *walls)


class TubeSpec(_Round):
    type: Literal["tube"]
    bore: Size | None = None
    thickness: Size | None = None

    def parts(self) -> Parts:
        diameter = self.diameter.si
        if self.bore and not self.thickness:
            return named.tube(self.at, diameter, self.bore.si)
        if self.bore or not self.thickness:
            raise InputError("a tube needs either 'bore' or 'thickness'. Give just one.")
        require_sizes(diameter=diameter, thickness=self.thickness.si)
        if 2 * self.thickness.si >= diameter:
            raise InputError("twice the thickness must be less than the diameter.")
        return named.tube(self.at, diameter, diameter - 2 * self.thickness.si)


ShapeSpec = Annotated[
    RectangleSpec
    | CircleSpec
    | PolygonSpec
    | TriangleSpec
    | ISpec
    | TSpec
    | LSpec
    | ChannelSpec
    | BoxSpec
    | TubeSpec,
    Field(discriminator="type"),
]


class SectionSpec(Spec):
    """`probe` lists levels y at which to report Q and the width."""

    shapes: Items[ShapeSpec]
    probe: Items[Size] = ()

    def parts(self) -> Parts:
        parts: list[Part] = []
        for source, shape in enumerate(self.shapes):
            with located(place=f"shapes {source + 1}"):
                parts += (replace(part, source=source) for part in shape.parts())
        return tuple(parts)
