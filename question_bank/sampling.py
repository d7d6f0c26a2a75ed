"""Drawing values for a question: each stream gives its own endless run of sound candidates."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal

import numpy as np

from question_bank.chain import Cases, Departure, answers_to, reworked, start, tolerances_of
from question_bank.errors import InputError, shortened
from question_bank.formula.evaluation import Array
from question_bank.numbers import rounded
from question_bank.question import Axis, Derived, GivenValues, Question
from question_bank.resolver import printed_figures
from question_bank.screening import hardest_constraint, screen
from question_bank.streams import indexes

MAX_ATTEMPTS = 100_000
"""A stream with no sound draw in so many attempts gives up; one with a model, in a twentieth."""
_MAX_BATCH = 50_000
_DIAGNOSIS_DRAWS = 1000


@dataclass(frozen=True, slots=True)
class Candidate:
    """A draw, with each part's key and tolerance in the part's unit (NaN if it has none).

    `others` has, for each part, the values besides its key that would earn some marks.
    """

    given: GivenValues
    keys: tuple[float, ...]
    tolerances: tuple[float, ...]
    others: tuple[tuple[float, ...], ...] = ()


Outcomes = dict[tuple[int, ...], Candidate | Literal["refused", "failed"]]
"""What came of each draw that has been tried, by the row that it takes of each axis."""


def _printed(given: Derived, cases: Cases) -> Array:
    column = cases.evaluate(given.formula)
    if given.name not in cases.question.units:
        return column
    values, places = np.unique(
        column / cases.question.units[given.name].factor, return_inverse=True
    )
    if given.step:
        values = np.floor(np.round(values / given.step, 9) + 0.5) * given.step
    figures = (10 if given.step else printed_figures(value) for value in values)
    return np.array(list(map(rounded, values, figures)), float)[places]


def cases_at(
    question: Question, picks: Mapping[str, Array], size: int, settings: GivenValues
) -> Cases:
    """The draws that these rows of each axis make, with `settings` in place of drawn values."""

    def set_or(name: str, column: Array) -> Array:
        return np.full(size, settings[name], column.dtype) if name in settings else column

    given = {
        name: set_or(name, column[picks[axis.name]])
        for axis in question.axes
        for name, column in axis.columns.items()
    }
    for derived in question.derived:
        given[derived.name] = set_or(derived.name, _printed(derived, start(question, given, size)))
    return start(question, given, size)


def rows_agreeing(axis: Axis, settings: GivenValues) -> Array:
    """Setting a word, such as the material, picks its row of a table."""
    agrees = np.ones(axis.size, bool)
    for name, column in axis.columns.items():
        if isinstance(settings.get(name), str):
            agrees &= column == settings[name]
    if not agrees.any():
        raise InputError(f"no row of '{axis.name}' has all the words that were set. Set fewer.")
    return np.flatnonzero(agrees)


def _picks(
    question: Question, streams: Array, attempts: Array, settings: GivenValues
) -> dict[str, Array]:
    picks = {}
    for axis in question.axes:
        rows = rows_agreeing(axis, settings)
        picks[axis.name] = rows[indexes(streams, attempts, axis.name, len(rows))]
    return picks


def draw(question: Question, streams: Array, attempts: Array, settings: GivenValues) -> Cases:
    picks = _picks(question, streams, attempts, settings)
    return cases_at(question, picks, len(streams), settings)


def draw_run(question: Question, stream: int, attempts: range, settings: GivenValues) -> Cases:
    streams = np.full(len(attempts), stream, np.uint64)
    return draw(question, streams, np.array(attempts), settings)


def combinations(question: Question) -> int:
    return math.prod(axis.size for axis in question.axes)


def every_draw(question: Question) -> Cases:
    places, picks = np.arange(combinations(question)), {}
    for axis in question.axes:
        places, picks[axis.name] = np.divmod(places, axis.size)
    return cases_at(question, picks, combinations(question), {})


def candidates_in(cases: Cases) -> list[Candidate]:
    parts = cases.question.parts
    nothing = np.full(len(cases), math.nan)
    keys = np.array([answers_to(p, cases.values) if p.is_numeric else nothing for p in parts])
    tolerances = np.array([tolerances_of(p, cases) if p.is_numeric else nothing for p in parts])
    return [
        Candidate(cases.given_at(row), tuple(key), tuple(tolerance))
        for row, (key, tolerance) in enumerate(
            zip(keys.T.tolist(), tolerances.T.tolist(), strict=True)
        )
    ]


def with_other_answers(cases: Cases) -> list[Candidate]:
    question = cases.question
    slipped = [reworked(cases, Departure(slip=slip)) for slip in question.slips if slip.credit]
    columns = []
    for part in question.parts:
        others = [answers_to(part, cases.values, s) for s in part.also if part.is_numeric]
        others += [answers_to(part, values) for values in slipped if part.is_numeric]
        columns.append(map(tuple, np.reshape(others, (len(others), len(cases))).T.tolist()))
    rows = zip(candidates_in(cases), zip(*columns, strict=True), strict=True)
    return [Candidate(each.given, each.keys, each.tolerances, others) for each, others in rows]


def is_costly(question: Question) -> bool:
    """A model is solved draw by draw, where formulas are worked out for whole arrays."""
    return any(step.calls_model for step in question.steps)


def attempt_limit(question: Question) -> int:
    limit = MAX_ATTEMPTS // 20 if is_costly(question) else MAX_ATTEMPTS
    return min(limit, 40 * combinations(question))


class UnmetError(InputError):
    """No draw meets the question's constraints."""

    def __init__(self, question: Question, settings: GivenValues) -> None:
        sample = draw_run(question, 0, range(_DIAGNOSIS_DRAWS), settings)
        problem = f"no sound values can be drawn: {hardest_constraint(sample)}"
        super().__init__(problem, file=question.file)


class Sampler:
    """Sound candidates for many streams. What a stream gives never depends on the batching.

    Samplers of one question and the same settings may share their `outcomes`.
    """

    def __init__(
        self,
        question: Question,
        streams: Sequence[int],
        settings: GivenValues | None = None,
        outcomes: Outcomes | None = None,
    ) -> None:
        self._outcomes = {} if outcomes is None else outcomes
        self._question = question
        self._settings = settings or {}
        self._streams = np.array(streams, np.uint64)
        self._found: list[list[Candidate]] = [[] for _ in streams]
        self._attempts = np.zeros(len(streams), np.int64)
        self._passed = 0
        self.failed_first: dict[int, int] = {}
        """For each stream whose first unrefused draw had a step with no value, that attempt."""

    def _outcomes_of(self, streams: Array, attempts: Array) -> list[Candidate | str]:
        picks = _picks(self._question, streams, attempts, self._settings)
        columns = np.reshape([*picks.values()], (len(picks), len(streams)))
        draws = list(map(tuple, columns.T.tolist()))
        fresh = {each: row for row, each in enumerate(draws) if each not in self._outcomes}
        if fresh:
            new, rows = list(fresh), list(fresh.values())
            picks = {name: column[rows] for name, column in picks.items()}
            screened = screen(cases_at(self._question, picks, len(rows), self._settings))
            passed = zip(screened.rows.tolist(), with_other_answers(screened.cases), strict=True)
            self._outcomes.update(dict.fromkeys(new, "refused"))
            self._outcomes.update((new[row], "failed") for row in screened.failures)
            self._outcomes.update((new[row], candidate) for row, candidate in passed)
        return [self._outcomes[each] for each in draws]

    def _try(self, owners: list[int], each: int) -> None:
        who = np.repeat(owners, each)
        attempts = self._attempts[who] + np.tile(np.arange(each), len(owners))
        outcomes = self._outcomes_of(self._streams[who], attempts)
        for owner, attempt, outcome in zip(who.tolist(), attempts.tolist(), outcomes, strict=True):
            if isinstance(outcome, Candidate):
                self._found[owner].append(outcome)
                self._passed += 1
            elif outcome == "failed" and not self._found[owner]:
                self.failed_first.setdefault(owner, attempt)
        self._attempts[owners] += each

    def _fill(self, owners: list[int], wanted: int) -> None:
        limit = attempt_limit(self._question) * wanted
        while owners := [owner for owner in owners if len(self._found[owner]) < wanted]:
            if self._attempts[owners[0]] >= limit:
                raise UnmetError(self._question, self._settings)
            lacking = wanted - len(self._found[owners[0]])
            each = math.ceil(lacking * (self._attempts.sum() + 1) / (self._passed + 1))
            each = min(each, limit, _MAX_BATCH)
            # Until something has passed, one stream is enough to learn that nothing will.
            self._try(owners[: _MAX_BATCH // each if self._passed else 1], each)

    @property
    def pass_rate(self) -> float:
        return self._passed / int(self._attempts.sum())

    def prepare(self, wanted: int) -> None:
        self._fill(list(range(len(self._found))), wanted)

    def candidates(self, owner: int) -> Iterator[Candidate]:
        for index in count():
            if index == len(self._found[owner]):
                # Without a model, a hundred draws cost little more than one.
                spare = index // 2 if is_costly(self._question) else 3 * index
                self._fill([owner], index + 1 + spare)
            yield self._found[owner][index]

    def failure(self, owner: int) -> str:
        """Why a stream in `failed_first` failed."""
        attempt = self.failed_first[owner]
        stream, attempts = int(self._streams[owner]), range(attempt, attempt + 1)
        cases = draw_run(self._question, stream, attempts, self._settings)
        return f"with {described(cases)}, {screen(cases, explain=True).failures[0]}"


def described(cases: Cases, row: int = 0) -> str:
    printable = cases.printable(row)
    return ", ".join(f"{name} = {shortened(printable[name], 30)}" for name in cases.given)
