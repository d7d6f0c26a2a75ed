"""How many different papers a question can give."""

import math
from collections.abc import Sequence

from question_bank.chain import Cases
from question_bank.formula.tree import names_in
from question_bank.question import GivenValues, Question
from question_bank.sampling import (
    Candidate,
    combinations,
    every_draw,
    is_costly,
    with_other_answers,
)
from question_bank.screening import constraints, screen
from question_bank.usage import telling_givens

MAX_LISTED = 250_000
"""Up to this many combinations can all be tried."""
_MAX_SOLVED = 50_000
"""And up to this many of them may each solve a model."""
_AT_ONCE = 2000
_MAX_COUNTED = 20_000
_MAX_COUNTED_WITH_MODEL = 500

Identity = tuple[float | str, ...]
Words = tuple[tuple[str, str], ...]


def _words(given: GivenValues) -> Words:
    return tuple((name, value) for name, value in given.items() if isinstance(value, str))


def identity(question: Question, given: GivenValues) -> Identity:
    return tuple(given[name] for name in telling_givens(question, _words(given)))


def _variants_in(cases: Cases) -> dict[Identity, Candidate]:
    rows = list(range(len(cases)))
    pieces = (cases.take(rows[at : at + _AT_ONCE]) for at in rows[::_AT_ONCE])
    found = (candidate for each in pieces for candidate in with_other_answers(screen(each).cases))
    return {identity(cases.question, candidate.given): candidate for candidate in found}


def _one_of_each(cases: Cases) -> Cases:
    """Of the draws whose givens are sound, one for each variant."""
    for constraint in constraints(cases.question):
        if constraint.after == 0:
            cases = cases.take(constraint.holds(cases))
    rows = {identity(cases.question, cases.given_at(row)): row for row in range(len(cases))}
    return cases.take(list(rows.values()))


def every_variant(question: Question) -> dict[Identity, Candidate] | None:
    """None if there are too many to list."""
    if combinations(question) > MAX_LISTED:
        return None
    cases = every_draw(question)
    if is_costly(question) and len(cases) > _MAX_COUNTED_WITH_MODEL:
        cases = _one_of_each(cases)
        if len(cases) > _MAX_SOLVED:
            return None
    return _variants_in(cases)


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
    if combinations(question) <= (_MAX_COUNTED_WITH_MODEL if is_costly(question) else _MAX_COUNTED):
        return len(_variants_in(every_draw(question)))
    layouts = math.prod(a.size for a in question.axes if a.columns.keys() - question.units.keys())
    sizes = [min(_combinations_of(question, _words(given)), 10**18) for given in sample]
    return round(min(layouts, 10**9) * pass_rate * sum(sizes) / len(sizes))
