import pytest

from generator.figures.lettering import plain_text
from generator.figures.primitives import Arrow, Dimension, Line, Support
from question_bank.errors import InputError
from tests.generator.figures.drawn import content_from, only, scene_from
from tests.generator.figures.samples.truss import samples, scene
from tests.question_bank.models.truss_cases import course_truss, solved, truss_table

TRIANGLE = truss_table(
    {"A": (0, 0), "B": (4, 3), "C": (8, 0)},
    "AB BC AC",
    {"A": "pin", "C": "roller"},
    [("B", 0, -12)],
)


def drawn(table, primitive, **keys):
    return only(content_from(keys, solved(table), "truss"), primitive)


def test_samples_have_no_faults():
    for scenes in samples(24).values():
        assert [fault for each in scenes for fault in each.faults] == []


def test_the_question_figure_shows_the_data_and_no_results():
    labels = scene({}, solved(TRIANGLE)).label_texts
    assert sorted(labels) == ["12 kN", "3 m", "4 m", "8 m", "A", "B", "C"]
    (load,) = drawn(TRIANGLE, Arrow)
    assert (load.at[:2], load.angle, load.from_point) == ((4, 3), 270, False)


def test_the_solution_figure_shows_forces_and_reactions():
    labels = scene({"kind": "truss-forces"}, solved(TRIANGLE)).label_texts
    assert sorted(labels)[:6] == ["10 C", "10 C", "12 kN", "6 kN", "6 kN", "8 T"]
    assert [arrow.angle for arrow in drawn(TRIANGLE, Arrow, kind="truss-forces")] == [90, 90, 270]


@pytest.mark.parametrize(
    ("joints", "members", "supports", "angles"),
    [
        (
            {"A": (0, 0), "B": (0, 3), "C": (4, 0)},
            "AC BC AB",
            {"A": "pin", "B": "wall-roller"},
            [180, 180],
        ),
        ({"A": (0, 0), "B": (0, 3), "C": (-4, 0)}, "AC BC", {"A": "pin", "B": "pin"}, [0, 0]),
        ({"A": (0, 0), "B": (4, 0), "C": (2, -2)}, "AC BC", {"A": "pin", "B": "pin"}, [90, 90]),
        (
            {"A": (0, 0), "B": (4, 0), "C": (2, 2)},
            "AC BC AB",
            {"A": "pin", "B": "roller"},
            [270, 270],
        ),
    ],
)
def test_supports_turn_to_suit(joints, members, supports, angles):
    assert [each.angle for each in drawn(truss_table(joints, members, supports), Support)] == angles


def test_a_load_that_would_lie_along_members_stands_beside_them():
    table = course_truss(1) | {"loads": [{"joint": "B", "x": "5 kN"}], "cut": []}
    (load,) = drawn(table, Arrow)
    assert load.angle == 0 and load.at.dy < -2


def test_the_cut_crosses_its_members_and_can_be_hidden():
    table = course_truss(1) | {"cut": [["F", "G"], ["F", "C"], ["B", "C"]]}
    (cut,) = (line for line in drawn(table, Line) if line.stroke == "dashed")
    middle = 1.5 * float(table["joints"]["B"][0].split()[0])
    assert {point[0] for point in cut.points} == {middle}
    assert all(line.stroke != "dashed" for line in drawn(table, Line, cut=[]))


def test_symbols_replace_every_number():
    table = TRIANGLE | {"loads": [{"joint": "B", "y": "-12 kN", "label": "$W$"}]}
    figure = scene(
        {"x_labels": ["$L$", False], "y_labels": ["$h$"], "letters": False}, solved(table)
    )
    assert sorted(figure.label_texts) == ["L", "W", "h"]
    assert not any(letter.isdigit() for letter in figure.alt)


def test_an_inline_truss_may_be_deficient():
    frame = truss_table({"A": (0, 0), "B": (3, 0), "C": (3, 3), "D": (0, 3)}, "AB BC CD AD", {})
    figure = scene_from({"kind": "truss", "dimensions": False, **frame})
    assert sorted(figure.label_texts) == ["A", "B", "C", "D"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"x_labels": ["$L$"]}, "x_labels: give 2 labels"),
        ({"angles": [{"at": "A", "to": ["Z"]}]}, "no joint 'Z'"),
        ({"members": [["A", "B"]]}, "its own joints"),
    ],
)
def test_bad_keys_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        scene(keys, solved(TRIANGLE))


@pytest.mark.parametrize(("height", "rises"), [(1.5, ["3 m"]), (2, ["1 m", "2 m"])])
def test_a_joint_on_a_straight_rafter_needs_no_height(height, rises):
    joints = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (2, height), "E": (4, 3)}
    roof = truss_table(joints, "AB BC AD BD BE CE DE", {"A": "pin", "C": "roller"}, [("D", 0, -9)])
    vertical = [each for each in drawn(roof, Dimension) if each.direction == "vertical"]
    assert sorted(plain_text(each.label) for each in vertical) == rises
