"""The spreadsheets of a build: the keys, and the blank sheet for the answers."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from generator.exams.exam import Exam, Paper, PaperItem
from generator.storage.publishing import Staging, digest_of
from generator.storage.record import Record
from generator.tables.writing import Cell, Sheet, write_csv, write_xlsx
from question_bank.numbers import number_plain
from question_bank.question import Part, Question

KEYS_NAME = "keys.csv"
CODE_COLUMN = "paper"
"""Where the teacher types the code of the set or spare paper that a student sat."""
_KEY_FIGURES = 10


def key_cell(item: PaperItem) -> str:
    key = item.draw.key
    if not isinstance(key, str):
        return number_plain(key, _KEY_FIGURES)
    # In brackets, a formula that starts with a minus is safe in a spreadsheet.
    return f"({key})" if key.startswith("-") else key


def _tolerance_cell(item: PaperItem, question: Question) -> str:
    if isinstance(item.draw.key, str):
        return ""
    tolerance = question.tolerance_of(item.part)
    is_relative = 0 < item.draw.tolerance <= tolerance.relative * abs(item.draw.key) * (1 + 1e-9)
    return tolerance.percent if is_relative else number_plain(item.draw.tolerance, 6)


def _key_rows(papers: Iterable[Paper]) -> Iterator[list[Cell]]:
    yield ["student_id", "item", "question", "value", "unit", "tolerance"]
    for paper in papers:
        for asked in paper.questions:
            for item in asked.items:
                unit = "" if isinstance(item.draw.key, str) else item.part.unit.text
                tolerance = _tolerance_cell(item, asked.question)
                yield [paper.id, item.label, asked.question.id, key_cell(item), unit, tolerance]


def write_keys(record: Record, path: Path) -> None:
    write_csv(path, _key_rows(record.papers()))


def _headers_with_units(exam: Exam) -> list[str]:
    """An item's unit is named only if it is the same on every paper."""

    def note(part: Part) -> str:
        return "marks" if part.kind == "written" else str(part.unit) * (part.kind == "number")

    notes = {item: {note(exam.part(k)) for k in keys} for item, keys in exam.parts_by_item.items()}
    return [f"{item} ({min(n)})" if len(n) == 1 and min(n) else item for item, n in notes.items()]


def blank_sheet_facts(record: Record, folder: Path) -> dict[str, str]:
    """What a record knows of its blank sheets, for a record that replaces it."""
    names = (f"blank {path.name}" for path in folder.glob("answers*"))
    return {name: record.fact(name) for name in names}


def write_answer_sheets(record: Record, staging: Staging) -> list[str]:
    """Stage the blank sheets. One that the teacher has typed in is never replaced."""
    exam, students = record.exam, record.students()
    code = [CODE_COLUMN] if any(cover.is_unnamed for cover in record.covers()) else []
    blanks: list[Cell] = [None] * (len(exam.items) + len(code))
    notices = []
    for suffix in ("csv", "xlsx"):
        name = f"answers.{suffix}"
        for number in range(2, 1000):
            staging.guard(name)
            if staging.guarded[name] in ("", record.fact(f"blank {name}")):
                break
            name = f"answers-{number}.{suffix}"
        if name != f"answers.{suffix}":
            notices.append(f"answers.{suffix} has been edited, so it was kept. {name} is blank.")
        if suffix == "csv":
            rows = ([student.id, *blanks] for student in students)
            write_csv(staging.path(name), [["student_id", *exam.items, *code], *rows])
        else:
            rows = ([student.id, student.name, *blanks] for student in students)
            header = ["student_id", "name", *_headers_with_units(exam), *code]
            write_xlsx(staging.path(name), [Sheet("Answers", [header, *rows], text_cells=True)])
        record.set_fact(f"blank {name}", digest_of(staging.path(name)))
    return notices
