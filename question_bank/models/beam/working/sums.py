"""Sums of products as a lecturer writes them, with enough figures to check on a calculator."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from question_bank.models.arithmetic import THEREFORE
from question_bank.numbers import EXACT_FIGURES, number_latex, rounded
from question_bank.solver.beam.piecewise import Piecewise, Polynomial, derivative, evaluate
from question_bank.solver.dust import cleaned
from question_bank.units import Quantity, Unit

CARRIED_FIGURES = 6
"""For values that later lines use."""


@dataclass(frozen=True)
class Term:
    """`coefficient` × `symbol` / `divisor` × `arm` ** `power` × `tail`, which is LaTeX in x.

    With a symbol, the coefficient is only a sign.
    """

    coefficient: float
    symbol: str = ""
    divisor: float = 1.0
    arm: float = 1.0
    power: int = 0
    tail: str = ""

    def keyed(self, figures: int = EXACT_FIGURES) -> float:
        """The product of the numbers as they are printed."""
        numbers = (self.coefficient, self.divisor, self.arm)
        coefficient, divisor, arm = (rounded(number, figures) for number in numbers)
        return coefficient / divisor * arm**self.power

    def latex(self, figures: int) -> str:
        """Without its sign."""
        head = self.symbol or number_latex(abs(self.coefficient), figures)
        arm = number_latex(self.arm, figures)
        if rounded(self.divisor) != 1:
            head = rf"\frac{{{head}}}{{{number_latex(self.divisor, figures)}}}"
        elif self.symbol and self.power == 1:
            return head if arm == "1" else f"{arm} {head}"
        elif head == "1" and self.tail:
            return self.tail
        return " ".join(filter(None, (head, raised(f"({arm})", self.power), self.tail)))


def raised(base: str, power: int) -> str:
    return "" if power == 0 else base if power == 1 else f"{base}^{{{power}}}"


def nonzero(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if term.coefficient and (term.arm or not term.power)]


def sum_latex(terms: Iterable[Term], figures: int = CARRIED_FIGURES) -> str:
    signed = (("- " if t.coefficient < 0 else "+ ") + t.latex(figures) for t in nonzero(terms))
    text = " ".join(signed)
    return "-" + text[2:] if text.startswith("-") else text[2:] or "0"


def _unambiguous(value: float, figures: int) -> int:
    """A value such as 19.125 is given in full: a recurring operand could round it either way."""
    digits = f"{abs(value):.{figures + 4}e}".partition("e")[0]
    return figures + digits.endswith("50000")


def figures_for(keyed: Callable[[int], float], result: float, figures: int) -> int:
    """The fewest figures in the operands with which a calculator shows the printed result."""
    figures = _unambiguous(result, figures)
    printed = rounded(result, figures)
    enough = range(CARRIED_FIGURES, EXACT_FIGURES + 1) if result else ()
    return next((n for n in enough if rounded(keyed(n), figures) == printed), CARRIED_FIGURES)


def with_unit(value: float, unit: Unit, figures: int = CARRIED_FIGURES) -> str:
    return Quantity(value, unit, _unambiguous(value, figures)).latex


def worked(name: str, terms: Sequence[Term], result: float, unit: Unit, figures: int) -> str:
    """`name` = the sum with its numbers in = the result."""
    needed = figures_for(lambda n: sum(term.keyed(n) for term in terms), result, figures)
    terms = nonzero(terms)
    is_bare = len(terms) < 2 and not any(term.power or term.divisor != 1 for term in terms)
    middle = "" if is_bare else f"{sum_latex(terms, needed)} = "
    return f"{name} = {middle}{with_unit(result, unit, figures)}"


def expanded(diagram: Piecewise, index: int) -> Polynomial:
    """One piece of a diagram in powers of x."""
    start, piece, length = diagram.breaks[index], diagram.pieces[index], diagram.breaks[-1]
    coefficients = []
    for power in range(len(piece)):
        value = evaluate(piece, -start) / math.factorial(power)
        coefficients.append(cleaned(value, diagram.dust / length**power))
        piece = derivative(piece)
    return tuple(coefficients)


def polynomial_latex(polynomial: Polynomial, figures: int = CARRIED_FIGURES) -> str:
    terms = (Term(value, tail=raised("x", power)) for power, value in enumerate(polynomial))
    return sum_latex(terms, figures)


def root_latex(polynomial: Polynomial, root: float, unit: Unit, figures: int) -> str:
    def keyed(count: int) -> float:
        printed = tuple(rounded(value, count) for value in polynomial)
        return root - evaluate(printed, root) / (evaluate(derivative(printed), root) or math.inf)

    equation = polynomial_latex(polynomial, figures_for(keyed, root, figures))
    return f"{equation} = 0 {THEREFORE} x = {with_unit(root, unit, figures)}"
