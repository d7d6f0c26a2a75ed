"""The hand solution of a bar or shaft: which stages each result needs, and in what order."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from question_bank.models.arithmetic import (
    THEREFORE,
    figures_needed,
    signed_sum,
)
from question_bank.models.bar.formulas import (
    added,
    compatibility_blocks,
    size_latex,
    stretch_latex,
    sum_table,
    taper_blocks,
    value_latex,
    worked,
)
from question_bank.models.bar.notation import Terms, Units, span_name
from question_bank.models.base import Working
from question_bank.numbers import number_latex
from question_bank.prose import Block, Equation, paragraph
from question_bank.solver.bar import STATION_NAMES, Bar, BarSolution, part_of_piece
from question_bank.solver.dust import net
from question_bank.units import Quantity, parse_unit


@dataclass(frozen=True)
class HandSolution:
    """Each method returns every stage that its result needs, in order."""

    bar: Bar
    solution: BarSolution
    terms: Terms
    units: Units

    def _stage(self, key: str, *blocks: Block) -> Working:
        return Working(f"{self.terms.noun}:{key}", blocks)

    def _symbol(self, kind: str, start: int, end: int) -> str:
        return f"{self.terms.symbols[kind]}_{{{' '.join(dict.fromkeys(span_name(start, end)))}}}"

    def _sense(self, value: float, words: tuple[str, str] = ("compression", "tension")) -> str:
        return "" if self.bar.in_torsion or not value else words[value > 0]

    def _signs(self) -> Working:
        noun = f"{self.terms.action}s"
        inside = (
            "pointing out of the cut face by the right-hand rule"
            if self.bar.in_torsion
            else "in tension"
        )
        return self._stage(
            "signs",
            paragraph(
                f"Applied {noun} and reactions $R$ are in {self.units.load}, positive "
                f"{self.terms.positive}. The {self.terms.action} ${self.terms.symbols['action']}$ "
                f"inside the {self.terms.noun} is positive {'when ' * self.bar.in_torsion}{inside}."
            ),
        )

    def constant(self, index: int) -> list[Working]:
        piece = self.solution.pieces[index]
        symbol = self._symbol("constant", index, index + 1)
        latex = f"{symbol} = {size_latex(piece, self.terms, self.units)}"
        return [
            self._stage(
                f"constant:{index}", Equation(latex, "at the narrow end" * piece.is_tapered)
            )
        ]

    def _stiffness_sizes(self, indices: Iterable[int]) -> list[Working]:
        stages = []
        for index in indices:
            piece = self.solution.pieces[index]
            if piece.is_tapered:
                blocks = taper_blocks(piece, span_name(index, index + 1), self.units)
                stages.append(self._stage(f"taper:{index}", *blocks))
            else:
                stages += self.constant(index)
        return stages

    def reaction(self, is_right: bool) -> list[Working]:
        solution, unit, stages = self.solution, self.units.load, [self._signs()]
        if self.bar.fixed == "both":
            stages += self._stiffness_sizes(range(len(solution.pieces)))
            stages.append(
                self._stage(
                    "compatibility", *compatibility_blocks(solution, self.terms, self.units)
                )
            )
            if not is_right:
                return stages
        symbol = f"R_{STATION_NAMES[len(solution.pieces) * is_right]}"
        value = solution.reactions[is_right]
        parts = [
            v / unit.factor for v in (solution.reactions[not is_right], *solution.applied) if v
        ]
        scale = max(map(abs, parts), default=0.0)
        figures = figures_needed(
            lambda keyed: [-sum(map(keyed, parts))], [value / unit.factor], scale
        )
        balance = signed_sum([symbol, *(number_latex(part, figures) for part in parts)])
        equation = Equation(
            f"{balance} = 0 {THEREFORE} {symbol} = {value_latex(value, unit)}",
            self.terms.direction(value),
        )
        opening = paragraph(f"The whole {self.terms.noun} is in equilibrium:")
        return [*stages, self._stage(f"reaction:{symbol}", opening, equation)]

    def action(self, index: int) -> list[Working]:
        solution, name = self.solution, span_name(index, index + 1)
        if self.bar.fixed == "left":
            side, parts = "right", list(solution.applied[index + 1 :])
            rule = "at the cut is the sum of what acts on that part"
        else:
            side, parts = (
                "left",
                [-v for v in (solution.reactions[0], *solution.applied[: index + 1])],
            )
            rule = "at the cut is minus the sum of what acts on that part"
        opening = f"Cut {name} and keep the part to the {side}. The {self.terms.action} {rule}:"
        latex = f"{self._symbol('action', index, index + 1)} = {added(parts, self.units.load)}"
        stage = self._stage(
            f"action:{index}",
            paragraph(opening),
            Equation(latex, self._sense(solution.actions[index])),
        )
        return [*(self.reaction(False) if self.bar.fixed == "both" else [self._signs()]), stage]

    def stress(self, index: int) -> list[Working]:
        piece, units = self.solution.pieces[index], self.units
        action = self.solution.actions[index] / units.action.factor
        constant = piece.least_constant / units.constant.factor
        above, below = units.action.latex, units.constant.latex
        if self.bar.in_torsion:
            above += rf" \times %s\,{units.size.latex}"
            pattern = rf"\frac{{T r}}{{J}} = \frac{{%s\,{above}}}{{%s\,{below}}}"
            operands = (abs(action), piece.stress_arm / units.size.factor, constant)
            latex = worked(pattern, lambda T, r, J: T * r / J, operands, units.stress)
        else:
            pattern = rf"\frac{{N}}{{A}} = \frac{{%s\,{above}}}{{%s\,{below}}}"
            latex = worked(pattern, lambda N, A: N / A, (action, constant), units.stress)
        note = "at the surface" if self.bar.in_torsion else self._sense(action)
        equation = Equation(f"{self._symbol('stress', index, index + 1)} = {latex}", note)
        return [
            *self.action(index),
            *self.constant(index),
            self._stage(f"stress:{index}", equation),
        ]

    def max_stress(self) -> list[Working]:
        stresses = [abs(stress) for stress in self.solution.stresses]
        stages = [stage for index in range(len(stresses)) for stage in self.stress(index)]
        worst = stresses.index(max(stresses))
        verdict = paragraph(f"The stress is greatest in size in {span_name(worst, worst + 1)}.")
        return [*stages, self._stage("max-stress", verdict)] if len(stresses) > 1 else stages

    def _before_table(self, indices: range) -> list[Working]:
        return [
            *(stage for i in indices for stage in self.action(i)),
            *self._stiffness_sizes(indices),
        ]

    def stretch(self, start: int, end: int) -> list[Working]:
        units, indices = self.units, range(start, end)
        total = net(self.solution.actions[i] * self.solution.pieces[i].flexibility for i in indices)
        opening: Block
        if len(indices) == 1:
            opening = paragraph(f"Work in {units.consistent}:")
            latex = stretch_latex(
                self.solution.actions[start], self.solution.pieces[start], self.terms, units
            )
        else:
            opening, latex = sum_table(self.solution, indices, self.terms, units)
        if self.bar.in_torsion and total:
            latex += rf" = {number_latex(math.degrees(total))}^\circ"
        equation = Equation(
            f"{self._symbol('stretch', start, end)} = {latex}",
            self._sense(total, ("shorter", "longer")),
        )
        return [
            *self._before_table(indices),
            self._stage(f"stretch:{start}:{end}", opening, equation),
        ]

    def movement(self, station: int, value: float) -> list[Working]:
        last, name, fixed = len(self.solution.pieces), STATION_NAMES[station], self.bar.fixed
        datum = last if fixed == "right" or (fixed == "both" and station == last) else 0
        held = f"{STATION_NAMES[datum]} is {'taken as ' * (fixed == 'none')}fixed"
        key = f"movement:{station}"
        if station == datum:
            return [self._stage(key, paragraph(f"{held}, so its {self.terms.movement} is 0."))]
        span = (min(station, datum), max(station, datum))
        latex = (
            f"{self._symbol('movement', station, station)} = {'-' * bool(datum)}"
            f"{self._symbol('stretch', *span)} = {value_latex(value, self.units.movement)}"
        )
        reason = paragraph(
            f"{held}, so the {self.terms.movement} of {name} comes from the "
            f"{self.terms.stretch} of {span_name(*span)}:"
        )
        return [
            *self.stretch(*span),
            self._stage(key, reason, Equation(latex, self.terms.direction(value))),
        ]

    def movement_within(self, index: int, x: float, at_start: float) -> list[Working]:
        """The movement at `x` in piece `index`, whose left end moves `at_start`."""
        solution, name, units = self.solution, STATION_NAMES[index], self.units
        part = part_of_piece(solution.pieces[index], 0.0, x - solution.stations[index])
        stretch = solution.actions[index] * part.flexibility
        latex = stretch_latex(solution.actions[index], part, self.terms, units)
        blocks = (
            paragraph(
                f"The point is {Quantity.from_si(part.length, units.size)} past {name}. Add the "
                f"{self.terms.stretch} of that length, working in {units.consistent}."
            ),
            *(taper_blocks(part, "That length", units) if part.is_tapered else ()),
            Equation(f"{self.terms.symbols['stretch']} = {latex}"),
            Equation(
                f"{self.terms.symbols['movement']} = {self._symbol('movement', index, index)} + "
                f"{self.terms.symbols['stretch']} = {added((at_start, stretch), units.movement)}",
                self.terms.direction(net((at_start, stretch))),
            ),
        )
        sizes = [] if part.is_tapered else self.constant(index)
        return [
            *self.movement(index, at_start),
            *self.action(index),
            *sizes,
            self._stage(f"movement-at:{x!r}", *blocks),
        ]

    def strain_energy(self) -> list[Working]:
        indices = range(len(self.solution.pieces))
        sums, latex = sum_table(self.solution, indices, self.terms, self.units, of_energy=True)
        joules = value_latex(self.solution.strain_energy or 0.0, parse_unit("J"))
        energy = self._stage("energy", sums, Equation(f"U = {latex} = {joules}"))
        return [*self._before_table(indices), energy]
