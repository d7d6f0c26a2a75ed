"""Stepped bars and shafts for a question, and their force and torque diagrams for the solution."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_uppercase

from generator.figures.kinds.bar.parts import RING_WIDTH, Profile, torque_ring
from generator.figures.labels import LabelChoice, chosen, label_or, measured
from generator.figures.lettering import typeset
from generator.figures.primitives import (
    Arrow,
    Column,
    Dimension,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Polygon,
    Primitive,
    Support,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Flag, Items, Length
from question_bank.models.bar.notation import AXIAL, TORSION, span_name
from question_bank.models.bar.spec import (
    BarSegmentSpec,
    BarSpec,
    ShaftSegmentSpec,
    ShaftSpec,
    bar_from,
)
from question_bank.models.bar.structure import SolvedBar
from question_bank.models.base import Structure
from question_bank.numbers import number_text
from question_bank.prose import embedded
from question_bank.solver.bar import nearest_station
from question_bank.units import Quantity

_ARROW = 10.0
_GAP = 3.0
_LETTER = 4.2
_PULLEY_RIM = 3.5
_PULLEY_HALF_WIDTH = 1.4
_RING_CLEARANCE = 3.6
_DIAGRAM_HEIGHT = 20.0


class _Labelling(FigureSpec):
    letters: Flag = True
    dimensions: Flag = True
    station_labels: Items[LabelChoice] = ()
    length_labels: Items[LabelChoice] = ()
    size_labels: Items[LabelChoice] = ()


class BarFigureSpec(_Labelling, BarSpec):
    """With `segments` it draws its own bar; otherwise the model's. `gap` is at the right end."""

    segments: Items[BarSegmentSpec] = ()
    gap: Length | None = None
    gap_label: LabelChoice = None


class ShaftFigureSpec(_Labelling, ShaftSpec):
    """With `segments` it draws its own shaft; otherwise the model's."""

    segments: Items[ShaftSegmentSpec] = ()
    pulleys: Flag = False


def _model_of(
    spec: BarFigureSpec | ShaftFigureSpec, structure: Structure | None
) -> BarSpec | ShaftSpec:
    if spec.segments:
        return spec
    is_shaft = isinstance(spec, ShaftSpec)
    has_own_keys = not spec.model_fields_set.isdisjoint({"loads", "fixed"})
    if has_own_keys or not isinstance(structure, SolvedBar) or structure.bar.in_torsion != is_shaft:
        raise InputError(
            "give the figure its own segments, or else no loads or fixing of its own and a "
            f'[model] of kind "{"shaft" if is_shaft else "bar"}".'
        )
    return structure.spec


def _size_text(segment: BarSegmentSpec | ShaftSegmentSpec, ends: tuple[str, str]) -> str:
    """`ends` are the names of the stations at its ends, if they are shown."""

    def tapering(pattern: str, first: Quantity, last: Quantity | None) -> list[str]:
        sizes = [pattern % embedded(size) for size in (first, last) if size]
        if last and all(ends):
            return [f"{size} at {end}" for size, end in zip(sizes, ends, strict=True)]
        return ["\nto ".join(sizes)]

    lines = []
    if segment.diameter:
        narrowed = segment.end_diameter if isinstance(segment, BarSegmentSpec) else None
        lines += tapering("⌀%s", segment.diameter, narrowed)
    if segment.bore and segment.bore.value:
        lines.append(f"bore {embedded(segment.bore)}")
    if isinstance(segment, BarSegmentSpec):
        if segment.width and segment.thickness:
            lines += tapering("%s wide", segment.width, segment.end_width)
            lines.append(f"{embedded(segment.thickness)} thick")
        if segment.area:
            lines.append(embedded(segment.area))
    return "\n".join(lines)


def _loads(model: BarSpec | ShaftSpec, profile: Profile) -> list[tuple[int, bool, str]]:
    """The station, sense and label of each load that is not zero."""
    return [
        (
            nearest_station(profile.stations, load.at.si),
            load.value.value > 0,
            label_or(load.label, abs(load.value)),
        )
        for load in model.loads
        if load.value.value
    ]


def _width(profile: Profile) -> float:
    """Wide enough for the labels of the shortest part, if the page allows."""
    shortest = min(end - start for start, end in pairwise(profile.stations))
    return min(max(24 * profile.stations[-1] / shortest, 70.0), 125.0)


def _walls(profile: Profile) -> Iterator[Support]:
    for x, angle, end in ((0.0, 180, "left"), (profile.stations[-1], 0, "right")):
        if profile.bar.fixed in (end, "both"):
            yield Support((x, 0), "fixed", angle, size=2 * profile.half_at(x) + 7)


def _forces(
    profile: Profile, loads: Sequence[tuple[int, bool, str]], has_gap: bool
) -> Iterator[Primitive]:
    """At a free end an arrow stands outside the bar. Elsewhere it starts on the loaded section."""
    stations, last = profile.stations, len(profile.stations) - 1
    free_ends = {"left": [last], "right": [0], "both": [], "none": [0, last]}[profile.bar.fixed]
    for station, is_positive, label in loads:
        x, angle, sense = stations[station], 0 if is_positive else 180, 1 if is_positive else -1
        points_out = station == (last if is_positive else 0)
        if station in free_ends and not has_gap:
            yield Arrow((x, 0), angle, label, from_point=points_out)
            continue
        side = -sense if points_out else sense
        room = abs(stations[station + side] - x) / stations[-1] * _width(profile)
        length = max(min(_ARROW, 0.42 * room), 4.0)
        half = profile.half_at(x)
        yield Line([Point(x, 0, 0, -half), Point(x, 0, 0, half)], "thin")
        yield Arrow((x, 0), angle, from_point=not points_out, length=length)
        middle = x + side * length / 2 * stations[-1] / _width(profile)
        yield Label(Point(middle, 0, 0, max(half, profile.half_at(middle))), label, "above")


def _loaded_bar(
    model: BarSpec | ShaftSpec,
    profile: Profile,
    names: Sequence[str],
    *,
    has_gap: bool = False,
    pulleys: bool = False,
) -> list[Primitive]:
    stations, loads = profile.stations, _loads(model, profile)
    below = [profile.half_at(x) for x in stations]
    behind: list[Primitive] = []
    front: list[Primitive] = []
    for station, is_positive, label in loads if profile.bar.in_torsion else ():
        x = stations[station]
        half = profile.half_at(x) + _PULLEY_RIM * pulleys
        # At an end it moves in a little, so that the shaft hides its far half.
        inward = 0 if pulleys else (station == 0) - (station == len(stations) - 1)
        below[station] = half + _RING_CLEARANCE
        far, near = torque_ring(
            Point(x, 0, inward * (RING_WIDTH + 0.6)), below[station], is_positive, label
        )
        if pulleys:
            corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
            front.append(
                Polygon([Point(x, 0, a * _PULLEY_HALF_WIDTH, b * half) for a, b in corners], "dark")
            )
        behind.append(far)
        front += near
    if not profile.bar.in_torsion:
        front += _forces(profile, loads, has_gap)
    letters = []
    for index, (x, name) in enumerate(zip(stations, names, strict=True)):
        is_last = index == len(stations) - 1
        at = Point(x, 0, 0, -below[index])
        letters.append(Label(at, name, "below-left" if is_last else "below-right", gap=0.9))
    return [*behind, *profile.body(), *_walls(profile), *front, *letters]


def _gap(spec: BarFigureSpec, profile: Profile) -> list[Primitive]:
    if spec.gap is None:
        return []
    if profile.bar.fixed != "left" or spec.gap.value <= 0:
        raise InputError('it must be positive, on a bar with fixed = "left".', place="gap")
    x = profile.stations[-1]
    half = profile.half_at(x)
    wall = Support(Point(x, 0, _GAP), "fixed", 0, size=2 * half + 7)
    label = label_or(spec.gap_label, spec.gap)
    size = Dimension(
        Point(x, 0, 0, half), Point(x, 0, _GAP, half + 3.5), label, side="above", offset=4
    )
    return [wall, size] if label else [wall]


def draw_bar(spec: BarFigureSpec | ShaftFigureSpec, structure: Structure | None) -> Drawing:
    model = _model_of(spec, structure)
    profile = Profile(bar_from(model))
    stations, unit = profile.stations, model.segments[0].length.unit
    letters = ascii_uppercase[: len(stations)]
    names = chosen(
        spec.station_labels, [letter * spec.letters for letter in letters], "station_labels"
    )
    lengths = [
        embedded(measured(end - start, unit)) * spec.dimensions for start, end in pairwise(stations)
    ]
    lengths = chosen(spec.length_labels, lengths, "length_labels")
    segments: Sequence[BarSegmentSpec | ShaftSegmentSpec] = model.segments
    spans = list(pairwise(nearest_station(stations, x) for x in profile.steps))
    sizes = [
        _size_text(segment, (names[first], names[last])) * spec.dimensions
        for segment, (first, last) in zip(segments, spans, strict=True)
    ]
    sizes = chosen(spec.size_labels, sizes, "size_labels")
    gap = _gap(spec, profile) if isinstance(spec, BarFigureSpec) else []
    pulleys = isinstance(spec, ShaftFigureSpec) and spec.pulleys
    items = [*_loaded_bar(model, profile, names, has_gap=bool(gap), pulleys=pulleys), *gap]
    terms = TORSION if profile.bar.in_torsion else AXIAL
    held = {"both": "fixed at both ends", "none": "free at both ends"}
    sentences = [f"A {terms.noun}, {held.get(model.fixed, f'fixed at the {model.fixed} end')}."]
    for segment, size, (first, last) in zip(segments, sizes, spans, strict=True):
        start, end = max(pairwise(stations[first : last + 1]), key=lambda part: part[1] - part[0])
        text = "\n".join(line for line in (segment.label, size) if line)
        depth = max(profile.half_at(start + share * (end - start)) for share in (0.02, 0.98))
        # A wide label in a short part drops below the letters on either side.
        room = (end - start) / stations[-1] * _width(profile) - 2 * _LETTER
        if typeset(text).width > room:
            depth = max(profile.half_at(start), profile.half_at(end)) + _LETTER
        items.append(Label(Point((start + end) / 2, 0, 0, -depth), text, "below"))
        sentences += [f"{span_name(first, last)}: {', '.join(text.splitlines())}."] if text else []
    loaded = {station for station, _, _ in _loads(model, profile)}
    for index, length in enumerate(lengths):
        if length:
            ends = [
                Point(
                    stations[i],
                    0,
                    0,
                    -profile.half_at(stations[i]) - _PULLEY_RIM * (pulleys and i in loaded),
                )
                for i in (index, index + 1)
            ]
            items.append(Dimension(ends[0], ends[1], length))
            sentences.append(f"{span_name(index, index + 1)} is {length} long.")
    for station, is_positive, label in _loads(model, profile):
        way = terms.positive if is_positive else terms.negative
        sentences.append(f"At {letters[station]}, {label or 'a load'} acts {way}.")
    if gap:
        across = "".join(f" of {item.label}" for item in gap if isinstance(item, Dimension))
        sentences.append(f"There is a gap{across} between the right end and a wall.")
    return Drawing(Panel(items, _width(profile), 20), " ".join(sentences))


def draw_diagram(spec: FigureSpec, structure: SolvedBar) -> Drawing:
    profile, solution, unit = Profile(structure.bar), structure.solution, structure.units.load
    stations, actions = solution.stations, solution.actions
    scale = _DIAGRAM_HEIGHT / (max(*actions, 0) - min(*actions, 0) or 1)
    items: list[Primitive] = []
    values = []
    for index, action in enumerate(actions):
        left, right = stations[index : index + 2]
        rise, text = action * scale, number_text(action / unit.factor)
        corners = ((left, 0.0), (left, rise), (right, rise), (right, 0.0))
        items.append(Polygon([Point(x, 0, 0, y) for x, y in corners], "light"))
        items.append(
            Label(Point((left + right) / 2, 0, 0, rise), text, "below" if rise < 0 else "above")
        )
        values.append(f"{span_name(index, index + 1)} {text}")
    items.append(Line([(0, 0), (stations[-1], 0)], "thick"))
    title = (
        f"Torque ({unit})"
        if structure.bar.in_torsion
        else f"Axial force ({unit}), tension positive"
    )
    panels = [
        Panel(_loaded_bar(structure.spec, profile, structure.names), _width(profile), 20),
        Panel(items, _width(profile), _DIAGRAM_HEIGHT, title=title),
    ]
    return Drawing(Column(panels, guides=stations), f"{title}: {', '.join(values)}.")


KINDS = (
    FigureKind("bar", BarFigureSpec, draw_bar),
    FigureKind("shaft", ShaftFigureSpec, draw_bar),
    FigureKind("bar-diagram", FigureSpec, draw_diagram, ("bar",), shows_results=True),
    FigureKind("shaft-diagram", FigureSpec, draw_diagram, ("shaft",), shows_results=True),
)
