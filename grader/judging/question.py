"""One question, judged for a batch of students."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import cast

from generator.exams.exam import SetQuestion
from generator.exams.file import ExamFile
from grader.judging.following import steps_behind
from grader.judging.formula_parts import FormulaJudge
from grader.judging.judgement import BLANK, Answer, Judgement, for_review, joined
from grader.judging.number_parts import NumberJudge
from grader.judging.numbers import against_key, read_value
from grader.judging.option_parts import OptionJudge
from grader.judging.written import judge_written
from grader.reading.cell import Unreadable, is_blank
from grader.reading.number import NumberReading
from grader.results import Verdict
from question_bank.chain import cases_of
from question_bank.question import Part, Question
from question_bank.variant import PartDraw, Variant

_Cell = Judgement | NumberReading | str
"""A judgement, or what is still to be judged: a number, or else the typed text."""


def _first_look(
    answer: Answer, part: Part, draw: PartDraw, marks: Decimal, settings: ExamFile
) -> _Cell:
    """Most cells are settled here, by the recorded key, with no need to work the question."""
    if answer.doubt:
        return for_review(answer.doubt)
    if is_blank(answer.text):
        return BLANK
    if part.kind == "written":
        return judge_written(answer.text, marks)
    if isinstance(draw.key, str):
        return answer.text
    reading = read_value(answer, part, draw.key, settings.decimal)
    if isinstance(reading, Unreadable):
        return for_review(reading.reason)
    return against_key(reading, part, draw.key, draw.tolerance) or reading


def _working_order(question: Question) -> list[int]:
    """By step, and a step's formula before its number."""
    position = {step.name: at for at, step in enumerate(question.steps)}
    ranks = [(position.get(part.answer, 0), part.kind != "formula") for part in question.parts]
    return sorted(range(len(ranks)), key=ranks.__getitem__)


def _second_look(
    question: Question,
    labels: Sequence[str],
    variants: Sequence[Variant],
    cells: Sequence[list[_Cell]],
    settings: ExamFile,
) -> None:
    cases = cases_of(question, [variant.given for variant in variants])
    numbers, formulas = NumberJudge(cases, settings), FormulaJudge(cases, settings.follow_through)
    for index in _working_order(question):
        part, label = question.parts[index], labels[index]
        draws, column = [each.parts[index] for each in variants], [row[index] for row in cells]
        if part.kind in ("number", "integer"):
            readings = cast(list[Judgement | NumberReading], column)
            judgements = numbers.judge(part, label, draws, readings)
        elif part.kind == "formula":
            judgements = formulas.judge(part, label, draws, cast(list[Judgement | str], column))
            numbers.carried.append(formulas.carried(part, label))
        else:
            judgements = OptionJudge(cases, part).judge(draws, cast(list[Judgement | str], column))
        for row, judgement in zip(cells, judgements, strict=True):
            row[index] = judgement


def _warn_of_lost_credit(question: Question, labels: Sequence[str], row: list[Judgement]) -> None:
    """An answer in review carries nothing forward, so the teacher must see what rests on it."""
    kinds = ("number", "integer", "formula")
    worked = [(at, part) for at, part in enumerate(question.parts) if part.kind in kinds]
    for index, part in worked:
        if row[index].verdict is Verdict.REVIEW:
            later = tuple(
                labels[at]
                for at, other in worked
                if row[at].verdict is Verdict.WRONG and part.answer in steps_behind(question, other)
            )
            if later:
                reason = f"{row[index].reason} Check whether {joined(later)} followed from it."
                row[index] = replace(row[index], reason=reason)


def judge_question(
    setting: SetQuestion,
    labels: Sequence[str],
    variants: Sequence[Variant],
    answers: Sequence[Sequence[Answer]],
    settings: ExamFile,
) -> list[list[Judgement]]:
    """By student and then by part, as `answers` is."""
    question = setting.question
    cells = [
        [
            _first_look(*each, settings)
            for each in zip(own, question.parts, variant.parts, setting.marks, strict=True)
        ]
        for own, variant in zip(answers, variants, strict=True)
    ]
    rows = [at for at, row in enumerate(cells) if not all(isinstance(c, Judgement) for c in row)]
    judged = cast(list[list[Judgement]], cells)
    if rows:
        unsettled = [cells[at] for at in rows]
        _second_look(question, labels, [variants[at] for at in rows], unsettled, settings)
    for at in rows if settings.follow_through else ():
        _warn_of_lost_credit(question, labels, judged[at])
    return judged
