"""Equations of equilibrium for any part of a truss, term by term as a person would write them."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from question_bank.solver.dust import net
from question_bank.solver.truss.parts import DUST, Truss, Vector

X_AXIS, Y_AXIS = (1.0, 0.0), (0.0, 1.0)
TINY = 1e-9


@dataclass(frozen=True)
class Term:
    """(An unknown, or else `load`) × `share` × `arm`. `share` is a signed sine or cosine."""

    unknown: int | None
    load: float
    share: float
    is_sine: bool = False
    arm: float | None = None

    @property
    def factor(self) -> float:
        return self.share * (1.0 if self.arm is None else self.arm)


@dataclass(frozen=True)
class Balance:
    """Terms that add to zero: forces along `axis`, or anticlockwise moments `about` a point."""

    terms: tuple[Term, ...]
    axis: Vector | None = None
    about: Vector | None = None

    @property
    def unknowns(self) -> set[int]:
        return {term.unknown for term in self.terms if term.unknown is not None}

    def coefficient(self, unknown: int) -> float:
        return sum(term.factor for term in self.terms if term.unknown == unknown)

    def known_sum(self, values: Mapping[int, float]) -> float:
        parts = [
            term.factor * (term.load if term.unknown is None else values.get(term.unknown, 0.0))
            for term in self.terms
        ]
        return net(parts, DUST)


@dataclass(frozen=True)
class Force:
    """An unknown or a load on a free body. `points` lie on its line of action."""

    unknown: int | None
    load: float
    direction: Vector
    points: tuple[Vector, ...]


def forces_on(truss: Truss, body: Collection[str]) -> list[Force]:
    forces = []
    for joint in body:
        for unknown, direction in truss.acting[joint]:
            ends: tuple[str, ...] = (joint,)
            if unknown < len(truss.members):
                ends = (truss.members[unknown].start, truss.members[unknown].end)
                if ends[0] in body and ends[1] in body:
                    continue
            forces.append(Force(unknown, 0.0, direction, tuple(truss.joints[end] for end in ends)))
    for load in truss.loads:
        for size, axis in ((load.x, X_AXIS), (load.y, Y_AXIS)):
            if size and load.joint in body:
                forces.append(Force(None, size, axis, (truss.joints[load.joint],)))
    return forces


def resolved(forces: Iterable[Force], axis: Vector) -> Balance:
    terms = (
        Term(force.unknown, force.load, share, is_sine=axis == Y_AXIS)
        for force in forces
        if abs(share := force.direction[0] * axis[0] + force.direction[1] * axis[1]) > TINY
    )
    return Balance(tuple(terms), axis=axis)


def moments(forces: Iterable[Force], about: Vector, size: float) -> Balance:
    def components(force: Force, at: Vector) -> list[Term]:
        levers = ((force.direction[0], about[1] - at[1]), (force.direction[1], at[0] - about[0]))
        return [
            Term(force.unknown, force.load, share * math.copysign(1, arm), bool(axis), abs(arm))
            for axis, (share, arm) in enumerate(levers)
            if abs(share * arm) > TINY * size
        ]

    terms: list[Term] = []
    for force in forces:
        # A member's force may be resolved at either end: take the end that needs fewer terms.
        fewest = min((components(force, at) for at in force.points), key=len)
        if abs(sum(term.factor for term in fewest)) > TINY * size:
            terms += fewest
    return Balance(tuple(terms), about=about)


def cross(one: Vector, other: Vector) -> float:
    return one[0] * other[1] - one[1] * other[0]


def leaving_out(forces: Sequence[Force], one: Force, other: Force, size: float) -> Balance:
    """The equation that leaves out two forces: moments where they meet, or else across them."""
    (x, y), (dx, dy) = one.points[0], one.direction
    turn = cross(one.direction, other.direction)
    if abs(turn) < TINY:
        if min(abs(dx), abs(dy)) < TINY:
            return resolved(forces, X_AXIS if abs(dx) < TINY else Y_AXIS)
        return resolved(forces, (-dy, dx) if dx > 0 else (dy, -dx))
    along = cross((other.points[0][0] - x, other.points[0][1] - y), other.direction) / turn
    return moments(forces, (x + along * dx, y + along * dy), size)
