"""The numbers of a hand calculation, in the model's own unit.

Each is worked from the rounded numbers printed before it, so that every line can be keyed into a
calculator. `fair_sheet` keeps enough figures for the results to round to the true ones.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from question_bank.models.section.working.pieces import Outline, Piece, split
from question_bank.numbers import (
    NO_BREAK_SPACE,
    RESULT_FIGURES,
    TO_SUPERSCRIPT,
    number_latex,
    number_text,
    rounded,
)
from question_bank.prose import Line, Maths, Words
from question_bank.solver.section.properties import Section, without_dust
from question_bank.solver.section.shapes import Circle, Rectangle
from question_bank.units import Unit

_FIGURES = (6, 7, 8, 10, 12)


@dataclass(frozen=True)
class Row:
    """A piece as printed. `area` and `own` are negative for a hole.

    `centre` is (x, y), and `own` is the piece's own (Iyy, Ixx, Ixy): so axis 0 or 1 indexes both.
    `apex` belongs to a triangle.
    """

    piece: Piece
    width: float
    height: float
    apex: float
    area: float
    centre: tuple[float, float]
    own: tuple[float, float, float]


@dataclass(frozen=True)
class Sheet:
    section: Section
    unit: Unit
    figures: int

    def keep(self, value: float) -> float:
        return rounded(value, self.figures)

    def total(self, values: Iterable[float]) -> float:
        terms = list(values)
        return self.keep(without_dust(math.fsum(terms), max(map(abs, terms), default=0.0)))

    def length(self, metres: float) -> float:
        return self.keep(without_dust(metres, self.section.size) / self.unit.factor)

    def _grouped(self, value: float, space: str) -> str | None:
        # Long numbers are written out in full, so that a column can be added up by eye.
        if not 1e4 <= abs(value) < 1e10:
            return None
        return f"{value:,.{max(self.figures, 10)}g}".replace(",", space)

    def latex(self, value: float) -> str:
        return self._grouped(value, r"\,") or number_latex(value, self.figures)

    def operand(self, value: float) -> str:
        """LaTeX that is safe after an operator or under a power."""
        latex = self.latex(value)
        return f"({latex})" if value < 0 or "times" in latex else latex

    def sum_latex(self, values: Iterable[float]) -> str:
        terms = (f"{'-' if value < 0 else '+'} {self.latex(abs(value))}" for value in values)
        return " ".join(terms).removeprefix("+ ")

    def text(self, value: float) -> str:
        grouped = self._grouped(value, NO_BREAK_SPACE)
        return grouped.replace("-", "−") if grouped else number_text(value, self.figures)

    def cells(self, name: str, *values: float | str) -> tuple[Line, ...]:
        texts = (value if isinstance(value, str) else self.text(value) for value in values)
        return tuple((Words(text),) if text else () for text in (name, *texts))

    def unit_text(self, power: int = 1) -> str:
        return f"{self.unit}{str(power).translate(TO_SUPERSCRIPT) if power > 1 else ''}"

    def heading(self, latex: str, power: int = 1) -> Line:
        return Maths(latex), Words(f" ({self.unit_text(power)})")

    def amount(self, value: float, power: int = 1) -> str:
        """LaTeX for a number with its unit."""
        return rf"{self.latex(value)}\,\text{{{self.unit_text(power)}}}"

    def row(self, piece: Piece) -> Row:
        shape, apex, product = piece.shape, 0.0, 0.0
        if isinstance(shape, Circle):
            b = d = self.length(shape.diameter)
            area, centre = math.pi * d**2 / 4, (shape.x, shape.y)
            iyy = ixx = math.pi * d**4 / 64
        elif isinstance(shape, Rectangle):
            b, d = self.length(shape.width), self.length(shape.height)
            area, centre = b * d, (shape.x + shape.width / 2, shape.y + shape.height / 2)
            iyy, ixx = d * b**3 / 12, b * d**3 / 12
        else:
            b, d, apex = (self.length(size) for size in (shape.width, abs(shape.rise), shape.apex))
            area = b * d / 2
            centre = shape.x + (shape.width + shape.apex) / 3, shape.y + shape.rise / 3
            iyy, ixx = b * d * (b * b - apex * b + apex * apex) / 36, b * d**3 / 36
            product = math.copysign(b * d * d, shape.rise) * without_dust(2 * apex - b, b) / 72
        area, iyy, ixx, product = (self.keep(piece.sign * v) for v in (area, iyy, ixx, product))
        x, y = map(self.length, centre)
        return Row(piece, b, d, apex, area, (x, y), (iyy, ixx, product))

    def size_text(self, shape: Outline) -> str:
        row = self.row(Piece("", shape, 1))
        if isinstance(shape, Circle):
            return f"diameter {self.text(row.width)}"
        size = f"{self.text(row.width)} × {self.text(row.height)}".replace(" ", NO_BREAK_SPACE)
        return size if isinstance(shape, Rectangle) else f"½ × {size}".replace(" ", NO_BREAK_SPACE)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        return tuple(map(self.row, split(self.section)))

    @cached_property
    def area(self) -> float:
        return self.total(row.area for row in self.rows)

    @cached_property
    def symmetric(self) -> tuple[bool, bool]:
        return self.section.is_symmetric(0), self.section.is_symmetric(1)

    def first_moments(self, axis: int) -> list[float]:
        return [self.keep(row.area * row.centre[axis]) for row in self.rows]

    @cached_property
    def centroid(self) -> tuple[float, ...]:
        true = self.section.whole.x, self.section.whole.y
        return tuple(
            self.length(true[axis])
            if self.symmetric[axis] or len(self.rows) == 1
            else self.keep(self.total(self.first_moments(axis)) / self.area)
            for axis in (0, 1)
        )

    def offsets(self, axis: int) -> list[float]:
        return [self.total((row.centre[axis], -self.centroid[axis])) for row in self.rows]

    def transfers(self, first: int, second: int) -> list[float]:
        """The parallel-axis term of each row."""
        columns = zip(self.rows, self.offsets(first), self.offsets(second), strict=True)
        return [self.keep(row.area * one * other) for row, one, other in columns]

    def columns(self, first: int, second: int) -> tuple[float, float]:
        """The totals of the own second moments and of the parallel-axis terms."""
        own = first if first == second else 2
        return self.total(row.own[own] for row in self.rows), self.total(
            self.transfers(first, second)
        )

    @cached_property
    def inertia(self) -> tuple[float, float, float]:
        """Iyy, Ixx and Ixy."""
        product = self.total(self.columns(0, 1)) if self.section.whole.ixy else 0.0
        return self.total(self.columns(0, 0)), self.total(self.columns(1, 1)), product

    @cached_property
    def mohr(self) -> tuple[float, float]:
        """The centre and radius of Mohr's circle of second moments."""
        iyy, ixx, ixy = self.inertia
        return self.keep((ixx + iyy) / 2), self.keep(math.hypot((ixx - iyy) / 2, ixy))

    @property
    def principal(self) -> tuple[float, float]:
        iyy, ixx, ixy = self.inertia
        if not ixy:
            return max(ixx, iyy), min(ixx, iyy)
        centre, radius = self.mohr
        return self.keep(centre + radius), self.keep(centre - radius)


def _is_fair(sheet: Sheet) -> bool:
    if sheet.area <= 0:
        return False
    section, whole, factor = sheet.section, sheet.section.whole, sheet.unit.factor
    (x, y), (iyy, ixx, ixy) = sheet.centroid, sheet.inertia
    pairs = (
        (sheet.area, whole.area, 2),
        (x - section.left / factor, whole.x - section.left, 1),
        (y - section.bottom / factor, whole.y - section.bottom, 1),
        (section.right / factor - x, section.right - whole.x, 1),
        (section.top / factor - y, section.top - whole.y, 1),
        (ixx, whole.ixx, 4),
        (iyy, whole.iyy, 4),
        (ixy, whole.ixy, 4),
        (sheet.principal[1], section.principal.minor, 4),
        # The principal angle hangs on this difference.
        (ixx - iyy, without_dust(whole.ixx - whole.iyy, whole.ixx) if ixy else 0.0, 4),
    )
    return all(
        math.isclose(worked, true / factor**power, rel_tol=2e-5)
        and rounded(worked, RESULT_FIGURES) == rounded(true / factor**power, RESULT_FIGURES)
        for worked, true, power in pairs
        if true
    )


def fair_sheet(section: Section, unit: Unit) -> Sheet:
    sheets = (Sheet(section, unit, figures) for figures in _FIGURES)
    return next(sheet for sheet in sheets if sheet.figures == _FIGURES[-1] or _is_fair(sheet))
