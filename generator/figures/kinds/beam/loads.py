"""The loads on a drawn beam, which lies along y = 0 with x in metres."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from generator.figures import primitives as p
from generator.figures.labels import label_or
from question_bank.models.beam import BeamStructure
from question_bank.models.beam.own_units import own_units
from question_bank.models.beam.spec import (
    CoupleSpec,
    DistributedCoupleSpec,
    DistributedSpec,
    PointLoadSpec,
)
from question_bank.prose import embedded
from question_bank.solver.beam import Beam, Couple, DistributedCouple, DistributedLoad, PointLoad
from question_bank.units import Quantity, parse_unit

HALF_DEPTH = 1.0
_DEEPEST = 2.2
_BAND, _THINNEST_BAND, _LABEL_ROOM = 7.0, 3.5, 5.5
_NEAR = 7.0
"""Symbols closer than this many millimetres get in each other's way."""


@dataclass(frozen=True)
class Band:
    """A distributed load's place: `side` is 1 above the beam, and `base` its distance from it."""

    spec: DistributedSpec
    load: DistributedLoad
    side: int
    base: float
    heights: tuple[float, float]

    @property
    def top(self) -> float:
        return self.base + max(self.heights)

    def covers(self, left: float, right: float) -> bool:
        return self.load.left < right and left < self.load.right


@dataclass(frozen=True)
class Sketch:
    """A beam as it is to be drawn, `width` millimetres long. A `bare` one has no labels."""

    structure: BeamStructure
    width: float
    bare: bool = False

    @property
    def beam(self) -> Beam:
        return self.structure.solution.beam

    @property
    def millimetre(self) -> float:
        return self.beam.length / self.width

    def label(self, choice: str | None, usual: str | Quantity) -> str:
        return "" if self.bare else label_or(choice, usual)

    def half_depth(self, rigidity: float | None) -> float:
        if not self.beam.segments or rigidity is None:
            return HALF_DEPTH
        others = (self.beam.rigidity_after(x) for x in self.structure.solution.breaks[:-1])
        least = min(other for other in others if other)
        ratio = 1.0 if rigidity == least else max(rigidity / least, 1.8)
        return min(HALF_DEPTH * math.sqrt(ratio), _DEEPEST)

    def surface(self, x: float, side: int = 1) -> p.Point:
        beside = (x - self.millimetre / 100, x + self.millimetre / 100)
        inside = (at for at in beside if 0 <= at < self.beam.length)
        depth = max(self.half_depth(self.beam.rigidity_after(at)) for at in inside)
        return p.Point(x, 0, 0, side * depth)

    def has_support(self, left: float, right: float) -> bool:
        reach = _NEAR * self.millimetre
        return any(left - reach < support.at < right + reach for support in self.beam.supports)

    @cached_property
    def bands(self) -> list[Band]:
        """The longest load lies on the beam, and any that overlap it are stacked outside it."""
        pairs = [
            (spec, load)
            for spec, load in zip(self.structure.spec.loads, self.beam.loads, strict=True)
            if isinstance(spec, DistributedSpec) and isinstance(load, DistributedLoad)
            if load.start or load.end
        ]
        greatest = max((abs(w) for _, load in pairs for w in (load.start, load.end)), default=0.0)
        bands: list[Band] = []
        for spec, load in sorted(pairs, key=lambda pair: pair[1].left - pair[1].right):
            own = max(abs(load.start), abs(load.end))
            tallest = _BAND * (0.65 if self.bare else 1.0 if load.start == load.end else 1.3)
            height = max(_THINNEST_BAND, tallest * own / greatest)
            is_lift = max(load.start, load.end) <= 0
            side = -1 if is_lift and not self.has_support(load.left, load.right) else 1
            under = [b.top for b in bands if b.side == side and b.covers(load.left, load.right)]
            places = (x for x in self.structure.solution.breaks if load.left <= x <= load.right)
            base = max(self.surface(x).dy for x in places)
            if under:
                base = max(under) + (0.0 if self.bare else _LABEL_ROOM)
            heights = (height * abs(load.start) / own, height * abs(load.end) / own)
            bands.append(Band(spec, load, side, base, heights))
        return bands

    def reach(self, x: float, side: int) -> float:
        """How far the distributed loads near x stand out from the beam's axis."""
        near = _NEAR * self.millimetre
        tops = (b.top for b in self.bands if b.side == side and b.covers(x - near, x + near))
        return max(tops, default=0.0)


def _band(sketch: Sketch, band: Band) -> Iterator[p.Primitive]:
    load, (start, end) = band.load, map(abs, band.spec.intensities)
    labels = ["", ""]
    middle = sketch.label(band.spec.label, start) if load.start == load.end else ""
    if load.start != load.end and band.spec.label is None:
        labels = [sketch.label(None, value) if value.value else "" for value in (start, end)]
    elif load.start != load.end:
        labels[abs(load.end) > abs(load.start)] = sketch.label(band.spec.label, "")
    parts = [(load.left, load.right, band.heights, load.start + load.end, (labels[0], labels[1]))]
    if load.start * load.end < 0:
        zero = load.left - load.start / load.gradient
        parts = [
            (load.left, zero, (band.heights[0], 0.0), load.start, (labels[0], "")),
            (zero, load.right, (0.0, band.heights[1]), load.end, ("", labels[1])),
        ]
    for left, right, heights, downward, end_labels in parts:
        ends = [p.Point(x, 0, 0, band.side * band.base) for x in (left, right)]
        if band.base > HALF_DEPTH:
            yield p.Line(ends, "thin")
        yield p.DistributedLoad(
            ends[0],
            ends[1],
            label=middle,
            heights=heights,
            angle=-90 if downward > 0 else 90,
            from_line=downward * band.side < 0,
            end_labels=end_labels,
        )


def slant(load: PointLoad) -> Quantity:
    """The acute angle between a load and the beam."""
    return Quantity.from_si(math.atan2(abs(load.downward), abs(load.rightward)), parse_unit("deg"))


def _point_load(sketch: Sketch, spec: PointLoadSpec, load: PointLoad) -> Iterator[p.Primitive]:
    x, label = load.at, sketch.label(spec.label, abs(spec.value))
    angle = math.degrees(math.atan2(-load.downward, load.rightward))
    if not load.downward:
        is_walled = any(s.at == x and s.type == "fixed" for s in sketch.beam.supports)
        if x in (0, sketch.beam.length) and not is_walled:
            yield p.Arrow((x, 0), angle, label, from_point=(x > 0) == (load.rightward > 0))
        else:
            lug = p.Point(x, 0, 0, max(sketch.reach(x, 1), sketch.surface(x).dy) + 2.5)
            yield p.Line([(x, 0), lug], "thin")
            yield p.Dot((x, 0))
            yield p.Arrow(lug, angle, label, from_point=True)
        return
    side = -1 if load.downward < 0 and not sketch.has_support(x, x) else 1
    is_pull, reach = load.downward * side < 0, sketch.reach(x, side)
    length = max(reach + (3.0 if sketch.bare else 5.5), 7.0 if sketch.bare else 10.0)
    point = sketch.surface(x, side)
    if not load.rightward:
        yield p.Arrow(point, angle, label, length=length, from_point=is_pull)
        return
    outward = (angle + (0 if is_pull else 180)) % 360
    level = 180.0 * round(outward / 180)
    rise = abs(math.sin(math.radians(outward)))
    # Over a distributed load the angle is marked higher up the shaft, where there is room.
    lift = min(reach / rise, 20.0)
    yield p.Arrow(point, angle, label, length=lift + 15, from_point=is_pull)
    if text := sketch.label(spec.angle_label, slant(load)):
        dx, dy = (lift * part(math.radians(outward)) for part in (math.cos, math.sin))
        vertex = p.Point(x, 0, dx, point.dy + dy)
        yield p.AngleMark(vertex, level, outward, text, radius=6.0, arms="start")


def couple(sketch: Sketch, x: float, value: float, label: str) -> p.Couple:
    """A clockwise couple of this sign, curling round whichever side of the beam is free."""
    beam, near = sketch.beam, _NEAR * sketch.millimetre
    pushed = any(isinstance(load, PointLoad) and abs(load.at - x) < near for load in beam.loads)
    is_crowded = pushed or sketch.reach(x, 1)
    facing = 270.0 if is_crowded and not sketch.has_support(x, x) else 90.0
    # The arc stops short of the beam, so that its head is clear of the edge and of other loads.
    radius, sweep = 4.8 if sketch.bare else 6.0, 135.0
    if x in (0, beam.length):
        is_propped = any(each.at == x and each.type != "fixed" for each in beam.supports)
        turn, sweep = (45.0, 160.0) if is_propped else (0.0, 170.0)
        facing = 180.0 - turn if x == 0 else turn
        radius = 3.5 if sketch.bare else 4.8
    return p.Couple((x, 0), value > 0, label, radius=radius, facing=facing, sweep=sweep)


def _spread_couple(
    sketch: Sketch, spec: DistributedCoupleSpec, load: DistributedCouple
) -> Iterator[p.Primitive]:
    width, units = load.right - load.left, own_units(sketch.structure.spec)
    size = abs(spec.value).to(units.force)
    label = sketch.label(spec.label, f"{embedded(size)}·{units.length}/{units.length}")
    count = max(2, round(width / sketch.millimetre / 11))
    for index in range(count):
        at = (load.left + width * (index + 0.5) / count, 0)
        yield p.Couple(at, load.value > 0, label * (index == count // 2), radius=3.4, sweep=290)


def load_items(sketch: Sketch) -> Iterator[p.Primitive]:
    for spec, load in zip(sketch.structure.spec.loads, sketch.beam.loads, strict=True):
        if isinstance(spec, PointLoadSpec) and isinstance(load, PointLoad) and load.value:
            yield from _point_load(sketch, spec, load)
        elif isinstance(spec, CoupleSpec) and isinstance(load, Couple) and load.value:
            yield couple(sketch, load.at, load.value, sketch.label(spec.label, abs(spec.value)))
            yield p.Dot((load.at, 0))
        elif isinstance(spec, DistributedCoupleSpec) and isinstance(load, DistributedCouple):
            yield from _spread_couple(sketch, spec, load) if load.value else ()
    for band in sketch.bands:
        yield from _band(sketch, band)
