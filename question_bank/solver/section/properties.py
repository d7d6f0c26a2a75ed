"""The properties of a whole section. Second moments are centroidal, and Ixy is ∫xy dA."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from question_bank.errors import InputError
from question_bank.solver.dust import cleaned
from question_bank.solver.section.bands import Band, cut_into_bands
from question_bank.solver.section.shapes import TOLERANCE, Moments, Part, Point

MAX_CORNERS = 800
_DUST = 1e-10


def without_dust(value: float, scale: float) -> float:
    """Exactly 0 for what is only rounding error in a sum of terms the size of `scale`."""
    return cleaned(value, _DUST * abs(scale))


@dataclass(frozen=True, slots=True)
class Principal:
    """`angle` runs anticlockwise from x to the axis of `major`, above −90° and up to 90°."""

    major: float
    minor: float
    angle: float


def principal_axes(ixx: float, iyy: float, ixy: float) -> Principal:
    mean = (ixx + iyy) / 2
    half_difference = without_dust((ixx - iyy) / 2, mean)
    if ixy == 0:
        return Principal(max(ixx, iyy), min(ixx, iyy), math.pi / 2 if half_difference < 0 else 0.0)
    radius = math.hypot(half_difference, ixy)
    return Principal(mean + radius, mean - radius, math.atan2(-ixy, half_difference) / 2)


@dataclass(frozen=True, slots=True)
class Section:
    """`left`, `right`, `bottom` and `top` are the coordinates of the extreme fibres."""

    parts: tuple[Part, ...]
    bands: tuple[Band, ...]
    whole: Moments
    left: float
    right: float
    bottom: float
    top: float

    @property
    def size(self) -> float:
        return max(self.right - self.left, self.top - self.bottom)

    @property
    def tolerance(self) -> float:
        return TOLERANCE * self.size

    @property
    def principal(self) -> Principal:
        return principal_axes(self.whole.ixx, self.whole.iyy, self.whole.ixy)

    def width_above(self, y: float) -> float:
        """The total width of material just above a level."""
        return self._width(y, y + self.tolerance)

    def width_below(self, y: float) -> float:
        return self._width(y, y - self.tolerance)

    def _width(self, y: float, inside: float) -> float:
        for band in self.bands:
            if band.bottom <= inside <= band.top:
                return without_dust(band.width_at(min(max(y, band.bottom), band.top)), self.size)
        return 0.0

    def first_moment(self, low: float, high: float, axis: float) -> float:
        """Of the material between two levels, about the level `axis`: positive above it."""
        total = sum(band.first_moment(low, high, axis) for band in self.bands)
        return without_dust(total, self.whole.area * (self.top - self.bottom))

    def q(self, y: float) -> float:
        """Q: the first moment, about the centroid, of the material beyond a level."""
        low, high = (y, self.top) if y >= self.whole.y else (self.bottom, y)
        return abs(self.first_moment(low, high, self.whole.y))

    def is_symmetric(self, axis: int) -> bool:
        """Whether the parts mirror each other as x (`axis` 0) or y (1) is reversed."""
        centre, tolerance = (self.whole.x, self.whole.y)[axis], self.tolerance

        def mirrored(x: float, y: float) -> Point:
            return (x, 2 * centre - y) if axis else (2 * centre - x, y)

        def mirror(one: Part, other: Part) -> bool:
            if one.hole != other.hole or type(one.shape) is not type(other.shape):
                return False
            targets = other.shape.points
            images = (mirrored(*point) for point in one.shape.points)
            return all(any(math.dist(a, b) <= tolerance for b in targets) for a in images)

        # Mirrored corners could still be joined up differently, which would show in these.
        low, high = (self.bottom, self.top) if axis else (self.left, self.right)
        if self.whole.ixy or abs((low + high) / 2 - centre) > tolerance:
            return False
        return all(any(mirror(one, other) for other in self.parts) for one in self.parts)


def _combined(parts: Sequence[Part], own: Sequence[Moments], size: float) -> Moments:
    signed = [(part.sign, moments) for part, moments in zip(parts, own, strict=True)]
    area = sum(sign * m.area for sign, m in signed)
    x = sum(sign * m.area * m.x for sign, m in signed) / area
    y = sum(sign * m.area * m.y for sign, m in signed) / area
    ixx = sum(sign * (m.ixx + m.area * (m.y - y) ** 2) for sign, m in signed)
    iyy = sum(sign * (m.iyy + m.area * (m.x - x) ** 2) for sign, m in signed)
    ixy = sum(sign * (m.ixy + m.area * (m.x - x) * (m.y - y)) for sign, m in signed)
    x, y, ixy = without_dust(x, size), without_dust(y, size), without_dust(ixy, ixx + iyy)
    return Moments(area, x, y, ixx, iyy, ixy)


def solve_section(parts: Sequence[Part]) -> Section:
    """InputError if a size is not positive, parts overlap, or a hole strays outside the solids."""
    if not parts:
        raise InputError("a section needs at least one shape. Add one to 'shapes'.")
    points = [point for part in parts for point in part.shape.points]
    if len(points) > MAX_CORNERS:
        raise InputError(f"a section may have at most {MAX_CORNERS} corners. Simplify it.")
    for part in parts:
        try:
            part.shape.check()
        except InputError as error:
            raise InputError(error.problem, place=f"shapes {part.source + 1}") from None
    size = max(max(axis) - min(axis) for axis in zip(*points, strict=True))
    bands = cut_into_bands(parts, TOLERANCE * size)
    if not bands:
        raise InputError("nothing is left of the section. Make the holes smaller.")
    own = tuple(part.shape.moments() for part in parts)
    ends = [(band.spans, y) for band in bands for y in (band.bottom, band.top)]
    left = min(spans[0].left.x_at(y) for spans, y in ends)
    right = max(spans[-1].right.x_at(y) for spans, y in ends)
    extremes = (
        without_dust(value, size) for value in (left, right, bands[0].bottom, bands[-1].top)
    )
    return Section(tuple(parts), bands, _combined(parts, own, size), *extremes)
