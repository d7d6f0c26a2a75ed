"""Ready exam files in the patterns that universities use, spread over a course's units."""

import json
from dataclasses import dataclass

from generator.layouts import Layouts
from question_bank.bank import Bank, Entry
from question_bank.courses import CourseUnit, course_named, unit_numbers
from question_bank.errors import InputError, shortened

_DEFAULT_COURSE = "solid-mechanics"


@dataclass(frozen=True)
class _Want:
    kind: str
    levels: tuple[int, ...] = ()
    parts: int | None = None
    form: str = ""

    def fits(self, entry: Entry) -> bool:
        return entry.kind == self.kind and (not self.levels or entry.level in self.levels)

    def keys(self) -> str:
        level = list(self.levels) if len(self.levels) > 1 else sum(self.levels)
        keys = {"kind": self.kind, "level": level, "parts": self.parts, "as": self.form}
        return ", ".join(f"{key} = {json.dumps(value)}" for key, value in keys.items() if value)


Slot = tuple[_Want, ...]
"""What one question should be, and then what will do if its unit has none left."""

_SHORT: Slot = (_Want("concept"), _Want("numeric", (1,), 1), _Want("numeric", (), 1))
_EASY: Slot = (_Want("numeric", (1,)), _Want("numeric", (2,)), _Want("numeric"))
_PROBLEM: Slot = (_Want("numeric", (2,)), _Want("numeric"), _Want("formula"))
_LONG: Slot = (_Want("numeric", (3,)), *_PROBLEM)
_DERIVATION: Slot = (_Want("formula"), *_PROBLEM)
_ONE_CONCEPT: Slot = (_Want("concept", (), 1), _Want("numeric", (), 1, "choice"))
_ONE_NUMBER: Slot = (_Want("numeric", (1,), 1), _Want("numeric", (), 1))
_HARD_NUMBER: Slot = (_Want("numeric", (2, 3), 2), _Want("numeric", (), 2))
_HARD_CHOICE: Slot = (_Want("numeric", (2, 3), 1, "choice"), _Want("numeric", (), 1, "choice"))


@dataclass(frozen=True)
class _Section:
    """The questions of a section that `has_one_unit` are alternatives on the same ground."""

    title: str
    marks: int
    slots: tuple[Slot, ...]
    attempt: int | None = None
    negative: str = ""
    has_one_unit: bool = False


@dataclass(frozen=True)
class _Pattern:
    title: str
    time: str
    sections: tuple[_Section, ...]

    @property
    def total(self) -> int:
        return sum(each.marks * (each.attempt or len(each.slots)) for each in self.sections)


PATTERNS = {
    "class-test": _Pattern(
        "Class test",
        "1 hour",
        (
            _Section("Section A", 2, (_SHORT,) * 2),
            _Section("Section B", 6, (_EASY,)),
            _Section("Section C", 10, (_PROBLEM,) * 3, attempt=2),
        ),
    ),
    "university-70": _Pattern(
        "End-of-semester examination",
        "3 hours",
        (
            _Section("Section A", 2, (_SHORT,) * 7),
            _Section("Section B", 7, (_PROBLEM, _DERIVATION, _PROBLEM, _DERIVATION, _PROBLEM), 3),
            _Section("Section C", 7, (_PROBLEM, _PROBLEM), 1, has_one_unit=True),
            *[_Section("", 7, (_PROBLEM, _PROBLEM), 1, has_one_unit=True)] * 4,
        ),
    ),
    "university-100": _Pattern(
        "End-of-semester examination",
        "3 hours",
        (
            _Section("Section A", 2, (_SHORT,) * 10),
            _Section("Section B", 10, (_PROBLEM, _PROBLEM, _PROBLEM, _DERIVATION) * 2, 5),
            _Section("Section C", 15, (_LONG,) * 3, 2),
        ),
    ),
    "gate": _Pattern(
        "GATE-style test",
        "90 minutes",
        (
            _Section("One-mark questions", 1, (_ONE_CONCEPT, _ONE_NUMBER) * 5, negative="1/3"),
            _Section("Two-mark questions", 2, (_HARD_CHOICE, _HARD_NUMBER) * 5, negative="1/3"),
        ),
    ),
}


@dataclass
class _Filler:
    """Takes the units in turn, reserving a question for each pick to be sure there are enough."""

    units: list[CourseUnit]
    free: list[Entry]
    turn: int = 0

    def _pick(self, slot: Slot) -> str:
        turn = self.turn % len(self.units)
        for unit in self.units[turn:] + self.units[:turn]:
            for want in slot:
                if found := [each for each in self.free if each.id in unit and want.fits(each)]:
                    self.free.remove(found[0])
                    return f"unit = {unit.number}, {want.keys()}"
        raise InputError("these units have too few questions for that pattern. Choose more units.")

    def picks(self, section: _Section) -> list[str]:
        if section.has_one_unit and section.title:
            self.turn = 0
        picks = []
        for slot in section.slots:
            picks.append(self._pick(slot))
            self.turn += not section.has_one_unit
        self.turn += section.has_one_unit
        return picks


def pattern_exam(name: str, course_name: str | None, units: object = None) -> str:
    """The text of an exam file."""
    if name not in PATTERNS:
        raise InputError(
            f"there is no pattern '{shortened(name)}'. Choose from: {', '.join(PATTERNS)}."
        )
    pattern = PATTERNS[name]
    course = course_named(course_name or ("gate" if name == "gate" else _DEFAULT_COURSE))
    chosen = course.some_units([] if units is None else unit_numbers(units))
    filler = _Filler(chosen, list(Bank().entries))
    sections = [(section, filler.picks(section)) for section in pattern.sections]
    values = {"pattern": pattern, "course": course, "units": chosen, "sections": sections}
    return Layouts("patterns").render("exam.toml.j2", values)
