"""The order in which a hand solution takes a beam apart at its hinges."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from question_bank.solver.beam import Beam


@dataclass(frozen=True)
class Unknown:
    """A support's force or moment, or the shear force just right of a hinge."""

    kind: Literal["force", "moment", "hinge"]
    at: float


@dataclass(frozen=True)
class Part:
    """A free body. Whatever acts exactly on a hinge belongs to the part on its left."""

    left: float
    right: float
    unknowns: tuple[Unknown, ...]

    def holds(self, x: float) -> bool:
        return self.left < x <= self.right or x == self.left == 0

    def sense(self, unknown: Unknown) -> int:
        """1 if a positive value acts upward or clockwise on this part, and otherwise −1."""
        return -1 if unknown == Unknown("hinge", self.right) else 1


def support_unknowns(beam: Beam) -> list[Unknown]:
    supports = sorted(beam.supports, key=lambda support: support.at)
    forces = [Unknown("force", support.at) for support in supports]
    return forces + [Unknown("moment", wall.at) for wall in supports if wall.type == "fixed"]


def parts_in_order(beam: Beam) -> list[Part]:
    """Each part of a determinate beam has just two unknowns left when its turn comes."""
    parts = []
    for left, right in pairwise((0.0, *beam.hinges, beam.length)):
        own = [item for item in support_unknowns(beam) if Part(left, right, ()).holds(item.at)]
        own += [Unknown("hinge", x) for x in (left, right) if x in beam.hinges]
        parts.append(Part(left, right, tuple(sorted(own, key=lambda unknown: unknown.at))))
    ordered: list[Part] = []
    known: set[Unknown] = set()
    while parts:
        ordered.append(min(parts, key=lambda part: len(set(part.unknowns) - known)))
        parts.remove(ordered[-1])
        known.update(ordered[-1].unknowns)
    return ordered


def is_free_beyond(beam: Beam, x: float, just_left: bool) -> bool:
    """Whether the part right of a cut has no support, and so needs no reaction to be known."""
    last = max((support.at for support in beam.supports), default=beam.length)
    return last < x or (last == x and not just_left)
