"""Checking a question: its numbers, and that its text, figures and solution print properly."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from generator.figure_keys import check_figure_keys
from generator.figures.scene import Scene
from generator.pdf.markup import typst_value
from generator.pdf.typesetter import Typesetter, typesetter
from generator.progress import Progress, reporting
from generator.question_view import QuestionView, on_its_own, views_of
from generator.workers import workers
from question_bank.bank import Source
from question_bank.chain import Cases
from question_bank.checks import Finding, try_question
from question_bank.errors import InputError, located
from question_bank.loading.question import load_question
from question_bank.question import Question
from question_bank.variant import Variant, seed_stream, variants_of

_TYPESET_DRAWS = 3
_WORKED_DRAWS = 100
"""Solutions are written out for this many draws. Figures are laid out for every draw."""
_DRAWS_PER_WORKER = 400
_LEAST_WORK = 100
"""Loading and typesetting a question costs about as much as so many draws."""
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


@dataclass(frozen=True)
class Check:
    """What `check` found in one question. `variants` is about how many it can give."""

    question: str
    variants: int
    findings: tuple[Finding, ...]

    @property
    def passed(self) -> bool:
        return not any(finding.is_fault for finding in self.findings)


def question_pdf(
    views: Sequence[QuestionView],
    setter: Typesetter,
    left: str = "",
    right: str = "",
    *,
    worked: bool = True,
) -> bytes:
    """`left` and `right` head each page."""
    values = {"owner": left, "title": right, "questions": views, "worked": worked}
    return setter.pdf("solutions", **values, heading="", boxes=True)


def typeset_once(question: Question, variant: Variant, setter: Typesetter) -> None:
    """Typeset one draw, so that a fault in the question is reported against its own file."""
    check_figure_keys(question)
    with located(file=question.file):
        question_pdf(views_of([on_its_own(question, variant)]), setter)


def _scenes(view: QuestionView) -> Iterator[tuple[str, Scene | None]]:
    yield "the figure", view.figure
    for part in view.parts:
        for scene in (part.figure, *(option.figure for option in part.options)):
            yield f"a figure of part {part.letter or 'a'}", scene
    for scene in view.solution_figures:
        yield "a figure of the solution", scene


def _shown_answers(view: QuestionView) -> set[str]:
    """The items whose key stands, with its unit, among the labels of the question's figure."""
    labels = " ".join(view.figure.label_texts).replace("\u00a0", " ") if view.figure else ""
    shown = set()
    for item in view.asked.items:
        key, unit = item.draw.key, str(item.part.unit)
        if not isinstance(key, str) and key:
            numbers = re.findall(rf"({_NUMBER.pattern}) ?{re.escape(unit)}(?![\w/·])", labels)
            if any(abs(float(number) - abs(key)) <= item.draw.tolerance for number in numbers):
                shown.add(item.label)
    return shown


def _draw_faults(view: QuestionView, setter: Typesetter, *, is_new_layout: bool) -> Iterator[str]:
    for where, scene in _scenes(view):
        yield from (f"in {where}, {fault}" for fault in (scene.faults if scene else ()))
    typst_value(view.text)
    for step in view.solution.steps if view.row < _WORKED_DRAWS else ():
        typst_value(step.blocks)
    if view.row < _TYPESET_DRAWS or is_new_layout:
        question_pdf([view], setter)


def _feedback_faults(cases: Cases, setter: Typesetter) -> Iterator[Finding]:
    says = (slip.say.blocks(cases.printable(0)) for slip in cases.question.slips)
    try:
        setter.typeset("\n\n".join(f"#{typst_value(blocks)}" for blocks in says))
    except InputError as error:
        yield Finding(f"a slip's feedback {error.problem}", seed=1)


def _print_findings(cases: Cases, setter: Typesetter) -> Iterator[Finding]:
    """Only the first draw that prints wrongly is reported: the rest usually share its cause."""
    question = cases.question
    items_seen: set[int] = set()
    shown: list[set[str]] = []
    for row in range(len(cases)):
        try:
            variant = variants_of(cases.take([row]), [seed_stream(row + 1)])[0]
            view = QuestionView(on_its_own(question, variant), cases, row)
            items = {draw.item for draw in variant.parts}
            faults = list(_draw_faults(view, setter, is_new_layout=not items <= items_seen))
        except InputError as error:
            faults = [": ".join(filter(None, (error.place, error.problem)))]
        if faults:
            yield from (Finding(fault, seed=row + 1) for fault in faults[:3])
            return
        items_seen |= items
        shown.append(_shown_answers(view))
    # On a few draws a label may match a key by chance.
    for label in sorted(set.intersection(*shown)) if len(shown) >= 5 else ():
        yield Finding(
            f"the figure shows the answer to part {label[1:] or 'a'}. Relabel it.", seed=1
        )


def check_question(question: Question, draws: int, setter: Typesetter) -> Check:
    trial = try_question(question, draws)
    findings = list(trial.findings)
    if trial.cases is not None:
        findings += [*_print_findings(trial.cases, setter), *_feedback_faults(trial.cases, setter)]
    return Check(question.id, trial.variants, tuple(findings))


def _try_loading(source: Source) -> None:
    check_figure_keys(load_question(source))


def _checked(draws: int, setter: Typesetter, source: Source) -> Check:
    return check_question(load_question(source), draws, setter)


def check_sources(
    sources: Sequence[Source], draws: int, progress: Progress | None, jobs: int = 1
) -> list[Check]:
    """Every question is loaded first, so that a bad file is reported before the long work."""
    worthwhile = min(len(sources), len(sources) * (_LEAST_WORK + draws) // _DRAWS_PER_WORKER)
    with typesetter() as setter, workers(jobs, worthwhile) as pool:
        list(pool.map(_try_loading, sources))
        checks = pool.map(partial(_checked, draws, setter), sources)
        return list(reporting(checks, "Checking questions", len(sources), progress))
