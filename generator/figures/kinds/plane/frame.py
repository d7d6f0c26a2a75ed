"""Rigid plane frames of straight and curved members. x is to the right and y up."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from pydantic import Field

from generator.figures.geometry import apart, bearing, step
from generator.figures.items.coordinates import Degrees, Space, Where
from generator.figures.kinds.plane.parts import (
    ORIGIN,
    DimensionSpec,
    DirectionMarks,
    PlaneSpec,
    Ray,
    couples,
    described,
    dimension,
    free_direction,
    length_text,
    letters,
    moved,
    same_place,
)
from generator.figures.labels import LabelChoice, LabelText, label_or
from generator.figures.primitives import (
    Arc,
    Arrow,
    Dimension,
    DistributedLoad,
    Drawing,
    Edge,
    Line,
    Panel,
    Point,
    Primitive,
    RadialDimension,
    Support,
)
from generator.figures.spec import FigureKind
from question_bank.errors import InputError, located
from question_bank.fields import ForcePerLength, Items, Length, Spec, Worded
from question_bank.prose import embedded
from question_bank.units import Quantity

_HALF_MEMBER = 0.5
_BAND_HEIGHT = 5.0


class MemberSpec(Spec):
    through: Items[Where]
    label: LabelText = ""


class ArcSpec(Spec):
    centre: Where = ORIGIN
    radius: Length
    start: Degrees
    end: Degrees
    label: LabelChoice = None


class SupportSpec(Spec):
    """`angle` points towards the ground. A wall stands square to its member unless told."""

    at: Where
    type: Worded[Literal["pin", "roller", "fixed", "spring", "hinge", "guide"]]
    angle: Degrees | None = None


class DistributedSpec(Spec):
    """A negative `value` acts against `direction`."""

    start: Where = Field(alias="from")
    end: Where = Field(alias="to")
    value: ForcePerLength | None = None
    direction: Degrees = -90.0
    label: LabelChoice = None


class FrameSpec(PlaneSpec):
    """Without `dimensions`, straight members and their loads are dimensioned in two chains."""

    members: Items[MemberSpec] = ()
    arcs: Items[ArcSpec] = ()
    supports: Items[SupportSpec] = ()
    distributed: Items[DistributedSpec] = ()
    dimensions: Items[DimensionSpec] | None = None


def _member_rays(paths: Sequence[list[Point]], places: Sequence[Point]) -> Iterator[Ray]:
    """The directions in which straight members leave each of the places."""
    for start, end in (pair for path in paths for pair in pairwise(path)):
        length = math.dist(start[:2], end[:2])
        for place in places:
            detour = math.dist(start[:2], place[:2]) + math.dist(place[:2], end[:2]) - length
            if detour < 1e-9 * length:
                far_ends = (each for each in (start, end) if not same_place(each, place))
                yield from (Ray(place, bearing(place[:2], each[:2])) for each in far_ends)


def _arc(arc: ArcSpec, space: Space, rays: list[Ray]) -> Iterator[Primitive]:
    centre, radius = space.point(arc.centre), arc.radius.si
    if radius <= 0 or not 0 < abs(arc.end - arc.start) <= 360:
        raise InputError("an arc needs a positive radius and two different angles.", place="arcs")
    onward = math.copysign(90, arc.end - arc.start)
    for angle, turn in ((arc.start, onward), (arc.end, -onward)):
        end = Point(*step(centre[:2], angle, radius))
        rays += [Ray(end, angle + turn), Ray(centre, angle)]
        yield Line([centre, end], "centre")
    yield Arc(centre, radius, arc.start, arc.end, "heavy")
    if label := label_or(arc.label, f"R {embedded(arc.radius)}"):
        # Off the middle, where a semicircle often carries its load.
        share = 0.5 if abs(arc.end - arc.start) < 135 else 0.25
        yield RadialDimension(centre, radius, label, arc.start + share * (arc.end - arc.start))


def _support(support: SupportSpec, space: Space, rays: list[Ray]) -> Support:
    point, angle = space.point(support.at), support.angle
    if angle is None:
        angle = -90.0
        if support.type in ("fixed", "guide"):
            angle = 90 * round(free_direction(point, rays, -90) / 90)
    spread = {"fixed": (-90, 0, 90), "hinge": ()}.get(support.type, (-35, 35))
    rays += [Ray(point, angle + turn) for turn in spread]
    return Support(point, support.type, angle, size=10 if support.type == "fixed" else None)


def _band(load: DistributedSpec, space: Space, rays: list[Ray]) -> Iterator[DistributedLoad]:
    value = load.value
    if value and not value.value and not load.label:
        return
    angle = load.direction + (180 if value and value.value < 0 else 0)
    start, end = space.point(load.start), space.point(load.end)
    heading = bearing(start[:2], end[:2])
    if same_place(start, end) or not 10 < apart(angle, heading) < 170:
        raise InputError(
            "a distributed load must act across its member. Set 'direction', such as \"right\".",
            place="distributed",
        )
    rays += [Ray(start, angle + 180), Ray(end, angle + 180)]
    yield DistributedLoad(
        moved(start, angle, -_HALF_MEMBER),
        moved(end, angle, -_HALF_MEMBER),
        label_or(load.label, abs(value) if value else "$w$"),
        heights=(_BAND_HEIGHT, _BAND_HEIGHT),
        angle=angle,
    )


def _forces(
    spec: FrameSpec, space: Space, members: Sequence[Ray], rays: list[Ray], words: list[str]
) -> Iterator[Primitive]:
    marks = DirectionMarks(7)
    for number, force in enumerate(spec.forces, 1):
        if not force.is_drawn:
            continue
        with located(place=f"forces {number}"):
            point, heading = space.point(force.at), force.heading(space) + force.reversal
        pull = force.pull
        if pull is None:
            # An arrow pushes, unless it would then lie on a member or a support.
            angles = [ray.angle for ray in members if same_place(ray.at, point)]
            behind, ahead = (
                min((apart(angle, heading + turn) for angle in angles), default=180.0)
                for turn in (180, 0)
            )
            pull = behind < 50 and ahead > behind
        shaft = heading if pull else heading + 180
        length = 16.0 if force.slope or force.sweep % 90 else 11.0
        yield Arrow(point, heading, force.text, length=length, from_point=pull, gap=_HALF_MEMBER)
        yield from marks.of(force, point, shaft, length)
        rays += [Ray(point, shaft), Ray(point, shaft - force.sweep)]
        words.append(described(force, heading))


def _chain(places: Sequence[Point], axis: int, like: Sequence[Quantity]) -> Iterator[Dimension]:
    """Dimensions between successive levels, on the side that needs the shorter extension lines."""
    across = 1 - axis
    levels: dict[float, list[Point]] = {}
    for place in sorted(places, key=lambda place: place[across]):
        levels.setdefault(round(place[axis], 9), []).append(place)
    groups = [levels[level] for level in sorted(levels)]
    low, high = (pick(place[across] for place in places) for pick in (min, max))
    near_low = sum(group[0][across] - low for group in groups)
    near_high = sum(high - group[-1][across] for group in groups)
    use_high = near_high < near_low - 1e-9 or (axis == 1 and near_high < near_low + 1e-9)
    sides: tuple[Edge, Edge] = ("left", "right") if axis else ("below", "above")
    for start, end in pairwise(group[-1 if use_high else 0] for group in groups):
        label = length_text(end[axis] - start[axis], like)
        yield Dimension(start, end, label, "vertical" if axis else "horizontal", sides[use_high])


def draw_frame(spec: FrameSpec, structure: None) -> Drawing:
    space = spec.extras_space()
    paths = [space.points(member.through) for member in spec.members]
    if not (paths or spec.arcs) or any(len(path) < 2 for path in paths):
        raise InputError("a frame needs 'arcs', or 'members' through two points or more.")
    positions = (
        *(position for member in spec.members for position in member.through),
        *(force.at for force in spec.forces if force.is_drawn),
        *(support.at for support in spec.supports),
        *(couple.at for couple in spec.couples),
        *(position for load in spec.distributed for position in (load.start, load.end)),
    )
    places = space.points(positions)
    rays = list(_member_rays(paths, [*places, *space.points(tuple(spec.points.values()))]))
    on_members = [ray.at for ray in rays if ray.at in places]
    items: list[Primitive] = [
        Line(path, "heavy", label=member.label)
        for member, path in zip(spec.members, paths, strict=True)
    ]
    items += [item for arc in spec.arcs for item in _arc(arc, space, rays)]
    items += [_support(support, space, rays) for support in spec.supports]
    solid_rays = list(rays)
    bands = [band for load in spec.distributed for band in _band(load, space, rays)]
    words = [f"a distributed load {band.label}" for band in bands]
    items += [*bands, *_forces(spec, space, solid_rays, rays, words)]
    items += [*couples(spec, space, rays), *letters(spec, space, rays)]
    if spec.dimensions is not None:
        items += [item for each in spec.dimensions for item in dimension(each, space)]
    elif on_members:
        like = [value for position in positions for value in space.coordinates(position)]
        items += [*_chain(on_members, 0, like), *_chain(on_members, 1, like)]
    held = ", ".join(
        each.type + (f" at {each.at.base}" if isinstance(each.at.base, str) else "")
        for each in spec.supports
    )
    alt = f"A plane frame of {'curved' if spec.arcs else 'straight'} members."
    alt += f" Supports: {held}." * bool(held) + f" Loads: {'; '.join(words)}." * bool(words)
    return Drawing(Panel(items, 66, 38 if paths else 30), alt, lists_labels=True)


KINDS = (FigureKind("frame", FrameSpec, draw_frame),)
