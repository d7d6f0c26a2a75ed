"""The record: one SQLite file with the exam, each question's source, and every issued paper.

Grading needs nothing else, so no upgrade and no edit to the bank can change an issued paper.
"""

import json
import os
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from generator.exams.exam import Exam, Paper, PaperQuestion, PartKey, assemble
from generator.exams.file import parse_exam
from generator.roster import Student
from generator.storage.amendments import (
    Tolerances,
    tolerances_from,
    tolerances_text,
    with_tolerances,
)
from generator.storage.sealing import SealedConnection
from question_bank.bank import Source
from question_bank.errors import InputError
from question_bank.variant import Variant

RECORD_NAME = "record.sqlite"
FORMAT_VERSION = 1
_APPLICATION_ID = 0x45584D53  # "EXMS"
_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE questions (id TEXT PRIMARY KEY, source TEXT NOT NULL, is_built_in INTEGER NOT NULL);
CREATE TABLE students (
    id TEXT PRIMARY KEY, place INTEGER NOT NULL, name TEXT NOT NULL, details TEXT NOT NULL
);
CREATE TABLE papers (
    id TEXT PRIMARY KEY, place INTEGER NOT NULL, name TEXT NOT NULL, file TEXT NOT NULL,
    is_unnamed INTEGER NOT NULL
);
CREATE TABLE draws (
    paper TEXT NOT NULL, number INTEGER NOT NULL, question TEXT NOT NULL, variant TEXT NOT NULL,
    PRIMARY KEY (paper, number)
);
CREATE TABLE superseded (place INTEGER PRIMARY KEY, question TEXT NOT NULL, source TEXT NOT NULL);
CREATE TABLE answers (student TEXT PRIMARY KEY, cells BLOB NOT NULL);
CREATE TABLE results (
    student TEXT PRIMARY KEY, items BLOB NOT NULL, total TEXT NOT NULL, maximum TEXT NOT NULL,
    paper TEXT NOT NULL
);
CREATE TABLE decisions (
    student TEXT NOT NULL, item TEXT NOT NULL, ruling TEXT NOT NULL, note TEXT NOT NULL,
    answer TEXT NOT NULL, PRIMARY KEY (student, item)
);
"""
_DAMAGED = "the record is damaged, or is not an Examsmith record. Restore it from a backup."
_NOT_THE_FILES_FAULT = ("FULL", "IOERR", "BUSY", "LOCKED", "READONLY", "CANTOPEN", "PERM")


@dataclass(frozen=True)
class Cover:
    """Whose a paper is, and the name of its file. A set or a spare has a code for its `id`."""

    id: str
    name: str
    file: str
    is_unnamed: bool = False


@dataclass(frozen=True)
class Record:
    """Changes are kept only if the `with` block that opened the record ends without an error."""

    path: Path
    connection: sqlite3.Connection

    def fact(self, name: str) -> str:
        row = self.connection.execute("SELECT value FROM facts WHERE name = ?", (name,)).fetchone()
        return str(row[0]) if row else ""

    def set_fact(self, name: str, value: str) -> None:
        self.connection.execute("INSERT OR REPLACE INTO facts VALUES (?, ?)", (name, value))

    @cached_property
    def exam(self) -> Exam:
        rows = self.connection.execute("SELECT id, source, is_built_in FROM questions")
        sources = {
            id_: Source(id_, text, f"{id_} (as recorded)", bool(is_built_in))
            for id_, text, is_built_in in rows
        }
        source, selection = self.fact("exam"), json.loads(self.fact("selection"))
        settings = parse_exam(source, self.path)
        exam = assemble(source, settings, tuple(map(tuple, selection)), sources)
        return with_tolerances(exam, self.tolerances())

    def set_exam(self, exam: Exam) -> None:
        self.set_fact("exam", exam.source)
        self.set_fact("selection", json.dumps(exam.selection))
        rows = [(source.id, source.text, source.is_built_in) for source in exam.sources.values()]
        self.connection.executemany("INSERT OR REPLACE INTO questions VALUES (?, ?, ?)", rows)
        vars(self)["exam"] = with_tolerances(exam, self.tolerances())

    def tolerances(self) -> Tolerances:
        """Those amended since the papers were issued. `exam` has them in place."""
        return tolerances_from(self.fact("tolerances"))

    def set_tolerances(self, tolerances: Tolerances) -> None:
        self.set_fact("tolerances", tolerances_text(tolerances))
        vars(self).pop("exam", None)

    def void_parts(self) -> frozenset[PartKey]:
        return frozenset((id_, index) for id_, index in json.loads(self.fact("void") or "[]"))

    def set_void_parts(self, parts: Iterable[PartKey]) -> None:
        self.set_fact("void", json.dumps(sorted(parts)))

    def superseded(self) -> dict[str, list[str]]:
        """For each corrected question, its earlier sources, starting with the one issued."""
        sources: dict[str, list[str]] = {}
        query = "SELECT question, source FROM superseded ORDER BY place"
        for id_, source in self.connection.execute(query):
            sources.setdefault(id_, []).append(source)
        return sources

    def supersede(self, question_id: str, source: str) -> None:
        copy = "SELECT NULL, id, source FROM questions WHERE id = ?"
        self.connection.execute(f"INSERT INTO superseded {copy}", (question_id,))
        update = "UPDATE questions SET source = ? WHERE id = ?"
        self.connection.execute(update, (source, question_id))
        vars(self).pop("exam", None)

    def exam_path(self) -> Path:
        """Where the exam file was at the last build."""
        return self.path.parent / self.fact("exam file")

    def set_exam_path(self, path: Path, folder: Path) -> None:
        """Relative to the build's `folder`, so that the two can be moved together."""
        place = str(path.resolve())
        with suppress(ValueError):  # On Windows, they may be on different drives.
            place = os.path.relpath(place, folder.resolve())
        self.set_fact("exam file", Path(place).as_posix())

    def students(self) -> list[Student]:
        rows = self.connection.execute("SELECT id, name, details FROM students ORDER BY place")
        return [Student(id_, name, json.loads(details)) for id_, name, details in rows]

    def set_students(self, students: Sequence[Student]) -> None:
        rows = ((s.id, at, s.name, json.dumps(dict(s.details))) for at, s in enumerate(students))
        self.connection.executemany("INSERT OR REPLACE INTO students VALUES (?, ?, ?, ?)", rows)

    def covers(self) -> list[Cover]:
        query = "SELECT id, name, file, is_unnamed FROM papers ORDER BY place"
        return [
            Cover(i, name, file, bool(u)) for i, name, file, u in self.connection.execute(query)
        ]

    def set_covers(self, covers: Sequence[Cover]) -> None:
        rows = ((c.id, at, c.name, c.file, c.is_unnamed) for at, c in enumerate(covers))
        self.connection.executemany("INSERT OR REPLACE INTO papers VALUES (?, ?, ?, ?, ?)", rows)

    def draws_of(self, question_id: str) -> dict[str, tuple[int, Variant]]:
        """For each paper that has this question: its number there, and the variant."""
        query = "SELECT paper, number, variant FROM draws WHERE question = ?"
        rows = self.connection.execute(query, (question_id,))
        return {paper: (number, Variant.from_data(json.loads(v))) for paper, number, v in rows}

    def set_draws(self, question_id: str, draws: Mapping[str, tuple[int, Variant]]) -> None:
        rows = (
            (paper, number, question_id, json.dumps(variant.as_data(), separators=(",", ":")))
            for paper, (number, variant) in draws.items()
        )
        self.connection.executemany("INSERT OR REPLACE INTO draws VALUES (?, ?, ?, ?)", rows)

    def papers(self, covers: Iterable[Cover] | None = None) -> Iterator[Paper]:
        """One at a time, in roster order, so that a large class never fills the memory."""
        query = "SELECT number, question, variant FROM draws WHERE paper = ? ORDER BY number"
        for cover in self.covers() if covers is None else covers:
            questions = tuple(
                PaperQuestion(number, self.exam.questions[id_], Variant.from_data(json.loads(data)))
                for number, id_, data in self.connection.execute(query, (cover.id,))
            )
            if not questions:
                raise InputError(_DAMAGED, file=self.path)
            yield Paper(cover.id, cover.name, cover.file, questions, cover.is_unnamed)


def _check_format(connection: SealedConnection, path: Path) -> None:
    def pragma(name: str) -> int:
        return int(connection.execute(f"PRAGMA {name}").fetchone()[0])

    if pragma("application_id") != _APPLICATION_ID:
        raise InputError(_DAMAGED, file=path)
    if (version := pragma("user_version")) > FORMAT_VERSION:
        problem = f"a newer Examsmith wrote this record (format {version}). Upgrade Examsmith."
        raise InputError(problem, file=path)
    if version < 1 or not connection.is_intact():
        raise InputError(_DAMAGED, file=path)
    # These become file names, and a record may come from anyone.
    if connection.execute("SELECT 1 FROM papers WHERE file GLOB '*[/\\:]*'").fetchone():
        raise InputError(_DAMAGED, file=path)


@contextmanager
def open_record(path: Path, *, create: bool = False) -> Iterator[Record]:
    if not create and not path.is_file():
        problem = f"there is no {RECORD_NAME} here. Name the folder that `examsmith build` wrote."
        raise InputError(problem, file=path.parent)
    try:
        with closing(sqlite3.connect(path, timeout=30, factory=SealedConnection)) as connection:
            if create:
                connection.executescript(_SCHEMA)
            _check_format(connection, path)
            yield Record(path, connection)
            connection.commit()
    except sqlite3.OperationalError as error:
        if not any(kind in getattr(error, "sqlite_errorname", "") for kind in _NOT_THE_FILES_FAULT):
            raise InputError(_DAMAGED, file=path) from None
        advice = "Free some disk space, close any program that has it open, and run again."
        raise InputError(f"the record cannot be used ({error}). {advice}", file=path) from None
    except (sqlite3.DatabaseError, json.JSONDecodeError):
        raise InputError(_DAMAGED, file=path) from None
