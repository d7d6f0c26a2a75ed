"""Solving a truss by its equilibrium matrix, and the results."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from question_bank.errors import InputError, counted, shortened
from question_bank.solver.truss.checks import check_layout, check_rigidities
from question_bank.solver.truss.parts import DUST, Truss, Vector

Matrix = NDArray[np.float64]

# Nearer to a mechanism than this, the forces are millions of times the loads.
_NEARLY_SINGULAR = 1e-7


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
    kept: list[float] = np.where(abs(values) <= DUST * abs(values).max(), 0.0, values).tolist()
    return kept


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
    check_rigidities(truss.members)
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
