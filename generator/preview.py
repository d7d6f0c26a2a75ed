"""`show` and `catalogue`: questions on their own, outside any exam."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from generator.exams.marks import marks_phrase
from generator.figure_keys import check_figure_keys
from generator.pdf.merging import merged
from generator.pdf.typesetter import typesetter
from generator.progress import Progress, reporting
from generator.proofs import question_pdf
from generator.question_view import PartView, QuestionView, on_its_own
from generator.storage.publishing import write_whole
from question_bank.bank import Source
from question_bank.chain import cases_of
from question_bank.errors import InputError, located
from question_bank.loading.question import load_question
from question_bank.numbers import rounded
from question_bank.plain_text import blocks_text, line_text
from question_bank.question import Question
from question_bank.settings import read_settings
from question_bank.units import Quantity
from question_bank.variant import LETTERS, seed_stream, values_for_seed, variants_of

Values = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class Preview:
    """One variant in plain values. `given` and `steps` map names to a `value` and its `unit`."""

    id: str
    title: str
    seed: int
    text: str
    given: Values
    steps: Values
    parts: tuple[Mapping[str, Any], ...]
    solution: str
    notices: tuple[str, ...]

    def __str__(self) -> str:
        asks = (
            f"({chr(ord('a') + index)}) {part['ask']} [{part['marks']:g}]"
            for index, part in enumerate(self.parts)
        )
        heading = f"{self.title} ({self.id}, seed {self.seed})"
        return "\n\n".join((heading, self.text, "\n".join(asks), f"Solution\n{self.solution}"))


def seeded_view(
    question: Question, seed: int, settings: Mapping[str, object] | None = None, number: int = 1
) -> tuple[QuestionView, list[str]]:
    """The view of a seed's draw, and the constraints that `settings` force it to break."""
    check_figure_keys(question)
    with located(file=question.file, place="--set"):
        chosen = read_settings(question, settings or {})
    given, broken = values_for_seed(question, seed, chosen)
    cases = cases_of(question, [given])
    variant = variants_of(cases, [seed_stream(seed)])[0]
    return QuestionView(on_its_own(question, variant, number), cases), broken


def _values(view: QuestionView, names: Sequence[str]) -> Values:
    def described(value: Quantity | str) -> dict[str, Any]:
        if isinstance(value, str):
            return {"value": value, "unit": ""}
        return {"value": rounded(value.value), "unit": value.unit.text}

    printable = view.cases.printable(view.row)
    return {name: described(printable[name]) for name in names}


def _ask_text(part: PartView) -> str:
    lines = [blocks_text(part.ask)]
    lines += [f"    {n}. {line_text(prompt)}" for n, prompt in enumerate(part.prompts, 1)]
    for option in part.options:
        lines.append(f"    ({option.letter}) {line_text(option.line) or '[figure]'}")
    return "\n".join(lines)


def _parts(view: QuestionView) -> Iterator[dict[str, Any]]:
    for item, part in zip(view.asked.items, view.parts, strict=True):
        key = item.draw.key
        yield {
            "ask": _ask_text(part),
            "kind": part.kind,
            "answer": item.part.answer,
            "value": key if isinstance(key, str) else rounded(key),
            "unit": "" if isinstance(key, str) else item.part.unit.text,
            "tolerance": None if isinstance(key, str) else rounded(item.draw.tolerance),
            "marks": float(item.marks),
        }


def _solution_text(view: QuestionView) -> str:
    lines = [blocks_text(step.blocks) for step in view.solution.steps if step.blocks]
    for answer, part in zip(view.solution.answers, view.parts, strict=True):
        lines.append(f"Answer{f' ({part.letter})' * bool(part.letter)}: {line_text(answer.key)}")
        lines += [blocks_text(answer.explanation)] if answer.explanation else []
        lines += [f"- {line_text(line)} [{marks:g}]" for line, marks in answer.rubric]
    return "\n".join(lines)


def check_suffix(out: Path, *suffixes: str) -> None:
    if out.suffix.lower() not in suffixes:
        raise InputError(f"the name must end in {' or '.join(suffixes)}. Rename it.", file=out)


def preview(
    source: Source, seed: int, settings: Mapping[str, object], out: Path | None, *, worked: bool
) -> Preview:
    question = load_question(source)
    view, broken = seeded_view(question, seed, settings)
    if out:
        check_suffix(out, ".pdf")
        with typesetter() as setter, located(file=question.file):
            pdf = question_pdf([view], setter, f"{question.id}, seed {seed}", worked=worked)
        write_whole(out, pdf)
    figure = f"\n[Figure: {view.figure.alt}]" if view.figure else ""
    return Preview(
        id=question.id,
        title=question.title,
        seed=seed,
        text=blocks_text(view.text) + figure,
        given=_values(view, question.given_names),
        steps=_values(view, list(question.step_named)),
        parts=tuple(_parts(view)),
        solution=_solution_text(view),
        notices=tuple(f"These values would not be drawn: they break {label}." for label in broken),
    )


def _with_every_item(question: Question) -> Iterator[Question]:
    """The question as it is, or with a part for each item if it draws on a pool."""
    own = [part for part in question.parts if not part.from_pool]
    pooled = next((part for part in question.parts if part.from_pool), None)
    if pooled:
        own += [replace(pooled, items=(item,), from_pool=False) for item in pooled.items]
    for first in range(0, len(own), len(LETTERS)):
        yield replace(question, parts=tuple(own[first : first + len(LETTERS)]))


def write_catalogue(
    sources: Sequence[Source], seed: int, out: Path, *, worked: bool, progress: Progress | None
) -> None:
    """Each question starts a page, and has a bookmark."""
    check_suffix(out, ".pdf")
    pieces = []
    with typesetter() as setter:
        for number, source in enumerate(reporting(sources, "Typesetting", len(sources), progress)):
            question = load_question(source)
            views = [seeded_view(q, seed, number=number + 1)[0] for q in _with_every_item(question)]
            marks = marks_phrase(question.marks)
            facts = f"level {question.level} · {marks} · {question.minutes:g} min"
            with located(file=question.file):
                pieces.append(question_pdf(views, setter, question.id, facts, worked=worked))
    write_whole(out, merged(pieces, bookmarks=[source.id for source in sources]))
