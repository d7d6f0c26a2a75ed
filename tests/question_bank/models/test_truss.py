import json
import math

import pytest
from pytest import approx

from question_bank.errors import InputError
from question_bank.fields import Literals
from question_bank.models.base import Query
from question_bank.models.truss import TRUSS
from tests.question_bank.models.calculator import check_equation, check_working
from tests.question_bank.models.markup import blocks_text
from tests.question_bank.models.truss_cases import (
    ask,
    course_truss,
    irregular_truss,
    solved,
    truss_table,
)

SIMPLE = {"A": "pin", "C": "roller"}
# Slopes of 3 in 4. By statics: reactions 6 kN, rafters -10 kN, tie 8 kN, and nothing in BD.
KING_POST = truss_table(
    {"A": (0, 0), "B": (4, 3), "C": (8, 0), "D": (4, 0)},
    "AB BC AD CD BD",
    SIMPLE,
    [("B", 0, -12)],
    EA="100 MN",
)
CANTILEVER = truss_table(
    {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (4, 3), "E": (0, 3)},
    "AB BC CD DE BD AD AE",
    {"A": "pin", "E": "pin"},
    [("C", 0, -12)],
)
WARREN = truss_table(
    {"A": (0, 0), "B": (2, 3), "C": (4, 0), "D": (6, 3), "E": (8, 0)},
    "AB AC BC BD CD CE DE",
    {"A": "pin", "E": "roller"},
    [("C", 0, -30)],
    cut=[["B", "D"], ["C", "D"], ["C", "E"]],
)
# One triangle hung inside another by three links: every joint has three members.
NESTED = truss_table(
    {"A": (0, 0), "B": (6, 8), "C": (12, 0), "D": (4, 1), "E": (5, 4), "F": (8, 2)},
    "AB BC AC DE EF DF AD BE CF",
    SIMPLE,
    [("E", 3, -10)],
    EA="50 MN",
)
ARCH = truss_table(
    {"A": (0, 0), "B": (1, 3), "C": (4, 4), "D": (7, 3), "E": (8, 1)},
    "AB BC AC CD DE CE",
    {"A": "pin", "E": "pin"},
    [("B", 0, -10)],
    EA="50 MN",
)
ROOF_CUT = truss_table(
    {"A": (0, 0), "B": (3, 2), "C": (6, 3), "D": (12, 0), "E": (6, 0), "F": (3, 0)},
    "AB BC CD DE EF AF BF BE CE",
    {"A": "pin", "D": "roller"},
    [("F", 0, -10), ("C", 4, -6)],
    cut=[["B", "C"], ["B", "E"], ["E", "F"]],
    EA="50 MN",
)
VARIED = [*map(course_truss, range(24)), *map(irregular_truss, range(16)), NESTED, ARCH, ROOF_CUT]


def text_of(structure, function, *arguments):
    stages = structure.working(Query(function, arguments))
    return blocks_text(tuple(block for stage in stages for block in stage.blocks))


def test_results_and_report():
    truss = solved(KING_POST)
    report = json.loads(json.dumps(truss.report()))
    assert report["forces"][:4] == approx([-10e3, -10e3, 8e3, 8e3])
    assert report["forces"][4] == 0
    assert report["reactions"][0] == {"joint": "A", "x": 0, "y": approx(6e3)}
    assert ask(truss, "force", "B", "A") == ask(truss, "force", "A", "B")
    assert ask(truss, "reaction_x", "C") == 0
    assert ask(truss, "member_length", "C", "B") == 5
    energy = (2 * 10e3**2 * 5 + 2 * 8e3**2 * 4) / (2 * 100e6)
    assert ask(truss, "strain_energy") == approx(energy)
    assert ask(truss, "deflection_y", "B") == approx(-2 * energy / 12e3)
    assert ask(truss, "deflection_x", "C") == approx(8e3 * 8 / 100e6)
    assert "AB | 5 | −10 | compression" in blocks_text(truss.summary())


def test_a_wrong_reaction_carries_into_the_other_and_into_the_members():
    truss = solved(KING_POST)
    for wrong, other in ("AC", "CA"):
        assert ask(truss, "reaction_y", other, assumed={("reaction_y", wrong): 9e3}) == approx(3e3)
    assumed = {("reaction_y", "A"): 9e3}
    assert ask(truss, "force", "A", "B", assumed=assumed) == approx(-15e3)
    assert ask(truss, "force", "A", "D", assumed=assumed) == approx(12e3)
    assert ask(truss, "force", "B", "C", assumed=assumed) == approx(-15e3)
    assert ask(truss, "force", "B", "C", assumed=assumed, route=1) == approx(-5e3)


def test_a_wrong_member_force_carries_on_however_it_is_named():
    truss, assumed = solved(KING_POST), {("force", "B", "A"): -20e3}
    assert ask(truss, "force", "A", "B", assumed=assumed) == -20e3
    assert ask(truss, "force", "A", "D", assumed=assumed) == approx(16e3)
    assert ask(truss, "force", "C", "D", assumed=assumed) == approx(16e3)
    assert ask(truss, "deflection_x", "C", assumed=assumed) == approx(16e3 * 8 / 100e6)


def test_a_wrong_reaction_carries_through_a_section():
    truss, assumed = solved(WARREN), {("reaction_y", "A"): 12e3}
    assert ask(truss, "force", "B", "D") == approx(-15e3 * 4 / 3)
    assert ask(truss, "force", "B", "D", assumed=assumed) == approx(-12e3 * 4 / 3)
    assert ask(truss, "force", "B", "D", assumed=assumed, route=1) == approx(-18e3 * 4 / 3)
    assert "Section." in text_of(truss, "force", "C", "D")
    assert "Joint" not in text_of(truss, "force", "C", "D")


@pytest.mark.parametrize("table", VARIED)
def test_every_route_agrees_with_the_matrix_solution(table):
    truss = solved(table)
    report = truss.report()
    # A true assumption makes the hand method run.
    assumed = {("reaction_y", "A"): report["reactions"][0]["y"]}
    for route in range(TRUSS.routes):
        by_hand = [
            ask(truss, "force", *ends, assumed=assumed, route=route) for ends in report["members"]
        ]
        assert by_hand == approx(report["forces"], rel=1e-7, abs=1e-4)
    moved = [ask(truss, f"deflection_{axis}", "C", assumed=assumed) for axis in "xy"]
    assert moved == approx(report["deflections"]["C"], rel=1e-7, abs=1e-10)


@pytest.mark.parametrize("table", VARIED)
def test_the_printed_arithmetic_is_true(table):
    truss = solved(table)
    first = tuple(truss.report()["members"][0])
    for query in (Query("strain_energy"), Query("deflection_x", ("C",))):
        assert (
            check_working(truss.working(query) + truss.working(Query("member_length", first))) > 1
        )


def test_the_calculator_notices_a_false_line():
    with pytest.raises(AssertionError):
        check_equation(
            r"\sum F_y = F_{A B} \sin 30^\circ + 6 = 0 \quad \Rightarrow \quad F_{A B} = -12.01"
        )


def test_working_has_only_the_stages_needed_under_keys_that_repeat():
    truss = solved(KING_POST)
    near, far = (truss.working(Query("force", ends)) for ends in (("A", "B"), ("C", "B")))
    assert far[: len(near)] == near
    assert len({stage.key for stage in far}) == len(far) == len(near) + 1
    text = text_of(truss, "force", "A", "B")
    assert r"\sum M_{A} = V_{C} \times 8 - 12 \times 4 = 0" in text
    assert r"F_{A B} \sin 36.87^\circ + 6 = 0" in text


def test_a_cantilever_starts_from_its_free_end():
    truss = solved(CANTILEVER)
    text = text_of(truss, "force", "A", "D")
    assert "Reactions" not in text
    assert text.index("Joint C") < text.index("Joint B") < text.index("Joint D")
    assert ask(truss, "force", "D", "E") == approx(12e3 * 8 / 3)
    assert "cannot stretch" in text_of(truss, "force", "A", "E")


def test_fallbacks_say_what_they_do():
    assert "No joint is left with only two unknowns" in text_of(solved(NESTED), "force", "D", "E")
    square = {"A": (0, 0), "B": (4, 0), "C": (4, 4), "D": (0, 4)}
    braced = solved(
        truss_table(square, "AB BC CD AD AC BD", {"A": "pin", "B": "roller"}, [("D", 10, 0)])
    )
    assert "Redundant forces" in text_of(braced, "force", "A", "C")
    # Sum of F0 f L over sum of f f L, with BD released.
    assert ask(braced, "force", "B", "D") == approx(
        -10e3 * (2 + math.sqrt(2)) / (2 + 2 * math.sqrt(2))
    )


def test_members_can_be_conditional():
    class Never(Literals):
        def holds(self, condition):
            return False

    members = [*KING_POST["members"], {"joints": ["A", "C"], "when": "is_tied"}]
    assert len(TRUSS.spec.read(KING_POST | {"members": members}, Never()).members) == 5


def _with_member(member):
    return KING_POST | {"members": [*KING_POST["members"], member]}


TWO_PANELS = {"A": (0, 0), "B": (3, 0), "C": (6, 0), "D": (0, 3), "E": (3, 3), "F": (6, 3)}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (
            KING_POST | {"members": KING_POST["members"][:4]},
            "D can move freely. Add at least 1 more",
        ),
        (truss_table(TWO_PANELS, "AB BC DE EF AD BE CF AE BD", SIMPLE), "badly placed"),
        (
            truss_table({"A": (0, 0), "B": (1, 0), "C": (2, 0)}, "AB BC", {"A": "pin", "C": "pin"}),
            "B can move",
        ),
        (KING_POST | {"supports": [{"joint": j, "type": "roller"} for j in "ACD"]}, "parallel"),
        (KING_POST | {"supports": []}, "a pin and a roller"),
        (KING_POST | {"supports": [{"joint": "A", "type": "pin"}] * 2}, "held twice"),
        (KING_POST | {"members": []}, "there are none"),
        (_with_member(["A", "Z"]), "members 6: there is no joint 'Z'"),
        (_with_member(["B", "A"]), "listed twice"),
        (_with_member(["A", "A"]), "no length"),
        (_with_member(["A"]), "members 6: expected two joints"),
        (_with_member({"joints": ["A", "C"], "EA": "0 kN"}), "must be positive"),
        (
            CANTILEVER
            | {"members": [{"joints": ["A", "B"], "EA": "1 MN"}, *CANTILEVER["members"][1:]]},
            "BC has no EA",
        ),
        (
            KING_POST | {"joints": KING_POST["joints"] | {"E": ["1 m", "9 m"]}},
            "no member reaches E",
        ),
        (KING_POST | {"joints": {"A$": ["0 m", "0 m"]}}, "cannot name a joint"),
        (KING_POST | {"loads": [{"joint": "b", "y": "1 kN"}]}, "Did you mean 'B'"),
        (KING_POST | {"loads": [{"joint": "B"}]}, "give x, y or both"),
        (KING_POST | {"loads": [{"joint": "B", "y": "1e300 GN"}]}, "too large"),
        (WARREN | {"cut": [["A", "B"], ["B", "D"], ["C", "E"]]}, "do not part the truss"),
        (WARREN | {"cut": [["A", "B"], ["B", "D"], ["B", "C"]]}, "meet at a point"),
        (WARREN | {"cut": [["A", "B"], ["A", "C"]]}, "three members"),
    ],
)
def test_unsound_trusses_are_refused(table, message):
    with pytest.raises(InputError, match=message):
        solved(table)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("force", "A", "C"), "no member joins A and C"),
        (("reaction_y", "B"), "no support at B"),
        (("deflection_y", "C"), "needs the members' EA"),
    ],
)
def test_results_that_do_not_exist_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        ask(solved(CANTILEVER), *call)
