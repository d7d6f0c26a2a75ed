"""The dimensions that each kind of shape would carry on its own, named as its keys are."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from generator.figures.primitives import Dimension, Edge, RadialDimension
from question_bank.models.section import spec as shapes
from question_bank.solver.section.properties import Section
from question_bank.solver.section.shapes import Circle, Part, Point, Rectangle

Size = Dimension | RadialDimension
Named = Iterator[tuple[str, Size]]


def _along(box: Rectangle, side: Edge) -> Dimension:
    """The length of one side of a rectangle, written beyond that side."""
    first = ("below", "right", "above", "left").index(side)
    ends = box.points[first], box.points[(first + 1) % 4]
    return Dimension(*ends, "", "vertical" if first % 2 else "horizontal", side)


def _across(box: Rectangle, share: float = 0.5) -> Dimension:
    """The width of a rectangle, written in place at a share of its height."""
    y = box.y + share * box.height
    return Dimension((box.x, y), (box.x + box.width, y), "", "horizontal", "above", offset=0)


def _through(box: Rectangle, share: float = 0.5) -> Dimension:
    x = box.x + share * box.width
    return Dimension((x, box.y), (x, box.y + box.height), "", "vertical", "right", offset=0)


def _overall(points: Sequence[Point], side: Edge) -> Dimension:
    """From end to end, measured to the points that lie nearest `side`."""
    axis, sense = int(side in ("left", "right")), 1 if side in ("above", "right") else -1
    ends = (extreme(point[axis] for point in points) for extreme in (min, max))
    start, end = (nearest_point(points, axis, value, sense) for value in ends)
    return Dimension(start, end, "", "vertical" if axis else "horizontal", side)


def nearest_point(points: Sequence[Point], axis: int, value: float, sense: int) -> Point:
    """Of the points whose coordinate `axis` is `value`, the furthest in `sense` the other way."""
    tolerance = 1e-9 * (max(p[axis] for p in points) - min(p[axis] for p in points))
    found = (point for point in points if abs(point[axis] - value) <= tolerance)
    return max(found, key=lambda point: sense * point[1 - axis])


def _rectangle(box: Rectangle, hole: bool, section: Section) -> Named:
    above, below = section.top - box.y - box.height, box.y - section.bottom
    right, left = section.right - box.x - box.width, box.x - section.left
    flush = section.tolerance
    if min(above, below) > flush and (hole or box.height > section.size / 4):
        yield "width", _across(box, 0.25 if hole else 0.6)
    else:
        yield "width", _along(box, "above" if above < below - flush else "below")
    yield "height", _along(box, "left" if left < right - flush else "right")


def _polygon(points: Sequence[Point], section: Section) -> Named:
    """Level sides first, then a chain through the corners in each direction."""
    sides = zip(points, [*points[1:], points[0]], strict=True)
    across = [
        Dimension(a, b, "", "horizontal", "above" if a[1] > section.whole.y else "below")
        for a, b in sides
        if a[1] == b[1] and a[0] != b[0]
    ]
    for low, high in pairwise(sorted({x for x, _ in points})):
        start, end = (nearest_point(points, 0, x, -1) for x in (low, high))
        across.append(Dimension(start, end, "", "horizontal", "below"))
    yield from ((f"across{number}", size) for number, size in enumerate(across, 1))
    for number, levels in enumerate(pairwise(sorted({y for _, y in points})), 1):
        start, end = (nearest_point(points, 1, y, 1) for y in levels)
        yield f"up{number}", Dimension(start, end, "", "vertical", "right")


def _diameter(circle: Circle, angle: float, *, across: bool) -> RadialDimension:
    centre = circle.x, circle.y
    return RadialDimension(centre, circle.diameter / 2, "", angle, diameter=True, across=across)


def _round(shape: shapes.ShapeSpec, circles: Sequence[Circle], source: int) -> Named:
    # Successive circles are labelled at different angles, so that their leaders stay apart.
    angles = [(135, 45, 160, 20, 225, 315)[(source + step) % 6] for step in (0, 1)]
    yield "diameter", _diameter(circles[0], angles[0], across=False)
    if isinstance(shape, shapes.TubeSpec) and shape.bore:
        yield "bore", _diameter(circles[1], angles[1], across=True)
    elif isinstance(shape, shapes.TubeSpec):
        inner, outer = circles[1].points[0], circles[0].points[0]
        yield "thickness", Dimension(inner, outer, "", "horizontal", "above", offset=0)


def _channel(opening: str, boxes: Sequence[Rectangle], points: Sequence[Point]) -> Named:
    first, web, second = boxes
    sides: dict[str, tuple[Edge, Edge, Edge]] = {
        "right": ("below", "left", "right"),
        "left": ("below", "right", "left"),
        "up": ("below", "right", "above"),
        "down": ("above", "right", "below"),
    }
    width, height, tips = sides[opening]
    yield "width", _overall(points, width)
    yield "height", _overall(points, height)
    yield from (("flange_thickness", _along(flange, tips)) for flange in (first, second))
    yield (
        "web_thickness",
        _across(web, 0.65) if opening in ("left", "right") else _through(web, 0.4),
    )


def _plates(shape: shapes.ShapeSpec, boxes: Sequence[Rectangle]) -> Named:
    points = [point for box in boxes for point in box.points]
    match shape:
        case shapes.ISpec():
            top, web, bottom = boxes
            yield "width", _along(top, "above")
            if shape.bottom_width:
                yield "bottom_width", _along(bottom, "below")
            yield "height", _overall(points, "right")
            yield "flange_thickness", _along(top, "left")
            name = "bottom_thickness" if shape.bottom_thickness else "flange_thickness"
            yield name, _along(bottom, "left")
            yield "web_thickness", _across(web, 0.65)
        case shapes.TSpec():
            upright = shape.flange == "top"
            flange, web = boxes if upright else reversed(boxes)
            yield "width", _along(flange, "above" if upright else "below")
            yield "height", _overall(points, "right")
            yield "flange_thickness", _along(flange, "left")
            yield "web_thickness", _along(web, "below" if upright else "above")
        case shapes.LSpec():
            low, left = shape.corner.startswith("bottom"), shape.corner.endswith("left")
            yield "width", _overall(points, "below" if low else "above")
            yield "height", _overall(points, "left" if left else "right")
            yield "thickness", _along(boxes[0], "above" if low else "below")
            name = "horizontal_thickness" if shape.horizontal_thickness else "thickness"
            yield name, _along(boxes[1], "right" if left else "left")
        case shapes.ChannelSpec():
            yield from _channel(shape.opening, boxes, points)
        case shapes.BoxSpec():
            outer, inner = boxes
            yield "width", _along(outer, "below")
            yield "height", _along(outer, "right")
            yield (
                "thickness",
                _through(replace(outer, y=inner.y + inner.height, height=inner.y - outer.y)),
            )
            wall = replace(outer, width=inner.x - outer.x)
            yield "side_thickness" if shape.side_thickness else "thickness", _across(wall, 0.4)


def _triangle(shape: shapes.TriangleSpec, points: Sequence[Point]) -> Named:
    left, right, tip = points
    upright = shape.pointing == "up"
    yield "width", Dimension(left, right, "", "horizontal", "below" if upright else "above")
    yield "height", _overall(points, "left" if tip[0] <= left[0] else "right")
    if shape.apex and shape.apex.si != shape.width.si:
        yield "apex", Dimension(left, tip, "", "horizontal", "above" if upright else "below")


def own_sizes(shape: shapes.ShapeSpec, parts: Sequence[Part], section: Section) -> Named:
    """Unlabelled dimensions for one of the author's shapes, which gave these parts."""
    boxes = [part.shape for part in parts if isinstance(part.shape, Rectangle)]
    circles = [part.shape for part in parts if isinstance(part.shape, Circle)]
    if circles:
        return _round(shape, circles, parts[0].source)
    if isinstance(shape, shapes.RectangleSpec):
        return _rectangle(boxes[0], shape.hole, section)
    if isinstance(shape, shapes.TriangleSpec):
        return _triangle(shape, parts[0].shape.points)
    return _plates(shape, boxes) if boxes else _polygon(parts[0].shape.points, section)
