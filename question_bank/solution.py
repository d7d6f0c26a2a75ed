"""A worked solution: for each step a sentence, the formula, the numbers and the result."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from question_bank.chain import Cases, query
from question_bank.formula.evaluation import evaluate
from question_bank.formula.inlining import inlined
from question_bank.formula.latex import formula_latex
from question_bank.formula.tree import (
    Apply,
    Name,
    Node,
    Number,
    is_model_call,
    names_in,
    uses_model,
    walk,
)
from question_bank.models.base import Query
from question_bank.prose import Block, Equation, Paragraph, Words
from question_bank.question import FigureTable, Question, Step
from question_bank.senses import sense_of
from question_bank.substitution import substitute
from question_bank.units import Quantity, parse_unit


@dataclass(frozen=True)
class WorkedStep:
    name: str
    blocks: tuple[Block, ...]
    figure: FigureTable | None


def _as_sentence(blocks: tuple[Block, ...]) -> tuple[Block, ...]:
    """Authors leave the colon off the words that lead into an equation."""
    match blocks:
        case (*earlier, Paragraph(line)) if line:
            is_closed = isinstance(line[-1], Words) and re.search(r"[.:?!,]\s*$", line[-1].text)
            return blocks if is_closed else (*earlier, Paragraph((*line, Words(":"))))
    return blocks


def _chained(*links: str) -> str:
    """Join with `=`, leaving out any link that only repeats the one before."""
    kept = [links[0]]
    for link in links[1:]:
        with_unit = (kept[-1] + r"\text", kept[-1] + r"\,\text")
        if link == kept[-1] or (len(kept) > 1 and link.startswith(with_unit)):
            kept.pop()
        kept.append(link)
    return " = ".join(kept)


def _is_said(result: Block, working: list[Block]) -> bool:
    """Whether the model's working has already ended a line with this very result."""

    def bare(block: Block) -> str:
        return re.sub(r"\\[,;]|[\s{}]", "", block.latex) if isinstance(block, Equation) else ""

    ending = bare(result)
    return any(bare(block).endswith(ending) for block in reversed(working))


@dataclass(frozen=True)
class _Solver:
    cases: Cases
    row: int

    def _latex(self, node: Node) -> str:
        return formula_latex(node, self.cases.question.symbols)

    def shown(self, formula: Node) -> Node:
        hidden = {
            step.name: self.cases.as_it_applies(step.written, self.row)
            for step in self.cases.question.steps
            if step.hidden
        }
        return inlined(self.cases.as_it_applies(formula, self.row), hidden)

    def _value(self, node: Node) -> float | str:
        resolver = self.cases.resolver(self.row)
        value: float | str = evaluate(node, resolver.values, resolver.model).item()
        return value

    def queries(self, formula: Node) -> list[Query]:
        calls = [node for node in walk(formula) if isinstance(node, Apply) and is_model_call(node)]
        return [query(c.operation, list(map(self._value, c.operands))) for c in reversed(calls)]

    def _named(self, formula: Node, quantities: dict[str, Quantity]) -> Node:
        """Put a name in place of each call to the model, and its result into `quantities`."""
        if not isinstance(formula, Apply):
            return formula
        if not is_model_call(formula):
            operands = (self._named(operand, quantities) for operand in formula.operands)
            return Apply(formula.operation, tuple(operands))
        unit = parse_unit(self.cases.question.scope.functions[formula.operation].unit)
        name = f"#{len(quantities)}"
        quantities[name] = Quantity.from_si(float(self._value(formula)), unit)
        return Name(name)

    def symbolic(self, step: Step) -> Iterator[Block]:
        forms = [step.written, *([step.equals] if step.equals else [])]
        links = (self._latex(self.shown(form)) for form in forms if not uses_model(form))
        yield Equation(_chained(self._latex(Name(step.name)), *links))

    def numeric(self, step: Step) -> Iterator[Block]:
        printable = self.cases.printable(self.row)
        result = printable[step.name]
        assert isinstance(result, Quantity)
        symbol, sense = self._latex(Name(step.name)), sense_of(self.cases, self.row, step.name)
        answer = result.latex + (rf" \; \text{{({sense})}}" if sense else "")
        formula = self.shown(step.formula)
        used = {name: printable[name] for name in names_in(formula)}
        quantities = {name: value for name, value in used.items() if isinstance(value, Quantity)}
        plain = self._named(formula, quantities)
        if isinstance(plain, Name | Number):
            source = [self._latex(plain)] if isinstance(formula, Name) else []
            yield Equation(_chained(symbol, *source, answer))
            return
        numbers = substitute(plain, quantities, result)
        if isinstance(plain, Apply) and plain.operation == "root":
            assert isinstance(numbers.line, Apply)
            for form, note in {plain: "", numbers.line: numbers.note}.items():
                body = form.operands[0] if isinstance(form, Apply) else form
                is_equation = isinstance(body, Apply) and body.operation == "=="
                yield Equation(self._latex(body) + ("" if is_equation else " = 0"), note)
            yield Equation(_chained(symbol, self._latex(plain.operands[1]), answer))
            return
        general = [] if uses_model(formula) else [self._latex(self.shown(step.written))]
        direct = [numbers.direct.latex] if numbers.direct.latex != result.latex else []
        links = (*general, self._latex(numbers.line), *direct, answer)
        yield Equation(_chained(symbol, *links), numbers.note)


def _leading_to_answers(question: Question) -> tuple[Step, ...]:
    """If an exam has left parts out, the solution stops at the last step that is asked for."""
    asked = {part.answer for part in question.parts}
    last = max((at for at, step in enumerate(question.steps, 1) if step.name in asked), default=0)
    return question.steps[:last] if question.unasked and last else question.steps


def printed_steps(cases: Cases, row: int) -> list[Step]:
    steps = (step for step in _leading_to_answers(cases.question) if not step.hidden)
    return [step for step in steps if not step.when or cases.holds(step.when, row)]


def worked_steps(cases: Cases, row: int = 0) -> list[WorkedStep]:
    """A formula question is worked in symbols. A model's hand working is printed once."""
    solver, printable = _Solver(cases, row), cases.printable(row)
    is_symbolic = cases.question.kind == "formula"
    printed: set[str] = set()
    earlier: list[Block] = []
    steps = []
    for step in printed_steps(cases, row):
        blocks = list(_as_sentence(step.say.blocks(printable)))
        for asked in solver.queries(solver.shown(step.formula)):
            for stage in cases.structure(row).working(asked):
                if stage.key not in printed:
                    printed.add(stage.key)
                    blocks += stage.blocks
        own = list(solver.symbolic(step) if is_symbolic else solver.numeric(step))
        if not (step.calls_model and _is_said(own[-1], [*earlier, *blocks])):
            blocks += own
        earlier += blocks
        steps.append(WorkedStep(step.name, (*blocks, *step.then.blocks(printable)), step.figure))
    return steps
