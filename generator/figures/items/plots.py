"""Items for graphs: curves, axes and the small arrows that name the directions."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo, model_validator

from generator.figures import primitives as p
from generator.figures.geometry import Box, bearing
from generator.figures.items.coordinates import PageSize, Space, Where
from generator.figures.items.outlines import Points
from generator.figures.labels import LabelChoice, LabelText, label_or
from question_bank.fields import AnyQuantity, Flag, Items, Spec, Worded, resolving
from question_bank.numbers import number_text
from question_bank.units import Quantity

_STEPS = 120
Samples = tuple[tuple[float, ...], ...]


def _sampled(written: object, info: ValidationInfo) -> Samples:
    formulas = written if isinstance(written, list) else [written]
    if not 1 <= len(formulas) <= 3 or not all(isinstance(f, str | int | float) for f in formulas):
        raise ValueError("give a formula for y, or a list of formulas for x, y and perhaps z.")
    start, end = info.data.get("start"), info.data.get("end")
    if start is None or end is None:
        raise ValueError("a formula needs 'from' and 'to', the range of its variable.")
    if start.value and end.value and start.unit.dimension != end.unit.dimension:
        raise ValueError("'from' and 'to' measure different things. Give both the same unit.")
    unit = end.unit if end.unit.atoms else start.unit
    values = [start.si + (end.si - start.si) * index / _STEPS for index in range(_STEPS + 1)]
    samples = [Quantity(value / unit.factor, unit) for value in values]
    variable = info.data.get("variable", "x")
    columns = resolving(
        info, lambda resolver: [resolver.curve(str(each), variable, samples) for each in formulas]
    )
    return tuple(zip(*([values, *columns] if len(columns) == 1 else columns), strict=True))


class CurveItem(Spec):
    type: Literal["curve"]
    points: Points | None = None
    smooth: Flag = False
    variable: str = "x"
    start: AnyQuantity | None = Field(None, alias="from")
    end: AnyQuantity | None = Field(None, alias="to")
    # After the keys that it is sampled with.
    formula: Annotated[Samples, PlainValidator(_sampled)] = ()
    stroke: Worded[p.Stroke] = "thick"
    fill: Worded[p.Fill] = "none"
    label: LabelText = ""

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if bool(self.points) == bool(self.formula):
            raise ValueError("give a curve either 'points' or a 'formula'.")
        return self

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        points: Sequence[p.At] = (
            space.points(self.points) if self.points else [space.flat(row) for row in self.formula]
        )
        yield p.Curve(points, self.stroke, smooth=self.smooth, fill=self.fill, label=self.label)


class Tick(Spec):
    at: AnyQuantity
    label: LabelChoice = None

    def on_axis(self, space: Space, axis: int) -> tuple[float, str]:
        number = number_text(self.at.value, self.at.figures)
        return space.value(self.at, axis), label_or(self.label, number)


def _as_table(tick: object) -> object:
    return tick if isinstance(tick, dict) else {"at": tick}


Ticks = Items[Annotated[Tick, BeforeValidator(_as_table)]]


class AxesItem(Spec):
    """Axes through the origin. Without ranges they cover everything else in the panel."""

    type: Literal["axes"]
    x: tuple[AnyQuantity, AnyQuantity] | None = None
    y: tuple[AnyQuantity, AnyQuantity] | None = None
    x_label: LabelText = ""
    y_label: LabelText = ""
    x_ticks: Ticks = ()
    y_ticks: Ticks = ()

    def covering(self, space: Space, rest: Box) -> p.Axes:
        ranges, ticks = [], []
        for axis, (given, marked) in enumerate(((self.x, self.x_ticks), (self.y, self.y_ticks))):
            ticks.append([tick.on_axis(space, axis) for tick in marked])
            ends = [space.value(end, axis) for end in given] if given else rest[axis::2]
            values = [0.0, *ends, *(at for at, _ in ticks[-1])]
            low, high = min(values), max(values)
            ranges.append((low if given else 1.1 * low, high))
        return p.Axes(
            ranges[0], ranges[1], self.x_label, self.y_label, x_ticks=ticks[0], y_ticks=ticks[1]
        )


class DirectionsItem(Spec):
    """Short arrows along x and y, and along z too at a point in space."""

    type: Literal["directions"]
    at: Where
    labels: tuple[LabelText, ...] = Field(("$x$", "$y$", "$z$"), min_length=2, max_length=3)
    length: PageSize = 9.0

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        count = len(space.coordinates(self.at))
        for axis, label in enumerate(self.labels[:count]):
            angle = bearing(
                (0, 0), space.flat(tuple(float(axis == index) for index in range(count)))
            )
            yield p.Arrow(
                space.point(self.at),
                angle,
                label,
                length=self.length,
                from_point=True,
                stroke="thin",
            )
