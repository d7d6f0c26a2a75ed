"""Stretches of boundary along which x is a function of the level y."""

import math
from dataclasses import dataclass

_AT_THE_POLE = 1e-11
_TOUCHING = 1e-9


@dataclass(frozen=True, slots=True)
class Straight:
    """A line from (x, bottom) up to the level `top`. `lean` is dx/dy."""

    x: float
    bottom: float
    top: float
    lean: float = 0.0

    def x_at(self, y: float) -> float:
        return self.x + self.lean * (y - self.bottom)

    def lean_at(self, y: float) -> float:
        return self.lean

    def moment(self, low: float, high: float, axis: float) -> float:
        """The integral of x (y − axis) dy from `low` to `high`."""
        middle, height = (low + high) / 2, high - low
        return height * (self.x_at(middle) * (middle - axis) + self.lean * height**2 / 12)


@dataclass(frozen=True, slots=True)
class Arc:
    """The left (`side` −1) or right (+1) half of the circle centred on (x, y)."""

    x: float
    y: float
    radius: float
    side: int

    @property
    def bottom(self) -> float:
        return self.y - self.radius

    @property
    def top(self) -> float:
        return self.y + self.radius

    def _half_chord(self, y: float) -> float:
        gap = self.radius - abs(y - self.y)
        # The root would blow rounding dust at the very top or bottom up into a visible width.
        return math.sqrt(gap * (2 * self.radius - gap)) if gap > _AT_THE_POLE * self.radius else 0.0

    def x_at(self, y: float) -> float:
        return self.x + self.side * self._half_chord(y)

    def lean_at(self, y: float) -> float:
        return self.side * (self.y - y) / (self._half_chord(y) or _AT_THE_POLE * self.radius)

    def moment(self, low: float, high: float, axis: float) -> float:
        """The integral of x (y − axis) dy from `low` to `high`."""

        def integral(y: float) -> float:
            rise, half = y - self.y, self._half_chord(y)
            area = (rise * half + self.radius**2 * math.atan2(rise, half)) / 2
            return (self.y - axis) * area - half**3 / 3

        to_centre = self.x * (high - low) * ((low + high) / 2 - axis)
        return to_centre + self.side * (integral(high) - integral(low))


Edge = Straight | Arc


def _lines_meet(first: Straight, second: Straight) -> tuple[float, ...]:
    if first.lean == second.lean:
        return ()
    return (first.bottom + (second.x_at(first.bottom) - first.x) / (first.lean - second.lean),)


def _line_meets_circle(line: Straight, arc: Arc) -> tuple[float, ...]:
    offset, stretch = line.x_at(arc.y) - arc.x, 1 + line.lean**2
    inside = 1 - offset**2 / (stretch * arc.radius**2)
    if inside < -_TOUCHING:
        return ()
    nearest = arc.y - offset * line.lean / stretch
    reach = arc.radius * math.sqrt(inside / stretch) if inside > _TOUCHING else 0.0
    return nearest - reach, nearest + reach


def _circles_meet(first: Arc, second: Arc) -> tuple[float, ...]:
    across, up = second.x - first.x, second.y - first.y
    apart = math.hypot(across, up)
    if apart <= _TOUCHING * first.radius:
        return ()
    along = (apart**2 + first.radius**2 - second.radius**2) / (2 * apart)
    inside = 1 - (along / first.radius) ** 2
    if inside < -_TOUCHING:
        return ()
    middle = first.y + along * up / apart
    reach = first.radius * math.sqrt(inside) * across / apart if inside > _TOUCHING else 0.0
    return middle - reach, middle + reach


def meeting_levels(first: Edge, second: Edge) -> list[float]:
    """Every level at which two edges cross or touch, and perhaps a few more."""
    low, high = max(first.bottom, second.bottom), min(first.top, second.top)
    if low >= high:
        return []
    if isinstance(first, Straight):
        if isinstance(second, Straight):
            levels = _lines_meet(first, second)
        else:
            levels = _line_meets_circle(first, second)
    elif isinstance(second, Straight):
        levels = _line_meets_circle(second, first)
    else:
        levels = _circles_meet(first, second)
    return [level for level in levels if low < level < high]
