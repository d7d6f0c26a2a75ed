"""Reactions from equilibrium and, where that is not enough, from compatibility."""

from bisect import bisect_left
from collections.abc import Iterator

from question_bank.errors import InputError
from question_bank.solver.beam.diagrams import flexibilities, integrate, walk
from question_bank.solver.beam.equations import Row, solve_in_order
from question_bank.solver.beam.parts import Beam, PointLoad, Reaction
from question_bank.solver.beam.piecewise import Piecewise


def rigid_movements(beam: Beam, x: float) -> tuple[list[float], list[float]]:
    """The deflection at x, and length times slope, from lifting the beam and turning each part."""
    pivots = (0.0, *beam.hinges)
    return (
        [1.0, *(max(x - pivot, 0.0) / beam.length for pivot in pivots)],
        [0.0, *(float(x >= pivot) for pivot in pivots)],
    )


def _compatibility(
    beam: Beam, moment: Piecewise, units: list[Reaction], flexibility: list[float]
) -> Iterator[Row]:
    """One row for each reaction: the beam moves there as the support does."""
    scale = beam.length**3 * (max(flexibility) or 1.0)
    slope, deflection = integrate(moment, flexibility)
    shapes = [integrate(walk(moment.breaks, (), (unit,)).moment, flexibility) for unit in units]
    for index, support in enumerate(beam.supports):
        lifts, turns = rigid_movements(beam, support.at)
        row = [shape.at(support.at) / scale for _, shape in shapes]
        row[index] += 1 / (support.stiffness * scale)
        yield [*row, *lifts], -(deflection.at(support.at) + support.settlement) / scale
        if support.type == "fixed":
            row = [shape.at(support.at) * beam.length / scale for shape, _ in shapes]
            yield [*row, *turns], -slope.at(support.at) * beam.length / scale


def sideways_shares(beam: Beam, x: float) -> dict[float, float]:
    """How the pins and walls share a horizontal load at x: by the lever rule, for uniform EA."""
    holds = sorted(support.at for support in beam.supports if support.holds_sideways)
    index = bisect_left(holds, x)
    neighbours = holds[max(index - 1, 0) : index + 1]
    if len(neighbours) < 2:
        return dict.fromkeys(neighbours, 1.0)
    left, right = neighbours
    return {left: (right - x) / (right - left), right: (x - left) / (right - left)}


def find_reactions(beam: Beam, breaks: tuple[float, ...]) -> list[Reaction]:
    if not beam.supports:
        return []
    length, loaded = beam.length, walk(breaks, beam.loads)
    # Every unknown is scaled to a force, so that the length's size does not affect the pivots.
    units = [Reaction(support.at, force=1.0) for support in beam.supports]
    units += [Reaction(wall.at, moment=length) for wall in beam.supports if wall.type == "fixed"]
    rows: list[Row] = [([unit.force for unit in units], -loaded.unbalanced.force)]
    free_moments = [(x, loaded.moment.left(x)) for x in beam.hinges]
    for x, moment in (*free_moments, (length, loaded.unbalanced.moment)):
        arms = [(unit.force * (x - unit.at) + unit.moment) * (unit.at <= x) for unit in units]
        rows.append(([arm / length for arm in arms], -moment / length))
    if beam.redundancy:
        padding = [0.0] * (2 + len(beam.hinges))
        rows = [([*coefficients, *padding], total) for coefficients, total in rows]
        rows += _compatibility(beam, loaded.moment, units, flexibilities(beam, breaks))
    values = solve_in_order(rows, len(rows))
    if values is None:
        problem = "the reactions cannot be told apart. Move the supports apart, or let the beam "
        raise InputError(problem + "bend between them.", place="supports")
    walls = zip(units[len(beam.supports) :], values[len(beam.supports) :], strict=False)
    moments = {unit.at: value * length for unit, value in walls}
    pushes = dict.fromkeys((support.at for support in beam.supports), 0.0)
    for load in beam.loads:
        if isinstance(load, PointLoad) and load.rightward:
            for x, share in sideways_shares(beam, load.at).items():
                pushes[x] -= share * load.rightward
    return [
        Reaction(support.at, force, moments.get(support.at, 0.0), pushes[support.at])
        for support, force in zip(beam.supports, values, strict=False)
    ]
