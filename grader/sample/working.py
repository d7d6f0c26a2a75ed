"""Made-up honest students working one question: the numbers that they arrive at."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from question_bank.chain import Cases, Departure, answers_to, reworked
from question_bank.formula.evaluation import Array
from question_bank.question import Slip

_ERRORS = {"slip": 0.35, "arithmetic": 0.3, "sign": 0.08, "ten": 0.12, "guess": 0.15}
_GIVES_UP = 0.3
"""The chance that the very weakest student leaves a question unfinished."""
_ROUNDING_NOISE = 0.0007


@dataclass(frozen=True)
class Working:
    """A row for each student.

    `answers` has an array for each numeric part, by index, in the part's unit. `stops_at` is the
    first part left blank, or the number of parts.
    """

    answers: Mapping[int, Array]
    stops_at: Array


def abilities(count: int, random: np.random.Generator) -> Array:
    """Each student's chance of working a whole question rightly: 60% on average."""
    return np.asarray(random.beta(1.8, 1.2, count))


def _slipped(cases: Cases, slip: Slip) -> Array:
    return reworked(cases, Departure(slip=slip))[slip.step]


def _wrong_steps(cases: Cases, errors: Array, random: np.random.Generator) -> dict[str, Array]:
    """Each error is made in one step, and the student carries it through the rest."""
    question, count = cases.question, len(cases)
    steps = [step.name for step in question.steps if step.name in question.units]
    asked = {part.answer for part in question.parts}
    steps = [name for name in steps if name in asked or not question.step_named[name].hidden]
    if not steps:
        return {}
    factor = np.select(
        [errors == "sign", errors == "ten", np.isin(errors, ("arithmetic", "slip"))],
        [-1.0, 10.0 ** random.choice((-3, -1, 1, 3), count), random.lognormal(0, 0.35, count)],
        np.nan,
    )
    slips = [slip for slip in question.slips if slip.step in steps]
    makes_slip = (errors == "slip") & bool(slips)
    where = np.where(makes_slip, -1, random.integers(len(steps), size=count))
    wrong = {
        name: np.where(where == at, cases.values[name] * factor, np.nan)
        for at, name in enumerate(steps)
    }
    which = random.integers(max(1, len(slips)), size=count)
    for at, slip in enumerate(slips):
        rows = makes_slip & (which == at)
        if rows.any():
            wrong[slip.step][rows] = _slipped(cases.take(rows), slip)
    return wrong


def work(
    cases: Cases, ability: Array, random: np.random.Generator, slip: Slip | None = None
) -> Working:
    """Every student makes `slip`, besides any error of their own."""
    question, count = cases.question, len(cases)
    kinds = random.choice(list(_ERRORS), count, p=list(_ERRORS.values()))
    errors = np.where(random.random(count) < ability, "", kinds)
    gives_up = random.random(count) < _GIVES_UP * (1 - ability)
    parts = len(question.parts)
    stops_at = np.where(gives_up, random.integers(parts, size=count), parts)
    with np.errstate(all="ignore"):
        values = reworked(cases, Departure(_wrong_steps(cases, errors, random), slip))
    answers = {}
    for index, part in enumerate(question.parts):
        if part.is_numeric:
            key, answer = answers_to(part, cases.values), answers_to(part, values)
            # A guess is of the usual size, which is just where classmates' keys lie.
            guess = random.permutation(key) * random.lognormal(0, 0.2, count)
            answer = np.where((errors == "guess") | ~np.isfinite(answer), guess, answer)
            if question.tolerance_of(part).relative >= 10 * _ROUNDING_NOISE:
                answer = answer * random.normal(1, _ROUNDING_NOISE, count)
            answers[index] = np.round(answer) if part.whole else answer
    return Working(answers, stops_at)
