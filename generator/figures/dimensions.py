"""Dimension lines, radii, diameters and angle marks on the page."""

import math
from collections.abc import Iterator, Sequence

from generator.figures.geometry import XY, bearing, between, step
from generator.figures.lettering import Lettering, typeset
from generator.figures.marks import (
    Mark,
    Request,
    Scale,
    Spot,
    beside,
    box_at,
    clear_of,
    facing,
    head,
    headed,
    page_arc,
    solid,
)
from generator.figures.primitives import SIDE_ANGLES, AngleMark, Dimension, RadialDimension
from generator.figures.scene import Path
from generator.figures.shapes import disc

_OVERSHOOT = 1.1
_SHORTEST_INSIDE = 5.0
_OUTSIDE_ARROW = 3.6
_ALIGNED_OFFSET = 6.0
_TOUCHING = 0.05


class Extension(Path):
    """A line from a measured point to its dimension line. It stops short of supports and loads."""


class Measure:
    """A dimension on the page. Its `level` is a distance from the origin along `normal`."""

    def __init__(self, dimension: Dimension, scale: Scale) -> None:
        ends = scale.page(dimension.start), scale.page(dimension.end)
        heading = {"horizontal": 0.0, "vertical": 90.0}.get(dimension.direction, bearing(*ends))
        usual = {"horizontal": 270.0, "vertical": 0.0}.get(dimension.direction, 100.0)
        self.normal = facing(heading, SIDE_ANGLES.get(dimension.side or "", usual)) % 360
        self.text = typeset(dimension.label) if dimension.label.strip() else None
        (self.low, first), (self.high, second) = sorted(map(self.local, ends))
        self.levels = first, second
        self.offset = dimension.offset
        if dimension.direction == "aligned" and dimension.offset is None:
            self.offset = _ALIGNED_OFFSET
        is_slanted = dimension.slant is not None and dimension.direction == "aligned"
        lean = (dimension.slant or 0.0) - self.normal
        self.slope = max(-2.0, min(2.0, math.tan(math.radians(lean)))) if is_slanted else 0.0

    def local(self, point: XY) -> XY:
        """A point's position along the dimension, and its level."""
        level, position = step((0, 0), -self.normal, *point)
        return position, level

    def page(self, position: float, level: float) -> XY:
        return step((0, 0), self.normal, level, position)

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def is_level(self) -> bool:
        return abs(math.cos(math.radians(self.normal))) < 0.01

    @property
    def text_size(self) -> XY:
        """How far the label extends along the dimension and across it."""
        cos, sin = map(abs, step((0, 0), self.normal, 1))
        width, height = (self.text.width, self.text.height) if self.text else (0.0, 0.0)
        return sin * width + cos * height, cos * width + sin * height

    @property
    def holds_text(self) -> bool:
        """A level line carries its label above it, and any other in a break between its heads."""
        return self.length >= self.text_size[0] + (1.2 if self.is_level else 7.0)

    @property
    def clearance(self) -> float:
        """The room that the line needs on its inner side."""
        if self.is_level:
            return 6.0 if self.normal > 180 and self.text else 3.5
        return max(4.0, self.text_size[1] / 2 + 1.6 if self.holds_text else 0.0)


def in_rows(measures: Sequence[Measure]) -> list[list[Measure]]:
    """Dimensions on one side, innermost row first. Each lies outside shorter ones it overlaps."""
    rows: list[list[Measure]] = []
    for measure in sorted(measures, key=lambda measure: round(measure.length, 3)):
        taken = [
            index
            for index, row in enumerate(rows)
            for other in row
            if min(measure.high, other.high) - max(measure.low, other.low) > _TOUCHING
        ]
        index = max(taken, default=-1) + 1
        rows += [[] for _ in range(index + 1 - len(rows))]
        rows[index].append(measure)
    return rows


def _dimension_spots(measure: Measure, line: tuple[XY, XY], text: Lettering) -> Iterator[Spot]:
    normal, middle = measure.normal, between(*line)
    if measure.holds_text:
        slack = (measure.length - measure.text_size[0]) / 2 - (0.6 if measure.is_level else 3.5)
        for share in (0, 0.4, -0.4, 0.8, -0.8):
            point = step(middle, normal, 0, share * slack)
            box = clear_of(point, 90, text, 0.55) if measure.is_level else box_at(point, text)
            yield Spot(box, cost=abs(share))
    is_short = measure.length < _SHORTEST_INSIDE
    # Past the ends of the extension lines, unless the label fits between them.
    gap = 0.9 if measure.length > measure.text_size[0] + 1 else _OVERSHOOT + 0.5
    yield Spot(clear_of(middle, normal, text, gap), cost=1.0)
    for end, angle in ((line[1], normal + 90), (line[0], normal - 90)):
        yield Spot(clear_of(end, angle, text, 0.8 + is_short * _OUTSIDE_ARROW), cost=1.6)
    yield Spot(clear_of(middle, normal + 180, text, gap), cost=2.0)
    for share in (0.25, -0.25, 0.45, -0.45):
        point = step(middle, normal, 0, share * measure.text_size[0])
        yield Spot(clear_of(point, normal, text, _OVERSHOOT + 0.5), cost=2 + 2 * abs(share))


def dimension_marks(measure: Measure, level: float, row: Sequence[Measure] = ()) -> Iterator[Mark]:
    """`row` holds the dimensions on the same line, whose heads this one must not run into."""
    ends = (measure.low, measure.high)
    slide = (level - measure.levels[0]) * measure.slope
    line = measure.page(measure.low + slide, level), measure.page(measure.high + slide, level)
    for position, start, tip in zip(ends, measure.levels, line, strict=True):
        if abs(level - start) > 1.2:
            foot = measure.page(position, start)
            heading = bearing(foot, tip)
            strand = step(foot, heading, 0.9), step(tip, heading, _OVERSHOOT)
            yield Extension((strand,), "thin", gives_way=True)
    shaft = Path((line,), "thin")
    yield shaft
    for position, tip, outward in zip(
        ends, line, (measure.normal - 90, measure.normal + 90), strict=True
    ):
        if measure.length >= _SHORTEST_INSIDE:
            yield solid(head(tip, outward))
        elif any(
            other is not measure
            and other.length < _SHORTEST_INSIDE
            and min(abs(other.low - position), abs(other.high - position)) < _TOUCHING
            for other in row
        ):
            yield disc(tip, 0.4, "black")
        else:
            yield from headed((step(tip, outward, _OUTSIDE_ARROW), tip), "thin", "end")
    if text := measure.text:
        spots = _dimension_spots(measure, line, text)
        breaks = None if measure.is_level or not measure.holds_text else shaft
        yield Request(text, between(*line), spots, measure.offset != 0, breaks, measure.normal)


def _leader_spots(edge: XY, dimension: RadialDimension, text: Lettering) -> Iterator[Spot]:
    rightward = math.cos(math.radians(dimension.angle)) > -1e-9
    for extra in (0, 3, 6, 10, 15, 21, 28):
        knee = step(edge, dimension.angle, dimension.reach + extra)
        end = step(knee, 0 if rightward else 180, 1.8)
        link = Path(((edge, knee, end),), "thin")
        yield Spot(beside(end, 0 if rightward else 180, text, 0.7), link, extra / 12)


def radial_dimension_marks(dimension: RadialDimension, scale: Scale) -> Iterator[Mark]:
    centre, angle = scale.page(dimension.centre), dimension.angle
    radius = abs(dimension.radius) * scale.x
    edge = step(centre, angle, radius)
    start = step(centre, angle, -radius) if dimension.diameter else centre
    if dimension.across and math.dist(start, edge) >= _SHORTEST_INSIDE:
        yield from headed((start, edge), "thin", "both" if dimension.diameter else "end")
    else:
        yield from headed((step(edge, angle, 3), edge), "thin", "end")
    if dimension.across and not dimension.diameter:
        yield disc(centre, 0.35, "black")
    if dimension.label.strip():
        text = typeset(dimension.label)
        yield Request(text, edge, _leader_spots(edge, dimension, text), leader_angle=angle)


def _angle_spots(mark: AngleMark, vertex: XY, radius: float, text: Lettering) -> Iterator[Spot]:
    middle, sweep = (mark.start + mark.end) / 2, mark.end - mark.start
    for further in (0.0, 1.2, 2.5, 4.0, 6.0):
        for share in (0, 0.15, -0.15, 0.3, -0.3):
            angle = middle + share * sweep
            box = clear_of(step(vertex, angle, radius), angle, text, 0.6 + further)
            yield Spot(box, cost=further * 0.7 + abs(share) * 2)
    # An angle too narrow for its label has it just outside one arm, level with the arc.
    turn = math.copysign(90, sweep)
    for arm, outward in ((mark.start, mark.start - turn), (mark.end, mark.end + turn)):
        yield Spot(clear_of(step(vertex, arm, radius), outward, text, 0.8), cost=5.0)


def angle_marks(mark: AngleMark, scale: Scale) -> Iterator[Mark]:
    vertex, sweep = scale.page(mark.at), abs(mark.end - mark.start)
    radius = mark.radius or min(11.0, max(5.0, 280 / max(sweep, 1)))
    for end, angle in (("start", mark.start), ("end", mark.end)):
        if mark.arms in (end, "both"):
            yield Path(((vertex, step(vertex, angle, radius + 3)),), "thin")
    if abs(sweep - 90) < 1e-6 and not mark.label:
        corner = step(vertex, mark.start, 2.2)
        yield Path(((corner, step(corner, mark.end, 2.2), step(vertex, mark.end, 2.2)),), "thin")
        return
    yield from headed(page_arc(vertex, (radius, radius), mark.start, mark.end), "thin", mark.heads)
    if mark.label.strip():
        text, middle = typeset(mark.label), (mark.start + mark.end) / 2
        spots = _angle_spots(mark, vertex, radius, text)
        yield Request(text, step(vertex, middle, radius), spots, False, leader_angle=middle)
