"""An exam with its questions loaded, and the paper that one student sits."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from string import ascii_lowercase

from generator.exam_file import ExamFile, SectionTable
from generator.marks import scaled
from generator.selection import Selection, picks_of, seed_of
from question_bank.bank import Source
from question_bank.errors import InputError, counted, located
from question_bank.loading.question import load_question
from question_bank.question import Part, Question
from question_bank.variant import PartDraw, Variant


@dataclass(frozen=True)
class SetQuestion:
    """A question as the exam sets it. `marks` has one entry for each part."""

    question: Question
    section: int
    marks: tuple[Decimal, ...]

    @property
    def total(self) -> Decimal:
        return sum(self.marks, Decimal(0))

    def labels(self, number: int) -> list[str]:
        """The items on the paper: 3a and 3b, or just 3 if there is one part."""
        letters = ascii_lowercase[: len(self.marks)] if len(self.marks) > 1 else [""]
        return [f"{number}{letter}" for letter in letters]


@dataclass(frozen=True)
class PaperItem:
    label: str
    part: Part
    draw: PartDraw
    marks: Decimal


@dataclass(frozen=True)
class PaperQuestion:
    number: int
    setting: SetQuestion
    variant: Variant

    @property
    def question(self) -> Question:
        return self.setting.question

    @property
    def items(self) -> list[PaperItem]:
        columns = (self.question.parts, self.variant.parts, self.setting.marks)
        return list(map(PaperItem, self.setting.labels(self.number), *columns))


@dataclass(frozen=True)
class Paper:
    """`id` is its student's id, and `file` that id made safe for a file name."""

    id: str
    name: str
    file: str
    questions: tuple[PaperQuestion, ...]


@dataclass(frozen=True, eq=False)
class Exam:
    """`questions` is by id, in the order of the paper."""

    source: str
    settings: ExamFile
    selection: Selection
    sources: Mapping[str, Source]
    questions: Mapping[str, SetQuestion]

    @property
    def seed(self) -> str:
        return seed_of(self.settings)

    def in_section(self, index: int) -> list[SetQuestion]:
        return [each for each in self.questions.values() if each.section == index]

    def _counted(self, amounts: Iterable[tuple[int, Decimal]]) -> Iterator[Decimal]:
        amounts = list(amounts)
        for index, section in enumerate(self.settings.section):
            own = sorted((amount for at, amount in amounts if at == index), reverse=True)
            yield sum(own[: section.attempt], Decimal(0))

    @cached_property
    def section_totals(self) -> tuple[Decimal, ...]:
        return tuple(self._counted((each.section, each.total) for each in self.questions.values()))

    @property
    def total(self) -> Decimal:
        return sum(self.section_totals, Decimal(0))

    @cached_property
    def minutes(self) -> float:
        """The estimated time, if a student picks the longest questions."""
        times = ((q.section, Decimal(q.question.minutes)) for q in self.questions.values())
        return float(sum(self._counted(times)))

    @cached_property
    def items(self) -> tuple[str, ...]:
        numbered = enumerate(self.questions.values(), 1)
        return tuple(label for number, each in numbered for label in each.labels(number))

    @cached_property
    def parts_by_item(self) -> Mapping[str, Part]:
        parts = (part for each in self.questions.values() for part in each.question.parts)
        return dict(zip(self.items, parts, strict=True))


def _check_attempt(section: SectionTable) -> None:
    available = sum(pick.count for pick in section.questions)
    if section.attempt and section.attempt > available:
        raise InputError(
            f"'attempt' is {section.attempt}, but the section has only "
            f"{counted(available, 'question')}. Lower it or add questions."
        )


def assemble(
    source: str, settings: ExamFile, selection: Selection, sources: Mapping[str, Source]
) -> Exam:
    for number, section in enumerate(settings.section, 1):
        with located(place=f"section {number}"):
            _check_attempt(section)
    questions = {}
    for (index, pick, place), ids in zip(picks_of(settings), selection, strict=True):
        section = settings.section[index]
        for question_id in ids:
            question = load_question(sources[question_id])
            question = question.posed(pick.form or section.form, settings.tolerance)
            with located(place=place):
                marks = scaled([part.marks for part in question.parts], pick.marks or section.marks)
            questions[question_id] = SetQuestion(question, index, marks)
    return Exam(source, settings, selection, sources, questions)
