"""Macaulay's method: one expression for the moment, integrated twice over each stretch of one EI.

Every stretch is written in terms of the smallest EI, so that all constants share their units.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from question_bank.models.beam.statics import Unknown, support_unknowns
from question_bank.models.beam.working.conditions import Answers, Condition, with_known
from question_bank.models.beam.working.hand import Hand
from question_bank.models.beam.working.loads import Spread
from question_bank.models.beam.working.sums import (
    CARRIED_FIGURES,
    Term,
    nonzero,
    raised,
    sum_latex,
    with_unit,
)
from question_bank.numbers import number_latex
from question_bank.prose import Equation
from question_bank.solver.beam import Couple, DistributedCouple, PointLoad, Segment
from question_bank.solver.dust import cleaned
from question_bank.units import Unit

MOMENT, SLOPE, DEFLECTION = 0, 1, 2
"""How many times the moment has been integrated."""


@dataclass(frozen=True)
class Bracket:
    """`coefficient` × `symbol` × ⟨x − `origin`⟩ⁿ / n!, where n is `power` in the moment."""

    origin: float
    power: int
    coefficient: float
    symbol: str = ""


@dataclass(frozen=True)
class Macaulay:
    hand: Hand

    @cached_property
    def stretches(self) -> list[Segment]:
        beam, stretches = self.hand.beam, []
        pieces = pairwise(self.hand.solution.breaks)
        for rigidity, run in groupby(pieces, key=lambda piece: beam.rigidity_after(piece[0])):
            ends = [x for piece in run for x in piece]
            stretches.append(Segment(ends[0], ends[-1], rigidity or 1.0))
        return stretches

    @cached_property
    def rigidity(self) -> float:
        """The reference EI. A beam rigid throughout has none, so any number serves."""
        least = min(stretch.rigidity for stretch in self.stretches)
        return least if least < math.inf else 1.0

    def unit(self, order: int) -> Unit:
        return self.hand.units.force_times_length(order + 1)

    @cached_property
    def _moment(self) -> list[Bracket]:
        hand = self.hand
        brackets = [
            Bracket(unknown.at, int(unknown.kind == "force"), 1, hand.symbol(unknown))
            for unknown in support_unknowns(hand.beam)
        ]
        for load in hand.beam.loads:
            if isinstance(load, PointLoad):
                brackets.append(Bracket(load.at, 1, -load.downward))
            elif isinstance(load, Couple):
                brackets.append(Bracket(load.at, 0, load.value))
            elif isinstance(load, DistributedCouple):
                brackets += [Bracket(load.left, 1, load.value), Bracket(load.right, 1, -load.value)]
            else:
                for x, w, sign in ((load.left, load.start, -1), (load.right, load.end, 1)):
                    brackets += [Bracket(x, 2, sign * w), Bracket(x, 3, sign * load.gradient)]
        return sorted(brackets, key=lambda bracket: (bracket.origin, bracket.power))

    @cached_property
    def _constants(self) -> list[list[Bracket]]:
        """For each stretch: the two constants of integration, and a kink for each hinge in it."""
        constants: list[list[Bracket]] = []
        for stretch in self.stretches:
            hinges = [(x, -1) for x in self.hand.beam.hinges if stretch.left < x < stretch.right]
            own = enumerate(((0.0, -1), (0.0, -2), *hinges), 1 + sum(map(len, constants)))
            constants.append([Bracket(x, power, 1, f"C_{{{n}}}") for n, (x, power) in own])
        return constants

    def _terms(self, index: int, order: int) -> Iterator[tuple[float, Term]]:
        stretch = self.stretches[index]
        ratio = stretch.rigidity / self.rigidity
        bending = [(bracket, ratio) for bracket in self._moment if ratio < math.inf]
        for bracket, divisor in (*bending, *((each, 1.0) for each in self._constants[index])):
            power = bracket.power + order
            if power >= 0 and bracket.origin < stretch.right:
                divisor *= math.factorial(power)
                yield bracket.origin, Term(bracket.coefficient, bracket.symbol, divisor, 1, power)

    def index_at(self, x: float, just_left: bool = False) -> int:
        passed = (s.right < x if just_left else s.right <= x for s in self.stretches[:-1])
        return sum(passed)

    def at(self, order: int, x: float, just_left: bool = False) -> list[Term]:
        """EI times the slope or deflection at x, without the brackets that are negative there."""
        return nonzero(
            replace(term, arm=x - origin)
            for origin, term in self._terms(self.index_at(x, just_left), order)
            if origin < x or (origin == x and not just_left)
        )

    def _expression(self, index: int, order: int, known: Mapping[str, float]) -> Equation:
        terms = []
        for origin, term in self._terms(index, order):
            bracket = rf"\langle x - {number_latex(origin, CARRIED_FIGURES)} \rangle"
            tail = raised(bracket if origin else "x", term.power)
            terms.append(
                replace(term, power=0, tail=tail or (f"{bracket}^{{0}}" if origin else ""))
            )
        name = (r"\frac{d^{2} y}{d x^{2}}", r"\frac{d y}{d x}", "y")[order]
        return Equation(rf"EI \, {name} = {sum_latex(with_known(terms, known))}")

    def _heading(self, stretch: Segment) -> str:
        where = self.hand.between(stretch.left, stretch.right)
        if stretch.rigidity == math.inf:
            return f"For {where} the beam is rigid, so it stays straight."
        ratio = number_latex(stretch.rigidity / self.rigidity, CARRIED_FIGURES)
        if ratio == "1":
            return f"For {where} the rigidity is $EI$."
        return f"For {where} the rigidity is ${ratio} EI$, so the moment is divided by ${ratio}$."

    def integration(self, known: Mapping[str, float]) -> Iterator[str | Equation]:
        beam = self.hand.beam
        text = "Write the bending moment at $x$ and integrate it twice, with $y$ positive upward."
        if any(0 < each.origin < beam.length and each.coefficient for each in self._moment):
            text += r" A Macaulay bracket $\langle x - a \rangle$ counts only where $x > a$."
        if any(isinstance(load, Spread) and load.right < beam.length for load in beam.loads):
            text += (
                " A load that stops short is run on to the end and cancelled by an opposite one."
            )
        if beam.hinges:
            text += " The slope jumps by a further constant at a hinge."
        if len(self.stretches) > 1 or self.stretches[0].rigidity == math.inf:
            text += f" Take $EI = {with_unit(self.rigidity, self.unit(SLOPE))}$."
        yield text
        for index, stretch in enumerate(self.stretches):
            if len(self.stretches) > 1 or stretch.rigidity == math.inf:
                yield self._heading(stretch)
            yield from (self._expression(index, n, known) for n in (MOMENT, SLOPE, DEFLECTION))

    def conditions(self) -> Iterator[Condition]:
        hand = self.hand
        for support in sorted(hand.beam.supports, key=lambda support: support.at):
            x, name = support.at, hand.names[support.at]
            if support.type == "fixed":
                reason = f"The slope is zero at {name}, where {hand.x(x)}."
                yield Condition(reason, tuple(self.at(SLOPE, x)))
            terms, moves = self.at(DEFLECTION, x), ""
            if support.type == "spring":
                force = hand.symbol(Unknown("force", x))
                terms.append(Term(1, force, support.stiffness, self.rigidity, 1))
                moves = rf"-\frac{{{force}}}{{{number_latex(support.stiffness, CARRIED_FIGURES)}}}"
            if support.settlement:
                terms.append(Term(support.settlement, arm=self.rigidity, power=1))
                moves += " - " if support.settlement > 0 else " + " * bool(moves)
                moves += number_latex(abs(support.settlement), CARRIED_FIGURES)
            reason = f"The deflection is zero at {name}, where {hand.x(x)}."
            if moves:
                reason = (
                    f"The support moves at {name}, where {hand.x(x)}: $y = {moves}$, "
                    f"with $EI = {with_unit(self.rigidity, self.unit(SLOPE))}$."
                )
            yield Condition(reason, tuple(terms))
        for x in (stretch.left for stretch in self.stretches[1:]):
            for order, word in ((SLOPE, "slope"), (DEFLECTION, "deflection")):
                if order == DEFLECTION or x not in hand.beam.hinges:
                    right = (replace(t, coefficient=-t.coefficient) for t in self.at(order, x))
                    reason = f"The {word} is the same on both sides of {hand.place(x)}."
                    yield Condition(reason, (*self.at(order, x, just_left=True), *right))

    @cached_property
    def reactions(self) -> dict[str, float]:
        hand = self.hand
        return {
            hand.symbol(unknown): hand.value(unknown) for unknown in support_unknowns(hand.beam)
        }

    @cached_property
    def constants(self) -> Answers:
        """The values that make the expressions match the solved slope and deflection."""
        solution, rigidity = self.hand.solution, self.rigidity
        known, answers = dict(self.reactions), {}
        for stretch, constants in zip(self.stretches, self._constants, strict=True):
            for constant in constants:
                order, x = -constant.power, max(constant.origin, stretch.left)
                diagram = solution.slope if order == SLOPE else solution.deflection
                terms = [t.keyed() for t in with_known(self.at(order, x), known) if not t.symbol]
                dust = diagram.dust * rigidity + 1e-10 * sum(map(abs, terms))
                known[constant.symbol] = cleaned(rigidity * diagram.right(x) - sum(terms), dust)
                answers[constant.symbol] = (known[constant.symbol], self.unit(order))
        return answers

    @property
    def known(self) -> dict[str, float]:
        return self.reactions | {symbol: value for symbol, (value, _) in self.constants.items()}
