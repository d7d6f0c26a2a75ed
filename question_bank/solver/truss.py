"""Plane pin-jointed trusses, determinate or not. x is to the right, y is up, tension is positive.

The unknowns are numbered in one sequence: the member forces, then a reaction for each restraint.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from question_bank.errors import InputError, counted, did_you_mean, shortened

Vector = tuple[float, float]
Matrix = NDArray[np.float64]

MAX_JOINTS = 100
LARGEST = 1e30
DUST = 1e-10
# Nearer to a mechanism than this, the forces are millions of times the loads.
_NEARLY_SINGULAR = 1e-7


@dataclass(frozen=True)
class Member:
    start: str
    end: str
    rigidity: float | None = None

    @property
    def name(self) -> str:
        return self.start + ("" if len(self.start + self.end) == 2 else "-") + self.end


@dataclass(frozen=True)
class Restraint:
    """One reaction component: `axis` is 0 for x and 1 for y. A pin is two restraints."""

    joint: str
    axis: int


@dataclass(frozen=True)
class Load:
    joint: str
    x: float = 0.0
    y: float = 0.0


@dataclass(frozen=True)
class Truss:
    joints: Mapping[str, Vector]
    members: tuple[Member, ...]
    restraints: tuple[Restraint, ...]
    loads: tuple[Load, ...] = ()

    @cached_property
    def lengths(self) -> tuple[float, ...]:
        return tuple(math.dist(self.joints[m.start], self.joints[m.end]) for m in self.members)

    @cached_property
    def size(self) -> float:
        xs, ys = [x for x, _ in self.joints.values()], [y for _, y in self.joints.values()]
        return max(max(xs) - min(xs), max(ys) - min(ys))

    @cached_property
    def acting(self) -> dict[str, list[tuple[int, Vector]]]:
        """For each joint, its unknowns and the direction in which each pulls it when positive."""
        acting: dict[str, list[tuple[int, Vector]]] = {joint: [] for joint in self.joints}
        for index, (member, length) in enumerate(zip(self.members, self.lengths, strict=True)):
            (x1, y1), (x2, y2) = self.joints[member.start], self.joints[member.end]
            cosine, sine = (x2 - x1) / length, (y2 - y1) / length
            acting[member.start].append((index, (cosine, sine)))
            acting[member.end].append((index, (-cosine, -sine)))
        for index, restraint in enumerate(self.restraints, len(self.members)):
            acting[restraint.joint].append((index, (0.0, 1.0) if restraint.axis else (1.0, 0.0)))
        return acting

    @property
    def has_rigidity(self) -> bool:
        return self.members[0].rigidity is not None

    def check_joint(self, name: str, place: str = "") -> None:
        if name not in self.joints:
            advice = did_you_mean(name, self.joints)
            raise InputError(f"there is no joint '{shortened(name)}'.{advice}", place=place)

    def member_between(self, one: str, other: str) -> int:
        for index, member in enumerate(self.members):
            if (one, other) in ((member.start, member.end), (member.end, member.start)):
                return index
        self.check_joint(one)
        self.check_joint(other)
        advice = did_you_mean("", (member.name for member in self.members))
        raise InputError(f"no member joins {one} and {other}.{advice}")


@dataclass(frozen=True)
class TrussSolution:
    """`deflections` is None when the members have no EA. `redundancy` is m + r − 2j."""

    forces: tuple[float, ...]
    reactions: tuple[float, ...]
    deflections: Mapping[str, Vector] | None
    redundancy: int

    @property
    def unknowns(self) -> tuple[float, ...]:
        return self.forces + self.reactions


def check_layout(truss: Truss) -> None:
    """Refuse a truss that cannot even be drawn. It may still be a mechanism."""
    if not truss.members:
        raise InputError('there are none. Add some, such as ["A", "B"].', place="members")
    if len(truss.joints) > MAX_JOINTS:
        raise InputError(f"give at most {MAX_JOINTS} here.", place="joints")
    seen: set[frozenset[str]] = set()
    for number, member in enumerate(truss.members, 1):
        place = f"members {number}"
        truss.check_joint(member.start, place)
        truss.check_joint(member.end, place)
        if (ends := frozenset((member.start, member.end))) in seen:
            raise InputError(f"{member.name} is listed twice. Remove one.", place=place)
        seen.add(ends)
    if not all(abs(along) < LARGEST for at in truss.joints.values() for along in at):
        raise InputError("a coordinate is too large. Check its unit.", place="joints")
    for number, (member, length) in enumerate(zip(truss.members, truss.lengths, strict=True), 1):
        if length <= max(1e-9 * truss.size, 1 / LARGEST):
            problem = f"{member.name} has no length. Join two joints that are apart."
            raise InputError(problem, place=f"members {number}")
    for joint in truss.joints:
        if not any(joint in ends for ends in seen):
            raise InputError(f"no member reaches {joint}. Join it or remove it.", place="joints")
    for number, restraint in enumerate(truss.restraints):
        truss.check_joint(restraint.joint, "supports")
        if restraint in truss.restraints[:number]:
            problem = f"{restraint.joint} is held twice in one direction. Keep one support there."
            raise InputError(problem, place="supports")
    for number, load in enumerate(truss.loads, 1):
        truss.check_joint(load.joint, f"loads {number}")
        if not abs(load.x) + abs(load.y) < LARGEST:
            raise InputError("this load is too large. Check its unit.", place=f"loads {number}")


def _check_rigidities(members: Sequence[Member]) -> None:
    if all(member.rigidity is None for member in members):
        return
    for number, member in enumerate(members, 1):
        if member.rigidity is None:
            problem = f"{member.name} has no EA. Give it one, or give an EA for the whole truss."
            raise InputError(problem, place=f"members {number}")
        if not 1 / LARGEST < member.rigidity < LARGEST:
            problem = f"the EA of {member.name} must be positive and of a real size. Correct it."
            raise InputError(problem, place=f"members {number}")


def equilibrium_matrix(truss: Truss) -> Matrix:
    """Two rows a joint and a column an unknown, so that matrix @ unknowns + loads = 0."""
    matrix = np.zeros((2 * len(truss.joints), len(truss.members) + len(truss.restraints)))
    for row, acting in enumerate(truss.acting.values()):
        for column, (x, y) in acting:
            matrix[2 * row, column], matrix[2 * row + 1, column] = x, y
    return matrix


def load_vector(truss: Truss) -> Matrix:
    rows = {joint: 2 * index for index, joint in enumerate(truss.joints)}
    vector = np.zeros(2 * len(rows))
    for load in truss.loads:
        vector[rows[load.joint]] += load.x
        vector[rows[load.joint] + 1] += load.y
    return vector


def flexibilities(truss: Truss) -> Matrix:
    """L/EA of each unknown: 0 for a rigid support, and just L where no EA is given."""
    members = zip(truss.members, truss.lengths, strict=True)
    stretchy = [length / (member.rigidity or 1.0) for member, length in members]
    return np.array(stretchy + [0.0] * len(truss.restraints))


def without_dust(values: Matrix) -> list[float]:
    cleaned: list[float] = np.where(abs(values) <= DUST * abs(values).max(), 0.0, values).tolist()
    return cleaned


def _mechanism(truss: Truss, motions: Matrix) -> InputError:
    movement = abs(motions).max(axis=1).reshape(-1, 2).max(axis=1)
    loose = [joint for joint, moves in zip(truss.joints, movement, strict=True) if moves > 1e-4]
    lacking = 2 * len(truss.joints) - len(truss.members) - len(truss.restraints)
    if len(truss.restraints) < 3:
        remedy = "Support it with at least a pin and a roller."
    elif lacking > 0:
        remedy = f"Add at least {counted(lacking, 'more member')}, or more supports."
    else:
        remedy = (
            "There are enough members, but they are badly placed: look for a panel with no "
            "diagonal, joints in one line, or reactions that are parallel or meet at a point."
        )
    moving = shortened(", ".join(loose))
    return InputError(f"the truss is a mechanism: {moving} can move freely. {remedy}")


def solve_truss(truss: Truss) -> TrussSolution:
    """By the force method. With no EA, a redundant truss is taken to have one EA throughout."""
    check_layout(truss)
    _check_rigidities(truss.members)
    matrix = equilibrium_matrix(truss)
    equations, count = matrix.shape
    left, singular, right = np.linalg.svd(matrix)
    rank = int((singular > _NEARLY_SINGULAR).sum())
    if rank < equations:
        raise _mechanism(truss, left[:, rank:])
    inverse = (right[:equations].T / singular) @ left.T
    unknowns = -inverse @ load_vector(truss)
    flexibility = flexibilities(truss)
    if count > equations:
        # Of all the states in equilibrium, the compatible one stores the least energy.
        self_stresses, weight = right[equations:].T, np.sqrt(flexibility)
        amounts = np.linalg.lstsq(self_stresses * weight[:, None], -weight * unknowns)[0]
        unknowns = unknowns + self_stresses @ amounts
    values = without_dust(unknowns)
    deflections = None
    if truss.has_rigidity:
        moved = without_dust(-inverse.T @ (flexibility * values))
        deflections = {
            name: (moved[2 * i], moved[2 * i + 1]) for i, name in enumerate(truss.joints)
        }
    members = len(truss.members)
    return TrussSolution(
        tuple(values[:members]), tuple(values[members:]), deflections, count - equations
    )
