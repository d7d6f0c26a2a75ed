"""A teacher's folder: which exams it holds, where their files go, and staying inside it."""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import count
from pathlib import Path

from generator.exams.file import ExamFile
from generator.storage.publishing import locked, write_whole
from generator.storage.record import RECORD_NAME, Record, open_record
from question_bank.errors import InputError, shortened
from question_bank.toml_file import parse_toml, read_source

FIRST_EXAM = "exam"
OWN_BANK = "questions"
LOCK_WAIT = 20.0
"""Seconds for which an edit waits for another run to leave a folder."""


def version_of(text: str) -> str:
    """An edit carries the version that it started from, so that it never undoes another."""
    return sha256(text.encode(errors="replace")).hexdigest()[:16]


def check_version(text: str, version: str, what: str) -> None:
    if version_of(text) != version:
        raise InputError(
            f"{what} was changed in another window or program, so this was not saved. The page "
            "now shows that change, with what you typed kept. Check it, and try again."
        )


def slug(title: str) -> str:
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:40].strip("-")


def _is_exam(path: Path) -> bool:
    """A file that cannot be read is listed too, so that the teacher is told why."""
    try:
        source = read_source(path)
    except InputError:
        return True
    try:
        data = parse_toml(source)
    except InputError:
        return path.stem == FIRST_EXAM or "[[section]]" in source
    return isinstance(data.get("section"), list) or "seed" in data


@dataclass(frozen=True)
class Workspace:
    """`root` is absolute, with no links in it."""

    root: Path

    def holds(self, path: Path) -> bool:
        # A path that is plainly elsewhere is not even looked up: it may be on a network.
        if not Path(os.path.normpath(path)).is_relative_to(self.root):
            return False
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, RuntimeError, ValueError):
            return False

    def inside(self, path: Path) -> Path:
        if not self.holds(path):
            name = shortened(path.relative_to(self.root) if self.root in path.parents else path)
            raise InputError(
                f"'{name}' leads outside the folder that the app was opened on. Put a copy "
                "inside the folder, or open the app on a folder that holds both."
            )
        return path

    def wholly_inside(self, folder: Path) -> Path:
        """The same for a folder and all that is in it."""
        waiting, seen = [self.inside(folder)], set()
        while waiting:
            if (current := waiting.pop().resolve()) not in seen and current.is_dir():
                seen.add(current)
                with suppress(FileNotFoundError), os.scandir(current) as entries:
                    ways = (each for each in entries if each.is_symlink() or each.is_dir())
                    waiting += [self.inside(Path(each.path)) for each in ways]
        return folder

    def beside(self, file: Path, name: str) -> Path:
        """What an exam file means by `name`."""
        return self.wholly_inside(file.parent / name.replace("\\", "/"))

    def check_settings(self, settings: ExamFile, file: Path) -> None:
        look = (settings.logo, settings.fonts or "fonts", settings.templates or "templates")
        for name in filter(None, (*settings.banks, *look)):
            self.beside(file, name)

    @contextmanager
    def editing(self) -> Iterator[None]:
        """Hold this while reading a file in order to write it back."""
        self.inside(self.root / ".lock")
        self.wholly_inside(self.root / ".staging")
        with locked(self.root, LOCK_WAIT):
            yield

    def write(self, path: Path, content: bytes) -> None:
        self.inside(path.with_name(f".{path.name}.draft"))
        write_whole(self.inside(path), content)

    @property
    def own_bank(self) -> Path:
        return self.wholly_inside(self.root / OWN_BANK)

    def exam_names(self) -> list[str]:
        files = (path for path in self.root.glob("*.toml") if not path.name.startswith("."))
        names = (path.stem for path in files if self.holds(path) and _is_exam(path))
        return sorted(names, key=lambda name: (name != FIRST_EXAM, name))

    def _built_elsewhere(self, file: Path) -> Path | None:
        """The folder into which the command line built this exam, whatever it was called."""
        for record in filter(self.holds, sorted(self.root.glob(f"*/{RECORD_NAME}"))):
            with suppress(InputError), open_record(record) as opened:
                if Path(os.path.normpath(opened.exam_path())) == file:
                    return record.parent
        return None

    def _files(self, name: str) -> "ExamFiles":
        prefix = "" if name == FIRST_EXAM else f"{name}-"
        names = ("roster.csv", "exam", "answers", "results", "online")
        paths = (self.inside(self.root / f"{prefix}{each}") for each in names)
        return ExamFiles(self, name, self.root / f"{name}.toml", *paths)

    def exam(self, name: str) -> "ExamFiles":
        if name not in self.exam_names():
            raise InputError(f"This folder has no exam '{shortened(name)}'.")
        files = self._files(name)
        if not files.is_built and (build := self._built_elsewhere(files.exam)):
            return replace(files, build=build)
        return files

    def unused_exam(self, title: str) -> "ExamFiles":
        """Only a roster may be there already: anything else is left from another exam."""
        stem = f"exam-{slug(title)}".replace("exam-exam", "exam").strip("-")
        names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        files = self._files(FIRST_EXAM)
        while any(p.exists() for p in (files.exam, files.build, files.answers, files.results)):
            files = self._files(next(names))
        return files


@dataclass(frozen=True)
class ExamFiles:
    """exam.toml has roster.csv, exam/, answers/ and so on; quiz.toml has quiz-roster.csv."""

    workspace: Workspace
    name: str
    exam: Path
    roster: Path
    build: Path
    answers: Path
    results: Path
    online: Path

    @property
    def is_built(self) -> bool:
        return self.workspace.inside(self.build / RECORD_NAME).is_file()

    @contextmanager
    def record(self) -> Iterator[Record]:
        if not self.is_built:
            raise InputError("The papers have not been built yet. Build them first.")
        with open_record(self.build / RECORD_NAME) as record:
            yield record

    @contextmanager
    def working(self) -> Iterator[None]:
        """Keep other runs out of the build, once sure that nothing it uses is elsewhere."""
        for folder in (self.build, self.answers, self.results):
            self.workspace.wholly_inside(folder)
        if not self.is_built:
            yield
            return
        with locked(self.build, LOCK_WAIT):
            with self.record() as record:
                self.workspace.check_settings(record.exam.settings, record.exam_path())
            yield

    def set_marks_aside(self, written: Sequence[str]) -> None:
        """If a build has `written` an earlier record to one side, its answers go with it."""
        for aside in (name for name in written if name.endswith(f"/{RECORD_NAME}")):
            for folder, target in ((self.answers, "answers"), (self.results, "results")):
                if folder.exists():
                    folder.replace((self.build / aside).with_name(target))
