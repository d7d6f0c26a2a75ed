"""A rod inside a tube between end plates, or a core bonded in a sleeve, with its cross-section.

The figure is drawn in millimetres on the page: its length is not to the scale of its diameters.
"""

from collections.abc import Iterator, Sequence

from generator.figures.geometry import Strand, rectangle_points, step
from generator.figures.kinds.bar.parts import RING_WIDTH, torque_ring
from generator.figures.labels import LabelChoice, LabelText, label_or
from generator.figures.primitives import (
    Arrow,
    Circle,
    Dimension,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Polygon,
    Primitive,
    Row,
    Support,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Flag, Force, Length, Moment
from question_bank.models.bar.notation import TORSION
from question_bank.prose import embedded
from question_bank.units import Quantity

_LENGTH = 50.0
_RADIUS = 10.0
_PLATE = 2.5
_PLATE_RADIUS = _RADIUS + 2.0
_SCHEMATIC_RADII = (0.4 * _RADIUS, 0.72 * _RADIUS)


class CompositeBarSpec(FigureSpec):
    """With no diameters it is a schematic. With no `inner_diameter`, or if `bonded`, the tube
    fits the core and there are no end plates. `force` is positive in tension, and `torque`
    anticlockwise seen from the right."""

    core_diameter: Length | None = None
    inner_diameter: Length | None = None
    outer_diameter: Length | None = None
    length: Length | None = None
    force: Force | None = None
    torque: Moment | None = None
    bonded: Flag = False
    core: LabelText = ""
    tube: LabelText = ""
    core_diameter_label: LabelChoice = None
    inner_diameter_label: LabelChoice = None
    outer_diameter_label: LabelChoice = None
    length_label: LabelChoice = None
    load_label: LabelChoice = None


def _radii(spec: CompositeBarSpec) -> tuple[float, float]:
    """Of the core and of the tube's bore, on the page."""
    if spec.force and spec.torque:
        raise InputError("give a force or a torque, not both.")
    if spec.length and spec.length.value <= 0:
        raise InputError("it must be positive.", place="length")
    core, inner, outer = spec.core_diameter, spec.inner_diameter, spec.outer_diameter
    if not (core or inner or outer):
        return (0.6 * _RADIUS,) * 2 if spec.bonded else _SCHEMATIC_RADII
    if not (core and outer) or (inner and spec.bonded):
        raise InputError(
            "give core_diameter and outer_diameter, with inner_diameter only for a loose tube."
        )
    if not 0 < core.si <= (inner or core).si * (1 + 1e-9) < outer.si:
        raise InputError("the diameters must be positive and grow from core to inner to outer.")
    return _RADIUS * core.si / outer.si, _RADIUS * (inner or core).si / outer.si


def _diameter(choice: str | None, size: Quantity | None) -> str:
    return label_or(choice, f"⌀{embedded(size)}" if size else "")


def _band(left: float, width: float, low: float, high: float) -> Strand:
    return rectangle_points(left, low, width, high - low)


def _lengthwise(spec: CompositeBarSpec, core: float, bore: float, load: str) -> Iterator[Primitive]:
    has_plates = bore > core + 1e-6
    plate, reach = (_PLATE, _PLATE_RADIUS) if has_plates else (0.0, _RADIUS)
    is_twisted = bool(spec.torque and spec.torque.value)
    front: Sequence[Primitive] = ()
    if spec.torque and is_twisted:
        centre = Point(_LENGTH + plate - RING_WIDTH - 0.6, 0)
        far, front = torque_ring(centre, reach + 4, spec.torque.value > 0, load)
        yield far
        yield Polygon(_band(0, _LENGTH, -_RADIUS, _RADIUS), "white", "none")
        yield Support((0, 0), "fixed", 180, size=2 * reach + 5)
    yield Polygon(_band(0, _LENGTH, bore, _RADIUS), "hatch")
    yield Polygon(_band(0, _LENGTH, -_RADIUS, -bore), "hatch")
    yield Polygon(_band(0, _LENGTH, -core, core), "grey")
    for left in ([_LENGTH] if is_twisted else [-plate, _LENGTH]) if has_plates else ():
        yield Polygon(_band(left, plate, -reach, reach), "dark")
    yield from front
    if spec.force and spec.force.value:
        pulls = spec.force.value > 0
        yield Arrow((-plate, 0), 180 * pulls, load, from_point=pulls)
        yield Arrow((_LENGTH + plate, 0), 180 * (not pulls), load, from_point=pulls)
    for side, level, name in ((1, (bore + _RADIUS) / 2, spec.tube), (-1, core / 3, spec.core)):
        if name:
            end = (0.45 * _LENGTH, side * (_RADIUS + 3.5))
            yield Line([(end[0] - 3, side * level), end], "thin", heads="start")
            yield Label(end, name, "above" if side > 0 else "below", gap=0.6)
    if length := label_or(spec.length_label, spec.length or ""):
        yield Dimension((0, -reach), (_LENGTH, -reach), length)


def draw_composite_bar(spec: CompositeBarSpec, structure: object) -> Drawing:
    core, bore = _radii(spec)
    applied = spec.force or spec.torque
    load = label_or(spec.load_label, abs(applied) if applied else "")
    sizes = (
        (_RADIUS, 40, "outside", _diameter(spec.outer_diameter_label, spec.outer_diameter)),
        (bore, 0, "bore", _diameter(spec.inner_diameter_label, spec.inner_diameter)),
        (core, -40, "core", _diameter(spec.core_diameter_label, spec.core_diameter)),
    )
    section: list[Primitive] = [
        Circle((0, 0), _RADIUS, "hatch", inner_radius=bore),
        Circle((0, 0), core, "grey"),
    ]
    for radius, angle, _, label in sizes:
        if label:
            knee = step((0, 0), angle, _RADIUS + 3)
            end = (_RADIUS + 4, knee[1])
            section.append(Line([step((0, 0), angle, radius), knee, end], "thin", heads="start"))
            section.append(Label(end, label, "right"))
    is_loose = bore > core + 1e-6
    sentences = [
        "A rod inside a tube, joined by rigid end plates."
        if is_loose
        else "A core bonded inside a sleeve."
    ]
    facts = [
        ("inner part", spec.core),
        ("outer part", spec.tube),
        *((name, label) for _, _, name, label in sizes),
    ]
    facts.append(("length", label_or(spec.length_label, spec.length or "")))
    sentences += [f"The {name} is {label}." for name, label in facts if label]
    if spec.force and spec.force.value:
        sentences.append(
            f"It is {'pulled' if spec.force.value > 0 else 'pushed'} by {load or 'a force'}."
        )
    if spec.torque and spec.torque.value:
        way = TORSION.direction(spec.torque.value)
        sentences.append(f"Its left end is fixed, and {load or 'a torque'} turns the other {way}.")
    panels = [
        Panel(list(_lengthwise(spec, core, bore, load)), 2 * _LENGTH, 4 * _RADIUS),
        Panel(section, 4 * _RADIUS, 2 * _RADIUS),
    ]
    return Drawing(Row(panels, gap=6), " ".join(sentences))


KINDS = (FigureKind("composite-bar", CompositeBarSpec, draw_composite_bar),)
