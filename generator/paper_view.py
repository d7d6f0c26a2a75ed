"""A whole paper as every output shows it: heading, instructions and sections."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import islice

from generator.exams.exam import Exam, Paper
from generator.exams.marks import marks_phrase, marks_text
from generator.question_view import PartView, QuestionView, views_of
from generator.workers import batched
from question_bank.errors import counted
from question_bank.prose import Line, parse_line

_BATCH = 100
_SMALL_NUMBERS = ("", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True)
class Heading:
    title: str
    institution: str
    subject: str
    date: str
    time: str
    total: Decimal
    instructions: tuple[Line, ...]
    paper_size: str
    working_space: float
    """In mm for each mark."""
    has_answer_sheet: bool


@dataclass(frozen=True)
class SectionView:
    """In an `either_or` section the student answers one of two questions."""

    title: str
    instructions: tuple[Line, ...]
    marks: str
    either_or: bool
    questions: tuple[QuestionView, ...]


@dataclass(frozen=True)
class PaperView:
    """A paper that `is_unnamed` is a set or a spare, and its `id` is the code printed on it."""

    heading: Heading
    id: str
    name: str
    file: str
    sections: tuple[SectionView, ...]
    is_unnamed: bool = False

    @property
    def questions(self) -> list[QuestionView]:
        return [question for section in self.sections for question in section.questions]

    @property
    def boxes(self) -> list[PartView]:
        """The parts that have an answer box, in the order in which they are typed in."""
        return [part for each in self.questions for part in each.parts if part.kind != "written"]


def duration_text(minutes: float) -> str:
    hours, rest = divmod(round(minutes), 60)
    return " ".join(counted(n, unit) for n, unit in ((hours, "hour"), (rest, "minute")) if n)


def _instructions(exam: Exam) -> Iterator[str]:
    settings = exam.settings
    parts = [part for each in exam.questions.values() for part in each.question.parts]
    numbers = [part for part in parts if part.kind in ("number", "integer")]
    copying = ", and copy it to the answer sheet at the end" * settings.answer_sheet
    yield f"The papers have different values. Write each final answer in its box{copying}."
    if numbers:
        has_own = any(part.tolerance not in (None, settings.tolerance) for part in numbers)
        figures = 3 + max(0, math.ceil(-math.log10(settings.tolerance.relative * 100) - 1e-9))
        yield (
            f"An answer within {settings.tolerance.percent} of the exact value is correct"
            f"{', unless another tolerance stands under its box' * has_own}. Give at least "
            f"{_SMALL_NUMBERS[min(figures, 10)]} significant figures, and carry more in your "
            "working."
        )
        yield (
            "A number is read in the unit beside its box, unless you write another unit. "
            f"Use a decimal {settings.decimal}."
        )
        yield (
            "Signs count: follow the sign convention stated in the question or under the box. "
            "Where a magnitude is asked for, no sign is needed."
        )
    if any(part.kind == "formula" for part in parts):
        yield "Write a formula in the symbols named under its box."
    if numbers and settings.follow_through:
        yield "A later answer that follows correctly from an earlier mistake still earns marks."
    yield from settings.instructions


@lru_cache(maxsize=8)
def heading_of(exam: Exam) -> Heading:
    settings = exam.settings
    return Heading(
        title=settings.title,
        institution=settings.institution,
        subject=" · ".join(filter(None, (settings.code, settings.subject))),
        date=settings.date,
        time=settings.time or duration_text(math.ceil(exam.minutes / 15) * 15),
        total=exam.total,
        instructions=tuple(map(_as_written, _instructions(exam))),
        paper_size=settings.paper,
        working_space=settings.working_space,
        has_answer_sheet=settings.answer_sheet,
    )


def _as_written(sentence: str) -> Line:
    """A teacher's lone dollar sign is money, not the start of maths."""
    return parse_line(sentence.replace("$", r"\$") if sentence.count("$") % 2 else sentence)


def _section_instructions(exam: Exam, index: int, count: int) -> Iterator[str]:
    section = exam.settings.section[index]
    if section.attempt and section.attempt < count:
        some = _SMALL_NUMBERS[section.attempt] if section.attempt <= 10 else section.attempt
        verb = "counts" if section.attempt == 1 else "count"
        yield (
            f"Answer {'either question' if count == 2 else f'any {some} of these questions'}. "
            f"If you answer more, the {section.counting} {some} {verb}."
        )
    elif len(exam.settings.section) > 1 and count > 1:
        yield "Answer every question."
    if section.negative:
        share = Fraction(section.negative).limit_denominator(100)
        cost = "its marks" if share == 1 else f"{share} of its marks"
        yield f"A wrong choice loses {cost}; a blank loses nothing."
    yield from section.instructions


def _section(exam: Exam, index: int, views: list[QuestionView]) -> SectionView:
    section = exam.settings.section[index]
    own = tuple(view for view in views if view.asked.setting.section == index)
    to_answer, marks = section.attempt or len(own), marks_phrase(exam.section_totals[index])
    if to_answer > 1 and len({view.marks for view in own}) == 1:
        marks = f"{to_answer} × {marks_text(own[0].marks)} = {marks}"
    instructions = tuple(map(_as_written, _section_instructions(exam, index, len(own))))
    return SectionView(section.title, instructions, marks, (to_answer, len(own)) == (1, 2), own)


def paper_views(exam: Exam, papers: Iterable[Paper]) -> Iterator[PaperView]:
    for batch in batched(papers, _BATCH):
        views = iter(views_of([asked for paper in batch for asked in paper.questions]))
        for paper in batch:
            own = list(islice(views, len(paper.questions)))
            sections = (_section(exam, index, own) for index in range(len(exam.settings.section)))
            cover = (paper.id, paper.name, paper.file)
            yield PaperView(heading_of(exam), *cover, tuple(sections), paper.is_unnamed)
