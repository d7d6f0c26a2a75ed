"""The pieces that figures of bars and shafts share. The axis is y = 0; heights are on the page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from generator.figures.primitives import Arc, Fill, Label, Line, Mm, Point, Polygon, Primitive
from question_bank.solver.bar import Bar, Flat, Round, Section, stations_of

RING_WIDTH = 3.2
_THICKEST = 14.0
_THICKEST_IF_UNIFORM = 9.0
_FILLS: tuple[Fill, ...] = ("light", "grey", "white")


def _depths(section: Section) -> tuple[float, float]:
    match section:
        case Round(first, last, _) | Flat(first, last, _):
            return first, last
    diameter = math.sqrt(4 * section.area / math.pi)
    return diameter, diameter


@dataclass(frozen=True)
class Profile:
    """A bar's outline: its depth is exaggerated, but all its depths are in proportion."""

    bar: Bar

    @cached_property
    def stations(self) -> tuple[float, ...]:
        return stations_of(self.bar)

    @cached_property
    def steps(self) -> list[float]:
        return [0.0, *accumulate(segment.length for segment in self.bar.segments)]

    @cached_property
    def _half_per_metre(self) -> float:
        depths = {depth for segment in self.bar.segments for depth in _depths(segment.section)}
        return (_THICKEST if len(depths) > 1 else _THICKEST_IF_UNIFORM) / max(depths) / 2

    def halves(self, segment: int) -> tuple[float, float]:
        first, last = _depths(self.bar.segments[segment].section)
        return first * self._half_per_metre, last * self._half_per_metre

    def half_at(self, x: float) -> float:
        """Half the depth on the page, and at a step the greater half."""
        halves = []
        for index, segment in enumerate(self.bar.segments):
            share = (x - self.steps[index]) / segment.length
            first, last = self.halves(index)
            if -1e-6 <= share <= 1 + 1e-6:
                halves.append(first + (last - first) * share)
        return max(halves, default=self.halves(0)[0] if x < 0 else last)

    def body(self) -> Iterator[Primitive]:
        """Each material has its own shade. A bore is shown by hidden lines."""
        materials = list(dict.fromkeys(segment.modulus for segment in self.bar.segments))
        for index, segment in enumerate(self.bar.segments):
            left, right = self.steps[index : index + 2]
            first, last = self.halves(index)
            corners = ((left, first), (right, last), (right, -last), (left, -first))
            fill = _FILLS[materials.index(segment.modulus) % len(_FILLS)]
            yield Polygon([Point(x, 0, 0, rise) for x, rise in corners], fill)
            if isinstance(segment.section, Round) and segment.section.bore:
                for side in (1, -1):
                    rise = side * segment.section.bore * self._half_per_metre
                    yield Line([Point(left, 0, 0, rise), Point(right, 0, 0, rise)], "dashed")


def torque_ring(
    centre: Point, reach: float, is_positive: bool, label: str
) -> tuple[Arc, Sequence[Primitive]]:
    """An arrow round the shaft, seen a little from the right: its far half and its near half.

    Paint the shaft between the two. A positive torque comes down the near side.
    """
    sense = 1 if is_positive else -1
    width, height = Mm(RING_WIDTH), Mm(reach)
    far = Arc(centre, width, -65 * sense, 90 * sense, "solid", radius_y=height)
    near = Arc(centre, width, 90 * sense, 245 * sense, "thick", radius_y=height, heads="end")
    return far, (near, Label(centre._replace(dy=reach), label, "above"))
