"""Keeping an exam's class list, as a plain roster that `build` reads with no options."""

import re
from collections.abc import Sequence
from pathlib import Path

from generator.editing.workspace import ExamFiles, check_version, version_of
from generator.roster import MAX_ID_LENGTH, Student, id_key, read_roster
from generator.storage.publishing import digest_of
from generator.tables.headers import IdRank, id_rank, name_part
from generator.tables.reading import read_table
from generator.tables.writing import csv_bytes
from question_bank.errors import InputError


def roster_version(files: ExamFiles) -> str:
    return version_of(digest_of(files.roster))


def class_list(files: ExamFiles) -> Sequence[Student]:
    """With no roster file, it is the class for which the command line built the papers."""
    if files.roster.is_file():
        return read_roster(files.roster).students
    if not files.is_built:
        return ()
    with files.record() as record:
        return [student for student in record.students() if not student.is_walk_in]


def without_papers(files: ExamFiles, students: Sequence[Student]) -> list[Student]:
    """Those who have joined the class, or been renamed, since the last build."""
    if not files.is_built:
        return list(students)
    with files.record() as record:
        names = {id_key(student.id): student.name for student in record.students()}
    return [
        s for s in students if id_key(s.id) not in names or s.name not in ("", names[id_key(s.id)])
    ]


def roster_headers(path: Path) -> list[str]:
    """The columns among which the teacher may choose the id and the name."""

    def score(cells: Sequence[str]) -> int:
        return sum(bool(id_rank(cell) or name_part(cell)) for cell in cells)

    table = read_table(path, score)
    # Choosing from a first row that is really a student would leave that student out.
    is_student = not table.recognised and any(re.search(r"\d\d", c) for c in table.header.cells)
    return [] if is_student else list(dict.fromkeys(filter(None, table.header.cells)))


def _write(files: ExamFiles, students: Sequence[Student]) -> None:
    headers = dict.fromkeys(header for student in students for header in student.details)
    # Any other column of ids or names would be a rival to the first two when read again.
    others = [each for each in headers if id_rank(each) is not IdRank.OURS and not name_part(each)]
    rows = ([s.id, s.name, *map(s.details.get, others)] for s in students)
    files.workspace.write(files.roster, csv_bytes([["student_id", "name", *others], *rows]))


def save_class_list(files: ExamFiles, students: Sequence[Student], version: str) -> None:
    with files.workspace.editing():
        check_version(digest_of(files.roster), version, "The class list")
        _write(files, students)


def roster_file(files: ExamFiles) -> Path:
    """The file to build from."""
    with files.workspace.editing():
        if not files.roster.is_file():
            if not (students := class_list(files)):
                raise InputError("There is no class list yet. Add one first.")
            _write(files, students)
    return files.roster


def add_student(files: ExamFiles, typed_id: str, name: str) -> None:
    student = Student(" ".join(typed_id.split()), " ".join(name.split()))
    if not 0 < len(student.id) <= MAX_ID_LENGTH or not student.id.isprintable():
        raise InputError(f"Type the student's id, in at most {MAX_ID_LENGTH} characters.")
    with files.workspace.editing():
        students = class_list(files)
        if any(id_key(each.id) == id_key(student.id) for each in students):
            raise InputError(f"{student.id} is already on the class list. Check the id.")
        _write(files, [*students, student])


def remove_student(files: ExamFiles, student_id: str) -> None:
    with files.workspace.editing():
        if not (others := [each for each in class_list(files) if each.id != student_id]):
            raise InputError("The class list cannot be empty. Add the right students first.")
        _write(files, others)
