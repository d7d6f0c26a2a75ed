"""Named points, forces, couples and dimensions, shared by force systems and frames.

x is to the right and y up. Angles are in degrees, anticlockwise from +x.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from pydantic import Field

from generator.figures.geometry import apart, bearing, step
from generator.figures.items.coordinates import Position, Space, Way, Where
from generator.figures.labels import LabelChoice, label_or, measured
from generator.figures.primitives import (
    AngleMark,
    Couple,
    Dimension,
    Direction,
    Edge,
    Label,
    Line,
    Point,
    Primitive,
)
from generator.figures.spec import FigureSpec
from question_bank.errors import InputError
from question_bank.fields import (
    MAX_ITEMS,
    Angle,
    AnyQuantity,
    Flag,
    Force,
    Items,
    Moment,
    Spec,
    Worded,
)
from question_bank.numbers import number_text
from question_bank.prose import embedded
from question_bank.units import Quantity

ORIGIN = Position((Quantity(0.0), Quantity(0.0)))
_AXES = {"+x": 0.0, "+y": 90.0, "-x": 180.0, "-y": 270.0}
_LETTER = re.compile(r"[A-Z]\d?'?")
_TRIANGLE_SIZE = 6.5


def moved(point: Point, angle: float, distance: float, left: float = 0.0) -> Point:
    """The point so many millimetres away on the page."""
    return Point(point.x, point.y, *step((point.dx, point.dy), angle, distance, left))


def same_place(first: Point, second: Point) -> bool:
    return math.dist(first[:2], second[:2]) < 1e-9


class Aimed(Spec):
    """Something that leaves a point: at an `angle` from an `axis`, on a `slope`, or `towards`."""

    at: Where = ORIGIN
    angle: Angle | None = None
    axis: Worded[Literal["+x", "+y", "-x", "-y"]] = "+x"
    turn: Worded[Literal["anticlockwise", "clockwise"]] = "anticlockwise"
    angle_label: LabelChoice = None
    slope: tuple[AnyQuantity, AnyQuantity] | None = None
    towards: Where | None = None
    direction: Way | None = None
    label: LabelChoice = None

    @property
    def sweep(self) -> float:
        """The signed turn from the axis."""
        degrees = round(math.degrees(self.angle.si), 9) if self.angle else 0.0
        return -degrees if self.turn == "clockwise" else degrees

    def heading(self, space: Space) -> float:
        ways = (self.angle, self.slope, self.towards, self.direction)
        if sum(way is not None for way in ways) != 1:
            raise InputError("give exactly one of 'angle', 'slope', 'towards' and 'direction'.")
        start = space.point(self.at)
        if self.direction is not None:
            return space.angle(self.direction, start)
        if self.slope:
            if not all(side.value for side in self.slope):
                raise InputError("a slope needs a run and a rise. For 0, use 'direction'.")
            return bearing((0, 0), (self.slope[0].si, self.slope[1].si))
        if self.towards:
            if same_place(start, space.point(self.towards)):
                raise InputError("'towards' is the point that it starts from. Give another.")
            return space.angle(self.towards, start)
        if abs(self.sweep) > 360:
            raise InputError("an angle must be within a full turn. Check its unit.")
        return _AXES[self.axis] + self.sweep


class ForceSpec(Aimed):
    """A negative `value` acts the other way. With `pull`, the arrow's tail is at the point."""

    value: Force | None = None
    pull: Flag | None = None

    @property
    def reversal(self) -> float:
        return 180.0 if self.value and self.value.value < 0 else 0.0

    @property
    def is_drawn(self) -> bool:
        return self.value is None or bool(self.value.value or self.label)

    @property
    def text(self) -> str:
        return label_or(self.label, abs(self.value) if self.value else "$F$")


class CoupleSpec(Spec):
    """A negative `value` acts against `sense`."""

    at: Where = ORIGIN
    value: Moment | None = None
    sense: Worded[Literal["clockwise", "anticlockwise"]] = "clockwise"
    label: LabelChoice = None


class DimensionSpec(Spec):
    start: Where = Field(alias="from")
    end: Where = Field(alias="to")
    direction: Direction | None = None
    side: Edge | None = None
    label: LabelChoice = None


class PlaneSpec(FigureSpec):
    """A point named with a capital letter is lettered in the figure."""

    points: dict[str, Where] = Field(default_factory=dict, max_length=MAX_ITEMS)
    forces: Items[ForceSpec] = ()
    couples: Items[CoupleSpec] = ()

    def extras_space(self) -> Space:
        return Space(self.points)


@dataclass(frozen=True)
class Ray:
    """Something drawn from a point along `angle`, which letters and couples keep clear of."""

    at: Point
    angle: float


def free_direction(point: Point, rays: Sequence[Ray], otherwise: float) -> float:
    """The middle of the widest gap between the rays that leave a point."""
    angles = sorted(ray.angle % 360 for ray in rays if same_place(ray.at, point))
    if not angles:
        return otherwise
    gaps = pairwise([*angles, angles[0] + 360])
    return sum(max(gaps, key=lambda gap: round(gap[1] - gap[0]))) / 2


def letters(spec: PlaneSpec, space: Space, rays: Sequence[Ray]) -> Iterator[Label]:
    for name in filter(_LETTER.fullmatch, spec.points):
        point = space.point(Position(name))
        yield Label(point, name, free_direction(point, rays, 45), gap=1.4)


def couples(spec: PlaneSpec, space: Space, rays: Sequence[Ray]) -> Iterator[Couple]:
    for couple in spec.couples:
        value, point = couple.value, space.point(couple.at)
        if value is None or value.value or couple.label:
            clockwise = (couple.sense == "clockwise") != bool(value and value.value < 0)
            label = label_or(couple.label, abs(value) if value else "$M$")
            yield Couple(point, clockwise, label, radius=6, facing=free_direction(point, rays, 90))


class DirectionMarks:
    """Angle marks and slope triangles. Marks that share a point and a sector get wider arcs."""

    def __init__(self, first_radius: float) -> None:
        self._first_radius = first_radius
        self._drawn: list[AngleMark] = []

    def of(self, aimed: Aimed, point: Point, shaft: float, length: float) -> Iterator[Primitive]:
        """`shaft` is the direction in which the line is drawn from the point."""
        if aimed.slope:
            yield from _slope_triangle(aimed.slope, moved(point, shaft, 0.6 * length), shaft)
        elif aimed.angle and (aimed.angle_label or aimed.sweep % 90):
            label = label_or(aimed.angle_label, abs(aimed.angle))
            if label:
                yield self._angle_mark(point, shaft - aimed.sweep, shaft, label)

    def _angle_mark(self, point: Point, start: float, end: float, label: str) -> AngleMark:
        sweep = abs(end - start)
        crossed = [
            mark.radius or 0
            for mark in self._drawn
            if mark.at == point
            and apart((start + end) / 2, (mark.start + mark.end) / 2)
            < (sweep + abs(mark.end - mark.start)) / 2 - 1e-6
        ]
        own = self._first_radius + (3 if sweep < 35 else 0 if sweep < 90 else -2)
        radius = max(crossed) + 8 if crossed else own
        mark = AngleMark(point, start, end, label, radius=radius, arms="start", heads="end")
        self._drawn.append(mark)
        return mark


def _slope_triangle(
    slope: tuple[Quantity, Quantity], middle: Point, shaft: float
) -> Iterator[Line]:
    first, last = (moved(middle, shaft, side * _TRIANGLE_SIZE / 2) for side in (-1, 1))
    corner = Point(middle.x, middle.y, last.dx, first.dy)
    run, rise = (
        embedded(abs(side)) if side.unit.atoms else number_text(abs(side.value)) for side in slope
    )
    yield Line([first, corner], "thin", label=run, side="below" if last.dy > first.dy else "above")
    yield Line([corner, last], "thin", label=rise, side="right" if last.dx > first.dx else "left")


def length_text(distance: float, like: Sequence[Quantity]) -> str:
    """A distance in SI, printed in the unit of the coordinates that it was found from."""
    unit = next((each.unit for each in like if each.value), like[0].unit)
    return embedded(measured(distance, unit, written_figures=7))


def dimension(spec: DimensionSpec, space: Space) -> Iterator[Dimension]:
    start, end = space.point(spec.start), space.point(spec.end)
    run, rise = abs(end.x - start.x), abs(end.y - start.y)
    direction = spec.direction or (
        "horizontal" if rise < 1e-9 else "vertical" if run < 1e-9 else "aligned"
    )
    distance = {"horizontal": run, "vertical": rise}.get(direction, math.hypot(run, rise))
    usual = length_text(distance, (*space.coordinates(spec.end), *space.coordinates(spec.start)))
    if label := label_or(spec.label, usual):
        yield Dimension(start, end, label, direction, spec.side)


def described(force: ForceSpec, heading: float) -> str:
    """A force in words. Only what the figure prints is told, never a hidden angle."""
    place = f" at {force.at.base}" if isinstance(force.at.base, str) else ""
    return f"{force.text or 'a force'}{place}, {way_words(force, heading)}"


def way_words(aimed: Aimed, heading: float) -> str:
    x, y = (round(part, 6) for part in step((0, 0), heading, 1))
    vertical = "up" if y > 0 else "down" if y else ""
    sideways = "to the right" if x > 0 else "to the left" if x else ""
    words = " and ".join(filter(None, (vertical, sideways)))
    if aimed.slope:
        run, rise = (embedded(abs(side)) for side in aimed.slope)
        return f"{words} with a rise of {rise} in a run of {run}"
    if aimed.angle and x and y and (label := label_or(aimed.angle_label, abs(aimed.angle))):
        return f"{words} at {label} to the {'horizontal' if 'x' in aimed.axis else 'vertical'}"
    return words
