"""`grade`: from a build's folder and answer files to a folder of results, all or nothing."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from generator.building.sheets import CODE_COLUMN
from generator.exam_workers import exam_workers
from generator.exams.exam import PartKey
from generator.progress import Progress
from generator.roster import Student
from generator.storage.publishing import Staging, locked, publishing
from generator.storage.record import RECORD_NAME, Record, open_record
from generator.tables.headers import listed
from generator.tables.writing import Cell, Sheet, write_csv, write_xlsx
from generator.workers import Workers, batched
from grader import mark_sheets
from grader.copying import find_copying
from grader.copying.fits import Survey
from grader.decisions import fingerprint, store_decisions, stored_decisions
from grader.feedback import FEEDBACK_FOLDER, write_feedback
from grader.judging.judgement import Answer
from grader.kept import (
    FileNotes,
    keep_answers,
    keep_result,
    kept_answers,
    kept_notes,
    kept_result,
    kept_scripts,
)
from grader.mark_changes import MarkChange, changes_between
from grader.mark_sheets import Tally
from grader.marking import Marker, Sitting
from grader.origins import Origins, file_digest, keep_basis, keep_origins
from grader.reading.cell import is_blank
from grader.report import write_report
from grader.report.gathering import Gatherer
from grader.results import Script, Verdict
from grader.review_file import (
    REVIEW_NAME,
    Review,
    ReviewRow,
    needs_review,
    read_review,
    review_rows,
    write_review,
)
from grader.scoring import exam_maximum
from grader.sittings import Seating, read_class_answers
from question_bank.errors import InputError, counted

BATCH = 125
"""Students are marked so many at a time."""
_SCRIPTS_PER_WORKER = 200
_FEEDBACK_PER_WORKER = 8
NOTICES_NAME = "notices.txt"
NO_NOTICES = "There is nothing to report."
_CHANGES_NAME = "changes.csv"


@dataclass(frozen=True)
class Grading:
    """What `grade` did. `files` are relative to `out`; `notices` are for the teacher to read.

    `to_review` counts answers. `totals` is by student id, with None for the absent, and `mean`,
    `lowest` and `highest` are None if everyone is. `changes` is None on the first grading.
    """

    out: Path
    title: str
    marked: int
    absent: int
    to_review: int
    mean: float | None
    lowest: float | None
    highest: float | None
    maximum: float
    totals: Mapping[str, float | None]
    changes: tuple[MarkChange, ...] | None
    copying_flags: int
    files: tuple[str, ...]
    notices: tuple[str, ...]


def _strays(script: Script, answers: Mapping[str, Answer]) -> list[str]:
    unasked = answers.keys() - {CODE_COLUMN, *(item.label for item in script.items)}
    return [f"{script.student.id} {i}" for i in sorted(unasked) if not is_blank(answers[i].text)]


@dataclass
class _Run:
    """One pass over the class. Only what is small is held, so that any class fits in memory."""

    record: Record
    marker: Marker
    is_first: bool
    gatherer: Gatherer
    survey: Survey = field(default_factory=Survey)
    tallies: list[tuple[Student, Tally | None]] = field(default_factory=list)
    changes: list[MarkChange] = field(default_factory=list)
    review: list[ReviewRow] = field(default_factory=list)
    to_review: int = 0
    answered: set[PartKey] = field(default_factory=set)
    """The parts that anyone has answered."""
    unseated: list[str] = field(default_factory=list)
    """The students whose paper is not known."""
    strays: list[str] = field(default_factory=list)
    """Answers to items that are not on the student's paper."""

    def _note(self, student: Student, script: Script | None) -> None:
        if not self.is_first:
            self.changes += changes_between(student, kept_result(self.record, student.id), script)
        keep_result(self.record, student.id, script)
        self.tallies.append((student, Tally.of(script, self.record.exam.items) if script else None))
        if script:
            self.gatherer.add_script(script)
            self.survey.add_script(script)
            self.to_review += sum(map(needs_review, script.items))
            answered = (item for item in script.items if item.verdict is not Verdict.BLANK)
            self.answered.update((item.question, item.part) for item in answered)

    def _sittings(self, batch: Sequence[Student], seating: Seating) -> list[Sitting]:
        answers = {student.id: kept_answers(self.record, student.id) for student in batch}
        seen = [each for each in batch if answers[each.id] is not None or each.id in self._vouched]
        covers = {each: seating.paper_of(each, answers[each.id] or {}) for each in seen}
        self.unseated += [each.id for each in seen if not covers[each] and answers[each.id]]
        seated = {each: cover for each, cover in covers.items() if cover}
        papers = zip(seated, self.record.papers(seated.values()), strict=True)
        return [Sitting(each, paper, answers[each.id] or {}) for each, paper in papers]

    @cached_property
    def _vouched(self) -> set[str]:
        """A mark given in the review list shows that a student with no answers sat the exam."""
        blank = fingerprint("")
        return {d.student for d in self.marker.decisions.values() if d.ruling and d.answer == blank}

    def detail_rows(self, workers: Workers, progress: Progress | None) -> Iterator[Sequence[Cell]]:
        """Mark the class as its rows are asked for."""
        exam, students = self.record.exam, self.record.students()
        batches, seating = list(batched(students, BATCH)), Seating(self.record.covers())
        sent: deque[list[Sitting]] = deque()

        def send(batch: Sequence[Student]) -> list[Sitting]:
            sent.append(self._sittings(batch, seating))
            return sent[-1]

        yield mark_sheets.DETAILS_HEADER
        marked = workers.map(self.marker.mark, map(send, batches))
        for batch, scripts in zip(batches, marked, strict=True):
            if progress:
                progress("Marking", len(self.tallies), len(students))
            answers = {sitting.student.id: sitting.answers for sitting in sent.popleft()}
            script_of = {script.student.id: script for script in scripts}
            for student in batch:
                script, own = script_of.get(student.id), answers.get(student.id, {})
                self._note(student, script if own or student.id in self._vouched else None)
                if script:
                    self.strays += _strays(script, own)
                    self.review += review_rows(exam, script, own, self.marker.decisions)
                    yield from mark_sheets.detail_rows(script)
        if progress:
            progress("Marking", len(students), len(students))


def _take_in(
    record: Record, files: Sequence[Path], out: Path, columns: Mapping[str, str] | None
) -> tuple[FileNotes, Review]:
    """Keep the answers and the teacher's decisions in the record."""

    def review() -> Review:
        path = out / REVIEW_NAME
        found = read_review(path, record) if path.is_file() else Review()
        if found.decisions:
            # At once: the next review file shows them as taken in, even if this run is killed.
            store_decisions(record, found.decisions)
            record.connection.commit()
        return found

    # Decisions are about the answers that the teacher saw, so they are read before any new ones.
    earlier = review() if kept_notes(record) else None
    if files:
        keep_origins(record, Origins({file: file_digest(file) for file in files}, columns or {}))
        keep_answers(record, read_class_answers(record, files, columns))
    notes = kept_notes(record)
    if notes is None:
        problem = "these papers have not been graded yet. Name the file of answers."
        raise InputError(problem, file=record.path.parent)
    decided = earlier or review()
    keep_basis(record)
    return notes, decided


def _write_sheets(run: _Run, maximum: Decimal, staging: Staging) -> None:
    exam, tallies = run.record.exam, run.tallies
    write_csv(staging.path("marks.csv"), mark_sheets.mark_rows(tallies, exam.items, maximum))
    sheet = Sheet("Marks", mark_sheets.mark_rows(tallies, exam.items, maximum))
    write_xlsx(staging.path("marks.xlsx"), [sheet])
    title = exam.settings.title
    write_csv(staging.path("moodle.csv"), mark_sheets.moodle_rows(tallies, title, maximum))
    write_csv(staging.path("canvas.csv"), mark_sheets.canvas_rows(tallies, title, maximum))
    if run.is_first:
        staging.remove(_CHANGES_NAME)
    else:
        write_csv(staging.path(_CHANGES_NAME), mark_sheets.change_rows(run.changes))


def _remarks(run: _Run, maximum: Decimal, out: Path) -> Iterator[str]:
    tallies = [tally for _, tally in run.tallies if tally]
    exam = run.record.exam
    yield from Seating(run.record.covers()).notices(run.unseated)
    if run.strays:
        yield (
            f"{counted(len(run.strays), 'answer')} ({listed(run.strays)}) went unmarked, as those "
            "papers have no such item. Check that the answers are in the right columns."
        )
    parts = {key for keys in exam.parts_by_item.values() for key in keys}
    written = sorted(key for key in parts if exam.part(key).kind == "written")
    if unmarked := [exam.name_of(k) for k in written if k not in run.answered | run.marker.void]:
        yield (
            f"Nobody has a mark for the written {listed(unmarked)}. Type the marks in the answer "
            f"sheet or in {REVIEW_NAME}."
        )
    if lost := sum(change.new_total is None for change in run.changes):
        yield (
            f"{counted(lost, 'student')} marked last time now count as absent. New answer files "
            "replace the earlier ones, so name all of them together."
        )
    if lower := sum(tally.maximum != maximum for tally in tallies):
        yield (
            f"The maximum is lower for {counted(lower, 'student')} who chose a question with void "
            "items. The gradebook files scale their totals to the full maximum."
        )
    if negative := sum(tally.total < 0 for tally in tallies):
        yield f"The gradebook files give 0 for {counted(negative, 'negative total')}."
    for copy in (out / f"review.{suffix}" for suffix in ("xlsx", "xls", "ods")):
        if copy.is_file():
            yield f"{copy.name} was not read. Save your decisions as {REVIEW_NAME}."


def _write_notices(path: Path, notices: Sequence[str], unplaced: Sequence[str]) -> None:
    lines = [*notices] or [NO_NOTICES]
    lines += ["", "Rows that were not marked:", *unplaced] if unplaced else []
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", errors="replace")


def _check_not_overwritten(files: Sequence[Path], staging: Staging) -> None:
    results = {(staging.folder / name).resolve() for name in staging.written if "/" not in name}
    for file in files:
        if file.resolve() in results:
            problem = "the results would overwrite this file. Rename it, or choose another --out."
            raise InputError(problem, file=file)


def grade_exam(
    folder: Path,
    answer_files: Sequence[Path],
    out: Path,
    *,
    feedback: bool = False,
    columns: Mapping[str, str] | None = None,
    jobs: int = 1,
    progress: Progress | None = None,
) -> Grading:
    """With no `answer_files`, the answers of the last grading are marked again."""
    # The results are put in place first: if that fails, the record keeps its earlier marks.
    with locked(folder), open_record(folder / RECORD_NAME) as record, publishing(out) as staging:
        is_first = kept_notes(record) is None
        staging.guard(REVIEW_NAME)
        # Feedback left from an earlier grading would show marks that no longer hold.
        feedback = feedback or any((out / FEEDBACK_FOLDER).glob("*.pdf"))
        share = _FEEDBACK_PER_WORKER if feedback else _SCRIPTS_PER_WORKER
        with exam_workers(record, jobs, len(record.students()) // share) as workers:
            notes, review = _take_in(record, answer_files, out, columns)
            void = record.void_parts()
            maximum = exam_maximum(record.exam, void)
            marker = Marker(record.exam, void, stored_decisions(record))
            run = _Run(record, marker, is_first, Gatherer(record.exam))
            write_csv(staging.path("details.csv"), run.detail_rows(workers, progress))
            _write_sheets(run, maximum, staging)
            write_review(staging.path(REVIEW_NAME), run.review, review.refused)
            scripts = kept_scripts(record)
            flags = find_copying(record, scripts, run.survey)
            notices = [*notes.notices, *review.notices, *_remarks(run, maximum, out)]
            report = staging.path("report.html")
            notices += write_report(record, scripts, flags, report, run.gatherer.gathering())
            if feedback:
                notices += write_feedback(record, scripts, staging, workers, progress)
        _write_notices(staging.path(NOTICES_NAME), notices, notes.unplaced)
        _check_not_overwritten(answer_files, staging)
    totals = [tally.total for _, tally in run.tallies if tally]
    return Grading(
        out=out,
        title=record.exam.settings.title,
        marked=len(totals),
        absent=len(run.tallies) - len(totals),
        to_review=run.to_review,
        mean=float(sum(totals) / len(totals)) if totals else None,
        lowest=float(min(totals)) if totals else None,
        highest=float(max(totals)) if totals else None,
        maximum=float(maximum),
        totals={each.id: float(tally.total) if tally else None for each, tally in run.tallies},
        changes=None if is_first else tuple(run.changes),
        copying_flags=len(flags),
        files=tuple(staging.written),
        notices=tuple(notices),
    )
