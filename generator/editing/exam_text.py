"""An exam file's text in pieces that can be edited and moved with their comments."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from question_bank.errors import InputError
from question_bank.toml_file import parse_toml

_SECTION = r"[ \t]*\[\[[ \t]*section[ \t]*\]\]"
_START = re.compile(rf"(?m)^(?:[ \t]*#.*\n)*(?:{_SECTION}|[ \t]*\[[ \t]*near[ \t]*\])")
_UNUSUAL = "The app cannot edit an exam file laid out like this. Start each with [[section]]."


@dataclass
class ExamText:
    """A section's piece starts with the comments just above its header."""

    head: str
    sections: list[str]

    @classmethod
    def of(cls, source: str) -> "ExamText":
        whole, source = parse_toml(source), source + "\n"
        starts = [0, *(match.start() for match in _START.finditer(source)), len(source)]
        pieces = [source[start:end] for start, end in pairwise(starts)]
        sections = [piece for piece in pieces[1:] if re.search(f"(?m)^{_SECTION}", piece)]
        text = cls("".join(piece for piece in pieces if piece not in sections), sections)
        with suppress(InputError):
            if parse_toml(str(text)) == whole and len(sections) == len(whole.get("section", ())):
                return text
        raise InputError(_UNUSUAL)

    def __str__(self) -> str:
        return "\n\n".join(piece.strip("\n") for piece in (self.head, *self.sections)) + "\n"

    def check_section(self, index: int) -> None:
        if not 0 <= index < len(self.sections):
            raise InputError("That section is no longer in the exam. Choose another.")

    @contextmanager
    def settings(self) -> Iterator[Any]:
        document = tomlkit.parse(self.head.rstrip("\n") + "\n")
        yield document
        self.head = document.as_string()

    @contextmanager
    def section(self, index: int) -> Iterator[Any]:
        self.check_section(index)
        document: Any = tomlkit.parse(self.sections[index].rstrip("\n") + "\n")
        yield document["section"][0]
        self.sections[index] = document.as_string()


def swapped(array: Any, first: int, second: int) -> Any:
    """Where each item has a line to itself, the comment on that line goes with it."""
    wanted = array.unwrap()
    wanted[first], wanted[second] = wanted[second], wanted[first]
    lines = array.as_string().split("\n")
    own = [at for at, line in enumerate(lines) if line.strip()[:1] in ('"', "'", "{")]
    if len(own) == len(wanted):
        lines[own[first]], lines[own[second]] = lines[own[second]], lines[own[first]]
        with suppress(TOMLKitError):
            if (moved := tomlkit.value("\n".join(lines))).unwrap() == wanted:
                return moved
    array[first], array[second] = array[second], array[first]
    return array
