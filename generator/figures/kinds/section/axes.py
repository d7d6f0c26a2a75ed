"""The `section-axes` figure: the centroid, and the axes through it."""

import math
from collections.abc import Iterator

from generator.figures.kinds.section.outline import MarkedPoint, ShadedSection, foothold
from generator.figures.primitives import (
    AngleMark,
    Dimension,
    Dot,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Primitive,
    Stroke,
)
from generator.figures.spec import FigureKind
from question_bank.fields import Angle, Flag, Items
from question_bank.numbers import number_text
from question_bank.prose import embedded
from question_bank.solver.section.properties import Section
from question_bank.units import Quantity

_OVERRUN = 4.0
_HEIGHT = 42.0


class SectionAxesSpec(ShadedSection):
    """`neutral_axis` is an angle, anticlockwise from the x axis."""

    principal: Flag = False
    neutral_axis: Angle | None = None
    points: Items[MarkedPoint] = ()


def _end(section: Section, angle: float) -> Point:
    """A little beyond where a ray from the centroid leaves the bounding box."""
    cos, sin, whole = math.cos(math.radians(angle)), math.sin(math.radians(angle)), section.whole
    walls = (
        ((section.right if cos > 0 else section.left) - whole.x, cos),
        ((section.top if sin > 0 else section.bottom) - whole.y, sin),
    )
    reach = min(gap / share for gap, share in walls if abs(share) > 1e-9)
    return Point(whole.x + reach * cos, whole.y + reach * sin, _OVERRUN * cos, _OVERRUN * sin)


def _axis(section: Section, angle: float, name: str, stroke: Stroke) -> Iterator[Primitive]:
    end = _end(section, angle)
    yield Line((_end(section, angle + 180), end), stroke)
    yield Label(end, name, angle % 360)


def draw_section_axes(spec: SectionAxesSpec, structure: object) -> Drawing:
    model = spec.solved(structure)
    section = model.section
    centroid = section.whole.x, section.whole.y
    x, y = (embedded(Quantity.from_si(value, model.unit)) for value in centroid)
    items = spec.shading(section)
    alt = [f"The section, with its centroid G at $x$ = {x} and $y$ = {y}."]
    principal = math.degrees(section.principal.angle)
    # Principal axes that lie along x and y are named on them rather than drawn over them.
    names = ["$x$", "$y$"]
    if spec.principal and not section.whole.ixy:
        names = ["$x$ (2)", "$y$ (1)"] if principal else ["$x$ (1)", "$y$ (2)"]
    for angle, name in zip((0, 90), names, strict=True):
        items += _axis(section, angle, name, "centre")
    slanted: list[tuple[float, str]] = []
    if spec.principal and section.whole.ixy:
        items += (
            *_axis(section, principal, "1", "thin"),
            *_axis(section, principal + 90, "2", "thin"),
        )
        slanted.append((principal, "The major principal axis"))
    if spec.neutral_axis:
        # An axis has no sense, so its angle is brought between −90° and 90°.
        neutral = 90 - (90 - math.degrees(spec.neutral_axis.si)) % 180
        items += _axis(section, neutral + 180, "NA", "dashed")
        slanted.append((neutral, "The neutral axis"))
    for index, (slant, words) in enumerate(slanted):
        text, start = f"{number_text(abs(slant))}°", 180 * index
        if abs(slant) > 1e-9:
            items.append(AngleMark(centroid, start, start + slant, text))
        alt.append(f"{words} lies {text} {'clockwise' if slant < 0 else 'anticlockwise'} from $x$.")
    items.append(Dot(centroid, "G", side="above-left"))
    items += (point.dot(section) for point in spec.points)
    # The distances start where the working's do: at the origin.
    starts = [foothold(section, axis, 0.0) for axis in (0, 1)]
    if (section.left or section.bottom) and any(centroid):
        starts = [(0.0, 0.0)] * 2
        items.append(Dot((0, 0), "O", side="below-left"))
    items += (
        Dimension(starts[0], (centroid[0], section.bottom), rf"$\bar{{x}}$ = {x}"),
        Dimension(
            starts[1], (section.left, centroid[1]), rf"$\bar{{y}}$ = {y}", "vertical", "left"
        ),
    )
    return Drawing(Panel(items, width=1.5 * _HEIGHT, height=_HEIGHT), " ".join(alt))


KINDS = (FigureKind("section-axes", SectionAxesSpec, draw_section_axes, shows_results=True),)
