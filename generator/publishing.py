"""Writing a set of files all or nothing.

Files are made in a hidden folder and moved into place only when all are ready. An error during
the move puts the old files back. If the process is killed there, the next run finishes the move.
"""

import errno
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from question_bank.errors import InputError

_STAGING = ".staging"
_LOCK = ".lock"


def unwritable(error: OSError, path: Path) -> InputError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        advice = "Free some disk space"
    elif isinstance(error, PermissionError):
        advice = (
            "Close it in any program that has it open, such as Excel, or choose another folder,"
        )
    else:
        advice = "Choose another name or folder"
    problem = f"cannot be written ({error.strerror or error}). {advice} and run again."
    return InputError(problem, file=path)


@dataclass(frozen=True)
class Staging:
    """Names are relative to `folder`, with forward slashes."""

    folder: Path
    written: dict[str, None] = field(default_factory=dict)
    removed: list[str] = field(default_factory=list)

    def path(self, name: str) -> Path:
        """Where to write the file that is to become `name`."""
        path = self.folder / _STAGING / "new" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        self.written[name] = None
        return path

    def latest(self, name: str) -> Path:
        """Where to read `name`: its new version, if there is one."""
        return (self.folder / _STAGING / "new" if name in self.written else self.folder) / name

    def remove(self, name: str) -> None:
        self.removed.append(name)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _put_in_place(folder: Path, written: list[str], removed: list[str]) -> None:
    new, old = folder / _STAGING / "new", folder / _STAGING / "old"
    pending = [name for name in written if (new / name).exists()]
    for name, is_written in [*((n, True) for n in pending), *((n, False) for n in removed)]:
        try:
            if (folder / name).is_file():
                _move(folder / name, old / name)
            if is_written:
                _move(new / name, folder / name)
        except OSError as error:
            raise unwritable(error, folder / name) from None


def _put_back(folder: Path, written: list[str], removed: list[str]) -> None:
    new, old = folder / _STAGING / "new", folder / _STAGING / "old"
    for name in written:
        if not (new / name).exists() and (folder / name).is_file():
            _move(folder / name, new / name)
    for name in (name for name in (*written, *removed) if (old / name).exists()):
        _move(old / name, folder / name)


def _finish(folder: Path) -> None:
    """Carry out the journal's move, if there is one, and clear the staging folder."""
    journal = folder / _STAGING / "journal.json"
    if journal.exists():
        written, removed = json.loads(journal.read_text(encoding="utf-8"))
        try:
            _put_in_place(folder, written, removed)
        except BaseException:
            _put_back(folder, written, removed)
            journal.unlink()
            raise
        journal.unlink()
    shutil.rmtree(folder / _STAGING, ignore_errors=True)


@contextmanager
def locked(folder: Path, wait: float = 0) -> Iterator[None]:
    """Keep other runs out of an existing folder. The same thread may lock it again."""
    if not folder.is_dir():
        raise InputError("there is no such folder. Check its name.", file=folder)
    lock = FileLock(folder.resolve() / _LOCK, is_singleton=True)
    try:
        with lock.acquire(timeout=wait):
            if lock.lock_counter == 1:
                _finish(folder)
            yield
    except Timeout:
        problem = "another Examsmith run is using this folder. Let it finish, and run again."
        raise InputError(problem, file=folder) from None
    except OSError as error:
        raise unwritable(error, folder) from None


@contextmanager
def publishing(folder: Path) -> Iterator[Staging]:
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(error, folder) from None
    staging, is_ours = Staging(folder), False
    try:
        with locked(folder):
            is_ours = is_new
            draft = folder / _STAGING / "journal.draft"
            try:
                yield staging
                draft.parent.mkdir(exist_ok=True)
                removed = [name for name in staging.removed if name not in staging.written]
                draft.write_text(json.dumps([list(staging.written), removed]), encoding="utf-8")
                draft.replace(draft.with_suffix(".json"))
                _finish(folder)
            finally:
                if not draft.with_suffix(".json").exists():
                    shutil.rmtree(folder / _STAGING, ignore_errors=True)
    except BaseException:
        if is_ours and {path.name for path in folder.iterdir()} <= {_LOCK}:
            shutil.rmtree(folder, ignore_errors=True)
        raise


def write_whole(path: Path, content: bytes) -> None:
    """Write one file, so that an interruption leaves the old one and never half the new."""
    draft = path.with_name(f".{path.name}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        raise unwritable(error, path) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
