"""What figures are made of.

Positions are in the model's own coordinates, y up. Decorations are in millimetres on the page.
Angles are degrees on the page, anticlockwise from the right. A label is markup, and an empty one
is left out. Items are painted in order, with labels on top.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, NamedTuple


class Point(NamedTuple):
    """A position in the model, moved by `dx` and `dy` millimetres on the page."""

    x: float
    y: float
    dx: float = 0.0
    dy: float = 0.0


@dataclass(frozen=True)
class Mm:
    """A radius in millimetres on the page. A bare float is in the model's units."""

    value: float


At = Point | tuple[float, float]
Size = float | Mm
Stroke = Literal["solid", "thick", "heavy", "thin", "dashed", "dotted", "centre", "none"]
Shade = Literal["none", "white", "light", "grey", "dark", "black"]
Fill = Literal[Shade, "hatch", "back-hatch", "cross-hatch", "vertical-hatch", "horizontal-hatch"]
Ends = Literal["none", "start", "end", "both"]
Edge = Literal["above", "below", "left", "right"]
Side = Literal[Edge, "above-left", "above-right", "below-left", "below-right"]
SupportKind = Literal["pin", "roller", "fixed", "spring", "hinge", "guide"]
Direction = Literal["horizontal", "vertical", "aligned"]

SIDE_ANGLES: dict[str, float] = {
    "right": 0,
    "above-right": 45,
    "above": 90,
    "above-left": 135,
    "left": 180,
    "below-left": 225,
    "below": 270,
    "below-right": 315,
}


@dataclass(frozen=True)
class Line:
    """Straight pieces through the points. The label stands beside the middle, to `side`."""

    points: Sequence[At]
    stroke: Stroke = "solid"
    _: KW_ONLY
    heads: Ends = "none"
    label: str = ""
    side: Side | None = None


@dataclass(frozen=True)
class Polygon:
    """A closed outline. With `stroke="none"` it is shading or hatching alone."""

    points: Sequence[At]
    fill: Fill = "none"
    stroke: Stroke = "solid"
    _: KW_ONLY
    holes: Sequence[Sequence[At]] = ()


@dataclass(frozen=True)
class Circle:
    """An ellipse if `radius_y` is given, and a ring if `inner_radius` is."""

    centre: At
    radius: Size
    fill: Fill = "none"
    stroke: Stroke = "solid"
    _: KW_ONLY
    radius_y: Size | None = None
    inner_radius: Size | None = None


@dataclass(frozen=True)
class Dot:
    """A marked point; a pin joint if `hollow`."""

    at: At
    label: str = ""
    _: KW_ONLY
    side: Side | float | None = None
    hollow: bool = False


@dataclass(frozen=True)
class Arc:
    """From the angle `start` to `end`, clockwise if `end` is the smaller."""

    centre: At
    radius: Size
    start: float
    end: float
    stroke: Stroke = "solid"
    _: KW_ONLY
    radius_y: Size | None = None
    heads: Ends = "none"
    label: str = ""


@dataclass(frozen=True)
class Couple:
    """A curved arrow of `sweep` degrees about a point, its middle towards `facing`."""

    at: At
    clockwise: bool
    label: str = ""
    _: KW_ONLY
    radius: float = 4.5
    facing: float = 90
    sweep: float = 200


@dataclass(frozen=True)
class Arrow:
    """A force pointing along `angle`. Its tip is at the point, or its tail if `from_point`.

    `gap` holds it off the point. A `double` head makes it a torque or moment vector. The label
    stands at the end away from the point.
    """

    at: At
    angle: float
    label: str = ""
    _: KW_ONLY
    length: float = 10.0
    from_point: bool = False
    double: bool = False
    gap: float = 0.0
    stroke: Stroke = "thick"


@dataclass(frozen=True)
class DistributedLoad:
    """A band of arrows along `angle` with their tips on a line, or their tails if `from_line`.

    `heights` are the arrows' lengths at the two ends. `label` stands over the middle of the band,
    and `end_labels` over its ends.
    """

    start: At
    end: At
    label: str = ""
    _: KW_ONLY
    heights: tuple[float, float] = (6.0, 6.0)
    angle: float = -90
    from_line: bool = False
    end_labels: tuple[str, str] = ("", "")


@dataclass(frozen=True)
class Support:
    """`angle` points from the point towards the ground: 180 for a wall on the left.

    `size` is the length of a wall or guide, and the depth of the others. A `guide` lets a member
    that lies along `angle` slide but not turn.
    """

    at: At
    kind: SupportKind
    angle: float = -90
    label: str = ""
    _: KW_ONLY
    size: float | None = None


@dataclass(frozen=True)
class Ground:
    """A fixed surface, hatched on the right as one walks from `start` to `end`."""

    start: At
    end: At


@dataclass(frozen=True)
class Spring:
    """A zigzag. Without `coils` it has as many as look right."""

    start: At
    end: At
    label: str = ""
    _: KW_ONLY
    coils: int | None = None
    width: float = 3.0


@dataclass(frozen=True)
class Dimension:
    """The distance between two points.

    Without `offset`, a horizontal or vertical dimension takes a row clear of everything on its
    `side` (below, or right), shorter ones innermost. With it, the line lies so many millimetres
    beyond the outer point: 0 draws it in place. An aligned one is 6 mm off unless told, and
    its extension lines run along the angle `slant`, if given, as in a view of a solid.
    """

    start: At
    end: At
    label: str
    direction: Direction = "horizontal"
    side: Edge | None = None
    _: KW_ONLY
    offset: float | None = None
    slant: float | None = None


@dataclass(frozen=True)
class RadialDimension:
    """A radius, or a diameter, that meets its circle at `angle` and is labelled outside it.

    `reach` is how far the line runs on past the circle. Unless `across`, only that leader is drawn.
    """

    centre: At
    radius: float
    label: str
    angle: float = 45
    _: KW_ONLY
    diameter: bool = False
    across: bool = True
    reach: float = 5.0


@dataclass(frozen=True)
class AngleMark:
    """The angle from `start` to `end`. `arms` adds thin lines along them.

    An unlabelled right angle is drawn as a square.
    """

    at: At
    start: float
    end: float
    label: str = ""
    _: KW_ONLY
    radius: float | None = None
    arms: Ends = "none"
    heads: Ends = "none"


@dataclass(frozen=True)
class Label:
    """Text beside a point, at `side` (a word or an angle) or as near to that as is free.

    `"centre"` puts it on the point. `gap` is its distance from the point.
    """

    at: At
    text: str
    side: Side | Literal["centre"] | float | None = None
    _: KW_ONLY
    leader: bool = False
    gap: float = 1.0
    small: bool = False


@dataclass(frozen=True)
class Curve:
    """A plotted curve. `fill` shades the area between it and the x axis."""

    points: Sequence[At]
    stroke: Stroke = "thick"
    _: KW_ONLY
    smooth: bool = False
    fill: Fill = "none"
    label: str = ""


@dataclass(frozen=True)
class Axes:
    """Two arrows through the origin that run a little past the ranges. A tick is (value, label)."""

    x_range: tuple[float, float]
    y_range: tuple[float, float]
    x_label: str = ""
    y_label: str = ""
    _: KW_ONLY
    x_ticks: Sequence[tuple[float, str]] = ()
    y_ticks: Sequence[tuple[float, str]] = ()


Primitive = (
    Line | Polygon | Circle | Dot | Arc | Couple | Arrow | DistributedLoad | Support | Ground
    | Spring | Dimension | RadialDimension | AngleMark | Label | Curve | Axes
)  # fmt: skip


@dataclass(frozen=True)
class Panel:
    """Items at one scale. Their model positions fit `width` by `height` millimetres.

    Decorations and labels lie outside that. With `stretch`, x and y are scaled apart to fill the
    box. `title` is centred below.
    """

    items: Sequence[Primitive]
    width: float = 110.0
    height: float = 50.0
    _: KW_ONLY
    stretch: bool = False
    title: str = ""


@dataclass(frozen=True)
class Column:
    """Parts from top to bottom. If `shared`, its panels have one x scale and origin.

    `guides` are then x positions at which a dotted line runs down from the first to the last.
    """

    parts: "Sequence[Part]"
    _: KW_ONLY
    shared: bool = True
    gap: float = 4.0
    guides: Sequence[float] = ()


@dataclass(frozen=True)
class Row:
    """Parts from left to right. If `shared`, its panels have one y scale and origin.

    `guides` are then y positions at which a dotted line runs across from the first to the last.
    """

    parts: "Sequence[Part]"
    _: KW_ONLY
    shared: bool = True
    gap: float = 8.0
    guides: Sequence[float] = ()


Part = Panel | Column | Row


@dataclass(frozen=True)
class Drawing:
    """A whole figure. `alt` is markup that describes it to someone who cannot see it.

    With `lists_labels`, the text of every label is read out after that.
    """

    content: Part
    alt: str
    lists_labels: bool = False
