"""Which questions a quiz holds, and their variants. Nothing here depends on an exam's seed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.building.reissue import bank_of
from generator.exams.exam import SetQuestion
from generator.exams.file import NearTable, parse_exam
from generator.exams.marks import scaled
from generator.exams.selection import picks_of, seed_of, select
from generator.question_view import QuestionView
from generator.variants import variant_views
from question_bank.bank import Bank
from question_bank.courses import course_named
from question_bank.errors import InputError, located
from question_bank.loading.question import load_question
from question_bank.question import Form
from question_bank.streams import shuffled
from question_bank.toml_file import read_source
from question_bank.variant import PartDraw, keyed

_PURPOSE = "practice"


@dataclass(frozen=True)
class Contents:
    """`templates` is the teacher's own folder of them."""

    title: str
    questions: tuple[SetQuestion, ...]
    decimal: str = "point"
    near: NearTable | None = None
    templates: Path | None = None


def topic_name(topic: str) -> str:
    words = topic.replace("-", " ").replace("_", " ")
    return words[:1].upper() + words[1:]


def _titled(subject: str) -> str:
    return f"{subject}: practice" if subject else "Practice"


def from_exam(path: Path) -> Contents:
    """Questions that the exam leaves to chance are picked afresh, so they are not given away."""
    exam = parse_exam(read_source(path), path)
    unseeded = exam.model_copy(update={"seed": _PURPOSE})
    questions = []
    with located(file=path):
        bank = bank_of(exam, path)
        for (index, pick, place), ids in zip(picks_of(exam), select(unseeded, bank), strict=True):
            section = exam.section[index]
            # A number that the teacher would mark on paper can mark itself here.
            form: Form = "choice" if (pick.form or section.form) == "choice" else "usual"
            for each in ids:
                question = load_question(bank.source(each)).posed(form, exam.tolerance, pick.parts)
                with located(place=place):
                    marks = scaled([p.marks for p in question.parts], pick.marks or section.marks)
                questions.append(SetQuestion(question, index, marks))
    # An exam with no seed of its own is seeded by its title.
    name = next((n for n in (exam.title, exam.subject) if n and n != seed_of(exam)), "")
    own = path.parent / exam.templates.replace("\\", "/") if exam.templates else None
    return Contents(_titled(name), tuple(questions), exam.decimal, exam.near, own)


def from_bank(bank: Bank, course: str | None, units: object, topics: Sequence[str]) -> Contents:
    entries = bank.fitting(course=course, units=units, topics=topics)
    if not entries:
        raise InputError("no question fits that course, those units and those topics. Name fewer.")
    loaded = (load_question(bank.source(entry.id)) for entry in entries)
    questions = (SetQuestion(q, 0, tuple(part.marks for part in q.parts)) for q in loaded)
    subject = topic_name(topics[0]) if len(topics) == 1 else ""
    return Contents(_titled(course_named(course).title if course else subject), tuple(questions))


def _through_the_pool(views: list[QuestionView], pooled: Sequence[int]) -> list[QuestionView]:
    """Deal the pool's items in turn, since chance alone would leave some out."""
    cases, question = views[0].cases, views[0].asked.question
    items = question.parts[pooled[0]].items
    deck = shuffled(range(len(items)), _PURPOSE, question.id)
    layouts = [list(view.asked.variant.parts) for view in views]
    for row, layout in enumerate(layouts):
        for taken, at in enumerate(pooled):
            index = deck[(row * len(pooled) + taken) % len(deck)]
            order = list(range(len(items[index].options)))
            order = shuffled(order, _PURPOSE, row, index) if items[index].shuffle else order
            layout[at] = PartDraw(item=index, order=tuple(order))
    return [
        replace(view, asked=replace(view.asked, variant=variant))
        for view, variant in zip(views, keyed(cases, layouts), strict=True)
    ]


def practice_views(setting: SetQuestion, count: int) -> list[QuestionView]:
    """`count` variants, or more if it takes more to show the whole of a pool."""
    parts = setting.question.parts
    pooled = [at for at, part in enumerate(parts) if part.from_pool]
    if pooled and count > 0:
        count = max(count, math.ceil(len(parts[pooled[0]].items) / len(pooled)))
    # Its notices are about students who sit side by side.
    views, _ = variant_views(setting, 1, count, "", _PURPOSE)
    return _through_the_pool(views, pooled) if pooled else views
