"""What the section figures draw."""

import math
from random import Random

import numpy as np
import pytest
import shapely

from generator.figures.catalogue import draw_figure, figure_drawing
from generator.figures.primitives import AngleMark, Dimension, Dot, Line, Polygon
from question_bank.errors import InputError
from tests.generator.figures.drawn import only
from tests.generator.figures.samples.section import figure_of, samples, scene_of
from tests.question_bank.models.section_cases import (
    MM,
    NAMED,
    ask,
    boxed,
    circle,
    flanged,
    random_shapes,
    rectangle,
    solved,
)

NOTE = "Dimensions in mm"


def content(kind, shapes, **keys):
    return figure_drawing(figure_of(kind, **keys), solved(*shapes)).content


def labels(shapes, **keys):
    return sorted(scene_of("section", shapes, **keys).label_texts)


def test_varied_cases_have_no_faults():
    for kind, scenes in samples(42).items():
        assert [fault for scene in scenes for fault in scene.faults] == [], kind


@pytest.mark.parametrize("seed", range(24))
def test_the_shading_covers_the_material(seed):
    shapes = random_shapes(Random(seed))
    (shading,) = only(content("section", shapes), Polygon)
    covered = shapely.Polygon()
    for ring in (shading.points, *shading.holes):
        covered ^= shapely.make_valid(shapely.Polygon(ring))
    assert covered.area / MM**2 == pytest.approx(ask(solved(*shapes), "area"), rel=2e-3)


@pytest.mark.parametrize(
    ("shapes", "sizes"),
    [
        (NAMED["unequal I"], "80 160 250 12.5 25 8"),
        (NAMED["inverted T"], "150 120 12 9"),
        (NAMED["L"], "150 100 10 10"),
        (NAMED["trough"], "200 80 12 12 7"),
        (NAMED["box"], "100 160 10 6"),
        (NAMED["tube"], "⌀100 ⌀80"),
        (NAMED["scalene triangle"], "90 70 20"),
        ([circle(0, 0, 96), circle(6, 0, 48, True)], "⌀96 ⌀48 6"),
        ([rectangle(0, 0, 100, 150), circle(50, 110, 30, True)], "100 150 ⌀30 40"),
        ([rectangle(0, 80, 100, 20), rectangle(42, 0, 16, 80)], "100 20 16 80"),
    ],
)
def test_a_question_figure_shows_its_sizes_and_nothing_else(shapes, sizes):
    assert labels(shapes) == sorted([*sizes.split(), NOTE])


@pytest.mark.parametrize("seed", range(20))
def test_stacked_plates_are_dimensioned_completely_and_only_once(seed):
    random, shapes, level = Random(seed), [], 0
    for _ in range(random.randint(2, 4)):
        height = random.randint(10, 60)
        shapes.append(rectangle(-random.randint(5, 60), level, random.randint(65, 120), height))
        level += height
    drawn = only(content("section", shapes), Dimension)
    for axis, (start, size) in enumerate((("x", "width"), ("y", "height"))):
        edges = sorted({s[start] + extra for s in shapes for extra in (0, s[size])})
        equations = []
        for item in (d for d in drawn if d.direction == ("horizontal", "vertical")[axis]):
            ends = [round(point[axis] / MM) for point in (item.start, item.end)]
            assert float(item.label) == abs(ends[1] - ends[0])
            equations.append([(edge == ends[1]) - (edge == ends[0]) for edge in edges])
        assert np.linalg.matrix_rank(equations) == len(equations) == len(edges) - 1


def test_labels_can_be_symbols_replaced_or_left_out():
    tee = [flanged("T", 137, 200, 20, 10)]
    assert labels(tee, symbolic=True) == ["b", "h", "t_f", "t_w"]
    chosen = {"width": "$B$", "height": False}
    assert labels(tee, labels=chosen) == ["10", "20", "B", NOTE]
    assert labels(tee, labels=chosen, dimensions=False) == ["B"]
    assert "137" not in scene_of("section", tee, labels=chosen).alt


def test_each_material_has_its_own_fill():
    shapes = [circle(0, 0, 50), circle(0, 0, 40, True), circle(0, 0, 30)]
    tube, rod = only(content("section", shapes, fills=["hatch", "none", "dark"]), Polygon)
    assert (tube.fill, len(tube.holes), rod.fill, len(rod.holes)) == ("hatch", 1, "dark", 0)


def test_inline_shapes_need_no_model():
    figure = figure_of("section", shapes=[boxed("rectangle", 20, 40)])
    assert sorted(draw_figure(figure, None).label_texts) == ["20", "40", NOTE]
    with pytest.raises(InputError, match="no section to draw"):
        draw_figure(figure_of("section"), None)


def test_only_the_solution_figures_show_results():
    assert not figure_of("section").shows_results
    assert not figure_of("section-profile", stress="shear").shows_results
    assert figure_of("section-axes").shows_results
    assert figure_of("section-stress").shows_results
    assert not scene_of("section-profile", NAMED["T"], stress="shear").label_texts


def test_axes_pass_through_the_centroid_at_their_angles():
    shapes = [boxed("L", 100, 100, thickness=10)]
    panel = content("section-axes", shapes, principal=True, neutral_axis="150 deg")
    assert only(panel, Dot)[0].at == pytest.approx((0.028684, 0.028684), rel=1e-4)
    ends = (line.points for line in only(panel, Line))
    angles = [round(math.degrees(math.atan2(b.y - a.y, b.x - a.x))) for a, b in ends]
    assert angles == [0, 90, 45, 135, 150]
    assert [mark.label for mark in only(panel, AngleMark)] == ["45°", "30°"]


def test_stress_values_and_senses():
    # Ixx = 5.9003e7, and the centroid is 67.857 below the top.
    loads = {"moment": "10 kN*m", "shear_force": "180 kN"}
    texts = set(scene_of("section-stress", NAMED["T"], **loads).label_texts)
    assert {"11.5 compression", "22.4 tension", "6.537", "26.15", "26.64", "67.86 mm"} <= texts
    (bending,) = only(content("section-stress", NAMED["T"], **loads).parts[1], Polygon)
    assert bending.points[0] == (1, 0)
    assert bending.points[2] == pytest.approx((-67.857 / 132.143, 0.2), rel=1e-4)


def test_a_thrust_moves_the_neutral_axis():
    # P/A = −10 MPa and M/Z = 20 MPa, so the stress is zero a quarter of the way up.
    loads = {"moment": "2 kN*m", "axial_force": "-60 kN"}
    texts = set(scene_of("section-stress", NAMED["rectangle"], **loads).label_texts)
    assert {"30 compression", "10 tension", "25 mm", "75 mm"} <= texts


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("section", {"labels": {"widht": "$b$"}}, "Did you mean 'width'"),
        ("section", {"labels": [{}, {}, {}]}, "more tables than shapes"),
        ("section-stress", {}, "no stress to draw"),
        ("section-stress", {"moment": "1 N*m", "unit": "kN"}, "not a unit of stress"),
        ("section-stress", {"shear_force": "1 kN"}, "not joined"),
    ],
)
def test_bad_keys_are_explained(kind, keys, message):
    with pytest.raises(InputError, match=message):
        scene_of(kind, [rectangle(0, 0, 9, 1), rectangle(0, 5, 9, 1)], **keys)
