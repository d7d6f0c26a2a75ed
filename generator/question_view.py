"""One draw of a question as every output shows it: text, figures, parts and solution."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import chain, repeat

from generator.exams.exam import PaperItem, PaperQuestion, SetQuestion
from generator.figures.catalogue import draw_figure, read_figure
from generator.figures.scene import Scene
from question_bank.chain import Cases, cases_of
from question_bank.closed_form import symbols_for
from question_bank.errors import located
from question_bank.formula.latex import formula_latex
from question_bank.formula.parser import parse_formula
from question_bank.numbers import RESULT_FIGURES, rounded
from question_bank.plain_text import blocks_text, maths_text
from question_bank.prose import Block, Line, Maths, Paragraph, Words, parse_line
from question_bank.question import FigureTable, Part, Question
from question_bank.resolver import printed_figures
from question_bank.senses import convention
from question_bank.solution import printed_steps, worked_steps
from question_bank.symbols import symbol_latex
from question_bank.units import GIVEN_FIGURES, Quantity
from question_bank.variant import LETTERS, Variant
from question_bank.wording import Printable

_TEXT_WIDTH = 140
_HINTS = {
    "choice": "one letter",
    "multiple": "every letter that applies",
    "matching": "a letter for each number: 1_, 2_, …",
}


def _width(line: Line) -> float:
    return sum(
        1.9 * len(s.text) if isinstance(s, Words) else 2.0 * len(maths_text(s.latex)) for s in line
    )


def _height(blocks: tuple[Block, ...], figure: Scene | None) -> float:
    lines = sum(1 + len(line) // 85 for line in blocks_text(blocks).splitlines())
    return 5.5 * lines + (figure.height + 4 if figure else 0)


@dataclass(frozen=True)
class OptionView:
    """`feedback` says why it is right or wrong, so it belongs only in solutions."""

    letter: str
    line: Line
    figure: Scene | None = None
    feedback: Line = ()


@dataclass(frozen=True)
class PartView:
    """`kind` is number, formula, choice, multiple, matching or written.

    `hint` stands by the answer box. `prompts` are the left side of a matching list.
    """

    label: str
    letter: str
    kind: str
    ask: tuple[Block, ...]
    marks: Decimal
    unit: str = ""
    hint: Line = ()
    figure: Scene | None = None
    prompts: tuple[Line, ...] = ()
    options: tuple[OptionView, ...] = ()

    @property
    def has_pictures(self) -> bool:
        return any(option.figure for option in self.options)

    @property
    def option_columns(self) -> int:
        """How many options fit side by side across the page."""
        widest = max(
            max(_width(option.line), option.figure.width if option.figure else 0)
            for option in self.options
        )
        fitting = int(_TEXT_WIDTH // (widest + 11))
        return max(1, 2 if fitting == 3 and len(self.options) == 4 else min(4, fitting))

    @property
    def height(self) -> float:
        """Roughly, in mm, with its answer box."""
        heights = [(o.figure.height if o.figure else 0) + 7 for o in self.options]
        options = sum(heights) / self.option_columns if heights else 0
        return 14 + _height(self.ask, self.figure) + options


@dataclass(frozen=True)
class StepView:
    blocks: tuple[Block, ...]
    figure: Scene | None = None


@dataclass(frozen=True)
class AnswerView:
    label: str
    key: Line
    explanation: tuple[Block, ...]
    rubric: tuple[tuple[Line, Decimal], ...]


@dataclass(frozen=True)
class SolutionView:
    steps: tuple[StepView, ...]
    answers: tuple[AnswerView, ...]


def key_figures(key: float, tolerance: float) -> int:
    """Enough figures that the printed key is well inside its own tolerance."""
    enough = range(RESULT_FIGURES, GIVEN_FIGURES)
    needed = next((n for n in enough if abs(rounded(key, n) - key) <= tolerance / 5), GIVEN_FIGURES)
    return max(needed, printed_figures(key))


def key_line(item: PaperItem, question: Question) -> Line:
    """The right answer as a person reads it."""
    key = item.draw.key
    if not isinstance(key, str):
        return (Words(str(Quantity(key, item.part.unit, key_figures(key, item.draw.tolerance)))),)
    if item.part.kind == "formula":
        return (Maths(r"\displaystyle " + formula_latex(parse_formula(key), question.symbols)),)
    return (Words(key.replace(",", ", ")),) if key else ()


def _number_hint(part: Part, question: Question) -> Line:
    hints = ["whole number" * part.whole, convention(part)]
    if part.tolerance and part.tolerance != question.tolerance:
        own = part.tolerance
        margin = str(Quantity(own.absolute, part.unit)).replace("%", " percentage points")
        hints.append(f"±{own.percent if own.relative else margin}")
    return (Words(text),) if (text := "; ".join(filter(None, hints))) else ()


def _formula_hint(part: Part, cases: Cases, row: int) -> Line:
    question, names = cases.question, symbols_for(part, cases, row)
    symbols = ", ".join(f"${question.symbols.get(name) or symbol_latex(name)}$" for name in names)
    return parse_line(f"in terms of {symbols}" if names else "")


@lru_cache(maxsize=64)
def _fixed_scenes(question: Question) -> dict[int, Scene]:
    """By the id of its table, each figure drawn so far for a question that has no givens."""
    return {}


@dataclass(frozen=True)
class QuestionView:
    """Each piece is made when first asked for, so a paper never pays for its solution."""

    asked: PaperQuestion
    cases: Cases
    row: int = 0

    @property
    def number(self) -> int:
        return self.asked.number

    @property
    def title(self) -> str:
        return self.asked.question.title

    @property
    def marks(self) -> Decimal:
        return self.asked.setting.total

    @cached_property
    def _printable(self) -> Printable:
        return self.cases.printable(self.row)

    def _scene(self, table: FigureTable | None, place: str) -> Scene | None:
        if table is None:
            return None
        question, model = self.asked.question, self.asked.question.model
        scenes = {} if question.given_names else _fixed_scenes(question)
        if id(table) not in scenes:
            with located(file=question.file, place=place):
                resolver = self.cases.resolver(self.row)
                figure = read_figure(table, resolver, model.kind.name if model else None)
                structure = self.cases.structure(self.row) if model else None
                scenes[id(table)] = draw_figure(figure, structure)
        return scenes[id(table)]

    @cached_property
    def text(self) -> tuple[Block, ...]:
        with located(file=self.asked.question.file, place="text"):
            return self.asked.question.text.blocks(self._printable)

    @cached_property
    def figure(self) -> Scene | None:
        return self._scene(self.asked.question.figure, "figure")

    def _with_options(self, item: PaperItem, letter: str) -> PartView:
        shown, values = item.part.items[item.draw.item], self._printable
        place = f"item {item.draw.item + 1}" if item.part.from_pool else f"part {letter or 1}"
        options = tuple(
            OptionView(
                LETTERS[position],
                parse_line(option.text.markup(values)),
                self._scene(option.figure, f"{place}, options {index + 1}, figure"),
                parse_line(option.say.markup(values)),
            )
            for position, index in enumerate(item.draw.order)
            for option in [shown.options[index]]
        )
        return PartView(
            *(item.label, letter, shown.kind, shown.ask.blocks(values), item.marks),
            hint=(Words(_HINTS[shown.kind]),),
            figure=self._scene(shown.figure, f"{place}, figure"),
            prompts=tuple(parse_line(o.prompt.markup(values)) for o in shown.options if o.prompt),
            options=options,
        )

    def _part(self, item: PaperItem) -> PartView:
        part, question = item.part, self.asked.question
        letter = item.label.lstrip("0123456789")
        if part.kind == "options":
            return self._with_options(item, letter)
        label, ask, marks = item.label, part.ask.blocks(self._printable), item.marks
        if part.kind == "numeric_choice":
            options = tuple(
                OptionView(LETTERS[at], (Words(str(Quantity(number, part.unit, GIVEN_FIGURES))),))
                for at, number in enumerate(item.draw.numbers)
            )
            hint = (Words("; ".join(filter(None, (_HINTS["choice"], convention(part))))),)
            return PartView(label, letter, "choice", ask, marks, hint=hint, options=options)
        if part.kind == "formula":
            return PartView(
                label, letter, "formula", ask, marks, hint=_formula_hint(part, self.cases, self.row)
            )
        if part.kind == "written":
            return PartView(label, letter, "written", ask, marks, str(part.unit))
        unit = "degrees" if str(part.unit) == "°" else str(part.unit)
        return PartView(label, letter, "number", ask, marks, unit, _number_hint(part, question))

    @cached_property
    def parts(self) -> tuple[PartView, ...]:
        with located(file=self.asked.question.file):
            return tuple(map(self._part, self.asked.items))

    @property
    def height(self) -> float:
        """Roughly, in mm. A question well under a page is kept on one."""
        return _height(self.text, self.figure) + sum(part.height for part in self.parts)

    def _answer(self, item: PaperItem, view: PartView) -> AnswerView:
        part, values = item.part, self._printable
        explain = part.items[item.draw.item].explain if part.items else part.explain
        key = key_line(item, self.asked.question)
        right = [option for option in view.options if option.letter == item.draw.key]
        if right and right[0].line:
            key = (*key, Words(": "), *right[0].line)
        notes = (
            Paragraph((Words(f"({option.letter}) "), *option.feedback))
            for option in view.options
            if option.feedback
        )
        rubric = tuple((parse_line(c.say.markup(values)), c.marks) for c in part.rubric)
        scale = item.marks / part.marks
        rubric = tuple((line, round(marks * scale, 2)) for line, marks in rubric)
        return AnswerView(item.label, key, (*explain.blocks(values), *notes), rubric)

    @cached_property
    def solution_figures(self) -> tuple[Scene | None, ...]:
        """One for each printed step, and then those that close the solution."""
        question = self.asked.question
        tables = [
            (step.figure, f"step {step.name}") for step in printed_steps(self.cases, self.row)
        ]
        tables += [(t, f"solution_figure {n}") for n, t in enumerate(question.solution_figures, 1)]
        return tuple(self._scene(*each) for each in tables)

    @cached_property
    def solution(self) -> SolutionView:
        with located(file=self.asked.question.file):
            blocks = (step.blocks for step in worked_steps(self.cases, self.row))
            steps = map(StepView, chain(blocks, repeat(())), self.solution_figures)
            answers = map(self._answer, self.asked.items, self.parts)
            return SolutionView(tuple(steps), tuple(answers))


def views_of(asked: list[PaperQuestion]) -> list[QuestionView]:
    """Views in the same order, each question being worked once for all its draws."""
    rows: dict[Question, list[int]] = {}
    for index, each in enumerate(asked):
        rows.setdefault(each.question, []).append(index)
    views: dict[int, QuestionView] = {}
    for question, indexes in rows.items():
        cases = cases_of(question, [asked[index].variant.given for index in indexes])
        views |= {i: QuestionView(asked[i], cases, row) for row, i in enumerate(indexes)}
    return [views[index] for index in range(len(asked))]


def on_its_own(question: Question, variant: Variant, number: int = 1) -> PaperQuestion:
    """A question outside any exam, with the marks in its file."""
    marks = tuple(part.marks for part in question.parts)
    return PaperQuestion(number, SetQuestion(question, 0, marks), variant)
