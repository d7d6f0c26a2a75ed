"""A solved bar or shaft, as questions, figures and `solve` see it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.models.arithmetic import table
from question_bank.models.bar.follow_through import Key, Student
from question_bank.models.bar.notation import AXIAL, TORSION, Terms, Units, span_name, units_for
from question_bank.models.bar.spec import BarSpec, ShaftSpec, bar_from
from question_bank.models.bar.working import HandSolution
from question_bank.models.base import Assumptions, Query, Working, once_each
from question_bank.prose import Block, paragraph
from question_bank.solver.bar import STATION_NAMES, Bar, BarSolution, nearest_station, solve_bar
from question_bank.units import Quantity, parse_unit

_NEED_MODULUS = ("stretch", "movement", "movement_at", "strain_energy")


def _kinds(terms: Terms) -> dict[str, str]:
    """The kind of result that each function gives, by a name that bars and shafts share."""
    return {name: name for name in ("reaction", "stress", "max_stress", "strain_energy")} | {
        terms.action: "action",
        terms.constant: "constant",
        terms.stretch: "stretch",
        terms.movement: "movement",
        f"{terms.movement}_at": "movement_at",
    }


@dataclass(frozen=True)
class SolvedBar:
    """Signs are those of `solver.bar`, but a shaft's stress and `max_stress` have none."""

    spec: BarSpec | ShaftSpec
    bar: Bar
    solution: BarSolution

    @property
    def terms(self) -> Terms:
        return TORSION if self.bar.in_torsion else AXIAL

    @cached_property
    def units(self) -> Units:
        return units_for(self.spec)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(STATION_NAMES[: len(self.solution.stations)])

    @property
    def fixed_stations(self) -> tuple[int, ...]:
        last = len(self.solution.pieces)
        return {"left": (0,), "right": (last,), "both": (0, last), "none": ()}[self.bar.fixed]

    def _station(self, name: object) -> int:
        if name not in self.names:
            raise InputError(
                f"there is no station '{shortened(name)}'.{did_you_mean('', self.names)}"
            )
        return self.names.index(name)

    def _key(self, query: Query) -> Key:
        kinds = _kinds(self.terms)
        if (kind := kinds.get(query.function)) is None:
            advice = did_you_mean(query.function, kinds)
            raise InputError(f"a {self.terms.noun} has no result '{query.function}'.{advice}")
        if kind in _NEED_MODULUS and self.solution.movements is None:
            modulus = self.terms.symbols["modulus"]
            raise InputError(f"{query.function} needs {modulus}. Add {modulus} to the model.")
        if kind in ("max_stress", "strain_energy", "movement_at"):
            return kind, 0, 0
        stations = sorted(map(self._station, query.arguments))
        start, end = stations[0], stations[-1]
        if kind == "reaction" and start not in self.fixed_stations:
            raise InputError(
                f"{self.names[start]} is not fixed, so it has no reaction. Name a fixed end."
            )
        if kind == "stretch" and start == end:
            raise InputError(f"{query.function} needs two different stations. Change one.")
        if kind in ("action", "constant", "stress") and end - start != 1:
            parts = ", ".join(span_name(i, i + 1) for i in range(len(self.solution.pieces)))
            raise InputError(f"{query.function} needs neighbouring stations. Choose from: {parts}.")
        return kind, start, end

    def _is_on_bar(self, x: float) -> bool:
        return -1e-9 <= x / self.solution.stations[-1] <= 1 + 1e-9

    def result(self, query: Query, assumed: Assumptions) -> float:
        key = self._key(query)
        if query in assumed.values:
            return assumed.values[query]
        stated = {self._key(earlier): value for earlier, value in assumed.values.items()}
        try:
            return self._follow(key, query, Student(self.bar, self.solution, stated, assumed.route))
        except ZeroDivisionError:
            return math.nan  # Nothing follows from an assumed area of 0.

    def _follow(self, key: Key, query: Query, student: Student) -> float:
        kind, start, end = key
        match kind:
            case "reaction":
                return student.reaction(start > 0)
            case "action":
                return student.action(start)
            case "constant":
                return student.constant(start)
            case "stress":
                return student.stress(start)
            case "max_stress":
                return max(abs(student.stress(i)) for i in range(len(self.solution.pieces)))
            case "stretch":
                return student.stretch(start, end)
            case "movement":
                return student.movement(start)
            case "movement_at":
                x = float(query.arguments[0])
                return student.movement_at(x) if self._is_on_bar(x) else math.nan
        return student.strain_energy()

    def _stages(self, query: Query) -> list[Working]:
        kind, start, end = self._key(query)
        hand = HandSolution(self.bar, self.solution, self.terms, self.units)
        true = Student(self.bar, self.solution, {})
        match kind:
            case "reaction":
                return hand.reaction(start > 0)
            case "action":
                return hand.action(start)
            case "constant":
                return hand.constant(start)
            case "stress":
                return hand.stress(start)
            case "max_stress":
                return hand.max_stress()
            case "stretch":
                return hand.stretch(start, end)
            case "movement":
                return hand.movement(start, true.movement(start))
            case "movement_at":
                x, stations = float(query.arguments[0]), self.solution.stations
                if not self._is_on_bar(x):
                    return []
                near = nearest_station(stations, x)
                if abs(x - stations[near]) <= 1e-9 * stations[-1]:
                    return hand.movement(near, true.movement(near))
                return hand.movement_within(true.piece_at(x), x, true.movement(true.piece_at(x)))
        return hand.strain_energy()

    def working(self, query: Query) -> tuple[Working, ...]:
        return once_each(self._stages(query))

    def report(self) -> dict[str, Any]:
        solution, terms = self.solution, self.terms
        true, movements = Student(self.bar, solution, {}), solution.movements
        return {
            "reactions": [
                {
                    "station": self.names[i],
                    "at": solution.stations[i],
                    terms.action: solution.reactions[i > 0],
                }
                for i in self.fixed_stations
            ],
            "stations": [
                {
                    "name": name,
                    "at": solution.stations[i],
                    terms.movement: movements and movements[i],
                }
                for i, name in enumerate(self.names)
            ],
            "parts": [
                {
                    "from": self.names[i],
                    "to": self.names[i + 1],
                    terms.action: solution.actions[i],
                    terms.constant: piece.least_constant,
                    "stress": true.stress(i),
                    terms.stretch: movements and true.stretch(i, i + 1),
                }
                for i, piece in enumerate(solution.pieces)
            ],
            terms.stretch: movements and true.stretch(0, len(solution.pieces)),
            "max_stress": max(map(abs, solution.stresses)),
            "strain_energy": solution.strain_energy,
        }

    def summary(self) -> tuple[Block, ...]:
        solution, terms, units = self.solution, self.terms, self.units
        true, movements = Student(self.bar, solution, {}), solution.movements
        signs = f"Reactions and {terms.movement}s are positive {terms.positive}."
        blocks: list[Block] = [
            paragraph(signs + " Tension is positive." * (not self.bar.in_torsion))
        ]
        for station in self.fixed_stations:
            reaction = Quantity.from_si(solution.reactions[station > 0], units.load)
            blocks.append(paragraph(f"Reaction at {self.names[station]}: {reaction}."))
        header = [
            "Part",
            f"{terms.action.title()} ({units.load})",
            f"Greatest stress ({units.stress})",
        ]
        rows: list[list[str | float]] = [
            [span_name(i, i + 1), action / units.load.factor, true.stress(i) / units.stress.factor]
            for i, action in enumerate(solution.actions)
        ]
        if movements is None:
            return (*blocks, table(header, rows))
        moved = units.movement
        rows = [[*row, true.stretch(i, i + 1) / moved.factor] for i, row in enumerate(rows)]
        stations = zip(self.names, solution.stations, movements, strict=True)
        return (
            *blocks,
            table([*header, f"{terms.stretch.title()} ({moved})"], rows),
            table(
                ("Station", f"At ({units.length})", f"{terms.movement.title()} ({moved})"),
                ((name, x / units.length.factor, u / moved.factor) for name, x, u in stations),
            ),
            paragraph(f"Strain energy: {Quantity(true.strain_energy(), parse_unit('J'))}."),
        )


def solve(spec: BarSpec | ShaftSpec) -> SolvedBar:
    bar = bar_from(spec)
    return SolvedBar(spec, bar, solve_bar(bar))
