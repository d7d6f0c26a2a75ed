"""The last grading as the teacher works through it: review, written parts and overrides."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from generator.editing.workspace import ExamFiles, check_version, version_of
from generator.exams.exam import PartKey
from generator.question_view import AnswerView, PartView, QuestionView, views_of
from generator.roster import Student
from generator.storage.record import Record
from grader.decisions import (
    MAX_NOTE_LENGTH,
    Decision,
    fingerprint,
    item_marks,
    read_ruling,
    store_decisions,
    stored_decisions,
)
from grader.grade import NO_NOTICES, NOTICES_NAME
from grader.kept import Result, kept_result, kept_scripts
from grader.results import MarkedItem, Verdict
from grader.review_file import needs_review
from grader.scoring import exam_maximum
from grader.sittings import Seating
from question_bank.errors import InputError, shortened

Decisions = Mapping[tuple[str, str], Decision]


@dataclass(frozen=True)
class Case:
    """One answer as last graded, with any decision that has been made on it since."""

    student: Student
    item: MarkedItem
    decision: Decision | None

    @property
    def ruling(self) -> str:
        """A decision on an answer that has since changed does not hold."""
        holds = self.decision and self.decision.answer == fingerprint(self.item.typed)
        return self.decision.ruling if self.decision and holds else ""

    @property
    def note(self) -> str:
        return self.decision.note if self.decision else ""

    @property
    def is_waiting(self) -> bool:
        """For a decision, in the review list."""
        return needs_review(self.item) and not self.ruling

    @property
    def has_mark(self) -> bool:
        """For a written part: whether the teacher has given it one, here or in an answer file."""
        is_open = self.item.verdict in (Verdict.BLANK, Verdict.REVIEW) or self.item.decided
        return bool(self.ruling) or not is_open

    @property
    def state(self) -> str:
        return repr((self.item.typed, self.decision))

    @property
    def version(self) -> str:
        return version_of(self.state)


@dataclass(frozen=True)
class Desk:
    """`results` is the whole roster, with None for the absent."""

    results: tuple[tuple[Student, Result | None], ...]
    decisions: Decisions

    def cases(self) -> Iterator[Case]:
        for student, result in self.results:
            for item in result.items if result else ():
                yield Case(student, item, self.decisions.get((student.id, item.label)))

    def of_part(self, key: PartKey) -> list[Case]:
        return [case for case in self.cases() if (case.item.question, case.item.part) == key]

    def review_list(self) -> list[Case]:
        """Those that the last grading could not mark, and then the teacher's earlier decisions."""
        listed = (case for case in self.cases() if needs_review(case.item) or case.decision)
        return sorted(listed, key=lambda case: not needs_review(case.item))

    @property
    def totals(self) -> list[Decimal]:
        return [result.total for _, result in self.results if result]


def desk_of(record: Record, student_id: str | None = None) -> Desk:
    students = [each for each in record.students() if student_id in (None, each.id)]
    results = tuple((student, kept_result(record, student.id)) for student in students)
    return Desk(results, stored_decisions(record))


def class_maximum(record: Record) -> Decimal:
    return exam_maximum(record.exam, record.void_parts())


def last_notices(files: ExamFiles) -> list[str]:
    path = files.workspace.inside(files.results / NOTICES_NAME)
    text = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    return [line for line in text.splitlines() if line not in ("", NO_NOTICES)]


def written_parts(record: Record) -> list[PartKey]:
    exam = record.exam
    keys = dict.fromkeys(key for keys in exam.parts_by_item.values() for key in keys)
    return [k for k in keys if exam.part(k).kind == "written" and k not in record.void_parts()]


def script_views(record: Record, student_id: str) -> list[QuestionView]:
    """The questions of the paper on which a student was marked."""
    scripts = (script for script in kept_scripts(record) if script.student.id == student_id)
    return [view for script in scripts for view in views_of(list(script.paper.questions))]


def marking_guide(record: Record, case: Case) -> tuple[QuestionView, PartView, AnswerView]:
    views = script_views(record, case.student.id)
    view = next(view for view in views if view.asked.question.id == case.item.question)
    return view, view.parts[case.item.part], view.solution.answers[case.item.part]


def decide(
    files: ExamFiles, student_id: str, item: str, typed: str, note: str, version: str
) -> Decision:
    """`typed` is a mark or a verdict, as in review.csv. It counts from the next grading."""
    if len(note) > MAX_NOTE_LENGTH:
        raise InputError(f"A note has at most {MAX_NOTE_LENGTH:,} characters. Shorten it.")
    with files.working(), files.record() as record:
        cases = desk_of(record, student_id).cases()
        case = next((case for case in cases if case.item.label == item), None)
        if case is None:
            raise InputError(f"{shortened(student_id)} has no marked item '{shortened(item)}'.")
        check_version(case.state, version, "This answer or its mark")
        ruling = read_ruling(
            typed, item_marks(record, Seating(record.covers()), case.student, item)
        )
        decision = Decision(student_id, item, ruling, note.strip(), fingerprint(case.item.typed))
        store_decisions(record, [decision])
    return decision
