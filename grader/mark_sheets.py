"""The tables of a grading: marks, changes, and gradebook imports for Moodle and Canvas."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from decimal import Decimal

from generator import roster
from generator.exams.marks import marks_text
from generator.roster import Student
from generator.tables.writing import Cell
from grader.mark_changes import MarkChange
from grader.results import Script
from grader.scoring import NO_MARKS, floor_adjustment, in_hundredths

DETAILS_HEADER = (
    *("student_id", "item", "typed", "expected", "verdict", "marks", "reason"),
    *("question", "out_of", "counted"),
)


@dataclass(frozen=True, slots=True)
class Tally:
    """A script's marks alone, small enough to hold for any class."""

    total: Decimal
    maximum: Decimal
    marks: tuple[float | None, ...]
    adjustment: Decimal

    @classmethod
    def of(cls, script: Script, items: Sequence[str]) -> "Tally":
        """`items` are the columns. One that is not on this student's paper is left empty."""
        marks = tuple(map({item.label: float(item.marks) for item in script.items}.get, items))
        return cls(script.total, script.maximum, marks, floor_adjustment(script))


Tallies = Sequence[tuple[Student, Tally | None]]
"""The whole roster. An absent student has no tally."""


def detail_rows(script: Script) -> Iterator[Sequence[Cell]]:
    for item in script.items:
        yield (
            *(script.student.id, item.label, item.typed, item.expected, item.verdict.value),
            *(marks_text(item.marks), item.reason, item.question, marks_text(item.maximum)),
            "void" if item.void else "yes" if item.counted else "no",
        )


def mark_rows(tallies: Tallies, items: Sequence[str], maximum: Decimal) -> Iterator[list[Cell]]:
    is_floored = any(tally and tally.adjustment for _, tally in tallies)
    columns = [*items, *["floor_adjustment"] * is_floored]
    yield ["student_id", "name", "total", "maximum", *columns]
    for student, tally in tallies:
        if tally is None:
            yield [student.id, student.name, None, float(maximum), *[None] * len(columns)]
        else:
            totals = (float(tally.total), float(tally.maximum))
            adjustment = [float(tally.adjustment)] * is_floored
            yield [student.id, student.name, *totals, *tally.marks, *adjustment]


def change_rows(changes: Iterable[MarkChange]) -> Iterator[Sequence[Cell]]:
    yield [each.name for each in fields(MarkChange)]
    yield from map(astuple, changes)


def _grades(tallies: Tallies, maximum: Decimal) -> Iterator[tuple[Student, str]]:
    """A gradebook has one maximum and refuses a grade below 0. Absent students are left out."""
    for student, tally in tallies:
        if tally and tally.maximum:
            grade = max(NO_MARKS, tally.total * maximum / tally.maximum)
            yield student, f"{in_hundredths(grade):f}"


def moodle_rows(tallies: Tallies, title: str, maximum: Decimal) -> Iterator[list[Cell]]:
    yield ["ID number", "Email address", "Username", title or "Exam"]
    for student, grade in _grades(tallies, maximum):
        details = student.details
        number = details.get(roster.MOODLE_ID_NUMBER, student.id)
        yield [number, details.get(roster.EMAIL), details.get(roster.MOODLE_USERNAME), grade]


def _canvas_title(title: str) -> str:
    """Canvas drops a column named like its own totals, and reads a closing "(12)" as an id."""
    if re.search(r"(?i)current|final", title):
        title = re.sub(r"(?i)(?:score|points|grade)s?", "marks", title)
    return re.sub(r"\((\d+)\)\s*$", r"\1", title) or "Exam"


def canvas_rows(tallies: Tallies, title: str, maximum: Decimal) -> Iterator[list[Cell]]:
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", _canvas_title(title)]
    yield ["Points Possible", None, None, None, None, f"{in_hundredths(maximum):f}"]
    for student, grade in _grades(tallies, maximum):
        details = student.details
        canvas_id = details.get(roster.CANVAS_ID)
        # The ID column is Canvas's own number: a roll number there would match someone else.
        sis_id = details.get(roster.CANVAS_SIS_USER_ID, None if canvas_id else student.id)
        login = details.get(roster.CANVAS_SIS_LOGIN_ID, details.get(roster.EMAIL))
        section = details.get(roster.CANVAS_SECTION)
        yield [student.name or student.id, canvas_id, sis_id, login, section, grade]
