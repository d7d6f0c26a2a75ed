"""Forces, couples and distributed loads on the page."""

import math
from collections.abc import Iterator

from generator.figures.geometry import XY, Strand, between, step
from generator.figures.lettering import Lettering, typeset
from generator.figures.marks import (
    Area,
    Mark,
    Request,
    Scale,
    Spot,
    beside,
    clear_of,
    head,
    headed,
    lane,
    line_label,
    page_arc,
    point_label,
    solid,
)
from generator.figures.primitives import Arrow, Couple, DistributedLoad
from generator.figures.scene import Path

_BAND_PITCH = 3.6
_BAND_HEAD = (1.7, 0.48)


def _arrow_spots(arrow: Arrow, end: XY, outward: float, text: Lettering) -> Iterator[Spot]:
    """At the free end, then beside the shaft, then at the end of a lengthened shaft."""
    for turn, cost in ((0, 0.0), (30, 0.6), (-30, 0.6), (55, 1.2), (-55, 1.2)):
        yield Spot(beside(end, outward + turn, text), cost=cost)
    for back, cost in ((1.5, 2.0), (arrow.length / 2, 2.6)):
        for turn in (90, -90):
            point = step(end, outward, -back)
            yield Spot(clear_of(point, outward + turn, text, 1.3), cost=cost)
    # Lengthening a shaft beyond its tip would bury the head.
    for extra in () if arrow.from_point else (4.0, 8.0):
        further = step(end, outward, extra)
        for turn in (0, 45, -45):
            link = Path(((end, further),), arrow.stroke)
            cost = 2.2 + extra / 4 + abs(turn) / 60
            yield Spot(beside(further, outward + turn, text), link, cost)


def arrow_marks(arrow: Arrow, scale: Scale) -> Iterator[Mark]:
    outward = arrow.angle + (0 if arrow.from_point else 180)
    near = step(scale.page(arrow.at), outward, arrow.gap)
    far = step(near, outward, arrow.length)
    tail, tip = (near, far) if arrow.from_point else (far, near)
    yield from headed((tail, tip), arrow.stroke, "end")
    if arrow.double:
        yield from headed((tail, step(tip, arrow.angle, -2.2)), arrow.stroke, "end")
    yield from lane(near, far, 0.7)
    if arrow.label.strip():
        text = typeset(arrow.label)
        yield Request(text, far, _arrow_spots(arrow, far, outward, text), leader_angle=outward)


def couple_marks(couple: Couple, scale: Scale) -> Iterator[Mark]:
    half = couple.sweep / 2 * (-1 if couple.clockwise else 1)
    radii = (couple.radius, couple.radius)
    strand = page_arc(scale.page(couple.at), radii, couple.facing - half, couple.facing + half)
    yield from headed(strand, "thick", "end")
    yield from line_label(strand, couple.label, couple.facing)


def distributed_load_marks(load: DistributedLoad, scale: Scale) -> Iterator[Mark]:
    outward = load.angle + (0 if load.from_line else 180)
    start, end = scale.page(load.start), scale.page(load.end)
    top = (step(start, outward, load.heights[0]), step(end, outward, load.heights[1]))
    count = max(1, round(math.dist(start, end) / _BAND_PITCH))
    shafts: list[Strand] = [top]
    tips: list[Strand] = []
    for index in range(count + 1):
        foot, crown = between(start, end, index / count), between(*top, index / count)
        tail, tip = (foot, crown) if load.from_line else (crown, foot)
        if math.dist(tail, tip) > _BAND_HEAD[0] + 0.2:
            shafts.append((tail, step(tip, load.angle, -1.2)))
            tips.append(head(tip, load.angle, _BAND_HEAD))
        elif index in (0, count):
            shafts.append((tail, tip))
    yield Path(tuple(shafts), "thin")
    yield Path((top,), "solid")
    if tips:
        yield solid(*tips)
    yield Area(((start, end, top[1], top[0]),))
    yield from line_label(top, load.label, outward)
    for corner, label in zip(top, load.end_labels, strict=True):
        yield from point_label(corner, label, outward)
