"""One panel at a known scale: its items become paths, and its labels find their places."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any

from generator.figures import dimensions, loads, shapes, supports
from generator.figures import primitives as p
from generator.figures.dimensions import Extension, Measure, dimension_marks, in_rows
from generator.figures.geometry import (
    XY,
    Box,
    Strand,
    arc_points,
    between,
    bounds,
    crossing,
    outside,
    step,
)
from generator.figures.marks import Area, Mark, Request, Scale, Spot
from generator.figures.placement import Obstacles, place
from generator.figures.scene import Path, PlacedLabel
from question_bank.errors import InputError

_FARTHEST = 1e30
_SHORTEST_REMNANT = 0.9
_MARKS: dict[type, Callable[[Any, Scale], Iterator[Mark]]] = {
    p.Line: shapes.line_marks,
    p.Polygon: shapes.polygon_marks,
    p.Circle: shapes.circle_marks,
    p.Dot: shapes.dot_marks,
    p.Arc: shapes.arc_marks,
    p.Curve: shapes.curve_marks,
    p.Axes: shapes.axes_marks,
    p.Label: shapes.label_marks,
    p.Arrow: loads.arrow_marks,
    p.Couple: loads.couple_marks,
    p.DistributedLoad: loads.distributed_load_marks,
    p.Support: supports.support_marks,
    p.Ground: supports.ground_marks,
    p.Spring: supports.spring_marks,
    p.RadialDimension: dimensions.radial_dimension_marks,
    p.AngleMark: dimensions.angle_marks,
}


@dataclass(frozen=True)
class Ink:
    """Finished paths and labels, and the box that holds them."""

    paths: tuple[Path, ...]
    labels: tuple[PlacedLabel, ...]
    box: Box

    def moved(self, dx: float, dy: float) -> "Ink":
        labels = (PlacedLabel(label.lettering, label.box.moved(dx, dy)) for label in self.labels)
        paths = (path.moved(dx, dy) for path in self.paths)
        return Ink(tuple(paths), tuple(labels), self.box.moved(dx, dy))


def _model_points(item: p.Primitive) -> Iterable[p.At]:
    match item:
        case p.Line():
            return item.points
        case p.Polygon():
            return chain(item.points, *item.holes)
        case p.Curve():
            has_base = item.fill != "none" and item.points
            return [*item.points, (item.points[0][0], 0.0)] if has_base else item.points
        case p.Circle() | p.Arc():
            radii = (item.radius, item.radius if item.radius_y is None else item.radius_y)
            across, up = (0.0 if isinstance(radius, p.Mm) else radius for radius in radii)
            start, end = (item.start, item.end) if isinstance(item, p.Arc) else (0, 360)
            centre = item.centre[0], item.centre[1]
            bore = item.inner_radius if isinstance(item, p.Circle) else None
            if isinstance(bore, int | float):
                across, up = max(across, bore), max(up, bore)
            return arc_points(centre, across, start, end, radius_y=up, pitch=15)
        case p.RadialDimension():
            reaches = (item.radius, -item.radius * item.diameter) if item.across else (item.radius,)
            return [step((item.centre[0], item.centre[1]), item.angle, reach) for reach in reaches]
        case p.Axes():
            return zip(item.x_range, item.y_range, strict=True)
        case p.DistributedLoad() | p.Ground() | p.Spring() | p.Dimension():
            return item.start, item.end
    return (item.at,)


def model_bounds(items: Iterable[p.Primitive]) -> Box:
    points = [(point[0], point[1]) for item in items for point in _model_points(item)]
    if not all(abs(x) < _FARTHEST and abs(y) < _FARTHEST for x, y in points):
        raise InputError("a position in the figure has no finite value. Check its formulas.")
    return bounds(points)


def broken(path: Path, boxes: Sequence[Box]) -> Path:
    """The path with the boxes cut out of it, less any remnant too short to mean anything."""
    strands: list[Strand] = []
    for strand in path.strands:
        pieces = [strand]
        for box in filter(bounds(strand).grown(0.01, 0.01).overlaps, boxes):
            pieces = [rest for piece in pieces for rest in outside(piece, box)]
        strands += (
            piece
            for piece in pieces
            if len(piece) > 2 or piece == strand or math.dist(*piece) > _SHORTEST_REMNANT
        )
    return Path(tuple(strands), path.stroke, gives_way=path.gives_way)


def label_room(labels: Iterable[PlacedLabel]) -> list[Box]:
    return [label.box.grown(0.5, 0.45) for label in labels]


class _Sheet:
    """A panel in the making. Each batch of marks keeps clear of the batches before it."""

    def __init__(self) -> None:
        self.paths: list[Path] = []
        self.placed: list[tuple[Request, Spot]] = []
        self.symbols: list[Box] = []
        self.extensions: dict[tuple[int, float], list[Box]] = {}
        self.obstacles = Obstacles()

    def add(self, marks: Sequence[Mark]) -> None:
        for area in (mark for mark in marks if isinstance(mark, Area)):
            box = bounds(area.rings[0])
            self.obstacles.areas.append((box, area.rings))
            if area.symbol:
                self.symbols.append(box.grown(0.3, 0.7))
        for path in (mark for mark in marks if isinstance(mark, Path)):
            self._draw(self._trimmed(path) if isinstance(path, Extension) else path)
        requests = [mark for mark in marks if isinstance(mark, Request)]
        spots = place(requests, self.obstacles, [spot for _, spot in self.placed])
        self.placed += zip(requests, spots, strict=True)
        for spot in spots:
            if spot.link:
                self._draw(spot.link)

    def _trimmed(self, extension: Path) -> Path:
        """Less any symbols in its way, and any stretch already drawn, which would print darker."""
        start, end = extension.strands[0]
        axis = next((axis for axis in (0, 1) if abs(start[axis] - end[axis]) < 1e-6), None)
        drawn = (
            [] if axis is None else self.extensions.setdefault((axis, round(start[axis], 2)), [])
        )
        trimmed = broken(extension, [*self.symbols, *drawn])
        drawn.append(bounds((start, end)).grown(0.01, 0.01))
        return trimmed

    def _draw(self, path: Path) -> None:
        self.paths.append(path)
        self.obstacles.add(path)

    def reach(self, row: Sequence[Measure]) -> float:
        """The farthest level that anything reaches alongside a row of dimensions."""
        first = row[0]
        low = min(m.low - max(1, (m.text_size[0] - m.length) / 2) for m in row)
        high = max(m.high + max(1, (m.text_size[0] - m.length) / 2) for m in row)
        axis = int(first.is_level)
        strip = bounds((first.page(low, 0), first.page(high, 0)))
        strip = strip.grown(0, math.inf) if axis else strip.grown(math.inf, 0)
        sign = 1 if first.normal < 180 else -1
        farthest = max(level for measure in row for level in measure.levels)
        for box in (spot.box for _, spot in self.placed if spot.box.overlaps(strip)):
            farthest = max(farthest, sign * box[axis] - 0.6, sign * box[axis + 2] - 0.6)
        outlines = (ring for _, rings in self.obstacles.areas for ring in rings[:1])
        groups: list[tuple[Box, Iterable[tuple[XY, XY]]]] = [
            piece[:2] for piece in self.obstacles.pieces
        ]
        groups += [(bounds(ring), pairwise(ring)) for ring in outlines]
        for box, segments in groups:
            if max(sign * box[axis], sign * box[axis + 2]) > farthest and box.overlaps(strip):
                for segment in segments:
                    for share in crossing(*segment, strip) or ():
                        farthest = max(farthest, sign * between(*segment, share)[axis])
        return farthest

    def finished(self) -> Ink:
        labels = tuple(PlacedLabel(request.lettering, spot.box) for request, spot in self.placed)
        room = label_room(labels)
        own = {id(request.breaks) for request, _ in self.placed}
        cut = (
            broken(path, room) if path.gives_way or id(path) in own else path for path in self.paths
        )
        paths = tuple(path for path in cut if path.strands)
        points = [point for path in paths for strand in path.strands for point in strand]
        return Ink(paths, labels, bounds(chain(points, *(label.box.corners for label in labels))))


def panel_ink(panel: p.Panel, scale: Scale) -> Ink:
    """The panel drawn with the model's origin at the page's."""
    marks: list[Mark] = []
    sides: dict[float, list[Measure]] = {}
    for item in panel.items:
        if not isinstance(item, p.Dimension):
            marks += _MARKS[type(item)](item, scale)
        elif (measure := Measure(item, scale)).length < 1e-6:
            continue
        elif measure.offset is None:
            sides.setdefault(measure.normal, []).append(measure)
        else:
            marks += dimension_marks(measure, max(measure.levels) + measure.offset)
    sheet = _Sheet()
    sheet.add(marks)
    for measures in sides.values():
        for row in in_rows(measures):
            level = sheet.reach(row) + max(measure.clearance for measure in row)
            sheet.add([mark for measure in row for mark in dimension_marks(measure, level, row)])
    return sheet.finished()
