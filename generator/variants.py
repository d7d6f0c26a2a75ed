"""Variants of an exam's questions for use outside the exam room: quizzes and LMS banks."""

from generator.building.drawing import deal
from generator.exams.exam import PaperQuestion, SetQuestion
from generator.figure_keys import check_figure_keys
from generator.question_view import QuestionView, views_of
from question_bank.errors import InputError

MAX_VARIANTS = 500


def variant_views(
    setting: SetQuestion, number: int, count: int, seed: str, purpose: str
) -> tuple[list[QuestionView], tuple[str, ...]]:
    """`count` different variants, and any notices. Each `purpose` has a stream of its own."""
    if not 1 <= count <= MAX_VARIANTS:
        raise InputError(f"--variants must be from 1 to {MAX_VARIANTS}.")
    check_figure_keys(setting.question)
    # Far apart on an imaginary roster, since variants have no neighbours.
    owners = {10 * index: str(index) for index in range(count)}
    dealt = deal(setting.question, f"{purpose}\0{seed}", owners, {})
    asked = [PaperQuestion(number, setting, variant) for variant in dealt.variants.values()]
    return views_of(asked), dealt.notices
