"""A helical spring. It is schematic: its coordinates are millimetres on the page."""

import math
from collections.abc import Iterator
from typing import Literal

from generator.figures.geometry import XY, Strand, arc_points, bearing, rectangle_points
from generator.figures.kinds.members.sizes import dimensioned, require_positive
from generator.figures.labels import LabelChoice, label_or, size_label
from generator.figures.primitives import (
    AngleMark,
    Arc,
    Arrow,
    Circle,
    Drawing,
    Ground,
    Label,
    Panel,
    Polygon,
    Primitive,
    RadialDimension,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Angle, Force, Length, Moment, Number, Worded
from question_bank.prose import embedded

_COIL_RADIUS, _WIRE_RADIUS = 10.0, 1.1
_CLOSE, _OPEN = (1.3, 17), (4.6, 5)
"""The drop of half a turn, and how many half turns are drawn."""
_STEM = 8.0


class HelicalSpringSpec(FigureSpec):
    """A right-handed spring hung from its top. A negative load or torque acts against its sense."""

    coil_diameter: Length | None = None
    coil_radius: Length | None = None
    coil_label: LabelChoice = None
    wire_diameter: Length | None = None
    wire_label: LabelChoice = None
    helix_angle: Angle | None = None
    helix_angle_label: LabelChoice = None
    turns: Number | None = None
    turns_label: LabelChoice = None
    load: Force | None = None
    load_label: LabelChoice = None
    load_sense: Worded[Literal["tension", "compression"]] = "tension"
    torque: Moment | None = None
    torque_label: LabelChoice = None
    torque_sense: Worded[Literal["winding", "unwinding"]] = "winding"


def _wire(start: XY, end: XY) -> Strand:
    heading = bearing(start, end)
    return (
        *arc_points(end, _WIRE_RADIUS, heading - 90, heading + 90, pitch=22),
        *arc_points(start, _WIRE_RADIUS, heading + 90, heading + 270, pitch=22),
    )


def _coils(ends: list[XY]) -> Iterator[Primitive]:
    """`ends` zigzag down from the right. The near strands rise to the right."""
    top, bottom = (0.0, ends[0][1] + ends[0][1] / 2 - ends[1][1] / 2), _last_point(ends)
    strands = [_wire(*ends[index : index + 2]) for index in range(len(ends) - 1)]
    far = [_wire((0, _STEM), top), _wire(top, ends[0]), *strands[1::2], _wire(ends[-1], bottom)]
    yield from (Polygon(strand, "grey") for strand in far)
    yield Polygon(_wire(bottom, (0, bottom[1] - _STEM - 2)), "grey")
    yield from (Polygon(strand, "white") for strand in strands[::2])


def _last_point(ends: list[XY]) -> XY:
    return 0.0, ends[-1][1] - (ends[-2][1] - ends[-1][1]) / 2


def _torque(centre: XY, winds: bool, label: str) -> Iterator[Primitive]:
    """The near side of a ring round the stem. Followed down, the wire's near side runs left."""
    start, end = (60, -215) if winds else (120, 395)
    yield Arc(centre, 7.5, start, end, "thick", radius_y=2.6, heads="end")
    words = "winds up the coils" if winds else "unwinds the coils"
    yield Label((centre[0] + 8, centre[1]), f"{label}\n({words})".strip(), "right")


def draw_helical_spring(spec: HelicalSpringSpec, structure: None) -> Drawing:
    require_positive(
        coil_diameter=spec.coil_diameter,
        coil_radius=spec.coil_radius,
        wire_diameter=spec.wire_diameter,
        turns=spec.turns,
    )
    if spec.coil_diameter and spec.coil_radius:
        raise InputError("give 'coil_diameter' or 'coil_radius', not both.")
    if spec.helix_angle and not 0 <= spec.helix_angle.si < math.pi / 2:
        raise InputError("this must be from 0° to under 90°.", place="helix_angle")
    is_open = bool(spec.helix_angle.value if spec.helix_angle else spec.helix_angle_label)
    drop, half_turns = _OPEN if is_open else _CLOSE
    ends = [(_COIL_RADIUS * (-1) ** index, -drop * index) for index in range(half_turns + 1)]
    foot = (0.0, _last_point(ends)[1] - _STEM - 2)
    items: list[Primitive] = [
        *_coils(ends),
        Polygon(rectangle_points(-5, _STEM, 10, 2), "white", "none"),
        Ground((5, _STEM), (-5, _STEM)),
    ]
    actions = []
    if spec.torque.value if spec.torque else spec.torque_label:
        winds = (spec.torque_sense == "winding") != bool(spec.torque and spec.torque.value < 0)
        label = size_label(spec.torque_label, spec.torque, "$T$")
        items += _torque((0, foot[1] + 3.5), winds, label)
        actions.append(f"an axial torque {label} that {'winds it up' if winds else 'unwinds it'}")
    if spec.load.value if spec.load else (spec.load_label or not actions):
        pulls = (spec.load_sense == "tension") != bool(spec.load and spec.load.value < 0)
        label = size_label(spec.load_label, spec.load, "$W$")
        angle = -90 if pulls else 90
        items.append(Arrow(foot, angle, label, length=8, from_point=pulls, gap=_WIRE_RADIUS))
        actions.append(f"an axial {'pull' if pulls else 'push'} {label}")
    items += _spring_sizes(spec, ends, is_open)
    alt = f"A{'n open' if is_open else ' close'}-coiled helical spring, fixed at its top"
    alt += f", under {' and '.join(actions)}." if actions else "."
    panel = Panel(items, 150, _STEM + 2 - foot[1] + _WIRE_RADIUS, title="Not to scale")
    return Drawing(panel, alt, lists_labels=True)


def _spring_sizes(spec: HelicalSpringSpec, ends: list[XY], is_open: bool) -> Iterator[Primitive]:
    if spec.coil_radius:
        label = size_label(spec.coil_label, spec.coil_radius, "", "mean R ")
        yield from dimensioned((0, _STEM + 1), ends[0], label, "above")
    else:
        label = size_label(spec.coil_label, spec.coil_diameter, "$D$", "mean ⌀")
        yield from dimensioned(ends[1], ends[0], label, "above")
    if label := size_label(spec.wire_label, spec.wire_diameter, "$d$", "wire ⌀"):
        yield Circle(ends[3], _WIRE_RADIUS, "dark")
        yield RadialDimension(ends[3], _WIRE_RADIUS, label, 160, diameter=True, across=False)
    if is_open and (label := size_label(spec.helix_angle_label, spec.helix_angle, r"$\alpha$")):
        slope = bearing(ends[3], ends[2])
        yield AngleMark(ends[2], 0, slope, label, radius=13, arms="both")
    if label := label_or(spec.turns_label, f"{embedded(spec.turns)} turns" if spec.turns else ""):
        yield Label((ends[-1][0] - _WIRE_RADIUS, ends[-1][1] + 2), label, "left", gap=2)


KINDS = (FigureKind("helical-spring", HelicalSpringSpec, draw_helical_spring),)
