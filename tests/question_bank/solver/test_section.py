"""Closed forms, extreme fibres, and what the section solver refuses."""

import math

import pytest

from question_bank.errors import InputError
from tests.question_bank.models.section_cases import (
    NAMED,
    ask,
    boxed,
    circle,
    flanged,
    polygon,
    rectangle,
    solved,
)

SQUARE = rectangle(0, 0, 100, 100)


@pytest.mark.parametrize(
    ("shape", "area", "centroid"),
    [
        (flanged("I", 40, 100, 10, 5, bottom_width=80, bottom_thickness=20), 2350, (40, 73250)),
        (flanged("T", 60, 50, 10, 10), 1000, (30, 35000)),
        (flanged("T", 60, 50, 10, 10, flange="bottom"), 1000, (30, 15000)),
        (boxed("L", 60, 50, thickness=10), 1000, (20, 15000)),
        (boxed("L", 60, 50, thickness=10, corner="top right"), 1000, (40, 35000)),
        (boxed("L", 60, 50, thickness=10, horizontal_thickness=20), 1500, (25, 22500)),
        (flanged("channel", 40, 60, 10, 5), 1000, (16.5, 30000)),
        (flanged("channel", 40, 60, 10, 5, opening="left"), 1000, (23.5, 30000)),
        (flanged("channel", 60, 40, 10, 5, opening="up"), 1000, (30, 16500)),
        (flanged("channel", 60, 40, 10, 5, opening="down", x=5, y=10), 1000, (35, 33500)),
        (boxed("box", 40, 60, thickness=10, side_thickness=5), 1200, (20, 36000)),
        ({"type": "tube", "diameter": 10, "thickness": 2}, 16 * math.pi, (5, 80 * math.pi)),
        (boxed("triangle", 30, 60, apex=0, pointing="down"), 900, (10, 36000)),
        (boxed("triangle", 30, 60, apex=-15), 900, (20, 18000)),
    ],
)
def test_named_shapes_give_their_area_centroid_x_and_moment_about_the_base(shape, area, centroid):
    model = solved(shape)
    found = ask(model, "area"), ask(model, "centroid_x"), area * ask(model, "centroid_y")
    assert found == pytest.approx((area, *centroid))


def test_a_right_triangle_is_the_same_either_way_round():
    points = [(0, 0), (30, 0), (0, 60), (0, 0)]
    for order in (points, points[::-1]):
        found = [ask(solved(polygon(*order)), name) for name in ("Ixx", "Iyy", "Ixy")]
        assert found == pytest.approx([30 * 60**3 / 36, 60 * 30**3 / 36, -(30**2) * 60**2 / 72])


def test_flush_holes_move_the_extreme_fibres():
    model = solved(SQUARE, rectangle(0, 70, 100, 30, True), rectangle(0, 0, 20, 70, True))
    assert ask(model, "Z_top") == pytest.approx(80 * 70**2 / 6)
    assert ask(model, "Z_left") == pytest.approx(70 * 80**2 / 6)


def test_dust_is_exactly_zero():
    model = solved(flanged("I", 70.3, 110.7, 7.1, 3.3, x=-35.15, y=-55.35))
    names = ("centroid_x", "centroid_y", "Ixy", "principal_angle")
    assert [ask(model, name) for name in names] == [0, 0, 0, 0]
    disc = solved(circle(0.3, 0.7, 33.3))
    assert [ask(disc, name, 17.35) for name in ("Q", "width_below")] == [0, 0]


@pytest.mark.parametrize(
    ("shapes", "angle"),
    [([boxed("rectangle", 90, 20)], 90), ([boxed("L", 80, 80, thickness=8)], 45), ([SQUARE], 0)],
)
def test_the_principal_angle_points_along_the_major_axis(shapes, angle):
    assert ask(solved(*shapes), "principal_angle") == pytest.approx(angle)


@pytest.mark.parametrize(
    ("shapes", "level"),
    [
        (NAMED["triangle"], 10),
        (NAMED["tube"], 50),
        ([flanged("T", 200, 60, 30, 10)], 30),
        ([polygon((0, -40), (40, 0), (0, 40), (-40, 0))], 10),
    ],
)
def test_level_of_greatest_shear_stress(shapes, level):
    assert ask(solved(*shapes), "peak_shear_level") == pytest.approx(level, rel=1e-9)


def test_parts_that_are_not_joined_have_no_peak_shear_level():
    for other in (rectangle(0, 120, 100, 30), circle(50, 120, 40)):
        assert math.isnan(ask(solved(SQUARE, other), "peak_shear_level"))


@pytest.mark.parametrize(
    ("shapes", "area"),
    [
        ([SQUARE, rectangle(100, 0, 50, 100), circle(100, 50, 40, True)], 15000 - 400 * math.pi),
        ([circle(0, 0, 100), circle(0, 0, 80, True), circle(0, 0, 80)], 2500 * math.pi),
        ([circle(0, 0, 100), circle(18, 24, 40, True)], 2100 * math.pi),
        ([circle(0, 0, 60), circle(30, 40, 40)], 1300 * math.pi),
        (
            [
                {"type": "tube", "diameter": d, "bore": d - 20, "x": -d / 2, "y": -d / 2}
                for d in (40, 80)
            ],
            1000 * math.pi,
        ),
        ([rectangle(0, 0.1, 1, 0.2), rectangle(0, 0.3, 1, 0.7)], 0.9),
    ],
)
def test_touching_and_nested_shapes_are_sound(shapes, area):
    assert ask(solved(*shapes), "area") == pytest.approx(area)


@pytest.mark.parametrize(
    ("shapes", "message"),
    [
        ([], "at least one shape"),
        ([SQUARE, rectangle(99.99, 0, 10, 10)], "shapes 1 and 2 overlap"),
        ([SQUARE, SQUARE], "shapes 1 and 2 overlap"),
        ([*NAMED["I"], circle(60, 100, 4)], "shapes 1 and 2 overlap"),
        (
            [SQUARE, rectangle(90, 0, 50, 100), rectangle(80, 0, 30, 100, True)],
            "shapes 1 and 2 overlap",
        ),
        ([SQUARE, circle(40, 50, 30, True), circle(60, 50, 30, True)], "holes of shapes 2 and 3"),
        ([SQUARE, circle(95, 50, 10.1, True)], "shape 2 is a hole that is not wholly inside"),
        ([circle(0, 0, 10, True)], "shape 1 is a hole"),
        ([SQUARE, rectangle(0, 0, 100, 100, True)], "nothing is left"),
        ([polygon((0, 0), (9, 9), (9, 0), (0, 9))], "shapes 1: its sides 1 and 3 cross"),
        ([polygon((0, 0), (1, 1), (3, 3))], "lie on one line"),
        ([polygon((0, 0), (1, 1), (0, 0))], "three different points"),
        ([polygon()], "three different points"),
        ([SQUARE, rectangle(0, 0, -5, 5)], "shapes 2: the width must be greater than zero"),
        ([circle(0, 0, 0)], "diameter must be greater than zero"),
        ([circle(0, 0, 1e200)], "between 1 nm and 1000 km"),
        ([circle(1e12, 0, 1)], "Move it closer"),
        ([flanged("I", 50, 40, 20, 5)], "shapes 1: the two flange thicknesses together must be"),
        ([flanged("T", 50, 40, 5, 60)], "web thickness must be less than the width"),
        ([{"type": "tube", "diameter": 10}], "either 'bore' or 'thickness'"),
        ([{"type": "tube", "diameter": 10, "thickness": 5}], "twice the thickness"),
        ([polygon(*((n, n * n) for n in range(200)))] * 5, "at most 800 corners"),
    ],
)
def test_unsound_sections_are_refused(shapes, message):
    with pytest.raises(InputError, match=message):
        solved(*shapes)
