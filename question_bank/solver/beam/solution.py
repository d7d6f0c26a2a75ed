"""Solving a beam, and the results."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from question_bank.errors import InputError
from question_bank.solver.beam.checks import check_sound, placed
from question_bank.solver.beam.diagrams import flexibilities, integrate, walk
from question_bank.solver.beam.equations import Row, solve_in_order
from question_bank.solver.beam.parts import Beam, Couple, DistributedLoad, Load, PointLoad, Reaction
from question_bank.solver.beam.piecewise import Piecewise
from question_bank.solver.beam.reactions import find_reactions, rigid_movements
from question_bank.solver.dust import cleaned

# Fractions of FL^n/EI, for the total force F. True deflections are far below that scale.
_FORCE_DUST = 1e-11
_BENDING_DUST = 1e-13


@dataclass(frozen=True)
class Solution:
    """Slope and deflection are worked out on first use. Without EI they are those for EI = 1."""

    beam: Beam
    reactions: tuple[Reaction, ...]
    shear: Piecewise
    moment: Piecewise
    thrust: Piecewise

    @property
    def breaks(self) -> tuple[float, ...]:
        return self.moment.breaks

    @property
    def contraflexure(self) -> tuple[float, ...]:
        return self.moment.sign_changes

    @property
    def slope(self) -> Piecewise:
        return self._bent[0]

    @property
    def deflection(self) -> Piecewise:
        return self._bent[1]

    @cached_property
    def curvature(self) -> Piecewise:
        flexibility = flexibilities(self.beam, self.breaks)
        pairs = zip(self.moment.pieces, flexibility, strict=True)
        pieces = tuple(tuple(value * factor for value in piece) for piece, factor in pairs)
        return Piecewise(self.breaks, pieces, self.moment.dust * max(flexibility))

    @cached_property
    def _bent(self) -> tuple[Piecewise, Piecewise]:
        beam, length = self.beam, self.beam.length
        flexibility = flexibilities(beam, self.breaks)
        slope, deflection = integrate(self.moment, flexibility)
        # Where there are conditions to spare, walls and the outer supports fix the line best.
        held = sorted(zip(beam.supports, self.reactions, strict=True), key=lambda pair: pair[0].at)
        held = sorted(held[:1] + held[:0:-1], key=lambda pair: pair[0].type != "fixed")
        rows: list[Row] = []
        for support, reaction in held:
            lifts, turns = rigid_movements(beam, support.at)
            rows.append((lifts, support.deflection(reaction.force) - deflection.at(support.at)))
            if support.type == "fixed":
                rows.append((turns, -slope.at(support.at) * length))
        values = solve_in_order(rows, 2 + len(beam.hinges))
        if values is None:
            raise InputError("nothing holds the beam, so it has no deflection. Add supports.")
        pivots = zip((0.0, *beam.hinges), values[1:], strict=True)
        kinks = {x: value / length for x, value in pivots}
        slope, deflection = integrate(self.moment, flexibility, values[0], kinks)
        bending = self.moment.dust / _FORCE_DUST * length**2 * max(flexibility)
        dust = _BENDING_DUST * (bending + sum(map(abs, values)))
        return replace(slope, dust=dust / length), replace(deflection, dust=dust)


def _size(load: Load, length: float) -> float:
    if isinstance(load, PointLoad):
        return abs(load.value)
    if isinstance(load, Couple):
        return abs(load.value) / length
    if isinstance(load, DistributedLoad):
        return (abs(load.start) + abs(load.end)) * (load.right - load.left) / 2
    return abs(load.value) * (load.right - load.left) / length


def _force_scale(beam: Beam, breaks: tuple[float, ...], reactions: Sequence[Reaction]) -> float:
    scale = sum(_size(load, beam.length) for load in beam.loads)
    settlement = max((abs(support.settlement) for support in beam.supports), default=0.0)
    if settlement and beam.redundancy > 0:
        give = beam.length**3 * max(flexibilities(beam, breaks))
        scale += settlement / (give + max(1 / support.stiffness for support in beam.supports))
    return scale + max((abs(reaction.force) for reaction in reactions), default=0.0)


def solve_beam(beam: Beam) -> Solution:
    """Raises InputError for a beam that cannot stand. Reactions come in the supports' order."""
    beam, breaks = placed(beam)
    check_sound(beam, breaks)
    found = find_reactions(beam, breaks)
    dust = _FORCE_DUST * _force_scale(beam, breaks, found)
    diagrams = walk(breaks, beam.loads, found, dust)
    left_over = diagrams.unbalanced
    if not beam.supports and max(abs(left_over.force), abs(left_over.moment) / beam.length) > dust:
        problem = "the beam is a mechanism: nothing holds it. Add supports, or balance the loads."
        raise InputError(problem, place="supports")
    if abs(left_over.horizontal) > dust:
        problem = "the beam is a mechanism: a load pushes it sideways. Make one support a pin."
        raise InputError(problem, place="supports")
    reactions = tuple(
        Reaction(
            reaction.at,
            cleaned(reaction.force, dust),
            cleaned(reaction.moment, dust * beam.length),
            cleaned(reaction.horizontal, dust),
        )
        for reaction in found
    )
    return Solution(beam, reactions, diagrams.shear, diagrams.moment, diagrams.thrust)
