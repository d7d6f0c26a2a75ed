"""Expected values are worked from the assumed ones, in N and m."""

import math

import pytest

from question_bank.models.base import Assumptions, Query
from question_bank.models.beam import BEAM
from question_bank.numbers import rounded
from tests.generator.figures.samples.beam import exam_table
from tests.question_bank.models.beam.tables import (
    ask,
    beam,
    couple,
    point,
    simple,
    solved,
    spread,
    support,
)

R_A, R_B = Query("reaction", ("A",)), Query("reaction", ("B",))
INDEPENDENT, LEFT, RIGHT = 1, 2, 4
UDL = beam(6, simple(0, 6), [spread(0, 6, 4)])
OVERHANG = beam(8, simple(0, 6), [spread(0, 6, 4), point(3, 8)])
WRONG = {R_A: 10e3}


def follows(structure, assuming, function, *arguments, route=0):
    value = ask(structure, function, *arguments, assuming=assuming, route=route)
    return pytest.approx(value, rel=1e-9)


def test_the_other_reaction():
    assert follows(UDL, WRONG, "reaction", "B") == 14e3
    assert follows(UDL, WRONG, "reaction", "B", route=INDEPENDENT) == 12e3
    assert follows(UDL, {R_B: 10e3}, "reaction", "A") == 14e3


def test_each_free_body():
    assert follows(UDL, WRONG, "shear", 2) == 10e3 - 8e3
    assert follows(UDL, WRONG, "moment", 2) == 20e3 - 8e3
    assert follows(UDL, WRONG, "moment", 2, route=RIGHT) == 14e3 * 4 - 32e3
    assert follows(UDL, WRONG, "moment", 2, route=RIGHT + INDEPENDENT) == 16e3


def test_an_overhang_is_usually_taken_from_its_free_end():
    assert follows(OVERHANG, WRONG, "moment", 6) == -6e3
    assert follows(OVERHANG, WRONG, "max_hogging") == -6e3
    assert follows(OVERHANG, WRONG, "moment", 6, route=LEFT) == 60e3 - 72e3


def test_peak_and_contraflexure():
    assert follows(OVERHANG, WRONG, "max_sagging_at") == 2.5
    assert follows(OVERHANG, WRONG, "max_sagging") == 12.5e3
    assert follows(OVERHANG, WRONG, "last_contraflexure") == 5


def test_a_wrong_position_carries_into_the_peak():
    assuming = {Query("max_sagging_at"): 2.0}
    assert follows(UDL, assuming, "max_sagging") == 16e3
    assert follows(UDL, assuming | WRONG, "max_moment") == 12e3
    assert math.isnan(ask(UDL, "max_sagging", assuming={Query("max_sagging_at"): 7.0}))


def test_macaulay():
    constant = -(10e3 * 6**3 / 6 - 4e3 * 6**4 / 24) / 6
    assert follows(UDL, WRONG, "slope", 0) == constant / 17e6
    assert follows(UDL, WRONG, "deflection", 3) == (45e3 - 13.5e3 + 3 * constant) / 17e6


def test_a_wall_moment_does_not_come_from_the_wall_force():
    cantilever = beam(4, [support("fixed", 0)], [point(5, 4)])
    assert follows(cantilever, WRONG, "reaction_moment", "A") == -20e3
    assert follows(cantilever, WRONG, "moment", 1, route=LEFT) == -10e3


def test_a_wrong_prop_force_carries_by_statics():
    propped = beam(6, [support("fixed", 0), support("roller", 6)], [spread(0, 6, 4)])
    assert follows(propped, {R_B: 10e3}, "reaction", "A") == 14e3
    assert follows(propped, {R_B: 10e3}, "moment", 0) == 60e3 - 72e3


def test_a_wrong_support_moment_carries_into_the_reactions():
    two_spans = beam(8, [*simple(0, 4), support("roller", 8)], [spread(0, 8, 5)])
    assuming = {Query("moment", (4.0,)): -8e3}
    assert follows(two_spans, assuming, "reaction", "A") == 10e3 - 2e3
    assert follows(two_spans, assuming, "reaction", "B") == 20e3 + 4e3


def test_a_wrong_reaction_carries_across_a_hinge():
    supports = [support("fixed", 0), support("roller", 10)]
    hinged = beam(10, supports, [spread(4, 10, 4)], hinges=["4 m"])
    assert follows(hinged, {R_B: 10e3}, "reaction_moment", "A") == -14e3 * 4


def test_a_wrong_moment_carries_across_a_couple():
    turned = beam(6, simple(0, 6), [couple(12, 2)])
    assert follows(turned, {Query("moment_left", (2.0,)): 1e3}, "moment", 2, route=LEFT) == 13e3


def test_a_wrong_horizontal_reaction_carries_into_the_thrust():
    pushed = beam(6, simple(0, 6), [point(10, 2, angle="60 deg")])
    assert follows(pushed, {Query("horizontal_reaction", ("A",)): -7e3}, "thrust", 1) == 7e3


SYMMETRIC = [
    beam(7, simple(0, 7), [point(10.003, 2), point(10.003, 5)]),
    beam(9, simple(2, 7), [spread(0, 9, 7.777)]),
    beam(9, simple(0, 7), [point(10, 3)]),
]


@pytest.mark.parametrize("structure", [*(solved(exam_table(n)) for n in range(40)), *SYMMETRIC])
def test_rounded_true_reactions_stay_close_on_every_route(structure):
    true, length = Assumptions(), structure.solution.beam.length
    earlier = [Query("reaction", (name,)) for name in structure.supports]
    assumed = {query: rounded(structure.result(query, true), 4) for query in earlier}
    queries = [Query(name) for name, signature in BEAM.functions.items() if not signature.takes]
    for query in queries:
        expected = structure.result(query, true)
        margin = 0.01 * length * (BEAM.functions[query.function].unit == "m")
        for route in range(BEAM.routes):
            assert structure.result(query, Assumptions({}, route)) == pytest.approx(
                expected, nan_ok=True, rel=0, abs=0
            )
            # A peak far smaller than the rest of its diagram feels the rounding more.
            floor = 2e-3 * (structure.result(Query("max_moment"), true)) * ("ing" in query.function)
            close = pytest.approx(expected, rel=0.01, abs=margin or floor, nan_ok=True)
            assert structure.result(query, Assumptions(assumed, route)) == close, (query, route)
