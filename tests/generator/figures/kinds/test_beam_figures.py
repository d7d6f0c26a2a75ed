import math

import pytest

from generator.figures import primitives as p
from generator.figures.catalogue import read_figure
from question_bank.errors import InputError
from question_bank.fields import Literals
from tests.generator.figures.drawn import content_from, only
from tests.generator.figures.samples import beam, beam_diagrams
from tests.generator.figures.samples.beam import scene
from tests.question_bank.models.beam.tables import (
    couple,
    point,
    simple,
    solved,
    spread,
    stretch,
    table,
)

OVERHANG = table(7, simple(0, 5), [spread(0, 5, 2), point(5.5, 2), point(2, 7)])


def content(keys, data):
    return content_from(keys, solved(data), "beam")


@pytest.mark.parametrize("module", [beam, beam_diagrams])
def test_samples_have_no_faults(module):
    for kind, scenes in module.samples(40).items():
        assert [each.faults for each in scenes if each.faults] == [], kind


def test_the_question_figure_shows_the_givens_and_no_more():
    labels = sorted(scene({}, OVERHANG).label_texts)
    assert labels == ["2 kN", "2 kN/m", "2 m", "2 m", "3 m", "5.5 kN", "A", "B"]


def test_arrows_show_the_sense_and_labels_the_size():
    loads = [point(4, 1), point(-6, 2), point(8, 3, angle="120 deg"), couple(-9, 4)]
    data = table(6, simple(0, 6), [*loads, spread(4.5, 6, 0, 3)])
    panel = content({}, data)
    assert [arrow.angle for arrow in only(panel, p.Arrow)] == pytest.approx([-90, 90, -120])
    assert [each.clockwise for each in only(panel, p.Couple)] == [False]
    (band,) = only(panel, p.DistributedLoad)
    assert (band.angle, band.heights[0]) == (-90, 0)
    assert {"6 kN", "9 kN·m", "60°", "3 kN/m"} <= set(scene({}, data).label_texts)


@pytest.mark.parametrize("bare", [False, True])
@pytest.mark.parametrize(("others", "side"), [([], 1), ([spread(0, 6, 2)], -1)])
def test_a_couple_stays_on_the_free_side_of_the_beam(bare, others, side):
    panel = content({"bare": bare}, table(6, simple(0, 6), [couple(9, 3), *others]))
    (arc,) = only(panel, p.Couple)
    for end in (arc.facing - arc.sweep / 2, arc.facing + arc.sweep / 2):
        assert side * arc.radius * math.sin(math.radians(end)) > 1.5


def test_a_symbolic_figure_gives_no_number_away():
    inline = table(
        4, simple(0, 4), [point(77, 1.5, label="$W$", angle="65 deg", angle_label="$a$")]
    )
    drawn = scene({"kind": "beam", "beam": inline, "dimensions": [stretch(0, 4, label="$L$")]})
    assert sorted(drawn.label_texts) == ["A", "B", "L", "W", "a"]
    assert not any(number in drawn.alt for number in ("77", "1.5", "4", "65"))


def test_diagrams_carry_the_key_values():
    labels = set(scene({"kind": "beam-diagrams"}, OVERHANG).label_texts)
    assert {"7.5 kN", "10 kN", "7.5", "3.5", "−2", "−8", "2", "11", "−4", "x = 4.464 m"} <= labels


def test_the_moment_curve_is_the_moment():
    data = table(6, simple(0, 6), [spread(0, 6, 4)])
    keys = {"kind": "beam-diagrams", "panels": ["moment"]}
    (curve,) = only(content(keys, data).parts[0], p.Curve)
    assert [y for _, y in curve.points] == pytest.approx(
        [2e3 * x * (6 - x) for x, _ in curve.points]
    )
    assert "18 at x = 3 m" in scene(keys, data).label_texts


def test_the_deflected_shape_gives_its_peak():
    data = table(6, simple(0, 6), [spread(0, 6, 4)], 13500)
    assert "−5 at x = 3 m" in scene({"kind": "deflected-shape"}, data).label_texts


def test_marks_stand_in_for_numbers():
    keys = {
        "kind": "beam-diagrams",
        "panels": ["curvature"],
        "numbers": False,
        "dimensions": [],
        "marks": [{"panel": "curvature", "at": "2 m", "label": "$m$"}],
    }
    assert sorted(scene(keys, OVERHANG).label_texts) == ["M/EI", "m"]


def test_a_bare_sketch_is_small_and_may_stand_in_a_question():
    keys = {"kind": "beam-sketch", "beam": OVERHANG, "bare": True, "panels": ["shear"]}
    assert not read_figure(keys, Literals(), None).shows_results
    drawn = scene(keys)
    assert list(drawn.label_texts) == ["0"]
    assert drawn.width < 55


@pytest.mark.parametrize(
    ("keys", "data", "message"),
    [
        ({"kind": "beam"}, None, "no beam to draw"),
        ({"kind": "beam-sketch"}, OVERHANG, "'beam' is missing"),
        ({"sections": [{"at": "9 m"}]}, OVERHANG, "off the beam"),
        ({"kind": "beam-diagrams", "panels": []}, OVERHANG, "at least 1"),
        ({"kind": "deflected-shape", "marks": [{"panel": "shear", "at": 0}]}, OVERHANG, "panels"),
    ],
)
def test_bad_figures_are_explained(keys, data, message):
    with pytest.raises(InputError, match=message):
        scene(keys, data)
