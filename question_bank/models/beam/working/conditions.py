"""Solving linear conditions by hand: singly where that can be done, and together otherwise."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from question_bank.models.arithmetic import THEREFORE, listed
from question_bank.models.beam.working.sums import (
    CARRIED_FIGURES,
    Term,
    figures_for,
    nonzero,
    sum_latex,
    with_unit,
)
from question_bank.numbers import number_latex
from question_bank.prose import Block, Equation, paragraph
from question_bank.solver.dust import cleaned
from question_bank.units import Unit

Answers = Mapping[str, tuple[float, Unit]]


@dataclass(frozen=True)
class Condition:
    """The terms sum to zero. `reason` is the sentence that introduces the equation."""

    reason: str
    terms: tuple[Term, ...]

    @property
    def symbols(self) -> set[str]:
        return {term.symbol for term in nonzero(self.terms) if term.symbol}


@dataclass(frozen=True)
class Step:
    finds: frozenset[str]
    uses: frozenset[str]
    blocks: tuple[Block, ...]


def with_known(terms: Sequence[Term], known: Mapping[str, float]) -> list[Term]:
    return nonzero(
        replace(term, symbol="", coefficient=term.coefficient * known[term.symbol])
        if term.symbol in known
        else term
        for term in terms
    )


def _collected(terms: Sequence[Term]) -> dict[str, float]:
    """The coefficient of each symbol, with the constant under the empty one."""
    parts: dict[str, list[float]] = {}
    for term in terms:
        parts.setdefault(term.symbol, []).append(term.keyed())
    sums = {key: cleaned(sum(each), 1e-10 * max(map(abs, each))) for key, each in parts.items()}
    return {symbol: total for symbol, total in sums.items() if total}


def _single(terms: Sequence[Term], symbol: str, value: float, unit: Unit) -> str:
    def keyed(figures: int) -> float:
        rest = sum(term.keyed(figures) for term in terms if not term.symbol)
        return -rest / (sum(term.keyed(figures) for term in terms if term.symbol) or 1.0)

    answer = f"{symbol} = {with_unit(value, unit) if value else 0}"
    if len(terms) == 1:
        return answer
    return (
        f"{sum_latex(terms, figures_for(keyed, value, CARRIED_FIGURES))} = 0 {THEREFORE} {answer}"
    )


def _tidied(terms: Sequence[Term]) -> str:
    """The equation with its numbers in, then with like terms collected."""
    sums = _collected(terms)
    constant = number_latex(-sums.pop("", 0.0), CARRIED_FIGURES)
    tidy = [Term(1 if n > 0 else -1, symbol, arm=abs(n), power=1) for symbol, n in sums.items()]
    collected = f"{sum_latex(tidy)} = {constant}"
    numbers = [term for term in terms if not term.symbol]
    is_plain = len(numbers) < 2 and not any(term.power or term.divisor != 1 for term in numbers)
    if is_plain and sum_latex(tidy) == sum_latex(term for term in terms if term.symbol):
        return collected
    return f"{sum_latex(terms)} = 0 {THEREFORE} {collected}"


def solve_by_hand(conditions: Sequence[Condition], answers: Answers) -> list[Step]:
    """`answers` holds the solver's value for each symbol, which the equations must lead to."""
    waiting, steps = list(conditions), []
    known: dict[str, float] = {}

    def unknowns(condition: Condition) -> list[str]:
        return [symbol for symbol in _collected(with_known(condition.terms, known)) if symbol]

    while ready := next((each for each in waiting if len(unknowns(each)) == 1), None):
        (symbol,) = unknowns(ready)
        terms = [t for t in with_known(ready.terms, known) if t.symbol in ("", symbol)]
        blocks = (paragraph(ready.reason), Equation(_single(terms, symbol, *answers[symbol])))
        steps.append(Step(frozenset({symbol}), frozenset(ready.symbols - {symbol}), blocks))
        known[symbol] = answers[symbol][0]
        waiting.remove(ready)
    if rest := [symbol for symbol in answers if symbol not in known]:
        together: list[Block] = []
        for condition in filter(unknowns, waiting):
            equation = Equation(_tidied(with_known(condition.terms, known)))
            together += [paragraph(condition.reason), equation]
        values = [f"${symbol} = {with_unit(*answers[symbol])}$" for symbol in rest]
        together.append(paragraph(f"Solving these together gives {listed(values)}."))
        steps.append(Step(frozenset(rest), frozenset(known), tuple(together)))
    return steps
