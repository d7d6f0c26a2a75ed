"""Bars and shafts against a fine chain of springs, and against textbook problems."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.question_bank.models.bar_cases import (
    course_bar,
    course_shaft,
    loads,
    solved_bar,
    solved_shaft,
)
from tests.question_bank.models.truss_cases import ask

POINTS, WEIGHTS = np.polynomial.legendre.leggauss(4)


def _number(text):
    return float(text.split()[0])


def _constant(segment, share, is_shaft):
    """A or J in millimetres, at a share of the segment's length."""

    def size(key):
        first = _number(segment.get(key, "0"))
        return first + share * (_number(segment.get(f"end_{key}", str(first))) - first)

    if is_shaft:
        return math.pi * (size("diameter") ** 4 - size("bore") ** 4) / 32
    return (
        size("area")
        + size("width") * size("thickness")
        + math.pi * (size("diameter") ** 2 - size("bore") ** 2) / 4
    )


def by_stiffness(table):
    """Node positions, movements, spring forces and end reactions in SI, by the stiffness method."""
    is_shaft, key = "G" in table, "G" if "G" in table else "E"
    places, springs = [0.0], []
    loaded = [_number(load["at"]) for load in table["loads"]]
    for segment in table["segments"]:
        start, length = places[-1], _number(segment["length"])
        modulus = _number(segment.get(key, table[key])) * 1e3
        inside = {round(x, 6) for x in np.linspace(start, start + length, 21)} | set(loaded)
        for end in sorted(x for x in inside if start < x <= start + length):
            half = (end - places[-1]) / 2
            shares = (places[-1] + half * (POINTS + 1) - start) / length
            springs.append(modulus / (half * sum(WEIGHTS / _constant(segment, shares, is_shaft))))
            places.append(end)
    springs = np.array(springs) * (1e-3 if is_shaft else 1e3)
    stretching = np.diff(np.eye(len(places)), axis=0)
    stiffness = stretching.T @ (springs[:, None] * stretching)
    applied = np.zeros(len(places))
    for x, load in zip(loaded, table["loads"], strict=True):
        applied[places.index(x)] += _number(load["value"]) * 1e3
    free = slice(table["fixed"] != "right", len(places) - (table["fixed"] in ("right", "both")))
    moved = np.zeros(len(places))
    moved[free] = np.linalg.solve(stiffness[free, free], applied[free])
    return np.array(places) / 1e3, moved, springs * np.diff(moved), (stiffness @ moved - applied)


@pytest.mark.parametrize("seed", range(100))
@pytest.mark.parametrize("is_shaft", [False, True])
def test_against_the_stiffness_method(is_shaft, seed):
    table = course_shaft(seed) if is_shaft else course_bar(seed)
    bar = solved_shaft(table) if is_shaft else solved_bar(table)
    action, movement = ("torque", "rotation") if is_shaft else ("force", "displacement")
    places, moved, actions, reactions = by_stiffness(table)
    report = bar.report()
    ours = [ask(bar, f"{movement}_at", x) for x in places]
    assert ours == approx(moved, rel=0, abs=1e-6 * max(abs(moved)))
    nodes = {each["name"]: abs(places - each["at"]).argmin() for each in report["stations"]}
    for part in report["parts"]:
        assert part[action] == approx(actions[nodes[part["from"]]], rel=1e-6, abs=1e-4)
    for reaction in report["reactions"]:
        assert reaction[action] == approx(reactions[nodes[reaction["station"]]], rel=1e-6, abs=1e-4)
    assert report["strain_energy"] == approx(sum(actions * np.diff(moved)) / 2, rel=1e-6)


def printed(value):
    return approx(value, rel=1e-4)


def rounds(*sizes):
    keys = ("length", "diameter", "bore")
    return [{key: f"{size} mm" for key, size in zip(keys, each, strict=False)} for each in sizes]


def end_loaded(solve, segments, load, **more):
    length = sum(_number(segment["length"]) for segment in segments)
    return solve({"segments": segments, "loads": loads((f"{length} mm", load)), **more})


def test_free_bar_with_four_loads():
    forces = loads(
        ("0 mm", "-50 kN"), ("600 mm", "80 kN"), ("1600 mm", "-20 kN"), ("2800 mm", "-10 kN")
    )
    segments = [{"length": "2800 mm", "area": "1000 mm^2"}]
    bar = solved_bar({"E": "105 GPa", "fixed": "none", "segments": segments, "loads": forces})
    assert ask(bar, "extension", "A", "D") == printed(-0.11429e-3)


def test_round_bar_with_three_internal_forces():
    forces = loads(("200 mm", "-60 kN"), ("500 mm", "40 kN"), ("900 mm", "-80 kN"))
    bar = solved_bar({"E": "200 GPa", "segments": rounds((900, 200)), "loads": forces})
    assert [part["force"] for part in bar.report()["parts"]] == [-100e3, -40e3, -80e3]
    assert ask(bar, "extension", "A", "D") == printed(-0.010186e-3)


def test_drilling_a_rod_adds_30_percent_to_its_extension():
    solid = end_loaded(solved_bar, rounds((4000, 40)), "40 kN", E="200 GPa")
    drilled = end_loaded(solved_bar, rounds((400, 40), (3600, 40, 20)), "40 kN", E="200 GPa")
    assert ask(solid, "extension", "A", "B") == printed(0.63662e-3)
    assert ask(drilled, "extension", "A", "C") == printed(1.3 * 0.63662e-3)


def test_cone_and_rod_in_series():
    segments = [
        {"length": "2000 mm", "diameter": "20 mm", "end_diameter": "10 mm"},
        *rounds((1500, 10)),
    ]
    bar = end_loaded(solved_bar, segments, "94.248 kN", E="200000 MPa")
    assert [ask(bar, "extension", *ends) for ends in ("AB", "BC", "AC")] == printed(
        [6e-3, 9e-3, 15e-3]
    )
    assert ask(bar, "stress", "A", "B") == printed(1200e6)


def test_flat_taper():
    strip = {"length": "400 mm", "width": "100 mm", "end_width": "50 mm", "thickness": "10 mm"}
    bar = end_loaded(solved_bar, [strip], "35 kN", E="200 GPa")
    assert ask(bar, "extension", "A", "B") == approx(
        0.4 * 35e3 * math.log(2) / (200e9 * 0.01 * 0.05)
    )


def test_rod_inside_a_tube():
    # Two members that stretch alike are a bar between walls, loaded where they meet.
    rod, tube = rounds((150, 30), (150, 50, 40))
    segments = [rod | {"E": "210 GPa"}, tube | {"E": "110 GPa"}]
    bar = solved_bar({"fixed": "both", "segments": segments, "loads": loads(("150 mm", "45 kN"))})
    assert [abs(part["stress"]) for part in bar.report()["parts"]] == printed([41.778e6, 21.884e6])
    assert [abs(part["force"]) for part in bar.report()["parts"]] == printed([29531, 15469])


def test_core_inside_a_sleeve():
    core, sleeve = rounds((900, 40), (900, 60, 40))
    segments = [core | {"G": "80 GPa"}, sleeve | {"G": "40 GPa"}]
    shaft = solved_shaft(
        {"fixed": "both", "segments": segments, "loads": loads(("900 mm", "3 kN*m"))}
    )
    inner, outer = 80e9 * math.pi * 0.04**4 / 32, 40e9 * math.pi * (0.06**4 - 0.04**4) / 32
    assert ask(shaft, "rotation", "B") == approx(3e3 * 0.9 / (inner + outer))
    assert ask(shaft, "torque", "A", "B") == approx(3e3 * inner / (inner + outer))
    assert ask(shaft, "stress", "A", "B") / ask(shaft, "stress", "B", "C") == approx(
        80 * 20 / (40 * 30)
    )


def test_energy_of_a_shaft_of_two_diameters():
    shaft = end_loaded(solved_shaft, rounds((1000, 80), (1000, 40)), "500 N*m", G="80 GPa")
    rigidity = 80e9 * math.pi * 0.04**4 / 32
    assert ask(shaft, "strain_energy") == approx(17 * 2 * 500**2 / (64 * rigidity))
    assert ask(shaft, "rotation", "C") == approx(17 * 2 * 500 / (32 * rigidity))


def test_equal_torques_on_a_shaft_fixed_at_both_ends():
    torques = loads(("500 mm", "2 kN*m"), ("1300 mm", "2 kN*m"))
    segments = rounds((500, 50), (800, 70), (500, 50))
    shaft = solved_shaft({"G": "80 GPa", "fixed": "both", "segments": segments, "loads": torques})
    assert ask(shaft, "rotation", "B") == approx(0.5 * 2e3 / (80e9 * math.pi * 0.05**4 / 32))
    assert ask(shaft, "torque", "B", "C") == 0


def test_power_taken_off_at_both_ends():
    per_horsepower = 746 / (2 * math.pi * 1200 / 60)
    torques = loads(
        *((f"{x} m", f"{hp * per_horsepower} N*m") for x, hp in ((0, -150), (1.5, 400), (3, -250)))
    )
    shaft = solved_shaft(
        {"G": "85 GPa", "fixed": "none", "segments": rounds((3000, 50)), "loads": torques}
    )
    assert ask(shaft, "stress", "A", "B") == printed(36.281e6)
    assert ask(shaft, "max_stress") == printed(60.468e6)
    assert abs(ask(shaft, "twist", "A", "C")) == printed(0.017073)


def test_opposed_torques_on_a_stepped_shaft():
    torques = loads(("1.2 m", "-3436.2 N*m"), ("3 m", "1718.1 N*m"))
    shaft = solved_shaft(
        {"G": "84 GPa", "segments": rounds((1200, 100), (1800, 50)), "loads": torques}
    )
    assert ask(shaft, "max_stress") == printed(70e6)
    assert math.degrees(ask(shaft, "rotation", "C")) == printed(3.2945)


@pytest.mark.parametrize(
    ("sizes", "torque", "megapascals"),
    [
        ((60, 40), 4084.1, 120),
        ((20, 16), 92.7, 99.957),
        ((150,), 7957.7, 12.008),
        ((71.45,), 3581.0, 50),
        ((76.967,), 5371.5, 60),
        ((75.227, 45.136), 5456.7, 75),
    ],
)
def test_surface_stress_of_plain_shafts(sizes, torque, megapascals):
    shaft = end_loaded(solved_shaft, rounds((1000, *sizes)), f"{torque} N*m")
    assert ask(shaft, "stress", "A", "B") == printed(megapascals * 1e6)


@pytest.mark.parametrize(
    ("sizes", "torque", "modulus"), [((2000, 80.406), 3581.0, 100), ((895.55, 76.967), 5371.5, 80)]
)
def test_shafts_sized_to_twist_one_degree(sizes, torque, modulus):
    shaft = end_loaded(solved_shaft, rounds(sizes), f"{torque} N*m", G=f"{modulus} GPa")
    assert math.degrees(ask(shaft, "twist", "A", "B")) == printed(1)


def test_shafts_compared():
    def report(sizes, torque):
        return end_loaded(
            solved_shaft, rounds((1000, *sizes)), f"{torque} kN*m", G="80 GPa"
        ).report()

    solid, hollow = report((200,), 1), report((250, 150), 1.7)
    assert hollow["max_stress"] == printed(solid["max_stress"])
    assert hollow["twist"] == printed(0.8 * solid["twist"])
    assert report((400,), 4)["max_stress"] == printed(0.5 * solid["max_stress"])
    assert report((95.479,), 1)["max_stress"] == printed(report((100, 60), 1)["max_stress"])
