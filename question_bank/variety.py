"""How many different papers a question can give."""

import math

from question_bank.formula.tree import names_in
from question_bank.question import GivenValues, Question
from question_bank.sampling import Candidate, candidates_in, combinations, every_draw, is_costly
from question_bank.screening import screen
from question_bank.usage import telling_givens

MAX_LISTED = 200_000
"""Up to this many combinations can all be tried; a fortieth as many if each solves a model."""
_MAX_COUNTED = 20_000

Identity = tuple[float | str, ...]


def identity(question: Question, given: GivenValues) -> Identity:
    return tuple(given[name] for name in telling_givens(question))


def can_list(question: Question, limit: int = MAX_LISTED) -> bool:
    return combinations(question) <= (limit // 40 if is_costly(question) else limit)


def every_variant(question: Question) -> dict[Identity, Candidate]:
    found = candidates_in(screen(every_draw(question)).cases)
    return {identity(question, candidate.given): candidate for candidate in found}


def count_variants(question: Question, pass_rate: float) -> int:
    """Exact for a small question; otherwise the combinations times the share that are sound."""
    if can_list(question, _MAX_COUNTED):
        return len(every_variant(question))
    telling = set(telling_givens(question))
    for given in reversed(question.derived):
        if given.name in telling:
            telling.update(names_in(given.formula))
    sizes = (axis.size for axis in question.axes if telling.intersection(axis.columns))
    return round(min(math.prod(sizes), 10**18) * pass_rate)
