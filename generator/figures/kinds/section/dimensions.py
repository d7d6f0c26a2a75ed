"""Dimensions that fix a built-up section completely, with none that the others imply."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from generator.figures.kinds.section.outline import middle
from generator.figures.kinds.section.sizes import Size, nearest_point, own_sizes
from generator.figures.primitives import Dimension, Edge, RadialDimension
from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.models.section.spec import PolygonSpec, RectangleSpec
from question_bank.models.section.structure import SolvedSection
from question_bank.solver.section.properties import Section
from question_bank.solver.section.shapes import Circle, Part, Point

Labels = Sequence[Mapping[str, str | None]]


@dataclass(frozen=True)
class Measured:
    """A dimension, as yet unlabelled, of the key `name` of the author's shape `source`."""

    source: int
    name: str
    size: Size

    @property
    def length(self) -> float:
        if isinstance(self.size, RadialDimension):
            return 2 * self.size.radius
        _, start, end = _ends(self.size)
        return abs(end - start)


def _ends(size: Dimension) -> tuple[int, float, float]:
    axis = int(size.direction == "vertical")
    return axis, size.start[axis], size.end[axis]


class _Reader:
    """Which coordinates along one axis a reader can already find from which.

    With a `centre` line, whatever is known on one side of it is known on the other.
    """

    def __init__(self, tolerance: float, centre: float | None) -> None:
        self.tolerance, self.centre = tolerance, centre
        self.groups: list[list[float]] = []

    def _holds(self, group: Sequence[float], value: float) -> bool:
        return any(abs(value - known) <= self.tolerance for known in group)

    def knows(self, first: float, second: float) -> bool:
        groups = ([first], *self.groups)
        return any(self._holds(group, first) and self._holds(group, second) for group in groups)

    def _merge(self, values: list[float]) -> list[float]:
        met = [group for group in self.groups if any(self._holds(group, v) for v in values)]
        merged = list({*values, *(value for group in met for value in group)})
        self.groups = [group for group in self.groups if group not in met] + [merged]
        return merged

    def learn(self, *values: float) -> None:
        group = self._merge(list(values))
        if self.centre is not None:
            images = [2 * self.centre - value for value in group]
            is_centred = any(self._holds(group, image) for image in images)
            self._merge([*images, self.centre] if is_centred else images)


def _anchors(parts: Sequence[Part]) -> list[Point]:
    """The points that a shape is located by: its corners, or its centre if it is round."""
    if isinstance(shape := parts[0].shape, Circle):
        return [(shape.x, shape.y)]
    return [
        point for part in parts if part is parts[0] or not part.hole for point in part.shape.points
    ]


def _offset(known: Sequence[Point], points: Sequence[Point], axis: int, centre: Point) -> Dimension:
    """The shortest dimension from a known point to one of the points."""
    start, end = min(
        ((a[axis], b[axis]) for a in known for b in points),
        key=lambda pair: (round(abs(pair[0] - pair[1]), 12), pair),
    )
    is_high = sum(point[1 - axis] for point in points) / len(points) > centre[1 - axis] + 1e-12
    sides: tuple[Edge, Edge] = ("left", "right") if axis else ("below", "above")
    sense = 1 if is_high else -1
    ends = nearest_point(known, axis, start, sense), nearest_point(points, axis, end, sense)
    return Dimension(*ends, "", "vertical" if axis else "horizontal", sides[is_high])


def _check_names(labels: Labels, sizes: Sequence[Sequence[tuple[str, Size]]]) -> None:
    if len(labels) > len(sizes):
        raise InputError("there are more tables than shapes. Give one for each.", place="labels")
    for number, (chosen, own) in enumerate(zip(labels, sizes, strict=False), 1):
        names = list(dict.fromkeys([*(name for name, _ in own), "x", "y", "name"]))
        for name in (name for name in chosen if name not in names):
            problem = f"shape {number} has no dimension '{shortened(name)}'."
            raise InputError(problem + did_you_mean(name, names), place="labels")


def _along_axis(
    model: SolvedSection,
    sizes: Sequence[Sequence[tuple[str, Size]]],
    labels: Labels,
    axis: int,
    reader: _Reader,
    datum: Sequence[Point],
) -> Iterator[Measured]:
    section, placed = model.section, list(datum)
    anchors = [_anchors(parts_of(section, source)) for source in range(len(sizes))]
    chosen = [labels[source] if source < len(labels) else {} for source in range(len(sizes))]
    for source, shape in enumerate(model.spec.shapes):
        is_plain = isinstance(shape, RectangleSpec | PolygonSpec)
        for name, size in sizes[source]:
            if isinstance(size, Dimension) and _ends(size)[0] == axis:
                ends = _ends(size)[1:]
                if not is_plain or chosen[source].get(name) or not reader.knows(*ends):
                    yield Measured(source, name, size)
                    reader.learn(*ends)
        reader.learn(*(point[axis] for point in anchors[source]))
    for source, points in enumerate(anchors):
        name = "xy"[axis]
        if placed and (
            chosen[source].get(name) or not reader.knows(placed[0][axis], points[0][axis])
        ):
            offset = _offset(placed, points, axis, middle(section))
            yield Measured(source, name, offset)
            reader.learn(*_ends(offset)[1:])
        placed += points


def parts_of(section: Section, source: int) -> list[Part]:
    return [part for part in section.parts if part.source == source]


def dimensions(
    model: SolvedSection, labels: Labels, datum: Sequence[Point]
) -> tuple[list[Measured], list[int]]:
    """The dimensions, and the axes along which they rely on a centre line.

    One that the author has labelled is always kept. `datum` holds the origin, if that is shown.
    """
    section = model.section
    sizes = [
        list(own_sizes(shape, parts_of(section, source), section))
        for source, shape in enumerate(model.spec.shapes)
    ]
    _check_names(labels, sizes)
    found = [
        Measured(source, name, size)
        for source, own in enumerate(sizes)
        for name, size in own
        if isinstance(size, RadialDimension)
    ]
    centred = []
    for axis in (0, 1):
        centres = [None, middle(section)[axis]] if section.is_symmetric(axis) else [None]
        choices = [
            list(_along_axis(model, sizes, labels, axis, _Reader(section.tolerance, at), datum))
            for at in centres
        ]
        # Stacked plates read best with every height given, so symmetry only replaces offsets.
        offsets = [
            sum(m.name.startswith(("x", "y", "across")) for m in choice) for choice in choices
        ]
        if offsets[-1] < offsets[0]:
            centred.append(axis)
        found += choices[axis in centred]
    return found, centred
