"""Finding the working behind a wrong number: earlier answers carried on, or a named slip.

Each guess at the working is tried on all the students of a batch at once.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from typing import TypeVar

import numpy as np

from question_bank.chain import Cases, Departure, answers_to, is_within, reworked
from question_bank.formula.evaluation import Array
from question_bank.formula.tree import names_in, uses_model
from question_bank.question import Part, Question, Slip

_EVERY_SUBSET_UP_TO = 5
_NEGLIGIBLE = 0.01
_Member = TypeVar("_Member")


@dataclass(frozen=True)
class Carried:
    """The class's answers to an earlier part: in SI, with signs, and NaN where there is none."""

    label: str
    step: str
    values: Array
    is_wrong: Array


@dataclass(frozen=True)
class Working:
    """A way to a student's answer. It reaches `value`, which is in SI and has its sign.

    `labels` are the earlier items that it follows from, and `slip` a mistake first made here.
    """

    value: float
    labels: tuple[str, ...]
    slip: Slip | None
    fits_only_alternative: bool


@dataclass(frozen=True)
class _Guess:
    """To be tried on `rows`. `slip_labels` has, by row, the item that has paid for `slip`."""

    rows: Array
    carried: tuple[Carried, ...] = ()
    slip: Slip | None = None
    slip_labels: Array | None = None
    route: int = 0


def steps_behind(question: Question, part: Part) -> Collection[str]:
    """The part's own steps and all that they rest on, rightly or by a slip."""
    return _leading_to(question, (part.answer, *part.also)).step_named.keys()


@lru_cache(maxsize=512)
def _leading_to(question: Question, names: tuple[str, ...]) -> Question:
    """The question with no other steps, since each call to a model is costly."""
    needed, rests_on_model = set(names), False
    for step in reversed(question.steps):
        if step.name in needed or (rests_on_model and step.stands_for):
            needed.add(step.name)
            for formula in (step.formula, *(slip.formula for slip in step.slips)):
                needed.update(names_in(formula))
                rests_on_model |= uses_model(formula)
    return replace(question, steps=tuple(step for step in question.steps if step.name in needed))


def subsets(members: Sequence[_Member]) -> Iterator[tuple[_Member, ...]]:
    """Largest first, and never empty. Of many members: all, all but one, and each alone."""
    count = len(members)
    for size in range(count, 0, -1):
        if count <= _EVERY_SUBSET_UP_TO or size in (count, count - 1, 1):
            yield from combinations(members, size)


def _carryings(
    cases: Cases, carried: Sequence[Carried]
) -> Iterator[tuple[tuple[Carried, ...], Array]]:
    """Which answers may have been used, with the rows where that is not a repeat of another."""
    answered = np.sum([~np.isnan(each.values) for each in carried], axis=0)
    for chosen in subsets(carried):
        present = np.array([~np.isnan(each.values) for each in chosen])
        if len(chosen) == len(carried):
            # A right answer counts too: its rounding may grow in the next step.
            differs = [each.values != cases.values[each.step] for each in chosen]
            yield chosen, (present & differs).any(axis=0)
        else:
            has_wrong = np.any([each.is_wrong for each in chosen], axis=0)
            yield chosen, present.all(axis=0) & has_wrong & (answered > len(chosen))


def _guesses(
    cases: Cases, carried: Sequence[Carried], paid: Mapping[str, Array]
) -> Iterator[_Guess]:
    question, slips = cases.question, cases.question.slips
    # Routes differ only where one result of the model is worked out from another.
    uses_routes = sum(step.calls_model or bool(step.stands_for) for step in question.steps) > 1
    routes = range(question.model.kind.routes if question.model and uses_routes else 1)
    carryings = list(_carryings(cases, carried))
    for chosen, rows in carryings:
        yield from (_Guess(rows, chosen, route=route) for route in routes)
    carryings.insert(0, ((), np.ones(len(cases), bool)))
    for slip in (slip for slip in slips if slip.label in paid):
        labels = paid[slip.label]
        for chosen, rows in carryings:
            yield from (_Guess(rows & (labels != ""), chosen, slip, labels, at) for at in routes)
    for chosen, rows in carryings[:2]:
        for slip in slips:
            is_new = paid[slip.label] == "" if slip.label in paid else True
            yield from (_Guess(rows & is_new, chosen, slip, route=route) for route in routes)


def _is_trivial(part: Part, cases: Cases, departure: Departure, step: str, found: Array) -> Array:
    """Whether the earlier answers leave no work to do: 0, next to nothing, or 1 that stays 1."""
    question = cases.question
    tolerance, key = question.tolerance_of(part), answers_to(part, cases.values, step)
    zero = np.maximum(tolerance.absolute, 1e-14 * np.abs(key))
    is_trivial: Array = (np.abs(found) <= zero) & (np.abs(key) > zero)
    has_negligible, zeroed = np.zeros(len(cases), bool), {}
    for name, values in departure.answers.items():
        right, factor = cases.values[name], question.units[name].factor
        is_negligible = np.abs(values) < _NEGLIGIBLE * np.abs(right)
        has_negligible |= is_negligible
        zeroed[name] = np.where(is_negligible, 0.0, values)
        is_one = np.isclose(np.abs(values), factor, atol=0) & ~np.isclose(values, right, atol=0)
        is_trivial |= (is_negligible & (values == 0)) | (is_one & np.isclose(np.abs(found), 1))
    if has_negligible.any():
        with_zeros = answers_to(part, reworked(cases, replace(departure, answers=zeroed)), step)
        is_trivial |= has_negligible & is_within(part, with_zeros, found, tolerance.around(found))
    return is_trivial


def _labels(guess: _Guess, row: int) -> tuple[str, ...]:
    labels = [each.label for each in guess.carried if each.is_wrong[row]]
    if guess.slip_labels is not None:
        labels.append(guess.slip_labels[row])
    if not labels and not guess.slip:
        labels = [each.label for each in guess.carried if not np.isnan(each.values[row])]
    return tuple(sorted(set(labels)))


def _tried(
    guess: _Guess, part: Part, cases: Cases, rows: Array, readings: Array
) -> Iterator[tuple[int, Working]]:
    own = cases.take(rows)
    answers: dict[str, Array] = {}
    for each in guess.carried:
        values = each.values[rows]
        answers[each.step] = np.where(np.isnan(values), answers.get(each.step, values), values)
    departure = Departure(answers, guess.slip, guess.route)
    worked = reworked(own, departure)
    cases.structures[rows] = own.structures
    new_slip = guess.slip if guess.slip_labels is None else None
    for step in (part.answer, *part.also):
        found = answers_to(part, worked, step)
        tolerance = cases.question.tolerance_of(part).around(found)
        fits = is_within(part, readings[:, rows], found, tolerance) & np.isfinite(found)
        if fits.any() and (guess.carried or not new_slip):
            fits &= ~_is_trivial(part, own, departure, step, found)
        # A second reading matters only where it would earn marks.
        fits[1] &= not new_slip or bool(new_slip.credit)
        for at in np.flatnonzero(fits.any(axis=0)).tolist():
            row, value = int(rows[at]), float(worked[step][at])
            yield row, Working(value, _labels(guess, row), new_slip, not fits[0, at])


def find_workings(
    part: Part, cases: Cases, readings: Array, carried: Sequence[Carried], paid: Mapping[str, Array]
) -> dict[int, Working]:
    """By row, the likeliest working that gives the student's answer.

    `readings` has two rows, the wrong values and their alternatives, with NaN for none.
    `paid` has, for a slip's label and by row, the earlier item that showed it, or else ''.
    """
    workings: dict[int, Working] = {}
    is_open = np.asarray(~np.isnan(readings).all(axis=0))
    cases = replace(cases, question=_leading_to(cases.question, (part.answer, *part.also)))
    with np.errstate(all="ignore"):
        for guess in _guesses(cases, carried, paid):
            rows = np.flatnonzero(guess.rows & is_open)
            for row, working in _tried(guess, part, cases, rows, readings) if len(rows) else ():
                if working.fits_only_alternative:
                    workings.setdefault(row, working)
                elif is_open[row]:
                    is_open[row] = False
                    # A slip on one reading does not settle it, if the other earns marks.
                    if row not in workings or not working.slip:
                        workings[row] = working
    return workings
