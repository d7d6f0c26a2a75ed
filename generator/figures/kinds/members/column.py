"""A slender column in elevation. It stands on the origin, with y up."""

import math
from collections.abc import Iterator
from typing import Literal

from generator.figures.geometry import Strand, step
from generator.figures.kinds.members.buckled_shape import buckled_shape
from generator.figures.kinds.members.sizes import dimensioned, require_positive
from generator.figures.labels import LabelChoice, LabelText, size_label
from generator.figures.primitives import (
    Arrow,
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
from question_bank.fields import Flag, Force, ForcePerLength, Items, Length, Spec, Worded

_HEIGHT = 42.0
_SWAY = 5.0
_ECCENTRICITY = 7.0
_MOST_BRACES = 8
_END_WORDS = {"guided": "free to sway but not to turn", "spring": "held by a rotational spring"}


class BraceSpec(Spec):
    at: Length
    at_label: LabelChoice = None


class SpringSpec(BraceSpec):
    stiffness: ForcePerLength | None = None
    label: LabelChoice = None


class ColumnSpec(FigureSpec):
    """A positive `eccentricity` is to the right. It is drawn larger than to scale."""

    length: Length | None = None
    length_label: LabelChoice = None
    bottom: Worded[Literal["pinned", "fixed", "spring"]] = "pinned"
    top: Worded[Literal["pinned", "fixed", "free", "guided", "spring"]] = "pinned"
    load: Force | None = None
    load_label: LabelChoice = None
    eccentricity: Length | None = None
    eccentricity_label: LabelChoice = None
    braces: Items[BraceSpec] = ()
    springs: Items[SpringSpec] = ()
    label: LabelText = ""
    rigid: Flag = False
    buckled: Flag = False


def _end(kind: str, y: float, is_top: bool) -> Iterator[Primitive]:
    at = (0.0, y)
    if kind == "fixed":
        yield Support(Point(0, y, 0, 2.5), "guide", 90, size=5) if is_top else Support(at, "fixed")
        if is_top:
            yield Line([at, Point(0, y, 0, 5)], "heavy")
    elif kind == "guided":
        yield Line([Point(0, y, -4, 0), Point(0, y, 4, 0)], "heavy")
        for side in (-1, 1):
            yield Support(Point(0, y, 5 * side, 0), "guide", 0, size=6)
        yield Line([Point(0, y, -6.5, 0), Point(0, y, 6.5, 0)], "heavy")
    elif kind != "free":
        size = 7 if kind == "spring" else None
        yield Support(at, "roller", 180, size=size) if is_top else Support(at, "pin", size=size)
    if kind == "spring":
        turns = (step((0, 0), 12 * index, 0.6 + 0.04 * index) for index in range(15, 61))
        coil = [Point(0, y, *offset) for offset in turns]
        yield Line([*coil, Point(0, y, 6.5, 0)])
        yield Support(Point(0, y, 6.5, 0), "fixed", 0, size=4)


def _buckled(spec: ColumnSpec, length: float) -> list[Point]:
    stable = spec.bottom != "pinned" or spec.top != "free" or spec.braces
    if spec.rigid and spec.bottom != "fixed" and spec.top == "free" and not spec.braces:
        shape: Strand = ((0.0, 0.0), (1.0, 1.5))
    elif spec.rigid or spec.springs or not stable:
        raise InputError(
            "the shape can be drawn for a stable column without side springs, or for a rigid bar "
            "hinged at its foot and free at its top. Remove this key.",
            place="buckled",
        )
    else:
        braces = tuple(brace.at.si / length for brace in spec.braces)
        shape = buckled_shape(spec.bottom, spec.top, braces)
    reach = _SWAY
    if spec.eccentricity and spec.eccentricity.value:
        # The load's moment tilts the top towards the load: a held top bows the column away.
        tilt = shape[-1][1] - shape[-2][1]
        reach = math.copysign(_SWAY, tilt * spec.eccentricity.value)
    return [Point(0, share * length, reach * sway) for share, sway in shape]


def draw_column(spec: ColumnSpec, structure: None) -> Drawing:
    require_positive(length=spec.length)
    length = spec.length.si if spec.length else 1.0
    props = (*spec.braces, *spec.springs)
    if len(props) > _MOST_BRACES:
        raise InputError(f"give at most {_MOST_BRACES} braces and springs.")
    if any(not spec.length or not 0.01 < each.at.si / length < 1 + 1e-9 for each in props):
        raise InputError("a brace or spring must be above the foot and within 'length'.")
    foot, top = (0.0, 0.0), (0.0, length)
    items: list[Primitive] = [Line([foot, top], "heavy")]
    if spec.rigid:
        corners = [(0.0, -1.0), (0.0, 1.0), (length, 1.0), (length, -1.0)]
        items = [Polygon([Point(0, y, dx) for y, dx in corners], "grey")]
    seat = Point(0, length, 0, 5 if spec.top == "fixed" else 0)
    if spec.buckled:
        bent = _buckled(spec, length)
        items.append(Line(bent, "dashed"))
        if spec.top == "free" and not (spec.eccentricity or spec.eccentricity_label):
            # The load moves with a free top: that is what gives it a lever arm.
            seat = bent[-1]
    items += [*_end(spec.bottom, 0, is_top=False), *_end(spec.top, length, is_top=True)]
    items += [Support((0, brace.at.si), "roller", 180) for brace in spec.braces]
    for spring in spec.springs:
        label = size_label(spring.label, spring.stiffness, "$k$")
        items.append(Support((0, spring.at.si), "spring", 180, label, size=13))
    load = size_label(spec.load_label, spec.load, "$P$")
    items += _load(spec, seat, load)
    items.append(Label(Point(0, 0.3 * length, -0.8), spec.label, "left"))
    for prop in props:
        if prop.at.si < length * (1 - 1e-9):
            items += dimensioned(
                foot, (0, prop.at.si), size_label(prop.at_label, prop.at, ""), "right"
            )
    items += dimensioned(foot, top, size_label(spec.length_label, spec.length, "$L$"), "right")
    ends = [_END_WORDS.get(end, end) for end in (spec.bottom, spec.top)]
    alt = (
        f"An upright {'rigid bar' if spec.rigid else 'column'}, {ends[0]} at its foot and "
        f"{ends[1]} at its top"
        + ", braced sideways" * bool(spec.braces)
        + ", held sideways by a spring" * bool(spec.springs)
        + f", under an end load {load}."
    )
    return Drawing(Panel(items, 40, _HEIGHT), alt, lists_labels=True)


def _load(spec: ColumnSpec, top: Point, label: str) -> Iterator[Primitive]:
    offset = spec.eccentricity
    if offset.value if offset else spec.eccentricity_label:
        shift = -_ECCENTRICITY if offset and offset.value < 0 else _ECCENTRICITY
        root = top._replace(dy=top.dy + 4.5)
        seat = root._replace(dx=shift)
        yield Line([top, root, seat._replace(dx=shift * 1.15)], "heavy")
        yield Arrow(seat, -90, label, gap=0.5)
        if text := size_label(spec.eccentricity_label, offset, "$e$"):
            level = root.dy + 7
            yield Line([root, root._replace(dy=level + 1.5)], "centre")
            yield Line([root._replace(dy=level), seat._replace(dy=level)], "thin", heads="both")
            yield Label(root._replace(dy=level), text, "left" if shift > 0 else "right")
    else:
        yield Arrow(top, -90, label, gap=3.2 if spec.top == "spring" else 0.7)


KINDS = (FigureKind("column", ColumnSpec, draw_column),)
