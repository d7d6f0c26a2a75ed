"""Finding questions by id, topic or path. It imports nothing heavy, so that listing is quick."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from question_bank.courses import course_named, courses, unit_numbers
from question_bank.errors import InputError, did_you_mean, located
from question_bank.toml_file import parse_toml, read_source

BUILT_IN = Path(__file__).parent / "questions"
KINDS = ("numeric", "formula", "concept")
MAX_BANK_DEPTH = 4
_QUESTION_KEYS = {"text", "given", "step", "part"}
_LISTED_LINE = re.compile(
    r"""'''.*?'''|\"\"\".*?\"\"\"|\n(\[[^\n]*|(?:title|topic|level|kind|marks|answer) = [^\n]*)""",
    re.DOTALL,
)


@dataclass(frozen=True)
class Source:
    """The text of a question. `file` is what messages call it."""

    id: str
    text: str
    file: str
    is_built_in: bool = False


@dataclass(frozen=True)
class Entry:
    """A question as the bank lists it. `kind` is numeric, formula or concept."""

    id: str
    title: str
    topic: str
    kind: str
    marks: float
    level: int

    @classmethod
    def of(cls, question_id: str, data: Mapping[str, Any]) -> "Entry":
        listed = data.get("part")
        parts = [p for p in listed if isinstance(p, dict)] if isinstance(listed, list) else []
        answered = [str(part.get("kind", "number")) for part in parts if "answer" in part]
        is_numeric = bool({"number", "integer", "choice"}.intersection(answered))
        marks = [part["marks"] for part in parts if isinstance(part.get("marks"), int | float)]
        folder, _, _ = question_id.rpartition("/")
        return cls(
            id=question_id,
            title=str(data.get("title", "")),
            topic=str(data.get("topic") or folder.split("/")[0] or "general"),
            kind="numeric" if is_numeric else "formula" if answered else "concept",
            marks=round(sum(marks), 2),
            level=data.get("level", 2),
        )


def _toml_files(folder: Path, depth: int = MAX_BANK_DEPTH) -> Iterable[Path]:
    try:
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError:
        return
    for path in paths:
        if path.suffix.lower() == ".toml" and path.is_file():
            yield path
        elif depth and path.is_dir():
            yield from _toml_files(path, depth - 1)


def _read(question_id: str, path: Path) -> Source:
    is_built_in = BUILT_IN in path.parents
    return Source(
        question_id, read_source(path), question_id if is_built_in else str(path), is_built_in
    )


def _outline(text: str) -> str:
    """The few lines that a listing needs. Parsing the whole bank takes ten times as long.

    Only for built-in questions, where a test shows that it gives the same entries.
    """
    kept, is_listed = [], True
    for line in filter(None, _LISTED_LINE.findall("\n" + text)):
        if line.startswith("["):
            is_listed = line.startswith("[[part]]")
        if is_listed:
            kept.append(line)
    return "\n".join(kept)


def _entry(source: Source) -> Entry | None:
    """None for an exam, a model or any other TOML file that shares the folder."""
    with located(file=source.file):
        data = parse_toml(_outline(source.text) if source.is_built_in else source.text)
    return Entry.of(source.id, data) if _QUESTION_KEYS & data.keys() else None


def _files_in(folder: Path) -> dict[str, Path]:
    return {p.relative_to(folder).with_suffix("").as_posix(): p for p in _toml_files(folder)}


@dataclass(frozen=True)
class Bank:
    """The teacher's `folders`, searched in order, and then the built-in questions."""

    folders: Sequence[Path] = ()

    @cached_property
    def _files(self) -> dict[str, Path]:
        files: dict[str, Path] = {}
        for folder in (*self.folders, BUILT_IN):
            if not folder.is_dir():
                raise InputError(f"the bank folder '{folder}' does not exist. Check its name.")
            files = _files_in(folder) | files
        return dict(sorted(files.items()))

    def __contains__(self, question_id: str) -> bool:
        return question_id in self._files

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        entries = (_entry(_read(*file)) for file in self._files.items())
        return tuple(entry for entry in entries if entry)

    @property
    def topics(self) -> list[str]:
        return sorted({entry.topic for entry in self.entries})

    def in_topic(self, topic: str) -> list[Entry]:
        if found := [entry for entry in self.entries if entry.topic == topic]:
            return found
        raise InputError(f"there is no topic '{topic}'.{did_you_mean(topic, self.topics)}")

    def fitting(
        self,
        *,
        course: str | None = None,
        units: object = None,
        topics: Sequence[str] = (),
        kinds: Sequence[str] = (),
        levels: Sequence[int] = (),
    ) -> list[Entry]:
        """The questions that meet every filter that is given."""
        if units is not None and course is None:
            raise InputError(f"a unit needs its course. Name one of: {', '.join(courses())}.")
        for kind in (kind for kind in kinds if kind not in KINDS):
            raise InputError(f"'{kind}' is not a kind of question.{did_you_mean(kind, KINDS)}")
        numbers = [] if units is None else unit_numbers(units)
        covered = course_named(course).some_units(numbers) if course else []
        entries = [entry for topic in topics for entry in self.in_topic(topic)] or self.entries
        return [
            entry
            for entry in dict.fromkeys(entries)
            if (not course or any(entry.id in unit for unit in covered))
            and (not kinds or entry.kind in kinds)
            and (not levels or entry.level in levels)
        ]

    def source(self, question_id: str) -> Source:
        question_id = question_id.replace("\\", "/").removesuffix(".toml")
        if question_id not in self._files:
            advice = did_you_mean(question_id, self._files) or " `examsmith list` shows the ids."
            raise InputError(f"there is no question '{question_id}'.{advice}")
        return _read(question_id, self._files[question_id])

    def one(self, id_or_file: str) -> Source:
        path = Path(id_or_file)
        if path.is_file() or (path.suffix == ".toml" and id_or_file[:-5] not in self._files):
            if BUILT_IN in path.resolve().parents:
                return self.source(path.resolve().relative_to(BUILT_IN).as_posix())
            return _read(path.stem, path)
        return self.source(id_or_file)

    def several(self, target: str) -> list[Source]:
        """The questions that an id, a topic, a file or a folder stands for."""
        path = Path(target)
        if path.is_dir():
            sources = [_read(*file) for file in _files_in(path).items()]
            if found := [source for source in sources if _entry(source)]:
                return found
            if target not in self.topics:
                raise InputError("holds no question files. Name one that does.", file=path)
        if target in self._files or path.suffix == ".toml" or "/" in target.strip("/"):
            return [self.one(target)]
        topic = target.strip("/")
        if topic not in self.topics:
            advice = did_you_mean(topic, [*self.topics, *self._files])
            raise InputError(f"there is no question, topic or file '{target}'.{advice}")
        return [self.source(entry.id) for entry in self.in_topic(topic)]
