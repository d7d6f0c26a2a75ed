"""Mohr's circle for plane stress. Coordinates are stresses in pascals, as they lie on the page.

Tension is positive, and positive `txy` points along +y on the +x face. With the shear axis drawn
downward, the circle turns the same way as the element.
"""

import math
from dataclasses import dataclass
from typing import Literal

from generator.figures.geometry import XY, bearing, step
from generator.figures.kinds.stress.parts import degrees, key_panel
from generator.figures.primitives import (
    AngleMark,
    Circle,
    Dot,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Primitive,
    Row,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.fields import Angle, Flag, Stress, Worded
from question_bank.prose import embedded
from question_bank.units import Quantity, parse_unit

_DIAMETER = 46.0
_FARTHEST_ORIGIN = 0.9
"""In radii from the circle. An origin farther off is brought in, across a break in the axis."""
_DUST = 1e-9


class SketchSpec(FigureSpec):
    sx: Stress
    sy: Stress
    txy: Stress | None = None


class MohrSpec(SketchSpec):
    angle: Angle | None = None
    shear_axis: Worded[Literal["down", "up"]] = "down"
    values: Flag = True


@dataclass(frozen=True)
class _State:
    centre: float
    half_difference: float
    shear: float

    @classmethod
    def of(cls, spec: SketchSpec) -> "_State":
        sx, sy = spec.sx.si, spec.sy.si
        return cls((sx + sy) / 2, (sx - sy) / 2, spec.txy.si if spec.txy else 0.0)

    @property
    def radius(self) -> float:
        return math.hypot(self.half_difference, self.shear)

    @property
    def is_point(self) -> bool:
        return self.radius <= _DUST * abs(self.centre)

    @property
    def principal_angle(self) -> float:
        """From x to the direction of the greater principal stress, in degrees."""
        return bearing((0, 0), (self.half_difference, self.shear + 0.0)) / 2

    def on_plane(self, normal: float) -> XY:
        """The normal and shear stress on the plane whose normal is so many degrees from x."""
        return step((self.centre, 0), -2 * normal, self.half_difference, self.shear)


def _axes(
    left: float, right: float, reach: float, origin: float, sense: int, past: float
) -> list[Primitive]:
    """`sense` is +1 for shear upward. Both axes run `past` millimetres beyond the ranges."""
    sigma_tip, tau_tip = Point(right, 0, past + 2), Point(origin, sense * reach, 0, sense * past)
    return [
        Line([Point(left, 0, -past), sigma_tip], "thin", heads="end"),
        Line([Point(origin, -sense * reach, 0, -sense * past / 2), tau_tip], "thin", heads="end"),
        Label(sigma_tip, r"$\sigma$", "right"),
        Label(tau_tip, r"$\tau$", "right"),
    ]


def draw_sketch(spec: SketchSpec, structure: None) -> Drawing:
    """Only the circle and its axes, to scale, with the origin always in view."""
    state = _State.of(spec)
    centre, radius = (state.centre, 0.0), state.radius
    left, right = min(0, state.centre - radius), max(0, state.centre + radius)
    span = right - left or 1.0
    items = _axes(left, left + span, span / 2, 0, 1, 3)
    items.append(Dot(centre) if state.is_point else Circle(centre, radius, stroke="thick"))
    ends = [state.centre - radius, state.centre + radius]
    low, high = (
        "zero" if abs(end) < _DUST * span else "tension" if end > 0 else "compression"
        for end in ends
    )
    if state.is_point:
        alt = f"A single point on the normal stress axis, at {low}."
    else:
        centred = ", centred on the origin" if abs(state.centre) < _DUST * span else ""
        alt = f"A circle on the normal stress axis from {low} to {high}{centred}."
    return Drawing(Panel(items, 18, 18), alt)


def _key(spec: MohrSpec, state: _State) -> list[str]:
    def stress(si: float) -> Quantity:
        is_dust = abs(si) < _DUST * (abs(state.centre) + state.radius)
        return Quantity.from_si(0.0 if is_dust else si, spec.sx.unit)

    def pair(normal: float) -> str:
        direct, shear = (embedded(Quantity(stress(si).value)) for si in state.on_plane(normal))
        return f"({direct}, {shear}) {spec.sx.unit}"

    def turn(angle: float) -> str:
        sense = "" if angle == 0 else " anticlockwise" if angle > 0 else " clockwise"
        return embedded(Quantity(abs(angle), parse_unit("deg"))) + sense

    lines = [
        f"$X$ = {pair(0)}",
        f"$Y$ = {pair(90)}",
        f"$C$ = ({embedded(Quantity(stress(state.centre).value))}, 0) {spec.sx.unit}",
        rf"$R$ = $\tau_\mathrm{{max}}$ = {embedded(stress(state.radius))} (in plane)",
        rf"$\sigma_1$ = {embedded(stress(state.centre + state.radius))}",
        rf"$\sigma_2$ = {embedded(stress(state.centre - state.radius))}",
    ]
    if not state.is_point:
        lines.append(rf"$\theta_p$ = {turn(state.principal_angle)}")
    if spec.angle:
        lines += [rf"$\theta$ = {turn(degrees(spec.angle))}", f"$P$ = {pair(degrees(spec.angle))}"]
    return lines


def _construction(spec: MohrSpec, state: _State, sense: int) -> list[Primitive]:
    centre, radius = (state.centre, 0.0), state.radius

    def point(normal: float) -> XY:
        direct, shear = state.on_plane(normal)
        return direct, sense * shear

    def named(normal: float, name: str) -> Dot:
        towards = bearing(centre, point(normal))
        # On the axis, the principal stresses are named above and the faces below.
        if abs(point(normal)[1]) < 0.12 * radius:
            towards = -40 if abs(towards) < 90 else -140
        return Dot(point(normal), name, side=towards)

    start = bearing(centre, point(0))
    is_x_just_above = 0.12 * radius <= point(0)[1] < 0.4 * radius
    is_y_just_above = 0.12 * radius <= point(90)[1] < 0.4 * radius
    is_crowded_right = is_x_just_above if state.half_difference > 0 else is_y_just_above
    is_crowded_left = is_y_just_above if state.half_difference > 0 else is_x_just_above
    items: list[Primitive] = [
        Circle(centre, radius, stroke="thick"),
        Line([point(0), point(90)]),
        Dot(
            (state.centre + radius, 0),
            r"$\sigma_1$",
            side=-40 if is_crowded_right else 40,
            hollow=True,
        ),
        Dot(
            (state.centre - radius, 0),
            r"$\sigma_2$",
            side=-140 if is_crowded_left else 140,
            hollow=True,
        ),
        named(0, "$X$"),
        named(90, "$Y$"),
    ]
    if abs(state.principal_angle) > _DUST:
        end = start - sense * 2 * state.principal_angle
        items.append(AngleMark(centre, start, end, r"$2\theta_p$", radius=7, heads="end"))
    if spec.angle:
        angle = degrees(spec.angle)
        items += [Line([centre, point(angle)], "dashed"), named(angle, "$P$")]
        if turn := math.fmod(2 * angle, 360):
            items.append(
                AngleMark(centre, start, start - sense * turn, r"$2\theta$", radius=16, heads="end")
            )
    return [
        *items,
        Dot(
            centre, "$C$", side=(start / 2 + 180) if abs(start) > 90 else -math.copysign(90, start)
        ),
    ]


def _axis_break(at: float) -> list[Primitive]:
    return [Line([Point(at, 0, dx - 0.7, -1.5), Point(at, 0, dx + 0.7, 1.5)]) for dx in (-0.6, 0.6)]


def draw_circle(spec: MohrSpec, structure: None) -> Drawing:
    state = _State.of(spec)
    sense = 1 if spec.shear_axis == "up" else -1
    scale = (abs(state.centre) / 1.5 or 1.0) if state.is_point else state.radius
    farthest = (1 + _FARTHEST_ORIGIN) * scale
    origin = min(max(0.0, state.centre - farthest), state.centre + farthest)
    left, right = min(origin, state.centre - scale), max(origin, state.centre + scale)
    items = _axes(left, right, scale / 2 if state.is_point else scale, origin, sense, 7)
    if origin:
        items += _axis_break(origin + math.copysign(0.35 * scale, state.centre))
    if state.is_point:
        items.append(
            Dot((state.centre, 0), r"$C$, $X$, $Y$" + ", $P$" * bool(spec.angle), side="above")
        )
    else:
        items += _construction(spec, state, sense)

    turning = "as on" if sense < 0 else "against those on"
    title = (
        f"Anticlockwise shear is plotted {spec.shear_axis}ward.\nAngles turn {turning} the element."
    )
    width = _DIAMETER * (right - left) / (2 * scale)
    diagram = Panel(items, width, _DIAMETER, title=title)
    alt = "Mohr's circle, with centre C and the faces X and Y at the ends of a diameter."
    if not spec.values:
        return Drawing(diagram, alt)
    lines = _key(spec, state)
    return Drawing(
        Row([diagram, key_panel(lines)], shared=False, gap=4), f"{alt} {'; '.join(lines)}."
    )


KINDS = (
    FigureKind("mohr-circle", MohrSpec, draw_circle, shows_results=True),
    FigureKind("mohr-sketch", SketchSpec, draw_sketch),
)
