"""The loaded beam. It lies along y = 0, with x in metres from its left end."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from pydantic import Field

from generator.figures import primitives as p
from generator.figures.kinds.beam.loads import Sketch, load_items, slant
from generator.figures.labels import LabelChoice, LabelText, label_or, measured
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError, located
from question_bank.fields import Flag, Items, Length, Spec
from question_bank.models.beam import BEAM, BeamSpec, BeamStructure
from question_bank.models.beam.functions import is_on
from question_bank.models.beam.spec import DistributedSpec, LoadSpec, PointLoadSpec, SupportSpec
from question_bank.prose import embedded
from question_bank.solver.beam import Couple, DistributedLoad, Load, PointLoad
from question_bank.units import Quantity

_WIDTH, _CROWDED_WIDTH, _SIMPLE_WIDTH, _BARE_WIDTH = 105.0, 120.0, 80.0, 42.0
_SETTLEMENT_GAP = 2.0


class Span(Spec):
    left: Length = Field(alias="from")
    right: Length = Field(alias="to")
    label: LabelChoice = None


class MarkedSection(Spec):
    """With `distance`, the section is dimensioned from the left end and not in the chain."""

    at: Length
    label: LabelText = ""
    distance: LabelText | None = None


class BeamFigure(FigureSpec):
    """`dimensions` replaces the usual chain. `rigidity_label` is for what no segment covers."""

    beam: BeamSpec | None = None
    bare: Flag = False
    names: Flag = True
    dimensions: Items[Span] | None = None
    sections: Items[MarkedSection] = ()
    rigidity_label: LabelChoice = Field(None, alias="EI_label")


def _places(load: Load) -> tuple[float, ...]:
    if isinstance(load, PointLoad | Couple):
        return (load.at,) if load.value else ()
    acts = load.start or load.end if isinstance(load, DistributedLoad) else load.value
    return (load.left, load.right) if acts else ()


def key_places(structure: BeamStructure) -> set[float]:
    """Wherever something starts, stops or is named."""
    beam = structure.solution.beam
    places = {0.0, beam.length, *beam.hinges, *structure.names}
    places.update(x for segment in beam.segments for x in (segment.left, segment.right))
    return places.union(*map(_places, beam.loads))


def sketch_of(spec: BeamFigure, structure: object) -> Sketch:
    if spec.beam:
        with located(place="beam"):
            structure = BEAM.solve(spec.beam)
    if not isinstance(structure, BeamStructure):
        raise InputError(
            "there is no beam to draw. Add a [model] of kind \"beam\", or a 'beam' key."
        )
    count = len(key_places(structure))
    width = _SIMPLE_WIDTH if count <= 3 else _WIDTH if count <= 5 else _CROWDED_WIDTH
    return Sketch(structure, _BARE_WIDTH if spec.bare else width, spec.bare)


def on_beam(sketch: Sketch, at: Quantity, key: str) -> float:
    diagram = sketch.structure.solution.moment
    if not is_on(diagram, at.si):
        raise InputError(f"{at} is off the beam. Keep it between 0 and the length.", place=key)
    return diagram.snapped(at.si)


def distance(sketch: Sketch, metres: float) -> Quantity:
    return measured(metres, sketch.structure.spec.length.unit)


def _stretches(spec: BeamFigure, sketch: Sketch) -> Iterator[tuple[float, float, str]]:
    """Each stretch of one EI, with its label. A uniform beam has none unless the author asks."""
    beam, model = sketch.beam, sketch.structure.spec

    def label(choice: str | None, rigidity: Quantity | None) -> str:
        return sketch.label(choice, f"$EI$ = {embedded(rigidity)}" if rigidity else "rigid")

    def owner(piece: tuple[float, float]) -> int | None:
        inside = (i for i, each in enumerate(beam.segments) if each.left <= piece[0] < each.right)
        return next(inside, None)

    for index, run in groupby(pairwise(sketch.structure.solution.breaks), key=owner):
        ends = [x for piece in run for x in piece]
        if index is not None:
            text = label(model.segments[index].label, model.segments[index].rigidity)
        elif beam.segments:
            text = label(spec.rigidity_label, model.rigidity)
        else:
            text = sketch.label(spec.rigidity_label, "")
        yield ends[0], ends[-1], text


def body_items(spec: BeamFigure, sketch: Sketch) -> Iterator[p.Primitive]:
    for left, right, _ in _stretches(spec, sketch):
        rigidity = sketch.beam.rigidity_after(left)
        half = sketch.half_depth(rigidity)
        corners = ((left, -half), (right, -half), (right, half), (left, half))
        fill: p.Fill = "dark" if rigidity == math.inf else "light"
        yield p.Polygon([p.Point(x, 0, 0, dy) for x, dy in corners], fill)
    yield from (p.Support((x, 0), "hinge", size=1.3) for x in sketch.beam.hinges)


def _support_note(spec: SupportSpec) -> str:
    notes = [f"$k$ = {embedded(spec.stiffness)}"] if spec.stiffness else []
    if spec.settlement and spec.settlement.value:
        verb = "sinks" if spec.settlement.value > 0 else "rises"
        notes.append(f"{verb} {embedded(abs(spec.settlement))}")
    return label_or(spec.label, ", ".join(notes))


def support_items(spec: BeamFigure, sketch: Sketch) -> Iterator[p.Primitive]:
    beam, names = sketch.beam, sketch.structure.names
    for own, support in zip(sketch.structure.spec.supports, beam.supports, strict=True):
        x = support.at
        lines = (names[x] * spec.names, _support_note(own))
        label = sketch.label(None, "\n".join(filter(None, lines)))
        if support.type == "spring":
            label = sketch.label(None, lines[1])
            yield p.Label(p.Point(x, 0, 0, -12.5), sketch.label(None, lines[0]), "below")
        if support.type != "fixed":
            gap = _SETTLEMENT_GAP * (support.settlement > 0)
            foot = p.Point(x, 0, 0, sketch.surface(x, -1).dy - gap)
            size = (6.0 if support.type == "spring" else 3.0) if sketch.bare else None
            yield p.Support(foot, support.type, label=label, size=size)
        elif x in (0, beam.length):
            yield p.Support((x, 0), "fixed", 0 if x else 180, label, size=9 if sketch.bare else 14)
        else:
            half = sketch.surface(x).dy
            for side in (1, -1):
                yield p.Ground(*(p.Point(x, 0, 3 * side * end, side * half) for end in (1, -1)))
            yield p.Label(p.Point(x, 0, 0, -half - 1.5), label, "below")


def _section_items(sketch: Sketch, section: MarkedSection) -> Iterator[p.Primitive]:
    x = on_beam(sketch, section.at, "sections")
    top = p.Point(x, 0, 0, max(sketch.reach(x, 1) + 2.5, 6.0))
    yield p.Line([p.Point(x, 0, 0, -6.0), top], "dashed")
    yield p.Label(top, section.label, "above")
    if section.distance is not None:
        yield p.Dimension((0, 0), (x, 0), section.distance)


def _dimensions(spec: BeamFigure, sketch: Sketch) -> Iterator[p.Primitive]:
    spans: Iterable[tuple[float, float, str | None]]
    if spec.dimensions is None:
        places = key_places(sketch.structure)
        places |= {on_beam(sketch, s.at, "sections") for s in spec.sections if s.distance is None}
        spans = ((left, right, None) for left, right in pairwise(sorted(places)))
    else:
        spans = (
            (on_beam(sketch, s.left, "dimensions"), on_beam(sketch, s.right, "dimensions"), s.label)
            for s in spec.dimensions
        )
    for left, right, choice in spans:
        if label := sketch.label(choice, distance(sketch, abs(right - left))):
            yield p.Dimension(sketch.surface(left, -1), sketch.surface(right, -1), label)


def note_items(spec: BeamFigure, sketch: Sketch) -> Iterator[p.Primitive]:
    """Point letters, rigidities, marked sections and dimensions."""
    held = {support.at for support in sketch.beam.supports}
    for x, name in sketch.structure.names.items():
        if x not in held and sketch.label(None, name * spec.names):
            yield p.Label(sketch.surface(x, -1), name, "below")
    for left, right, label in _stretches(spec, sketch):
        # In the widest gap between key places, so that no extension line runs through it.
        places = sorted(x for x in key_places(sketch.structure) if left <= x <= right)
        gap = max(pairwise(places), key=lambda pair: pair[1] - pair[0])
        yield p.Label(sketch.surface(sum(gap) / 2, -1), label, "below", small=True)
    for section in spec.sections:
        yield from _section_items(sketch, section)
    yield from _dimensions(spec, sketch)


def beam_panel(spec: BeamFigure, sketch: Sketch) -> p.Panel:
    items = [*body_items(spec, sketch), *support_items(spec, sketch), *load_items(sketch)]
    return p.Panel([*items, *note_items(spec, sketch)], sketch.width)


def _force_words(sketch: Sketch, spec: PointLoadSpec, load: PointLoad) -> str:
    senses = ["downward" if load.downward > 0 else "upward"] * bool(load.downward)
    senses += ["rightward" if load.rightward > 0 else "leftward"] * bool(load.rightward)
    angle = sketch.label(spec.angle_label, slant(load)) if len(senses) == 2 else ""
    return f"{' and '.join(senses)} force" + (f", {angle} off the beam," if angle else "")


def _load_words(sketch: Sketch, spec: LoadSpec, load: Load) -> str:
    values = spec.intensities if isinstance(spec, DistributedSpec) else (spec.value,)
    if isinstance(load, DistributedLoad):
        ends = (w for w in (load.start, load.end) if w)
        sense = " to ".join(dict.fromkeys("downward" if w > 0 else "upward" for w in ends))
        growth = "growing" if abs(load.end) > abs(load.start) else "shrinking"
        kind = f"{sense} {'uniform' if load.start == load.end else growth} load"
    elif isinstance(spec, PointLoadSpec) and isinstance(load, PointLoad):
        kind = _force_words(sketch, spec, load)
    else:
        kind = f"{'clockwise' if load.value > 0 else 'anticlockwise'} couple"
    size = " to ".join(dict.fromkeys(embedded(abs(value)) for value in values))
    return " ".join(filter(None, (kind, sketch.label(spec.label, size))))


def describe(spec: BeamFigure, sketch: Sketch) -> str:
    """Positions are given in numbers only where the figure gives them so."""
    beam, names = sketch.beam, sketch.structure.names
    is_measured = spec.dimensions is None and not sketch.bare
    order = sorted(key_places(sketch.structure))

    def place(x: float) -> str:
        if x in (0, beam.length):
            return "the right end" if x else "the left end"
        return embedded(distance(sketch, x)) if is_measured else f"inner point {order.index(x)}"

    parts = [
        " ".join(filter(None, (f"{s.type} support", names[s.at] * spec.names, "at", place(s.at))))
        for s in beam.supports
    ]
    parts += [f"hinge at {place(x)}" for x in beam.hinges]
    for own, load in zip(sketch.structure.spec.loads, beam.loads, strict=True):
        if places := [place(x) for x in _places(load)]:
            where = f"at {places[0]}" if len(places) == 1 else f"from {places[0]} to {places[1]}"
            parts.append(f"{_load_words(sketch, own, load)} {where}")
    length = f" {embedded(sketch.structure.spec.length)} long" if is_measured else ""
    marked = [span.label for span in spec.dimensions or () if span.label]
    ending = f" The lengths marked are {', '.join(marked)}." if marked and not sketch.bare else ""
    return f"A beam{length}, with positions from the left end: {'; '.join(parts)}.{ending}"


def draw_beam(spec: BeamFigure, structure: object) -> p.Drawing:
    sketch = sketch_of(spec, structure)
    return p.Drawing(beam_panel(spec, sketch), describe(spec, sketch))


KINDS = (FigureKind("beam", BeamFigure, draw_beam),)
