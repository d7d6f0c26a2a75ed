"""Choosing a place for each label: off lines and other labels, and nearest to what it names."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from generator.figures.geometry import (
    XY,
    Box,
    Strand,
    between,
    bounds,
    crossing,
    encloses,
    segments_cross,
    step,
)
from generator.figures.marks import Request, Spot, beside
from generator.figures.scene import STROKE_WIDTHS, Path

CLASH = 1000.0
"""The cost of a place that would be a fault. Lesser costs are matters of taste."""
_LEADER, _AMBIGUOUS, _ON_FILL, _BREAKS_LINE, _CROSSES_LINE = 7.0, 4.0, 3.5, 1.4, 1.2
_LINE_CLEARANCE = 0.4
_LABEL_CLEARANCE = (1.2, 0.25)
_SEGMENTS_PER_PIECE = 10
_REORDERINGS = 3
_MOST_TO_REORDER = 40
_LEADERS = sorted(
    (_LEADER + length / 4 + abs(turn) / 70, length, turn)
    for length in (5, 8, 12, 17, 23)
    for turn in (0, 25, -25, 50, -50, 80, -80, 110, -110, 145, -145, 180)
)


class _Piece(NamedTuple):
    box: Box
    segments: Sequence[tuple[XY, XY]]
    path: Path


class Obstacles:
    """Paths cut into short pieces with bounding boxes, so that most are ruled out at a glance."""

    def __init__(self, paths: Iterable[Path] = ()) -> None:
        self.pieces: list[_Piece] = []
        self.blots: list[tuple[Box, tuple[Strand, ...]]] = []
        self.areas: list[tuple[Box, tuple[Strand, ...]]] = []
        for path in paths:
            self.add(path)

    def add(self, path: Path) -> None:
        if path.stroke == "none" and path.fill != "black":
            return
        strands = [(*strand, strand[0]) for strand in path.strands] if path.closed else path.strands
        segments = [segment for strand in strands for segment in pairwise(strand)]
        margin = STROKE_WIDTHS[path.stroke] / 2 + 1e-6
        for index in range(0, len(segments), _SEGMENTS_PER_PIECE):
            some = segments[index : index + _SEGMENTS_PER_PIECE]
            box = bounds(chain.from_iterable(some)).grown(margin, margin)
            self.pieces.append(_Piece(box, some, path))
        if path.fill == "black":
            self.blots.append((bounds(path.strands[0]), path.strands))

    def _near(self, box: Box) -> list[_Piece]:
        left, bottom, right, top = box
        return [
            piece
            for piece in self.pieces
            if (near := piece[0])[0] < right
            and left < near[2]
            and near[1] < top
            and bottom < near[3]
        ]

    def touching(self, box: Box) -> Iterator[Path]:
        for piece in self._near(box):
            margin = STROKE_WIDTHS[piece.path.stroke] / 2
            reach = box.grown(margin, margin)
            if any(crossing(start, end, reach) for start, end in piece.segments):
                yield piece.path

    def crossings(self, start: XY, end: XY) -> int:
        near = (piece for piece in self._near(bounds((start, end))) if not piece.path.gives_way)
        return sum(
            segments_cross(start, end, *segment) for piece in near for segment in piece.segments
        )

    def is_on_black(self, box: Box) -> bool:
        return any(box.overlaps(near) and encloses(rings, box.centre) for near, rings in self.blots)

    def is_on_fill(self, box: Box) -> bool:
        return any(box.overlaps(near) and encloses(rings, box.centre) for near, rings in self.areas)


def _leader_spots(request: Request) -> Iterator[Spot]:
    for cost, length, turn in _LEADERS:
        angle = request.leader_angle + turn
        end = step(request.anchor, angle, length)
        link = Path(((request.anchor, end),), "thin")
        yield Spot(beside(end, angle, request.lettering, 0.6), link, cost)


class _Candidates:
    """A label's places, priced against the fixed drawing only when first asked for."""

    def __init__(self, request: Request, obstacles: Obstacles, anchors: Sequence[XY]) -> None:
        self.request, self.obstacles = request, obstacles
        self.rivals = [point for point in anchors if 1.5 < math.dist(point, request.anchor) < 30]
        self.unseen = chain(request.spots, _leader_spots(request))
        self.seen: list[Spot] = []
        self.prices: dict[int, float] = {}

    def spots(self) -> Iterator[tuple[int, Spot]]:
        yield from enumerate(self.seen)
        for spot in self.unseen:
            self.seen.append(spot)
            yield len(self.seen) - 1, spot

    def price(self, index: int, spot: Spot) -> float:
        if index not in self.prices:
            self.prices[index] = spot.cost + self._penalty(spot)
        return self.prices[index]

    def _penalty(self, spot: Spot) -> float:
        request, obstacles, box = self.request, self.obstacles, spot.box
        penalty = 0.0
        for path in obstacles.touching(box.grown(_LINE_CLEARANCE, _LINE_CLEARANCE)):
            if path.gives_way:
                penalty = _BREAKS_LINE
            elif path is not request.breaks:
                return CLASH
        if obstacles.is_on_black(box):
            return CLASH
        if request.avoids_fills and obstacles.is_on_fill(box):
            penalty += _ON_FILL
        if spot.link:
            start, end = spot.link.strands[0][:2]
            penalty += _CROSSES_LINE * min(3, obstacles.crossings(between(start, end, 0.1), end))
        else:
            own = box.distance(request.anchor)
            penalty += _AMBIGUOUS * any(box.distance(rival) < own + 0.3 for rival in self.rivals)
        return penalty


def _links(spot: Spot) -> Iterable[tuple[XY, XY]]:
    return pairwise(spot.link.strands[0]) if spot.link else ()


def _interference(spot: Spot, others: Iterable[Spot]) -> float:
    room, cost = spot.box.grown(*_LABEL_CLEARANCE), 0.0
    for other in others:
        if room.overlaps(other.box):
            return CLASH
        if spot.link or other.link:
            for lines, box in ((_links(spot), other.box), (_links(other), spot.box)):
                if any(
                    crossing(*line, box.grown(_LINE_CLEARANCE, _LINE_CLEARANCE)) for line in lines
                ):
                    return CLASH
            cost += _AMBIGUOUS * any(
                segments_cross(*a, *b) for a in _links(spot) for b in _links(other)
            )
    return cost


def _best(candidates: _Candidates, others: Sequence[Spot]) -> tuple[float, Spot]:
    best: tuple[float, Spot] | None = None
    for index, spot in candidates.spots():
        if best is None or spot.cost < best[0]:
            cost = candidates.price(index, spot)
            if best is None or cost < best[0]:
                cost += _interference(spot, others)
                best = (cost, spot) if best is None or cost < best[0] else best
        if best[0] < 0.5 or (spot.cost >= _LEADER and spot.cost >= best[0]):
            break
    assert best is not None
    return best


def place(requests: Sequence[Request], obstacles: Obstacles, taken: Sequence[Spot]) -> list[Spot]:
    """A spot for each request. Labels choose in turn, and one that fares badly gets to go first."""
    anchors = [request.anchor for request in requests]
    labels = [_Candidates(request, obstacles, anchors) for request in requests]
    order = list(range(len(labels)))
    attempts: list[dict[int, tuple[float, Spot]]] = []
    for _ in range(1 + _REORDERINGS * (len(labels) <= _MOST_TO_REORDER)):
        chosen: dict[int, tuple[float, Spot]] = {}
        others = list(taken)
        for index in order:
            chosen[index] = _best(labels[index], others)
            others.append(chosen[index][1])
        attempts.append(chosen)
        # A label that is badly off even with the page to itself gains nothing by going first.
        losers = [
            index
            for index, (cost, _) in chosen.items()
            if cost >= _AMBIGUOUS and cost > _best(labels[index], taken)[0] + 1
        ]
        if not losers:
            break
        order = losers + [index for index in order if index not in losers]
    best = min(attempts, key=lambda chosen: sum(cost for cost, _ in chosen.values()))
    return [best[index][1] for index in range(len(labels))]
