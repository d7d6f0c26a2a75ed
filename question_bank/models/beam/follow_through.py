"""What a student gets by the hand method after going wrong in an earlier result.

Wrong reactions are out of equilibrium, so the answer depends on the route taken. Each route is a
free body and a way to find the other reactions. The usual free body is the left one, except where
the part on the right has no support.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from question_bank.models.base import Query
from question_bank.models.beam.functions import (
    BENDING,
    MAGNITUDES,
    PEAKS,
    REACTIONS,
    SECTIONS,
    Side,
    is_on,
    read,
)
from question_bank.models.beam.statics import Unknown, parts_in_order, support_unknowns
from question_bank.solver.beam import Ordinate, Piecewise, Reaction, Solution
from question_bank.solver.beam.diagrams import walk
from question_bank.solver.beam.equations import Row, solve_in_order
from question_bank.solver.beam.piecewise import Lobe
from question_bank.solver.dust import cleaned

_ROUNDING = 5.1e-4
"""The most that rounding to four figures changes a value, as a fraction of it."""
_NEAR_TIE = 0.02
_SIGNED = ("max_sagging", "max_hogging")


@dataclass(frozen=True)
class Route:
    """With `carries`, other reactions come from the assumed ones; without, they are found anew."""

    body: str
    carries: bool


ROUTES = tuple(Route(body, each) for body in ("usual", "left", "right") for each in (True, False))


def _overlap(first: Lobe, second: Lobe) -> bool:
    return first.sign == second.sign and first.left < second.right and second.left < first.right


@dataclass(frozen=True)
class Student:
    """`supports` maps each name to its place in `true.reactions`.

    `known` is shared by all students of one beam, as most guesses at a working agree on the
    reactions and the diagrams.
    """

    true: Solution
    supports: Mapping[str, int]
    assumed: Mapping[Query, float]
    route: Route
    known: dict[object, Any]

    def _reaction_errors(self) -> Iterator[tuple[str, float, float]]:
        for query, value in self.assumed.items():
            if field := REACTIONS.get(query.function):
                reaction = self.true.reactions[self.supports[str(query.arguments[0])]]
                yield field, reaction.at, value - getattr(reaction, field)

    def _assumed_sections(self, name: str) -> Iterator[tuple[float, Side, float]]:
        for query, value in self.assumed.items():
            diagram, side = SECTIONS.get(query.function, ("", "at"))
            if diagram == name and is_on(self.true.moment, float(query.arguments[0])):
                yield self.true.moment.snapped(float(query.arguments[0])), side, value

    def _error_rows(self, unknowns: list[Unknown]) -> Iterator[Row]:
        """Equations in the errors of the reactions, from the most binding to the least."""
        beam = self.true.beam

        def alone(wanted: Unknown) -> list[float]:
            return [float(unknown == wanted) for unknown in unknowns]

        def turning(unknown: Unknown, x: float) -> float:
            return 1.0 if unknown.kind == "moment" else (x - unknown.at) / beam.length

        def moment_at(x: float, side: Side) -> list[float]:
            reach = math.nextafter(x, -1) if side == "left" or x == beam.length else x
            return [turning(u, x) * (u.kind != "hinge" and u.at <= reach) for u in unknowns]

        for field, at, error in self._reaction_errors():
            if field == "force":
                yield alone(Unknown("force", at)), error
            elif field == "moment":
                yield alone(Unknown("moment", at)), error / beam.length
        if self.route.carries:
            for part in parts_in_order(beam):
                senses = [part.sense(u) * (u in part.unknowns) for u in unknowns]
                pairs = list(zip(senses, unknowns, strict=True))
                pivot = min(part.unknowns, key=lambda unknown: unknown.kind != "moment").at
                yield [sense * (u.kind != "moment") for sense, u in pairs], 0.0
                yield [sense * turning(u, pivot) for sense, u in pairs], 0.0
            # In an indeterminate beam the support moments come first, and the reactions from them.
            places = sorted(support.at for support in beam.supports)
            for x, side, value in self._assumed_sections("moment"):
                if x in places:
                    yield (
                        moment_at(x, side),
                        (value - read(self.true.moment, x, side)) / beam.length,
                    )
            yield from ((moment_at(x, "at"), 0.0) for x in places)
        yield from ((alone(unknown), 0.0) for unknown in unknowns)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        if not self.assumed or not self.true.beam.supports:
            return self.true.reactions
        basis = (self.route.carries, *self._reaction_errors(), *self._assumed_sections("moment"))
        if basis not in self.known:
            self.known[basis] = self._balanced()
        found: tuple[Reaction, ...] = self.known[basis]
        return found

    def _balanced(self) -> tuple[Reaction, ...]:
        beam, dust = self.true.beam, self.true.shear.dust
        unknowns = support_unknowns(beam) + [Unknown("hinge", x) for x in beam.hinges]
        solved = solve_in_order(self._error_rows(unknowns), len(unknowns)) or ()
        errors = dict(zip(unknowns, solved, strict=True))
        pushes = {
            at: error for field, at, error in self._reaction_errors() if field == "horizontal"
        }
        others = [s.at for s in beam.supports if s.holds_sideways and s.at not in pushes]
        if others and self.route.carries:
            pushes[max(others)] = -sum(pushes.values())
        return tuple(
            Reaction(
                true.at,
                true.force + cleaned(errors[Unknown("force", true.at)], dust),
                true.moment
                + cleaned(errors.get(Unknown("moment", true.at), 0), dust) * beam.length,
                true.horizontal + pushes.get(true.at, 0.0),
            )
            for true in self.true.reactions
        )

    @cached_property
    def _walked(self) -> Solution:
        """The diagrams from one end of the beam throughout, as Macaulay's method takes them."""
        true = self.true
        if self.reactions == true.reactions:
            return true
        found = walk(true.breaks, true.beam.loads, self.reactions, true.shear.dust)
        if self.route.body == "right":
            # Cancelling the imbalance at the left end leaves only the forces right of each cut.
            over = found.unbalanced
            start = Reaction(0.0, -over.force, over.force * over.at - over.moment, -over.horizontal)
            found = walk(true.breaks, true.beam.loads, (start, *self.reactions), true.shear.dust)
        return Solution(true.beam, self.reactions, found.shear, found.moment, found.thrust)

    @property
    def _is_only_rounded(self) -> bool:
        pairs = list(zip(self.reactions, self.true.reactions, strict=True))
        length = self.true.beam.length
        scale = sum(abs(true.force) + abs(true.moment) / length for _, true in pairs)
        errors = (abs(a.force - b.force) + abs(a.moment - b.moment) / length for a, b in pairs)
        return max(errors, default=0.0) <= 2 * _ROUNDING * scale

    def diagram(self, name: str) -> Piecewise:
        basis = (name, self.route.body, self.reactions)
        if basis not in self.known:
            self.known[basis] = self._drawn(name)
        found: Piecewise = self.known[basis]
        return found

    def _drawn(self, name: str) -> Piecewise:
        true: Piecewise = getattr(self.true, name)
        # Over several spans Macaulay's method magnifies rounding beyond any tolerance.
        if name in BENDING and self.true.beam.redundancy > 0 and self._is_only_rounded:
            return true
        mine: Piecewise = getattr(self._walked, name)
        if mine is true or name in BENDING or self.route.body != "usual":
            return mine
        held = true.breaks.index(max(reaction.at for reaction in self.reactions))
        return replace(mine, pieces=mine.pieces[:held] + true.pieces[held:])

    def _shift(self, name: str, x: float) -> float:
        """The error in a value already found at this section, which its other side inherits."""
        if self.route.carries and self.route.body != "usual":
            for at, side, value in self._assumed_sections(name):
                if at == self.true.moment.snapped(x):
                    return value - read(self.diagram(name), at, side)
        return 0.0

    def _lobes(self, name: str) -> list[Lobe]:
        """The student's lobes, less those made only by the imbalance left at the far end."""
        true: Piecewise = getattr(self.true, name)
        mine = self.diagram(name).lobes
        return [lobe for lobe in mine if any(_overlap(lobe, other) for other in true.lobes)]

    def _peak(self, function: str) -> Ordinate | None:
        name, sign = PEAKS[function]
        true: Piecewise = getattr(self.true, name)
        mine, expected = self.diagram(name), true.peak(sign)
        if not self.assumed or expected is None:
            return expected
        if (x := self.assumed.get(Query(f"{function}_at"))) is not None:
            x = expected.at if abs(x - expected.at) <= _ROUNDING * expected.at else x
            sides = (Ordinate(x, mine.left(x)), Ordinate(x, mine.right(x)))
            return (mine.peak(sign, sides) or Ordinate(x, mine.at(x))) if is_on(mine, x) else None
        lobes = self._lobes(name)
        points = [
            Ordinate(x, value + self._shift(name, x))
            for x, value in mine.outline
            if any(lobe.left <= x <= lobe.right and lobe.sign * value > 0 for lobe in lobes)
        ]
        if self.route.body == "usual" and name == "moment" and self.reactions:
            last = max(reaction.at for reaction in self.reactions)
            if not true.jumps_at(last):
                points = [Ordinate(x, true.at(x) if x == last else value) for x, value in points]
        best = mine.peak(sign, points)
        # Of several equal peaks the leftmost is meant, whichever a small error happens to favour.
        rivals = (point for point in true.outline if point.at != expected.at)
        rival = true.peak(sign, rivals)
        if best and rival and abs(expected.value) - abs(rival.value) <= true.dust:
            near = _NEAR_TIE * mine.breaks[-1]
            own = mine.peak(sign, (p for p in points if abs(p.at - expected.at) <= near))
            if own and abs(own.value) >= (1 - _NEAR_TIE) * abs(best.value):
                return own
        return best

    def _contraflexure(self) -> list[float]:
        if not self.assumed:
            return list(self.true.contraflexure)
        lobes = self._lobes("moment")
        return [a.right for a, b in pairwise(lobes) if a.sign != b.sign]

    def result(self, query: Query) -> float:
        function = query.function
        if query in self.assumed:
            return self.assumed[query]
        if function in REACTIONS:
            reaction = self.reactions[self.supports[str(query.arguments[0])]]
            return float(getattr(reaction, REACTIONS[function]))
        if function in SECTIONS:
            (name, side), x = SECTIONS[function], float(query.arguments[0])
            diagram = self.diagram(name)
            return read(diagram, x, side) + self._shift(name, x) if is_on(diagram, x) else math.nan
        if function == "max_moment" and any(q.function.startswith(_SIGNED) for q in self.assumed):
            both = [self.result(Query(each)) for each in _SIGNED]
            return max((abs(value) for value in both if not math.isnan(value)), default=math.nan)
        if function.removesuffix("_at") in PEAKS:
            peak = self._peak(function.removesuffix("_at"))
            if peak is None:
                return math.nan
            if function.endswith("_at"):
                return peak.at
            return abs(peak.value) if function in MAGNITUDES else peak.value
        places = self._contraflexure()
        if function == "contraflexure_count":
            return float(len(places))
        return places[0 if function == "first_contraflexure" else -1] if places else math.nan
