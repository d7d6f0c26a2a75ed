"""A leaf spring. It is schematic: its coordinates are millimetres on the page."""

from collections.abc import Iterator

from generator.figures.geometry import XY, Box, rectangle_points
from generator.figures.kinds.members.sizes import dimensioned, require_positive
from generator.figures.labels import LabelChoice, label_or, size_label
from generator.figures.primitives import (
    Arrow,
    Column,
    Drawing,
    Label,
    Line,
    Panel,
    Polygon,
    Primitive,
    Row,
    Support,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Force, Length, Number

_HALF_SPAN, _CAMBER = 40.0, 8.0
_MOST_LEAVES = 40
_LEAVES_SKETCHED = 7


class LeafSpringSpec(FigureSpec):
    """Without `leaves`, or with `leaves_label`, the stack is drawn so that it cannot be counted."""

    span: Length | None = None
    span_label: LabelChoice = None
    load: Force | None = None
    load_label: LabelChoice = None
    width: Length | None = None
    width_label: LabelChoice = None
    thickness: Length | None = None
    thickness_label: LabelChoice = None
    leaves: Number | None = None
    leaves_label: LabelChoice = None


def _arch(half_length: float, lift: float) -> list[XY]:
    xs = (half_length * (index / 12 - 1) for index in range(25))
    return [(x, lift + _CAMBER * (1 - (x / _HALF_SPAN) ** 2)) for x in xs]


def _leaves(count: int, thickness: float, countable: bool) -> Iterator[Primitive]:
    """The longest leaf is on the hollow side, so that the load flattens the arch."""
    halves = [_HALF_SPAN * (1 - 0.88 * index / count) for index in range(count)]
    for index, half in enumerate(halves):
        if countable or index in (0, 1, count - 1):
            lift = index * thickness
            yield Polygon([*_arch(half, lift), *_arch(half, lift + thickness)[::-1]], "light")
    if not countable:
        lower, upper = _arch(halves[2], 2 * thickness), _arch(halves[-1], (count - 1) * thickness)
        yield from (Line([lower[end], upper[end]], "dashed") for end in (0, -1))


def draw_leaf_spring(spec: LeafSpringSpec, structure: None) -> Drawing:
    require_positive(span=spec.span, width=spec.width, thickness=spec.thickness)
    count = _LEAVES_SKETCHED
    countable = spec.leaves is not None and spec.leaves_label is None
    if spec.leaves and countable:
        count = round(spec.leaves.si)
        if not 1 <= count <= _MOST_LEAVES or abs(count - spec.leaves.si) > 1e-9:
            raise InputError(f"give a whole number from 1 to {_MOST_LEAVES}.", place="leaves")
    thickness = min(1.3, 13 / count)
    crown = _CAMBER + count * thickness + 0.8
    load = size_label(spec.load_label, spec.load, "$W$")
    number = f"{count} {'leaf' if count == 1 else 'leaves'}" if countable else "$n$ leaves"
    left, right = (-_HALF_SPAN, 0.0), (_HALF_SPAN, 0.0)
    band = rectangle_points(-2, _CAMBER - 0.8, 4, crown - _CAMBER + 0.8)
    items: list[Primitive] = [
        *_leaves(count, thickness, countable),
        Polygon(band, "grey"),
        Support(left, "pin"),
        Support(right, "roller"),
        Arrow((0, crown), -90, load),
        Label((0, _CAMBER - 1), label_or(spec.leaves_label, number), "below"),
        *dimensioned(left, right, size_label(spec.span_label, spec.span, "$L$"), "below"),
    ]
    leaf = Box(0, 0, 18, 3)
    corner, low, high, _ = leaf.corners
    section: list[Primitive] = [
        Polygon(leaf.corners, "hatch"),
        *dimensioned(corner, low, size_label(spec.width_label, spec.width, "$b$"), "below"),
        *dimensioned(low, high, size_label(spec.thickness_label, spec.thickness, "$t$"), "right"),
    ]
    panels: list[Panel | Column] = [
        Panel(items, 2 * _HALF_SPAN, 40),
        Column([Panel(section, leaf.width, leaf.height, title="One leaf")]),
    ]
    alt = f"A semi-elliptic leaf spring, supported at its ends, with a central load {load}."
    return Drawing(Row(panels, shared=False), alt, lists_labels=True)


KINDS = (FigureKind("leaf-spring", LeafSpringSpec, draw_leaf_spring),)
