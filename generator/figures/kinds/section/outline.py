"""What the section figures share: where the shapes come from, and their shaded outline."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from generator.figures.labels import LabelText
from generator.figures.primitives import Dot, Fill, Polygon, Primitive
from generator.figures.spec import FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Flag, Items, Spec, Worded
from question_bank.models.section.spec import SectionSpec, ShapeSpec, Size
from question_bank.models.section.structure import SolvedSection, solve
from question_bank.solver.section.edges import Edge, Straight
from question_bank.solver.section.properties import Section
from question_bank.solver.section.shapes import Point

_ARC_PITCH = math.radians(4)


class SectionSource(FigureSpec):
    """`shapes` stands in for the model's, so that any question can show a section."""

    shapes: Items[ShapeSpec] | None = None

    def solved(self, structure: object) -> SolvedSection:
        if self.shapes is not None:
            return solve(SectionSpec.model_construct(shapes=self.shapes))
        if isinstance(structure, SolvedSection):
            return structure
        raise InputError("there is no section to draw. Add 'shapes', or a [model] of kind section.")


class ShadedSection(SectionSource):
    """`fills` gives the shapes their own fills, in order. `joints` outlines each shape."""

    fill: Worded[Fill] = "light"
    fills: Items[Worded[Fill]] = ()
    joints: Flag = False

    def shading(self, section: Section) -> list[Primitive]:
        groups: dict[tuple[Fill, int | None], list[int]] = defaultdict(list)
        for index, part in enumerate(section.parts):
            fill = self.fills[part.source] if part.source < len(self.fills) else self.fill
            groups[fill, part.source if self.joints else None].append(index)
        outlines = ((fill, rings(section, parts)) for (fill, _), parts in groups.items())
        return [Polygon(found[0], fill, holes=found[1:]) for fill, found in outlines if found]


class MarkedPoint(Spec):
    x: Size
    y: Size
    label: LabelText = ""

    def dot(self, section: Section) -> Dot:
        """Labelled on the side away from the middle of the section."""
        across, up = self.x.si - middle(section)[0], self.y.si - middle(section)[1]
        side = math.degrees(math.atan2(math.copysign(1, up), math.copysign(1, across)))
        return Dot((self.x.si, self.y.si), self.label, side=side)


def middle(section: Section) -> Point:
    """The centre of the bounding box."""
    return (section.left + section.right) / 2, (section.bottom + section.top) / 2


def foothold(section: Section, axis: int, value: float) -> Point:
    """Where an extension line to the left (`axis` 1) or downward (0) should leave the section.

    That is its outermost corner at that coordinate, or the bounding box if it has none there.
    """
    corners = (
        (edge.x_at(y), y)
        for band in section.bands
        for edge in (band.spans[0].left, band.spans[-1].right)
        for y in (band.bottom, band.top)
    )
    found = (point for point in corners if abs(point[axis] - value) <= section.tolerance)
    on_the_box = (section.left, value) if axis else (value, section.bottom)
    return min(found, key=lambda point: point[1 - axis], default=on_the_box)


def _between(edge: Edge, low: float, high: float) -> list[Point]:
    """Points that trace an edge upward, without its ends."""
    if isinstance(edge, Straight):
        return []
    start, end = (math.asin(max(-1, min(1, (y - edge.y) / edge.radius))) for y in (low, high))
    count = math.ceil((end - start) / _ARC_PITCH)
    angles = (start + (end - start) * step / count for step in range(1, count))
    return [(edge.x_at(y), y) for y in (edge.y + edge.radius * math.sin(a) for a in angles)]


def _stretches(section: Section, parts: Collection[int]) -> Iterator[list[Point]]:
    """Pieces of the boundary of these parts' material, each with the material on its left."""
    corners: dict[float, list[float]] = defaultdict(list)
    cover: dict[float, list[tuple[float, float, int]]] = defaultdict(list)

    def corner(edge: Edge, y: float) -> Point:
        x = edge.x_at(y)
        x = next((known for known in corners[y] if abs(known - x) < 1e-6 * section.size), x)
        corners[y].append(x)
        return x, y

    for band in section.bands:
        low, high, runs = band.bottom, band.top, list[tuple[Edge, Edge]]()
        level = (low + high) / 2
        for span in (span for span in band.spans if span.part in parts):
            joins = runs and span.left.x_at(level) - runs[-1][1].x_at(level) <= section.tolerance
            runs.append((runs.pop()[0] if joins else span.left, span.right))
        for edges in runs:
            left, right = (
                [corner(e, low), *_between(e, low, high), corner(e, high)] for e in edges
            )
            yield from (right, left[::-1])
            cover[low].append((left[0][0], right[0][0], 1))
            cover[high].append((left[-1][0], right[-1][0], -1))
    for y, stretches in cover.items():
        for start, end in pairwise(sorted(set(corners[y]))):
            if sense := sum(side for first, last, side in stretches if first <= start < last):
                yield [(start, y), (end, y)][::sense]


def rings(section: Section, parts: Collection[int]) -> list[Sequence[Point]]:
    """The closed outlines of these parts' material, longest first, with no line where they meet."""
    leaving: dict[Point, list[list[Point]]] = defaultdict(list)
    for stretch in _stretches(section, parts):
        leaving[stretch[0]].append(stretch)
    found: list[Sequence[Point]] = []
    for start in list(leaving):
        ring = [start]
        while leaving[ring[-1]]:
            ring += leaving[ring[-1]].pop()[1:]
        if len(ring) > 1:
            found.append(ring[:-1])
    return sorted(found, key=lambda ring: min(x for x, _ in ring) - max(x for x, _ in ring))
