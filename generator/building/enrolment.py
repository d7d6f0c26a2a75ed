"""Who sits the exam and which papers there are, as a roster changes from build to build."""

from collections.abc import Iterator
from dataclasses import replace
from string import ascii_uppercase

from generator.roster import Roster, Student, id_key
from generator.storage.file_names import safe_name
from generator.storage.record import Cover, Record
from question_bank.errors import InputError, counted, some_of


def _covers(record: Record, students: list[Student]) -> list[Cover]:
    """The students' own papers or the sets, and then the spares. None is ever taken back."""
    settings, earlier = record.exam.settings, record.covers()
    sets = list(ascii_uppercase[: settings.sets or 0])
    issued_spares = sum(cover.is_unnamed for cover in earlier) - len(sets)
    spares = [f"X{number:02}" for number in range(1, max(settings.spare, issued_spares) + 1)]
    named = (
        []
        if sets
        else [(student.id, student.name, False) for student in students if not student.is_walk_in]
    )
    if clash := {id_key(id_) for id_, _, _ in named}.intersection(map(id_key, spares)):
        code = min(clash).upper()
        raise InputError(f"{code} is both a student's id and a spare paper's code. Remove 'spare'.")
    files = {cover.id: cover.file for cover in earlier}
    taken = {file.casefold() for file in files.values()}
    return [
        Cover(id_, name, files.get(id_) or safe_name(id_, taken), is_unnamed)
        for id_, name, is_unnamed in (*named, *((code, "", True) for code in (*sets, *spares)))
    ]


def enrol(record: Record, roster: Roster) -> Iterator[str]:
    """Store the roster's order. A student who has left it keeps their paper, at the end."""
    earlier = {id_key(student.id): student for student in record.students()}
    students = []
    for student in roster.students:
        known = earlier.pop(id_key(student.id), student)
        if student.name and known.name != student.name:
            yield f"{known.id} is now named {student.name}. The paper keeps its values."
        students.append(replace(student, id=known.id, name=student.name or known.name))
    if left := [student.id for student in earlier.values() if not student.is_walk_in]:
        yield (
            f"{counted(len(left), 'student')} ({some_of(left)}) left the roster. Their papers are "
            "kept, and can still be graded."
        )
    students += earlier.values()
    record.set_students(students)
    record.set_covers(_covers(record, students))
