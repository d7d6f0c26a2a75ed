"""Worked problems that rest on section properties, in N and mm, to their five printed figures."""

import math

import pytest

from tests.question_bank.models.section_cases import ask, boxed, circle, flanged, rectangle, solved


def printed(*values):
    return pytest.approx(list(values), rel=6e-5)


def solid(width, height):
    return solved(boxed("rectangle", width, height))


def shear_stress(model, force, level, side="above"):
    return force * ask(model, "Q", level) / (ask(model, "Ixx") * ask(model, f"width_{side}", level))


def cantilever_root(model, down, right):
    """Stress at (x, y), and the neutral axis's acute angle to x, from tip forces times arms."""
    ixx, iyy, ixy = (ask(model, name) for name in ("Ixx", "Iyy", "Ixy"))
    per_x = (-right * ixx - down * ixy) / (ixx * iyy - ixy**2)
    per_y = (down * iyy + right * ixy) / (ixx * iyy - ixy**2)
    x0, y0 = ask(model, "centroid_x"), ask(model, "centroid_y")
    angle = math.degrees(math.atan(abs(per_x / per_y)))
    return lambda x, y: per_x * (x - x0) + per_y * (y - y0), angle


def components(moment, degrees):
    return moment * math.cos(math.radians(degrees)), moment * math.sin(math.radians(degrees))


def test_rectangle_sized_for_a_moment():
    assert [5e6 / ask(solid(232.08, 464.16), "Z_top")] == printed(0.6)


def test_safe_uniform_load():
    assert [8 * 120 * ask(solid(300, 200), "Z_bottom") / 8000**2] == printed(30)


def test_stress_at_a_fibre():
    model = solid(20, 40)
    fibre = 500e3 * (ask(model, "y_top") - 10) / ask(model, "Ixx")
    assert [666.67e3 / ask(model, "Z_top"), fibre] == printed(125, 46.875)


def test_strongest_beam_from_a_log():
    widths = [173 + step / 100 for step in range(50)]
    best = max(widths, key=lambda b: ask(solid(b, math.sqrt(300**2 - b**2)), "Z_top"))
    assert [best, math.sqrt(300**2 - best**2)] == printed(173.21, 244.95)


def test_no_tension_limits_with_an_offset_bore():
    model = solved(circle(0, 0, 96), circle(6, 0, 48, hole=True))
    limits = [ask(model, name) / ask(model, "area") for name in ("Z_right", "Z_left")]
    assert [ask(model, "x_left"), *limits] == printed(46, 14.080, 15.304)


def test_bending_and_shear_in_a_rectangle():
    model = solid(240, 400)
    assert [15e6 / ask(model, "Z_top"), shear_stress(model, 10e3, 200)] == printed(2.3438, 0.15625)


def test_glue_line_of_a_built_up_i():
    blocks = [rectangle(x, y, 75, 50) for x in (0, 125) for y in (0, 250)]
    model = solved(rectangle(75, 0, 50, 300), *blocks)
    one_block = (ask(model, "Q", 250) - ask(solid(50, 300), "Q", 250)) / 2
    assert [ask(model, "Ixx"), 3000 * one_block / ask(model, "Ixx")] == printed(3.5e8, 4.0179)


def test_shear_centre_of_a_channel():
    inertia = ask(solved(flanged("channel", 450, 650, 10, 10)), "Ixx")
    assert [inertia, 445**2 * 640**2 * 10 / (4 * inertia)] == printed(1.13e9, 179.44)


def test_shear_centre_of_an_i_with_an_offset_web():
    flanges = [rectangle(-50, y, 200, 10) for y in (0, 210)]
    inertia = ask(solved(rectangle(-5, 10, 10, 200), *flanges), "Ixx")
    assert [inertia, (150**2 - 50**2) * 210**2 * 10 / (4 * inertia)] == printed(5.08e7, 43.406)


def test_shear_in_an_i():
    model = solved(flanged("I", 50, 120, 10, 10))
    cuts = ((110, "below"), (110, "above"), (ask(model, "peak_shear_level"), "above"))
    stresses = [shear_stress(model, 100e3, *cut) for cut in cuts]
    assert [ask(model, "Ixx"), *stresses] == printed(3.8667e6, 71.121, 14.224, 103.45)


def test_shear_in_a_t():
    model = solved(flanged("T", 200, 200, 50, 50))
    cuts = ((150, "above"), (150, "below"), (ask(model, "centroid_y"), "above"))
    assert [ask(model, "y_top"), ask(model, "Ixx")] == printed(67.857, 5.9003e7)
    assert [shear_stress(model, 180e3, *cut) for cut in cuts] == printed(6.5372, 26.149, 26.635)


def test_shear_in_a_triangle():
    model = solved(boxed("triangle", 40, 20))
    levels = ask(model, "centroid_y"), ask(model, "peak_shear_level")
    assert [shear_stress(model, 3000, level) for level in levels] == printed(10, 11.25)


def test_angle_under_an_inclined_load():
    model = solved(boxed("L", 100, 100, thickness=10, corner="top right"))
    names = ("x_right", "y_top", "Ixx", "I1", "I2")
    assert [ask(model, name) for name in names] == printed(
        28.684, 28.684, 1.8e6, 2.8658e6, 7.3425e5
    )
    stress, angle = cantilever_root(model, *components(3e6, 20))
    found = [stress(100, 0), stress(100, 100), stress(0, 100), angle]
    assert found == printed(-119.14, 70.046, 15.034, 16.214)


def test_i_under_two_inclined_loads():
    first, second = components(707 * 2000, -45), components(1e6, 30)
    model = solved(flanged("I", 150, 190, 20, 20))
    stress, angle = cantilever_root(model, first[0] + second[0], first[1] + second[1])
    found = [stress(150, 190), stress(0, 190), stress(0, 0), stress(150, 0), angle]
    assert found == printed(6.9076, 0.30167, -6.9076, -0.30167, 49.253)


def test_rectangles_under_inclined_loads():
    stress, angle = cantilever_root(solid(40, 60), *components(4e6, 60))
    assert [stress(0, 0), 90 - angle] == printed(133.17, 14.392)
    stress, angle = cantilever_root(solid(40, 60), *components(10e6, 70))
    assert [stress(0, 60), 90 - angle] == printed(729.82, 9.1888)
