"""Which paper each student sat: their own, or the set or spare whose code was typed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from generator.building.sheets import CODE_COLUMN
from generator.roster import Student, id_key
from generator.storage.record import Cover, Record
from grader.answer_files import Answers, NoticeKind, read_answers
from grader.judging.judgement import Answer
from grader.reading.cell import is_blank
from question_bank.errors import counted, some_of


def _code_key(text: str) -> str:
    """`Set b` is B, and `x 1` is X01."""
    code = re.sub(r"^(?:paper|set|spare|code|[\W_])+|[\W_]+", "", id_key(text))
    return re.sub(r"(?<=x)0+(?=\d)", "", code)


@dataclass(frozen=True)
class Seating:
    covers: Sequence[Cover]

    @cached_property
    def _named(self) -> dict[str, Cover]:
        return {cover.id: cover for cover in self.covers if not cover.is_unnamed}

    @cached_property
    def unnamed(self) -> dict[str, Cover]:
        return {_code_key(cover.id): cover for cover in self.covers if cover.is_unnamed}

    def paper_of(self, student: Student, answers: Mapping[str, Answer]) -> Cover | None:
        """None if the code is missing or unknown: marking against a guess would cost marks."""
        code = answers.get(CODE_COLUMN, Answer())
        if code.doubt:
            return None
        if not is_blank(code.text) and id_key(code.text) != id_key(student.id):
            return self.unnamed.get(_code_key(code.text))
        own = self.unnamed.get(_code_key(student.id)) if student.is_walk_in else None
        return own or self._named.get(student.id)

    def notices(self, unseated: Sequence[str]) -> Iterator[str]:
        if unseated:
            codes = some_of([cover.id for cover in self.unnamed.values()])
            yield (
                f"{counted(len(unseated), 'script')} ({some_of(unseated, 20)}) could not be "
                f"marked: the column '{CODE_COLUMN}' must hold the paper's code ({codes})."
            )


def read_class_answers(
    record: Record, files: Sequence[Path], columns: Mapping[str, str] | None
) -> Answers:
    """Someone not on the roster is enrolled if their spare paper's code is typed as the id."""
    seating, items = Seating(record.covers()), record.exam.items
    if not seating.unnamed:
        return read_answers(files, record.students(), items, columns)
    answers = read_answers(files, record.students(), (*items, CODE_COLUMN), columns)
    spares = (seating.unnamed.get(_code_key(row.typed_id)) for row in answers.unplaced)
    known = {student.id for student in record.students()}
    if codes := sorted({c.id for c in spares if c and len(c.id) > 1} - known):
        record.set_students([*record.students(), *map(Student.walk_in, codes)])
        return read_class_answers(record, files, columns)

    def is_news(kind: NoticeKind, subjects: Sequence[str]) -> bool:
        return kind is not NoticeKind.MISSING_ITEM or tuple(subjects) != (CODE_COLUMN,)

    return replace(
        answers, notices=tuple(n for n in answers.notices if is_news(n.kind, n.subjects))
    )
