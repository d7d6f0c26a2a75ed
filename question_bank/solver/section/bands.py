"""A section cut into horizontal bands, inside each of which no two edges cross.

One cut through the middle of a band therefore tells what covers the whole of it. That settles
overlaps exactly, and leaves the material as spans between known edges.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from question_bank.errors import InputError
from question_bank.solver.section.edges import Arc, Edge, meeting_levels
from question_bank.solver.section.shapes import Part


@dataclass(frozen=True, slots=True)
class Span:
    """Material between two edges, which belongs to the part with index `part`."""

    left: Edge
    right: Edge
    part: int


@dataclass(frozen=True, slots=True)
class Band:
    bottom: float
    top: float
    spans: tuple[Span, ...]

    def width_at(self, y: float) -> float:
        return sum(span.right.x_at(y) - span.left.x_at(y) for span in self.spans)

    def first_moment(self, low: float, high: float, axis: float) -> float:
        """Of the material between two levels, about the level `axis`."""
        low, high = max(low, self.bottom), min(high, self.top)
        if low >= high:
            return 0.0
        return sum(
            span.right.moment(low, high, axis) - span.left.moment(low, high, axis)
            for span in self.spans
        )


def _levels(edges: list[tuple[Edge, int]], tolerance: float) -> list[float]:
    found = {level for edge, _ in edges for level in (edge.bottom, edge.top)}
    found.update(edge.y for edge, _ in edges if isinstance(edge, Arc))
    if any(isinstance(edge, Arc) or edge.lean for edge, _ in edges):
        for (first, one), (second, other) in combinations(edges, 2):
            if one != other:
                found.update(meeting_levels(first, second))
    levels: list[float] = []
    for level in sorted(found):
        if not levels or level - levels[-1] > tolerance:
            levels.append(level)
    return levels


def _pair(indices: Sequence[int], parts: Sequence[Part]) -> str:
    first, second = sorted(parts[index].source + 1 for index in indices[-2:])
    return f"shapes {first} and {second}"


def _overlapping_solids(solids: Sequence[int], parts: Sequence[Part]) -> InputError:
    return InputError(
        f"{_pair(solids, parts)} overlap, so some area would count twice. "
        "Move or shorten one: they may touch."
    )


def _solid_of(cover: frozenset[int], parts: Sequence[Part]) -> int | None:
    """The part whose material lies where just these parts lie; None where there is a void."""
    solids = sorted(index for index in cover if not parts[index].hole)
    holes = sorted(index for index in cover if parts[index].hole)
    if len(solids) > len(holes) + 1:
        raise _overlapping_solids(solids, parts)
    if holes and not solids:
        raise InputError(
            f"shape {parts[holes[0]].source + 1} is a hole that is not wholly inside the solid "
            "shapes. Move it or make it smaller."
        )
    if len(holes) > len(solids):
        raise InputError(
            f"the holes of {_pair(holes, parts)} overlap, so some area would be removed twice. "
            "Move or shorten one: they may touch."
        )
    if len(solids) == len(holes):
        return None
    return min(solids, key=lambda index: parts[index].shape.moments().area) if holes else solids[0]


def _check_nesting(covers: Sequence[frozenset[int]], parts: Sequence[Part]) -> None:
    """Two solids may share ground only when one sits wholly in a hole, as a rod does in a tube."""

    def is_in_a_hole(solid: int) -> bool:
        around = frozenset.intersection(*(cover for cover in covers if solid in cover))
        return any(parts[index].hole for index in around)

    for cover in covers:
        solids = sorted(index for index in cover if not parts[index].hole)
        if len(solids) > 1:
            loose = [solid for solid in solids if not is_in_a_hole(solid)]
            if len(loose) > 1:
                raise _overlapping_solids(loose, parts)


def cut_into_bands(parts: Sequence[Part], tolerance: float) -> tuple[Band, ...]:
    """The bands that hold material, from the bottom up. InputError if the parts do not fit."""
    edges = [(edge, index) for index, part in enumerate(parts) for edge in part.shape.edges()]
    solids: dict[frozenset[int], int | None] = {}
    bands = []
    for bottom, top in pairwise(_levels(edges, tolerance)):
        middle = (bottom + top) / 2
        crossings = sorted(
            (edge.x_at(middle), number)
            for number, (edge, _) in enumerate(edges)
            if edge.bottom <= middle < edge.top
        )
        cover: frozenset[int] = frozenset()
        spans = []
        for (start, left), (end, right) in pairwise(crossings):
            cover ^= {edges[left][1]}
            if cover and end - start > tolerance:
                if cover not in solids:
                    solids[cover] = _solid_of(cover, parts)
                if (solid := solids[cover]) is not None:
                    spans.append(Span(edges[left][0], edges[right][0], solid))
        if spans:
            bands.append(Band(bottom, top, tuple(spans)))
    _check_nesting(list(solids), parts)
    return tuple(bands)
