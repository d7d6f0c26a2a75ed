"""What the record keeps of the last grading: the answers as typed, and the marks they got."""

import json
import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from operator import attrgetter
from pathlib import Path
from typing import Any, overload

from generator.exams.exam import Exam
from generator.roster import Student
from generator.storage.record import Cover, Record
from grader.answer_files import Answers, Notice, NoticeKind, UnplacedRow
from grader.judging.judgement import Answer
from grader.reading.numerals import DecimalMark, decimal_evidence
from grader.results import MarkedItem, Script, Verdict

_NOTICES = "answer notices"
_item_values = attrgetter(*(each.name for each in fields(MarkedItem)))


def _packed(data: object) -> bytes:
    return zlib.compress(json.dumps(data, default=str).encode(), 1)


def _unpacked(blob: bytes) -> Any:
    try:
        return json.loads(zlib.decompress(blob))
    except zlib.error:
        raise sqlite3.DatabaseError from None


def _decimal_marks(exam: Exam, answers: Answers) -> dict[Path, DecimalMark | None]:
    numeric = [
        item
        for item, keys in exam.parts_by_item.items()
        if all(exam.part(key).kind in ("number", "integer") for key in keys)
    ]
    texts = defaultdict(list)
    for entries in answers.entries.values():
        for entry in map(entries.__getitem__, numeric):
            if not entry.native_number and not entry.doubt:
                texts[entry.file].append(entry.text)
    return {file: decimal_evidence(each) for file, each in texts.items()}


def _notice_text(notice: Notice) -> str:
    is_absence = notice.kind in (NoticeKind.ABSENT, NoticeKind.EMPTY_ROW)
    return notice.message + " They count as absent, not as zero." * is_absence


def _unplaced_text(row: UnplacedRow) -> str:
    answers = "; ".join(f"{item}: {text}" for item, text in row.answers.items())
    return f"{row.file.name}, line {row.line}, id '{row.typed_id}': {answers or 'no answers'}"


@dataclass(frozen=True)
class FileNotes:
    """What was said of the answer files when they were read. It holds for every regrading."""

    notices: list[str]
    unplaced: list[str]


def keep_answers(record: Record, answers: Answers) -> None:
    """They replace all that were kept before. An empty row is kept as one with no answers."""
    marks = _decimal_marks(record.exam, answers)

    def rows() -> Iterator[tuple[str, bytes]]:
        for student, entries in answers.entries.items():
            cells = {
                item: (e.text, e.place, marks.get(e.file), e.native_number, e.doubt)
                for item, e in entries.items()
            }
            yield student, _packed(cells)
        yield from ((student, _packed({})) for student in answers.empty)

    record.connection.execute("DELETE FROM answers")
    record.connection.executemany("INSERT INTO answers VALUES (?, ?)", rows())
    notes = [[*map(_notice_text, answers.notices)], [*map(_unplaced_text, answers.unplaced)]]
    record.set_fact(_NOTICES, json.dumps(notes))


def kept_notes(record: Record) -> FileNotes | None:
    """None if no answers have been kept."""
    notes = record.fact(_NOTICES)
    return FileNotes(*json.loads(notes)) if notes else None


def kept_answers(record: Record, student: str) -> dict[str, Answer] | None:
    """By item. It is empty for an empty row, and None if the student had no row."""
    query = "SELECT cells FROM answers WHERE student = ?"
    row = record.connection.execute(query, (student,)).fetchone()
    return row and {item: Answer(*cell) for item, cell in _unpacked(row[0]).items()}


@dataclass(frozen=True)
class Result:
    """A script without its paper."""

    items: tuple[MarkedItem, ...]
    total: Decimal
    maximum: Decimal


def _item(values: list[Any]) -> MarkedItem:
    values[5] = Verdict(values[5])
    values[7:10] = map(Decimal, values[7:10])
    return MarkedItem(*values)


def kept_result(record: Record, student: str) -> Result | None:
    query = "SELECT items, total, maximum FROM results WHERE student = ?"
    row = record.connection.execute(query, (student,)).fetchone()
    return row and Result(tuple(map(_item, _unpacked(row[0]))), Decimal(row[1]), Decimal(row[2]))


def keep_result(record: Record, student: str, script: Script | None) -> None:
    """An absent student has no script."""
    record.connection.execute("DELETE FROM results WHERE student = ?", (student,))
    if script:
        items = _packed([_item_values(item) for item in script.items])
        row = (student, items, str(script.total), str(script.maximum), script.paper.id)
        record.connection.execute("INSERT INTO results VALUES (?, ?, ?, ?, ?)", row)


@dataclass(frozen=True)
class _KeptScripts(Sequence[Script]):
    """The last grading's scripts in roster order, read from the open record as they are needed."""

    _record: Record
    _owners: Sequence[tuple[Student, Cover]]

    def __len__(self) -> int:
        return len(self._owners)

    @overload
    def __getitem__(self, index: int) -> Script: ...
    @overload
    def __getitem__(self, index: slice) -> list[Script]: ...
    def __getitem__(self, index: int | slice) -> Script | list[Script]:
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        student, cover = self._owners[index]
        result, (paper,) = kept_result(self._record, student.id), self._record.papers([cover])
        assert result is not None
        return Script(student, paper, result.items, result.total, result.maximum)


def kept_scripts(record: Record) -> Sequence[Script]:
    marked = dict(record.connection.execute("SELECT student, paper FROM results"))
    covers = {cover.id: cover for cover in record.covers()}
    owners = [(each, covers[marked[each.id]]) for each in record.students() if each.id in marked]
    return _KeptScripts(record, owners)
