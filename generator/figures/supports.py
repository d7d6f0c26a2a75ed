"""Supports, fixed surfaces and springs on the page."""

import math
from collections.abc import Iterator

from generator.figures.geometry import XY, Strand, bearing, between, step
from generator.figures.lettering import typeset
from generator.figures.marks import (
    Area,
    Mark,
    Request,
    Scale,
    Spot,
    beside,
    clear_of,
    lane,
    line_label,
    point_label,
)
from generator.figures.primitives import Ground, Spring, Support
from generator.figures.scene import Path
from generator.figures.shapes import disc

_USUAL_SIZES = {
    "pin": 4.4,
    "roller": 4.4,
    "fixed": 12.0,
    "spring": 10.0,
    "hinge": 0.9,
    "guide": 7.0,
}
_GROUND_DEPTH = 1.5
_GROUND_PITCH = 1.3


def _ground(start: XY, end: XY) -> Iterator[Mark]:
    heading, length = bearing(start, end), math.dist(start, end)
    count = max(1, round((length - _GROUND_DEPTH) / _GROUND_PITCH))
    first = step(start, heading, min(_GROUND_DEPTH, length))
    roots = (between(first, end, index / count) for index in range(count + 1))
    ticks = tuple((root, step(root, heading, -_GROUND_DEPTH, -_GROUND_DEPTH)) for root in roots)
    yield Path(ticks, "thin")
    yield Path(((start, end),), "solid")


def ground_marks(ground: Ground, scale: Scale) -> Iterator[Mark]:
    return _ground(scale.page(ground.start), scale.page(ground.end))


def _zigzag(start: XY, end: XY, coils: int | None, width: float) -> Strand:
    heading, length = bearing(start, end), math.dist(start, end)
    lead = min(0.15 * length, 3.0)
    coiled = length - 2 * lead
    turns = 2 * (coils or max(3, round(coiled / 2.2)))
    peaks = (
        step(start, heading, lead + coiled * (index + 0.5) / turns, width / 2 * (-1) ** index)
        for index in range(turns)
    )
    return start, step(start, heading, lead), *peaks, step(end, heading, -lead), end


def spring_marks(spring: Spring, scale: Scale) -> Iterator[Mark]:
    ends = scale.page(spring.start), scale.page(spring.end)
    yield Path((_zigzag(*ends, spring.coils, spring.width),))
    yield from lane(*ends, spring.width / 2)
    yield from line_label(ends, spring.label, 60, spring.width / 2 + 1)


def support_marks(support: Support, scale: Scale) -> Iterator[Mark]:
    origin, kind = scale.page(support.at), support.kind
    size = support.size or _USUAL_SIZES[kind]

    def at(down: float, across: float) -> XY:
        return step(origin, support.angle, down, across)

    if kind == "hinge":
        yield disc(origin, size, "white")
        yield from point_label(origin, support.label, support.angle + 180, size + 1)
        return
    top, depth, half = 0.0, size, 0.85 * size
    if kind == "guide":
        top, depth, half = -size / 2, size / 2 - _GROUND_DEPTH, 1.3 + _GROUND_DEPTH
        yield from _ground(at(top, -1.3), at(-top, -1.3))
        yield from _ground(at(-top, 1.3), at(top, 1.3))
    else:
        if kind == "fixed":
            depth, half = 0.0, size / 2
        elif kind == "spring":
            half = 3.2
            yield Path((_zigzag(origin, at(size, 0), None, 3.0),))
        else:
            wheel = 0.15 * size if kind == "roller" else 0.0
            base, spread = size - 2 * wheel, 0.55 * size
            yield Path(((origin, at(base, spread), at(base, -spread)),), "solid", "light", True)
            for side in (-0.55, 0.55) if wheel else ():
                yield disc(at(size - wheel, side * spread), wheel, "white")
            yield disc(origin, 0.55, "white")
        yield from _ground(at(depth, -half), at(depth, half))
    depth += _GROUND_DEPTH
    yield Area(((at(top, half), at(depth, half), at(depth, -half), at(top, -half)),), symbol=True)
    if support.label.strip():
        text = typeset(support.label)
        under = clear_of(at(depth, 0), support.angle, text)
        flanks = [
            beside(at(depth / 2, side * half), support.angle + side * 90, text, 0.8)
            for side in (-1, 1)
        ]
        boxes = [*flanks, under] if kind in ("spring", "guide") else [under, *flanks]
        spots = [Spot(box, cost=index) for index, box in enumerate(boxes)]
        yield Request(text, at(depth / 2, 0), spots, leader_angle=support.angle + 45)
