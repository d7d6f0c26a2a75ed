"""A column mapping saved beside one answer file, so that every later grading reads it alike."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from generator.storage.publishing import write_whole
from question_bank.errors import InputError

_MAX_BYTES = 1_000_000


def columns_path(file: Path) -> Path:
    return file.parent / f".{file.name}.columns.json"


def saved_columns(file: Path) -> dict[str, str]:
    path = columns_path(file)
    if not path.is_file():
        return {}
    with suppress(ValueError, RecursionError), path.open("rb") as opened:
        columns = json.loads(opened.read(_MAX_BYTES))
        if isinstance(columns, dict) and all(isinstance(each, str) for each in columns.values()):
            return columns
    raise InputError("this saved column mapping is damaged. Delete it.", file=path)


def save_columns(file: Path, columns: Mapping[str, str]) -> None:
    if columns:
        write_whole(columns_path(file), json.dumps(columns, indent=2).encode())
    else:
        columns_path(file).unlink(missing_ok=True)
