"""What a primitive becomes on the page: paths, areas to keep clear, and labels still to place."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from generator.figures.geometry import XY, Box, Strand, along, arc_points, bearing, step
from generator.figures.lettering import NORMAL_SIZE, Lettering, typeset
from generator.figures.primitives import SIDE_ANGLES, At, Ends, Mm, Point, Size, Stroke
from generator.figures.scene import Path

LABEL_GAP = 1.0
_HEADS: dict[Stroke, XY] = {"thick": (2.6, 0.72), "heavy": (3.4, 1.15), "solid": (2.2, 0.58)}
_SMALL_HEAD = (1.9, 0.45)


class Scale(NamedTuple):
    """Millimetres on the page for one unit of the model."""

    x: float
    y: float

    def page(self, at: At) -> XY:
        if isinstance(at, Point):
            return at.x * self.x + at.dx, at.y * self.y + at.dy
        return at[0] * self.x, at[1] * self.y

    def strand(self, points: Iterable[At]) -> Strand:
        return tuple(map(self.page, points))

    def radii(self, radius: Size, radius_y: Size | None = None) -> XY:
        rise = radius if radius_y is None else radius_y
        return (
            abs(radius.value if isinstance(radius, Mm) else radius * self.x),
            abs(rise.value if isinstance(rise, Mm) else rise * self.y),
        )


class Spot(NamedTuple):
    """A place for a label, any line that must be drawn to reach it, and how poor a place it is."""

    box: Box
    link: Path | None = None
    cost: float = 0.0


@dataclass(frozen=True, eq=False)
class Request:
    """A label with its possible places, best first. A leader to `anchor` is the last resort.

    `breaks` is the label's own line, which is cut to make room for it.
    """

    lettering: Lettering
    anchor: XY
    spots: Iterable[Spot]
    avoids_fills: bool = True
    breaks: Path | None = None
    leader_angle: float = 45.0


@dataclass(frozen=True)
class Area:
    """A region that labels avoid. Extension lines stop short of one that is a `symbol`."""

    rings: tuple[Strand, ...]
    symbol: bool = False


Mark = Path | Request | Area


def lane(start: XY, end: XY, half_width: float) -> Iterator[Area]:
    """The room of a level or upright symbol, along which an extension line might otherwise run."""
    heading = bearing(start, end)
    if abs(math.remainder(heading, 90)) < 1:
        corners = ((start, 1), (end, 1), (end, -1), (start, -1))
        ring = tuple(step(point, heading, 0, side * half_width) for point, side in corners)
        yield Area((ring,), symbol=True)


def box_at(centre: XY, text: Lettering) -> Box:
    x, y = text.width / 2, text.height / 2
    return Box(centre[0] - x, centre[1] - y, centre[0] + x, centre[1] + y)


def beside(point: XY, angle: float, text: Lettering, gap: float = LABEL_GAP) -> Box:
    """A box whose nearest edge or corner is `gap` from a point, towards `angle`."""
    cos, sin = step((0, 0), angle, 1)
    reach = 2 * max(abs(cos), abs(sin))
    x = point[0] + cos * (gap + text.width / reach)
    return box_at((x, point[1] + sin * (gap + text.height / reach)), text)


def clear_of(point: XY, normal: float, text: Lettering, gap: float = LABEL_GAP) -> Box:
    """A box that stands `gap` off a line through the point, straight out along its normal."""
    cos, sin = step((0, 0), normal, 1)
    depth = (abs(cos) * text.width + abs(sin) * text.height) / 2
    return box_at(step(point, normal, gap + depth), text)


def side_angle(side: str | float | None, default: float) -> float:
    return default if side is None else SIDE_ANGLES[side] if isinstance(side, str) else side


def spots_around(point: XY, angle: float, text: Lettering, gap: float) -> Iterator[Spot]:
    """Places round a point, cheaper the nearer they are to it and to `angle`."""
    turns = (0, -45, 45, -22, 22, -90, 90, -68, 68, -135, 135, -112, 112, 180, -158, 158)
    options = sorted(
        (abs(turn) / 60 + (0.5 if turn % 45 else 0) + further * 0.9, index, turn, further)
        for index, turn in enumerate(turns)
        for further in (0, 1.2, 2.6)
    )
    for cost, _, turn, further in options:
        yield Spot(beside(point, angle + turn, text, gap + further), cost=cost)


def point_label(
    point: XY, markup: str, angle: float, gap: float = LABEL_GAP, size: float = NORMAL_SIZE
) -> Iterator[Request]:
    if markup.strip():
        text = typeset(markup, size)
        yield Request(text, point, spots_around(point, angle, text, gap), leader_angle=angle)


def line_label(
    strand: Strand, markup: str, towards: float, gap: float = LABEL_GAP, *, at: float = 0.5
) -> Iterator[Request]:
    """A label near the share `at` of a strand, for choice on the side that faces `towards`."""

    def spots(text: Lettering) -> Iterator[Spot]:
        for further, flip, cost in ((0, 0, 0.0), (0, 180, 1.5), (1.5, 0, 3.0), (1.5, 180, 4.5)):
            for shift in (0, 0.1, -0.1, 0.2, -0.2, 0.3, -0.3, 0.4, -0.4):
                point, heading = along(strand, min(at + shift, 1))
                normal = facing(heading, towards) + flip
                yield Spot(
                    clear_of(point, normal, text, gap + further), cost=cost + 3.7 * abs(shift)
                )

    if markup.strip():
        text = typeset(markup)
        yield Request(text, along(strand, at)[0], spots(text), leader_angle=towards)


def facing(heading: float, towards: float) -> float:
    """Of the two normals to a heading, the one nearer to `towards`."""
    return heading + (90 if math.sin(math.radians(towards - heading)) >= 0 else -90)


def page_arc(centre: XY, radii: XY, start: float = 0, end: float = 360) -> Strand:
    """An arc whose chords stray from it by about a hundredth of a millimetre."""
    pitch = min(20.0, max(2.5, 17 / math.sqrt(max(*radii, 0.1))))
    return arc_points(centre, radii[0], start, end, radius_y=radii[1], pitch=pitch)


def head(tip: XY, angle: float, size: XY = _SMALL_HEAD) -> Strand:
    length, half_width = size
    return tip, step(tip, angle, -length, half_width), step(tip, angle, -length, -half_width)


def solid(*outlines: Strand) -> Path:
    return Path(outlines, "none", "black", closed=True)


def _cut_back(strand: Strand, length: float) -> Strand:
    for index in range(len(strand) - 1, 0, -1):
        piece = math.dist(strand[index - 1], strand[index])
        if piece >= length:
            back = bearing(strand[index], strand[index - 1])
            return (*strand[:index], step(strand[index], back, length))
        length -= piece
    return strand[:1]


def headed(strand: Strand, stroke: Stroke, heads: Ends) -> Iterator[Path]:
    """A line with arrowheads. It stops inside each head, so that the tip stays sharp."""
    size = _HEADS.get(stroke, _SMALL_HEAD)
    tips = []
    for end in ("end", "start"):
        if heads in (end, "both") and len(strand) > 1:
            tips.append(head(strand[-1], bearing(_cut_back(strand, size[0])[-1], strand[-1]), size))
            strand = _cut_back(strand, 0.8 * size[0])
        strand = strand[::-1]
    if len(strand) > 1 and stroke != "none":
        yield Path((strand,), stroke, gives_way=stroke in ("centre", "dotted"))
    yield from map(solid, tips)
