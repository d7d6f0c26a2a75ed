"""Workers that each hold a copy of a record's exam, so that papers can be sent to them."""

from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from generator.exams.exam import Exam, assemble
from generator.storage.amendments import Tolerances, with_tolerances
from generator.storage.record import Record
from generator.workers import Workers, workers


def _pieces(exam: Exam) -> list[object]:
    return [exam, *exam.questions.values()]


def _remade(tolerances: Tolerances, *sources: Any) -> list[object]:
    return _pieces(with_tolerances(assemble(*sources), tolerances))


def exam_workers(record: Record, jobs: int, worthwhile: int) -> AbstractContextManager[Workers]:
    """Tasks and results may refer to `record.exam`, as it is now, and to its set questions."""
    exam = record.exam
    sources = (exam.source, exam.settings, exam.selection, exam.sources)
    return workers(jobs, worthwhile, _pieces(exam), partial(_remade, record.tolerances(), *sources))
