"""Seeded random sections against SymPy's exact geometry and Shapely's clipping."""

import math
from itertools import combinations
from random import Random

import numpy as np
import pytest
import shapely
from shapely import affinity
from sympy import Circle, Point, Polygon

from question_bank.errors import InputError
from tests.question_bank.models.section_cases import (
    ask,
    circle,
    polygon,
    random_shapes,
    rectangle,
    solved,
)


def corners(shape):
    if shape["type"] == "polygon":
        return shape["points"]
    x, y, width, height = (shape[key] for key in ("x", "y", "width", "height"))
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def outline(shape, sides=8192):
    if shape["type"] != "circle":
        return shapely.Polygon(corners(shape))
    return shapely.Point(shape["x"], shape["y"]).buffer(shape["diameter"] / 2, sides // 4)


def region(shapes):
    material = shapely.Polygon()
    for shape in shapes:
        material = material - outline(shape) if shape["hole"] else material | outline(shape)
    return material


def sympy_moments(shapes):
    """Ixx, Iyy and Ixy about the origin."""
    total = np.zeros(3)
    for shape in shapes:
        if shape["type"] == "circle":
            figure = Circle(Point(shape["x"], shape["y"]), Point(shape["diameter"], 0).x / 2)
        else:
            figure = Polygon(*corners(shape))
        sign = (-1 if shape["hole"] else 1) * math.copysign(1, figure.area)
        total += sign * np.array(figure.second_moment_of_area(Point(0, 0)), dtype=float)
    return total


def q_and_width(material, level):
    above = shapely.clip_by_rect(material, -1e4, level, 1e4, 1e4)
    cut = material & shapely.LineString([(-1e4, level), (1e4, level)])
    return above.area * (above.centroid.y - material.centroid.y), cut.length


@pytest.mark.parametrize("seed", range(200))
def test_properties_match_sympy_and_shapely(seed):
    random = Random(seed)
    shapes = random_shapes(random)
    model, material = solved(*shapes), region(shapes)
    left, bottom, right, top = material.bounds
    area, x, y, size = material.area, material.centroid.x, material.centroid.y, top - bottom
    assert ask(model, "area") == pytest.approx(area, rel=1e-6)
    lengths = ("centroid_x", "centroid_y", "x_left", "x_right", "y_bottom", "y_top")
    assert [ask(model, name) for name in lengths] == pytest.approx(
        [x, y, x - left, right - x, y - bottom, top - y], abs=1e-6 * size
    )

    # The centroid is right, so the solver's moments can be moved out to SymPy's axes.
    ixx, iyy, ixy = sympy_moments(shapes) - ask(model, "area") * np.array(
        [
            ask(model, "centroid_y") ** 2,
            ask(model, "centroid_x") ** 2,
            ask(model, "centroid_x") * ask(model, "centroid_y"),
        ]
    )
    (minor, major), axes = np.linalg.eigh([[ixx, -ixy], [-ixy, iyy]])
    assert [ask(model, name) for name in ("Ixx", "Iyy", "Ixy", "I1", "I2")] == pytest.approx(
        [ixx, iyy, ixy, major, minor], abs=1e-7 * minor
    )
    assert ask(model, "Z_top") == pytest.approx(ixx / (top - y), rel=1e-6)
    assert ask(model, "Z_left") == pytest.approx(iyy / (x - left), rel=1e-6)
    assert ask(model, "k_min") == pytest.approx(math.sqrt(minor / area), rel=1e-6)
    if major - minor > 1e-6 * major:
        angle = math.radians(ask(model, "principal_angle"))
        assert abs(math.cos(angle) * axes[1, 1] - math.sin(angle) * axes[0, 1]) < 1e-6

    level = random.uniform(bottom, top)
    q, width = q_and_width(material, level)
    assert ask(model, "Q", level) == pytest.approx(q, abs=1e-7 * area * size)
    assert ask(model, "width_above", level) == pytest.approx(width, abs=1e-6 * size)


@pytest.mark.parametrize("seed", range(16))
def test_no_level_beats_the_peak_shear_level(seed):
    shapes = random_shapes(Random(seed))
    material, peak = region(shapes).simplify(1e-3), ask(solved(*shapes), "peak_shear_level")

    def ratio(level):
        q, width = q_and_width(material, level)
        return q / width

    levels = np.linspace(material.bounds[1], material.bounds[3], 60)[1:-1]
    assert max(map(ratio, levels)) <= max(ratio(peak - 1e-6), ratio(peak + 1e-6)) * 1.0005


def on_a_grid(random, hole):
    """Shapes on a coarse grid touch, share edges and just overlap far more often than by chance."""
    x, y, kind = random.randint(0, 5), random.randint(0, 5), random.random()
    most = 2 if hole else 6
    if kind < 0.45:
        return rectangle(x, y, random.randint(1, most), random.randint(1, most), hole)
    if kind < 0.75:
        return circle(x + 1, y + 1, 2 * random.randint(1, most // 2), hole)
    across, up = random.randint(1, most), random.randint(1, most)
    return polygon((x, y), (x + across, y), (x + random.randint(0, most), y + up), hole=hole)


def is_sound(shapes):
    """Shapely's verdict, or None where a solid sits in a hole or the margin is too fine."""
    solids = [outline(shape, 512) for shape in shapes if not shape["hole"]]
    holes = [outline(shape, 512) for shape in shapes if shape["hole"]]
    if any((solid - hole).area < 1e-3 for solid in solids for hole in holes):
        return None
    faults = [(a & b).area for group in (solids, holes) for a, b in combinations(group, 2)]
    faults += [(hole - shapely.union_all(solids)).area for hole in holes]
    return None if 1e-9 < max(faults) < 1e-3 else max(faults) <= 1e-9


def test_overlap_verdicts_match_shapely():
    random, verdicts = Random(1), []
    for _ in range(2500):
        holes = random.choice(((0, 0), (0, 1), (0, 1), (0, 0, 1), (0, 1, 1)))
        shapes = [on_a_grid(random, bool(hole)) for hole in holes]
        if (expected := is_sound(shapes)) is None:
            continue
        try:
            accepted = bool(solved(*shapes))
        except InputError:
            accepted = False
        assert accepted == expected, shapes
        verdicts.append(expected)
    assert min(verdicts.count(True), verdicts.count(False)) > 300


def test_polygon_verdicts_match_shapely():
    random = Random(2)
    grid = [(x, y) for x in range(4) for y in range(4)]
    for _ in range(1000):
        figure = shapely.Polygon(points := random.sample(grid, random.randint(3, 6)))
        tilted = affinity.rotate(figure, random.choice((0, 30)), (0, 0)).exterior.coords
        try:
            area = ask(solved(polygon(*tilted)), "area")
        except InputError:
            area = None
        assert area == (pytest.approx(figure.area) if figure.is_valid else None), points
