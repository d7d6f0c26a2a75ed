"""Straight Euler-Bernoulli beams, solved exactly as piecewise polynomials.

Any consistent units will do. x runs from the left end. Loads are positive downward and couples
clockwise. Reactions, shear (the sum of forces left of the cut) and deflection are positive upward,
and slope is dy/dx. Sagging moment, tensile thrust and rightward forces are positive.

>>> supports = (Support(0, "pin"), Support(6, "roller"))
>>> solution = solve_beam(Beam(6, supports, (DistributedLoad(0, 6, 4, 4),)))
>>> round(solution.moment.highest.value, 9)
18.0
"""

from question_bank.solver.beam.parts import (
    Beam,
    Couple,
    DistributedCouple,
    DistributedLoad,
    Load,
    PointLoad,
    Reaction,
    Segment,
    Support,
)
from question_bank.solver.beam.piecewise import Ordinate, Piecewise
from question_bank.solver.beam.solution import Solution, solve_beam

__all__ = [
    "Beam",
    "Couple",
    "DistributedCouple",
    "DistributedLoad",
    "Load",
    "Ordinate",
    "Piecewise",
    "PointLoad",
    "Reaction",
    "Segment",
    "Solution",
    "Support",
    "solve_beam",
]
