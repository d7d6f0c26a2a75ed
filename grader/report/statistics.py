"""Classical test statistics. None stands for one that these marks do not define."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from grader.report.gathering import Answers
from grader.results import Script
from question_bank.formula.evaluation import Array

_NO_SPREAD = 1e-9
_FEWEST_FOR_CORRELATION = 3
"""Two points always lie on a line."""


@dataclass(frozen=True)
class Distribution:
    """In marks. `bands` counts the scripts in each tenth of their maximum, 100% in the last."""

    mean: float
    median: float
    deviation: float | None
    lowest: float
    highest: float
    maximum: float
    bands: tuple[int, ...]


@dataclass(frozen=True)
class ItemResult:
    """`score` is the mean share of the item's marks: the difficulty index, high when easy."""

    answers: Answers
    score: float | None
    discrimination: float | None


@dataclass(frozen=True)
class TopicResult:
    topic: str
    questions: int
    score: float


@dataclass(frozen=True)
class Mistake:
    answers: Answers
    words: str
    students: int


@dataclass(frozen=True)
class Reliability:
    """Cronbach's alpha over `scores` columns. `error` is the standard error of a total, in marks."""

    alpha: float
    scores: int
    error: float


def distribution(scripts: Sequence[Script]) -> Distribution | None:
    if not scripts:
        return None
    totals = np.array([float(script.total) for script in scripts])
    # In decimals, so that exactly 30% is never 29.999%.
    tenths = Counter(
        min(9, max(0, int(s.total * 10 // s.maximum))) if s.maximum else 0 for s in scripts
    )
    return Distribution(
        mean=float(totals.mean()),
        median=float(np.median(totals)),
        deviation=float(totals.std(ddof=1)) if len(totals) > 1 else None,
        lowest=float(totals.min()),
        highest=float(totals.max()),
        maximum=float(max(script.maximum for script in scripts)),
        bands=tuple(tenths[band] for band in range(10)),
    )


def _correlation(first: Array, second: Array) -> float | None:
    if len(first) < _FEWEST_FOR_CORRELATION or min(np.ptp(first), np.ptp(second)) < _NO_SPREAD:
        return None
    return float(np.corrcoef(first, second)[0, 1])


def _summed(parts: Sequence[Answers], scripts: int) -> Array:
    totals = np.zeros(scripts)
    for each in parts:
        totals[each.rows] += each.marks
    return totals


def item_results(parts: Sequence[Answers], scripts: int) -> list[ItemResult]:
    """Discrimination is the correlation of an item's marks with the total of all other items."""
    totals = _summed(parts, scripts)

    def result(each: Answers) -> ItemResult:
        earned = each.earned[each.is_marked]
        if each.is_void or not len(earned):
            return ItemResult(each, None, None)
        rest = (totals[each.rows] - each.marks)[each.is_marked]
        score = float(earned.mean()) / float(each.setting.marks[each.index])
        return ItemResult(each, score, _correlation(earned, rest))

    return list(map(result, parts))


def topic_results(parts: Sequence[Answers]) -> list[TopicResult]:
    """The weakest topic first."""
    by_topic = defaultdict(list)
    for each in parts:
        if not each.is_void and each.is_marked.any():
            by_topic[each.setting.question.topic].append(each)

    def result(topic: str, own: Sequence[Answers]) -> TopicResult:
        earned = sum(each.earned[each.is_marked].sum() for each in own)
        possible = sum(each.is_marked.sum() * float(each.setting.marks[each.index]) for each in own)
        questions = {each.setting.question.id for each in own}
        return TopicResult(topic, len(questions), float(earned / possible))

    return sorted((result(*pair) for pair in by_topic.items()), key=lambda topic: topic.score)


def mistakes(parts: Sequence[Answers]) -> list[Mistake]:
    """The commonest first."""
    found = (
        Mistake(each, words, students)
        for each in parts
        if not each.is_void
        for words, students in Counter(item.mistake for item in each.items).items()
        if words
    )
    return sorted(found, key=lambda mistake: -mistake.students)


def reliability(parts: Sequence[Answers], scripts: int) -> Reliability | None:
    """A column for each question that everyone had to do, and one for the rest of each section.

    Parts of one question stand or fall together, so alpha over parts would flatter the exam.
    """
    columns: dict[str | int, list[Answers]] = defaultdict(list)
    for each in (each for each in parts if not each.is_void):
        is_common = not each.is_optional and len(each.rows) == scripts
        columns[each.setting.question.id if is_common else each.setting.section].append(each)
    if len(columns) < 2 or scripts < _FEWEST_FOR_CORRELATION:
        return None
    scores = np.array([_summed(own, scripts) for own in columns.values()])
    variance = float(scores.sum(axis=0).var(ddof=1))
    if variance < _NO_SPREAD:
        return None
    k = len(columns)
    alpha = k / (k - 1) * (1 - float(scores.var(axis=1, ddof=1).sum()) / variance)
    return Reliability(alpha, k, math.sqrt(variance * (1 - min(1, max(0, alpha)))))
