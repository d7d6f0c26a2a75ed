"""Which papers' keys each wrong answer fits, and how many points such a fit is worth.

A fit that one paper in 2^n would give is worth n points. Points only rank the papers: the odds
come from `search`, which does not assume that the parts of a question are independent.
"""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from generator.exams.exam import Paper
from grader.results import Script, Verdict
from question_bank.formula.evaluation import Array
from question_bank.question import Part, Question

_NOT_OWN_KEY = frozenset((Verdict.WRONG, Verdict.FOLLOW_THROUGH, Verdict.PARTIAL))
_WORKING_NOISE = 0.0015
"""How far careful working strays from the key, as a share of it."""
_LOOSE_PENALTY = 1
"""A copied answer is usually a close fit, so a loose one is worth less than its rarity."""


@dataclass(frozen=True, slots=True)
class Fit:
    """`loose` and `close` hold papers by index. The close ones are among the loose ones."""

    question: str
    part: int
    loose: Array
    loose_points: int
    close: Array
    close_points: int

    def add_to(self, tally: Array) -> None:
        if self.loose_points:
            tally[self.loose] += self.loose_points
        if self.close_points > self.loose_points:
            tally[self.close] += self.close_points - self.loose_points


@dataclass(frozen=True)
class _Keys:
    """One part's keys in rising order, and the paper that each belongs to."""

    question: Question
    part: Part
    values: Array
    papers: Array


def _on_one_turn(part: Part, values: Array) -> Array:
    return values % part.period if part.period else values


def _reaches(keys: _Keys, values: Array) -> tuple[Array, Array]:
    """How far a key may be from each value, to fit it loosely and closely."""
    size = np.abs(values)
    if keys.part.whole:
        return (np.full(len(values), 1e-6),) * 2
    tolerance = keys.question.tolerance_of(keys.part).around(values)
    third_figure = 10 ** (np.floor(np.log10(np.clip(size, 1e-100, 1e100))) - 2)
    figures = size / third_figure
    has_three_figures = np.abs(figures - np.round(figures)) < 1e-6
    rounding = np.where(has_three_figures, third_figure / 2, 0) + _WORKING_NOISE * size
    return np.maximum(tolerance, rounding), np.minimum(tolerance, rounding)


def _bands(keys: _Keys, values: Array, papers: int) -> Iterator[list[int]]:
    """For the loose band and then the close one: first key, end and points, for each value."""
    centres = _on_one_turn(keys.part, values)
    for reach, penalty in zip(_reaches(keys, values), (_LOOSE_PENALTY, 0), strict=True):
        first = np.searchsorted(keys.values, centres - reach, "left")
        end = np.searchsorted(keys.values, centres + reach, "right")
        rarity = np.floor(np.log2(papers / np.maximum(end - first, 1)) + 0.5) - penalty
        points = np.where(end > first, np.maximum(rarity, 0), 0).astype(int)
        yield from (first.tolist(), end.tolist(), points.tolist())


@dataclass(frozen=True, eq=False)
class _Column:
    """One numeric part: the key of each paper that has it, and each wrong number typed for it."""

    question: Question
    index: int
    papers: "array[int]" = field(default_factory=lambda: array("l"))
    keys: "array[float]" = field(default_factory=lambda: array("d"))
    wrong: "array[float]" = field(default_factory=lambda: array("d"))

    def fits(self, papers: int) -> Iterator[Fit]:
        part = self.question.parts[self.index]
        values = _on_one_turn(part, np.asarray(self.keys))
        order = np.argsort(values, kind="stable")
        keys = _Keys(self.question, part, values[order], np.asarray(self.papers, np.intp)[order])
        bands = _bands(keys, np.asarray(self.wrong), papers)
        for first, end, points, close_first, close_end, close_points in zip(*bands, strict=True):
            loose, close = keys.papers[first:end], keys.papers[close_first:close_end]
            yield Fit(self.question.id, self.index, loose, points, close, close_points)


@dataclass(frozen=True)
class Survey:
    """The numbers alone, so that a large class's scripts are read once and not kept.

    Papers are indexed in the order added. Add every script before any paper that has none.
    """

    ids: list[str] = field(default_factory=list)
    _columns: dict[str, dict[int, _Column]] = field(default_factory=dict)
    _wrong: list[list[_Column]] = field(default_factory=list)

    def add_paper(self, paper: Paper) -> None:
        index = len(self.ids)
        self.ids.append(paper.id)
        for asked in paper.questions:
            question = asked.question
            if question.id not in self._columns:
                kinds = enumerate(part.kind for part in question.parts)
                numbers = (at for at, kind in kinds if kind in ("number", "integer"))
                self._columns[question.id] = {at: _Column(question, at) for at in numbers}
            for at, column in self._columns[question.id].items():
                column.papers.append(index)
                column.keys.append(float(asked.variant.parts[at].key))

    def add_script(self, script: Script) -> None:
        self.add_paper(script.paper)
        self._wrong.append([])
        for item in script.items:
            if item.verdict in _NOT_OWN_KEY and item.value is not None and not item.void:
                column = self._columns[item.question].get(item.part)
                if column and abs(item.value) < 1e300:
                    column.wrong.append(item.value)
                    self._wrong[-1].append(column)

    def fits(self) -> Iterator[list[Fit]]:
        """For each script in turn, a fit for each of its wrong numbers."""
        columns = (column for own in self._columns.values() for column in own.values())
        queues = {column: column.fits(len(self.ids)) for column in columns}
        return ([next(queues[column]) for column in own] for own in self._wrong)
