"""The order in which a person would solve a truss: which free body, then which equation.

A plan is a list of stages. Each finds some unknowns from those found before it, so the same plan
gives the worked solution and, with a wrong value put in, what follows from that value.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from question_bank.errors import InputError
from question_bank.solver.truss.equations import (
    TINY,
    X_AXIS,
    Y_AXIS,
    Balance,
    Force,
    cross,
    forces_on,
    leaving_out,
    moments,
    resolved,
)
from question_bank.solver.truss.parts import DUST, Truss
from question_bank.solver.truss.solution import equilibrium_matrix


@dataclass(frozen=True)
class Stage:
    """`body` is the joints of the free body. A stage with no `balances` is not found by statics:
    an `idle` member joins two held joints, and `redundants` come from compatibility."""

    kind: Literal["whole", "joint", "section", "together", "idle", "redundants"]
    finds: tuple[int, ...]
    body: tuple[str, ...] = ()
    balances: tuple[Balance, ...] = ()


def _whole(truss: Truss, known: Collection[int]) -> Stage | None:
    """The reactions that equilibrium of the whole truss gives, one equation at a time."""
    forces = forces_on(truss, truss.joints)
    held = [restraint.joint for restraint in truss.restraints]
    pivots = [truss.joints[name] for name in sorted(dict.fromkeys(held), key=held.count)[::-1]]
    sums = [resolved(forces, X_AXIS), resolved(forces, Y_AXIS)]
    turns = [moments(forces, pivot, truss.size) for pivot in pivots]
    options = [turns[0], *sums, *turns[1:]]
    if len(held) == 3:
        options += [leaving_out(forces, *pair, truss.size) for pair in _pairs(forces)]
    finds: list[int] = []
    used: list[Balance] = []
    while balance := next((b for b in options if len(b.unknowns - {*known, *finds}) == 1), None):
        finds += balance.unknowns - {*known, *finds}
        used.append(balance)
    return Stage("whole", tuple(finds), tuple(truss.joints), tuple(used)) if finds else None


def _pairs(forces: Iterable[Force]) -> Iterator[tuple[Force, Force]]:
    """For each of three unknown forces in turn, the other two."""
    first, second, third = (force for force in forces if force.unknown is not None)
    yield from ((second, third), (first, third), (first, second))


def _joint(truss: Truss, joint: str, known: Collection[int]) -> Stage | None:
    pending = {unknown: way for unknown, way in truss.acting[joint] if unknown not in known}
    if not 0 < len(pending) <= 2 or (len(pending) == 2 and abs(cross(*pending.values())) < 1e-6):
        return None
    forces = forces_on(truss, (joint,))
    both = (resolved(forces, X_AXIS), resolved(forces, Y_AXIS))
    useful = [balance for balance in both if balance.unknowns & pending.keys()]
    useful.sort(key=lambda b: (len(b.unknowns & pending.keys()), len(b.terms)))
    return Stage("joint", tuple(pending), (joint,), tuple(useful[: len(pending)]))


def sides_of_cut(truss: Truss, cut: Collection[int]) -> list[tuple[str, ...]]:
    """The joints on each side of a cut through these members, the left side first."""
    side = {truss.members[next(iter(cut))].start}
    links = [{m.start, m.end} for index, m in enumerate(truss.members) if index not in cut]
    while more := [link for link in links if len(link & side) == 1]:
        side = side.union(*more)
    if any((truss.members[i].start in side) == (truss.members[i].end in side) for i in cut):
        problem = "these members do not part the truss in two. List all that one cut crosses."
        raise InputError(problem, place="cut")
    sides = [tuple(j for j in truss.joints if (j in side) == inside) for inside in (True, False)]
    return sorted(sides, key=lambda body: sum(truss.joints[j][0] for j in body) / len(body))


def _section(truss: Truss, cut: Sequence[int], body: tuple[str, ...]) -> Stage:
    forces = forces_on(truss, body)
    severed = (force for index in cut for force in forces if force.unknown == index)
    balances = tuple(leaving_out(forces, *pair, truss.size) for pair in _pairs(severed))
    if any(b.unknowns & set(cut) != {index} for b, index in zip(balances, cut, strict=True)):
        problem = "these members meet at a point or are all parallel. Cut somewhere else."
        raise InputError(problem, place="cut")
    return Stage("section", tuple(cut), body, balances)


def sections(truss: Truss, cut: Sequence[int]) -> list[Stage]:
    """The method of sections from each side of a cut through three members, the easier first."""
    if len(set(cut)) != 3 or len(cut) != 3:
        raise InputError("a section finds three forces. List three members.", place="cut")
    held = {restraint.joint for restraint in truss.restraints}
    sides = sorted(sides_of_cut(truss, cut), key=lambda body: not held.isdisjoint(body))
    return [_section(truss, cut, body) for body in sides]


def _together(truss: Truss, known: Collection[int]) -> Stage:
    """Just enough joint equations to find all that is left, solved as one set."""
    count = len(truss.members) + len(truss.restraints)
    pending = [unknown for unknown in range(count) if unknown not in known]
    body, balances, rows = [], [], np.empty((0, len(pending)))
    for joint in truss.joints:
        for axis in (X_AXIS, Y_AXIS):
            balance = resolved(forces_on(truss, (joint,)), axis)
            more = np.vstack([rows, [balance.coefficient(unknown) for unknown in pending]])
            if np.linalg.matrix_rank(more, tol=TINY) > len(rows):
                rows = more
                body.append(joint)
                balances.append(balance)
    return Stage("together", tuple(pending), tuple(body), tuple(balances))


def _idle_members(truss: Truss) -> tuple[int, ...]:
    """Members whose ends are both held along them, so that they cannot change length."""
    held = {(restraint.joint, restraint.axis) for restraint in truss.restraints}
    return tuple(
        index
        for index, member in enumerate(truss.members)
        if all(
            {(member.start, axis), (member.end, axis)} <= held
            or abs(truss.joints[member.start][axis] - truss.joints[member.end][axis])
            < TINY * truss.size
            for axis in (0, 1)
        )
    )


def _redundants(truss: Truss, idle: Collection[int]) -> tuple[int, ...]:
    """Unknowns whose release leaves a sound determinate truss: spare supports, then diagonals."""
    matrix = equilibrium_matrix(truss)
    kept = [unknown for unknown in range(matrix.shape[1]) if unknown not in idle]
    members = len(truss.members)
    self_stresses = np.linalg.svd(matrix[:, kept])[2][len(matrix) :]
    released = []
    while len(self_stresses):
        sizes = abs(self_stresses).max(axis=0)
        column = max(
            (column for column, size in enumerate(sizes) if size > 0.05 * sizes.max()),
            key=lambda c: (truss.lengths[kept[c]] if kept[c] < members else math.inf, c),
        )
        released.append(kept[column])
        row = int(abs(self_stresses[:, column]).argmax())
        pivot = self_stresses[row] / self_stresses[row, column]
        self_stresses = np.delete(self_stresses - np.outer(self_stresses[:, column], pivot), row, 0)
    return tuple(sorted(released))


def is_wall_mounted(truss: Truss) -> bool:
    """Whether all the supports stand on one vertical line."""
    across = [truss.joints[restraint.joint][0] for restraint in truss.restraints]
    is_held_sideways = any(restraint.axis == 0 for restraint in truss.restraints)
    return is_held_sideways and max(across) - min(across) <= TINY * truss.size


def plan(truss: Truss, cut: Sequence[int] = (), *, from_far_end: bool = False) -> tuple[Stage, ...]:
    """Stages that find every unknown of a sound truss: from the left, or from a free end."""
    count = len(truss.members) + len(truss.restraints)
    stages: list[Stage] = []
    if count > 2 * len(truss.joints):
        idle = _idle_members(truss)
        stages += [Stage("idle", (member,)) for member in idle]
        if redundants := _redundants(truss, idle):
            stages.append(Stage("redundants", redundants))
    known = {unknown for stage in stages for unknown in stage.finds}
    held = {restraint.joint for restraint in truss.restraints}
    open_reactions = sum(unknown not in known for unknown in range(len(truss.members), count))
    if is_wall_mounted(truss):
        wall = truss.joints[truss.restraints[0].joint][0]
        order = sorted(truss.joints, key=lambda j: (j in held, -abs(truss.joints[j][0] - wall)))
    else:
        order = sorted(
            truss.joints, key=lambda j: (open_reactions > 3 and j in held, truss.joints[j])
        )
    if from_far_end:
        order.reverse()
    section = sections(truss, cut)[from_far_end] if cut else None

    def candidates() -> Iterator[Stage | None]:
        if open_reactions <= 3 and not known.issuperset(range(len(truss.members), count)):
            yield _whole(truss, known)
        if section and known.isdisjoint(cut):
            needs = set().union(*(balance.unknowns for balance in section.balances))
            yield section if needs <= {*known, *cut} else _whole(truss, known)
        yield from (_joint(truss, joint, known) for joint in order)
        yield _whole(truss, known)
        yield _together(truss, known)

    while len(known) < count:
        stages.append(next(stage for stage in candidates() if stage))
        known.update(stages[-1].finds)
    return tuple(stages)


def solving_order(
    stage: Stage, given: Collection[int] = ()
) -> list[tuple[tuple[int, ...], tuple[Balance, ...]]]:
    """Which unknowns come from which equations: singly where possible, or else all at once."""
    pending = [unknown for unknown in stage.finds if unknown not in given]
    balances = list(stage.balances)
    if stage.kind == "whole":
        # Whoever has one reaction finds the other from it, even if the plan has it the other way.
        balances.sort(key=lambda balance: balance.unknowns.isdisjoint({*given} & {*stage.finds}))
    order: list[tuple[tuple[int, ...], tuple[Balance, ...]]] = []
    while single := next((b for b in balances if len(b.unknowns.intersection(pending)) == 1), None):
        (unknown,) = single.unknowns.intersection(pending)
        order.append(((unknown,), (single,)))
        pending.remove(unknown)
    rest = tuple(balance for balance in balances if not balance.unknowns.isdisjoint(pending))
    return [*order, (tuple(pending), rest)] if pending else order


def follow(
    stages: Iterable[Stage], true: Sequence[float], assumed: Mapping[int, float]
) -> list[float]:
    """Every unknown, found stage by stage with the `assumed` ones taken on trust."""
    values = dict(assumed)
    for stage in stages:
        for unknowns, balances in solving_order(stage, assumed):
            sums = [-balance.known_sum(values) for balance in balances]
            if not balances:
                found = [true[unknown] for unknown in unknowns]
            elif len(unknowns) == 1:
                found = [sums[0] / balances[0].coefficient(unknowns[0]) + 0.0]
            else:
                matrix = np.array([[b.coefficient(u) for u in unknowns] for b in balances])
                found = (np.linalg.pinv(matrix) @ sums).tolist()
                found = [0.0 if abs(v) < DUST * max(map(abs, found)) else v for v in found]
            values.update(zip(unknowns, found, strict=True))
    return [values[unknown] for unknown in range(len(true))]


def stages_for(stages: Sequence[Stage], wanted: Iterable[int]) -> list[Stage]:
    """Only the stages on which the wanted unknowns depend, in order."""
    needed, kept = set(wanted), []
    for stage in reversed(stages):
        if not needed.isdisjoint(stage.finds):
            kept.append(stage)
            needed.update(*(balance.unknowns for balance in stage.balances))
    return kept[::-1]
