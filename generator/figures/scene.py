"""A finished figure: paths and text in millimetres from the lower left corner, y up."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from generator.figures.geometry import Box, Strand
from generator.figures.lettering import LINE_PITCH, Lettering, Run
from generator.figures.primitives import Shade, Stroke

STROKE_WIDTHS: dict[Stroke, float] = {
    "solid": 0.3,
    "thick": 0.45,
    "heavy": 0.9,
    "thin": 0.16,
    "dashed": 0.22,
    "dotted": 0.18,
    "centre": 0.16,
    "none": 0.0,
}
DASHES: dict[Stroke, tuple[float, ...]] = {
    "dashed": (1.4, 0.9),
    "dotted": (0.35, 0.7),
    "centre": (4.0, 0.8, 0.7, 0.8),
}
"""Lengths drawn and skipped in turn."""
INK_PERCENT: dict[Shade, int] = {"white": 0, "light": 10, "grey": 24, "dark": 45, "black": 100}


@dataclass(frozen=True)
class Path:
    """Polylines in one style. If `closed`, a strand inside another is a hole in the fill.

    A path that `gives_way`, such as hatching, is broken where a label crosses it.
    """

    strands: tuple[Strand, ...]
    stroke: Stroke = "solid"
    fill: Shade = "none"
    closed: bool = False
    gives_way: bool = False

    def moved(self, dx: float, dy: float) -> "Path":
        strands = tuple(tuple([(x + dx, y + dy) for x, y in strand]) for strand in self.strands)
        return Path(strands, self.stroke, self.fill, self.closed, self.gives_way)


@dataclass(frozen=True)
class PlacedLabel:
    lettering: Lettering
    box: Box

    def baselines(self) -> Iterator[tuple[tuple[Run, ...], float, float]]:
        """Each line of the label, with the height of its baseline and its width."""
        lettering = self.lettering
        for index, line in enumerate(lettering.lines):
            drop = lettering.ascent + index * LINE_PITCH * lettering.size
            yield line, self.box.top - drop, lettering.widths[index]


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    alt: str
    paths: tuple[Path, ...]
    labels: tuple[PlacedLabel, ...]
    _inspect: Callable[[], Iterable[str]] = field(compare=False, repr=False)

    @cached_property
    def faults(self) -> tuple[str, ...]:
        """A sentence for each label that overlaps something or leaves the frame."""
        return tuple(self._inspect())

    @property
    def label_texts(self) -> tuple[str, ...]:
        return tuple(label.lettering.plain for label in self.labels)
