"""Which papers' keys each wrong answer fits, and how many points such a fit is worth.

A fit that one paper in 2^n would give is worth n points. Points only rank the papers: the odds
come from `search`, which does not assume that the parts of a question are independent.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from generator.exam import Paper
from grader.results import MarkedItem, Script, Verdict
from question_bank.formula.evaluation import Array
from question_bank.question import Part, Question

_NOT_OWN_KEY = frozenset((Verdict.WRONG, Verdict.FOLLOW_THROUGH, Verdict.PARTIAL))
_WORKING_NOISE = 0.0015
"""How far careful working strays from the key, as a share of it."""
_LOOSE_PENALTY = 1
"""A copied answer is usually a close fit, so a loose one is worth less than its rarity."""

Place = tuple[str, int]
"""A question's id, and the index of one of its parts."""


@dataclass(frozen=True, slots=True)
class Fit:
    """`loose` and `close` hold papers by index. The close ones are among the loose ones."""

    item: MarkedItem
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


def _keys_of(papers: Sequence[Paper]) -> dict[Place, _Keys]:
    holders = defaultdict(list)
    for index, paper in enumerate(papers):
        for asked in paper.questions:
            holders[asked.setting.question].append((index, asked.variant.parts))
    found = {}
    for question, rows in holders.items():
        indexes = np.array([index for index, _ in rows])
        for at, part in enumerate(question.parts):
            if part.kind in ("number", "integer"):
                values = _on_one_turn(part, np.array([draws[at].key for _, draws in rows], float))
                order = np.argsort(values, kind="stable")
                found[question.id, at] = _Keys(question, part, values[order], indexes[order])
    return found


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


def fits_of(papers: Sequence[Paper], scripts: Sequence[Script]) -> Iterator[list[Fit]]:
    """For each script in turn, a fit for each of its wrong numbers."""
    keys = _keys_of(papers)
    wrong: list[list[MarkedItem]] = []
    values: dict[Place, list[float]] = defaultdict(list)
    for script in scripts:
        wrong.append([])
        for item in script.items:
            if item.verdict in _NOT_OWN_KEY and item.value is not None and not item.void:
                place = (item.question, item.part)
                if place in keys and abs(item.value) < 1e300:
                    wrong[-1].append(item)
                    values[place].append(item.value)
    bands = {
        place: zip(*_bands(keys[place], np.array(typed), len(papers)), strict=True)
        for place, typed in values.items()
    }

    def fit(item: MarkedItem) -> Fit:
        place = (item.question, item.part)
        first, end, points, close_first, close_end, close_points = next(bands[place])
        owners = keys[place].papers
        return Fit(item, owners[first:end], points, owners[close_first:close_end], close_points)

    return ([fit(item) for item in items] for items in wrong)
