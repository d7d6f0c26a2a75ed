"""A solved beam, as questions, figures and `solve` see it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, product
from string import ascii_uppercase
from typing import Any

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.models.base import Assumptions, Query, Working
from question_bank.models.beam.follow_through import ROUTES, Student
from question_bank.models.beam.functions import (
    BENDING,
    FUNCTIONS,
    PEAKS,
    REACTIONS,
    SECTIONS,
    is_on,
)
from question_bank.models.beam.own_units import own_units
from question_bank.models.beam.results import report, summary
from question_bank.models.beam.spec import BeamSpec, to_beam
from question_bank.models.beam.working.hand import Hand
from question_bank.models.beam.working.stages import stages_for
from question_bank.prose import Block
from question_bank.solver.beam import Solution, solve_beam

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]{0,11}")


@dataclass(frozen=True)
class BeamStructure:
    """`solution` is in N and m. `supports` maps each name to its place in the file's list."""

    spec: BeamSpec
    solution: Solution
    supports: Mapping[str, int]
    _checked: set[Query] = field(default_factory=set, compare=False)
    _known: dict[object, Any] = field(default_factory=dict, compare=False)

    @property
    def names(self) -> dict[float, str]:
        """The name of each named position, in metres."""
        points = {self.solution.moment.snapped(p.at.si): p.name for p in self.spec.points}
        return points | {self.solution.reactions[i].at: name for name, i in self.supports.items()}

    @cached_property
    def hand(self) -> Hand:
        units = own_units(self.spec)
        solution = solve_beam(to_beam(self.spec, units.force.factor, units.length.factor))
        metres = units.length.factor
        names = {solution.moment.snapped(x / metres): name for x, name in self.names.items()}
        return Hand(solution, units, names)

    def _check(self, query: Query) -> None:
        function, beam = query.function, self.solution.beam
        if function not in FUNCTIONS:
            advice = did_you_mean(function, FUNCTIONS)
            raise InputError(f"a beam has no function '{shortened(function)}'.{advice}")
        if function in REACTIONS and (name := str(query.arguments[0])) not in self.supports:
            advice = did_you_mean(name, self.supports)
            raise InputError(f"the beam has no support '{shortened(name)}'.{advice}")
        found = SECTIONS.get(function) or PEAKS.get(function.removesuffix("_at"))
        # Where the greatest deflection lies does not depend on a uniform EI.
        moves = any(support.type == "spring" or support.settlement for support in beam.supports)
        needs_rigidity = found and found[0] in BENDING and (moves or not function.endswith("_at"))
        if needs_rigidity and not beam.has_rigidity:
            raise InputError(f"{function}() depends on EI. Add 'EI' to the model.")

    def result(self, query: Query, assumed: Assumptions) -> float:
        for each in (query, *assumed.values):
            if each not in self._checked:
                self._check(each)
                self._checked.add(each)
        route = ROUTES[assumed.route]
        student = Student(self.solution, self.supports, assumed.values, route, self._known)
        return student.result(query)

    def working(self, query: Query) -> tuple[Working, ...]:
        self._check(query)
        if query.function in REACTIONS:
            x = self.hand.solution.reactions[self.supports[str(query.arguments[0])]].at
        else:
            metres = float(query.arguments[0]) if query.arguments else 0.0
            x = self.hand.solution.moment.snapped(metres / self.hand.units.length.factor)
        return stages_for(self.hand, query.function, x)

    def report(self) -> dict[str, Any]:
        return report(self.solution, self.names, [x.si for x in self.spec.probe])

    def summary(self) -> tuple[Block, ...]:
        metres = self.hand.units.length.factor
        return summary(self.hand, [x.si / metres for x in self.spec.probe])


def _letters() -> Iterator[str]:
    for size in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=size))


def _support_names(spec: BeamSpec, solution: Solution) -> dict[str, int]:
    """A support without a name takes that of a point on it, or else the next free letter."""
    given = [support.name for support in spec.supports if support.name is not None]
    given += [point.name for point in spec.points]
    for name in given:
        if not _NAME.fullmatch(name):
            raise InputError(f"'{shortened(name)}' cannot name a point. Use a name like C or P1.")
        if given.count(name) > 1:
            raise InputError(f"two points are called '{name}'. Rename one.")
    points = {solution.moment.snapped(point.at.si): point.name for point in spec.points}
    free = (letter for letter in _letters() if letter not in given)
    order = sorted((reaction.at, index) for index, reaction in enumerate(solution.reactions))
    return {spec.supports[i].name or points.get(x) or next(free): i for x, i in order}


def solve(spec: BeamSpec) -> BeamStructure:
    solution = solve_beam(to_beam(spec))
    for key, places in (("points", [point.at for point in spec.points]), ("probe", spec.probe)):
        for number, x in enumerate(places, 1):
            if not is_on(solution.moment, x.si):
                problem = f"{x} is off the beam. Keep it between 0 and {spec.length}."
                raise InputError(problem, place=f"{key} {number}")
    return BeamStructure(spec, solution, _support_names(spec, solution))
