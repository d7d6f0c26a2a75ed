"""Refusing unsound beams, and merging positions that differ only by floating-point dust."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from question_bank.errors import InputError
from question_bank.solver.beam.parts import Beam, Couple, Load, PointLoad, Segment, Support
from question_bank.solver.beam.piecewise import SAME_PLACE

MAX_SUPPORTS = 30
_SMALLEST, _LARGEST = 1e-30, 1e30
_Snap = Callable[[float, str], float]


def _require_positive(value: float, place: str) -> None:
    if not value > 0:
        raise InputError("this must be greater than zero.", place=place)
    _require_sane(value, place)


def _require_sane(value: float, place: str) -> None:
    if value and not _SMALLEST < abs(value) < _LARGEST:
        raise InputError("this is too large or too small to solve. Check its unit.", place=place)


def _stretch(left: float, right: float, snap: _Snap, place: str) -> tuple[float, float]:
    left, right = snap(left, place), snap(right, place)
    if left >= right:
        raise InputError("'to' must lie to the right of 'from'.", place=place)
    return left, right


def _load(load: Load, snap: _Snap, place: str) -> Load:
    for name in ("value", "start", "end", "angle"):
        _require_sane(getattr(load, name, 0.0), place)
    if isinstance(load, PointLoad | Couple):
        at = snap(load.at, place)
        return load if at == load.at else replace(load, at=at)
    left, right = _stretch(load.left, load.right, snap, place)
    return replace(load, left=left, right=right)


def _support(support: Support, snap: _Snap, place: str) -> Support:
    if (support.type == "spring") == (support.stiffness == math.inf):
        raise InputError("give 'stiffness' for a spring, and for no other support.", place=place)
    if support.type == "spring":
        _require_positive(support.stiffness, f"{place}, stiffness")
    _require_sane(support.settlement, f"{place}, settlement")
    at = snap(support.at, place)
    return support if at == support.at else replace(support, at=at)


def _segment(segment: Segment, snap: _Snap, place: str) -> Segment:
    if segment.rigidity != math.inf:
        _require_positive(segment.rigidity, f"{place}, EI")
    return Segment(*_stretch(segment.left, segment.right, snap, place), segment.rigidity)


def placed(beam: Beam) -> tuple[Beam, tuple[float, ...]]:
    """The beam with its sizes checked and near positions merged, and all its positions in order."""
    _require_positive(beam.length, "length")
    if beam.rigidity is not None:
        _require_positive(beam.rigidity, "EI")
    if max(len(beam.supports), len(beam.hinges)) > MAX_SUPPORTS:
        raise InputError(f"give at most {MAX_SUPPORTS} supports and {MAX_SUPPORTS} hinges.")
    places, margin = [0.0, float(beam.length)], SAME_PLACE * beam.length

    def snap(x: float, place: str) -> float:
        for known in places:
            if abs(x - known) <= margin:
                return known
        if not 0 < x < beam.length:
            raise InputError("this is off the beam. Keep it between 0 and the length.", place=place)
        places.append(float(x))
        return places[-1]

    merged = Beam(
        places[1],
        tuple(_support(item, snap, f"supports {n}") for n, item in enumerate(beam.supports, 1)),
        tuple(_load(item, snap, f"loads {n}") for n, item in enumerate(beam.loads, 1)),
        tuple(sorted(snap(x, f"hinges {n}") for n, x in enumerate(beam.hinges, 1))),
        beam.rigidity,
        tuple(_segment(item, snap, f"segments {n}") for n, item in enumerate(beam.segments, 1)),
    )
    return merged, tuple(sorted(places))


def _check_hinges(beam: Beam) -> None:
    if len({0.0, beam.length, *beam.hinges}) < len(beam.hinges) + 2:
        raise InputError("give each hinge its own place, away from the ends.", place="hinges")
    turning = [support.at for support in beam.supports if support.type == "fixed"]
    turning += [load.at for load in beam.loads if isinstance(load, Couple) and load.value]
    if set(turning) & set(beam.hinges):
        problem = "a couple or a fixed support is exactly on a hinge. Move it to one side."
        raise InputError(problem, place="hinges")


def _is_mechanism(beam: Beam) -> bool:
    """Each part between hinges needs two restraints, one of which may come from the next part."""
    is_held = False
    for left, right in pairwise((0.0, *beam.hinges, math.inf)):
        own = [support for support in beam.supports if left <= support.at < right]
        points = {support.at for support in own} | ({left} if is_held else set())
        restraints = len(points) + sum(support.type == "fixed" for support in own)
        if not restraints:
            return True
        is_held = restraints >= 2
    return not is_held


def _check_rigidity(beam: Beam, breaks: tuple[float, ...]) -> None:
    segments = sorted(beam.segments, key=lambda segment: segment.left)
    if any(first.right > second.left for first, second in pairwise(segments)):
        raise InputError("two segments overlap. Give each stretch one EI.", place="segments")
    if segments and any(beam.rigidity_after(x) is None for x in breaks[:-1]):
        raise InputError("part of the beam has no EI. Add 'EI' for the rest.", place="segments")
    moves = any(support.type == "spring" or support.settlement for support in beam.supports)
    if moves and beam.redundancy > 0 and not beam.has_rigidity:
        raise InputError("the reactions depend on EI, since a support moves. Add 'EI'.")


def check_sound(beam: Beam, breaks: tuple[float, ...]) -> None:
    """A beam with no supports passes: it may float, if its loads balance."""
    if len({support.at for support in beam.supports}) < len(beam.supports):
        raise InputError("two supports are at one place. Move or remove one.", place="supports")
    _check_hinges(beam)
    if (beam.supports or beam.hinges or not beam.loads) and _is_mechanism(beam):
        remedy = "Add a support, or remove a hinge." if beam.hinges else "Add a support."
        raise InputError(f"the beam is a mechanism: it is free to move. {remedy}", place="supports")
    _check_rigidity(beam, breaks)
