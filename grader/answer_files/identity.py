"""Whose row is this?"""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from enum import Enum

from generator.roster import EMAIL, Student, id_key

_WHOLE_NUMBER = re.compile(r"([0-9]++|[0-9]{1,3}(?:[,'’][0-9]{3})++)(?:[.,]0{1,2})?")


class Likeness(Enum):
    SAME = "same"
    AS_A_NUMBER = "as a number"
    """Equal once a spreadsheet has dropped leading zeros or added separators."""
    EMAIL = "email"


def _as_number(text: str) -> str:
    number = _WHOLE_NUMBER.fullmatch(id_key(text))
    return (re.sub(r"\D", "", number[1]).lstrip("0") or "0") if number else ""


def _name_key(name: str) -> str:
    return " ".join(sorted(re.findall(r"\w+", name.casefold())))


def _grouped(students: Sequence[Student], key: Callable[[Student], str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for student in students:
        if value := key(student):
            groups[value].append(student.id)
    return dict(groups)


def _only(ids: Sequence[str]) -> str | None:
    return ids[0] if len(ids) == 1 else None


class Directory:
    """The roster, indexed in each way that an answer file may refer to a student."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._ids = {id_key(student.id): student.id for student in students}
        self._numbers = _grouped(students, lambda student: _as_number(student.id))
        self._emails = _grouped(students, lambda student: id_key(student.details.get(EMAIL, "")))
        self._names = _grouped(students, lambda student: _name_key(student.name))

    def find(self, typed: str) -> tuple[str, Likeness] | None:
        typed = typed.removeprefix("'")
        if student := self._ids.get(id_key(typed)):
            return student, Likeness.SAME
        if student := _only(self.equal_as_numbers(typed)):
            return student, Likeness.AS_A_NUMBER
        if student := self.with_email(typed):
            return student, Likeness.EMAIL
        return None

    def equal_as_numbers(self, typed: str) -> Sequence[str]:
        return self._numbers.get(_as_number(typed), ())

    def with_email(self, email: str) -> str | None:
        key = id_key(email)
        return _only(self._emails.get(key, ())) or (self._ids.get(key) if "@" in key else None)

    def with_name(self, name: str) -> str | None:
        return _only(self._names.get(_name_key(name), ()))
