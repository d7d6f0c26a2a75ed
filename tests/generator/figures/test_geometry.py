import math
import random

import pytest
from shapely import LineString, Polygon, box

from generator.figures.geometry import (
    Box,
    hatch_lines,
    outside,
    projected,
    rectangle_points,
    smoothed,
)


def test_hatching_covers_a_shape_and_not_its_hole():
    rings = [((0, 0), (40, 0), (40, 10), (15, 30), (0, 30)), rectangle_points(5, 5, 10, 8)]
    shape = Polygon(rings[0], rings[1:])
    lines = [LineString(line) for line in hatch_lines(rings, 45, 0.25)]
    assert all(shape.buffer(1e-6).contains(line) for line in lines)
    assert sum(line.length for line in lines) * 0.25 == pytest.approx(shape.area, rel=0.005)


def test_cutting_a_box_out_of_a_strand_agrees_with_shapely():
    chooser = random.Random(2)
    for _ in range(200):
        strand = tuple((chooser.uniform(0, 10), chooser.uniform(0, 10)) for _ in range(4))
        left = sum(LineString(piece).length for piece in outside(strand, Box(3, 2, 7, 6)))
        assert left == pytest.approx(LineString(strand).difference(box(3, 2, 7, 6)).length)


def test_a_smooth_curve_meets_its_points_and_keeps_its_peak():
    points = [(0, 0), (1, 9), (3, 10), (9, 6)]
    curve = smoothed(points)
    assert all(min(math.dist(point, other) for other in curve) < 1e-9 for point in points)
    assert max(y for _, y in curve) == pytest.approx(10)
    assert [x for x, _ in curve] == sorted(x for x, _ in curve)


def test_projections_are_right_handed_with_z_towards_the_reader():
    assert projected(2, 3, 0) == (2, 3)
    assert all(value < 0 for value in projected(0, 0, 1))
    assert projected(1, 1, 1, isometric=True) == pytest.approx((0, 0))
    assert math.hypot(*projected(1, 0, 0, isometric=True)) == pytest.approx(1)
