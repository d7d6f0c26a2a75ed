"""Plane force systems: forces at one point or on a body, couples, cables and a hanging weight."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from generator.figures.geometry import apart, bearing, bounds, step
from generator.figures.items.coordinates import Position, Where
from generator.figures.kinds.plane.parts import (
    ORIGIN,
    Aimed,
    DimensionSpec,
    DirectionMarks,
    PlaneSpec,
    Ray,
    couples,
    described,
    dimension,
    letters,
    moved,
    same_place,
    way_words,
)
from generator.figures.labels import LabelChoice, LabelText, label_or
from generator.figures.lettering import typeset
from generator.figures.primitives import (
    AngleMark,
    Arrow,
    Circle,
    Dot,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Polygon,
    Primitive,
    RadialDimension,
    Support,
)
from generator.figures.spec import FigureKind
from question_bank.errors import InputError, located
from question_bank.fields import AnyQuantity, Flag, Items, Length, Spec
from question_bank.prose import embedded

_CONCURRENT_ARROW, _ARROW = 22.0, 15.0
_CEILING, _LONGEST_CABLE = 22.0, 40.0


class CableSpec(Aimed):
    """It runs from `at` to a fixed anchor, which `anchor` letters."""

    anchor: LabelText = ""


class WeightSpec(Spec):
    at: Where = ORIGIN
    value: AnyQuantity | None = None
    label: LabelChoice = None


class WheelSpec(Spec):
    centre: Where = ORIGIN
    radius: Length
    label: LabelChoice = None


class ForcesSpec(PlaneSpec):
    cables: Items[CableSpec] = ()
    weight: WeightSpec | None = None
    bar: Items[Where] = ()
    plate: Items[Where] = ()
    wheels: Items[WheelSpec] = ()
    dimensions: Items[DimensionSpec] = ()
    axes: Flag | None = None


class _Sketch:
    """The items so far, the directions that they occupy, and the words that describe them."""

    def __init__(self, spec: ForcesSpec) -> None:
        self.spec = spec
        self.space = spec.extras_space()
        self.items: list[Primitive] = []
        self.rays: list[Ray] = []
        self.words: list[str] = []
        self.places = self.space.points(
            (
                *map(Position, spec.points),
                *(each.at for each in (*spec.forces, *spec.cables)),
                *(couple.at for couple in spec.couples),
                *spec.bar,
                *spec.plate,
                *(wheel.centre for wheel in spec.wheels),
            )
        )
        self.concurrent = not spec.wheels and all(
            same_place(place, self.places[0]) for place in self.places
        )
        self.marks = DirectionMarks(9 if self.concurrent else 7)

    def add_bodies(self) -> None:
        spec = self.spec
        if len(spec.bar) == 1 or len(spec.plate) in (1, 2):
            raise InputError("a bar needs two points or more, and a plate three. Add one.")
        if plate := self.space.points(spec.plate):
            self.items.append(Polygon(plate, "light"))
            self._occupy([*plate, plate[0]])
        for wheel in spec.wheels:
            if wheel.radius.si <= 0:
                raise InputError("a wheel's radius must be more than zero.", place="wheels")
            centre = self.space.point(wheel.centre)
            self.items += [Circle(centre, wheel.radius.si, "light"), Dot(centre)]
            if label := label_or(wheel.label, f"R {embedded(wheel.radius)}"):
                self.items.append(RadialDimension(centre, wheel.radius.si, label, 40))
                self.rays.append(Ray(centre, 40))
        if bar := self.space.points(spec.bar):
            self.items.append(Line(bar, "heavy"))
            self._occupy(bar)

    def _occupy(self, path: list[Point]) -> None:
        for start, end in pairwise(path):
            heading = bearing(start[:2], end[:2])
            self.rays += [Ray(start, heading), Ray(end, heading + 180)]

    def add_cable(self, cable: CableSpec) -> None:
        knot, heading = self.space.point(cable.at), cable.heading(self.space)
        rise = math.sin(math.radians(heading))
        to_ceiling = abs(rise) > 0.3
        length = min(_CEILING / abs(rise), _LONGEST_CABLE) if to_ceiling else 0.8 * _LONGEST_CABLE
        anchor = self.space.point(cable.towards) if cable.towards else moved(knot, heading, length)
        wall = math.copysign(90, rise) if to_ceiling else 180 * (apart(heading, 0) > 90)
        self.items += [
            Line([knot, anchor], "thick", label=label_or(cable.label, "")),
            Support(anchor, "fixed", wall, cable.anchor, size=8),
            *self.marks.of(cable, knot, heading, length),
        ]
        self.rays += [Ray(knot, heading), Ray(anchor, heading + 180), Ray(anchor, wall)]
        self.words.append(f"a cable running {way_words(cable, heading)}")

    def add_weight(self, weight: WeightSpec) -> None:
        knot = self.space.point(weight.at)
        label = label_or(weight.label, weight.value or "$W$")
        half = max(4.0, typeset(label).width / 2 + 1.8)
        top = moved(knot, -90, 10)
        corners = [
            moved(top, -90, *each) for each in ((0, half), (8, half), (8, -half), (0, -half))
        ]
        self.items += [
            Line([knot, top], "thick"),
            Polygon(corners, "light"),
            Label(moved(top, -90, 4), label, "centre"),
            Dot(knot),
        ]
        self.rays.append(Ray(knot, -90))
        self.words.append(f"a hanging weight {label}")

    def add_forces(self) -> None:
        drawn = []
        for number, force in enumerate(self.spec.forces, 1):
            with located(place=f"forces {number}"):
                if force.is_drawn:
                    drawn.append((force, force.heading(self.space) + force.reversal))
        # The narrowest angles take the innermost arcs.
        for force, heading in sorted(drawn, key=lambda each: abs(each[0].sweep)):
            point = self.space.point(force.at)
            on_bar = bool(self.spec.bar) and not any(
                same_place(ray.at, point) and apart(ray.angle, heading + 180) < 20
                for ray in self.rays
            )
            pull = not on_bar if force.pull is None else force.pull
            shaft = heading if pull else heading + 180
            length = _CONCURRENT_ARROW if self.concurrent else _ARROW + 3 * bool(force.slope)
            marks = list(self.marks.of(force, point, shaft, length))
            for mark in marks:
                if isinstance(mark, AngleMark):
                    length = max(length, (mark.radius or 0) + 7)
                    self.rays.append(Ray(point, mark.start))
            if force.towards:
                target = self.space.point(force.towards)
                self.items += [Line([point, target], "dashed"), Dot(target)]
            gap = 0.0 if pull else 0.6
            arrow = Arrow(point, heading, force.text, length=length, from_point=pull, gap=gap)
            self.items += [arrow, *marks, *([] if self.spec.bar else [Dot(point)])]
            self.rays.append(Ray(point, shaft))
        if self.concurrent:
            # Equal lengths, so that nobody takes them for magnitudes.
            longest = max(
                (each.length for each in self.items if isinstance(each, Arrow)), default=0
            )
            self.items = [
                replace(each, length=longest) if isinstance(each, Arrow) else each
                for each in self.items
            ]
        self.words += [described(force, heading) for force, heading in drawn]

    def axes(self) -> Iterator[Primitive]:
        """Far enough to pass the arrows, and on the negative side only where that is in use."""
        box = bounds([(0.0, 0.0), *(place[:2] for place in self.places)])
        arrows = [item.length for item in self.items if isinstance(item, Arrow)]
        ahead = max(arrows, default=_ARROW) + 6 if self.concurrent else 12.0
        for angle, name, low, high in (
            (0, "$x$", Point(box.left, 0), Point(box.right, 0)),
            (90, "$y$", Point(0, box.bottom), Point(0, box.top)),
        ):
            in_use = any(step((0, 0), ray.angle - angle, 1)[0] < -0.01 for ray in self.rays)
            behind = 18.0 if self.concurrent and in_use else 4.0
            tip = moved(high, angle, ahead)
            yield Line([moved(low, angle, -behind), tip], "thin", heads="end")
            yield Label(tip, name, angle)


def draw_forces(spec: ForcesSpec, structure: None) -> Drawing:
    if not (spec.forces or spec.cables or spec.couples):
        raise InputError("there is nothing to draw. Add 'forces', 'couples' or 'cables'.")
    sketch = _Sketch(spec)
    sketch.add_bodies()
    for number, cable in enumerate(spec.cables, 1):
        with located(place=f"cables {number}"):
            sketch.add_cable(cable)
    if spec.weight:
        sketch.add_weight(spec.weight)
    sketch.add_forces()
    axes: list[Primitive] = []
    has_body = spec.cables or spec.bar or spec.plate or spec.wheels
    if spec.axes or (spec.axes is None and not has_body):
        axes = list(sketch.axes())
        sketch.rays += [Ray(Point(0, 0), angle) for angle in (0, 90, 180, 270)]
    space = sketch.space
    turning = list(couples(spec, space, sketch.rays))
    words = sketch.words + [
        f"a couple {couple.label}, {'clockwise' if couple.clockwise else 'anticlockwise'}"
        for couple in turning
    ]
    measures = [item for each in spec.dimensions for item in dimension(each, space)]
    items = [*sketch.items, *axes, *turning, *letters(spec, space, sketch.rays), *measures]
    alt = f"A plane system with {'; '.join(words)}."
    return Drawing(Panel(items, 85 if spec.bar else 60, 34), alt, lists_labels=bool(measures))


KINDS = (FigureKind("forces", ForcesSpec, draw_forces),)
