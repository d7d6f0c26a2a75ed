"""Lines, outlines, curves, axes and free labels on the page."""

from collections.abc import Iterator
from typing import cast

from generator.figures.geometry import XY, Strand, hatch_lines, smoothed, step
from generator.figures.lettering import NORMAL_SIZE, SMALL_SIZE, Lettering, typeset
from generator.figures.marks import (
    Area,
    Mark,
    Request,
    Scale,
    Spot,
    box_at,
    headed,
    line_label,
    page_arc,
    point_label,
    side_angle,
    spots_around,
)
from generator.figures.primitives import (
    Arc,
    Axes,
    Circle,
    Curve,
    Dot,
    Fill,
    Label,
    Line,
    Polygon,
    Shade,
    Stroke,
)
from generator.figures.scene import Path

_HATCH_ANGLES = {
    "hatch": (45,),
    "back-hatch": (135,),
    "cross-hatch": (45, 135),
    "vertical-hatch": (90,),
    "horizontal-hatch": (0,),
}
_HATCH_SPACING = 1.4
_AXIS_OVERRUN = 5.0
_UP_THEN_RIGHT = 80


def _filled(rings: tuple[Strand, ...], fill: Fill, stroke: Stroke) -> Iterator[Mark]:
    if not all(rings):
        return
    if fill not in ("none", "white"):
        yield Area(rings)
    if angles := _HATCH_ANGLES.get(fill):
        lines = (line for angle in angles for line in hatch_lines(rings, angle, _HATCH_SPACING))
        yield Path(rings, "none", "white", closed=True)
        yield Path(tuple(lines), "thin", gives_way=True)
        fill = "none"
    if (fill, stroke) != ("none", "none"):
        yield Path(rings, stroke, cast(Shade, fill), closed=True)


def line_marks(line: Line, scale: Scale) -> Iterator[Mark]:
    if strand := scale.strand(line.points):
        yield from headed(strand, line.stroke, line.heads)
        gap = 1.3 if line.stroke == "heavy" else 1.0
        yield from line_label(strand, line.label, side_angle(line.side, _UP_THEN_RIGHT), gap)


def polygon_marks(polygon: Polygon, scale: Scale) -> Iterator[Mark]:
    rings = tuple(map(scale.strand, (polygon.points, *polygon.holes)))
    return _filled(rings, polygon.fill, polygon.stroke)


def circle_marks(circle: Circle, scale: Scale) -> Iterator[Mark]:
    radii = [scale.radii(circle.radius, circle.radius_y)]
    if circle.inner_radius:
        radii.append(scale.radii(circle.inner_radius))
    rings = tuple(page_arc(scale.page(circle.centre), pair)[:-1] for pair in radii)
    return _filled(rings, circle.fill, circle.stroke)


def disc(centre: XY, radius: float, fill: Shade) -> Path:
    ring = page_arc(centre, (radius, radius))[:-1]
    return Path((ring,), "none" if fill == "black" else "solid", fill, closed=True)


def dot_marks(dot: Dot, scale: Scale) -> Iterator[Mark]:
    point = scale.page(dot.at)
    yield disc(point, 0.8, "white") if dot.hollow else disc(point, 0.6, "black")
    yield from point_label(point, dot.label, side_angle(dot.side, 45), 1.6 if dot.hollow else 1.3)


def arc_marks(arc: Arc, scale: Scale) -> Iterator[Mark]:
    radii = scale.radii(arc.radius, arc.radius_y)
    strand = page_arc(scale.page(arc.centre), radii, arc.start, arc.end)
    yield from headed(strand, arc.stroke, arc.heads)
    yield from line_label(strand, arc.label, (arc.start + arc.end) / 2)


def curve_marks(curve: Curve, scale: Scale) -> Iterator[Mark]:
    if not (strand := scale.strand(curve.points)):
        return
    if curve.smooth:
        strand = smoothed(strand)
    yield from _filled(((*strand, (strand[-1][0], 0.0), (strand[0][0], 0.0)),), curve.fill, "none")
    yield from headed(strand, curve.stroke, "none")
    yield from line_label(strand, curve.label, _UP_THEN_RIGHT, at=0.7)


def _spots_on(point: XY, text: Lettering) -> Iterator[Spot]:
    yield Spot(box_at(point, text))
    for distance in (0.8, 1.6, 2.6):
        for angle in (90, 270, 0, 180, 45, 135, 225, 315):
            yield Spot(box_at(step(point, angle, distance), text), cost=distance * 2)


def label_marks(label: Label, scale: Scale) -> Iterator[Mark]:
    if not label.text.strip():
        return
    point = scale.page(label.at)
    text = typeset(label.text, SMALL_SIZE if label.small else NORMAL_SIZE)
    if label.side == "centre":
        yield Request(text, point, _spots_on(point, text), avoids_fills=False)
        return
    angle = side_angle(label.side, 45 if label.leader else 90)
    spots = () if label.leader else spots_around(point, angle, text, label.gap)
    yield Request(text, point, spots, leader_angle=angle)


def _on_axis(value: float, angle: float, scale: Scale) -> XY:
    return scale.page((0.0, value) if angle else (value, 0.0))


def axes_marks(axes: Axes, scale: Scale) -> Iterator[Mark]:
    for angle, extent, name, ticks, tick_side in (
        (0, axes.x_range, axes.x_label, axes.x_ticks, 270),
        (90, axes.y_range, axes.y_label, axes.y_ticks, 180),
    ):
        start, end = (_on_axis(at, angle, scale) for at in sorted(extent))
        tip = step(end, angle, _AXIS_OVERRUN)
        yield from headed((start, tip), "thin", "end")
        yield from point_label(tip, name, angle)
        for at, text in ticks:
            point = _on_axis(at, angle, scale)
            yield Path(((step(point, tick_side, 0.9), point),), "thin")
            yield from point_label(point, text, tick_side, 1.6, SMALL_SIZE)
