"""A rectangular block loaded on its three pairs of faces: x right, y up, z towards the reader."""

from dataclasses import replace

from generator.figures.geometry import XY, bearing, projected
from generator.figures.kinds.stress.parts import Action, action, full_size_panel
from generator.figures.labels import LabelChoice, label_or
from generator.figures.primitives import (
    Arrow,
    Dimension,
    Dot,
    Drawing,
    Line,
    Polygon,
    Primitive,
)
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError
from question_bank.fields import AnyQuantity, Flag, Length

_LONGEST, _SHORTEST, _CUBE = 42.0, 18.0, 24.0
_CLEAR = 9.0
_Z_ANGLE = bearing((0, 0), projected(0, 0, 1))


class BlockSpec(FigureSpec):
    length: Length | None = None
    height: Length | None = None
    depth: Length | None = None
    length_label: LabelChoice = None
    height_label: LabelChoice = None
    depth_label: LabelChoice = None
    x_load: AnyQuantity | None = None
    y_load: AnyQuantity | None = None
    z_load: AnyQuantity | None = None
    x_label: LabelChoice = None
    y_label: LabelChoice = None
    z_label: LabelChoice = None
    diagonal: Flag = False
    axes: Flag = True


def _drawn_sizes(spec: BlockSpec) -> list[float]:
    """In millimetres. A thin block is thickened, but its sides keep their order of size."""
    sizes = [size.si for size in (spec.length, spec.height, spec.depth) if size]
    if not sizes:
        return [_CUBE] * 3
    if len(sizes) < 3 or min(sizes) <= 0:
        raise InputError("give a positive length, height and depth, or none of them for a cube.")
    least = min(sizes) / max(sizes)
    longest = _CUBE + (_LONGEST - _CUBE) * min(1, 2 * (1 - least))
    if longest * least >= _SHORTEST:
        return [longest * size / max(sizes) for size in sizes]
    spread = (longest - _SHORTEST) / (max(sizes) - min(sizes))
    return [_SHORTEST + spread * (size - min(sizes)) for size in sizes]


def _load_arrow(at: XY, outward: float, load: Action, covered: float) -> Arrow:
    """`covered` is how far the arrow runs before it leaves the block's outline."""
    angle = outward if load.is_positive else outward + 180
    return Arrow(at, angle, length=covered + _CLEAR, from_point=load.is_positive)


def _hidden_arrow(at: XY, outward: float, load: Action, covered: float) -> Arrow:
    """On a face turned away. It stops at the outline, so that its head is never hidden."""
    angle = outward if load.is_positive else outward + 180
    return Arrow(at, angle, length=_CLEAR - 1, from_point=load.is_positive, gap=covered)


def draw_block(spec: BlockSpec, structure: None) -> Drawing:
    length, height, depth = _drawn_sizes(spec)

    def at(x: float, y: float, z: float) -> XY:
        """Shares of each side, from the lower left corner of the front face."""
        return projected(x * length, y * height, (z - 1) * depth)

    front = [at(0, 0, 1), at(1, 0, 1), at(1, 1, 1), at(0, 1, 1)]
    top = [at(0, 1, 1), at(1, 1, 1), at(1, 1, 0), at(0, 1, 0)]
    side = [at(1, 0, 1), at(1, 0, 0), at(1, 1, 0), at(1, 1, 1)]
    items: list[Primitive] = [Polygon(front), Polygon(top, "light"), Polygon(side, "grey")]
    if spec.diagonal:
        items.append(Line([at(0, 1, 1), at(1, 0, 1)], "dashed"))
    run, rise = at(0, 0, 0)
    slant = (run**2 + rise**2) ** 0.5
    pairs = (
        ("x", action(spec.x_load, spec.x_label), (1, 0.5, 0.5), 0.0, run / 2),
        ("y", action(spec.y_load, spec.y_label), (0.5, 1, 0.5), 90.0, rise / 2),
        (
            "z",
            action(spec.z_load, spec.z_label),
            (0.5, 0.5, 1),
            _Z_ANGLE,
            slant * min(length / run, height / rise) / 2,
        ),
    )
    for _, load, centre, outward, covered in pairs:
        if load:
            opposite = at(*(1 - share for share in centre))
            near = _load_arrow(at(*centre), outward, load, covered)
            far = _hidden_arrow(opposite, outward + 180, load, covered)
            items += [replace(near, label=load.label), far]
            items += [Dot(at(*centre))] * load.is_positive
    alt, extent = "A cube", [*front, *top]
    if spec.length and spec.height and spec.depth:
        labels = (
            label_or(spec.length_label, spec.length),
            label_or(spec.height_label, spec.height),
            label_or(spec.depth_label, spec.depth),
        )
        dimensions = (
            Dimension(front[0], front[1], labels[0]),
            Dimension(front[0], front[3], labels[1], "vertical", "left"),
            Dimension(top[0], top[3], labels[2], "aligned", "above", offset=4),
        )
        items += [dimension for dimension in dimensions if dimension.label]
        sizes = [
            f"{label} along {axis}" for label, axis in zip(labels, "xyz", strict=True) if label
        ]
        alt = ", ".join(["A block", *sizes])
    if spec.axes:
        extent.append((length + run + 14, -9))
        items += [
            Arrow(extent[-1], angle, f"${axis}$", length=6, from_point=True, stroke="thin")
            for axis, _, _, angle, _ in pairs
        ]
    loads = [f"{load.described()} along {axis}" for axis, load, *_ in pairs if load]
    alt += f", under {'; '.join(loads) or 'no load'}."
    alt += " A diagonal of its front face is marked." * spec.diagonal
    return Drawing(full_size_panel(items, extent), alt)


KINDS = (FigureKind("stress-block", BlockSpec, draw_block),)
