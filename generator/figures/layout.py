"""A drawing becomes a scene: panels are scaled, set side by side, framed and inspected."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, combinations
from typing import NamedTuple

from generator.figures.geometry import Box, bounds
from generator.figures.lettering import spoken, typeset
from generator.figures.marks import Scale, beside
from generator.figures.panel import Ink, broken, label_room, model_bounds, panel_ink
from generator.figures.placement import Obstacles
from generator.figures.primitives import Column, Drawing, Panel, Part, Row
from generator.figures.scene import Path, PlacedLabel, Scene

MAX_WIDTH = 150.0
TALLEST = 1.4
"""The greatest height of a figure, as a multiple of its greatest width."""
_MARGIN = 0.8
_SHRINKINGS = 5
_LEAST_ZOOM = 0.08


class _Block(NamedTuple):
    """A part on the page. `body` is the box of its model positions, which shrinks with zoom."""

    ink: Ink
    body: Box
    titles: tuple[tuple[str, float], ...] = ()

    def moved(self, dx: float, dy: float) -> "_Block":
        titles = tuple((title, x + dx) for title, x in self.titles)
        return _Block(self.ink.moved(dx, dy), self.body.moved(dx, dy), titles)


def _union(boxes: Sequence[Box]) -> Box:
    return bounds(chain.from_iterable(box.corners for box in boxes))


def _fitting(room: float, low: float, high: float) -> float:
    """The scale that fits a range into the room; unbounded if the range is only rounding error."""
    return room / (high - low) if high - low > max(1e-30, 1e-9 * abs(high)) else math.inf


def _scales(
    panels: Sequence[Panel], boxes: Sequence[Box], axis: int | None, zoom: float
) -> list[Scale]:
    """The largest scales that fit, the same for all on the shared `axis`."""
    limits = []
    for panel, own in zip(panels, boxes, strict=True):
        across, up = (_union(boxes) if axis == index else own for index in (0, 1))
        x = _fitting(panel.width * zoom, across.left, across.right)
        y = _fitting(panel.height * zoom, up.bottom, up.top)
        limits.append([x, y] if panel.stretch else [min(x, y)] * 2)
    if axis is not None:
        common = min(limit[axis] for limit in limits)
        for panel, limit in zip(panels, limits, strict=True):
            limit[axis] = common
            limit[1 - axis] = limit[1 - axis] if panel.stretch else common
    return [Scale(*(1.0 if math.isinf(value) else value for value in limit)) for limit in limits]


def _panel_blocks(
    panels: Sequence[Panel], axis: int | None, zoom: float
) -> tuple[list[_Block], Scale]:
    boxes = [model_bounds(panel.items) for panel in panels]
    scales = _scales(panels, boxes, axis, zoom)
    blocks = []
    for panel, box, scale in zip(panels, boxes, scales, strict=True):
        body = bounds(scale.strand(box.corners))
        titles = ((panel.title, body.centre[0]),) if panel.title.strip() else ()
        blocks.append(_Block(panel_ink(panel, scale), body, titles))
    return blocks, scales[0]


def _titled(block: _Block, level: float | None = None) -> _Block:
    """Set the block's waiting titles below it, or below `level`."""
    ink = block.ink
    level = ink.box.bottom if level is None else level
    texts = [(typeset(title), x) for title, x in block.titles]
    labels = [PlacedLabel(text, beside((x, level), 270, text, 2.0)) for text, x in texts]
    box = _union([ink.box, *(label.box for label in labels)])
    return _Block(Ink(ink.paths, (*ink.labels, *labels), box), block.body)


def _guides(group: Column | Row, blocks: Sequence[_Block], scale: Scale) -> Path:
    first, last = blocks[0], blocks[-1]
    if isinstance(group, Column):
        lines = [
            ((x * scale.x, first.ink.box.bottom - 0.5), (x * scale.x, last.body.bottom))
            for x in group.guides
        ]
    else:
        lines = [
            ((first.body.right + 1, y * scale.y), (last.body.right, y * scale.y))
            for y in group.guides
        ]
    room = label_room(label for block in blocks for label in block.ink.labels)
    return broken(Path(tuple(lines), "dotted", gives_way=True), room)


def _block(part: Part, zoom: float) -> _Block:
    if isinstance(part, Panel):
        return _titled(_panel_blocks([part], None, zoom)[0][0])
    is_row = isinstance(part, Row)
    panels = [inner for inner in part.parts if isinstance(inner, Panel)]
    is_shared = part.shared and len(panels) == len(part.parts)
    if len(panels) == len(part.parts):
        blocks, scale = _panel_blocks(panels, int(is_row) if is_shared else None, zoom)
    else:
        blocks = [_block(inner, zoom) for inner in part.parts]
    if not is_shared:
        centres = [block.body.centre for block in blocks]
        blocks = [block.moved(-x, -y) for block, (x, y) in zip(blocks, centres, strict=True)]
    floor = min(block.ink.box.bottom for block in blocks) if is_row else None
    placed: list[_Block] = []
    for block in (_titled(block, floor) for block in blocks):
        if placed and is_row:
            block = block.moved(placed[-1].ink.box.right + part.gap - block.ink.box.left, 0)
        elif placed:
            block = block.moved(0, placed[-1].ink.box.bottom - part.gap - block.ink.box.top)
        placed.append(block)
    paths = [path for block in placed for path in block.ink.paths]
    if is_shared and (guides := _guides(part, placed, scale)).strands:
        paths.append(guides)
    labels = tuple(label for block in placed for label in block.ink.labels)
    ink = Ink(tuple(paths), labels, _union([block.ink.box for block in placed]))
    bodies = [block.body for block in placed]
    width = sum(body.width for body in bodies) if is_row else _union(bodies).width
    height = _union(bodies).height if is_row else sum(body.height for body in bodies)
    x, y = _union(bodies).centre
    return _Block(ink, Box(x, y, x, y).grown(width / 2, height / 2))


def _faults(ink: Ink, frame: Box) -> Iterator[str]:
    """Inspect the finished page afresh, without trusting the placing of the labels."""
    obstacles = Obstacles(ink.paths)
    for first, second in combinations(ink.labels, 2):
        if first.box.overlaps(second.box):
            one, other = first.lettering.plain, second.lettering.plain
            yield f"The label '{one}' overlaps the label '{other}'."
    for label in ink.labels:
        if any(obstacles.touching(label.box)) or obstacles.is_on_black(label.box):
            yield f"The label '{label.lettering.plain}' lies on a line."
        if _union([frame, label.box]) != frame:
            yield f"The label '{label.lettering.plain}' leaves the frame."
    if _union([frame, ink.box]) != frame:
        yield (
            f"The figure needs {ink.box.width:.0f} by {ink.box.height:.0f} mm, "
            f"but its frame is {frame.width:.0f} by {frame.height:.0f} mm."
        )


def lay_out(drawing: Drawing, max_width: float = MAX_WIDTH) -> Scene:
    """The drawing at its panels' own sizes, or shrunk to fit. Text and symbols never shrink."""
    room = (max_width - 2 * _MARGIN, max_width * TALLEST - 2 * _MARGIN)
    zoom = 1.0
    for _ in range(_SHRINKINGS + 1):
        ink, body, _titles = _block(drawing.content, zoom)
        sizes = zip((ink.box.width, ink.box.height), (body.width, body.height), room, strict=True)
        shares = [
            1 - (whole - most + 0.5) / max(scaled, 1e-9)
            for whole, scaled, most in sizes
            if whole > most
        ]
        if not shares or zoom == _LEAST_ZOOM:
            break
        zoom = max(_LEAST_ZOOM, zoom * max(0.2, min(shares)))
    width, height = (
        min(ink.box.width, room[0]) + 2 * _MARGIN,
        min(ink.box.height, room[1]) + 2 * _MARGIN,
    )
    x, y = ink.box.centre
    ink = ink.moved(width / 2 - x, height / 2 - y)
    inspect = partial(_faults, ink, Box(0, 0, width, height))
    alt = spoken(drawing.alt)
    if drawing.lists_labels and ink.labels:
        alt += f" Labels: {'; '.join(label.lettering.plain for label in ink.labels)}."
    return Scene(width, height, alt, ink.paths, ink.labels, inspect)
