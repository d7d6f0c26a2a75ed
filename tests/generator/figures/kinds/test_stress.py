"""Stress elements, wedges, blocks, rosettes and Mohr's circle."""

import math
from importlib import import_module

import pytest

from generator.figures.geometry import bearing
from generator.figures.lettering import plain_text
from generator.figures.primitives import AngleMark, Arrow, Circle, Dimension, Dot, Line, Polygon
from question_bank.errors import InputError
from tests.generator.figures.drawn import figure, items, scene


@pytest.mark.parametrize(
    "module", ["stress_elements", "stress_block", "strain_rosette", "mohr_circle"]
)
def test_varied_cases_have_no_faults(module):
    for kind, scenes in (
        import_module(f"tests.generator.figures.samples.{module}").samples(25).items()
    ):
        assert [each.faults for each in scenes if each.faults] == [], kind
        assert len({each.alt for each in scenes}) > 4


def direction(angle):
    return round(angle) % 360


def loads(kind, **keys):
    """The direction of each labelled arrow, by its label."""
    arrows = items(kind, Arrow, **keys)
    return {plain_text(arrow.label): direction(arrow.angle) for arrow in arrows if arrow.label}


def shears(kind, **keys):
    """The direction of each shear arrow, by the outward normal of its face."""
    lines = [
        line for line in items(kind, Line, **keys) if line.stroke == "thick" and line.heads == "end"
    ]
    return {
        direction(bearing((0, 0), line.points[0][2:])): direction(bearing(*line.points))
        for line in lines
    }


def test_arrows_show_the_sense_and_labels_the_size():
    keys = {"sx": "80 MPa", "sy": "-40 MPa", "axes": False}
    assert loads("stress-element", **keys) == {"80 MPa": 0, "40 MPa": 270}
    assert shears("stress-element", txy="25 MPa") == {0: 90, 90: 0, 180: 270, 270: 180}
    assert shears("stress-element", txy="-25 MPa") == {0: 270, 90: 180, 180: 90, 270: 0}
    assert scene("stress-element", sx="0 MPa", txy="-25 MPa", axes=False).label_texts == ("25 MPa",)


@pytest.mark.parametrize(
    ("angle_of", "trace", "mark"),
    [("normal", 120, (0, 30)), ("plane", 30, (0, 30)), ("plane-from-y", 120, (90, 120))],
)
def test_the_angle_is_marked_from_its_datum(angle_of, trace, mark):
    keys = {"sx": "80 MPa", "angle": "30 deg", "angle_of": angle_of}
    (plane,) = [line for line in items("stress-element", Line, **keys) if line.stroke == "thick"]
    (marked,) = items("stress-element", AngleMark, **keys)
    assert direction(bearing(*plane.points)) % 180 == trace
    assert (marked.start, marked.end) == pytest.approx(mark)


def test_a_rotated_element_turns_its_arrows():
    keys = {"sx": "90 MPa", "sy": "-10 MPa", "rotation": "-20 deg", "axes": False}
    assert loads("stress-element", **keys) == {"90 MPa": 340, "10 MPa": 250}


@pytest.mark.parametrize(
    ("stress", "pointing", "on_top"), [("60 MPa", 30, 0), ("-60 MPa", 210, 180)]
)
def test_an_oblique_resultant_is_balanced_by_shear(stress, pointing, on_top):
    keys = {"resultant": stress, "obliquity": "30 deg", "axes": False}
    assert loads("stress-element", **keys) == {"60 MPa": pointing}
    assert shears("stress-element", **keys) == {90: on_top, 270: 180 - on_top}


def test_a_replaced_label_keeps_its_value_out_of_the_figure():
    drawn = scene("stress-element", sx="85 MPa", sx_label="$p$", angle="35 deg", angle_label="$a$")
    assert not any(character.isdigit() for character in drawn.alt + "".join(drawn.label_texts))


@pytest.mark.parametrize(
    ("angle_of", "normal"), [("normal", 30), ("plane", 60), ("plane-from-y", 30)]
)
def test_wedge(angle_of, normal):
    keys = {"angle": "30 deg", "angle_of": angle_of, "txy": "5 MPa", "shear": "-7 MPa"}
    assert shears("stress-wedge", **keys) == {180: 270, 270: 180, normal: normal + 270}
    arrows = loads("stress-wedge", sx_label="$p$", normal="-9 MPa", **keys)
    assert (arrows["p"], arrows["9 MPa"]) == (180, normal + 180)


def test_block():
    keys = {"length": "300 mm", "height": "40 mm", "depth": "100 mm", "axes": False}
    keys |= {"x_load": "5 kN", "y_load": "-6 kN", "z_load": "7 kN"}
    assert loads("stress-block", **keys) == {"5 kN": 0, "6 kN": 270, "7 kN": 220}
    pointing = sorted(direction(arrow.angle) for arrow in items("stress-block", Arrow, **keys))
    assert pointing == [0, 40, 90, 180, 220, 270]
    sizes = {d.direction: plain_text(d.label) for d in items("stress-block", Dimension, **keys)}
    assert sizes == {"horizontal": "300 mm", "vertical": "40 mm", "aligned": "100 mm"}


def test_rosette():
    gauges = [{"angle": f"{a} deg", "strain": f"{-a} microstrain"} for a in (30, 90, 150)]
    backings = items("strain-rosette", Polygon, gauges=gauges)
    assert [direction(bearing(*backing.points[:2])) for backing in backings] == [30, 90, 150]
    texts = scene("strain-rosette", gauges=gauges).label_texts
    assert [text for text in texts if "°" in text] == ["30°", "60°", "60°"]
    assert "ε_b = −90 microstrain" in texts


STATE = {"sx": "80 MPa", "sy": "20 MPa", "txy": "40 MPa", "angle": "45 deg"}


@pytest.mark.parametrize(("shear_axis", "up"), [("down", -1), ("up", 1)])
def test_mohr_circle_of_a_three_four_five_state(shear_axis, up):
    keys = {**STATE, "shear_axis": shear_axis}
    dots = {plain_text(dot.label): dot.at for dot in items("mohr-circle", Dot, **keys)}
    expected = {"X": (80, 40), "Y": (20, -40), "C": (50, 0), "σ_1": (100, 0), "P": (90, -30)}
    for name, (direct, shear) in expected.items():
        assert dots[name] == pytest.approx((direct * 1e6, up * shear * 1e6))
    turns = [mark.end - mark.start for mark in items("mohr-circle", AngleMark, **keys)]
    assert turns == pytest.approx([-up * math.degrees(math.atan(4 / 3)), -up * 90])
    texts = scene("mohr-circle", **keys).label_texts
    assert {"σ_2 = 0 MPa", "θ_p = 26.57° anticlockwise", "P = (90, −30) MPa"} <= set(texts)


def test_a_sketch_has_no_values_and_may_stand_in_a_question():
    keys = {"sx": "-80 MPa", "sy": "0 MPa"}
    (circle,) = items("mohr-sketch", Circle, **keys)
    assert (circle.centre, circle.radius) == ((-40e6, 0), 40e6)
    assert set(scene("mohr-sketch", **keys).label_texts) == {"σ", "τ"}
    assert not figure("mohr-sketch", **keys).shows_results
    assert figure("mohr-circle", **keys).shows_results


@pytest.mark.parametrize("kind", ["mohr-circle", "mohr-sketch"])
@pytest.mark.parametrize("stress", ["0 MPa", "-60 MPa"])
def test_equal_stresses_make_a_point(kind, stress):
    assert not items(kind, Circle, sx=stress, sy=stress)
    assert not scene(kind, sx=stress, sy=stress).faults


@pytest.mark.parametrize(
    ("kind", "keys", "remedy"),
    [
        ("stress-element", {"angle": "5 deg", "rotation": "5 deg"}, "not both"),
        ("stress-element", {"angle": "200 deg"}, "between -180 and 180"),
        ("stress-element", {"resultant": "5 MPa"}, "needs an obliquity"),
        ("stress-element", {"resultant": "5 MPa", "obliquity": "5 deg", "sx": "1 MPa"}, "Remove"),
        ("stress-wedge", {"angle": "90 deg"}, "between 0 and 90"),
        ("stress-block", {"length": "1 m"}, "length, height and depth"),
        ("strain-rosette", {"gauges": []}, "1 to 4"),
        ("strain-rosette", {"gauges": [{"angle": "0 deg"}, {"angle": "355 deg"}]}, "apart"),
    ],
)
def test_what_cannot_be_drawn_is_refused(kind, keys, remedy):
    with pytest.raises(InputError, match=remedy):
        scene(kind, **keys)
