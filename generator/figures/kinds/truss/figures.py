"""A loaded truss for a question, and its member forces for the solution."""

import math
from collections.abc import Iterator, Sequence

from generator.figures.geometry import XY, Box, bearing, between, bounds, crossing, step
from generator.figures.kinds.truss.layout import (
    Surroundings,
    horizontal_spans,
    panel_size,
    vertical_spans,
)
from generator.figures.labels import LabelChoice, LabelText, chosen, label_or, measured
from generator.figures.lettering import typeset
from generator.figures.primitives import (
    AngleMark,
    Arrow,
    Dimension,
    Dot,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Primitive,
    Stroke,
    Support,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import Flag, Items, Spec, Text
from question_bank.models.arithmetic import listed
from question_bank.models.base import Structure
from question_bank.models.truss.notation import notation_for
from question_bank.models.truss.spec import (
    Ends,
    Joints,
    Members,
    SupportSpec,
    TrussSpec,
    members_cut,
    truss_from,
)
from question_bank.models.truss.structure import SolvedTruss
from question_bank.numbers import number_text
from question_bank.prose import embedded
from question_bank.solver.truss.checks import check_layout
from question_bank.solver.truss.parts import Truss
from question_bank.units import Quantity


class MemberLabelSpec(Spec):
    joints: Ends
    label: LabelText


class AngleSpec(Spec):
    """The angle at `at` between the lines to two joints, or from the horizontal to one."""

    at: Text
    to: Items[Text]
    label: LabelChoice = None


class TrussFigureSpec(FigureSpec, TrussSpec):
    """With `joints` it draws its own truss, which need not be stable; otherwise the model's."""

    joints: Joints = {}
    members: Members = ()
    supports: Items[SupportSpec] = ()
    letters: Flag = True
    dimensions: Flag = True
    x_labels: Items[LabelChoice] = ()
    y_labels: Items[LabelChoice] = ()
    member_labels: Items[MemberLabelSpec] = ()
    angles: Items[AngleSpec] = ()


def _load_arrows(model: TrussSpec, around: Surroundings) -> Iterator[tuple[str, Arrow]]:
    """A load is drawn by components, unless it has one label for both."""
    for load in model.loads:
        x, y = (part.si if part else 0.0 for part in (load.x, load.y))
        if load.label is not None and (x or y):
            yield load.joint, around.place_force(load.joint, bearing((0, 0), (x, y)), load.label)
            continue
        for part, angle in ((load.y, 90), (load.x, 0)):
            if part and part.value:
                heading = angle + 180 * (part.value < 0)
                yield load.joint, around.place_force(load.joint, heading, embedded(abs(part)))


def _joints(truss: Truss, around: Surroundings, *, lettered: bool = True) -> Iterator[Dot]:
    for name, at in truss.joints.items():
        yield Dot(at, name * lettered, side=around.widest_opening(name), hollow=True)


def _ends(truss: Truss, index: int) -> tuple[XY, XY]:
    return truss.joints[truss.members[index].start], truss.joints[truss.members[index].end]


def _cut_line(truss: Truss, cut: Sequence[int]) -> Line:
    middles = [between(*_ends(truss, index)) for index in cut]
    first = max(middles, key=lambda one: max(math.dist(one, other) for other in middles))
    middles.sort(key=lambda middle: math.dist(first, middle))
    if math.dist(first, middles[-1]) < 1e-9 * truss.size:
        headings = [bearing(*_ends(truss, cut[0])) + 90] * 2
    else:
        headings = [bearing(first, middles[1]), bearing(middles[-2], middles[-1])]
    before = Point(*first, *step((0, 0), headings[0], -5))
    after = Point(*middles[-1], *step((0, 0), headings[1], 5))
    return Line([before, *middles, after], "dashed")


def _angle_mark(truss: Truss, angle: AngleSpec) -> AngleMark:
    for joint in (angle.at, *angle.to):
        truss.check_joint(joint, "angles")
    if len(angle.to) not in (1, 2) or angle.at in angle.to:
        raise InputError("'to' takes one or two other joints. Correct it.", place="angles")
    at = truss.joints[angle.at]
    end, *other = (bearing(at, truss.joints[joint]) for joint in angle.to)
    start = other[0] if other else 0.0 if abs(end) <= 90 else 180.0
    sweep = (end - start + 180) % 360 - 180
    label = label_or(angle.label, f"{number_text(abs(sweep))}°")
    return AngleMark(at, start, start + sweep, label, arms="both")


def _dimensions(spec: TrussFigureSpec, model: TrussSpec, truss: Truss) -> Iterator[Dimension]:
    unit = notation_for(model, truss).length
    for axis, spans in enumerate((horizontal_spans(truss), vertical_spans(truss))):
        usual = [embedded(measured(end[axis] - start[axis], unit)) for start, end, _ in spans]
        labels = chosen((spec.x_labels, spec.y_labels)[axis], usual, f"{'xy'[axis]}_labels")
        for (start, end, side), label in zip(spans, labels, strict=True):
            if label:
                yield Dimension(start, end, label, "vertical" if axis else "horizontal", side)


def _heading_words(angle: float) -> str:
    words = {0: "to the right", 90: "upward", 180: "to the left", 270: "downward"}
    return words.get(round(angle) % 360, "at a slant")


def _model_of(spec: TrussFigureSpec, structure: Structure | None) -> TrussSpec:
    if spec.joints:
        return spec
    if spec.members or spec.supports or spec.loads or not isinstance(structure, SolvedTruss):
        raise InputError(
            "give the figure its own joints and members, or else none of its own and a "
            '[model] of kind "truss".'
        )
    return structure.spec


def draw_truss(spec: TrussFigureSpec, structure: Structure | None) -> Drawing:
    model = _model_of(spec, structure)
    truss = truss_from(model)
    check_layout(truss)
    around = Surroundings(truss)
    supports = [
        Support(truss.joints[each.joint], each.type, around.place_support(each.joint, each.axes))
        for each in model.supports
    ]
    arrows = list(_load_arrows(model, around))
    names = {truss.member_between(*each.joints): each.label for each in spec.member_labels}
    members = [
        Line(_ends(truss, i), "thick", label=names.get(i, "")) for i in range(len(truss.members))
    ]
    cut = members_cut(truss, spec.cut if "cut" in spec.model_fields_set else model.cut)
    dimensions = list(_dimensions(spec, model, truss)) if spec.dimensions else []
    items: list[Primitive] = [
        *members,
        *supports,
        *(_angle_mark(truss, angle) for angle in spec.angles),
        *([_cut_line(truss, cut)] if cut else []),
        *_joints(truss, around, lettered=spec.letters),
        *(arrow for _, arrow in arrows),
        *dimensions,
    ]
    sentences = [f"A pin-jointed truss with members {listed(m.name for m in truss.members)}."]
    sentences += [f"A {each.type} supports {each.joint}." for each in model.supports]
    sentences += [
        f"{arrow.label or 'A load'} acts {_heading_words(arrow.angle)} at {joint}."
        for joint, arrow in arrows
    ]
    joint_at = {at: name for name, at in truss.joints.items()}
    for each in dimensions:
        way = "above" if each.direction == "vertical" else "right of"
        sentences.append(
            f"{joint_at[each.end[:2]]} is {each.label} {way} {joint_at[each.start[:2]]}."
        )
    return Drawing(Panel(items, *panel_size(truss, 24)), " ".join(sentences))


def _labelled_members(
    truss: Truss, forces: Sequence[float], labels: Sequence[str], scale: float
) -> Iterator[Primitive]:
    """Where there is room, a label stands in a break in its member, so as not to be misread."""
    members = [_ends(truss, index) for index in range(len(forces))]
    taken: list[Box] = []
    for ends, force, label in zip(members, forces, labels, strict=True):
        stroke: Stroke = "heavy" if force < 0 else "solid" if force else "dashed"
        text, heading = typeset(label), bearing(*ends)
        room = Box(0, 0, 0, 0).grown(text.width / 2 + 0.7, text.height / 2 + 0.9)
        in_model = Box(*(edge / scale for edge in room))
        boxes = (in_model.moved(*between(*ends, share)) for share in (0.5, 0.3, 0.7, 0.4, 0.6))
        free = (
            box
            for box in boxes
            if not any(map(box.overlaps, taken))
            and not any(crossing(*other, box) for other in members if other is not ends)
        )
        box = next(free, None) if abs(math.sin(math.radians(heading))) > 0.3 else None
        if box is None:
            yield Line(ends, stroke, label=label)
            continue
        taken.append(box)
        cosine, sine = map(abs, step((0, 0), heading, 1))
        reach = min(room.right / max(cosine, 1e-9), room.top / sine) + 0.6
        for end, sense in zip(ends, (-1, 1), strict=True):
            yield Line([end, Point(*box.centre, *step((0, 0), heading, sense * reach))], stroke)
        yield Label(box.centre, label, "centre")


def draw_truss_forces(spec: FigureSpec, structure: SolvedTruss) -> Drawing:
    truss, unit, forces = structure.truss, structure.notation.force, structure.solution.forces
    around = Surroundings(truss)
    labels = [
        f"{number_text(abs(force) / unit.factor)} {'CT'[force > 0]}" if force else "0"
        for force in forces
    ]
    sentences = (
        f"{member.name} {label}" for member, label in zip(truss.members, labels, strict=True)
    )
    width, height = panel_size(truss, 30)
    extent = bounds(truss.joints.values())
    scale = 1 / max(extent.width / width, extent.height / height)
    members = _labelled_members(truss, forces, labels, scale)
    reactions = [
        around.place_force(
            held.joint,
            90 * held.axis + 180 * (value < 0),
            embedded(Quantity.from_si(abs(value), unit)),
        )
        for held, value in zip(truss.restraints, structure.solution.reactions, strict=True)
        if value
    ]
    loads = [arrow for _, arrow in _load_arrows(structure.spec, around)]
    items: list[Primitive] = [*members, *_joints(truss, around), *reactions, *loads]
    title = f"Forces in {unit}; T: tension, C: compression"
    return Drawing(Panel(items, width, height, title=title), f"{title}. {', '.join(sentences)}.")


KINDS = (
    FigureKind("truss", TrussFigureSpec, draw_truss),
    FigureKind("truss-forces", FigureSpec, draw_truss_forces, ("truss",), shows_results=True),
)
