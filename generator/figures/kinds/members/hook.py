"""Curved beams: a crane hook, a C-frame or a bar in pure bending, beside its cross-section.

The origin is the centre of curvature, and the section that is drawn lies to its left.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from generator.figures.geometry import XY, Strand, arc_points, between, bounds, step
from generator.figures.kinds.members.sizes import dimensioned, require_positive
from generator.figures.labels import LabelChoice, size_label
from generator.figures.primitives import (
    Arrow,
    Circle,
    Column,
    Couple,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Polygon,
    Primitive,
    RadialDimension,
    Row,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Force, Length, Moment, Worded

_WIDTH = 55.0
_HEIGHTS = {"hook": 42.0, "c-frame": 32.0, "bar": 36.0}
_BAR_ENDS = (130.0, 230.0)


class HookSpec(FigureSpec):
    """`depth` is radial. `offset` runs to the load line from the point that `offset_from` names."""

    shape: Worded[Literal["hook", "c-frame", "bar"]] = "hook"
    inner_radius: Length
    inner_radius_label: LabelChoice = None
    diameter: Length | None = None
    diameter_label: LabelChoice = None
    depth: Length | None = None
    depth_label: LabelChoice = None
    width: Length | None = None
    width_label: LabelChoice = None
    outer_width: Length | None = None
    outer_width_label: LabelChoice = None
    load: Force | None = None
    moment: Moment | None = None
    load_label: LabelChoice = None
    sense: Worded[Literal["opening", "closing"]] = "opening"
    offset: Length | None = None
    offset_from: Literal["centre", "inner-edge"] = "centre"
    offset_label: LabelChoice = None

    @property
    def opens(self) -> bool:
        """A negative load or moment acts against `sense`."""
        action = self.moment if self.shape == "bar" else self.load
        return (self.sense == "opening") != bool(action and action.value < 0)


def _radial_depth(spec: HookSpec) -> float:
    require_positive(
        inner_radius=spec.inner_radius, diameter=spec.diameter, depth=spec.depth, width=spec.width
    )
    if spec.outer_width and spec.outer_width.si < 0:
        raise InputError("this cannot be negative. Use 0 for a triangle.", place="outer_width")
    if spec.diameter and not (spec.depth or spec.width or spec.outer_width):
        return spec.diameter.si
    if spec.depth and spec.width and not spec.diameter:
        return spec.depth.si
    raise InputError("give either 'diameter', or 'depth' and 'width'.")


def _bend(start: XY, heading: float, end: XY) -> Strand:
    """A cubic curve that leaves `start` along `heading` and reaches `end` going straight up."""
    reach = 0.42 * (end[1] - start[1])
    controls = [start, step(start, heading, reach), step(end, -90, reach), end]

    def at(share: float) -> XY:
        points = controls
        while len(points) > 1:
            points = [between(first, second, share) for first, second in pairwise(points)]
        return points[0]

    return tuple(at(index / 16) for index in range(17))


def _hook_outline(inner: float, depth: float) -> Strand:
    outer = inner + depth
    shank, neck, tip = 0.36 * depth, 1.3 * outer + 0.25 * inner, 0.1 * depth
    # The full depth lasts from the throat to the seat, and then tapers to the point.
    taper = [
        step((0, 0), 270 + 120 * share, outer - (depth - 2 * tip) * share**1.7)
        for share in (index / 30 for index in range(31))
    ]
    return (
        (-shank, neck + 0.2 * outer),
        *_bend(step((0, 0), 150, outer), 60, (-shank, neck))[::-1],
        *arc_points((0, 0), outer, 150, 270),
        *taper,
        *arc_points(step((0, 0), 30, inner + tip), tip, 30, 210, pitch=20),
        *arc_points((0, 0), inner, 390, 130),
        *_bend(step((0, 0), 130, inner), 40, (shank, neck)),
        (shank, neck + 0.2 * outer),
    )


def _scale(spec: HookSpec, outline: Strand) -> float:
    box = bounds((*outline, (0.0, 0.0)))
    return min(_WIDTH / box.width, _HEIGHTS[spec.shape] / box.height)


def _hook(spec: HookSpec, depth: float, label: str) -> tuple[Strand, list[Primitive]]:
    if not spec.opens:
        raise InputError('a hook\'s load opens it. For a closing load, use shape = "c-frame".')
    inner = spec.inner_radius.si
    outline = _hook_outline(inner, depth)
    top, through_body = (0.0, outline[0][1]), depth * _scale(spec, outline)
    return outline, [
        Line([(0, -inner), top], "centre"),
        Arrow(top, 90, label, length=7, from_point=True),
        Arrow((0, -inner), -90, label, length=through_body + 7, from_point=True),
    ]


def _c_frame(spec: HookSpec, depth: float, label: str) -> tuple[Strand, list[Primitive]]:
    inner = spec.inner_radius.si
    outer = inner + depth
    datum = -inner if spec.offset_from == "inner-edge" else 0.0
    line = datum + spec.offset.si if spec.offset else 0.0
    if line < -1e-9:
        raise InputError(
            "the load line must not be inside the centre of curvature.", place="offset"
        )
    end = line + 0.35 * depth
    outline = (
        (end, outer),
        *arc_points((0, 0), outer, 90, 270),
        (end, -outer),
        (end, -inner),
        *arc_points((0, 0), inner, 270, 90),
        (end, inner),
    )
    items: list[Primitive] = [Line([(line, -outer), (line, outer)], "centre")]
    for side in (1, -1):
        angle = 90 * side * (1 if spec.opens else -1)
        items.append(Arrow((line, side * outer), angle, label, length=7, from_point=spec.opens))
    if spec.offset and spec.offset.value:
        text = size_label(spec.offset_label, spec.offset, "")
        items += dimensioned((datum, 0), (line, outer), text, "above")
    return outline, items


def _bar(spec: HookSpec, depth: float, label: str) -> tuple[Strand, list[Primitive]]:
    inner = spec.inner_radius.si
    first, last = _BAR_ENDS
    outline = (
        *arc_points((0, 0), inner + depth, first, last),
        *arc_points((0, 0), inner, last, first),
    )
    items: list[Primitive] = []
    for angle, turn in ((first, -90), (last, 90)):
        # Straightening turns the upper end anticlockwise and the lower end clockwise.
        clockwise = spec.opens == (turn > 0)
        at = Point(*step((0, 0), angle, inner + depth / 2), *step((0, 0), angle + turn, 1))
        items += [
            Line([(0, 0), step((0, 0), angle, inner)], "centre"),
            Couple(at, clockwise, label, facing=angle + turn, sweep=150),
        ]
    return outline, items


def _section(spec: HookSpec, depth: float) -> Iterator[Primitive]:
    """As it lies in the main view: the inner edge on the right."""
    if spec.width is None:
        yield Circle((-depth / 2, 0), depth / 2, "hatch")
        label = size_label(spec.diameter_label, spec.diameter, "", "⌀")
        yield from dimensioned((-depth, 0), (0, 0), label, "below")
        return
    inner, outer = spec.width.si / 2, (spec.outer_width or spec.width).si / 2
    yield Polygon([(0, -inner), (0, inner), (-depth, outer), (-depth, -outer)], "hatch")
    label = size_label(spec.depth_label, spec.depth, "")
    yield from dimensioned((-depth, -outer), (0, -inner), label, "below")
    label = size_label(spec.width_label, spec.width, "")
    if spec.outer_width and (outer != inner or spec.outer_width_label):
        label = f"{label}\n(inner edge)" if label else ""
        outer_label = size_label(spec.outer_width_label, spec.outer_width, "")
        yield from dimensioned((-depth, -outer), (-depth, outer), outer_label, "left")
    yield from dimensioned((0, -inner), (0, inner), label, "right")


def draw_hook(spec: HookSpec, structure: None) -> Drawing:
    depth, inner = _radial_depth(spec), spec.inner_radius.si
    if spec.offset and spec.shape != "c-frame":
        raise InputError('only shape = "c-frame" takes an offset. Remove it.', place="offset")
    if spec.load if spec.shape == "bar" else spec.moment:
        raise InputError("a bar takes 'moment', and a hook or C-frame takes 'load'.")
    action = spec.moment or spec.load
    label = size_label(spec.load_label, action, "$M$" if spec.shape == "bar" else "$P$")
    body = {"hook": _hook, "c-frame": _c_frame, "bar": _bar}[spec.shape]
    outline, loads = body(spec, depth, label)
    outer_edge, inner_edge = Point(-inner - depth, 0, -2), Point(-inner, 0, 1)
    items: list[Primitive] = [
        Polygon(outline, "light"),
        *loads,
        Line([inner_edge, (0, 0)], "centre"),
        Line([outer_edge, inner_edge], "thick"),
        Label(outer_edge, "A–A", "left"),
    ]
    if radius := size_label(spec.inner_radius_label, spec.inner_radius, "", "$R_i$ = "):
        angle = 212 if spec.shape == "bar" else 225
        reach = depth * _scale(spec, outline) + 2.5
        items.append(RadialDimension((0, 0), inner, radius, angle, reach=reach))
    section = Panel(list(_section(spec, depth)), 22, 20, title="Section A–A")
    name = {"hook": "crane hook", "c-frame": "C-frame", "bar": "curved bar"}[spec.shape]
    form = "circular" if spec.diameter else "trapezoidal" if spec.outer_width else "rectangular"
    effect = "opened" if spec.opens else "closed"
    alt = f"A {name} of {form} section, {effect} by {label or 'a load'}."
    panels: list[Panel | Column] = [Panel(items, _WIDTH, _HEIGHTS[spec.shape]), Column([section])]
    return Drawing(Row(panels, shared=False), alt, lists_labels=True)


KINDS = (FigureKind("hook", HookSpec, draw_hook),)
