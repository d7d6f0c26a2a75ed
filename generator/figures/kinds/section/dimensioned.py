"""The `section` figure: a cross-section to scale, with its dimensions and no results."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import BeforeValidator

from generator.figures.kinds.section.dimensions import Measured, dimensions, parts_of
from generator.figures.kinds.section.outline import MarkedPoint, ShadedSection, foothold, middle
from generator.figures.labels import LabelChoice, LabelText
from generator.figures.primitives import (
    Axes,
    Dimension,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Primitive,
    RadialDimension,
)
from generator.figures.spec import FigureKind
from question_bank.fields import Flag, Items, Spec, Worded
from question_bank.models.section.spec import ShapeSpec, Size
from question_bank.models.section.structure import SolvedSection
from question_bank.numbers import number_text
from question_bank.solver.section.properties import Section
from question_bank.solver.section.shapes import Circle

_FIGURES = 6
_OVERRUN = 2.5
_SYMBOLS = {
    "width": "b",
    "height": "h",
    "diameter": "D",
    "bore": "d",
    "thickness": "t",
    "flange_thickness": "t_f",
    "web_thickness": "t_w",
    "bottom_width": "b_b",
    "bottom_thickness": "t_b",
    "side_thickness": "t_s",
    "horizontal_thickness": "t_h",
    "apex": "a",
}
_SHAPES = {"I": "an I-section", "T": "a T-section", "L": "an angle"}


class MeasuredPoint(MarkedPoint):
    """With `measured_from`, its two offsets are dimensioned. "centre" is of the bounding box."""

    measured_from: Worded[Literal["centre", "origin"]] | None = None
    x_label: LabelChoice = None
    y_label: LabelChoice = None


class Level(Spec):
    y: Size
    label: LabelText = ""
    measured_from: Worded[Literal["top", "bottom"]] | None = None
    y_label: LabelChoice = None


def _listed(labels: object) -> object:
    return [labels] if isinstance(labels, dict) else labels


class SectionFigureSpec(ShadedSection):
    """`labels` has a table for each shape in turn, from the names of its sizes to their labels."""

    labels: Annotated[Items[dict[str, LabelChoice]], BeforeValidator(_listed)] = ()
    symbolic: Flag = False
    dimensions: Flag = True
    axes: Flag = False
    points: Items[MeasuredPoint] = ()
    levels: Items[Level] = ()

    def choice(self, source: int, name: str) -> str | None:
        return self.labels[source].get(name) if source < len(self.labels) else None


class _Labeller:
    """Words each dimension, and notes whether any shows a number and so needs the unit."""

    def __init__(self, model: SolvedSection, symbolic: bool) -> None:
        self.model, self.symbolic, self.has_numbers = model, symbolic, False

    def __call__(self, choice: str | None, length: float, symbol: str, prefix: str = "") -> str:
        if length <= self.model.section.tolerance:
            return ""
        if choice is not None:
            return choice
        if self.symbolic:
            return f"${symbol}$"
        self.has_numbers = True
        return prefix + number_text(length / self.model.unit.factor, _FIGURES)


def _symbol(measured: Measured, model: SolvedSection) -> str:
    name, numbers = measured.name, [str(measured.source + 1)] * (len(model.spec.shapes) > 1)
    if name.startswith(("across", "up")):
        stem = name.rstrip("0123456789")
        letter, subscript = "b" if stem == "across" else "h", name.removeprefix(stem)
    else:
        letter, _, subscript = _SYMBOLS.get(name, name).partition("_")
    subscript = "".join((*numbers, subscript))
    return f"{letter}_{{{subscript}}}" if subscript else letter


def _centre_line(section: Section, axis: int) -> Line:
    x, y = middle(section)
    if axis:
        ends = Point(section.left, y, -_OVERRUN), Point(section.right, y, _OVERRUN)
    else:
        ends = Point(x, section.bottom, 0, -_OVERRUN), Point(x, section.top, 0, _OVERRUN)
    return Line(ends, "centre")


def _centre_marks(model: SolvedSection, centred: Sequence[int]) -> Iterator[Line]:
    """A small cross at each circle's centre, where there is more than one centre to tell apart."""
    section = model.section
    circles = [part.shape for part in section.parts if isinstance(part.shape, Circle)]
    centres = dict.fromkeys((circle.x, circle.y) for circle in circles)
    if len(centres) > 1 or len(circles) < len(section.parts):
        for x, y in centres:
            for axis, (dx, dy) in enumerate(((0, 1.4), (1.4, 0))):
                if (
                    axis not in centred
                    or abs((x, y)[axis] - middle(section)[axis]) > section.tolerance
                ):
                    yield Line((Point(x, y, -dx, -dy), Point(x, y, dx, dy)), "thin")


def _names(spec: SectionFigureSpec, section: Section) -> Iterator[Label]:
    for source in range(len(spec.labels)):
        spans = [
            (band, span)
            for band in section.bands
            for span in band.spans
            if section.parts[span.part].source == source
        ]
        if (name := spec.choice(source, "name")) and spans:
            band, span = max(spans, key=lambda pair: round(pair[0].top - pair[0].bottom, 12))
            y = 0.7 * band.bottom + 0.3 * band.top
            left, right = span.left.x_at(y), span.right.x_at(y)
            if min(right - left, band.top - band.bottom) > 0.3 * section.size:
                yield Label(((left + right) / 2, y), name, "centre")
            else:
                yield Label(((left + right) / 2, y), name, "left", leader=True, gap=5)


def _marks(spec: SectionFigureSpec, section: Section, label: _Labeller) -> Iterator[Primitive]:
    for level in spec.levels:
        y = level.y.si
        start, end = Point(section.left, y, -_OVERRUN), Point(section.right, y, _OVERRUN)
        yield from (Line((start, end), "dashed"), Label(end, level.label, "right"))
        if level.measured_from:
            edge = section.top if level.measured_from == "top" else section.bottom
            if text := label(level.y_label, abs(edge - y), "y"):
                yield Dimension(
                    foothold(section, 1, edge), (section.left, y), text, "vertical", "left"
                )
    for point in spec.points:
        at = point.x.si, point.y.si
        yield point.dot(section)
        if point.measured_from:
            x, y = middle(section) if point.measured_from == "centre" else (0.0, 0.0)
            if text := label(point.x_label, abs(at[0] - x), "e_x"):
                yield Dimension((x, at[1]), at, text, "horizontal", "above")
            if text := label(point.y_label, abs(at[1] - y), "e_y"):
                yield Dimension((at[0], y), at, text, "vertical", "right" if at[0] > x else "left")


def _described(shape: ShapeSpec, section: Section, source: int, sizes: Sequence[str]) -> str:
    noun = _SHAPES.get(shape.type, f"a {shape.type}")
    if parts_of(section, source)[0].hole:
        noun = f"a hole in the form of {noun}"
    for key in ("flange", "corner", "opening", "pointing"):
        if word := getattr(shape, key, None):
            noun += f", {key} {word}"
    return f"{noun} ({', '.join(dict.fromkeys(sizes))})" if sizes else noun


def draw_section(spec: SectionFigureSpec, structure: object) -> Drawing:
    model = spec.solved(structure)
    section, label = model.section, _Labeller(model, spec.symbolic)
    measures, centred = dimensions(model, spec.labels, [(0.0, 0.0)] if spec.axes else [])
    if any(point.measured_from == "centre" for point in spec.points):
        centred = [0, 1]
    items = spec.shading(section)
    items += (*(_centre_line(section, axis) for axis in centred), *_centre_marks(model, centred))
    if spec.axes:
        across = min(section.left, 0), max(section.right, 0)
        items.append(Axes(across, (min(section.bottom, 0), max(section.top, 0)), "$x$", "$y$"))
    items += _marks(spec, section, label)
    spoken: list[list[str]] = [[] for _ in model.spec.shapes]
    for measured in measures:
        choice = spec.choice(measured.source, measured.name)
        prefix = "⌀" if isinstance(measured.size, RadialDimension) else ""
        if (spec.dimensions or choice) and (
            text := label(choice, measured.length, _symbol(measured, model), prefix)
        ):
            items.append(replace(measured.size, label=text))
            words = {"x": "horizontal offset", "y": "vertical offset"}.get(measured.name)
            words = words or measured.name.rstrip("0123456789").replace("_", " ")
            spoken[measured.source].append(f"{words} {text}")
    items += _names(spec, section)
    note = f"Dimensions in {model.unit}" if label.has_numbers else ""
    shapes = "; ".join(
        _described(shape, section, source, spoken[source])
        for source, shape in enumerate(model.spec.shapes)
    )
    marks = [mark.label for group in (spec.points, spec.levels) for mark in group if mark.label]
    sentences = (f"A cross-section: {shapes}", f"Marked: {', '.join(marks)}" * bool(marks), note)
    height = 38 if len(measures) <= 2 else 44 if len(measures) <= 7 else 54
    panel = Panel(items, width=1.5 * height, height=height, title=note)
    return Drawing(panel, " ".join(f"{sentence}." for sentence in sentences if sentence))


KINDS = (FigureKind("section", SectionFigureSpec, draw_section),)
