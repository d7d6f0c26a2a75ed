"""The class's answers, sorted by question and part. Labels may differ from paper to paper.

A large class's scripts are read from the record on demand, so they are read once and not kept.
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from string import ascii_lowercase
from typing import NamedTuple

from generator.exams.exam import Exam, SetQuestion
from grader.results import MarkedItem, Script, Verdict
from question_bank.question import Part
from question_bank.variant import PartDraw


class Miss(NamedTuple):
    """An answer against the key. Follow-through is not one: it points back to an earlier part."""

    typed: str
    value: float | None
    mistake: str
    draw: PartDraw


@dataclass(eq=False)
class Answers:
    """Every answer to one part, apart from those of students who left out an optional question.

    `rows` has the index of each script whose answer is not waiting for review, and `earned` and
    `marks` follow it. `shown` counts those who answered by the item of a pool that they had.
    """

    setting: SetQuestion
    index: int
    is_optional: bool
    is_void: bool = False
    labels: set[str] = field(default_factory=set)
    verdicts: Counter[Verdict] = field(default_factory=Counter)
    mistakes: Counter[str] = field(default_factory=Counter)
    shown: Counter[int] = field(default_factory=Counter)
    misses: list[Miss] = field(default_factory=list)
    rows: "array[int]" = field(default_factory=lambda: array("l"))
    earned: "array[float]" = field(default_factory=lambda: array("d"))
    marks: "array[float]" = field(default_factory=lambda: array("d"))

    def add(self, row: int, item: MarkedItem, draw: PartDraw) -> None:
        verdict = item.verdict
        self.verdicts[verdict] += 1
        if verdict is Verdict.REVIEW:
            return
        self.rows.append(row)
        self.earned.append(float(item.earned))
        self.marks.append(float(item.marks))
        if verdict is Verdict.BLANK:
            return
        self.shown[draw.item] += 1
        if item.mistake:
            self.mistakes[item.mistake] += 1
        if verdict is Verdict.WRONG or verdict is Verdict.PARTIAL:
            self.misses.append(Miss(item.typed, item.value, item.mistake, draw))

    @property
    def part(self) -> Part:
        return self.setting.question.parts[self.index]

    @property
    def maximum(self) -> float:
        return float(self.setting.marks[self.index])

    @property
    def title(self) -> str:
        return self.setting.question.title

    @property
    def label(self) -> str:
        if len(self.labels) == 1:
            return next(iter(self.labels))
        return f"part {ascii_lowercase[self.index]}" if len(self.setting.marks) > 1 else "whole"

    @property
    def name(self) -> str:
        return f"{self.label} ({self.title})"

    @property
    def students(self) -> int:
        return self.verdicts.total()

    @property
    def answered(self) -> int:
        """How many answers are neither blank nor waiting for review."""
        return self.shown.total()


class Total(NamedTuple):
    marks: Decimal
    maximum: Decimal


@dataclass(frozen=True)
class Gathering:
    """`parts` is in the exam's order, without any that was on no script."""

    parts: Sequence[Answers]
    totals: Sequence[Total]


def _is_optional(exam: Exam, setting: SetQuestion) -> bool:
    section = exam.settings.section[setting.section]
    offered = sum(pick.count for pick in section.questions)
    return (section.attempt or offered) < offered


class Gatherer:
    def __init__(self, exam: Exam) -> None:
        self._totals: list[Total] = []
        self._parts = {
            id_: [Answers(each, at, _is_optional(exam, each)) for at in range(len(each.marks))]
            for id_, each in exam.questions.items()
        }

    def add_script(self, script: Script) -> None:
        draws = {asked.question.id: asked.variant.parts for asked in script.paper.questions}
        attempted = {item.question for item in script.items if item.verdict is not Verdict.BLANK}
        for item in script.items:
            answers = self._parts[item.question][item.part]
            answers.labels.add(item.label)
            answers.is_void |= item.void
            if not answers.is_optional or item.question in attempted:
                answers.add(len(self._totals), item, draws[item.question][item.part])
        self._totals.append(Total(script.total, script.maximum))

    def gathering(self) -> Gathering:
        parts = [each for own in self._parts.values() for each in own if each.labels]
        return Gathering(parts, self._totals)


def gathered(exam: Exam, scripts: Iterable[Script]) -> Gathering:
    gatherer = Gatherer(exam)
    for script in scripts:
        gatherer.add_script(script)
    return gatherer.gathering()
