"""Writing a set of files all or nothing.

Files are made in a hidden folder and moved into place only when all are ready. An error during
the move puts the old files back. If the process is killed there, the next run finishes the move.
"""

import errno
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path, PureWindowsPath

from filelock import FileLock, Timeout

from question_bank.errors import InputError

_STAGING = ".staging"
_LOCK = ".lock"
_WORTH_SYNCING = (".sqlite", ".csv", ".xlsx")
"""These must survive a power cut. Papers can be made again, and syncing thousands is slow."""


def unwritable(error: OSError, path: Path) -> InputError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        advice = "Free some disk space"
    elif isinstance(error, PermissionError):
        advice = (
            "Close it in any program that has it open, such as Excel, or choose another folder,"
        )
    else:
        advice = "Choose another name or folder"
    problem = f"cannot be written ({error.strerror or error}). {advice} and run again."
    return InputError(problem, file=path)


def digest_of(path: Path) -> str:
    """Empty if there is no such file."""
    return sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def _sync(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@dataclass(frozen=True)
class Staging:
    """Names are relative to `folder`, with forward slashes."""

    folder: Path
    written: dict[str, None] = field(default_factory=dict)
    removed: list[str] = field(default_factory=list)
    guarded: dict[str, str] = field(default_factory=dict)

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

    def guard(self, name: str) -> None:
        """People type in this file: if it is saved from now on, it is not replaced."""
        self.guarded[name] = digest_of(self.folder / name)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _put_in_place(
    folder: Path, written: list[str], removed: list[str], guarded: dict[str, str]
) -> None:
    new, old = folder / _STAGING / "new", folder / _STAGING / "old"
    edited = {name for name, was in guarded.items() if digest_of(folder / name) not in (was, "")}
    pending = [name for name in written if (new / name).exists() and name not in edited]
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


def _stays_inside(folder: Path, names: list[str]) -> bool:
    if any(PureWindowsPath(name).anchor or ".." in PureWindowsPath(name).parts for name in names):
        return False
    roots = (folder, folder / _STAGING / "new", folder / _STAGING / "old")
    parents = {Path(name).parent for name in names}
    home = folder.resolve()
    return all((root / each).resolve().is_relative_to(home) for root in roots for each in parents)


def _read_journal(folder: Path, journal: Path) -> tuple[list[str], list[str], dict[str, str]]:
    """A folder may come from anyone, so its journal is not trusted to name files."""
    with suppress(ValueError, TypeError, RuntimeError):
        match json.loads(journal.read_text(encoding="utf-8")):
            case [list(written), list(removed), dict(guarded)]:
                if _stays_inside(folder, [*written, *removed, *guarded]):
                    return written, removed, guarded
    raise InputError(
        "a run was interrupted here, and its list of files is damaged. Copy the folder as a "
        f"backup, move what is in {Path(_STAGING, 'new')} into it, delete {_STAGING}, and run "
        "again.",
        file=folder,
    )


def _recover(folder: Path) -> None:
    """Finish a killed run's move. It is never undone, as its files may have been used since."""
    journal = folder / _STAGING / "journal.json"
    if journal.exists():
        _put_in_place(folder, *_read_journal(folder, journal))
        journal.unlink()
    shutil.rmtree(folder / _STAGING, ignore_errors=True)


def _publish(staging: Staging, journal: Path) -> None:
    folder, written = staging.folder, list(staging.written)
    removed = [name for name in staging.removed if name not in staging.written]
    for name in written:
        if name.endswith(_WORTH_SYNCING):
            _sync(staging.latest(name))
    write_whole(journal, json.dumps([written, removed, staging.guarded]).encode())
    try:
        _put_in_place(folder, written, removed, staging.guarded)
    except BaseException:
        _put_back(folder, written, removed)
        journal.unlink()
        raise
    journal.unlink()


@contextmanager
def locked(folder: Path, wait: float = 0) -> Iterator[None]:
    """Keep other runs out of an existing folder. The same thread may lock it again."""
    if not folder.is_dir():
        raise InputError("there is no such folder. Check its name.", file=folder)
    lock = FileLock(folder.resolve() / _LOCK, is_singleton=True)
    try:
        with lock.acquire(timeout=wait):
            if lock.lock_counter == 1:
                _recover(folder)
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
            journal = folder / _STAGING / "journal.json"
            try:
                yield staging
                _publish(staging, journal)
            except InputError as error:
                for hidden in (folder / _STAGING / "new", journal):
                    error.file = error.file.replace(str(hidden), str(folder))
                raise
            finally:
                if not journal.exists():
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
        _sync(draft)
        draft.replace(path)
    except OSError as error:
        raise unwritable(error, path) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
