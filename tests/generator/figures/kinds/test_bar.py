import pytest

from generator.figures.primitives import Arc, Arrow, Circle, Polygon
from question_bank.errors import InputError
from tests.generator.figures.drawn import content_from, only, scene_from
from tests.generator.figures.samples import bar, bar_composite
from tests.question_bank.models.bar_cases import loads, solved_bar

SEGMENTS = [
    {"length": "1 m", "diameter": "40 mm", "label": "Steel"},
    {"length": "2 m", "diameter": "20 mm"},
]
STEPPED = {"segments": SEGMENTS, "loads": loads(("1 m", "-30 kN"), ("3 m", "10 kN"))}
COMPOSITE = {"kind": "composite-bar", "core_diameter": "30 mm", "outer_diameter": "50 mm"}


@pytest.mark.parametrize("module", [bar, bar_composite])
def test_samples_have_no_faults(module):
    for scenes in module.samples(24).values():
        assert [fault for each in scenes for fault in each.faults] == []


def test_a_bar_shows_its_data_in_proportion():
    labels = " ".join(scene_from({}, solved_bar(STEPPED), "bar").label_texts).split()
    expected = "A B C 30 kN 10 kN Steel ⌀40 mm ⌀20 mm 1 m 2 m"
    assert sorted(labels) == sorted(expected.split())
    panel = content_from({"kind": "bar", **STEPPED})
    thick, thin = (each.points[0].dy for each in only(panel, Polygon))
    assert thick == pytest.approx(2 * thin)
    assert [(arrow.at[0], arrow.angle) for arrow in only(panel, Arrow)] == [(1, 180), (3, 0)]


def test_symbols_replace_every_number():
    keys = {
        "kind": "bar",
        "segments": SEGMENTS,
        "loads": [{"at": "3 m", "value": "10 kN", "label": "$P$"}],
        "length_labels": ["$a$", "$b$"],
        "size_labels": ["$D$", "$d$"],
        "gap": "0.5 mm",
        "gap_label": "$g$",
    }
    figure = scene_from(keys)
    assert {"P", "a", "b", "d", "g"} <= set(figure.label_texts)
    assert not any(letter.isdigit() for letter in figure.alt + "".join(figure.label_texts))


@pytest.mark.parametrize(("torque", "comes_down"), [("2 kN*m", True), ("-2 kN*m", False)])
def test_a_torque_along_x_comes_down_the_near_side(torque, comes_down):
    panel = content_from({"kind": "shaft", "segments": SEGMENTS, "loads": loads(("1 m", torque))})
    far, near = only(panel, Arc)
    assert (
        panel.items.index(far)
        < panel.items.index(only(panel, Polygon)[0])
        < panel.items.index(near)
    )
    assert near.heads == "end" and (near.start == 90 and near.end > 180) == comes_down


def test_the_diagram_is_signed_and_to_scale():
    structure = solved_bar(STEPPED)
    assert {"−20", "10"} <= set(scene_from({"kind": "bar-diagram"}, structure, "bar").label_texts)
    diagram = content_from({"kind": "bar-diagram"}, structure, "bar").parts[1]
    first, second = (each.points[1].dy for each in only(diagram, Polygon))
    assert second > 0 and first == pytest.approx(-2 * second)


def test_a_composite_bar_is_in_proportion_and_pushed_inward():
    side, section = content_from(COMPOSITE | {"inner_diameter": "40 mm", "force": "-45 kN"}).parts
    tube, core = only(section, Circle)
    assert (tube.inner_radius / tube.radius, core.radius / tube.radius) == pytest.approx((0.8, 0.6))
    assert [(arrow.angle, arrow.from_point) for arrow in only(side, Arrow)] == [
        (0, False),
        (180, False),
    ]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"kind": "shaft"}, "its own segments"),
        ({"kind": "bar", **STEPPED, "fixed": "both", "gap": "1 mm"}, "gap: it must be positive"),
        ({"kind": "bar", **STEPPED, "length_labels": ["$L$"]}, "give 2 labels"),
        (COMPOSITE | {"inner_diameter": "25 mm"}, "grow from core"),
        (COMPOSITE | {"force": "1 kN", "torque": "1 N*m"}, "not both"),
    ],
)
def test_bad_keys_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        scene_from(keys)
