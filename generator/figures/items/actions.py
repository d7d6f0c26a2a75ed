"""Items that act on the body: loads, supports and springs."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from generator.figures import primitives as p
from generator.figures.geometry import bearing
from generator.figures.items.coordinates import (
    LONGEST,
    Degrees,
    PageOffset,
    PageSize,
    Space,
    Way,
    Where,
)
from generator.figures.items.outlines import Span
from generator.figures.labels import LabelChoice, LabelText, label_or
from question_bank.fields import AnyQuantity, Flag, Spec, Worded

Height = Annotated[float, Field(ge=0, le=LONGEST)]


class Valued(Spec):
    """With a `value`, an arrow is labelled with its size, reversed if negative and absent if 0."""

    value: AnyQuantity | None = None
    label: LabelChoice = None

    @property
    def text(self) -> str:
        return label_or(self.label, abs(self.value) if self.value else "")

    @property
    def is_absent(self) -> bool:
        return self.value is not None and self.value.value == 0

    @property
    def is_reversed(self) -> bool:
        return self.value is not None and self.value.value < 0


class ArrowItem(Valued):
    type: Literal["arrow"]
    start: Where | None = Field(None, alias="from")
    end: Where | None = Field(None, alias="to")
    angle: Way | None = None
    length: PageSize = 10.0
    gap: PageOffset = 0.0
    double: Flag = False
    stroke: Worded[p.Stroke] = "thick"

    @model_validator(mode="after")
    def _is_determined(self) -> Self:
        if (self.start, self.end, self.angle).count(None) != 1:
            raise ValueError("give an arrow two of 'from', 'to' and 'angle'.")
        if self.angle is None and self.model_fields_set & {"length", "gap", "double"}:
            raise ValueError("'length', 'gap' and 'double' need an arrow with an 'angle'.")
        return self

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        if self.is_absent:
            return
        points = space.points(tuple(filter(None, (self.start, self.end))))
        if self.angle is None:
            yield p.Line(points, self.stroke, heads="start" if self.is_reversed else "end")
            yield p.Label(points[1], self.text, bearing(points[0][:2], points[1][:2]))
            return
        # A reversed arrow stays on its side of the point, outside the body.
        yield p.Arrow(
            points[0],
            space.angle(self.angle, points[0]) + 180 * self.is_reversed,
            self.text,
            length=self.length,
            from_point=(self.start is not None) != self.is_reversed,
            double=self.double,
            gap=self.gap,
            stroke=self.stroke,
        )


class CoupleItem(Valued):
    type: Literal["couple"]
    at: Where
    clockwise: Flag = True
    radius: PageSize = 4.5
    facing: Degrees = 90.0

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        if not self.is_absent:
            clockwise = self.clockwise != self.is_reversed
            yield p.Couple(
                space.point(self.at), clockwise, self.text, radius=self.radius, facing=self.facing
            )


class LoadItem(Span):
    type: Literal["load"]
    label: LabelText = ""
    heights: tuple[Height, Height] = (6.0, 6.0)
    angle: Way = -90.0
    outward: Flag = False
    end_labels: tuple[LabelText, LabelText] = ("", "")

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        start, end = self.ends(space)
        yield p.DistributedLoad(
            start,
            end,
            self.label,
            heights=self.heights,
            angle=space.angle(self.angle, start),
            from_line=self.outward,
            end_labels=self.end_labels,
        )


class SupportItem(Spec):
    type: Literal["support"]
    at: Where
    kind: Worded[p.SupportKind]
    angle: Way | None = None
    label: LabelText = ""
    size: PageSize | None = None

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        at = space.point(self.at)
        usual = 180.0 if self.kind == "fixed" else -90.0
        angle = usual if self.angle is None else space.angle(self.angle, at)
        yield p.Support(at, self.kind, angle, self.label, size=self.size)


class GroundItem(Span):
    type: Literal["ground"]

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        yield p.Ground(*self.ends(space))


class SpringItem(Span):
    type: Literal["spring"]
    label: LabelText = ""
    coils: Annotated[int, Field(ge=1, le=100)] | None = None
    width: PageSize = 3.0

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        yield p.Spring(*self.ends(space), self.label, coils=self.coils, width=self.width)
