"""The class's answers, sorted by question and part. Labels may differ from paper to paper."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase

import numpy as np

from generator.exam import Exam, SetQuestion
from grader.results import MarkedItem, Script, Verdict
from question_bank.formula.evaluation import Array
from question_bank.question import Part


@dataclass(frozen=True, eq=False)
class Answers:
    """Every answer to one part. `rows` has the index of each one's script.

    A student who left the whole of an optional question blank chose not to do it, and is left out.
    """

    setting: SetQuestion
    index: int
    is_optional: bool
    label: str
    rows: list[int]
    items: list[MarkedItem]

    @property
    def part(self) -> Part:
        return self.setting.question.parts[self.index]

    @property
    def title(self) -> str:
        return self.setting.question.title

    @property
    def name(self) -> str:
        return f"{self.label} ({self.title})"

    @cached_property
    def is_void(self) -> bool:
        return any(item.void for item in self.items)

    @cached_property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(item.verdict for item in self.items)

    @property
    def answered(self) -> int:
        """How many answers are neither blank nor waiting for review."""
        return len(self.items) - self.verdicts[Verdict.BLANK] - self.verdicts[Verdict.REVIEW]

    @cached_property
    def is_marked(self) -> Array:
        return np.array([item.verdict is not Verdict.REVIEW for item in self.items], bool)

    @cached_property
    def earned(self) -> Array:
        return np.array([float(item.earned) for item in self.items])

    @cached_property
    def marks(self) -> Array:
        return np.array([float(item.marks) for item in self.items])


def _label(setting: SetQuestion, index: int, labels: set[str]) -> str:
    if len(labels) == 1:
        return next(iter(labels))
    return f"part {ascii_lowercase[index]}" if len(setting.marks) > 1 else "whole"


def gathered(exam: Exam, scripts: Sequence[Script]) -> list[Answers]:
    """In the exam's order. A part that was on no script is left out."""
    found: dict[tuple[str, int], tuple[list[int], list[MarkedItem]]] = defaultdict(lambda: ([], []))
    attempted = defaultdict(set)
    for row, script in enumerate(scripts):
        for item in script.items:
            rows, items = found[item.question, item.part]
            rows.append(row)
            items.append(item)
            if item.verdict is not Verdict.BLANK:
                attempted[item.question].add(row)
    parts = []
    for question, setting in exam.questions.items():
        section = exam.settings.section[setting.section]
        offered = sum(pick.count for pick in section.questions)
        is_optional = (section.attempt or offered) < offered
        for index in (at for at in range(len(setting.marks)) if (question, at) in found):
            rows, items = found[question, index]
            label = _label(setting, index, {item.label for item in items})
            if is_optional:
                kept = [at for at, row in enumerate(rows) if row in attempted[question]]
                rows, items = [rows[at] for at in kept], [items[at] for at in kept]
            parts.append(Answers(setting, index, is_optional, label, rows, items))
    return parts
