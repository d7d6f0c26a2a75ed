import doctest
import math
from dataclasses import replace
from itertools import pairwise

import pytest

from question_bank.errors import InputError
from question_bank.solver import beam as package
from question_bank.solver.beam import (
    Beam,
    Couple,
    DistributedLoad,
    PointLoad,
    Segment,
    Support,
    solve_beam,
)
from tests.question_bank.models.beam.tables import solved, wild_table

SIMPLE = (Support(0, "pin"), Support(6, "roller"))
LOADED = Beam(6, SIMPLE, (PointLoad(2, 9),), rigidity=100)


def test_the_example_in_the_docstring_runs():
    assert doctest.testmod(package) == (0, 3)


@pytest.mark.parametrize("length", [1e-4, 1e-3, 1, 7.3, 1e3, 1e5])
def test_fixed_beam_at_any_scale(length):
    w, rigidity = 3e3, 2e7
    walls = (Support(0, "fixed"), Support(length, "fixed"))
    found = solve_beam(Beam(length, walls, (DistributedLoad(0, length, w, w),), (), rigidity))
    exactly = {"rel": 1e-11, "abs": 0}
    assert found.reactions[0].moment == pytest.approx(-w * length**2 / 12, **exactly)
    assert found.moment.lowest.at == 0
    sag = (length / 2, -w * length**4 / (384 * rigidity))
    assert found.deflection.largest == pytest.approx(sag, **exactly)
    offset = length / (2 * math.sqrt(3))
    assert found.contraflexure == pytest.approx((length / 2 - offset, length / 2 + offset))
    assert found.slope.at(length / 2) == found.shear.at(length / 2) == 0
    assert found.deflection.at(length) == 0


def test_many_equal_spans_approach_the_fixed_ended_moment():
    supports = tuple(Support(4.0 * index, "roller") for index in range(30))
    found = solve_beam(Beam(116, supports, (DistributedLoad(0, 116, 3, 3),), (), 50))
    assert found.moment.at(60) == pytest.approx(-3 * 16 / 12, rel=1e-7)
    assert found.deflection.at(58) == pytest.approx(-3 * 4**4 / (384 * 50), rel=1e-6)


def test_positions_that_differ_by_dust_coincide():
    supports = (Support(0, "pin"), Support(0.1 + 0.2, "roller"))
    found = solve_beam(Beam(0.3, supports, (PointLoad(0.7 - 0.4, 5),), (), 1))
    assert [reaction.force for reaction in found.reactions] == [0, pytest.approx(5)]
    assert found.moment.largest is None
    assert found.deflection.largest is None


def test_contraflexure_includes_a_jump_but_not_a_touch():
    assert solve_beam(Beam(6, SIMPLE, (Couple(2, 12),))).contraflexure == (2,)
    # Overhangs as long as half the span bring the midspan moment just to zero.
    supports = (Support(1.1, "pin"), Support(3.3, "roller"))
    touching = solve_beam(Beam(4.4, supports, (DistributedLoad(0, 4.4, 7, 7),)))
    assert touching.contraflexure == ()
    assert touching.moment.highest is None


def test_an_unloaded_overhang_has_no_contraflexure():
    assert solve_beam(replace(LOADED, length=8.3)).contraflexure == ()


def test_a_floating_beam_has_moments_but_no_deflection():
    loads = (PointLoad(2, 40), PointLoad(6, 40), DistributedLoad(0, 8, -10, -10))
    found = solve_beam(Beam(8, (), loads))
    assert found.moment.at(2) == pytest.approx(20)
    assert found.moment.at(4) == 0
    with pytest.raises(InputError, match="Add supports"):
        found.deflection.at(1)


def test_a_rigid_bar_on_springs():
    springs = tuple(Support(x, "spring", 10) for x in (0, 1, 2))
    found = solve_beam(Beam(2, springs, (PointLoad(2, 6),), segments=(Segment(0, 2, math.inf),)))
    assert [reaction.force for reaction in found.reactions] == pytest.approx([-1, 2, 5])


@pytest.mark.parametrize("seed", range(60))
def test_no_sample_beats_an_extreme_or_changes_sign_unreported(seed):
    found = solved(wild_table(seed)).solution
    places = [found.beam.length * (step + 0.5) / 397 for step in range(397)]
    for diagram in (found.shear, found.moment, found.deflection):
        values = [diagram.at(x) for x in places]
        for sign in (1, -1):
            peak = diagram.peak(sign)
            greatest = sign * peak.value if peak else 0
            assert max(sign * value for value in values) <= greatest + diagram.dust
            assert not peak or peak.value in (diagram.left(peak.at), diagram.right(peak.at))
    signed = [(x, value > 0) for x in places if (value := found.moment.at(x))]
    for (left, before), (right, after) in pairwise(signed):
        assert sum(left <= x < right for x in found.contraflexure) % 2 == (before != after)
    for support, reaction in zip(found.beam.supports, found.reactions, strict=True):
        moved = -support.settlement - reaction.force / support.stiffness
        assert found.deflection.at(support.at) == pytest.approx(moved, rel=1e-9, abs=0)


ROLLERS = (Support(0, "roller"), Support(6, "roller"))
WALL = Support(0, "fixed")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"length": 0}, "length: this must be greater than zero"),
        ({"length": math.nan}, "greater than zero"),
        ({"length": 1e200}, "too large"),
        ({"rigidity": -1}, "EI: this must be greater"),
        ({"loads": (PointLoad(6.1, 1),)}, "loads 1: this is off the beam"),
        ({"loads": (PointLoad(1, math.inf),)}, "too large"),
        ({"loads": (DistributedLoad(3, 3, 1, 1),)}, "to the right"),
        ({"supports": ()}, "mechanism"),
        ({"supports": SIMPLE[:1]}, "mechanism"),
        ({"hinges": (3,)}, "mechanism"),
        ({"supports": (WALL, Support(1, "pin"), Support(2, "pin")), "hinges": (3,)}, "mechanism"),
        ({"supports": ROLLERS, "loads": (PointLoad(2, 1, 1),)}, "sideways"),
        ({"supports": (*SIMPLE, Support(1e-12, "pin"))}, "one place"),
        ({"supports": (WALL, Support(6, "spring"))}, "stiffness"),
        ({"supports": (WALL, Support(6, "spring", 0))}, "greater than zero"),
        ({"supports": (WALL, Support(6, "spring", 5)), "rigidity": None}, "Add 'EI'"),
        ({"supports": tuple(Support(n / 10, "pin") for n in range(31))}, "at most 30"),
        ({"hinges": (6,)}, "away from the ends"),
        ({"supports": (WALL, SIMPLE[1]), "hinges": (2,), "loads": (Couple(2, 1),)}, "on a hinge"),
        ({"segments": (Segment(0, 4, 1), Segment(3, 6, 2))}, "overlap"),
        ({"segments": (Segment(0, 4, 1),), "rigidity": None}, "has no EI"),
        ({"supports": (WALL, SIMPLE[1]), "segments": (Segment(0, 6, math.inf),)}, "told apart"),
    ],
)
def test_unsound_beams_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        solve_beam(replace(LOADED, **changes))


def test_rollers_alone_carry_vertical_loads():
    found = solve_beam(replace(LOADED, supports=ROLLERS))
    assert [reaction.force for reaction in found.reactions] == pytest.approx([6, 3])
