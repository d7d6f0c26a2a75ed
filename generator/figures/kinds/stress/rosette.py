"""Strain gauges round a point. Angles are anticlockwise from x; coordinates are millimetres."""

from itertools import pairwise

from generator.figures.geometry import apart, step
from generator.figures.kinds.stress.parts import degrees, full_size_panel
from generator.figures.labels import LabelChoice, label_or
from generator.figures.primitives import (
    AngleMark,
    Dot,
    Drawing,
    Label,
    Line,
    Polygon,
    Primitive,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Angle, Items, Number, Spec
from question_bank.prose import embedded
from question_bank.units import Quantity, parse_unit

_ORIGIN = (0.0, 0.0)
_NEAR, _FAR, _HALF_WIDTH = 17.0, 28.0, 2.4
_NAMES = "abcd"
_LEAST_SPREAD = 25


class GaugeSpec(Spec):
    angle: Angle
    strain: Number | None = None
    label: LabelChoice = None


class RosetteSpec(FigureSpec):
    gauges: Items[GaugeSpec]


def _gauge(angle: float) -> list[Primitive]:
    """A backing with a grid of wire that runs to and fro along the gauge."""
    outline = [(_NEAR, -1), (_FAR, -1), (_FAR, 1), (_NEAR, 1)]
    wire = [
        step(_ORIGIN, angle, along, (strand - 2.5) * 0.62)
        for strand in range(6)
        for along in (_NEAR + 1.2, _FAR - 1.2)[:: -1 if strand % 2 else 1]
    ]
    return [
        Line([_ORIGIN, step(_ORIGIN, angle, _NEAR)], "thin"),
        Polygon(
            [step(_ORIGIN, angle, along, side * _HALF_WIDTH) for along, side in outline], "white"
        ),
        Line(wire, "thin"),
    ]


def _gauge_label(gauge: GaugeSpec, name: str) -> str:
    usual = rf"$\varepsilon_{name}$ = {embedded(gauge.strain)}" if gauge.strain else f"${name}$"
    return label_or(gauge.label, usual)


def draw_rosette(spec: RosetteSpec, structure: None) -> Drawing:
    if not 1 <= len(spec.gauges) <= len(_NAMES):
        raise InputError(f"give 1 to {len(_NAMES)} gauges.", place="gauges")
    angles = [round(degrees(gauge.angle), 9) for gauge in spec.gauges]
    ordered = sorted(angles)
    if min(b - a for a, b in pairwise([*ordered, ordered[0] + 360])) < _LEAST_SPREAD:
        raise InputError(f"set the gauges at least {_LEAST_SPREAD} deg apart.", place="gauges")
    labels = [_gauge_label(gauge, name) for gauge, name in zip(spec.gauges, _NAMES, strict=False)]
    items: list[Primitive] = []
    extent = [_ORIGIN]
    for axis, name in ((0, "$x$"), (90, "$y$")):
        is_covered = any(apart(angle, axis) < 8 for angle in angles)
        start, end = (step(_ORIGIN, axis, reach) for reach in (_FAR * is_covered, _FAR + 7))
        # The y axis would cut through an angle that is marked across it.
        if axis == 0 or is_covered or ordered[-1] < axis:
            items += [Line([start, end], "thin", heads="end"), Label(end, name, axis)]
            extent.append(end)
    for angle, label in zip(angles, labels, strict=True):
        items += _gauge(angle)
        extent += [step(_ORIGIN, angle, _FAR, side * _HALF_WIDTH) for side in (-1, 1)]
        if angle % 360 == 0:
            items.append(Label((_FAR - 5, -_HALF_WIDTH), label, "below"))
        elif angle % 360 == 90:
            items.append(
                Label((0, _FAR + 2), label, "left" if angle == ordered[-1] else "right", gap=2)
            )
        else:
            items.append(Label(step(_ORIGIN, angle, _FAR), label, angle, gap=1.8))
    for index, (start_angle, end_angle) in enumerate(pairwise(sorted({0.0, *angles}))):
        size = embedded(Quantity(end_angle - start_angle, parse_unit("deg")))
        items.append(AngleMark(_ORIGIN, start_angle, end_angle, size, radius=8.5 + index % 2))
    described = (
        f"{label} at {embedded(gauge.angle)}"
        for gauge, label in zip(spec.gauges, labels, strict=True)
    )
    alt = f"Strain gauges, with angles anticlockwise from the x axis: {'; '.join(described)}."
    return Drawing(full_size_panel([*items, Dot(_ORIGIN)], extent), alt)


KINDS = (FigureKind("strain-rosette", RosetteSpec, draw_rosette),)
