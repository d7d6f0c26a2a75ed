"""Corrections made after papers were issued. They change keys and marks, never values."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace

from generator.exam import Exam
from question_bank.chain import cases_of
from question_bank.question import Question, Tolerance
from question_bank.variant import Variant, keyed

Tolerances = Mapping[str, Tolerance]
"""By item."""


def tolerances_text(tolerances: Tolerances) -> str:
    return json.dumps({item: [each.relative, each.absolute] for item, each in tolerances.items()})


def tolerances_from(text: str) -> Tolerances:
    return {item: Tolerance(*pair) for item, pair in json.loads(text or "{}").items()}


def with_tolerances(exam: Exam, tolerances: Tolerances) -> Exam:
    """A question with no amended part stays the same object."""
    questions = dict(exam.questions)
    for number, (id_, setting) in enumerate(exam.questions.items(), 1):
        labels = setting.labels(number)
        if tolerances.keys() & labels:
            parts = tuple(
                replace(part, tolerance=tolerances.get(label, part.tolerance))
                for label, part in zip(labels, setting.question.parts, strict=True)
            )
            questions[id_] = replace(setting, question=replace(setting.question, parts=parts))
    return replace(exam, questions=questions) if tolerances else exam


def rekeyed(question: Question, variants: Sequence[Variant]) -> list[Variant]:
    """The same values and options, with this question's keys and tolerances."""
    cases = cases_of(question, [variant.given for variant in variants])
    return keyed(cases, [variant.parts for variant in variants])
