"""Stress-testing a question's numbers. `generator.proofs` adds the checks on how it prints."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from question_bank.chain import (
    Cases,
    Departure,
    answers_to,
    cases_of,
    is_within,
    reworked,
    tolerances_of,
)
from question_bank.errors import counted
from question_bank.examples import example_faults
from question_bank.formula.evaluation import Array
from question_bank.numbers import number_text, rounded
from question_bank.question import Part, Question
from question_bank.sampling import Sampler, UnmetError
from question_bank.screening import APART
from question_bank.usage import unprinted_givens
from question_bank.variant import seed_stream
from question_bank.variety import count_variants

FEWEST_VARIANTS = 50
AMPLE_VARIANTS = 1000
MOST_ALIKE = 0.25
"""Past this chance that two students' keys are alike, neighbours cannot always be kept apart."""
_EQUAL = 1e-6


@dataclass(frozen=True)
class Finding:
    """A fault makes a question unfit for an exam; anything else is advice.

    `examsmith show` with `seed` gives the draw on which it was found.
    """

    message: str
    seed: int | None = None
    is_fault: bool = True

    def __str__(self) -> str:
        return self.message if self.seed is None else f"seed {self.seed}: {self.message}"


@dataclass(frozen=True)
class Trial:
    """Row 0 of `cases` is the draw of seed 1, and so on. None if nothing could be drawn."""

    cases: Cases | None
    variants: int
    findings: tuple[Finding, ...]


def _first(rows: Array) -> tuple[int, str]:
    return int(np.argmax(rows)), f"({rows.sum()} of {counted(len(rows), 'draw')})"


def _to_figures(values: Array, figures: int) -> Array:
    return np.array([rounded(value, figures) for value in values.tolist()])


def careful_working(cases: Cases) -> Mapping[str, Array]:
    """A student who takes π as 3.14 and keeps four significant figures at each step."""

    def rounding(name: str, values: Array) -> Array:
        factor = cases.question.units[name].factor
        return _to_figures(values / factor, 4) * factor

    return reworked(cases, Departure(rounding=rounding, pi=3.14))


def _careful_student(part: Part, cases: Cases, careful: Mapping[str, Array]) -> Iterator[Finding]:
    keys, answers = answers_to(part, cases.values), answers_to(part, careful)
    # Nobody rounds a count, or an answer whose tolerance is stated in its own unit.
    if cases.question.tolerance_of(part).relative:
        answers = _to_figures(answers, 3)
    missed = ~is_within(part, answers, keys, tolerances_of(part, cases))
    if missed.any():
        row, how_often = _first(missed)
        yield Finding(
            f"a careful student (4 figures a step, π = 3.14) gets {number_text(answers[row])} for "
            f"{part.answer}, but the key is {number_text(keys[row])} {how_often}. Widen the "
            "tolerance, set a floor, or `require` values that do not nearly cancel.",
            seed=row + 1,
        )


def _key_findings(part: Part, cases: Cases) -> Iterator[Finding]:
    keys = answers_to(part, cases.values)
    if part.whole and (broken := np.abs(keys - np.round(keys)) > 1e-9).any():
        message = f"{part.answer} is not a whole number. Round it with ceil() or floor()."
        yield Finding(message, seed=_first(broken)[0] + 1)
    if part.sign is None and (keys < 0).any():
        message = (
            f"{part.answer} can be negative, but its part states no convention. "
            'Add positive = "tensile" (or the like), sign = "signed" or sign = "magnitude".'
        )
        yield Finding(message, seed=_first(keys < 0)[0] + 1, is_fault=False)
    if len(keys) >= 100 and not part.whole and keys.any():
        alike = chance_alike(part, keys[:300], tolerances_of(part, cases)[:300])
        if alike > MOST_ALIKE:
            message = f"{alike:.0%} of pairs of students get nearly the same {part.answer}."
            yield Finding(f"{message} Widen the ranges.", is_fault=False)


def chance_alike(part: Part, keys: Array, tolerances: Array) -> float:
    alike = is_within(part, keys[:, None], keys, APART * tolerances)
    return float((alike.sum() - len(keys)) / max(1, len(keys) * (len(keys) - 1)))


def _disagreements(cases: Cases) -> Iterator[Finding]:
    for step in cases.question.steps:
        if step.equals is None:
            continue
        own, other = cases.values[step.name], cases.evaluate(step.equals)
        size = np.maximum(np.abs(own), 1e-3 * np.abs(own).max()) if own.any() else 1e-3
        if (differs := ~(np.abs(own - other) <= _EQUAL * size)).any():
            row, how_often = _first(differs)
            factor = cases.question.units[step.name].factor
            first, second = (number_text(each[row] / factor, 7) for each in (own, other))
            message = (
                f"{step.name} is {first} by its formula, but {second} by `equals` {how_often}."
            )
            yield Finding(message, seed=row + 1)


def _variety_findings(question: Question, variants: int) -> Iterator[Finding]:
    if question.kind == "numeric" and variants < AMPLE_VARIANTS:
        is_fault = variants < FEWEST_VARIANTS
        aim = f"at least {FEWEST_VARIANTS} are needed" if is_fault else "a large class will repeat"
        message = f"it has only {counted(variants, 'distinct variant')}; {aim}."
        yield Finding(f"{message} Widen the ranges or use smaller steps.", is_fault=is_fault)


def _advice(question: Question) -> Iterator[Finding]:
    if question.kind != "concept" and not question.examples:
        message = "there is no [[example]], so nothing checks the key against a known answer."
        yield Finding(message, is_fault=False)
    for name in unprinted_givens(question):
        message = f"the answers depend on {name}, which is never printed. Add {{{{ {name} }}}}."
        yield Finding(message, is_fault=False)


def _draw_findings(cases: Cases) -> Iterator[Finding]:
    yield from _disagreements(cases)
    parts = [part for part in cases.question.parts if part.is_numeric]
    careful = careful_working(cases) if parts else {}
    for part in parts:
        yield from _careful_student(part, cases, careful)
        yield from _key_findings(part, cases)


def try_question(question: Question, draws: int) -> Trial:
    findings = [*map(Finding, example_faults(question)), *_advice(question)]
    sampler = Sampler(question, [seed_stream(seed) for seed in range(1, draws + 1)])
    try:
        sampler.prepare(1)
    except UnmetError as error:
        return Trial(None, 0, (*findings, Finding(error.problem, seed=1)))
    if sampler.failed_first:
        row = min(sampler.failed_first)
        how_often = f"({len(sampler.failed_first)} of {counted(draws, 'draw')})"
        findings.append(Finding(f"{sampler.failure(row)} {how_often}", seed=row + 1))
    sample = [next(sampler.candidates(row)).given for row in range(draws)]
    cases, is_numeric = cases_of(question, sample), question.kind == "numeric"
    variants = count_variants(question, sample, sampler.pass_rate) if is_numeric else 0
    findings += [*_variety_findings(question, variants), *_draw_findings(cases)]
    return Trial(cases, variants, tuple(findings))
