"""How many different papers a question can give."""

import math
from collections.abc import Sequence

from question_bank.formula.tree import names_in
from question_bank.question import GivenValues, Question
from question_bank.sampling import (
    Candidate,
    combinations,
    every_draw,
    is_costly,
    with_other_answers,
)
from question_bank.screening import screen
from question_bank.usage import telling_givens

MAX_LISTED = 200_000
"""Up to this many combinations can all be tried; a fortieth as many if each solves a model."""
_MAX_COUNTED = 20_000

Identity = tuple[float | str, ...]
Words = tuple[tuple[str, str], ...]


def _words(given: GivenValues) -> Words:
    return tuple((name, value) for name, value in given.items() if isinstance(value, str))


def identity(question: Question, given: GivenValues) -> Identity:
    return tuple(given[name] for name in telling_givens(question, _words(given)))


def can_list(question: Question, limit: int = MAX_LISTED) -> bool:
    return combinations(question) <= (limit // 40 if is_costly(question) else limit)


def every_variant(question: Question) -> dict[Identity, Candidate]:
    found = with_other_answers(screen(every_draw(question)).cases)
    return {identity(question, candidate.given): candidate for candidate in found}


def _combinations_of(question: Question, words: Words) -> int:
    """How many combinations of numbers tell one layout's variants apart."""
    telling = set(telling_givens(question, words))
    for given in reversed(question.derived):
        if given.name in telling:
            telling.update(names_in(given.formula))
    axes = (axis for axis in question.axes if axis.columns.keys().isdisjoint(dict(words)))
    return math.prod(axis.size for axis in axes if telling.intersection(axis.columns))


def count_variants(question: Question, sample: Sequence[GivenValues], pass_rate: float) -> int:
    """Exact for a small question; otherwise the combinations times the share that are sound."""
    if can_list(question, _MAX_COUNTED):
        return len(every_variant(question))
    layouts = math.prod(a.size for a in question.axes if a.columns.keys() - question.units.keys())
    sizes = [min(_combinations_of(question, _words(given)), 10**18) for given in sample]
    return round(min(layouts, 10**9) * pass_rate * sum(sizes) / len(sizes))
