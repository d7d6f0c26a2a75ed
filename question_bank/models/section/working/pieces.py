"""A section as pieces with textbook formulas: rectangles, circles and level-based triangles."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from question_bank.solver.section.bands import cut_into_bands
from question_bank.solver.section.properties import Section
from question_bank.solver.section.shapes import Circle, Part, Polygon, Rectangle


@dataclass(frozen=True)
class Triangle:
    """The base runs right from (x, y). The apex is `apex` further right and `rise` higher."""

    x: float
    y: float
    width: float
    rise: float
    apex: float

    def width_at(self, level: float) -> float:
        return self.width * (1 - (level - self.y) / self.rise)

    def ends_at(self, level: float) -> tuple[float, float]:
        left = self.x + self.apex * (level - self.y) / self.rise
        return left, left + self.width_at(level)


@dataclass(frozen=True)
class Segment:
    """What lies above (`side` 1) or below (−1) a level that crosses a circle."""

    circle: Circle
    level: float
    side: int


Outline = Rectangle | Circle | Triangle


@dataclass(frozen=True)
class Piece:
    name: str
    shape: Outline
    sign: int


def level_range(shape: Outline) -> tuple[float, float]:
    if isinstance(shape, Circle):
        return shape.y - shape.diameter / 2, shape.y + shape.diameter / 2
    other = shape.y + (shape.height if isinstance(shape, Rectangle) else shape.rise)
    return min(shape.y, other), max(shape.y, other)


def _trapezium(
    low: float, high: float, foot: tuple[float, ...], head: tuple[float, ...], tolerance: float
) -> list[Rectangle | Triangle]:
    """`foot` and `head` are the x of its left and right ends at the levels `low` and `high`."""
    height, left, right = high - low, max(foot[0], head[0]), min(foot[1], head[1])
    spans: list[tuple[tuple[float, ...], tuple[float, ...]]]
    if right - left > tolerance:
        core = [Rectangle(left, low, right - left, height)]
        spans = [((foot[0], left), (head[0], left)), ((right, foot[1]), (right, head[1]))]
    else:
        core = []
        spans = [(foot, (head[0], head[0])), ((foot[1], foot[1]), head)]
    triangles = [
        Triangle(base[0], level, base[1] - base[0], rise, tip[0] - base[0])
        for below, above in spans
        for base, tip, level, rise in ((below, above, low, height), (above, below, high, -height))
        if base[1] - base[0] > tolerance
    ]
    return [*core, *triangles]


def _outlines(part: Part, tolerance: float) -> Iterator[Outline]:
    if not isinstance(part.shape, Polygon):
        yield part.shape
        return
    # A span that runs on between the same two sides is one trapezium, whatever happens beside it.
    reaches: dict[object, tuple[float, float]] = {}
    bands = cut_into_bands([Part(part.shape)], tolerance)
    for band in bands:
        for span in band.spans:
            reaches[span] = reaches.get(span, (band.bottom,))[0], band.top
    for span in dict.fromkeys(span for band in reversed(bands) for span in band.spans):
        low, high = reaches[span]
        foot, head = ((span.left.x_at(y), span.right.x_at(y)) for y in (low, high))
        yield from _trapezium(low, high, foot, head, tolerance)


def split(section: Section) -> tuple[Piece, ...]:
    """Pieces that share a name are numbered."""
    pieces = [
        Piece(
            part.name or ("hole" if part.hole else type(shape).__name__.lower()), shape, part.sign
        )
        for part in section.parts
        for shape in _outlines(part, section.tolerance)
    ]
    totals, seen = Counter(piece.name for piece in pieces), Counter[str]()
    for index, piece in enumerate(pieces):
        if totals[piece.name] > 1:
            seen[piece.name] += 1
            pieces[index] = replace(piece, name=f"{piece.name} {seen[piece.name]}")
    return tuple(pieces)


def beyond(shape: Outline, level: float, side: int, tolerance: float) -> list[Outline | Segment]:
    """What lies above (`side` 1) or below (−1) a level."""
    bottom, top = level_range(shape)
    low, high = (max(bottom, level), top) if side > 0 else (bottom, min(top, level))
    if high - low <= tolerance:
        return []
    if high - low >= top - bottom - tolerance:
        return [shape]
    if isinstance(shape, Circle):
        return [Segment(shape, level, side)]
    if isinstance(shape, Rectangle):
        return [replace(shape, y=low, height=high - low)]
    return [*_trapezium(low, high, shape.ends_at(low), shape.ends_at(high), tolerance)]
