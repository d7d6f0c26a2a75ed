"""Each result of a bar or shaft by the hand method, from earlier results that may be wrong."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass

from question_bank.solver.bar import Bar, BarSolution, compatible_reaction, part_of_piece
from question_bank.solver.dust import net

Key = tuple[str, int, int]
"""A kind of result and the stations it lies between, which are the same for one at a station."""

ROUTES = 4


@dataclass(frozen=True)
class Student:
    """Odd routes take the free body on the other side of each cut. Routes 2 and 3 build on the
    latest result: each force on its neighbour's, and each extension on the stress."""

    bar: Bar
    solution: BarSolution
    assumed: Mapping[Key, float]
    route: int = 0

    @property
    def keeps_left_part(self) -> bool:
        """The worked solution keeps the part with a free end, which needs no reaction."""
        return (self.bar.fixed != "left") != bool(self.route % 2)

    @property
    def _builds_on_latest(self) -> bool:
        return self.route >= 2

    def _stated_reaction(self, is_right: bool) -> float | None:
        last = len(self.solution.pieces)
        station, piece = (last, last - 1) if is_right else (0, 0)
        stated = self.assumed.get(("reaction", station, station))
        action = self.assumed.get(("action", piece, piece + 1))
        if (
            stated is None
            and action is not None
            and (self._builds_on_latest or self.bar.fixed == "both")
        ):
            return net((action if is_right else -action, -self.solution.applied[station]))
        return stated

    def reaction(self, is_right: bool) -> float:
        applied, fixed = self.solution.applied, self.bar.fixed
        if fixed not in ("both", "right" if is_right else "left"):
            return 0.0
        if (stated := self._stated_reaction(is_right)) is not None:
            return stated
        other = self._stated_reaction(not is_right) if fixed == "both" else 0.0
        if other is None:
            flexibilities = [self._flexibility(piece) for piece in range(len(applied) - 1)]
            other = compatible_reaction(applied, flexibilities)
            if not is_right:
                return other
        return 0.0 - net((other, *applied))

    def action(self, piece: int) -> float:
        if (stated := self.assumed.get(("action", piece, piece + 1))) is not None:
            return stated
        applied = self.solution.applied
        if self.keeps_left_part:
            if self._builds_on_latest and piece > 0:
                return net((self.action(piece - 1), -applied[piece]))
            return 0.0 - net((self.reaction(False), *applied[: piece + 1]))
        if self._builds_on_latest and piece < len(applied) - 2:
            return net((self.action(piece + 1), applied[piece + 1]))
        return net((self.reaction(True), *applied[piece + 1 :]))

    def constant(self, piece: int) -> float:
        true = self.solution.pieces[piece].least_constant
        return self.assumed.get(("constant", piece, piece + 1), true)

    def _flexibility(self, piece: int) -> float:
        true = self.solution.pieces[piece]
        return true.flexibility * (true.least_constant / self.constant(piece))

    def stress(self, piece: int) -> float:
        if (stated := self.assumed.get(("stress", piece, piece + 1))) is not None:
            return stated
        stress = self.action(piece) * self.solution.pieces[piece].stress_arm / self.constant(piece)
        return abs(stress) if self.bar.in_torsion else stress

    def stretch(self, start: int, end: int) -> float:
        if (stated := self.assumed.get(("stretch", start, end))) is not None:
            return stated
        if end - start != 1:
            return net(self.stretch(piece, piece + 1) for piece in range(start, end))
        stress = self.assumed.get(("stress", start, end))
        if stress is None or not self._builds_on_latest:
            return self.action(start) * self._flexibility(start)
        true = self.solution.pieces[start]
        if self.bar.in_torsion and self.action(start) < 0:
            stress = -stress
        return stress * true.least_constant / true.stress_arm * true.flexibility

    @property
    def measures_from_right(self) -> bool:
        return self.bar.fixed == "right" or (self.bar.fixed == "both" and bool(self.route % 2))

    def movement(self, station: int) -> float:
        if (stated := self.assumed.get(("movement", station, station))) is not None:
            return stated
        last = len(self.solution.pieces)
        if station == (last if self.measures_from_right else 0):
            return 0.0
        if self.bar.fixed == "both" and station in (0, last):
            return 0.0
        if self.measures_from_right:
            if self._builds_on_latest:
                return net((self.movement(station + 1), -self.stretch(station, station + 1)))
            return 0.0 - self.stretch(station, last)
        if self._builds_on_latest:
            return net((self.movement(station - 1), self.stretch(station - 1, station)))
        return self.stretch(0, station)

    def piece_at(self, x: float) -> int:
        stations = self.solution.stations
        return min(max(bisect_right(stations, x) - 1, 0), len(stations) - 2)

    def movement_at(self, x: float) -> float:
        piece = self.piece_at(x)
        whole = self.solution.pieces[piece]
        part = part_of_piece(whole, 0.0, x - self.solution.stations[piece])
        share = part.flexibility / whole.flexibility
        return net((self.movement(piece), share * self.stretch(piece, piece + 1)))

    def strain_energy(self) -> float:
        pieces = range(len(self.solution.pieces))
        return sum(abs(self.action(piece) * self.stretch(piece, piece + 1)) for piece in pieces) / 2
