"""Time one beam here and in SymPy: `python benchmarks/beam_speed.py`.

Both find the reactions, and the moment and deflection at one section. Each round has new loads,
as each student's paper does, so that SymPy's cache is warm but cannot hold the answer.
"""

import math
import statistics
import time
from collections.abc import Callable

from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from question_bank.solver.beam import (
    Beam,
    Couple,
    DistributedLoad,
    PointLoad,
    Solution,
    Support,
    solve_beam,
)

ROUNDS = 30
RIGIDITY = 17000
Results = tuple[float, ...]


def _solved(load: int) -> Solution:
    loads = (PointLoad(8, load), Couple(2, 10), DistributedLoad(0, 6, load + 3, load + 3))
    return solve_beam(Beam(8, (Support(0, "pin"), Support(6, "roller")), loads, (), RIGIDITY))


def examsmith(load: int) -> Results:
    found = _solved(load)
    return (*(each.force for each in found.reactions), found.moment.at(3), found.deflection.at(3))


def with_extremes(load: int) -> Results:
    found = _solved(load)
    peaks = (found.moment.highest, found.moment.lowest, found.deflection.largest)
    return (*(peak.value for peak in peaks if peak), *found.contraflexure)


def sympy(load: int) -> Results:
    beam = SympyBeam(8, RIGIDITY, 1)
    unknowns = beam.apply_support(0, "pin"), beam.apply_support(6, "roller")
    beam.apply_load(-load, 8, -1)
    beam.apply_load(10, 2, -2)
    beam.apply_load(-load - 3, 0, 0, end=6)
    beam.solve_for_reaction_loads(*unknowns)
    curves = (-beam.bending_moment(), beam.deflection())
    values = [beam.reaction_loads[each] for each in unknowns]
    return tuple(map(float, values + [curve.subs(beam.variable, 3) for curve in curves]))


def median_seconds(solve: Callable[[int], Results]) -> float:
    times = []
    for load in range(5, 5 + ROUNDS):
        start = time.perf_counter()
        solve(load)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    if not all(map(math.isclose, examsmith(4), sympy(4))):
        raise SystemExit("The two solvers disagree.")
    reference = median_seconds(sympy)
    print(f"SymPy's Beam: {reference * 1e3:.1f} ms")
    for title, solve in (("Examsmith", examsmith), ("Examsmith, with extremes", with_extremes)):
        seconds = median_seconds(solve)
        print(f"{title}: {seconds * 1e3:.3f} ms, {reference / seconds:.0f} times as fast")


if __name__ == "__main__":
    main()
