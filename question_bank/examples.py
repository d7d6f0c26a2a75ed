"""Checking a question against its `[[example]]` tables."""

from collections.abc import Iterator
from dataclasses import replace

from question_bank.chain import Cases, cases_of, gap
from question_bank.closed_form import closed_form, is_same_formula
from question_bank.errors import InputError
from question_bank.formula.parser import parse_formula
from question_bank.numbers import figures_in
from question_bank.question import Example, Part, PartKind, Question
from question_bank.sampling import draw_run
from question_bank.settings import read_settings, value_in
from question_bank.units import Quantity, parse_quantity
from question_bank.variant import values_for_seed
from question_bank.wording import Wording

_CLOSE = 1e-3
_LOOSEST = 5e-3


def _part_for(question: Question, name: str) -> Part:
    """The part that asks for this step, or one that might."""
    asking = (part for part in question.parts if name in (part.answer, *part.also))
    symbols = [term for part in question.parts for term in part.in_terms_of if term != name]
    symbols += [given for given in question.given_names if given in question.units]
    kind: PartKind = "formula" if question.kind == "formula" else "number"
    other = Part(kind, Wording(""), question.marks, in_terms_of=tuple(dict.fromkeys(symbols)))
    return replace(next(asking, other), answer=name, unit=question.units[name])


def _number_fault(part: Part, written: object, cases: Cases) -> str | None:
    expected = value_in(part.unit, written)
    found = float(cases.values[part.answer][0]) / part.unit.factor
    if part.sign == "magnitude":
        expected, found = abs(expected), abs(found)
    # An expected value of three figures cannot be held to a tenth of a percent.
    is_short = figures_in(parse_quantity(str(written)).value) <= 3
    if gap(part, found, expected) <= (_LOOSEST if is_short else _CLOSE) * abs(expected):
        return None
    return f"{part.answer} comes to {Quantity(found, part.unit, 6)}, but {written} is expected."


def _fault(part: Part, written: object, cases: Cases) -> str | None:
    if part.kind != "formula":
        return _number_fault(part, written, cases)
    key = closed_form(part, cases, 0)
    if is_same_formula(parse_formula(str(written)), key, part, cases, 0):
        return None
    return f"the formula of {part.answer} is not equivalent to the expected {written}."


def _faults(question: Question, example: Example) -> Iterator[str | None]:
    settings = read_settings(question, example.given)
    if question.kind == "formula":
        given = values_for_seed(question, 1, settings)[0]
    else:
        given = draw_run(question, 0, range(1), settings).given_at(0)
    cases = cases_of(question, [given])
    for name, written in example.expect.items():
        yield _fault(_part_for(question, name), written, cases)


def example_faults(question: Question) -> Iterator[str]:
    for number, example in enumerate(question.examples, 1):
        try:
            faults = list(filter(None, _faults(question, example)))
        except InputError as error:
            faults = [error.problem]
        yield from (f"example {number}: {fault}" for fault in faults)
