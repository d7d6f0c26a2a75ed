"""`export`: an exam's questions as a bank of variants for an LMS."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from generator.building.reissue import load_exam
from generator.exams.exam import Exam
from generator.lms.moodle import moodle_xml
from generator.lms.qti import qti_package
from generator.pdf.typesetter import typesetter
from generator.progress import Progress, reporting
from generator.question_view import QuestionView
from generator.storage.publishing import write_whole
from generator.variants import variant_views
from question_bank.errors import InputError, shortened

_WRITERS = {"moodle": moodle_xml, "qti": qti_package}


@dataclass(frozen=True)
class Export:
    """`notices` list whatever the LMS cannot carry."""

    file: Path
    questions: int
    variants: int
    notices: tuple[str, ...]


def _rules_left_behind(exam: Exam) -> Iterator[str]:
    settings = exam.settings
    for number, section in enumerate(settings.section, 1):
        if section.attempt and section.attempt < sum(pick.count for pick in section.questions):
            yield f"Section {number}: every question is exported, with no choice among them."
    if not exam.is_uniform:
        yield "Pools and shuffled order are not carried: every question is exported, in one order."
    if settings.near:
        yield "The wider band of part credit (`near`) is not carried."
    if settings.instructions or any(section.instructions for section in settings.section):
        yield "Your instructions are not carried. Add them to the quiz's description."


def export_exam(path: Path, to: str, count: int, out: Path, progress: Progress | None) -> Export:
    if to not in _WRITERS:
        raise InputError(f"cannot export to '{shortened(to)}'. Choose moodle, or qti for Canvas.")
    exam = load_exam(path)
    notices = list(_rules_left_behind(exam))

    def variants() -> Iterator[list[QuestionView]]:
        each = reporting(exam.questions.values(), "Exporting", len(exam.questions), progress)
        for number, setting in enumerate(each, 1):
            views, narrow = variant_views(setting, number, count, exam.seed, "export")
            notices.extend(narrow)
            yield views

    with typesetter() as setter:
        content, losses = _WRITERS[to](exam, variants(), setter)
    write_whole(out, content)
    return Export(out, len(exam.questions), count, (*losses, *notices))
