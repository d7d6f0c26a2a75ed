"""Items that draw the body itself: lines, plane shapes, bars and blocks."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from generator.figures import primitives as p
from generator.figures.geometry import arc_points, bearing, step
from generator.figures.items.coordinates import Degrees, PageSize, Radius, Space, Where
from generator.figures.labels import LabelChoice, LabelText, label_or
from question_bank.fields import MAX_ITEMS, AnyQuantity, Flag, Spec, Worded

Points = Annotated[tuple[Where, ...], Field(min_length=2, max_length=MAX_ITEMS)]
Ring = Annotated[tuple[Where, ...], Field(min_length=3, max_length=MAX_ITEMS)]


class Span(Spec):
    start: Where = Field(alias="from")
    end: Where = Field(alias="to")

    def ends(self, space: Space) -> tuple[p.Point, p.Point]:
        return space.point(self.start), space.point(self.end)


class Shaded(Spec):
    fill: Worded[p.Fill] = "none"
    stroke: Worded[p.Stroke] = "solid"


class LineItem(Spec):
    type: Literal["line"]
    points: Points | None = None
    start: Where | None = Field(None, alias="from")
    end: Where | None = Field(None, alias="to")
    stroke: Worded[p.Stroke] = "solid"
    heads: Worded[p.Ends] = "none"
    label: LabelText = ""
    side: Worded[p.Side] | None = None

    @model_validator(mode="after")
    def _has_one_route(self) -> Self:
        if bool(self.start) != bool(self.end) or bool(self.start) == bool(self.points):
            raise ValueError("give a line either 'from' and 'to', or 'points'.")
        return self

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        points = space.points(self.points or tuple(filter(None, (self.start, self.end))))
        yield p.Line(points, self.stroke, heads=self.heads, label=self.label, side=self.side)


class PolygonItem(Shaded):
    type: Literal["polygon"]
    points: Ring
    holes: Annotated[tuple[Ring, ...], Field(max_length=20)] = ()

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        holes = [space.points(hole) for hole in self.holes]
        yield p.Polygon(space.points(self.points), self.fill, self.stroke, holes=holes)


class RectangleItem(Span, Shaded):
    type: Literal["rectangle"]
    label: LabelText = ""

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        a, c = self.ends(space)
        corners = [a, p.Point(c.x, a.y, c.dx, a.dy), c, p.Point(a.x, c.y, a.dx, c.dy)]
        yield p.Polygon(corners, self.fill, self.stroke)
        yield p.Label(
            p.Point(*((u + v) / 2 for u, v in zip(a, c, strict=True))), self.label, "centre"
        )


class BarItem(Span):
    """A member `width` millimetres wide on the page."""

    type: Literal["bar"]
    width: PageSize = 2.0
    fill: Worded[p.Fill] = "grey"
    label: LabelText = ""
    side: Worded[p.Side] | None = None

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        start, end = self.ends(space)
        heading = bearing(start[:2], end[:2])
        corners = [
            p.Point(at.x, at.y, *step((at.dx, at.dy), heading, 0, side * self.width / 2))
            for at, side in ((start, 1), (end, 1), (end, -1), (start, -1))
        ]
        yield p.Polygon(corners, self.fill)
        if self.label:
            normal = (
                heading + 90 - p.SIDE_ANGLES[self.side or "above"] + (0 if self.side else 10)
            ) % 360
            edge = corners[2:] if 90 < normal < 270 else corners[:2]
            yield p.Line(edge, "none", label=self.label, side=self.side)


class BlockItem(Span):
    """A cuboid between opposite corners, with its top, right and front faces in view."""

    type: Literal["block"]

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        corners = ([c.si for c in space.coordinates(end)] + [0.0] for end in (self.start, self.end))
        ranges = [sorted(pair) for pair in zip(*corners, strict=False)]
        faces: tuple[tuple[p.Fill, str], ...] = (
            ("white", "010 110 111 011"),
            ("grey", "100 110 111 101"),
            ("light", "001 101 111 011"),
        )
        for fill, face in faces:
            points = [
                space.flat(tuple(ranges[axis][int(end)] for axis, end in enumerate(corner)))
                for corner in face.split()
            ]
            yield p.Polygon(points, fill)


class CircleItem(Shaded):
    type: Literal["circle"]
    at: Where
    radius: Radius
    radius_y: Radius | None = None
    inner_radius: Radius | None = None

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        yield p.Circle(
            space.point(self.at),
            space.size(self.radius),
            self.fill,
            self.stroke,
            radius_y=space.size(self.radius_y, 1) if self.radius_y else None,
            inner_radius=space.size(self.inner_radius) if self.inner_radius else None,
        )


class Sweep(Spec):
    at: Where
    start: Degrees = Field(alias="from")
    end: Degrees = Field(alias="to")


class ArcItem(Sweep):
    type: Literal["arc"]
    radius: Radius
    radius_y: Radius | None = None
    stroke: Worded[p.Stroke] = "solid"
    heads: Worded[p.Ends] = "none"
    label: LabelText = ""

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        yield p.Arc(
            space.point(self.at),
            space.size(self.radius),
            self.start,
            self.end,
            self.stroke,
            radius_y=space.size(self.radius_y, 1) if self.radius_y else None,
            heads=self.heads,
            label=self.label,
        )


class SectorItem(Sweep, Shaded):
    """A slice of a disc, or of a ring."""

    type: Literal["sector"]
    radius: AnyQuantity
    inner_radius: AnyQuantity | None = None

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        centre = space.point(self.at)
        outline = arc_points(centre[:2], space.value(self.radius), self.start, self.end, pitch=3)
        if self.inner_radius:
            outline += arc_points(
                centre[:2], space.value(self.inner_radius), self.end, self.start, pitch=3
            )
        else:
            outline += (centre[:2],)
        yield p.Polygon([centre._replace(x=x, y=y) for x, y in outline], self.fill, self.stroke)


class DotItem(Spec):
    """A named point is labelled with its name unless told otherwise."""

    type: Literal["dot"]
    at: Where
    label: LabelChoice = None
    side: Worded[p.Side] | None = None
    hollow: Flag = False

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        name = self.at.base if isinstance(self.at.base, str) and not self.at.distance else ""
        yield p.Dot(
            space.point(self.at), label_or(self.label, name), side=self.side, hollow=self.hollow
        )
