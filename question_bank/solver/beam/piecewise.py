"""Piecewise polynomials: values either side of a jump, extremes and changes of sign."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from question_bank.solver.dust import cleaned

Polynomial = tuple[float, ...]
"""Coefficients, the constant first."""

SAME_PLACE = 1e-9
"""Positions closer than this fraction of the length are one position."""


def evaluate(polynomial: Polynomial, t: float) -> float:
    total = 0.0
    for coefficient in reversed(polynomial):
        total = total * t + coefficient
    return total


def derivative(polynomial: Polynomial) -> Polynomial:
    return tuple(power * coefficient for power, coefficient in enumerate(polynomial) if power)


def integral(polynomial: Polynomial, constant: float, factor: float = 1.0) -> Polynomial:
    return (constant, *(factor * value / power for power, value in enumerate(polynomial, 1)))


def _root_between(polynomial: Polynomial, low: float, high: float) -> float:
    """Newton's method, kept inside a bracket on which the polynomial is monotonic."""
    gradient = derivative(polynomial)
    rising = evaluate(polynomial, low) < 0
    t, close = (low + high) / 2, 1e-15 * high
    for _ in range(100):
        value, rate = evaluate(polynomial, t), evaluate(gradient, t)
        low, high = (t, high) if (value < 0) == rising else (low, t)
        if abs(value) <= close * abs(rate) or high - low <= close:
            break
        t = t - value / rate if rate and low < t - value / rate < high else (low + high) / 2
    return t


def crossings(polynomial: Polynomial, width: float, dust: float) -> list[float]:
    """Where the polynomial changes sign in 0 < t < width. Values within `dust` have no sign."""
    if not any(polynomial[1:]):
        return []
    knots = [0.0, *crossings(derivative(polynomial), width, dust / width), width]
    signed = [(t, value > 0) for t in knots if abs(value := evaluate(polynomial, t)) > dust]
    return [_root_between(polynomial, a, b) for (a, up), (b, to) in pairwise(signed) if up != to]


class Ordinate(NamedTuple):
    at: float
    value: float


@dataclass(frozen=True)
class Lobe:
    """A stretch over which a diagram keeps one sign, though it may touch zero."""

    sign: int
    left: float
    right: float


@dataclass(frozen=True)
class Piecewise:
    """Piece i holds from `breaks[i]` to the next break, in powers of x − `breaks[i]`.

    The function is zero beyond its ends, and any value within `dust` of zero is exactly zero.
    """

    breaks: tuple[float, ...]
    pieces: tuple[Polynomial, ...]
    dust: float = 0.0

    def snapped(self, x: float) -> float:
        """The break that x differs from only by dust, or else x."""
        margin = SAME_PLACE * self.breaks[-1]
        index = bisect_left(self.breaks, x - margin)
        is_near = index < len(self.breaks) and self.breaks[index] <= x + margin
        return self.breaks[index] if is_near else x

    def _value(self, index: int, x: float) -> float:
        if not 0 <= index < len(self.pieces):
            return 0.0
        return cleaned(evaluate(self.pieces[index], x - self.breaks[index]), self.dust)

    def left(self, x: float) -> float:
        x = self.snapped(x)
        return self._value(bisect_left(self.breaks, x) - 1, x)

    def right(self, x: float) -> float:
        x = self.snapped(x)
        return self._value(bisect_right(self.breaks, x) - 1, x)

    def at(self, x: float) -> float:
        """The value just right of x, but just left of it at the right end."""
        return self.left(x) if self.snapped(x) == self.breaks[-1] else self.right(x)

    def jumps_at(self, x: float) -> bool:
        return abs(self.left(x) - self.right(x)) > self.dust

    @cached_property
    def outline(self) -> tuple[Ordinate, ...]:
        """Both ends of each piece and its turning points, between which it is monotonic."""
        points = []
        for index, (start, end) in enumerate(pairwise(self.breaks)):
            width = end - start
            turns = crossings(derivative(self.pieces[index]), width, self.dust / width)
            for x in (start, *(start + t for t in turns), end):
                points.append(Ordinate(x, self._value(index, x)))
        return tuple(points)

    def peak(self, sign: int, among: Iterable[Ordinate] | None = None) -> Ordinate | None:
        """The leftmost extreme of this sign, or of either for 0. None if there is none."""
        points = self.outline if among is None else tuple(among)
        sizes = [sign * point.value if sign else abs(point.value) for point in points]
        greatest = max(sizes, default=0.0)
        if greatest <= 0:
            return None
        enough = greatest - min(self.dust, greatest / 2)
        return next(point for point, size in zip(points, sizes, strict=True) if size >= enough)

    @property
    def highest(self) -> Ordinate | None:
        return self.peak(1)

    @property
    def lowest(self) -> Ordinate | None:
        return self.peak(-1)

    @property
    def largest(self) -> Ordinate | None:
        return self.peak(0)

    @cached_property
    def local_peaks(self) -> tuple[Ordinate, ...]:
        """Each crest above zero and trough below it. A level stretch counts once, at its start."""
        points = [Ordinate(0.0, 0.0)]
        for point in (*self.outline, Ordinate(self.breaks[-1], 0.0)):
            if abs(point.value - points[-1].value) > self.dust:
                points.append(point)
        return tuple(
            point
            for before, point, after in zip(points, points[1:], points[2:], strict=False)
            if point.value * (point.value - before.value) > 0
            and point.value * (point.value - after.value) > 0
        )

    @cached_property
    def lobes(self) -> tuple[Lobe, ...]:
        stretches = []
        for (a, first), (b, second) in pairwise(self.outline):
            if a < b and first * second < 0:
                index = bisect_right(self.breaks, a) - 1
                start = self.breaks[index]
                root = start + _root_between(self.pieces[index], a - start, b - start)
                stretches += [(first > 0, a, root), (second > 0, root, b)]
            elif a < b and (first or second):
                stretches.append((first + second > 0, a, b))
        runs = (list(run) for _, run in groupby(stretches, key=lambda stretch: stretch[0]))
        return tuple(Lobe(1 if run[0][0] else -1, run[0][1], run[-1][2]) for run in runs)

    @property
    def sign_changes(self) -> tuple[float, ...]:
        """Including across a jump. Across a stretch of zeros, it is where that stretch starts."""
        return tuple(lobe.right for lobe in self.lobes[:-1])
