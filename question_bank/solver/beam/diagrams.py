"""Walking along a beam: forces to shear, moment and thrust, then moment to slope and deflection."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from question_bank.solver.beam.parts import (
    Beam,
    Couple,
    DistributedCouple,
    DistributedLoad,
    Load,
    PointLoad,
    Reaction,
)
from question_bank.solver.beam.piecewise import Piecewise, evaluate, integral


@dataclass(frozen=True)
class Diagrams:
    """`unbalanced` is the sum of all the forces, moved to the right end."""

    shear: Piecewise
    moment: Piecewise
    thrust: Piecewise
    unbalanced: Reaction


def walk(
    breaks: tuple[float, ...],
    loads: Sequence[Load],
    reactions: Iterable[Reaction] = (),
    dust: float = 0.0,
) -> Diagrams:
    """The diagrams from the forces left of each cut. `dust` is the force that counts as none."""
    acting: defaultdict[float, list[tuple[float, float, float]]] = defaultdict(list)
    for reaction in reactions:
        acting[reaction.at].append((reaction.force, reaction.moment, reaction.horizontal))
    for load in loads:
        if isinstance(load, PointLoad):
            acting[load.at].append((-load.downward, 0.0, load.rightward))
        elif isinstance(load, Couple):
            acting[load.at].append((0.0, load.value, 0.0))
    spread = [load for load in loads if isinstance(load, DistributedLoad | DistributedCouple)]
    shears, moments, thrusts = [], [], []
    shear = moment = thrust = 0.0
    for start, end in pairwise((*breaks, breaks[-1])):
        for upward, clockwise, rightward in acting.get(start, ()):
            shear, moment, thrust = shear + upward, moment + clockwise, thrust - rightward
        if start == end:
            break
        intensity = gradient = turning = 0.0
        for load in spread:
            if not load.left <= start < load.right:
                continue
            if isinstance(load, DistributedCouple):
                turning += load.value
            else:
                intensity += load.intensity(start)
                gradient += load.gradient
        shears.append((shear, -intensity, -gradient / 2))
        moments.append((moment, shear + turning, -intensity / 2, -gradient / 6))
        thrusts.append((thrust,))
        shear, moment = evaluate(shears[-1], end - start), evaluate(moments[-1], end - start)
    return Diagrams(
        Piecewise(breaks, tuple(shears), dust),
        Piecewise(breaks, tuple(moments), dust * breaks[-1]),
        Piecewise(breaks, tuple(thrusts), dust),
        Reaction(breaks[-1], shear, moment, -thrust),
    )


def flexibilities(beam: Beam, breaks: tuple[float, ...]) -> list[float]:
    """1/EI of each piece. A beam without EI counts as having EI = 1."""
    return [1 / (beam.rigidity_after(x) or 1.0) for x in breaks[:-1]]


def integrate(
    moment: Piecewise,
    flexibility: Sequence[float],
    deflection: float = 0.0,
    kinks: dict[float, float] | None = None,
) -> tuple[Piecewise, Piecewise]:
    """Slope and deflection from y'' = M/EI. `kinks` holds the slope gained at 0 and at hinges."""
    slopes, deflections, slope = [], [], 0.0
    for index, (start, end) in enumerate(pairwise(moment.breaks)):
        slope += kinks.get(start, 0.0) if kinks else 0.0
        slopes.append(integral(moment.pieces[index], slope, flexibility[index]))
        deflections.append(integral(slopes[-1], deflection))
        slope = evaluate(slopes[-1], end - start)
        deflection = evaluate(deflections[-1], end - start)
    return Piecewise(moment.breaks, tuple(slopes)), Piecewise(moment.breaks, tuple(deflections))
