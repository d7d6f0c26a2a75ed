"""Answers typed in one at a time. They go into an ordinary wide answer file."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.building.sheets import CODE_COLUMN
from generator.editing.workspace import LOCK_WAIT, ExamFiles
from generator.paper_view import paper_views
from generator.question_view import QuestionView
from generator.roster import Student
from generator.storage.publishing import locked
from generator.storage.record import Record
from generator.tables.reading import read_table
from generator.tables.writing import csv_bytes
from grader.answer_files.identity import Directory
from grader.judging.judgement import Answer
from grader.kept import kept_answers
from grader.reading.cell import MAX_CELL_LENGTH
from grader.sittings import Seating
from question_bank.errors import InputError, did_you_mean, shortened, some_of

TYPED_NAME = "typed.csv"
_ID = "student_id"


class Conflict(InputError):
    """The box has been changed elsewhere since it was shown. It now holds `saved`."""

    def __init__(self, saved: str) -> None:
        super().__init__(f"Another window saved “{shortened(saved)}” here.")
        self.saved = saved


@dataclass(frozen=True)
class EntrySheet:
    """One script's boxes. It has no `questions` until the code of the student's paper is known.

    `codes` are those of the sets and spares. `uploaded` is what other files held, by item.
    """

    student: Student
    questions: tuple[QuestionView, ...]
    codes: tuple[str, ...]
    has_own_paper: bool
    typed: Mapping[str, str]
    uploaded: Mapping[str, Answer]


def typed_path(files: ExamFiles) -> Path:
    return files.workspace.inside(files.answers / TYPED_NAME)


def _read(path: Path) -> tuple[list[str], list[list[str]]]:
    """The header and rows, with whatever the teacher has added in a spreadsheet."""
    if not path.is_file():
        return [_ID], []
    table = read_table(path, lambda cells: _ID in cells)
    if not table.recognised:
        raise InputError(f"its header has lost {_ID}. Put that back.", file=path)
    return list(table.header.cells), [list(row.cells) for row in table.rows]


def _owner(directory: Directory, header: list[str], row: list[str]) -> str:
    typed_id = dict(zip(header, row, strict=False)).get(_ID, "")
    return found[0] if (found := directory.find(typed_id)) else typed_id


def typed_cells(files: ExamFiles, record: Record) -> dict[str, dict[str, str]]:
    """What has been typed, by student and item."""
    (header, rows), directory = _read(typed_path(files)), Directory(record.students())
    owners: dict[str, dict[str, str]] = {}
    for row in rows:
        cells = {
            item: text for item, text in zip(header, row, strict=False) if text and item != _ID
        }
        owners.setdefault(_owner(directory, header, row), cells)
    return {student: cells for student, cells in owners.items() if cells}


def _student(record: Record, typed: str) -> Student:
    """By id, email or name. Someone who is not on the roster goes by their spare's code."""
    students = {student.id: student for student in record.students()}
    directory = Directory(list(students.values()))
    if id_ := (directory.find(typed) or (directory.with_name(typed),))[0]:
        return students[id_]
    spare = Seating(record.covers()).paper_of(Student.walk_in(typed), {})
    if spare and len(spare.id) > 1:
        return Student.walk_in(spare.id)
    advice = did_you_mean(typed, list(students)[:2000]) or " Check it against the script."
    raise InputError(f"No paper was built for the id '{shortened(typed)}'.{advice}")


def entry_sheet(files: ExamFiles, typed_id: str) -> EntrySheet:
    with files.record() as record:
        student, seating = _student(record, typed_id.strip()), Seating(record.covers())
        typed = typed_cells(files, record).get(student.id, {})
        kept = (kept_answers(record, student.id) or {}).items()
        uploaded = {i: a for i, a in kept if a.text and not a.place.startswith(f"{TYPED_NAME},")}
        cover = seating.paper_of(student, uploaded | {i: Answer(t) for i, t in typed.items()})
        papers = paper_views(record.exam, record.papers([cover] if cover else []))
        questions = tuple(question for paper in papers for question in paper.questions)
    codes = tuple(cover.id for cover in seating.unnamed.values())
    has_own_paper = seating.paper_of(student, {}) is not None
    return EntrySheet(student, questions, codes, has_own_paper, typed, uploaded)


def _columns(files: ExamFiles, item: str) -> list[str]:
    """Those that the file should have. Loading the exam is slow, so it is done only at need."""
    with files.record() as record:
        columns = [*record.exam.items, *[CODE_COLUMN] * bool(Seating(record.covers()).unnamed)]
    if item not in columns:
        raise InputError(f"The paper has no item '{shortened(item)}'. Load the page again.")
    return columns


def _check_entry(seating: Seating, student: Student, item: str, text: str) -> None:
    if len(text) > MAX_CELL_LENGTH:
        raise InputError(f"An answer has at most {MAX_CELL_LENGTH} characters. Shorten it.")
    if item == CODE_COLUMN and text and not seating.paper_of(student, {item: Answer(text)}):
        codes = some_of([cover.id for cover in seating.unnamed.values()], 10)
        raise InputError(f"'{shortened(text)}' is not a paper's code. The codes are {codes}.")


def save_entry(files: ExamFiles, student_id: str, item: str, typed: str, was: str) -> str:
    """Change one cell, unless it no longer holds what `was` shown. It returns the cell."""
    text, path = " ".join(typed.split()), typed_path(files)
    with files.record() as record:
        student, directory = _student(record, student_id), Directory(record.students())
        _check_entry(Seating(record.covers()), student, item, text)
    files.workspace.wholly_inside(files.answers).mkdir(exist_ok=True)
    # The build is not locked, so typing goes on while the class is being marked.
    with locked(files.answers, LOCK_WAIT):
        header, rows = _read(path)
        if item == _ID or item not in header:
            header += [column for column in _columns(files, item) if column not in header]
        row = next((row for row in rows if _owner(directory, header, row) == student.id), None)
        if row is None:
            rows.append(row := [student.id if column == _ID else "" for column in header])
        for each in rows:
            each += [""] * (len(header) - len(each))
        if (saved := row[header.index(item)]) not in (was, text):
            raise Conflict(saved)
        if saved != text:
            row[header.index(item)] = text
            files.workspace.write(path, csv_bytes([header, *rows]))
    return text
