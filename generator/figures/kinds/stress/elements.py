"""Plane stress on a square element and on a wedge. Coordinates are millimetres.

Tension is positive. Positive `txy` points along +y on the face whose normal is +x.
Angles are anticlockwise.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from generator.figures.geometry import XY, between, step
from generator.figures.kinds.stress.parts import (
    SHEAR_GAP,
    Action,
    action,
    degrees,
    full_size_panel,
    normal_arrow,
    shear_arrow,
    small_axes,
)
from generator.figures.labels import LabelChoice, label_or
from generator.figures.primitives import (
    AngleMark,
    Arrow,
    Drawing,
    Label,
    Line,
    Polygon,
    Primitive,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Angle, Flag, Stress, Worded

AngleOf = Literal["normal", "plane", "plane-from-y"]

_CENTRE = (0.0, 0.0)
_ANGLE_WORDS = {
    "normal": "whose normal is at {} to the x axis",
    "plane": "at {} to the x axis",
    "plane-from-y": "at {} to the y axis",
}
_WEDGE_SLOPE = 40.0
_WEDGE_ANGLES = (22.0, 68.0)


class PlaneStressSpec(FigureSpec):
    sx: Stress | None = None
    sy: Stress | None = None
    txy: Stress | None = None
    sx_label: LabelChoice = None
    sy_label: LabelChoice = None
    txy_label: LabelChoice = None
    angle_of: Worded[AngleOf] = "normal"
    angle_label: LabelChoice = None
    axes: Flag = True


class ElementSpec(PlaneStressSpec):
    angle: Angle | None = None
    rotation: Angle | None = None
    rotation_label: LabelChoice = None
    resultant: Stress | None = None
    resultant_label: LabelChoice = None
    obliquity: Angle | None = None
    obliquity_label: LabelChoice = None


class WedgeSpec(PlaneStressSpec):
    angle: Angle
    normal: Stress | None = None
    normal_label: LabelChoice = None
    shear: Stress | None = None
    shear_label: LabelChoice = None


def _components(spec: PlaneStressSpec) -> tuple[Action | None, Action | None, Action | None]:
    return (
        action(spec.sx, spec.sx_label),
        action(spec.sy, spec.sy_label),
        action(spec.txy, spec.txy_label),
    )


def _described(spec: PlaneStressSpec, axes: str = "xy") -> list[str]:
    *normals, shear = _components(spec)
    words = [f"{s.described()} along {axis}" for s, axis in zip(normals, axes, strict=True) if s]
    if shear:
        sense = shear.described("shear, anticlockwise", "shear, clockwise")
        words.append(f"{sense} on the {axes[0]} faces")
    return words


def _sense(angle: float) -> str:
    return "anticlockwise" if angle >= 0 else "clockwise"


def _angle_mark(at: XY, start: float, turn: float, label: str, radius: float) -> list[Primitive]:
    return [AngleMark(at, start, start + turn, label, radius=radius)] if abs(turn) > 1e-6 else []


def _edge_point(half: float, angle: float) -> XY:
    """Where a ray from the centre leaves the square."""
    x, y = step(_CENTRE, angle, 1)
    return step(_CENTRE, angle, half / max(abs(x), abs(y)))


def _inclined_plane(spec: ElementSpec, angle: float, label: str, half: float) -> list[Primitive]:
    datum = 90 if spec.angle_of == "plane-from-y" else 0
    trace = angle if spec.angle_of == "plane" else angle + 90
    ends = [_edge_point(half, trace), _edge_point(half, trace + 180)]
    # Shade the side that the normal leaves, so that the plane reads as the face of a body.
    behind = sorted(
        (c for c in range(45, 360, 90) if (c - trace) % 360 < 180), key=lambda c: (c - trace) % 360
    )
    items: list[Primitive] = [
        Polygon([ends[0], *(_edge_point(half, corner) for corner in behind), ends[1]], "light"),
        Line(ends, "thick"),
        Line([_CENTRE, _edge_point(half, datum)], "dashed"),
        *_angle_mark(_CENTRE, datum, angle, label, 0.5 * half),
    ]
    if spec.angle_of == "normal":
        tip = step(_CENTRE, angle, 0.75 * half)
        items += [
            Line([_CENTRE, tip], heads="end"),
            Label(tip, "$n$", angle + math.copysign(50, angle)),
        ]
    return items


def _face_arrows(
    spec: ElementSpec, half: float, turn: float, implied_shear: Action | None
) -> Iterator[Primitive]:
    along_x, along_y, shear = _components(spec)
    for face in (0, 90, 180, 270):
        outward, is_x_face = face + turn, face % 180 == 0
        at = step(_CENTRE, outward, half)
        tangent = shear or (None if is_x_face else implied_shear)
        if tangent:
            anticlockwise = tangent.is_positive == is_x_face
            yield shear_arrow(at, outward, 1.5 * half, anticlockwise=anticlockwise)
        if stress := along_x if is_x_face else along_y:
            label = stress.label if face < 180 else ""
            yield normal_arrow(at, outward, stress, label, clears_shear=tangent is not None)
    if shear:
        # At the upper corner where two arrowheads meet.
        corner = turn + (45 if shear.is_positive else 135)
        yield Label(step(_CENTRE, corner, half * math.sqrt(2)), shear.label, corner, gap=SHEAR_GAP)


def _oblique_resultant(
    spec: ElementSpec, half: float
) -> tuple[list[Primitive], Action | None, str]:
    """Its arrows on the x faces, the shear it implies on the y faces, and its description."""
    resultant = action(spec.resultant, spec.resultant_label)
    if resultant is None:
        return [], None, ""
    if spec.obliquity is None or not abs(obliquity := degrees(spec.obliquity)) < 90:
        raise InputError(
            "a resultant needs an obliquity between -90 and 90 deg.", place="obliquity"
        )
    along_x, _, shear = _components(spec)
    if along_x or shear or spec.rotation:
        raise InputError(
            "a resultant takes the place of sx and txy. Remove them, and any rotation."
        )
    label = label_or(spec.obliquity_label, abs(spec.obliquity))
    pointing = obliquity if resultant.is_positive else obliquity + 180
    pulls = resultant.is_positive
    items: list[Primitive] = [
        Arrow((half, 0), pointing, resultant.label, length=16, from_point=pulls),
        Arrow((-half, 0), pointing + 180, length=16, from_point=pulls),
        Line([(half, 0), (half + 14, 0)], "dashed"),
        *_angle_mark((half, 0), 0, obliquity, label, 9),
    ]
    implied = Action((obliquity > 0) == pulls, "") if obliquity else None
    words = f"{resultant.described()} on the x faces, {label} {_sense(obliquity)} from the normal"
    return items, implied, words


def draw_element(spec: ElementSpec, structure: None) -> Drawing:
    if spec.angle and spec.rotation:
        raise InputError("give an inclined plane's angle or a rotation, not both.")
    turn = degrees(spec.rotation) if spec.rotation else 0.0
    half = 17.0 if spec.angle else 13.0 if turn else 10.0
    corners = [step(_CENTRE, turn + corner, half * math.sqrt(2)) for corner in range(45, 360, 90)]
    items: list[Primitive] = [Polygon(corners, "none" if spec.angle or turn else "light")]
    oblique, implied_shear, oblique_words = _oblique_resultant(spec, half)
    words = [*_described(spec, "12" if turn else "xy"), *filter(None, [oblique_words])]
    alt = f"A square element under {'; '.join(words) or 'no stress'}."
    extent = list(corners) + [(half + 14, 0.0)] * bool(oblique)
    if spec.angle:
        angle, label = degrees(spec.angle), label_or(spec.angle_label, abs(spec.angle))
        if abs(angle) > 180:
            raise InputError("give an angle between -180 and 180 deg.", place="angle")
        items += _inclined_plane(spec, angle, label, half)
        plane = _ANGLE_WORDS[spec.angle_of].format(f"{label} {_sense(angle)}")
        alt += f" It is cut by a plane {plane}."
    if spec.rotation and turn:
        label = label_or(spec.rotation_label, abs(spec.rotation))
        reach = _edge_point(half, -turn)
        items += [
            Line([_CENTRE, (math.hypot(*reach), 0)], "dashed"),
            Line([_CENTRE, step(_CENTRE, turn, half)], "thin"),
            *_angle_mark(_CENTRE, 0, turn, label, 0.45 * half),
        ]
        alt += f" Its axis 1 is {label} {_sense(turn)} from x."
    items += [*oblique, *_face_arrows(spec, half, turn, implied_shear)]
    if spec.axes:
        reach_out = half + (20 if turn or oblique else 12)
        extent.append((-reach_out, -half - 10))
        items += small_axes(extent[-1])
    return Drawing(full_size_panel(items, extent), alt)


def _wedge_angle(spec: WedgeSpec, normal: float, top: XY, toe: XY) -> list[Primitive]:
    label = label_or(spec.angle_label, spec.angle)
    if spec.angle_of == "plane":
        return [AngleMark(toe, 90 + normal, 180, label, radius=7)]
    if spec.angle_of == "plane-from-y":
        return [AngleMark(top, 270, 270 + normal, label, radius=7 if normal > 35 else 15)]
    # Low on the slope, clear of the stresses at its middle.
    foot = between(top, toe, 0.9)
    return [
        Arrow(foot, normal, "$n$", length=13, from_point=True, stroke="thin"),
        AngleMark(foot, 0, normal, label, radius=8, arms="start"),
    ]


def draw_wedge(spec: WedgeSpec, structure: None) -> Drawing:
    angle = degrees(spec.angle)
    if not 0 < angle < 90:
        raise InputError("a wedge's angle lies between 0 and 90 deg.", place="angle")
    # A sliver would leave no room for the arrows on its short face.
    drawn = min(max(angle, _WEDGE_ANGLES[0]), _WEDGE_ANGLES[1])
    normal = 90 - drawn if spec.angle_of == "plane" else drawn
    height, width = step(_CENTRE, normal, _WEDGE_SLOPE)
    top, toe = (0.0, height), (width, 0.0)
    items: list[Primitive] = [Polygon([_CENTRE, toe, top]), *_wedge_angle(spec, normal, top, toe)]
    along_x, along_y, shear = _components(spec)
    on_slope = action(spec.normal, spec.normal_label), action(spec.shear, spec.shear_label)
    faces = (
        (top, toe, normal, *on_slope, True),
        (_CENTRE, top, 180.0, along_x, shear, True),
        (_CENTRE, toe, 270.0, along_y, shear, False),
    )
    for start, end, outward, direct, tangent, positive_is_anticlockwise in faces:
        at, length = between(start, end), min(0.75 * math.dist(start, end), 22)
        if direct:
            arrow = normal_arrow(at, outward, direct, direct.label, clears_shear=bool(tangent))
            # Longer on the slope, to keep its label apart from that of the shear.
            items.append(replace(arrow, length=13) if tangent and outward == normal else arrow)
        if tangent:
            anticlockwise = tangent.is_positive == positive_is_anticlockwise
            items.append(shear_arrow(at, outward, length, anticlockwise=anticlockwise))
            if outward == normal:
                items.append(
                    Label(step(at, outward, 0, 0.5 * length), tangent.label, outward, gap=3)
                )
    if shear:
        items.append(Label(_CENTRE, shear.label, "below-left", gap=SHEAR_GAP))
    extent = [_CENTRE, top, toe]
    if spec.axes:
        extent.append((width + 20, -10))
        items += small_axes(extent[-1])
    words = _described(spec)
    if on_slope[0]:
        words.append(f"{on_slope[0].described()} on the slope")
    if on_slope[1]:
        words.append(f"{on_slope[1].described('shear up', 'shear down')} the slope")
    slope = _ANGLE_WORDS[spec.angle_of].format(label_or(spec.angle_label, spec.angle))
    alt = f"A wedge with a sloping face {slope}, under {'; '.join(words) or 'no stress'}."
    return Drawing(full_size_panel(items, extent), alt)


KINDS = (
    FigureKind("stress-element", ElementSpec, draw_element),
    FigureKind("stress-wedge", WedgeSpec, draw_wedge),
)
