"""The section model's file format, report and follow-through."""

import json
import math
from random import Random

import pytest

from question_bank.errors import InputError
from question_bank.models.base import Assumptions, Query
from question_bank.models.section import SECTION
from tests.question_bank.models.markup import blocks_text
from tests.question_bank.models.section_cases import (
    NAMED,
    ask,
    boxed,
    flanged,
    random_shapes,
    rectangle,
    solved,
)

# A 60 × 10 flange on a 10 × 40 web: A = 1000, ΣAy = 35 000, and own I = 5000 and 53 333.
TEE = flanged("T", 60, 50, 10, 10)
OWN = 60 * 10**3 / 12 + 10 * 40**3 / 12


def test_report_is_in_metres_with_probes():
    report = json.loads(json.dumps(solved(TEE, probe=[40]).report()))
    assert report["area"] == pytest.approx(1e-3)
    assert report["centroid"] == pytest.approx([0.03, 0.035])
    ixx, iyy = (OWN + 600 * 10**2 + 400 * 15**2) * 1e-12, (180000 + 40000 / 12) * 1e-12
    found = [report[name] for name in ("Ixx", "Iyy", "Ixy", "I1", "I2")]
    assert found == pytest.approx([ixx, iyy, 0, ixx, iyy], rel=1e-12, abs=0)
    probe = {"at": 0.04, "Q": 6e-6, "width_above": 0.06, "width_below": 0.01}
    assert report["probes"] == [pytest.approx(probe)]


def test_a_missing_result_is_null_in_the_report():
    model = solved(rectangle(0, 0, 9, 1), rectangle(0, 5, 9, 1))
    assert model.report()["peak_shear_level"] is None


def test_summary_keeps_the_unit_of_the_model():
    shape = {"type": "rectangle", "x": 0, "y": 0, "width": "20 mm", "height": "6 cm"}
    model = SECTION.solve(SECTION.spec.read({"shapes": [shape], "probe": ["30 mm"]}))
    text = blocks_text(model.summary())
    assert "Second moment Ixx | 36 cm⁴" in text
    assert "3 cm | 9 cm³ | 2 cm | 2 cm" in text


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ({"type": "chanel"}, "Did you mean 'channel'"),
        (boxed("box", 9, 9, thicknes=1), "Did you mean 'thickness'"),
        (boxed("rectangle", "9 kN", 9), "wrong unit"),
        ({"type": "polygon", "points": [[0, 0, 0]]}, "at most 2"),
    ],
)
def test_bad_keys_are_explained(shape, message):
    with pytest.raises(InputError, match=message):
        solved(shape)


def test_bad_queries_are_explained():
    for query, message in ((Query("Ixxx"), "Did you mean 'Ixx'"), (Query("Q"), r"write Q\(y\)")):
        with pytest.raises(InputError, match=message):
            solved(TEE).result(query, Assumptions())


@pytest.mark.parametrize("seed", range(12))
def test_every_route_is_true_without_assumptions(seed):
    model = solved(*random_shapes(Random(seed)))
    level = ask(model, "centroid_y") + 7
    for name, signature in SECTION.functions.items():
        levels = [level] * len(signature.takes)
        values = [ask(model, name, *levels, route=route) for route in range(SECTION.routes)]
        assert values == pytest.approx([values[0]] * 3, rel=1e-9), name


@pytest.mark.parametrize(
    ("call", "route", "assumed", "expected"),
    [
        (["centroid_y"], 0, {"area": 1100}, 35000 / 1100),
        (["y_top"], 2, {"area": 1100}, (600 * 5 + 400 * 30) / 1100),
        (["centroid_x"], 0, {"area": 1100}, 30),
        (["centroid_x"], 1, {"area": 1100}, 30000 / 1100),
        (["Ixx"], 0, {"centroid_y": 30}, OWN + 600 * 15**2 + 400 * 10**2),
        (["Ixx"], 0, {"y_top": 20}, OWN + 600 * 15**2 + 400 * 10**2),
        (["Ixx"], 1, {"centroid_y": 30}, OWN + 600 * 45**2 + 400 * 20**2 - 1000 * 30**2),
        (["Ixx"], 1, {"area": 1100}, OWN + 600 * 45**2 + 400 * 20**2 - 35000**2 / 1100),
        (["Ixy"], 0, {"centroid_x": 28, "centroid_y": 30}, 600 * 2 * 15 + 400 * 2 * -10),
        (["Q", 40], 0, {"centroid_y": 30}, 600 * 15),
        (["Q", 40], 1, {"centroid_y": 30}, 400 * 10),
        (["Q", 10], 0, {"centroid_y": 30}, 100 * 25),
        (["Q", 30], 0, {"centroid_y": 30}, 600 * 15 + 100 * 5),
        (["peak_shear_level"], 0, {"centroid_y": 30}, 30),
        (["Z_top"], 0, {"centroid_y": 30, "Ixx": 2e5}, 2e5 / 20),
        (["Z_bottom"], 0, {"Ixx": 2e5}, 2e5 / 35),
        (["k_x"], 0, {"area": 500, "Ixx": 2e5}, 20),
        (["I1"], 0, {"Ixx": 900, "Iyy": 300, "Ixy": -400}, 1100),
        (["k_min"], 0, {"Ixx": 900, "Iyy": 300, "Ixy": -400, "area": 4}, 5),
        (["principal_angle"], 0, {"Ixx": 900, "Iyy": 300, "Ixy": -300}, 22.5),
        (["I_polar"], 0, {"Ixx": 900, "Iyy": 300}, 1200),
    ],
)
def test_wrong_results_carry_through(call, route, assumed, expected):
    assert ask(solved(TEE), *call, route=route, **assumed) == pytest.approx(expected)


@pytest.mark.parametrize("wild", [0, -5, 1e290, math.nan])
def test_wild_answers_never_raise(wild):
    model = solved(*NAMED["L"])
    for earlier in ("area", "centroid_y", "y_top", "Ixx", "Ixy"):
        for name, signature in SECTION.functions.items():
            for route in range(SECTION.routes):
                levels = [wild] * len(signature.takes)
                assert isinstance(ask(model, name, *levels, route=route, **{earlier: wild}), float)
    assert math.isnan(ask(model, "k_x", Ixx=-1))
