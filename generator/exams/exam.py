"""An exam with its questions loaded, and the paper that one student sits."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from string import ascii_lowercase

from generator.exams.file import ExamFile, PickTable, SectionTable
from generator.exams.marks import marks_text, scaled
from generator.exams.selection import Selection, picks_of, seed_of
from generator.roster import id_key
from question_bank.bank import Source
from question_bank.errors import InputError, counted, located
from question_bank.loading.question import load_question
from question_bank.question import Part, Question
from question_bank.streams import shuffled
from question_bank.variant import PartDraw, Variant

PartKey = tuple[str, int]
"""A question's id and the index of a part. Unlike a label, it is the same on every paper."""


@dataclass(frozen=True)
class SetQuestion:
    """A question as the exam sets it. `marks` has one entry for each part.

    It `is_lettered` if it, or another question that may have its number, has several parts.
    """

    question: Question
    section: int
    marks: tuple[Decimal, ...]
    is_lettered: bool = False

    @property
    def total(self) -> Decimal:
        return sum(self.marks, Decimal(0))

    def labels(self, number: int) -> list[str]:
        """The items on the paper: 3a and 3b, or just 3 if there is one part."""
        has_letters = self.is_lettered or len(self.marks) > 1
        letters = ascii_lowercase[: len(self.marks)] if has_letters else [""]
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
    """`id` is its student's id, or its code if it `is_unnamed`. `file` is safe as a file name."""

    id: str
    name: str
    file: str
    questions: tuple[PaperQuestion, ...]
    is_unnamed: bool = False


@dataclass(frozen=True, eq=False)
class Exam:
    """`questions` is by id. If the exam `is_uniform`, that is the order of every paper."""

    source: str
    settings: ExamFile
    selection: Selection
    sources: Mapping[str, Source]
    questions: Mapping[str, SetQuestion]

    @property
    def seed(self) -> str:
        return seed_of(self.settings)

    def _picks(self, section: int) -> Iterator[tuple[PickTable, tuple[str, ...]]]:
        for (index, pick, _), ids in zip(picks_of(self.settings), self.selection, strict=True):
            if index == section:
                yield pick, ids

    def layout(self, paper: str) -> list[str]:
        """The ids of one paper's questions, in order."""
        ids = []
        for index, section in enumerate(self.settings.section):
            stream = (self.seed, id_key(paper), index)
            own = [
                each
                for pick, offered in self._picks(index)
                for each in (shuffled(offered, *stream, offered) if pick.pool else offered)[
                    : pick.count
                ]
            ]
            ids += shuffled(own, *stream) if section.shuffle else own
        return ids

    @cached_property
    def slots(self) -> tuple[tuple[str, ...], ...]:
        """For each number on a paper, the questions that may stand there."""
        slots: list[tuple[str, ...]] = []
        for index, section in enumerate(self.settings.section):
            picks = list(self._picks(index))
            own = [ids if p.pool else (ids[n],) for p, ids in picks for n in range(p.count)]
            anywhere = tuple(each for _, ids in picks for each in ids)
            slots += [anywhere] * len(own) if section.shuffle else own
        return tuple(slots)

    @property
    def is_uniform(self) -> bool:
        return all(len(slot) == 1 for slot in self.slots)

    @cached_property
    def typical(self) -> tuple[SetQuestion, ...]:
        """The questions of one paper. Every paper has the same marks."""
        return tuple(self.questions[each] for each in self.layout(""))

    def _counted(self, amount: Callable[[SetQuestion], Decimal]) -> Iterator[Decimal]:
        for index, section in enumerate(self.settings.section):
            own = sorted(amount(each) for each in self.typical if each.section == index)
            yield sum(own[::-1][: section.attempt], Decimal(0))

    @cached_property
    def section_totals(self) -> tuple[Decimal, ...]:
        return tuple(self._counted(lambda each: each.total))

    @property
    def total(self) -> Decimal:
        return sum(self.section_totals, Decimal(0))

    @cached_property
    def minutes(self) -> float:
        """The estimated time, if a student picks the longest questions."""
        return float(sum(self._counted(lambda each: Decimal(each.question.minutes))))

    @cached_property
    def parts_by_item(self) -> Mapping[str, Sequence[PartKey]]:
        """For every label that any paper has, in order, the parts that may bear it."""
        parts: dict[str, list[PartKey]] = {}
        for number, slot in enumerate(self.slots, 1):
            for each in slot:
                for index, label in enumerate(self.questions[each].labels(number)):
                    parts.setdefault(label, []).append((each, index))
        return parts

    @property
    def items(self) -> tuple[str, ...]:
        return tuple(self.parts_by_item)

    def part(self, key: PartKey) -> Part:
        return self.questions[key[0]].question.parts[key[1]]

    def name_of(self, key: PartKey) -> str:
        """Its label if that is the same part on every paper, or else such as torsion/x:b."""
        labels = [label for label, keys in self.parts_by_item.items() if list(keys) == [key]]
        return labels[0] if labels else f"{key[0]}:{ascii_lowercase[key[1]]}"


def _check_attempt(section: SectionTable) -> None:
    available = sum(pick.count for pick in section.questions)
    if section.attempt and section.attempt > available:
        raise InputError(
            f"'attempt' is {section.attempt}, but the section has only "
            f"{counted(available, 'question')}. Lower it or add questions."
        )


def _check_total(exam: Exam) -> None:
    if exam.settings.total not in (None, exam.total):
        sums = " + ".join(map(marks_text, exam.section_totals))
        raise InputError(
            f"the sections add up to {marks_text(exam.total)} marks ({sums}), not "
            f"{exam.settings.total}. Correct the total, or a section's 'marks' or 'attempt'.",
            place="total",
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
            question = question.posed(pick.form or section.form, settings.tolerance, pick.parts)
            with located(place=place):
                marks = scaled([part.marks for part in question.parts], pick.marks or section.marks)
            questions[question_id] = SetQuestion(question, index, marks)
        if pick.pool and len({questions[each].total for each in ids}) > 1:
            problem = "the questions of a pool must be worth the same. Add 'marks' to scale them."
            raise InputError(problem, place=place)
    exam = Exam(source, settings, selection, sources, questions)
    _check_total(exam)
    for slot in (slot for slot in exam.slots if any(len(questions[i].marks) > 1 for i in slot)):
        questions |= {each: replace(questions[each], is_lettered=True) for each in slot}
    return Exam(source, settings, selection, sources, questions)
