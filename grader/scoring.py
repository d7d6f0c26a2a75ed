"""From what each answer is worth to a total: k of n, void items and the floor."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from generator.exams.exam import Exam, Paper, PartKey
from generator.exams.file import SectionTable
from generator.exams.selection import picks_of
from generator.roster import Student
from grader.results import MarkedItem, Script, Verdict

NO_MARKS = Decimal("0.00")
_HUNDREDTH = Decimal("0.01")

Items = Sequence[MarkedItem]
"""The items of one question."""


def in_hundredths(marks: Decimal) -> Decimal:
    return marks.quantize(_HUNDREDTH, ROUND_HALF_UP) + NO_MARKS


def _available(items: Items) -> Decimal:
    return sum((item.maximum for item in items if not item.void), NO_MARKS)


def _voided(items: Items) -> Decimal:
    return sum((item.maximum for item in items if item.void), NO_MARKS)


def _is_attempted(items: Items) -> bool:
    return any(item.verdict is not Verdict.BLANK for item in items)


def _in_order_of_claim(section: SectionTable, questions: Sequence[Items]) -> list[int]:
    """Attempts come before blanks, or a blank would dodge a negative mark.

    A void question takes a place only from a blank: the time spent on it is then not lost.
    """

    def claim(index: int) -> tuple[bool, bool, Decimal]:
        items = questions[index]
        available = _available(items)
        if not _is_attempted(items):
            return True, not available, _voided(items)
        if section.counting == "first" or not available:
            return False, not available, NO_MARKS
        earned = sum(item.earned for item in items if not item.void)
        return False, False, -earned * (available + _voided(items)) / available

    return sorted(range(len(questions)), key=claim)


def _best_possible(section: SectionTable, amounts: Sequence[Decimal]) -> Decimal:
    return sum(sorted(amounts, reverse=True)[: section.attempt], NO_MARKS)


def _uncounted(item: MarkedItem, section: SectionTable) -> MarkedItem:
    rule = f" Not counted: only the {section.counting} {section.attempt} of this section count."
    is_explained = item.void or item.verdict is Verdict.BLANK
    reason = item.reason + ("" if is_explained else rule)
    return replace(item, counted=False, marks=NO_MARKS, reason=reason)


def _section(
    section: SectionTable, questions: Sequence[Items], full: Decimal
) -> tuple[list[Items], Decimal]:
    """The questions as they count, and this student's maximum for the section."""
    if not section.attempt or section.attempt >= len(questions):
        return list(questions), sum(map(_available, questions), NO_MARKS)
    chosen = _in_order_of_claim(section, questions)[: section.attempt]
    scored: list[Items] = [
        items if at in chosen and _is_attempted(items) else [_uncounted(i, section) for i in items]
        for at, items in enumerate(questions)
    ]
    best = _best_possible(section, [_available(items) for items in questions])
    return scored, min(best, full - sum(_voided(questions[at]) for at in chosen))


def score(exam: Exam, student: Student, paper: Paper, questions: Sequence[Items]) -> Script:
    """`questions` is in the order of the paper, each item marked as if it counted."""
    counted: list[Items] = list(questions)
    maximum = NO_MARKS
    for index, section in enumerate(exam.settings.section):
        places = [at for at, asked in enumerate(paper.questions) if asked.setting.section == index]
        own, out_of = _section(
            section, [questions[at] for at in places], exam.section_totals[index]
        )
        maximum += out_of
        for at, items in zip(places, own, strict=True):
            counted[at] = items
    every = tuple(item for items in counted for item in items)
    floor = min(Decimal(str(max(exam.settings.lowest_total, -1e9))), maximum)
    total = max(sum((item.marks for item in every), NO_MARKS), in_hundredths(floor))
    return Script(student, paper, every, total, maximum)


def floor_adjustment(script: Script) -> Decimal:
    """What `lowest_total` added to the sum of the items."""
    return script.total - sum(item.marks for item in script.items)


def exam_maximum(exam: Exam, void: frozenset[PartKey]) -> Decimal:
    """The highest total that can be had. A student who had or chose a void question has less."""

    def available(id_: str) -> Decimal:
        marks = enumerate(exam.questions[id_].marks)
        return sum((mark for index, mark in marks if (id_, index) not in void), NO_MARKS)

    amounts: list[list[Decimal]] = [[] for _ in exam.settings.section]
    for (index, pick, _), ids in zip(picks_of(exam.settings), exam.selection, strict=True):
        amounts[index] += sorted(map(available, ids), reverse=True)[: pick.count]
    return sum(map(_best_possible, exam.settings.section, amounts), NO_MARKS)
