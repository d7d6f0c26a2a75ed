"""Thin shells, thick cylinders and the stresses through their walls."""

import math
from importlib import import_module
from itertools import pairwise

import pytest

from generator.figures.geometry import step
from generator.figures.lettering import plain_text
from generator.figures.primitives import Arrow, Circle, Curve, Dot, Line
from question_bank.errors import InputError
from tests.generator.figures.drawn import items, scene


@pytest.mark.parametrize("module", ["thin_shells", "thick_cylinders", "thick_wall_stress"])
def test_varied_cases_have_no_faults(module):
    for kind, scenes in (
        import_module(f"tests.generator.figures.samples.{module}").samples(25).items()
    ):
        assert [each.faults for each in scenes if each.faults] == [], kind
        assert len({each.alt for each in scenes}) > 15


def points_outward(arrow):
    return math.hypot(*step(arrow.at, arrow.angle, 0.1)) > math.hypot(*arrow.at)


@pytest.mark.parametrize(("load", "outward"), [("50 kN", True), ("-50 kN", False)])
def test_a_thin_cylinder_under_pressure_and_axial_load(load, outward):
    keys = {"diameter": "1 m", "length": "3 m", "pressure": "2 MPa", "axial_load": load}
    arrows = items("cylinder", Arrow, **keys)
    assert [points_outward(arrow) for arrow in arrows if arrow.label] == [outward] * 2
    assert {points_outward(arrow) for arrow in arrows if not arrow.label} == {True}
    assert set(scene("cylinder", **keys).label_texts) == {"⌀1 m", "3 m", "p = 2 MPa", "50 kN"}


def test_the_diameter_reaches_the_surface_it_is_measured_to():
    inner, mean, outer = (
        math.dist(*items("cylinder", Line, shape="sphere", diameter="1 m", measured=to)[0].points)
        for to in ("inner", "mean", "outer")
    )
    assert inner < mean == pytest.approx((inner + outer) / 2)


def test_a_thick_section_is_to_scale_with_pressures_on_its_faces():
    keys = {"diameters": ["120 mm", "160 mm", "200 mm"], "internal_pressure": "60 MPa"}
    keys |= {"external_pressure": "5 MPa"}
    rings = items("thick-cylinder", Circle, **keys)
    bore, rim = rings[0].inner_radius, rings[1].radius
    assert (bore / rim, rings[0].radius / rim) == pytest.approx((0.6, 0.8))
    arrows = items("thick-cylinder", Arrow, **keys)
    senses = {(round(math.hypot(*arrow.at) / rim, 6), points_outward(arrow)) for arrow in arrows}
    assert senses == {(0.6, True), (1.0, False)}
    assert {"⌀160 mm", "p_i = 60 MPa", "p_o = 5 MPa"} <= set(
        scene("thick-cylinder", **keys).label_texts
    )


def test_a_replaced_label_keeps_its_value_out_of_the_section():
    keys = {"radii": ["70 mm", "95 mm"], "size_labels": ["$a$", False]}
    drawn = scene("thick-cylinder", internal_pressure="60 MPa", internal_label="$p$", **keys)
    assert set(drawn.label_texts) == {"a", "p"}
    assert not any(character.isdigit() for character in drawn.alt)


def values(hollow, **keys):
    dots = items("thick-wall-stress", Dot, **keys)
    return [float(plain_text(dot.label).replace("−", "-")) for dot in dots if dot.hollow == hollow]


def test_lame_stresses_in_one_tube():
    # With radii of 1 and 2, the stresses are (p/3)(1 ± 4/r²).
    keys = {"radii": ["1 m", "2 m"], "internal_pressure": "90 MPa", "probe": "1.6 m"}
    assert values(False, **keys) == pytest.approx([150, 76.875, 60], rel=1e-3)
    assert values(True, **keys) == pytest.approx([-90, -16.875, 0], rel=1e-3)


def test_a_compound_wall_is_shown_after_the_fit_and_in_service():
    # Fit: −4(1 + 1/r²) inside and 1 + 16/r² outside. Pressure: 2(1 + 16/r²).
    keys = {"diameters": ["2 m", "4 m", "8 m"], "junction_pressure": "3 MPa"}
    keys |= {"internal_pressure": "30 MPa"}
    assert values(False, **keys) == [-8, -5, 5, 2, 26, 5, 15, 6]
    assert values(True, **keys) == [0, -3, 0, -30, -9, 0]


def test_the_hoop_curve_balances_the_pressures():
    keys = {"radii": ["1 m", "3 m"], "internal_pressure": "50 MPa", "external_pressure": "10 MPa"}
    points = items("thick-wall-stress", Curve, **keys)[0].points
    force = sum((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(points))
    assert force == pytest.approx(50e6 * 1 - 10e6 * 3, rel=5e-3)


TUBE = {"radii": ["1 m", "2 m"]}


@pytest.mark.parametrize(
    ("kind", "keys", "remedy"),
    [
        ("cylinder", {"diameter": "1 m", "radius": "1 m"}, "not both"),
        ("cylinder", {"thickness": "0 m"}, "above zero"),
        ("cylinder", {"pressure": "-1 MPa"}, "positive"),
        ("cylinder", {"shape": "sphere", "length": "1 m"}, "no length"),
        ("thick-cylinder", {}, "radii or diameters"),
        ("thick-cylinder", {"radii": ["2 m", "1 m"]}, "from the bore outward"),
        ("thick-cylinder", {**TUBE, "junction_pressure": "1 MPa"}, "three sizes"),
        ("thick-cylinder", {**TUBE, "size_labels": ["$a$"]}, "each size"),
        ("thick-wall-stress", TUBE, "pressure above zero"),
        ("thick-wall-stress", {**TUBE, "internal_pressure": "1 MPa", "probe": "3 m"}, "inside"),
    ],
)
def test_what_cannot_be_drawn_is_refused(kind, keys, remedy):
    with pytest.raises(InputError, match=remedy):
        scene(kind, **keys)
