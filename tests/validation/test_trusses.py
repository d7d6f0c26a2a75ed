"""Trusses against anaStruct's stiffness method, and against a textbook problem."""

import math

import pytest
from anastruct import SystemElements
from pytest import approx

from tests.question_bank.models.truss_cases import (
    ask,
    course_truss,
    irregular_truss,
    solved,
    truss_table,
)


def _number(text):
    return float(text.split()[0])


def by_anastruct(table):
    """Forces, reactions and deflections, read straight from the table into N and m."""
    joints = {name: [_number(x), _number(y)] for name, (x, y) in table["joints"].items()}
    system = SystemElements(invert_y_loads=False)
    members = [
        m if isinstance(m, dict) else {"joints": m, "EA": table["EA"]} for m in table["members"]
    ]
    elements = [
        system.add_truss_element([joints[end] for end in m["joints"]], EA=_number(m["EA"]) * 1e6)
        for m in members
    ]
    nodes = {name: system.find_node_id(at) for name, at in joints.items()}
    for support in table["supports"]:
        if support["type"] == "pin":
            system.add_support_hinged(nodes[support["joint"]])
        else:
            system.add_support_roll(nodes[support["joint"]], "y" if "reaction" in support else "x")
    for load in table["loads"]:
        system.point_load(nodes[load["joint"]], _number(load["x"]) * 1e3, -_number(load["y"]) * 1e3)
    system.solve()
    forces = [system.get_element_results(element)["Nmax"] for element in elements]
    held = (system.reaction_forces[nodes[support["joint"]]] for support in table["supports"])
    moved = (system.get_node_displacements(node) for node in nodes.values())
    return (
        forces,
        [part for node in held for part in (node.Fx, -node.Fy)],
        [part for node in moved for part in (node["ux"], node["uy"])],
    )


def assert_close(ours, theirs):
    assert ours == approx(theirs, rel=0, abs=1e-6 * max(map(abs, theirs)))


@pytest.mark.parametrize(
    "table", [*map(irregular_truss, range(200)), *map(course_truss, range(36))]
)
def test_against_anastruct(table):
    report = solved(table).report()
    forces, reactions, deflections = by_anastruct(table)
    assert_close(report["forces"], forces)
    assert_close([each[axis] for each in report["reactions"] for axis in "xy"], reactions)
    assert_close([part for both in report["deflections"].values() for part in both], deflections)


def test_the_random_trusses_include_redundant_ones():
    degrees = {solved(irregular_truss(seed)).report()["redundancy"] for seed in range(200)}
    assert degrees >= {0, 1, 2, 3}


def test_two_ties_at_60_and_30_degrees():
    joints = {"A": (0, 0), "B": (5, 0), "C": (1.25, -1.25 * math.sqrt(3))}
    hanger = solved(
        truss_table(joints, "AC BC", {"A": "pin", "B": "pin"}, [("C", 0, -1000)], EA="40 MN")
    )
    assert ask(hanger, "force", "A", "C") == approx(866.03e3, rel=1e-4)
    assert ask(hanger, "force", "B", "C") == approx(500e3, rel=1e-4)
    assert ask(hanger, "strain_energy") == approx(36969, rel=1e-4)
    assert ask(hanger, "deflection_y", "C") == approx(-73.938e-3, rel=1e-4)
