"""Items that annotate the body: dimensions, angles and labels."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

from pydantic import Field

from generator.figures import primitives as p
from generator.figures.geometry import bearing
from generator.figures.items.coordinates import Degrees, PageOffset, PageSize, Space, Way, Where
from generator.figures.items.outlines import Span
from generator.figures.labels import LabelChoice, LabelText, label_or, measured
from question_bank.fields import AnyQuantity, Flag, Spec, Worded
from question_bank.prose import embedded
from question_bank.units import NO_UNIT, Quantity, parse_unit


def _distance(pairs: Sequence[tuple[Quantity, Quantity]]) -> Quantity:
    """The distance over some axes, in the finest unit that its coordinates were written in."""
    length = math.hypot(*(second.si - first.si for first, second in pairs))
    units = [end.unit for pair in pairs if pair[0].si != pair[1].si for end in pair if end.value]
    unit = min(units, key=lambda unit: unit.factor, default=NO_UNIT)
    return measured(length, parse_unit("mm") if str(unit) == "m" and length < 0.0999 else unit)


def _slant(pairs: Sequence[tuple[Quantity, Quantity]], space: Space) -> float | None:
    """A length along x or z has its extension lines along the other of the two."""
    changes = [first.si != second.si for first, second in pairs[:3]]
    if changes not in ([True, False, False], [False, False, True]):
        return None
    return bearing((0, 0), space.flat(tuple(map(float, reversed(changes)))))


class DimensionItem(Span):
    type: Literal["dimension"]
    label: LabelChoice = None
    direction: Worded[p.Direction] | None = None
    side: Worded[p.Edge] | None = None
    offset: PageOffset | None = None

    def _direction(self, start: p.Point, end: p.Point, in_space: bool) -> p.Direction:
        across, up = abs(end.x - start.x), abs(end.y - start.y)
        if self.direction:
            return self.direction
        if min(across, up) <= 1e-9 * max(across, up):
            return "horizontal" if across >= up else "vertical"
        if self.side and not in_space:
            return "horizontal" if self.side in ("above", "below") else "vertical"
        return "aligned"

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        start, end = self.ends(space)
        first, second = space.coordinates(self.start), space.coordinates(self.end)
        in_space = max(len(first), len(second)) == 3
        direction = self._direction(start, end, in_space)
        pairs = list(zip((*first, Quantity(0)), (*second, Quantity(0)), strict=False))
        if self.direction or not in_space:
            pairs = {"horizontal": pairs[:1], "vertical": pairs[1:2]}.get(direction, pairs)
        label = label_or(self.label, _distance(pairs))
        slant = _slant(pairs, space) if in_space and direction == "aligned" else None
        yield p.Dimension(start, end, label, direction, self.side, offset=self.offset, slant=slant)


class RadialItem(Spec):
    type: Literal["radius", "diameter"]
    at: Where
    value: AnyQuantity
    label: LabelChoice = None
    angle: Degrees = 45.0
    across: Flag = True

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        is_diameter = self.type == "diameter"
        yield p.RadialDimension(
            space.point(self.at),
            space.value(self.value) / (2 if is_diameter else 1),
            label_or(self.label, ("⌀" if is_diameter else "R ") + embedded(self.value)),
            self.angle,
            diameter=is_diameter,
            across=self.across,
        )


class AngleItem(Spec):
    """Between two plain angles it is labelled with its size; otherwise it is the smaller angle."""

    type: Literal["angle"]
    at: Where
    start: Way = Field(0.0, alias="from")
    end: Way = Field(alias="to")
    label: LabelChoice = None
    radius: PageSize | None = None
    arms: Worded[p.Ends] = "none"
    heads: Worded[p.Ends] = "none"

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        at = space.point(self.at)
        start, end = space.angle(self.start, at), space.angle(self.end, at)
        usual = ""
        if not (isinstance(self.start, float) and isinstance(self.end, float)):
            end = start + math.remainder(end - start, 360)
        elif not math.isclose(abs(end - start), 90):
            usual = embedded(measured(math.radians(abs(end - start)), parse_unit("deg")))
        if not math.isclose(start, end, abs_tol=1e-6):
            label = label_or(self.label, usual)
            yield p.AngleMark(
                at, start, end, label, radius=self.radius, arms=self.arms, heads=self.heads
            )


class LabelItem(Spec):
    type: Literal["label"]
    at: Where
    text: LabelText
    side: Worded[Literal[p.Side, "centre"]] | None = None
    leader: Flag = False
    small: Flag = False

    def primitives(self, space: Space) -> Iterator[p.Primitive]:
        yield p.Label(
            space.point(self.at), self.text, self.side, leader=self.leader, small=self.small
        )
