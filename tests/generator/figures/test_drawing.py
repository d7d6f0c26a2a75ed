import random
import re
import tomllib
from itertools import pairwise

import pytest

from generator.figures import primitives as p
from generator.figures.catalogue import draw_figure, figure_drawing, read_figure
from question_bank.errors import InputError
from question_bank.fields import Literals
from tests.generator.figures.samples.drawing import CHOICES, DRAWINGS, samples, scene_of


def primitives(source):
    figure = read_figure({"kind": "drawing", **tomllib.loads(source)}, Literals(), None)
    return figure_drawing(figure, None).content.items


def test_varied_drawings_have_no_faults():
    scenes = samples(8 * len(DRAWINGS))["drawing"]
    assert [scene.faults for scene in scenes] == [()] * len(scenes)
    options = scenes[list(DRAWINGS).index("option") :: len(DRAWINGS)]
    assert all(scene.width <= 40 for scene in options)


@pytest.mark.parametrize(
    ("keys", "label"),
    [
        ('from = [0, 0], to = ["3 m", "4 m"]', "5 m"),
        ('from = [0, 0], to = ["3 m", "4 m"], side = "below"', "3 m"),
        ('from = [0, 0], to = ["3 m", "4 m"], direction = "vertical"', "4 m"),
        ('from = [0, 0], to = ["1 m", "1 m"]', "1.414 m"),
        ('from = ["250 mm", "2 m"], to = ["1.5 m", "2 m"]', "1250 mm"),
        ('from = ["1 m", "5 mm"], to = ["13.375 m", "5 mm"]', "12.375 m"),
        ('from = ["1 m", 0], to = ["1.02 m", 0]', "20 mm"),
        ('from = ["0.1 m", 0], to = ["0.3 m", 0]', "0.2 m"),
        ('from = [0, 0, 0], to = ["2 m", "3 m", "6 m"], side = "above"', "7 m"),
        ('from = [0, 0, "1 m"], to = [0, 0, "3 m"]', "2 m"),
        ("from = [1, 0], to = [4, 0]", "3"),
        ('from = [0, 0], to = ["3 m", 0], label = "$L$"', "L"),
    ],
)
def test_a_dimension_is_labelled_with_what_it_measures(keys, label):
    assert scene_of(f'items = [{{ type = "dimension", {keys} }}]').label_texts == (label,)


def test_a_dimension_takes_the_nearer_side():
    corners = ["[0, 0]", "[4, 0]", "[4, 2]", "[3, 3]", "[0, 3]", "[0, 1]", "[1, 0]"]
    items = [f'{{ type = "dimension", from = {a}, to = {b} }}' for a, b in pairwise(corners)]
    sides = [dimension.side for dimension in primitives(f"items = [{', '.join(items)}]")]
    assert sides == ["below", "right", None, "above", "left", "below"]


def test_a_signed_value_sets_the_sense_of_an_arrow_or_couple():
    arrow = '{{ type = "arrow", from = [0, 0], angle = "right", value = "{} kN" }}'.format
    couple = '{ type = "couple", at = [1, 0], value = "-2 kN*m" }'
    source = f"items = [{arrow(5)}, {arrow(-7)}, {arrow(0)}, {couple}]"
    pull, push, turn = primitives(source)
    assert (pull.angle, pull.from_point, push.angle, push.from_point) == (0, True, 180, False)
    assert not turn.clockwise
    assert scene_of(source).label_texts == ("5 kN", "7 kN", "2 kN·m")


@pytest.mark.parametrize(
    ("written", "degrees"),
    [
        ("30", 30),
        ('"30"', 30),
        ('"0.5 rad"', 28.6479),
        ('"down"', -90),
        ("[1, 1]", 45),
        ("[0, 0, -1]", 40),
        ("{ towards = [0, 5] }", 135),
    ],
)
def test_ways_to_write_a_direction(written, degrees):
    [arrow] = primitives(f'items = [{{ type = "arrow", from = [5, 0], angle = {written} }}]')
    assert arrow.angle == pytest.approx(degrees, abs=1e-4)


def test_points_may_be_named_polar_and_shifted():
    [dot] = primitives("""
        points = { A = ["1 m", 0], B = { at = "A", distance = "2 m", angle = 30, shift = [1, 0] } }
        items = [{ type = "dot", at = { at = "B", shift = [0, 2] } }]""")
    assert dot.at == pytest.approx((1 + 3**0.5, 1, 1, 2))
    assert dot.label == "B"


def test_a_formula_is_plotted_in_si_and_the_axes_cover_it():
    curve, axes = primitives("""items = [
        { type = "axes" },
        { type = "curve", formula = "s * (4 [m] - s)", variable = "s", from = 0, to = "4000 mm" },
    ]""")
    assert all(y == pytest.approx(4 - (x - 2) ** 2) for x, y in curve.points)
    assert (*axes.x_range, *axes.y_range) == pytest.approx((0, 4, 0, 4))


def test_an_angle_between_points_is_the_smaller_one_and_gives_no_value_away():
    given, found = primitives("""items = [
        { type = "angle", at = [0, 0], to = 35 },
        { type = "angle", at = [0, 0], from = 180, to = { towards = [-1, -1] } },
    ]""")
    assert "35°" in given.label
    assert (found.end, found.label) == (pytest.approx(225), "")


def test_extras_and_alternative_text():
    source = """items = [{ type = "support", kind = "pin", at = [0, 0], label = "A" }]
        extras = [
            { type = "label", at = [1, 0], text = '$\\tau$' },
            { type = "dot", at = [2, 0], when = false },
        ]"""
    assert [type(item) for item in primitives(source)] == [p.Support, p.Label]
    assert scene_of(source).alt == "A drawing of 1 pin support. Labels: A; τ."
    assert scene_of(f'alt = "A pin."\n{source}').alt == "A pin."


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('kind = "drawnig"', "Did you mean 'drawing'"),
        ("", "either 'items' or 'panels'"),
        ("items = []", "nothing to draw"),
        ('size = "tiny"\nitems = []', "size: give"),
        ('items = [{ type = "lien" }]', "items 1: .*Did you mean 'line'"),
        ('items = [{ type = "dot", at = [0, 0], lable = "A" }]', "Did you mean 'label'"),
        ('items = [{ type = "line", from = [0, 0] }]', "'from' and 'to'"),
        ('items = [{ type = "arrow", to = [0, 0] }]', "two of"),
        ('items = [{ type = "dot", at = [0] }]', "items 1, at: expected a point"),
        ('points = { Top = [0, 1] }\nitems = [{ type = "dot", at = "top" }]', "Did you mean 'Top'"),
        ('items = [{ type = "line", from = ["1 m", 0], to = [20, 0] }]', "cannot lie on one axis"),
        ('items = [{ type = "line", from = [0, 0], to = ["1 m", 20] }]', "different kinds of unit"),
        ('items = [{ type = "dot", at = { at = [0, 0], shift = [0, 1e9] } }]', "up to 200"),
        ("items = [{ type = 'label', at = [0, 0], text = '$\\oint$' }]", r"text: .*uses \\oint"),
        ('items = [{ type = "curve", formula = "x" }]', "needs 'from' and 'to'"),
        ('items = [{ type = "curve", formula = "y", from = 0, to = 1 }]', "'y' is not known"),
        ('items = [{ type = "curve", formula = "1 / x", from = 0, to = 1 }]', "no finite value"),
    ],
)
def test_a_faulty_drawing_is_explained(source, complaint):
    with pytest.raises(InputError, match=complaint):
        scene_of(source)


def _damage(node, chooser):
    key = chooser.choice(list(node) if isinstance(node, dict) else range(len(node)))
    if isinstance(node[key], dict | list) and node[key] and chooser.random() < 0.85:
        _damage(node[key], chooser)
    else:
        odd = [
            0,
            -1,
            1e-25,
            1e25,
            1e300,
            "0 m",
            "-3 m",
            "1e9 m",
            "A",
            "",
            True,
            [],
            [0, 0],
            {},
            float("nan"),
        ]
        node[key] = chooser.choice(odd)


def test_a_damaged_drawing_is_drawn_or_refused():
    chooser = random.Random(7)
    outcomes = set()
    for _ in range(400):
        source = chooser.choice(list(DRAWINGS.values()))
        raw = tomllib.loads(re.sub(r"<(\w+)>", lambda name: str(CHOICES[name[1]][0]), source))
        _damage(raw, chooser)
        try:
            scene = draw_figure(read_figure({"kind": "drawing", **raw}, Literals(), None), None)
            outcomes.add(0 < scene.width <= 150)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
