import json
import math
from itertools import pairwise

import pytest
from pytest import approx

from question_bank.errors import InputError
from question_bank.models.bar import BAR, SHAFT
from question_bank.models.base import Query
from tests.question_bank.models.bar_cases import (
    course_bar,
    course_shaft,
    loads,
    solved_bar,
    solved_shaft,
)
from tests.question_bank.models.calculator import check_working
from tests.question_bank.models.markup import blocks_text
from tests.question_bank.models.truss_cases import ask

# AB carries -20 kN and shortens 0.2 mm; BC carries 10 kN and stretches 0.4 mm.
STEPPED = {
    "E": "200 GPa",
    "segments": [{"length": "1 m", "area": "500 mm^2"}, {"length": "2 m", "area": "250 mm^2"}],
    "loads": loads(("1 m", "-30 kN"), ("3 m", "10 kN")),
}
# AB is four times as stiff as BC, so it takes 40 kN.
BUILT_IN = STEPPED | {"fixed": "both", "loads": loads(("1 m", "50 kN"))}
VARIED = [
    *((BAR, course_bar(seed)) for seed in range(30)),
    *((SHAFT, course_shaft(seed)) for seed in range(15)),
]


def test_results_and_report():
    bar = solved_bar(STEPPED)
    report = json.loads(json.dumps(bar.report()))
    assert report["reactions"] == [{"station": "A", "at": 0, "force": 20e3}]
    assert [part["stress"] for part in report["parts"]] == approx([-40e6, 40e6])
    assert [each["displacement"] for each in report["stations"]] == approx([0, -2e-4, 2e-4])
    assert report["strain_energy"] == approx(4)
    assert ask(bar, "force", "B", "A") == -20e3
    assert ask(bar, "displacement_at", 2.0) == 0
    assert math.isnan(ask(bar, "displacement_at", 3.5))
    assert "AB | −20 | −40 | −0.2" in blocks_text(bar.summary())


def test_a_bar_fixed_at_the_right_moves_the_other_way():
    bar = solved_bar(STEPPED | {"fixed": "right", "loads": loads(("0 m", "-10 kN"))})
    assert ask(bar, "reaction", "C") == 10e3
    assert ask(bar, "displacement", "A") == approx(-5e-4)


def test_a_load_within_rounding_of_a_step_makes_no_station_of_its_own():
    segments = [{"length": f"{length} m", "area": "1 cm^2"} for length in (0.1, 0.2, 0.3)]
    assert solved_bar({"segments": segments, "loads": loads(("0.3 m", "1 kN"))}).names == tuple(
        "ABCD"
    )


def test_wrong_forces_areas_and_stresses_carry_on():
    bar, wrong_force = solved_bar(STEPPED), {("force", "B", "A"): -30e3}
    assert ask(bar, "stress", "A", "B", assumed=wrong_force) == approx(-60e6)
    assert ask(bar, "extension", "A", "C", assumed=wrong_force) == approx(1e-4)
    assert ask(bar, "displacement", "B", assumed=wrong_force) == approx(-3e-4)
    assert ask(bar, "extension", "B", "C", assumed={("area", "B", "C"): 1e-3}) == approx(1e-4)
    assert math.isnan(ask(bar, "stress", "B", "C", assumed={("area", "B", "C"): 0.0}))
    assert ask(bar, "extension", "A", "C", assumed={("extension", "A", "B"): 2e-4}) == approx(6e-4)
    assert ask(bar, "extension", "B", "C", assumed={("stress", "B", "C"): 10e6}, route=2) == approx(
        1e-4
    )
    assert ask(bar, "force", "A", "B", assumed={("force", "B", "C"): -10e3}, route=2) == -40e3


def test_a_wrong_reaction_carries_on():
    wrong = {("reaction", "A"): -25e3}
    assert ask(solved_bar(STEPPED), "force", "A", "B", assumed=wrong) == -20e3
    assert ask(solved_bar(STEPPED), "force", "A", "B", assumed=wrong, route=1) == 25e3
    bar = solved_bar(BUILT_IN)
    assert ask(bar, "reaction", "A") == approx(-40e3)
    assert ask(bar, "reaction", "C", assumed=wrong) == -25e3
    assert ask(bar, "force", "B", "C", assumed=wrong) == -25e3
    assert ask(bar, "reaction", "A", assumed={("reaction", "C"): -40e3}) == -10e3
    assert ask(bar, "force", "B", "C", assumed={("force", "A", "B"): 30e3}) == -20e3


def _queries(kind, bar):
    for function, signature in kind.functions.items():
        if function == "reaction":
            yield from (Query(function, (bar.names[i],)) for i in bar.fixed_stations)
        elif signature.takes == ("length",):
            yield Query(function, (0.83 * bar.solution.stations[-1],))
        elif signature.takes == ("name",):
            yield from (Query(function, (name,)) for name in bar.names)
        else:
            yield from (
                Query(function, ends) for ends in (pairwise(bar.names) if signature.takes else [()])
            )


@pytest.mark.parametrize(("kind", "table"), VARIED)
def test_every_route_agrees_with_the_solver(kind, table):
    bar = kind.solve(kind.spec.read(table))
    terms, solution = bar.terms, bar.solution
    for route in range(kind.routes):
        actions = [ask(bar, terms.action, *ends, route=route) for ends in pairwise(bar.names)]
        assert actions == approx(solution.actions)
        movements = [ask(bar, terms.movement, name, route=route) for name in bar.names]
        assert movements == approx(solution.movements)
        assert ask(bar, "strain_energy", route=route) == approx(solution.strain_energy)


@pytest.mark.parametrize(("kind", "table"), VARIED)
def test_the_printed_arithmetic_is_true_and_each_key_has_one_meaning(kind, table):
    bar = kind.solve(kind.spec.read(table))
    stages = {}
    for query in _queries(kind, bar):
        assert bar.working(query)
        for stage in bar.working(query):
            assert stages.setdefault(stage.key, stage) == stage
    assert check_working(stages.values()) >= 4


def test_working_has_only_what_is_needed():
    stages = solved_bar(STEPPED).working(Query("stress", ("B", "C")))
    text = blocks_text(tuple(block for stage in stages for block in stage.blocks))
    assert "Cut BC" in text and "Cut AB" not in text and "R_A" not in text
    keys = [stage.key for stage in solved_bar(BUILT_IN).working(Query("force", ("A", "B")))]
    assert "bar:compatibility" in keys


def test_imperial_models_are_worked_in_pounds_and_inches():
    shaft = solved_shaft(
        {
            "segments": [{"length": "3 ft", "diameter": "2 in"}],
            "loads": loads(("3 ft", "500 lbf*ft")),
        }
    )
    assert r"= 3820\,\text{psi}" in shaft.working(Query("stress", ("A", "B")))[-1].blocks[0].latex


def _one(**segment):
    return {"segments": [{"length": "1 m", **segment}]}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (_one(diameter="0 mm"), "segments 1: the diameter must be positive"),
        (_one(area="1 mm^2", length="-1 m"), "length must be positive"),
        (_one(area="1 mm^2", E="0 GPa"), "modulus must be positive"),
        (_one(diameter="20 mm", bore="2 cm"), "bore must be smaller"),
        (_one(diameter="20 mm", bore="-2 mm"), "bore must be positive"),
        (_one(diameter="20 mm", area="1 mm^2"), "give one of"),
        (_one(width="20 mm"), "give one of"),
        ({"segments": []}, "there are none"),
        (STEPPED | {"loads": loads(("3.1 m", "1 kN"))}, "loads 1: it is at 3.1 m, past an end"),
        (STEPPED | {"fixed": "none"}, "no end is fixed"),
        ({"segments": [*STEPPED["segments"], *_one(area="1 mm^2", E="1 GPa")["segments"]]}, "no E"),
        ({"segments": STEPPED["segments"] * 13}, "at most 26"),
    ],
)
def test_unsound_bars_are_refused(table, message):
    with pytest.raises(InputError, match=message):
        solved_bar(table)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("force", "A", "C"), "neighbouring stations. Choose from: AB, BC"),
        (("force", "A", "D"), "no station 'D'"),
        (("reaction", "C"), "C is not fixed"),
        (("extension", "A", "C"), "needs E"),
    ],
)
def test_results_that_do_not_exist_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        ask(solved_bar({"segments": STEPPED["segments"]}), *call)
