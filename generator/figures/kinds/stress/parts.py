"""What the figures of stress share: arrows on faces, and a key of values beside a diagram."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from generator.figures.geometry import XY, bounds, step
from generator.figures.labels import label_or
from generator.figures.primitives import Arrow, Label, Line, Panel, Point, Primitive
from question_bank.units import Quantity

_NORMAL_ARROW = 8.0
SHEAR_GAP = 1.6
_KEY_PITCH = 5.2


@dataclass(frozen=True)
class Action:
    """A stress or a load as it is drawn: the arrow shows its sign, and the label its size."""

    is_positive: bool
    label: str

    def described(self, positive: str = "tension", negative: str = "compression") -> str:
        return f"{self.label} {positive if self.is_positive else negative}".strip()


def action(value: Quantity | None, label: str | None) -> Action | None:
    """None for zero. A label with no value is an unknown, drawn in the positive sense."""
    if value is None:
        return Action(True, label) if label else None
    return Action(value.value > 0, label_or(label, abs(value))) if value.value else None


def degrees(angle: Quantity) -> float:
    return math.degrees(angle.si)


def normal_arrow(
    at: XY, outward: float, stress: Action, label: str, *, clears_shear: bool = False
) -> Arrow:
    """Tension leaves the face whose normal is `outward`, and compression arrives at it."""
    return Arrow(
        at,
        outward if stress.is_positive else outward + 180,
        label,
        length=_NORMAL_ARROW,
        from_point=stress.is_positive,
        gap=SHEAR_GAP + 1.2 if clears_shear else 0.3,
    )


def shear_arrow(at: XY, outward: float, length: float, *, anticlockwise: bool) -> Line:
    """An arrow beside a face, turning the body one way or the other."""
    reach = length / 2 if anticlockwise else -length / 2
    ends = (Point(*step(at, outward, 0, along)) for along in (-reach, reach))
    dx, dy = step((0, 0), outward, SHEAR_GAP)
    return Line([end._replace(dx=dx, dy=dy) for end in ends], "thick", heads="end")


def small_axes(at: XY) -> list[Primitive]:
    return [
        Arrow(at, angle, name, length=6, from_point=True, stroke="thin")
        for angle, name in ((0, "$x$"), (90, "$y$"))
    ]


def full_size_panel(items: Sequence[Primitive], extent: Sequence[XY]) -> Panel:
    """For items laid out in millimetres, of which `extent` holds the outermost positions."""
    box = bounds(extent)
    return Panel(items, box.width, box.height)


def key_panel(lines: Sequence[str]) -> Panel:
    """Lines of text, flush left, for values that would crowd the diagram itself."""
    top = (len(lines) - 1) * _KEY_PITCH / 2
    return Panel(
        [
            Label(Point(0, 0, 0, top - row * _KEY_PITCH), line, "right")
            for row, line in enumerate(lines)
        ]
    )
