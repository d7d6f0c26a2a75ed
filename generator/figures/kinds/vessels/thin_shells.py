"""A thin closed cylinder or a sphere, cut through its axis.

Coordinates are millimetres from its centre. The wall is drawn thick enough to see.
"""

from typing import Literal

from generator.figures.geometry import XY, arc_points, rectangle_points, step
from generator.figures.kinds.stress.parts import action
from generator.figures.labels import LabelChoice, label_or
from generator.figures.primitives import (
    Arrow,
    Dimension,
    Dot,
    Drawing,
    Label,
    Line,
    Panel,
    Polygon,
    Primitive,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Flag, Force, Length, Stress, Worded
from question_bank.prose import embedded

_WALL = 1.8
_CYLINDER_RADIUS, _SPHERE_RADIUS = 13.0, 22.0
_HALF_LENGTHS = (32.0, 42.0)
_PRESSURE_ARROW = 4.0
_ACROSS_WALL = {"inner": 0.0, "mean": 0.5, "outer": 1.0}


class ShellSpec(FigureSpec):
    shape: Worded[Literal["cylinder", "sphere"]] = "cylinder"
    domed: Flag = False
    diameter: Length | None = None
    radius: Length | None = None
    measured: Worded[Literal["inner", "mean", "outer"]] = "inner"
    thickness: Length | None = None
    length: Length | None = None
    pressure: Stress | None = None
    axial_load: Force | None = None
    diameter_label: LabelChoice = None
    radius_label: LabelChoice = None
    thickness_label: LabelChoice = None
    length_label: LabelChoice = None
    pressure_label: LabelChoice = None
    axial_load_label: LabelChoice = None


def _outline(half: float, radius: float, wall: float, is_round: bool) -> list[XY]:
    """The surface that lies `wall` outside the bore."""
    if not is_round:
        return list(
            rectangle_points(-half - wall, -radius - wall, 2 * (half + wall), 2 * (radius + wall))
        )
    return [
        *arc_points((half, 0), radius + wall, -90, 90),
        *arc_points((-half, 0), radius + wall, 90, 270),
    ]


def _wall_points(half: float, radius: float, is_round: bool) -> list[tuple[XY, float]]:
    """Points of the bore, with their outward normals."""
    count = round(half / 3.5)
    along = [(2 * index + 1 - count) * half / count for index in range(count)]
    points = [((x, side * radius), side * 90.0) for x in along for side in (1, -1)]
    for end, outward in ((half, 0.0), (-half, 180.0)):
        if is_round:
            turns = (-60, -30, 0, 30, 60)
            points += [(step((end, 0), outward + turn, radius), outward + turn) for turn in turns]
        else:
            points += [((end, share * radius), outward) for share in (-0.45, 0, 0.45)]
    return points


def _check(spec: ShellSpec) -> None:
    if spec.diameter and spec.radius:
        raise InputError("give a diameter or a radius, not both.")
    for key in ("diameter", "radius", "thickness", "length"):
        if (size := getattr(spec, key)) and size.si <= 0:
            raise InputError("give a size above zero.", place=key)
    if spec.shape == "sphere" and (spec.length or spec.axial_load):
        raise InputError("a sphere has no length or axial load. Remove them.")


def _half_length(spec: ShellSpec) -> float:
    if spec.shape == "sphere":
        return 0.0
    radius = spec.radius.si if spec.radius else spec.diameter.si / 2 if spec.diameter else None
    true = _CYLINDER_RADIUS * spec.length.si / (2 * radius) if spec.length and radius else 0.0
    return min(max(true, _HALF_LENGTHS[0]), _HALF_LENGTHS[1])


def draw_shell(spec: ShellSpec, structure: None) -> Drawing:
    _check(spec)
    half, is_sphere = _half_length(spec), spec.shape == "sphere"
    radius, is_round = _SPHERE_RADIUS if is_sphere else _CYLINDER_RADIUS, is_sphere or spec.domed
    tip = half + _WALL + radius * is_round
    items: list[Primitive] = [
        Polygon(
            _outline(half, radius, _WALL, is_round),
            "grey",
            holes=[_outline(half, radius, 0, is_round)],
        )
    ]
    words: list[str] = []
    # The pressure arrows keep clear of the size, so that it is not taken for one of them.
    station = half - 4 * half / round(half / 3.5) if half else 0.0
    reach = radius + _WALL * _ACROSS_WALL[spec.measured]
    is_radius = bool(spec.radius or spec.radius_label)
    size = (
        action(spec.radius, spec.radius_label)
        if is_radius
        else action(spec.diameter, spec.diameter_label)
    )
    if size and size.label:
        prefix = "" if spec.radius_label or spec.diameter_label else "$r$ = " if is_radius else "⌀"
        label = prefix + size.label + ("" if spec.measured == "inner" else f"\n({spec.measured})")
        start = (station, 0.0 if is_radius else -reach)
        items.append(Line([start, (station, reach)], "thin", heads="end" if is_radius else "both"))
        items.append(
            Label(
                (station, radius / 4 if is_radius or is_sphere else 0),
                label,
                "right" if is_sphere else "left",
            )
        )
        if is_radius:
            items += [Line([(-tip + 8, 0), (tip - 8, 0)], "centre"), Dot(start)]
        words.append(f"{spec.measured} {'radius' if is_radius else 'diameter'} {size.label}")
    if (wall := action(spec.thickness, spec.thickness_label)) and wall.label:
        label = label_or(spec.thickness_label, f"$t$ = {wall.label}")
        at = step((half, 0), 45, radius + _WALL) if is_sphere else (-station, radius + _WALL)
        items.append(Arrow(at, 225 if is_sphere else 240, label, length=6, stroke="thin"))
        words.append(f"wall thickness {wall.label}")
    if (length := action(spec.length, spec.length_label)) and length.label:
        items.append(Dimension((-half, -radius - _WALL), (half, -radius - _WALL), length.label))
        words.append(f"length {length.label}")
    if pressure := action(spec.pressure, spec.pressure_label):
        if not pressure.is_positive:
            raise InputError("give the internal pressure as a positive value.", place="pressure")
        items += [
            Arrow(at, outward, length=_PRESSURE_ARROW, stroke="thin")
            for at, outward in _wall_points(half, radius, is_round)
            if abs(at[0] - station) > (1 if is_sphere else 5)
        ]
        usual = (
            f"$p$ ={chr(10) if is_sphere else ' '}{embedded(spec.pressure)}"
            if spec.pressure
            else ""
        )
        spot = (
            -0.4 * radius if is_sphere else -0.45 * half,
            -radius / 4 * (is_radius or is_sphere),
        )
        items.append(Label(spot, label_or(spec.pressure_label, usual), "centre"))
        words.append(f"internal pressure {pressure.label}")
    if load := action(spec.axial_load, spec.axial_load_label):
        pointing = 0 if load.is_positive else 180
        items += [
            Arrow((side * tip, 0), pointing + turn, load.label, from_point=load.is_positive)
            for side, turn in ((1, 0), (-1, 180))
        ]
        words.append(f"axial load {load.described()}")
    body = "sphere" if is_sphere else f"cylinder with {'domed' if spec.domed else 'flat'} ends"
    alt = "; ".join([f"A thin {body}, in section", *words]) + "."
    return Drawing(Panel(items, 2 * tip, 2 * (radius + _WALL)), alt)


KINDS = (FigureKind("cylinder", ShellSpec, draw_shell),)
