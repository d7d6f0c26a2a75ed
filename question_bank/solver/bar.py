"""Stepped bars in tension and round shafts in torsion, which are one problem.

x runs from the left end. Loads, reactions and movements are positive along +x: to the right for a
bar, and by the right-hand rule for a shaft (anticlockwise, seen from the right end). The `action`
in a piece, an axial force or a torque, is the sum of all that acts to the right of a cut in it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from string import ascii_uppercase
from typing import Literal

from question_bank.errors import InputError
from question_bank.solver.dust import net

Fixing = Literal["left", "right", "both", "none"]

STATION_NAMES = ascii_uppercase
_SAME_PLACE = 1e-9
_LARGEST = 1e24


@dataclass(frozen=True)
class Round:
    diameter: float
    end_diameter: float
    bore: float = 0.0


@dataclass(frozen=True)
class Flat:
    width: float
    end_width: float
    thickness: float


@dataclass(frozen=True)
class AnyShape:
    area: float


Section = Round | Flat | AnyShape


@dataclass(frozen=True)
class Segment:
    """`modulus` is E for a bar and G for a shaft."""

    length: float
    section: Section
    modulus: float | None = None


@dataclass(frozen=True)
class Load:
    at: float
    value: float


@dataclass(frozen=True)
class Bar:
    segments: tuple[Segment, ...]
    loads: tuple[Load, ...]
    fixed: Fixing = "left"
    in_torsion: bool = False


@dataclass(frozen=True)
class Piece:
    """The stretch between two neighbouring stations.

    `constant` is A or J; for a taper, the A of a uniform bar that stretches as much.
    `least_constant` is that of the smallest section, where the stress is greatest.
    """

    length: float
    section: Section
    modulus: float | None
    constant: float
    least_constant: float
    stress_arm: float

    @property
    def flexibility(self) -> float:
        """L/AE or L/GJ. With no modulus it is still in proportion."""
        return self.length / (self.constant * (self.modulus or 1.0))

    @property
    def is_tapered(self) -> bool:
        return self.constant != self.least_constant


@dataclass(frozen=True)
class BarSolution:
    """Stations are the ends, the steps and the loaded points. `applied` is the load at each.

    `reactions` are at the left and right ends, and 0 at a free one. `movements` is None without
    a modulus; with no end fixed they are measured from the left end.
    """

    stations: tuple[float, ...]
    applied: tuple[float, ...]
    pieces: tuple[Piece, ...]
    reactions: tuple[float, float]
    actions: tuple[float, ...]
    stresses: tuple[float, ...]
    movements: tuple[float, ...] | None
    strain_energy: float | None


def _between(start: float, end: float, fraction: float) -> float:
    return start + (end - start) * fraction


def _part(section: Section, start: float, end: float) -> Section:
    """The section between two fractions of its segment's length."""
    match section:
        case Round(first, last, bore):
            return Round(_between(first, last, start), _between(first, last, end), bore)
        case Flat(first, last, thickness):
            return Flat(_between(first, last, start), _between(first, last, end), thickness)
    return section


def _areas(section: Section) -> tuple[float, float]:
    match section:
        case Round(first, last, bore):
            least = min(first, last)
            return math.pi / 4 * (first * last - bore**2), math.pi / 4 * (least * least - bore**2)
        case Flat(first, last, thickness):
            is_uniform = math.isclose(first, last)
            least = min(first, last)
            mean = least if is_uniform else (first - last) / math.log(first / last)
            return thickness * mean, thickness * least
    return section.area, section.area


def _piece(length: float, section: Section, modulus: float | None, in_torsion: bool) -> Piece:
    if in_torsion and isinstance(section, Round):
        polar_moment = math.pi / 32 * (section.diameter**4 - section.bore**4)
        return Piece(length, section, modulus, polar_moment, polar_moment, section.diameter / 2)
    return Piece(length, section, modulus, *_areas(section), 1.0)


def _check_segment(segment: Segment, in_torsion: bool, place: str) -> None:
    section = segment.section
    sizes = {"length": segment.length, **vars(section), "modulus": segment.modulus}
    for name, size in sizes.items():
        if size is not None and not 1 / _LARGEST < size < _LARGEST and (size or name != "bore"):
            raise InputError(f"the {name} must be positive and of a real size.", place=place)
    is_plain_round = isinstance(section, Round) and section.diameter == section.end_diameter
    if in_torsion and not is_plain_round:
        raise InputError("a shaft must be round, with no taper. Give one diameter.", place=place)
    if isinstance(section, Round) and section.bore:
        if not is_plain_round:
            raise InputError("a tapered length must be solid. Remove its bore.", place=place)
        if section.bore >= section.diameter * (1 - _SAME_PLACE):
            raise InputError("the bore must be smaller than the diameter.", place=place)


def stations_of(bar: Bar) -> tuple[float, ...]:
    """The ends, steps and loaded points. Refuses a bar that cannot even be drawn."""
    if not bar.segments:
        raise InputError("there are none. Add at least one.", place="segments")
    for number, segment in enumerate(bar.segments, 1):
        _check_segment(segment, bar.in_torsion, f"segments {number}")
    stations = [0.0, *accumulate(segment.length for segment in bar.segments)]
    length = stations[-1]
    for number, segment in enumerate(bar.segments, 1):
        if segment.length <= 2 * _SAME_PLACE * length:
            problem = "it is too short beside the others. Check its unit."
            raise InputError(problem, place=f"segments {number}")
    for number, load in enumerate(bar.loads, 1):
        if not -_SAME_PLACE <= load.at / length <= 1 + _SAME_PLACE:
            problem = f"it is at {load.at:g} m, past an end. Put it between 0 and {length:g} m."
            raise InputError(problem, place=f"loads {number}")
        if not abs(load.value) < _LARGEST:
            raise InputError("this load is too large. Check its unit.", place=f"loads {number}")
        if all(abs(load.at - station) > _SAME_PLACE * length for station in stations):
            stations.append(load.at)
    if len(stations) > len(STATION_NAMES):
        raise InputError(f"use at most {len(STATION_NAMES)} ends, steps and loaded points in all.")
    return tuple(sorted(stations))


def nearest_station(stations: Sequence[float], x: float) -> int:
    return min(range(len(stations)), key=lambda index: abs(stations[index] - x))


def _pieces(bar: Bar, stations: Sequence[float]) -> tuple[Piece, ...]:
    pieces, left = [], 0.0
    for segment in bar.segments:
        right = left + segment.length
        for start, end in pairwise(x for x in stations if left <= x <= right):
            section = _part(segment.section, *((x - left) / segment.length for x in (start, end)))
            pieces.append(_piece(end - start, section, segment.modulus, bar.in_torsion))
        left = right
    return tuple(pieces)


def compatible_reaction(applied: Sequence[float], flexibilities: Sequence[float]) -> float:
    """The left reaction that leaves no movement between two fixed ends."""
    stretch = net(net(applied[: index + 1]) * f for index, f in enumerate(flexibilities))
    return 0.0 - stretch / sum(flexibilities)


def _reactions(bar: Bar, applied: Sequence[float], pieces: Sequence[Piece]) -> tuple[float, float]:
    total = net(applied)
    if bar.fixed == "none":
        if abs(total) > _SAME_PLACE * max(map(abs, applied)):
            excess = f"{total:g} {'N·m' if bar.in_torsion else 'N'}"
            problem = f"they add to {excess}, and no end is fixed. Balance them, or fix an end."
            raise InputError(problem, place="loads")
        return 0.0, 0.0
    if bar.fixed == "both":
        left = compatible_reaction(applied, [piece.flexibility for piece in pieces])
        return left, 0.0 - net((total, left))
    return (0.0 - total, 0.0) if bar.fixed == "left" else (0.0, 0.0 - total)


def solve_bar(bar: Bar) -> BarSolution:
    """With no modulus at all, a bar fixed at both ends is taken to be of one material."""
    stations = stations_of(bar)
    lacking = [number for number, each in enumerate(bar.segments, 1) if each.modulus is None]
    if 0 < len(lacking) < len(bar.segments):
        name = "G" if bar.in_torsion else "E"
        problem = f"it has no {name}. Give it one, or give one {name} for all."
        raise InputError(problem, place=f"segments {lacking[0]}")
    at_station: list[list[float]] = [[] for _ in stations]
    for load in bar.loads:
        at_station[nearest_station(stations, load.at)].append(load.value)
    applied = tuple(map(net, at_station))
    pieces = _pieces(bar, stations)
    reactions = _reactions(bar, applied, pieces)
    actions = tuple(0.0 - net((reactions[0], *applied[: i + 1])) for i in range(len(pieces)))
    loaded = list(zip(actions, pieces, strict=True))
    stresses = tuple(action * piece.stress_arm / piece.least_constant for action, piece in loaded)
    if lacking:
        return BarSolution(stations, applied, pieces, reactions, actions, stresses, None, None)
    stretches = [action * piece.flexibility for action, piece in loaded]
    movements = tuple(
        0.0 - net(stretches[index:]) if bar.fixed == "right" else net(stretches[:index])
        for index in range(len(stations))
    )
    energy = sum(action**2 * piece.flexibility for action, piece in loaded) / 2
    return BarSolution(stations, applied, pieces, reactions, actions, stresses, movements, energy)


def part_of_piece(piece: Piece, start: float, end: float) -> Piece:
    """The part of a piece between two distances from its left end."""
    if not piece.is_tapered:
        return replace(piece, length=end - start)
    section = _part(piece.section, start / piece.length, end / piece.length)
    return _piece(end - start, section, piece.modulus, in_torsion=False)
