"""Classical test statistics. None stands for one that these marks do not define."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from grader.report.gathering import Answers, Gathering, Total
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
    """Alpha over `scores` columns. `error` is the standard error of a total, in marks."""

    alpha: float
    scores: int
    error: float


def distribution(scripts: Sequence[Total]) -> Distribution | None:
    if not scripts:
        return None
    totals = np.array([float(script.marks) for script in scripts])
    # In decimals, so that exactly 30% is never 29.999%.
    tenths = Counter(
        min(9, max(0, int(marks * 10 // maximum))) if maximum else 0 for marks, maximum in scripts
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
        totals[np.asarray(each.rows)] += each.marks
    return totals


def item_results(found: Gathering) -> list[ItemResult]:
    """Discrimination is the correlation of an item's marks with the total of all other items."""
    totals = _summed(found.parts, len(found.totals))

    def result(each: Answers) -> ItemResult:
        if each.is_void or not each.rows:
            return ItemResult(each, None, None)
        earned, rest = np.asarray(each.earned), totals[np.asarray(each.rows)] - each.marks
        return ItemResult(each, float(earned.mean()) / each.maximum, _correlation(earned, rest))

    return list(map(result, found.parts))


def topic_results(parts: Sequence[Answers]) -> list[TopicResult]:
    """The weakest topic first."""
    by_topic = defaultdict(list)
    for each in parts:
        if not each.is_void and each.rows:
            by_topic[each.setting.question.topic].append(each)

    def result(topic: str, own: Sequence[Answers]) -> TopicResult:
        earned = sum(sum(each.earned) for each in own)
        possible = sum(len(each.rows) * each.maximum for each in own)
        questions = {each.setting.question.id for each in own}
        return TopicResult(topic, len(questions), earned / possible)

    return sorted((result(*pair) for pair in by_topic.items()), key=lambda topic: topic.score)


def mistakes(parts: Sequence[Answers]) -> list[Mistake]:
    """The commonest first."""
    found = (
        Mistake(each, words, students)
        for each in parts
        if not each.is_void
        for words, students in each.mistakes.items()
    )
    return sorted(found, key=lambda mistake: -mistake.students)


def reliability(found: Gathering) -> Reliability | None:
    """A column for each question that everyone had to do, and one for the rest of each section.

    Parts of one question stand or fall together, so alpha over parts would flatter the exam.
    """
    columns: dict[str | int, list[Answers]] = defaultdict(list)
    scripts = len(found.totals)
    for each in (each for each in found.parts if not each.is_void):
        is_common = not each.is_optional and each.students == scripts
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
