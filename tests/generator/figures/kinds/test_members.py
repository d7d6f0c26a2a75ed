"""Force systems, frames, columns, curved beams and springs."""

import math
import re
import tomllib
from pathlib import Path

import pytest

from generator.figures.geometry import step
from generator.figures.kinds.members.buckled_shape import buckled_shape
from generator.figures.lettering import plain_text
from generator.figures.primitives import (
    AngleMark,
    Arc,
    Arrow,
    Couple,
    Dimension,
    Dot,
    Line,
    Polygon,
    Support,
)
from question_bank.errors import InputError
from tests.generator.figures.drawn import items, scene
from tests.generator.figures.samples import column, forces, frame, hook, springs

HOOK = {"inner_radius": "50 mm", "depth": "80 mm", "width": "60 mm"}
L_FRAME = {
    "points": {"A": [0, 0], "B": [0, "3 m"], "C": ["2 m", "3 m"]},
    "members": [{"through": ["A", "B", "C"]}],
    "supports": [{"at": "A", "type": "fixed"}],
}


def spans(dimensions):
    """Each dimension's label, and the distance that it really spans."""
    return {
        plain_text(each.label): abs(each.end[axis] - each.start[axis])
        for each in dimensions
        for axis in [each.direction == "vertical"]
    }


@pytest.mark.parametrize("module", [forces, frame, column, hook, springs])
def test_samples_print_cleanly(module):
    for scenes in module.samples(24).values():
        assert [each.faults for each in scenes if each.faults] == []
        assert max(each.height for each in scenes) < 80


def test_the_manual_s_examples_print_cleanly():
    manual = Path(__file__).parents[4] / "docs" / "figures-members.md"
    examples = re.findall(r"```toml\n(.*?)```", manual.read_text(encoding="utf-8"), re.DOTALL)
    assert len(examples) >= 7
    for example in examples:
        assert not scene(**tomllib.loads(example)["figure"]).faults


@pytest.mark.parametrize(
    ("aim", "components"),
    [
        ({"angle": "30 deg"}, (math.sqrt(3) / 2, 0.5)),
        ({"angle": "30 deg", "axis": "-x", "turn": "clockwise"}, (-math.sqrt(3) / 2, 0.5)),
        ({"angle": "30 deg", "axis": "-y"}, (0.5, -math.sqrt(3) / 2)),
        ({"slope": [-3, 4]}, (-0.6, 0.8)),
        ({"towards": ["12 m", "-5 m"]}, (12 / 13, -5 / 13)),
        ({"direction": "down", "value": "-5 kN"}, (0, 1)),
    ],
)
def test_a_force_points_the_way_it_is_given(aim, components):
    (arrow,) = items("forces", Arrow, forces=[{"value": "5 kN"} | aim])
    assert step((0, 0), arrow.angle, 1) == pytest.approx(components)
    assert plain_text(arrow.label) == "5 kN"


def test_an_angle_is_marked_from_its_axis_to_the_shaft():
    force = {"angle": "25 deg", "axis": "+y", "turn": "clockwise"}
    (pulled,) = items("forces", AngleMark, forces=[force])
    (pushed,) = items("forces", AngleMark, forces=[force | {"pull": False}])
    assert (pulled.start, pulled.end, pushed.start, pushed.end) == (90, 65, 270, 245)


def test_replaced_labels_hide_their_values():
    force = {"angle": "37 deg", "angle_label": r"$\theta$", "value": "83 N", "label": "$P$"}
    figure = scene("forces", forces=[force])
    assert set(figure.label_texts) == {"P", "θ", "x", "y"}
    assert not re.search(r"\d", figure.alt)


def test_a_frame_is_dimensioned_to_its_loads():
    load = {"at": ["0.5 m", "3 m"], "direction": "down", "value": "4 kN"}
    dimensions = items("frame", Dimension, **L_FRAME, forces=[load])
    assert spans(dimensions) == {"0.5 m": 0.5, "1.5 m": 1.5, "3 m": 3}


def test_walls_and_arrows_keep_off_the_members():
    loads = [{"at": "C", "direction": way} for way in ("down", "right")]
    assert [each.from_point for each in items("frame", Arrow, **L_FRAME, forces=loads)] == [0, 1]
    walls = [{"at": name, "type": "fixed"} for name in "AC"]
    supports = items("frame", Support, **L_FRAME | {"supports": walls})
    assert [each.angle % 360 for each in supports] == [270, 0]


def test_a_negative_couple_turns_the_other_way():
    couples = [{"at": "B", "value": "5 kN*m"}, {"at": "C", "value": "-5 kN*m"}]
    turning = items("frame", Couple, **L_FRAME, couples=couples)
    assert [each.clockwise for each in turning] == [True, False]


ROOT = 4.493409458  # tan x = x


@pytest.mark.parametrize(
    ("bottom", "top", "braces", "mode"),
    [
        ("pinned", "pinned", [], lambda x: math.sin(math.pi * x)),
        ("pinned", "pinned", [0.5], lambda x: math.sin(2 * math.pi * x)),
        ("pinned", "guided", [], lambda x: math.sin(math.pi * x / 2)),
        ("fixed", "free", [], lambda x: 1 - math.cos(math.pi * x / 2)),
        ("fixed", "fixed", [], lambda x: 1 - math.cos(2 * math.pi * x)),
        ("fixed", "guided", [], lambda x: 1 - math.cos(math.pi * x)),
        ("pinned", "fixed", [], lambda x: math.sin(ROOT * x) - x * math.sin(ROOT)),
    ],
)
def test_buckled_shapes_match_eulers_modes(bottom, top, braces, mode):
    heights, sways = zip(*buckled_shape(bottom, top, tuple(braces)), strict=True)
    peak = max(abs(mode(height)) for height in heights)
    assert sways == pytest.approx([mode(height) / peak for height in heights], abs=1e-4)


@pytest.mark.parametrize(("bottom", "top", "side"), [("fixed", "free", -1), ("pinned",) * 2 + (1,)])
def test_a_load_on_the_left_bends_the_column_the_right_way(bottom, top, side):
    keys = {"bottom": bottom, "top": top, "eccentricity": "-20 mm", "buckled": True}
    (shape,) = (each for each in items("column", Line, **keys) if each.stroke == "dashed")
    assert shape.points[16].dx * side > 1
    assert items("column", Arrow, **keys)[0].at.dx < 0


@pytest.mark.parametrize("keys", [{"bottom": "fixed"}, {"rigid": True}])
def test_the_load_moves_with_a_free_top(keys):
    keys = keys | {"top": "free", "buckled": True}
    (shape,) = (each for each in items("column", Line, **keys) if each.stroke == "dashed")
    (load,) = items("column", Arrow, **keys)
    assert load.at == shape.points[-1]
    assert load.at.dx > 1


@pytest.mark.parametrize(
    ("outer_width", "widths"),
    [("60 mm", ["60 mm"]), ("20 mm", ["20 mm", "60 mm (inner edge)"])],
)
def test_a_hook_names_its_inner_edge_only_if_the_widths_differ(outer_width, widths):
    sizes = items("hook", Dimension, **HOOK, outer_width=outer_width)
    upright = (plain_text(size.label) for size in sizes if size.direction == "vertical")
    assert [" ".join(label.split()) for label in upright] == widths


def test_a_short_column_shows_its_load_point():
    keys = {"width": "300 mm", "depth": "200 mm", "ex": "-40 mm", "ey": "25 mm"}
    assert items("short-column", Dot, **keys)[0].at == pytest.approx((-0.04, 0.025))
    expected = {"300 mm": 0.3, "200 mm": 0.2, "40 mm": 0.04, "25 mm": 0.025}
    assert spans(items("short-column", Dimension, **keys)) == pytest.approx(expected)


def test_a_hook_s_wide_edge_faces_the_centre():
    _, section = items("hook", Polygon, **HOOK, outer_width="20 mm")
    assert max(section.points) == pytest.approx((0, 0.03))
    assert min(section.points) == pytest.approx((-0.08, -0.01))
    assert [(each.at[0], each.angle) for each in items("hook", Arrow, **HOOK)] == [
        (0, 90),
        (0, -90),
    ]


@pytest.mark.parametrize(("datum", "line"), [("centre", 0.2), ("inner-edge", 0.15)])
@pytest.mark.parametrize(("sense", "upper_angle"), [("opening", 90), ("closing", -90)])
def test_a_c_frame_s_load_line(datum, line, sense, upper_angle):
    keys = HOOK | {"shape": "c-frame", "offset": "200 mm", "offset_from": datum, "sense": sense}
    upper, lower = items("hook", Arrow, **keys)
    assert upper.at == pytest.approx((line, 0.13))
    assert (upper.angle, lower.angle) == (upper_angle, -upper_angle)
    assert spans(items("hook", Dimension, **keys))["200 mm"] == pytest.approx(0.2)


def test_opening_couples_straighten_a_bar():
    upper, lower = items("hook", Couple, **HOOK, shape="bar")
    assert upper.at.y > 0 and not upper.clockwise and lower.clockwise


@pytest.mark.parametrize(("torque", "winds"), [("5 N*m", True), ("-5 N*m", False)])
def test_a_winding_torque_follows_the_wire_towards_its_free_end(torque, winds):
    keys = {"torque": torque, "helix_angle": "20 deg"}
    near = next(each for each in items("helical-spring", Polygon, **keys) if each.fill == "white")
    wire_descends_leftward = min(near.points)[1] < max(near.points)[1]
    (ring,) = items("helical-spring", Arc, **keys)
    near_side_moves_left = ring.end < ring.start
    assert (near_side_moves_left == wire_descends_leftward) == winds
    assert ("unwinds" in scene("helical-spring", **keys).alt) != winds


def test_a_spring_is_pulled_or_pushed():
    loads = ("200 N", "-200 N")
    assert [items("helical-spring", Arrow, load=load)[0].angle for load in loads] == [-90, 90]


def test_leaves_can_be_counted_only_when_they_are_given():
    leaves = [each for each in items("leaf-spring", Polygon, leaves=9) if each.fill == "light"]
    assert len(leaves) == 9
    hidden = [scene("leaf-spring", leaves=count, leaves_label="$n$ leaves") for count in (4, 11)]
    unstated = scene("leaf-spring")
    assert {(each.paths, each.alt) for each in hidden} == {(unstated.paths, unstated.alt)}


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("forces", {}, "nothing to draw"),
        ("forces", {"forces": [{"value": "1 N"}]}, "forces 1: give exactly one"),
        ("forces", {"cables": [{"towards": [0, 0]}]}, "cables 1: 'towards'"),
        ("frame", {"members": [{"through": ["A", "B"]}]}, "no point named 'A'"),
        ("frame", L_FRAME | {"distributed": [{"from": "A", "to": "B"}]}, "across its member"),
        ("column", {"top": "free", "buckled": True}, "stable column"),
        ("column", {"length": "2 m", "braces": [{"at": "3 m"}]}, "within 'length'"),
        ("short-column", {"diameter": "1 m", "bore": "1 m"}, "inside the column"),
        ("hook", HOOK | {"diameter": "5 mm"}, "either 'diameter'"),
        ("hook", HOOK | {"inner_radius": "0 mm"}, "more than zero"),
        ("leaf-spring", {"leaves": 6.5}, "whole number"),
    ],
)
def test_impossible_figures_are_refused(kind, keys, message):
    with pytest.raises(InputError, match=message):
        scene(kind, **keys)
