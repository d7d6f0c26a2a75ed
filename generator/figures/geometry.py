"""Plane geometry on plain pairs of floats. y is up, and angles are degrees anticlockwise from x."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

XY = tuple[float, float]
Strand = tuple[XY, ...]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> Strand:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def grown(self, x: float, y: float) -> "Box":
        return Box(self.left - x, self.bottom - y, self.right + x, self.top + y)

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def overlaps(self, other: "Box") -> bool:
        return (
            self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]
        )

    def nearest(self, point: XY) -> XY:
        return min(max(point[0], self[0]), self[2]), min(max(point[1], self[1]), self[3])

    def distance(self, point: XY) -> float:
        return math.dist(point, self.nearest(point))


def bounds(points: Iterable[XY]) -> Box:
    # Layout calls this more than anything else, and the loop is twice as quick as min and max.
    remaining = iter(points)
    left, bottom = right, top = next(remaining, (0.0, 0.0))
    for x, y in remaining:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < bottom:
            bottom = y
        elif y > top:
            top = y
    return Box(left, bottom, right, top)


def step(point: XY, angle: float, forward: float, left: float = 0.0) -> XY:
    """The point reached by facing `angle` and moving so far forward and so far to the left."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return point[0] + forward * cos - left * sin, point[1] + forward * sin + left * cos


def bearing(start: XY, end: XY) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def apart(first: float, second: float) -> float:
    """The angle between two directions, from 0 to 180."""
    return abs((first - second + 180) % 360 - 180)


def between(start: XY, end: XY, share: float = 0.5) -> XY:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def along(strand: Sequence[XY], share: float) -> tuple[XY, float]:
    """The point at a share of a strand's length, and the strand's bearing there."""
    remaining = share * sum(math.dist(*pair) for pair in pairwise(strand))
    for start, end in pairwise(strand):
        length = math.dist(start, end)
        if length and remaining <= length + 1e-9:
            return between(start, end, remaining / length), bearing(start, end)
        remaining -= length
    return strand[-1], 0.0


def arc_points(
    centre: XY,
    radius: float,
    start: float = 0.0,
    end: float = 360.0,
    *,
    radius_y: float | None = None,
    pitch: float = 4.0,
) -> Strand:
    """Points on an arc at most `pitch` degrees apart; clockwise if `end` is less than `start`."""
    sweep = max(-360.0, min(360.0, end - start))
    count = max(2, math.ceil(abs(sweep) / pitch))
    rise = radius if radius_y is None else radius_y
    angles = (math.radians(start + sweep * index / count) for index in range(count + 1))
    return tuple((centre[0] + radius * math.cos(a), centre[1] + rise * math.sin(a)) for a in angles)


def rectangle_points(x: float, y: float, width: float, height: float) -> Strand:
    """The corners, anticlockwise from the lower left one at (x, y)."""
    return Box(x, y, x + width, y + height).corners


def smoothed(points: Sequence[XY], pieces: int = 10) -> Strand:
    """A spline through the points. It never overshoots them in x or y, so a peak stays put."""

    def slopes(values: Sequence[float], lengths: list[float]) -> list[float]:
        chords = [
            (b - a) / length for (a, b), length in zip(pairwise(values), lengths, strict=True)
        ]
        inner = [2 * a * b / (a + b) if a * b > 0 else 0.0 for a, b in pairwise(chords)]
        return [1.5 * chords[0] - inner[0] / 2, *inner, 1.5 * chords[-1] - inner[-1] / 2]

    knots = [points[0], *(b for a, b in pairwise(points) if math.dist(a, b) > 1e-9)]
    if len(knots) < 3:
        return tuple(points)
    lengths = [math.dist(*pair) for pair in pairwise(knots)]
    axes = []
    for values in zip(*knots, strict=True):
        slope, curve = slopes(values, lengths), [values[0]]
        for index, length in enumerate(lengths):
            for t in (piece / pieces for piece in range(1, pieces + 1)):
                rise = (values[index + 1] - values[index]) * t * t * (3 - 2 * t)
                bend = length * t * (1 - t) * (slope[index] * (1 - t) - slope[index + 1] * t)
                curve.append(values[index] + rise + bend)
        axes.append(curve)
    return tuple(zip(*axes, strict=True))


def crossing(start: XY, end: XY, box: Box) -> tuple[float, float] | None:
    """The shares of a segment's length at which it enters and leaves a box, if it does."""
    enters, leaves = 0.0, 1.0
    for axis in (0, 1):
        origin, run = start[axis], end[axis] - start[axis]
        if abs(run) < 1e-12:
            if not box[axis] < origin < box[axis + 2]:
                return None
            continue
        first, second = (box[axis] - origin) / run, (box[axis + 2] - origin) / run
        if run < 0:
            first, second = second, first
        enters, leaves = max(enters, first), min(leaves, second)
        if enters >= leaves:
            return None
    return enters, leaves


def segments_cross(a: XY, b: XY, c: XY, d: XY) -> bool:
    def turn(p: XY, q: XY, r: XY) -> float:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


def outside(strand: Strand, box: Box) -> Iterator[Strand]:
    """What is left of a strand once a box is cut out of it."""
    piece = [strand[0]]
    for start, end in pairwise(strand):
        if shares := crossing(start, end, box):
            if shares[0] > 0:
                piece.append(between(start, end, shares[0]))
            if len(piece) > 1:
                yield tuple(piece)
            piece = [between(start, end, shares[1])]
        if not shares or shares[1] < 1:
            piece.append(end)
    if len(piece) > 1:
        yield tuple(piece)


def _cuts(rings: Iterable[Strand], level: float) -> list[float]:
    return sorted(
        x1 + (level - y1) * (x2 - x1) / (y2 - y1)
        for ring in rings
        for (x1, y1), (x2, y2) in pairwise((*ring, ring[0]))
        if (y1 <= level) != (y2 <= level)
    )


def encloses(rings: Iterable[Strand], point: XY) -> bool:
    """By the even-odd rule, so that a ring inside another is a hole."""
    return sum(x < point[0] for x in _cuts(rings, point[1])) % 2 == 1


def hatch_lines(rings: Sequence[Strand], angle: float, spacing: float) -> Iterator[Strand]:
    """Parallel segments that fill the rings. They line up across shapes that touch."""
    turned = [tuple(step((0, 0), -angle, x, y) for x, y in ring) for ring in rings]
    box = bounds(point for ring in turned for point in ring)
    for index in range(math.ceil(box.bottom / spacing), math.floor(box.top / spacing) + 1):
        cuts = _cuts(turned, index * spacing)
        for start, end in zip(cuts[::2], cuts[1::2], strict=True):
            if end - start > 0.05:
                yield tuple(step((0, 0), angle, x, index * spacing) for x in (start, end))


def projected(x: float, y: float, z: float, *, isometric: bool = False) -> XY:
    """A point in space on the page: x to the right, y up and z towards the reader."""
    if isometric:
        return (x - z) * math.sqrt(3) / 2, y - (x + z) / 2
    return step((x, y), 220, 0.6 * z)
