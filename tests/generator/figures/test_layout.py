import math
import random
from itertools import combinations

import pytest
from shapely import LineString, box

from generator.figures import primitives as p
from generator.figures.geometry import bearing, between, bounds, rectangle_points
from generator.figures.layout import lay_out
from question_bank.errors import InputError


def scene_of(*items, width=100, height=50, stretch=False):
    return lay_out(p.Drawing(p.Panel(items, width, height, stretch=stretch), ""))


def extents(scene, stroke):
    return [bounds(s) for path in scene.paths if path.stroke == stroke for s in path.strands]


def heads(scene):
    """The tip and bearing of each arrowhead."""
    triangles = [
        s for path in scene.paths if path.fill == "black" for s in path.strands if len(s) == 3
    ]
    return [(tip, round(bearing(between(*base), tip)) % 360) for tip, *base in triangles]


def boxes(scene):
    return {label.lettering.plain: label.box for label in scene.labels}


def assert_clear(scene):
    """Shapely's opinion, so that `faults` is not its own judge."""
    rooms = [box(*label.box) for label in scene.labels]
    lines = [
        LineString(s + s[:1] * path.closed)
        for path in scene.paths
        if path.stroke != "none"
        for s in path.strands
    ]
    assert not any(a.intersects(b) for a, b in combinations(rooms, 2))
    assert not any(room.intersects(line) for room in rooms for line in lines)
    assert all(box(0, 0, scene.width, scene.height).contains(shape) for shape in rooms + lines)
    assert scene.faults == ()


def test_a_panel_keeps_its_proportions_unless_stretched():
    shape = p.Polygon(rectangle_points(5, -3, 2, 4))
    for stretch, size in ((False, (25, 50)), (True, (100, 50))):
        [outline] = extents(scene_of(shape, stretch=stretch), "solid")
        assert (outline.width, outline.height) == pytest.approx(size)


@pytest.mark.parametrize("span", [1e-6, 1, 1e6])
def test_decorations_keep_their_size_at_any_scale(span):
    scene = scene_of(
        p.Line([(0, 0), (span, 0)], "heavy"), p.Arrow(p.Point(span / 4, 0, 0, 2), -90, "P")
    )
    [beam], [shaft], [(tip, angle)] = extents(scene, "heavy"), extents(scene, "thick"), heads(scene)
    assert tip == pytest.approx((beam.left + 25, beam.top + 2))
    assert (angle, shaft.top - tip[1]) == (270, pytest.approx(10))
    assert boxes(scene)["P"].bottom > shaft.top


@pytest.mark.parametrize("clockwise", [True, False])
def test_a_couple_over_a_point_comes_down_on_the_side_of_its_sense(clockwise):
    scene = scene_of(p.Couple((0, 0), clockwise))
    [(tip, angle)] = heads(scene)
    assert (tip[0] > scene.width / 2) == clockwise
    assert abs(angle - 270) < 15


@pytest.mark.parametrize("from_line", [True, False])
def test_a_load_band_points_along_its_angle(from_line):
    load = p.DistributedLoad((0, 0), (1, 0), from_line=from_line)
    scene = scene_of(p.Line([(0, 0), (1, 0)], "heavy"), load)
    [beam] = extents(scene, "heavy")
    assert {(round(tip[1] - beam.top), angle) for tip, angle in heads(scene)} == {
        (-6 * from_line, 270)
    }


@pytest.mark.parametrize("kind", ["pin", "roller", "spring", "fixed"])
@pytest.mark.parametrize("angle", [-90, 0, 90, 180, 35])
def test_a_support_lies_on_the_side_of_its_ground(kind, angle):
    scene = scene_of(p.Circle((0, 0), p.Mm(1), stroke="dashed"), p.Support((0, 0), kind, angle))
    x, y = extents(scene, "dashed")[0].centre
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    for tick in extents(scene, "thin"):
        assert (tick.centre[0] - x) * cos + (tick.centre[1] - y) * sin > 0.5


def test_dimensions_stack_with_the_longest_outermost():
    spans = {"all": (0, 8), "a": (0, 3), "b": (3, 8), "part": (0, 6)}
    dimensions = [p.Dimension((a, 0), (b, 0), name) for name, (a, b) in spans.items()]
    scene = scene_of(p.Support((3, 0), "pin", label="A"), *dimensions)
    level = {name: room.top for name, room in boxes(scene).items()}
    assert level["A"] > level["a"] == pytest.approx(level["b"])
    assert level["b"] > level["part"] > level["all"]
    assert_clear(scene)


def test_a_short_dimension_has_its_arrows_and_text_outside():
    scene = scene_of(p.Line([(0, 0), (100, 0)]), p.Dimension((50, 0), (52, 0), "2 mm"))
    (left, left_angle), (right, right_angle) = sorted(heads(scene))
    assert (left_angle, right_angle, right[0] - left[0]) == (0, 180, pytest.approx(2))
    assert_clear(scene)


def test_a_label_too_big_for_its_shape_gets_a_leader():
    scene = scene_of(
        p.Polygon(rectangle_points(0, 0, 3, 20)),
        p.Label((1.5, 10), "Steel plate", "centre"),
        height=20,
    )
    [outline], [leader] = extents(scene, "solid"), extents(scene, "thin")
    assert leader.distance(outline.centre) < 1e-6
    assert_clear(scene)


def test_crowded_loads_keep_their_labels_clear_and_in_order():
    chooser = random.Random(5)
    for _ in range(40):
        stations = sorted(chooser.sample(range(1, 20), 4))
        names = [f"{10 * station} kN" for station in stations]
        scene = scene_of(
            p.Line([(0, 0), (20, 0)], "heavy"),
            p.DistributedLoad((0, 0), (chooser.randint(5, 20), 0), "15 kN/m"),
            *(
                p.Arrow((x, 0), -90, name, length=13)
                for x, name in zip(stations, names, strict=True)
            ),
            *(
                p.Dimension((a, 0), (b, 0), f"{(b - a) / 2} m")
                for a, b in zip([0, *stations], [*stations, 20], strict=True)
            ),
        )
        assert_clear(scene)
        assert sorted(names, key=lambda name: boxes(scene)[name].centre[0]) == names


def test_hatching_is_broken_round_a_label():
    scene = scene_of(p.Circle((0, 0), 1, "cross-hatch"), p.Label((0, 0), "Core", "centre"))
    assert boxes(scene)["Core"].centre == pytest.approx(
        (scene.width / 2, scene.height / 2), abs=0.05
    )
    assert_clear(scene)


def test_faults_are_reported_when_there_is_no_room():
    grid = [p.Line([(0, y), (100, y)]) for y in range(0, 101, 2)]
    assert scene_of(*grid, p.Label((50, 51), "A"), height=100).faults == (
        "The label 'A' lies on a line.",
    )
    black = p.Polygon(rectangle_points(0, 0, 100, 100), "black")
    assert scene_of(black, p.Label((50, 50), "A"), height=100).faults == (
        "The label 'A' lies on a line.",
    )
    heap = scene_of(*(p.Label((0, 0), f"Label {index}") for index in range(40)))
    assert any("overlaps the label" in fault for fault in heap.faults)
    wide = scene_of(p.Label((0, 0), "wide " * 30))
    assert wide.width == 150
    assert "leaves the frame" in wide.faults[0]


@pytest.mark.parametrize("most", [40, 75, 150])
def test_a_figure_shrinks_to_its_greatest_width(most):
    items = [p.Line([(0, 0), (1, 0)]), p.Arrow((1, 0), 0, "20 kN", from_point=True)]
    scene = lay_out(p.Drawing(p.Panel(items, 150), ""), most)
    assert most - 2 < scene.width <= most
    assert_clear(scene)


def test_stacked_panels_share_x_and_a_row_shares_y():
    beam = p.Panel([p.Line([(0, 0), (8, 0)], "heavy")], 80)
    graph = p.Panel([p.Line([(2, 0), (6, 5000)], "thick")], 80, 20, stretch=True, title="M")
    scene = lay_out(p.Drawing(p.Column([beam, graph], guides=[2]), ""))
    [upper], [lower], [guide] = (extents(scene, stroke) for stroke in ("heavy", "thick", "dotted"))
    assert (lower.left - upper.left, lower.width, lower.height) == pytest.approx((20, 40, 20))
    assert guide.left == pytest.approx(lower.left)
    assert boxes(scene)["M"].top < lower.bottom < lower.top < upper.bottom

    section = p.Panel([p.Line([(0, 0), (1, 4)], "heavy")], 50, 40)
    profile = p.Panel([p.Line([(0, 1), (9e6, 4)], "thick")], 25, 60, stretch=True)
    scene = lay_out(p.Drawing(p.Row([section, profile]), ""))
    [left], [right] = extents(scene, "heavy"), extents(scene, "thick")
    assert (right.top, right.height, right.width) == pytest.approx((left.top, 30, 25))
    assert right.left > left.right


def test_unshared_parts_nest():
    cells = [p.Panel([p.Circle((0, 0), size)], 20, 20, title=str(size)) for size in (1, 2, 3, 4)]
    rows = [p.Row(cells[:2], shared=False), p.Row(cells[2:], shared=False)]
    scene = lay_out(p.Drawing(p.Column(rows, shared=False), ""))
    assert [round(circle.width) for circle in extents(scene, "solid")] == [20] * 4
    assert_clear(scene)


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_a_position_without_a_value_is_refused(value):
    with pytest.raises(InputError, match="no finite value"):
        scene_of(p.Line([(0, 0), (1, value)]))
