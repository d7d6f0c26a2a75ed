"""Seeded random beams against two independent solvers, in kN and m."""

import math
import random
from itertools import pairwise

import pytest
import sympy
from anastruct import SystemElements
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from tests.question_bank.models.beam.tables import (
    ask,
    beam,
    couple,
    point,
    solved,
    spread,
    support,
    wild_table,
)

# anaStruct keeps coordinates in single precision, which holds these exactly.
PITCHES = (0.25, 0.5, 0.75, 1.25)
SEEDS = range(250)


def number(text):
    return float(text.split()[0])


def over(items, x):
    return [item for item in items if number(item["from"]) <= x < number(item["to"])]


def intensities(data, a, b):
    ends = [0.0, 0.0]
    for load in over((load for load in data["loads"] if "start" in load), a):
        left, right, start, end = (number(load[key]) for key in ("from", "to", "start", "end"))
        for index, x in enumerate((a, b)):
            ends[index] += start + (end - start) * (x - left) / (right - left)
    return ends


def add_stretch(frame, data, a, b, forces):
    """Returns the nodal force at a that stands for spread loads, and the two end elements."""
    hinges = [number(text) for text in data["hinges"]]
    rigidity = number(next((item["EI"] for item in over(data["segments"], a)), data["EI"]))
    start, end = intensities(data, a, b)
    nodes = [a + (b - a) * step / 4 for step in range(5)]
    elements = []
    for x, to in pairwise(nodes):
        # anaStruct leaves a hinged element the end stiffness 4EI/L, where 3EI/L is right.
        own = rigidity * (0.75 if x in hinges or to in hinges else 1)
        release = {2: 0} if to in hinges else None
        elements.append(frame.add_element([[x, 0], [to, 0]], EI=own, spring=release))
    # anaStruct's own distributed loads are good only to about 1e-6. Five point loads by Boole's
    # rule have exactly the same effect outside the stretch.
    weights = enumerate((7, 32, 12, 32, 7))
    upward = [-(start + (end - start) * n / 4) * (b - a) * weight / 90 for n, weight in weights]
    # A uniform couple does the same work as a pair of opposite forces at the ends.
    couples = (load for load in data["loads"] if load["type"] == "distributed-couple")
    turning = sum(number(load["value"]) for load in over(couples, a))
    upward[0] += turning
    upward[-1] -= turning
    for x, force in zip(nodes, upward, strict=True):
        forces.setdefault(x, [0.0, 0.0, 0.0])[1] += force
    return upward[0], frame.element_map[elements[0]], frame.element_map[elements[-1]]


def frame_model(data):
    """The table as finite elements, with a node wherever anything happens and between those."""
    items = [*data["supports"], *data["loads"], *data["segments"]]
    hinges = [number(text) for text in data["hinges"]]
    keys = {number(item[key]) for item in items for key in ("at", "from", "to") if key in item}
    keys = sorted({0.0, number(data["length"]), *hinges, *keys})
    inner = ((a + b) / 2 for a, b in pairwise(keys) if b - a >= 2)
    places = sorted({*keys, *inner})
    frame, forces = SystemElements(EA=1e7, mesh=6), {}
    stretches = [add_stretch(frame, data, a, b, forces) for a, b in pairwise(places)]
    nodes = {x: node for node, x in enumerate(forces, 1)}
    for load in (load for load in data["loads"] if "at" in load):
        acting, value = forces[number(load["at"])], number(load["value"])
        angle = math.radians(number(load.get("angle", "90")))
        if load["type"] == "couple":
            acting[2] += value
        else:
            acting[0] += value * math.cos(angle)
            acting[1] -= value * math.sin(angle)
    for x, (rightward, upward, clockwise) in forces.items():
        frame.point_load(nodes[x], Fx=rightward, Fy=upward)
        frame.moment_load(nodes[x], Tz=-clockwise)
    adders = {
        "pin": frame.add_support_hinged,
        "roller": frame.add_support_roll,
        "fixed": frame.add_support_fixed,
    }
    for item in data["supports"]:
        node = nodes[number(item["at"])]
        if item["type"] == "spring":
            frame.add_support_spring(node, translation=2, k=number(item["stiffness"]), roll=True)
        else:
            adders[item["type"]](node)
    # With no horizontal load, these only stop the frame from drifting sideways.
    kinds = {item["type"] for item in data["supports"]}
    if kinds == {"spring"}:
        frame.add_support_roll(1, direction="y")
    elif not kinds & {"pin", "fixed"}:
        frame.add_support_spring(1, translation=1, k=1e3, roll=True)
    frame.solve()
    return frame, {x: nodes[x] for x in places}, stretches, forces


def suits_anastruct(data):
    """It refuses a spring under a hinge, and a beam whose loads all go straight into supports."""
    springs = {item["at"] for item in data["supports"] if item["type"] == "spring"}
    return not springs & set(data["hinges"]) and solved(data).solution.deflection.largest


TABLES = list(filter(suits_anastruct, (wild_table(seed, PITCHES, settling=0) for seed in SEEDS)))


def assert_close(mine, theirs, floor):
    scale = max(*map(abs, theirs), floor)
    assert mine == pytest.approx(theirs, abs=1e-6 * scale, rel=0)


@pytest.mark.parametrize("data", TABLES)
def test_agrees_with_anastruct(data):
    structure = solved(data)
    frame, nodes, stretches, applied = frame_model(data)
    places = list(nodes)
    starts = [first.node_1 for _, first, _ in stretches]
    ends = [last.node_2 for _, _, last in stretches]

    def mine(function, places, scale=1e-3):
        return [ask(structure, function, x) * scale for x in places]

    shears = [-first.node_1.Fy - inside for inside, first, _ in stretches]
    assert_close(mine("shear_right", places[:-1]), shears, 1)
    assert_close(mine("moment_right", places[:-1]), [-end.Tz for end in starts], 1)
    assert_close(mine("moment_left", places[1:]), [end.Tz for end in ends], 1)
    assert_close(mine("thrust_right", places[:-1]), [-end.Fx for end in starts], 1)
    moved = {x: frame.get_node_displacements(node) for x, node in nodes.items()}
    assert_close(mine("deflection", places, 1), [moved[x]["uy"] for x in places], 0)
    smooth = [x for x in places if x not in structure.solution.beam.hinges]
    assert_close(mine("slope", smooth, 1), [-moved[x]["phi_z"] for x in smooth], 1e-6)
    for reaction in structure.report()["reactions"]:
        index = places.index(reaction["at"])
        meeting = [*starts[index : index + 1], *ends[max(index - 1, 0) : index]]
        rightward, upward, clockwise = applied[reaction["at"]]
        theirs = [
            -sum(end.Fy for end in meeting) - upward,
            -sum(end.Tz for end in meeting) - clockwise,
            sum(end.Fx for end in meeting) - rightward,
        ]
        keys = ("force", "moment", "horizontal")
        assert_close([reaction[key] / 1e3 for key in keys], theirs, max(1, *map(abs, shears)))


def test_the_random_beams_cover_every_feature():
    assert len(TABLES) >= 200
    kinds = [item["type"] for data in TABLES for item in (*data["supports"], *data["loads"])]
    assert len(set(kinds)) == 8
    assert min(map(kinds.count, set(kinds))) >= 40
    assert sum(bool(data["hinges"]) for data in TABLES) >= 50
    assert sum(bool(data["segments"]) for data in TABLES) >= 60
    assert 60 <= sum(solved(data).solution.beam.redundancy > 0 for data in TABLES) <= 160


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_sympy_in_exact_arithmetic(seed):
    rng = random.Random(seed)
    length, rigidity = rng.randint(8, 12), 17000
    left, right = sorted(rng.sample(range(length), 2))
    force, turn, start, end = (rng.randint(-30, 30) for _ in range(4))
    force_at, turn_at = rng.randrange(length), rng.randrange(length)
    supports = {0: "fixed" if seed % 3 else "pin", rng.randint(5, length - 1): "roller"}
    supports |= {3: "roller"} if seed % 2 else {}
    loads = [point(force, force_at), couple(turn, turn_at), spread(left, right, start, end)]
    hinges = [sympy.Rational(9, 2)] if supports[0] == "fixed" else []
    held = [support(kind, at) for at, kind in supports.items()]
    structure = beam(length, held, loads, hinges=[f"{float(x)} m" for x in hinges])

    # SymPy's loads are given here as positive upward, for which its couples are clockwise.
    oracle = SympyBeam(length, rigidity, 1)
    unknowns = [oracle.apply_support(at, kind) for at, kind in supports.items()]
    for x in hinges:
        oracle.apply_rotation_hinge(x)
    oracle.apply_load(-force, force_at, -1)
    oracle.apply_load(turn, turn_at, -2)
    oracle.apply_load(-start, left, 0, end=right)
    oracle.apply_load(sympy.Rational(start - end, right - left), left, 1, end=right)
    oracle.solve_for_reaction_loads(*sympy.flatten(unknowns))

    forces = [float(oracle.reaction_loads[sympy.flatten([each])[0]]) for each in unknowns]
    assert_close([each["force"] / 1e3 for each in structure.report()["reactions"]], forces, 1)
    places = [sympy.Rational(rng.randrange(1, 100 * length, 2), 100) for _ in range(4)]
    for function, curve, scale in (
        ("shear", -oracle.shear_force(), 1e3),
        ("moment", -oracle.bending_moment(), 1e3),
        ("deflection", oracle.deflection(), 1),
    ):
        theirs = [float(curve.subs(oracle.variable, x)) for x in places]
        assert_close([ask(structure, function, float(x)) / scale for x in places], theirs, 1e-6)
