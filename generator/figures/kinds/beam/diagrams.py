"""Diagrams along a beam, stacked under it on one scale. Positive values are plotted upward."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Annotated, Literal

from pydantic import Field

from generator.figures import primitives as p
from generator.figures.kinds.beam.loaded import (
    BeamFigure,
    beam_panel,
    body_items,
    describe,
    distance,
    key_places,
    note_items,
    on_beam,
    sketch_of,
)
from generator.figures.kinds.beam.loads import Sketch, couple, load_items
from generator.figures.labels import LabelChoice
from generator.figures.spec import FigureKind
from question_bank.errors import InputError
from question_bank.fields import Flag, Items, Length, Spec, Worded
from question_bank.models.beam import BeamSpec
from question_bank.models.beam.functions import read
from question_bank.models.beam.own_units import own_units
from question_bank.numbers import number_text
from question_bank.prose import embedded
from question_bank.solver.beam import Ordinate, Piecewise
from question_bank.solver.beam.piecewise import derivative
from question_bank.units import Quantity, Unit

DiagramName = Literal["shear", "moment", "thrust", "curvature", "deflection"]
PanelName = Literal["beam", "reactions", DiagramName]

_TITLES = {
    "shear": ("$V$", "shear force"),
    "moment": ("$M$", "bending moment"),
    "thrust": ("$N$", "axial force"),
    "curvature": ("$M/EI$", "M/EI"),
    "deflection": ("$y$", "deflection"),
}
_HEIGHTS = {"thrust": 11.0, "deflection": 13.0}
_HEIGHT, _BARE_HEIGHT = 22.0, 13.0
_CHORD = 1.2
"""Curves are drawn as chords of about this many millimetres."""


class Mark(Spec):
    """An ordinate to label, with its value unless `label` is given."""

    panel: DiagramName
    at: Length
    side: Literal["left", "right", "at"] = "at"
    label: LabelChoice = None


class DiagramsFigure(BeamFigure):
    """Without `numbers`, only `marks` are labelled and the reactions go by their symbols."""

    panels: Annotated[Items[Worded[PanelName]], Field(min_length=1, max_length=7)] | None = None
    numbers: Flag = True
    marks: Items[Mark] = ()


class SketchFigure(DiagramsFigure):
    beam: BeamSpec


class ShapeFigure(DiagramsFigure):
    panels: Annotated[Items[Worded[PanelName]], Field(min_length=1, max_length=7)] = (
        "beam",
        "deflection",
    )


def _reaction_items(spec: DiagramsFigure, sketch: Sketch) -> Iterator[p.Primitive]:
    structure = sketch.structure
    units = own_units(structure.spec)

    def label(letter: str, x: float, value: float, unit: Unit) -> str:
        symbol = f"${letter}_{{{structure.names[x]}}}$"
        size = embedded(Quantity.from_si(abs(value), unit))
        # The arrow shows the sense, so a value stands alone and no sign can contradict it.
        return sketch.label(None, size if spec.numbers else symbol)

    for each in structure.solution.reactions:
        x, foot = each.at, sketch.surface(each.at, -1)
        name = structure.names[x] * spec.names
        text = label("R", x, each.force, units.force)
        angle = 90 if each.force >= 0 else -90
        yield p.Arrow(foot, angle, text, length=9, from_point=each.force < 0)
        if each.moment:
            yield couple(sketch, x, each.moment, label("M", x, each.moment, units.moment))
        if each.horizontal:
            text, is_last = label("H", x, each.horizontal, units.force), x == sketch.beam.length
            point = (x, 0) if x in (0, sketch.beam.length) else p.Point(x, 0, 0, foot.dy - 2)
            angle = 0 if each.horizontal > 0 else 180
            yield p.Arrow(point, angle, text, length=9, from_point=is_last == (angle == 0))
        side: p.Side = "below-left" if x == sketch.beam.length else "below-right"
        yield p.Label(foot, sketch.label(None, name), side, gap=1.6)


@dataclass(frozen=True)
class _Plot:
    spec: DiagramsFigure
    sketch: Sketch
    name: str

    @property
    def diagram(self) -> Piecewise:
        diagram: Piecewise = getattr(self.sketch.structure.solution, self.name)
        return diagram

    @property
    def has_numbers(self) -> bool:
        is_known = self.sketch.beam.has_rigidity or self.name not in ("curvature", "deflection")
        return self.spec.numbers and is_known and not self.sketch.bare

    @property
    def unit(self) -> tuple[str, float]:
        """As printed, and its size in SI."""
        units = own_units(self.sketch.structure.spec)
        if self.name == "curvature":
            return f"1/{units.length}", 1 / units.length.factor
        return str(units.of(self.name)), units.of(self.name).factor

    def number(self, value: float) -> str:
        return number_text(value / self.unit[1])

    def position(self, x: float) -> str:
        return f"$x$ = {embedded(distance(self.sketch, x))}"

    def points(self) -> list[tuple[float, float]]:
        diagram, points = self.diagram, []
        for (left, right), piece in zip(pairwise(diagram.breaks), diagram.pieces, strict=True):
            chords = round((right - left) / self.sketch.millimetre / _CHORD) * any(piece[2:])
            inner = [left + (right - left) * step / chords for step in range(1, chords)]
            points += [(left, diagram.right(left)), *((x, diagram.at(x)) for x in inner)]
            points.append((right, diagram.left(right)))
        return [point for point, _ in groupby(points)]

    def _key_values(self) -> Iterator[tuple[Ordinate, int]]:
        """Each ordinate worth printing, and the way its label leans: −1 left, 1 right."""
        diagram = self.diagram
        if self.name == "deflection":
            yield from ((peak, 0) for peak in diagram.local_peaks)
            return
        gradient = Piecewise(
            diagram.breaks,
            tuple(map(derivative, diagram.pieces)),
            diagram.dust / diagram.breaks[-1],
        )
        places = key_places(self.sketch.structure)
        for value, run in groupby(diagram.outline, key=lambda point: self.number(point.value)):
            points = list(run)
            points = [point for point in points if point.at not in diagram.breaks] or points
            left, right = points[0].at, points[-1].at
            is_smooth = not (diagram.jumps_at(left) or gradient.jumps_at(left))
            is_idle = left == right and left in diagram.breaks and is_smooth and gradient.at(left)
            if value == "0" or (is_idle and (self.name == "shear" or left not in places)):
                continue
            lean = 0
            if left == right and 0 < left < diagram.breaks[-1] and diagram.jumps_at(left):
                is_left = points[0].value == diagram.left(left)
                other = diagram.right(left) if is_left else diagram.left(left)
                lean = (-1 if is_left else 1) * (other / points[0].value > 0.6)
            elif left == right and is_smooth:
                rise = gradient.at(left) * points[0].value
                lean = (rise < 0) - (rise > 0)
            yield Ordinate((left + right) / 2, points[0].value), lean

    def _label(self, point: Ordinate, text: str, lean: int) -> p.Label:
        angle = 90 - 45 * lean
        return p.Label(point, text, angle if point.value >= 0 else -angle)

    def labels(self) -> Iterator[p.Primitive]:
        diagram, marked = self.diagram, set()
        for mark in (mark for mark in self.spec.marks if mark.panel == self.name):
            x = on_beam(self.sketch, mark.at, "marks")
            point = Ordinate(x, read(diagram, x, mark.side))
            marked.add(point)
            usual = self.number(point.value) if self.has_numbers else ""
            yield p.Line([(x, 0), point], "thin")
            lean = {"left": -1, "right": 1, "at": 0}[mark.side]
            yield self._label(point, usual if mark.label is None else mark.label, lean)
        if not self.has_numbers:
            return
        if not diagram.largest:
            yield self._label(Ordinate(diagram.breaks[-1] / 2, 0.0), "0", 0)
        for point, lean in (pair for pair in self._key_values() if pair[0] not in marked):
            text = self.number(point.value)
            if point in diagram.outline and point.at not in diagram.breaks:
                text += f" at {self.position(point.at)}"
                yield p.Line([(point.at, 0), point], "thin")
            yield self._label(point, text, lean)
        if self.name == "moment":
            for lobe in (lobe for lobe in diagram.lobes[:-1] if not diagram.jumps_at(lobe.right)):
                side = 45 * lobe.sign
                yield p.Dot((lobe.right, 0), self.position(lobe.right), side=side, hollow=True)

    def _supports(self) -> Iterator[p.Primitive]:
        beam = self.sketch.beam
        for support in beam.supports:
            point = (support.at, self.diagram.at(support.at))
            if support.type == "fixed" and support.at in (0, beam.length):
                yield p.Support(point, "fixed", 0 if support.at else 180, size=8)
            elif support.type == "fixed":
                yield p.Support(point, "guide", 0)
            else:
                yield p.Support(point, support.type, size=6 if support.type == "spring" else 3)
        yield from (p.Support((x, self.diagram.at(x)), "hinge") for x in beam.hinges)

    def panel(self) -> p.Panel:
        length, points, bare = self.sketch.beam.length, self.points(), self.sketch.bare
        items: list[p.Primitive]
        if self.name == "deflection":
            items = [p.Line([(0, 0), (length, 0)], "dashed"), p.Curve(points), *self._supports()]
        else:
            outline = [point for point, _ in groupby([(0.0, 0.0), *points, (length, 0.0)])]
            # The axis runs past the ends, or a plain rectangle would not show its sign.
            axis = p.Line([p.Point(0, 0, -3), p.Point(length, 0, 3)])
            items = [p.Curve(outline, fill="light"), axis]
            if bare:
                items.append(p.Label(p.Point(0, 0, -3), "0", "left", small=True))
        if not bare:
            title = _TITLES[self.name][0] + f" ({self.unit[0]})" * self.has_numbers
            items.append(p.Label(p.Point(0, 0, -6), title, "left"))
        height = _BARE_HEIGHT if bare else _HEIGHTS.get(self.name, _HEIGHT)
        return p.Panel([*items, *self.labels()], self.sketch.width, height, stretch=True)

    def description(self) -> str:
        diagram, pieces = self.diagram, []
        for (left, right), piece in zip(pairwise(diagram.breaks), diagram.pieces, strict=True):
            sizes = [abs(value) * (right - left) ** power for power, value in enumerate(piece)]
            degree = max((n for n, size in enumerate(sizes) if size > diagram.dust), default=0)
            shape = ("level", "straight", "parabolic", "cubic", "curved", "curved")[degree]
            ends = (diagram.right(left), diagram.left(right))
            words = [self._word(value) for value in ends]
            pieces.append(
                f"{shape} from {words[0]} to {words[1]}" if degree else f"level at {words[0]}"
            )
        unit = f" in {self.unit[0]}" * self.has_numbers
        return f"The {_TITLES[self.name][1]}{unit}, from the left: {'; '.join(pieces)}."

    def _word(self, value: float) -> str:
        if self.has_numbers:
            return self.number(value)
        return "positive" if value > 0 else "negative" if value else "zero"


def draw_diagrams(spec: DiagramsFigure, structure: object) -> p.Drawing:
    sketch = sketch_of(spec, structure)
    solution = sketch.structure.solution
    usual = ["reactions", "shear", "moment", *["thrust"] * bool(solution.thrust.largest)]
    names = list(spec.panels or usual)
    for mark in spec.marks:
        if mark.panel not in names:
            raise InputError(
                f"there is no '{mark.panel}' panel. Add it to 'panels'.", place="marks"
            )
    panels, sentences = [], []
    for name in names:
        if name == "beam":
            panels.append(beam_panel(spec, sketch))
        elif name == "reactions":
            items = [*body_items(spec, sketch), *load_items(sketch), *_reaction_items(spec, sketch)]
            panels.append(p.Panel([*items, *note_items(spec, sketch)], sketch.width))
        else:
            plot = _Plot(spec, sketch, name)
            panels.append(plot.panel())
            sentences.append(plot.description())
    has_beam = len(sentences) < len(names)
    if has_beam:
        sentences.insert(0, describe(spec, sketch))
    elif not sketch.bare:
        # With no beam above them, the diagrams carry the lengths themselves.
        last = panels[-1]
        lengths = [item for item in note_items(spec, sketch) if isinstance(item, p.Dimension)]
        panels[-1] = p.Panel([*last.items, *lengths], last.width, last.height, stretch=True)
    guides = sorted(key_places(sketch.structure)) if len(panels) > 1 else []
    return p.Drawing(p.Column(panels, gap=3.0, guides=guides), " ".join(sentences))


KINDS = (
    FigureKind("beam-diagrams", DiagramsFigure, draw_diagrams, shows_results=True),
    FigureKind("deflected-shape", ShapeFigure, draw_diagrams, shows_results=True),
    # It draws only a beam of its own, so it cannot give away the model's results.
    FigureKind("beam-sketch", SketchFigure, draw_diagrams),
)
