"""What the last grading was made from, so that it is known when its marks are out of date."""

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from generator.storage.record import Record
from grader.answer_files.saved_columns import columns_path

_FILES, _BASIS = "answer files", "marked on"
_BASIS_QUERIES = (
    "SELECT * FROM decisions ORDER BY student, item",
    "SELECT id, source FROM questions ORDER BY id",
    "SELECT id, name FROM students ORDER BY place",
    "SELECT * FROM facts WHERE name IN ('exam', 'void', 'tolerances') ORDER BY name",
)


@dataclass(frozen=True)
class Origins:
    """`files` holds each one's `file_digest`, and `columns` the mapping that was given for all."""

    files: Mapping[Path, str]
    columns: Mapping[str, str]


def file_digest(file: Path) -> str:
    digest = sha256()
    for path in filter(Path.is_file, (file, columns_path(file))):
        with suppress(OSError), path.open("rb") as opened:
            while block := opened.read(1 << 20):
                digest.update(block)
    return digest.hexdigest()


def keep_origins(record: Record, origins: Origins) -> None:
    """Paths are relative to the record, so that a whole folder can be moved."""

    def relative(file: Path) -> str:
        place = str(file.parent.resolve() / file.name)
        with suppress(ValueError):  # On Windows, they may be on different drives.
            place = os.path.relpath(place, record.path.parent.resolve())
        return Path(place).as_posix()

    files = {relative(file): digest for file, digest in origins.files.items()}
    record.set_fact(_FILES, json.dumps([files, dict(origins.columns)]))


def kept_origins(record: Record) -> Origins:
    files, columns = json.loads(record.fact(_FILES) or "[{}, {}]")
    folder = record.path.parent.resolve()
    return Origins({Path(os.path.normpath(folder / f)): d for f, d in files.items()}, columns)


def _basis(record: Record) -> str:
    rows = [record.connection.execute(query).fetchall() for query in _BASIS_QUERIES]
    return sha256(json.dumps([rows, record.fact(_FILES)]).encode()).hexdigest()


def keep_basis(record: Record) -> None:
    record.set_fact(_BASIS, _basis(record))


def has_same_basis(record: Record) -> bool:
    """Whether the keys, the class and the teacher's decisions are as at the last grading."""
    return record.fact(_BASIS) == _basis(record)
