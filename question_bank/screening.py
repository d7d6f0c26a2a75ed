"""Refusing draws that are unphysical, or on which a named slip would go unnoticed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from question_bank.chain import (
    Cases,
    Departure,
    answers_to,
    is_within,
    reworked,
    tolerances_of,
    worked,
)
from question_bank.errors import InputError
from question_bank.formula.evaluation import Array, evaluate
from question_bank.formula.tree import Node, names_in, uses_model
from question_bank.question import DEFAULT_TOLERANCE, Part, Question, Slip, Step

APART = 2
"""Two answers are told apart when they differ by more than this many tolerances."""
_LEAST_SHARE_LEFT = 0.1


@dataclass(frozen=True)
class Constraint:
    """`holds` can be tested once `after` steps are worked out."""

    label: str
    after: int
    holds: Callable[[Cases], Array]


@dataclass(frozen=True)
class Screened:
    """`rows` says where each of the `cases` that passed stood; `failures` is by row too."""

    cases: Cases
    rows: Array
    failures: dict[int, str]


def _satisfies(condition: Node, cases: Cases) -> Array:
    return cases.evaluate(condition)


def _is_in_bounds(step: Step, cases: Cases) -> Array:
    low, high = step.within or ()
    value = cases.values[step.name] / cases.question.units[step.name].factor
    slack = 1e-11 * np.abs(value)
    return np.asarray((value >= low - slack) & (value <= high + slack))


def is_wide(question: Question, part: Part) -> bool:
    return question.tolerance_of(part).relative > DEFAULT_TOLERANCE.relative


def _moves_an_answer(slip: Slip, cases: Cases, slipped: Mapping[str, Array]) -> Array:
    """`slipped` has the steps whose answers are to be compared with their keys."""
    question = cases.question
    is_noticed = np.zeros(len(cases), bool)
    for part in (p for p in (*question.parts, *question.unasked) if p.answer in slipped):
        # A formula or written work is not marked to the tolerance, so a wide one hides nothing.
        is_narrowed = slip.label in question.faint_slips or not part.is_numeric
        is_narrowed = is_narrowed and is_wide(question, part)
        screened = replace(part, tolerance=DEFAULT_TOLERANCE) if is_narrowed else part
        tolerance = APART * tolerances_of(screened, cases)
        passes = [
            is_within(part, answers_to(part, slipped), answers_to(part, cases.values, s), tolerance)
            for s in (part.answer, *part.also)
        ]
        is_noticed = is_noticed | ~np.any(passes, axis=0)
    return is_noticed


def _is_told_apart(slip: Slip, cases: Cases) -> Array:
    # Most slips show in their own step, which saves working through the later ones.
    is_told = _moves_an_answer(slip, cases, {slip.step: cases.evaluate(slip.formula)})
    if slip.when:
        is_told |= ~cases.evaluate(slip.when)
    if len(rest := cases.take(~is_told)):
        is_told[~is_told] = _moves_an_answer(slip, rest, reworked(rest, Departure(slip=slip)))
    return is_told


def faint_slips(cases: Cases) -> frozenset[str]:
    """The slips that, if they had to be told apart too, would leave too few of these draws."""
    told = [(slip.label, _is_told_apart(slip, cases)) for slip in cases.question.slips]
    left, faint = np.ones(len(cases), bool), set()
    for label, is_told in sorted(told, key=lambda each: -each[1].sum()):
        if (left & is_told).mean() < _LEAST_SHARE_LEFT:
            faint.add(label)
        else:
            left &= is_told
    return frozenset(faint)


def _constraints(question: Question) -> Iterator[Constraint]:
    position = {step.name: number for number, step in enumerate(question.steps, 1)}
    last = len(question.steps)
    for requirement in question.requirements:
        condition = requirement.condition
        needs = max((position.get(name, 0) for name in names_in(condition)), default=0)
        after = last if uses_model(condition) else needs
        yield Constraint(f"require '{requirement.text}'", after, partial(_satisfies, condition))
    for step in question.steps:
        if step.within:
            label = f"step {step.name} within [{step.within[0]:g}, {step.within[1]:g}]"
            yield Constraint(label, position[step.name], partial(_is_in_bounds, step))
    for slip in question.slips:
        label = f"{slip.label} moving an answer by more than {APART} tolerances"
        yield Constraint(label, last + 1, partial(_is_told_apart, slip))


@lru_cache(maxsize=512)
def constraints(question: Question) -> tuple[Constraint, ...]:
    return tuple(_constraints(question))


def why_no_value(cases: Cases, row: int, name: str) -> str:
    step = cases.question.step_named.get(name)
    if step and step.calls_model:
        resolver = cases.resolver(row)
        taken = cases.as_it_applies(step.formula, row)
        try:
            evaluate(taken, resolver.values, resolver.model)
        except InputError as error:
            return f"{name} cannot be worked out: {error}"
    return (
        f"{name} has no value (a division by zero, the root or logarithm of a negative number, "
        "or no solution). Narrow the ranges or add a `require`."
    )


def names_without_value(cases: Cases) -> Array:
    """For each row, the first given or step that is not a finite number, or else ''."""
    first = np.full(len(cases), "", dtype=object)
    for name in reversed([name for name in cases.values if name in cases.question.units]):
        first[~np.isfinite(cases.values[name])] = name
    return first


def screen(cases: Cases, *, explain: bool = False) -> Screened:
    """Work out the steps, dropping each draw as soon as it breaks a constraint.

    A draw *fails* if a step has no value although no constraint refuses it for another reason.
    """
    question = cases.question
    rows = np.arange(len(cases))
    failures: dict[int, str] = {}
    for after in range(len(question.steps) + 2):
        if 0 < after <= len(question.steps):
            cases = cases.advanced(question.steps[after - 1])
        if after > len(question.steps):
            lacking = names_without_value(cases)
            for row in np.flatnonzero(lacking != "").tolist():
                failures[int(rows[row])] = why_no_value(cases, row, lacking[row]) if explain else ""
            cases, rows = cases.take(lacking == ""), rows[lacking == ""]
        for constraint in (each for each in constraints(question) if each.after == after):
            keep = constraint.holds(cases)
            if keep.all():
                continue
            if 0 < after <= len(question.steps):
                # A step with no value breaks every bound; that is a failure, not a refusal.
                keep = keep | (names_without_value(cases) != "")
            cases, rows = cases.take(keep), rows[keep]
    return Screened(cases, rows, failures)


def hardest_constraint(cases: Cases) -> str:
    """A sentence naming what refuses most of these draws, each constraint tested on its own."""
    screened = screen(cases, explain=True)
    if len(screened.failures) > len(screened.rows):
        return next(iter(screened.failures.values()))
    cases = worked(cases)
    cases = cases.take(names_without_value(cases) == "") or cases
    refused = {
        constraint.label: 1 - float(constraint.holds(cases).mean())
        for constraint in constraints(cases.question)
    }
    label = max(refused, key=lambda label: refused[label])
    return (
        f"the condition that fails most is {label} ({refused[label]:.0%} of draws). "
        "Relax it, or change the ranges."
    )


def least_broken(cases: Cases) -> int:
    """The first row of these worked cases that meets the most constraints."""
    met = (each.holds(cases) for each in constraints(cases.question))
    return int(np.argmax(sum(met, np.zeros(len(cases)))))


def broken_constraints(cases: Cases) -> list[str]:
    """What the first of these worked cases breaks."""
    return [each.label for each in constraints(cases.question) if not each.holds(cases)[0]]
