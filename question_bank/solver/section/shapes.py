"""The three outlines that sections are made of, each with its own closed-form properties."""

import math
from dataclasses import dataclass
from itertools import combinations

from question_bank.errors import InputError
from question_bank.solver.section.edges import Arc, Edge, Straight

Point = tuple[float, float]

TOLERANCE = 1e-9
"""Lengths closer than this share of a section's size are the same length."""
SMALLEST, LARGEST = 1e-9, 1e6


@dataclass(frozen=True, slots=True)
class Moments:
    """An area, its centroid (x, y), and its second moments about that centroid."""

    area: float
    x: float
    y: float
    ixx: float
    iyy: float
    ixy: float = 0.0


def require_sizes(**sizes: float) -> None:
    for name, size in sizes.items():
        if size <= 0:
            raise InputError(f"the {name.replace('_', ' ')} must be greater than zero.")
        if not SMALLEST <= size <= LARGEST:
            raise InputError(
                f"the {name.replace('_', ' ')} must lie between 1 nm and 1000 km. Check its unit."
            )


def _require_near(size: float, *coordinates: float) -> None:
    # Further out, rounding in the coordinates would pass for gaps and overlaps.
    if not all(abs(coordinate) <= 1e6 * size for coordinate in coordinates):
        raise InputError("it lies over a million times its size from the origin. Move it closer.")


@dataclass(frozen=True, slots=True)
class Rectangle:
    """(x, y) is the lower left corner."""

    x: float
    y: float
    width: float
    height: float

    @property
    def points(self) -> tuple[Point, ...]:
        right, top = self.x + self.width, self.y + self.height
        return (self.x, self.y), (right, self.y), (right, top), (self.x, top)

    def check(self) -> None:
        require_sizes(width=self.width, height=self.height)
        _require_near(max(self.width, self.height), self.x, self.y)

    def moments(self) -> Moments:
        b, d = self.width, self.height
        return Moments(b * d, self.x + b / 2, self.y + d / 2, b * d**3 / 12, d * b**3 / 12)

    def edges(self) -> tuple[Edge, ...]:
        top = self.y + self.height
        return Straight(self.x, self.y, top), Straight(self.x + self.width, self.y, top)


@dataclass(frozen=True, slots=True)
class Circle:
    """(x, y) is the centre."""

    x: float
    y: float
    diameter: float

    @property
    def points(self) -> tuple[Point, ...]:
        """The four points furthest right, up, left and down."""
        x, y, radius = self.x, self.y, self.diameter / 2
        return (x + radius, y), (x, y + radius), (x - radius, y), (x, y - radius)

    def check(self) -> None:
        require_sizes(diameter=self.diameter)
        _require_near(self.diameter, self.x, self.y)

    def moments(self) -> Moments:
        inertia = math.pi * self.diameter**4 / 64
        return Moments(math.pi * self.diameter**2 / 4, self.x, self.y, inertia, inertia)

    def edges(self) -> tuple[Edge, ...]:
        return tuple(Arc(self.x, self.y, self.diameter / 2, side) for side in (-1, 1))


def _offset(point: Point, start: Point, end: Point) -> float:
    """How far `point` lies to the left of the line from `start` to `end`."""
    across, up = end[0] - start[0], end[1] - start[1]
    return (across * (point[1] - start[1]) - up * (point[0] - start[0])) / math.hypot(across, up)


def _sides_meet(first: tuple[Point, Point], second: tuple[Point, Point], tolerance: float) -> bool:
    for one, other in ((first, second), (second, first)):
        for axis in (0, 1):
            if min(one[0][axis], one[1][axis]) > max(other[0][axis], other[1][axis]) + tolerance:
                return False
        offsets = [_offset(point, *other) for point in one]
        if min(offsets) > tolerance or max(offsets) < -tolerance:
            return False
    return True


@dataclass(frozen=True, slots=True)
class Polygon:
    """Corners in order, either way round. A corner repeated at once (or at the end) is ignored."""

    points: tuple[Point, ...]

    @property
    def _size(self) -> float:
        return max((max(axis) - min(axis) for axis in zip(*self.points, strict=True)), default=0.0)

    def sides(self) -> list[tuple[Point, Point]]:
        tolerance = TOLERANCE * self._size
        pairs = zip(self.points, self.points[1:] + self.points[:1], strict=True)
        return [pair for pair in pairs if math.dist(*pair) > tolerance]

    def check(self) -> None:
        sides, size = self.sides(), self._size
        if len(sides) < 3:
            raise InputError("a polygon needs at least three different points.")
        require_sizes(size=size)
        _require_near(size, *(coordinate for point in self.points for coordinate in point))
        if all(abs(_offset(point, *sides[0])) <= TOLERANCE * size for point in self.points):
            raise InputError("its points lie on one line, so it has no area. Move one of them.")
        for (first, one), (second, other) in combinations(enumerate(sides), 2):
            if 1 < second - first < len(sides) - 1 and _sides_meet(one, other, TOLERANCE * size):
                raise InputError(
                    f"its sides {first + 1} and {second + 1} cross or touch. "
                    "List the points in order round the outline."
                )

    def moments(self) -> Moments:
        # Measuring from a corner keeps a distant origin from swamping the sums.
        x, y = self.points[0]
        local = [(px - x, py - y) for px, py in self.points]
        area = sum_x = sum_y = xx = yy = xy = 0.0
        for (x0, y0), (x1, y1) in zip(local, local[1:] + local[:1], strict=True):
            cross = x0 * y1 - x1 * y0
            area += cross / 2
            sum_x += cross * (x0 + x1) / 6
            sum_y += cross * (y0 + y1) / 6
            xx += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
            yy += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
            xy += cross * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 24
        winding = math.copysign(1.0, area)
        return Moments(
            winding * area,
            x + sum_x / area,
            y + sum_y / area,
            winding * (yy - sum_y**2 / area),
            winding * (xx - sum_x**2 / area),
            winding * (xy - sum_x * sum_y / area),
        )

    def edges(self) -> tuple[Edge, ...]:
        rising = (sorted(side, key=lambda point: point[1]) for side in self.sides())
        return tuple(
            Straight(x0, y0, y1, (x1 - x0) / (y1 - y0)) for (x0, y0), (x1, y1) in rising if y1 > y0
        )


Shape = Rectangle | Circle | Polygon


@dataclass(frozen=True, slots=True)
class Part:
    """A solid or a hole. `source` counts the user's shapes from 0: an I gives three parts."""

    shape: Shape
    hole: bool = False
    name: str = ""
    source: int = 0

    @property
    def sign(self) -> int:
        return -1 if self.hole else 1
