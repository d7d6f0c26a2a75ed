"""A short column under an eccentric load. Its plan has the origin at the outline's centre."""

from collections.abc import Iterator

from generator.figures.geometry import rectangle_points
from generator.figures.kinds.members.sizes import dimensioned, require_positive
from generator.figures.labels import LabelChoice, size_label
from generator.figures.primitives import (
    Arrow,
    Circle,
    Dot,
    Drawing,
    Ground,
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
from question_bank.fields import Flag, Force, Length


class ShortColumnSpec(FigureSpec):
    """`ex`, `ey` and `bore_offset` are from the outline's centre, right and up in the plan."""

    width: Length | None = None
    width_label: LabelChoice = None
    depth: Length | None = None
    depth_label: LabelChoice = None
    diameter: Length | None = None
    diameter_label: LabelChoice = None
    bore: Length | None = None
    bore_label: LabelChoice = None
    bore_offset: Length | None = None
    bore_offset_label: LabelChoice = None
    load: Force | None = None
    load_label: LabelChoice = None
    ex: Length | None = None
    ex_label: LabelChoice = None
    ey: Length | None = None
    ey_label: LabelChoice = None
    corners: Flag = False


def _half_sizes(spec: ShortColumnSpec) -> tuple[float, float]:
    require_positive(width=spec.width, depth=spec.depth, diameter=spec.diameter, bore=spec.bore)
    if spec.diameter and not (spec.width or spec.depth):
        return spec.diameter.si / 2, spec.diameter.si / 2
    if spec.width and spec.depth and not spec.diameter:
        return spec.width.si / 2, spec.depth.si / 2
    raise InputError("give either 'width' and 'depth', or 'diameter'.")


def _plan(spec: ShortColumnSpec, load_at: tuple[float, float]) -> Iterator[Primitive]:
    x, y = _half_sizes(spec)
    ex, ey = load_at
    offset = spec.bore_offset.si if spec.bore_offset else 0.0
    # The load's dimensions take the sides nearest to it, and the outline's the other two.
    above, right = ey >= 0, ex >= 0
    if spec.diameter:
        yield Circle((0, 0), x, "light")
    else:
        yield Polygon(rectangle_points(-x, -y, 2 * x, 2 * y), "light")
    if spec.bore:
        radius = spec.bore.si / 2
        if radius + abs(offset) >= x or radius >= y:
            raise InputError("the bore must lie inside the column.", place="bore")
        yield Circle((offset, 0), radius, "white")
        if label := size_label(spec.bore_label, spec.bore, "", "⌀"):
            angle = (215 if right else -35) * (1 if above else -1)
            yield RadialDimension((offset, 0), radius, label, angle, diameter=True, across=False)
        if offset:
            yield Line([(offset, -radius), (offset, radius)], "centre")
            label = size_label(spec.bore_offset_label, spec.bore_offset, "")
            level = -y if above else y
            yield from dimensioned((0, level), (offset, 0), label, "below" if above else "above")
    yield Line([Point(-x, 0, -2.5), Point(x, 0, 2.5)], "centre")
    yield Line([Point(0, -y, 0, -2.5), Point(0, y, 0, 2.5)], "centre")
    yield Dot(load_at)
    if spec.corners and not spec.diameter:
        for letter, sx, sy in (("A", -1, 1), ("B", 1, 1), ("C", 1, -1), ("D", -1, -1)):
            yield Label((sx * x, sy * y), letter, 90 * sy - 45 * sx * sy)
    top, side = (y if above else -y), (x if right else -x)
    if ex:
        label = size_label(spec.ex_label, spec.ex, "")
        yield from dimensioned((0, top), load_at, label, "above" if above else "below")
    if ey:
        label = size_label(spec.ey_label, spec.ey, "")
        yield from dimensioned((side, 0), load_at, label, "right" if right else "left")
    if spec.diameter:
        across = size_label(spec.diameter_label, spec.diameter, "", "⌀")
        yield from dimensioned((-x, 0), (x, 0), across, "below" if above else "above")
    else:
        width = size_label(spec.width_label, spec.width, "")
        depth = size_label(spec.depth_label, spec.depth, "")
        yield from dimensioned((-x, -top), (x, -top), width, "below" if above else "above")
        yield from dimensioned((-side, -y), (-side, y), depth, "left" if right else "right")


def draw_short_column(spec: ShortColumnSpec, structure: None) -> Drawing:
    half = _half_sizes(spec)[0]
    ex, ey = (offset.si if offset else 0.0 for offset in (spec.ex, spec.ey))
    load, height = size_label(spec.load_label, spec.load, "$P$"), 2.6 * half
    elevation: list[Primitive] = [Polygon(rectangle_points(-half, 0, 2 * half, height), "light")]
    if spec.bore:
        centre = spec.bore_offset.si if spec.bore_offset else 0.0
        edges = (centre - spec.bore.si / 2, centre + spec.bore.si / 2)
        elevation += [Line([(x, 0), (x, height)], "dashed") for x in edges]
    if spec.bore or abs(ex) > half:
        # A cap carries a load that is over the bore or beyond the edge.
        cap = [Point(min(-half, ex), height, -0.8), Point(max(half, ex), height, 0.8)]
        elevation.append(Line(cap, "heavy"))
    elevation += [
        Ground(Point(-half, 0, -3), Point(half, 0, 3)),
        Line([(0, 0), Point(0, height, 0, 3)], "centre"),
        Arrow((ex, height), -90, load, gap=0.4),
    ]
    panels = [
        Panel(list(_plan(spec, (ex, ey))), 42, 34, title="Plan (the dot is the load)"),
        Panel(elevation, 30, 27, title="Elevation"),
    ]
    shape = ("hollow " if spec.bore else "") + ("round" if spec.diameter else "rectangular")
    across = "right of" if ex > 0 else "left of" if ex else ""
    along = "above" if ey > 0 else "below" if ey else ""
    where = " and ".join(filter(None, (across, along))) or "at"
    alt = f"A short {shape} column. In plan, the load {load} acts {where} the centre."
    return Drawing(Row(panels, shared=False), alt, lists_labels=True)


KINDS = (FigureKind("short-column", ShortColumnSpec, draw_short_column),)
