"""Courses: which questions make up each unit. Each is a TOML file here, with `*` in its ids."""

import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.toml_file import parse_toml, read_source


@dataclass(frozen=True)
class CourseUnit:
    number: int
    title: str
    questions: tuple[str, ...]
    excepted: tuple[str, ...]

    def __contains__(self, question_id: str) -> bool:
        def matches(patterns: tuple[str, ...]) -> bool:
            return any(fnmatchcase(question_id, pattern) for pattern in patterns)

        return matches(self.questions) and not matches(self.excepted)


@dataclass(frozen=True)
class Course:
    name: str
    title: str
    code: str
    units: tuple[CourseUnit, ...]

    def some_units(self, numbers: list[int]) -> list[CourseUnit]:
        """The units with these numbers, or all of them if none is given."""
        for number in numbers:
            if not 1 <= number <= len(self.units):
                raise InputError(f"{self.name} has units 1 to {len(self.units)}, not {number}.")
        return [unit for unit in self.units if not numbers or unit.number in numbers]


def _read(path: Path) -> Course:
    data = parse_toml(read_source(path))
    units = (
        CourseUnit(number, unit["title"], tuple(unit["questions"]), tuple(unit.get("except", ())))
        for number, unit in enumerate(data["unit"], 1)
    )
    return Course(path.stem, data["title"], data.get("code", ""), tuple(units))


@cache
def courses() -> dict[str, Course]:
    return {path.stem: _read(path) for path in sorted(Path(__file__).parent.glob("*.toml"))}


def course_named(name: str) -> Course:
    if name not in courses():
        raise InputError(f"there is no course '{shortened(name)}'.{did_you_mean(name, courses())}")
    return courses()[name]


def unit_numbers(written: object) -> list[int]:
    """Units as people write them: 2, [1, 3], "1-3", "1 to 3" or "1,2,5"."""
    numbers: list[int] = []
    for piece in written if isinstance(written, list | tuple) else str(written).split(","):
        span = re.fullmatch(r"\s*(\d{1,2})\s*(?:(?:-|–|to)\s*(\d{1,2})\s*)?", str(piece))
        if not span or int(span[1]) > int(span[2] or span[1]):
            raise InputError(f"cannot read the units '{shortened(written)}'. Write 2, 1-3 or 1,4.")
        numbers += range(int(span[1]), int(span[2] or span[1]) + 1)
    return numbers
