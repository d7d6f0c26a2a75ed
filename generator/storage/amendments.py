"""Corrections made after papers were issued. They change keys and marks, never values."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace

from generator.exams.exam import Exam, PartKey
from question_bank.chain import cases_of
from question_bank.question import Question, Tolerance
from question_bank.variant import Variant, keyed

Tolerances = Mapping[PartKey, Tolerance]


def tolerances_text(tolerances: Tolerances) -> str:
    return json.dumps([[*key, each.relative, each.absolute] for key, each in tolerances.items()])


def tolerances_from(text: str) -> Tolerances:
    return {(id_, index): Tolerance(*pair) for id_, index, *pair in json.loads(text or "[]")}


def with_tolerances(exam: Exam, tolerances: Tolerances) -> Exam:
    """A question with no amended part stays the same object."""
    questions = dict(exam.questions)
    for id_ in {id_ for id_, _ in tolerances}:
        setting = questions[id_]
        parts = tuple(
            replace(part, tolerance=tolerances.get((id_, index), part.tolerance))
            for index, part in enumerate(setting.question.parts)
        )
        questions[id_] = replace(setting, question=replace(setting.question, parts=parts))
    return replace(exam, questions=questions) if tolerances else exam


def rekeyed(question: Question, variants: Sequence[Variant]) -> list[Variant]:
    """The same values and options, with this question's keys and tolerances."""
    cases = cases_of(question, [variant.given for variant in variants])
    return keyed(cases, [variant.parts for variant in variants])
