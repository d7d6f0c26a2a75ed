"""How an exam's marks are spread. Optional questions all count, and a pool's in proportion."""

from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from generator.exams.exam import Exam
from generator.exams.selection import picks_of
from question_bank.courses import Course, courses
from question_bank.question import Question

_Key = TypeVar("_Key", str, int, tuple[int, str])


def _marks_by(exam: Exam, key: Callable[[Question], _Key]) -> dict[_Key, float]:
    marks: dict[_Key, float] = {}
    for (_, pick, _), ids in zip(picks_of(exam.settings), exam.selection, strict=True):
        for each in map(exam.questions.__getitem__, ids):
            share = float(each.total) * pick.count / len(ids)
            marks[key(each.question)] = marks.get(key(each.question), 0) + share
    return {name: round(marks[name], 2) for name in sorted(marks)}


def _course(exam: Exam) -> Course | None:
    named = Counter(pick.course for _, pick, _ in picks_of(exam.settings) if pick.course)
    return courses().get(exam.settings.course or max(named, key=named.__getitem__, default=""))


def marks_by_unit(exam: Exam) -> dict[str, float]:
    """A question outside the exam's course, or in an exam with none, goes by its topic."""
    course = _course(exam)
    units = course.units if course else ()

    def unit_of(question: Question) -> tuple[int, str]:
        own = ((u.number, f"{u.number} ({u.title})") for u in units if question.id in u)
        return next(own, (len(units) + 1, question.topic))

    return {name: marks for (_, name), marks in _marks_by(exam, unit_of).items()}


def marks_by_level(exam: Exam) -> dict[int, float]:
    return _marks_by(exam, lambda question: question.level)
