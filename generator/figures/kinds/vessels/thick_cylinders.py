"""The cross-section of a thick cylinder. Coordinates are millimetres from its centre."""

from itertools import pairwise

from generator.figures.geometry import step
from generator.figures.kinds.stress.parts import key_panel
from generator.figures.labels import LabelChoice, chosen, label_or
from generator.figures.primitives import (
    Arrow,
    Circle,
    Dimension,
    Dot,
    Drawing,
    Fill,
    Label,
    Line,
    Panel,
    Point,
    Primitive,
    Row,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Items, Length, Stress
from question_bank.prose import embedded
from question_bank.units import Quantity

_CENTRE = (0.0, 0.0)
_OUTER_RADIUS = 19.0
_LEAST_BORE, _LEAST_WALL = 0.45, 0.14
_HATCHES: tuple[Fill, ...] = ("hatch", "back-hatch")
_RADIUS_ANGLES = (75, 15, -45)


class WallSpec(FigureSpec):
    radii: Items[Length] = ()
    diameters: Items[Length] = ()
    internal_pressure: Stress | None = None
    external_pressure: Stress | None = None
    junction_pressure: Stress | None = None

    @property
    def usual_labels(self) -> list[str]:
        prefix = "$r$ = " if self.radii else "⌀"
        return [prefix + embedded(size) for size in self.radii or self.diameters]


class SectionSpec(WallSpec):
    size_labels: tuple[LabelChoice, ...] = ()
    internal_label: LabelChoice = None
    external_label: LabelChoice = None
    junction_label: LabelChoice = None


def wall_radii(spec: WallSpec) -> list[float]:
    sizes = spec.radii or spec.diameters
    if (spec.radii and spec.diameters) or len(sizes) not in (2, 3):
        raise InputError("give radii or diameters: two for one tube, three for a compound one.")
    radii = [size.si if spec.radii else size.si / 2 for size in sizes]
    if any(inner >= outer for inner, outer in pairwise([0, *radii])):
        raise InputError(
            "list the sizes from the bore outward, each above zero and the one before."
        )
    if spec.junction_pressure and len(radii) == 2:
        raise InputError("a junction needs three sizes.", place="junction_pressure")
    for key in ("internal_pressure", "external_pressure", "junction_pressure"):
        if pascals(getattr(spec, key)) < 0:
            raise InputError("give a pressure as a positive value.", place=key)
    return radii


def pascals(pressure: Quantity | None) -> float:
    return pressure.si if pressure else 0.0


def _drawn_radii(radii: list[float]) -> list[float]:
    """In millimetres: to scale, unless the bore or a wall would be too small to draw in."""
    shares = [1.0]
    for inside, radius in reversed(list(enumerate(radii[:-1]))):
        least = _LEAST_BORE + inside * _LEAST_WALL
        shares.insert(0, min(max(radius / radii[-1], least), shares[0] - _LEAST_WALL))
    return [share * _OUTER_RADIUS for share in shares]


def _beyond_rim(angle: float, distance: float) -> Point:
    return Point(*step(_CENTRE, angle, _OUTER_RADIUS), *step(_CENTRE, angle, distance))


def _size_labels(spec: SectionSpec) -> list[str]:
    if spec.size_labels and len(spec.size_labels) != len(spec.usual_labels):
        raise InputError("give one label, or false, for each size.", place="size_labels")
    return chosen(spec.size_labels, spec.usual_labels, "size_labels")


def draw_section(spec: SectionSpec, structure: None) -> Drawing:
    radii, labels = _drawn_radii(wall_radii(spec)), _size_labels(spec)
    items: list[Primitive] = [
        Circle(_CENTRE, outer, hatch, inner_radius=inner)
        for (inner, outer), hatch in zip(pairwise(radii), _HATCHES, strict=False)
    ]
    is_squeezed = bool(pascals(spec.external_pressure) or spec.external_label)
    for radius, label, angle in zip(radii, labels, _RADIUS_ANGLES, strict=False):
        if label and spec.radii:
            tip = step(_CENTRE, angle, radius)
            items += [
                Line([_CENTRE, tip], "thin", heads="end"),
                Line([tip, end := _beyond_rim(angle, 6 if is_squeezed else 3)], "thin"),
                Label(end, label, angle),
            ]
        elif label:
            items.append(Dimension((-radius, 0), (radius, 0), label))
    key, words = [], [", ".join(filter(None, labels))]
    pressures = (
        ("internal", "$p_i$", spec.internal_pressure, spec.internal_label),
        ("junction", "$p_j$", spec.junction_pressure, spec.junction_label),
        ("external", "$p_o$", spec.external_pressure, spec.external_label),
    )
    for place, symbol, pressure, choice in pressures:
        if not (pascals(pressure) or choice):
            continue
        items += _pressure_marks(
            place, label_or(choice, symbol), radii, is_centre_taken=bool(spec.radii)
        )
        if pressure and choice is None:
            key.append(f"{symbol} = {embedded(pressure)}")
        words.append(f"{place} pressure {label_or(choice, pressure or '')}")
    body = "a thick cylinder" if len(radii) == 2 else "a compound cylinder of two tubes"
    alt = "; ".join(filter(None, [f"The cross-section of {body}", *words])) + "."
    section = Panel(items, 2 * _OUTER_RADIUS, 2 * _OUTER_RADIUS)
    return Drawing(Row([section, key_panel(key)], shared=False, gap=3) if key else section, alt)


def _pressure_marks(
    place: str, label: str, radii: list[float], *, is_centre_taken: bool
) -> list[Primitive]:
    if place == "junction":
        if len(radii) == 2:
            raise InputError("a junction needs three sizes.", place="junction_label")
        at = step(_CENTRE, 135, radii[1])
        return [Arrow(at, -45, label, length=radii[2] - radii[1] + 7, stroke="thin"), Dot(at)]
    if place == "internal":
        arrows = [
            Arrow(step(_CENTRE, a, radii[0]), a, length=3.5, stroke="solid")
            for a in range(0, 360, 30)
        ]
        return [*arrows, Label(step(_CENTRE, 225, 2.2 * is_centre_taken), label, "centre")]
    return [
        Arrow(
            step(_CENTRE, a, radii[-1]),
            a + 180,
            label if a == 180 else "",
            length=4.5,
            stroke="solid",
        )
        for a in range(0, 360, 30)
    ]


KINDS = (FigureKind("thick-cylinder", SectionSpec, draw_section),)
