"""Seeded trusses of the shapes that courses use, as the tables of a model file."""

import random
from itertools import pairwise
from string import ascii_uppercase

from question_bank.models.base import Assumptions, Query
from question_bank.models.truss import TRUSS


def truss_table(joints, members, supports, loads=(), **more):
    """Coordinates in m and loads in kN. `supports` maps a joint to pin, roller or wall-roller."""
    return {
        "joints": {name: [f"{x!r} m", f"{y!r} m"] for name, (x, y) in joints.items()},
        "members": [list(ends) for ends in members.split()],
        "supports": [
            {"joint": joint, "type": "roller", "reaction": "horizontal"}
            if kind == "wall-roller"
            else {"joint": joint, "type": kind}
            for joint, kind in supports.items()
        ],
        "loads": [{"joint": joint, "x": f"{x} kN", "y": f"{y} kN"} for joint, x, y in loads],
        **more,
    }


def solved(table):
    return TRUSS.solve(TRUSS.spec.read(table))


def ask(structure, function, *arguments, assumed=None, route=0):
    values = {Query(key[0], key[1:]): value for key, value in (assumed or {}).items()}
    return structure.result(Query(function, arguments), Assumptions(values, route))


def _chain(names):
    return [one + other for one, other in pairwise(names)]


def _loads(rng, joints, sideways=0.3):
    chosen = rng.sample(list(joints), rng.randint(1, min(3, len(joints))))
    pushes = [rng.choice([-8, 5, 12]) * (rng.random() < sideways), 0, 0]
    return [
        (j, x, -rng.choice([6, 10, 12.5, 20, 45])) for j, x in zip(chosen, pushes, strict=False)
    ]


def warren(rng):
    panels, a, h = rng.randint(1, 4), rng.choice([3, 4, 5]), rng.choice([2, 2.5, 3, 4])
    names = ascii_uppercase[: 2 * panels + 1]
    joints = {name: (i * a / 2, h * (i % 2)) for i, name in enumerate(names)}
    members = " ".join(_chain(names) + _chain(names[::2]) + _chain(names[1::2]))
    return truss_table(joints, members, {"A": "pin", names[-1]: "roller"}, _loads(rng, names[1:-1]))


def pratt(rng):
    panels, a, h = rng.choice([4, 4, 6]), rng.choice([3, 4]), rng.choice([3, 4])
    low, high = ascii_uppercase[: panels + 1], ascii_uppercase[panels + 1 : 2 * panels]
    joints = {name: (i * a, 0) for i, name in enumerate(low)}
    joints |= {name: (i * a, h) for i, name in enumerate(high, 1)}
    members = (
        _chain(low) + _chain("A" + high + low[-1]) + [low[i] + t for i, t in enumerate(high, 1)]
    )
    members += [
        t + low[i + (1 if i < panels / 2 else -1)] for i, t in enumerate(high, 1) if i != panels / 2
    ]
    cut = [[high[0], high[1]], [high[0], "C"], ["B", "C"]] if rng.random() < 0.6 else []
    loads = _loads(rng, low[1:-1] + high)
    return truss_table(joints, " ".join(members), {"A": "pin", low[-1]: "roller"}, loads, cut=cut)


def cantilever(rng):
    a, h, way, up = (
        rng.choice([2, 3, 4]),
        rng.choice([2, 3]),
        rng.choice([1, 1, -1]),
        rng.choice([1, -1]),
    )
    shape = {
        "A": (0, 0),
        "B": (a, 0),
        "C": (2 * a, 0),
        "D": (a, rng.choice([h, h / 2])),
        "E": (0, h),
    }
    joints = {name: (way * x, up * y) for name, (x, y) in shape.items()}
    has_roller = rng.random() < 0.4
    supports = {"A": "pin", "E": "wall-roller" if has_roller else "pin"}
    members = "AB BC CD DE BD AD" + " AE" * has_roller
    return truss_table(
        joints, members, supports, [("C", 0, -15), *_loads(rng, rng.choice("BD"), 0)]
    )


def hanger(rng):
    joints = {
        "A": (0, 0),
        "B": (5, 0),
        "C": (rng.choice([1.25, 1.8, 2.5]), -rng.choice([2, 2.4, 3])),
    }
    return truss_table(joints, "AC BC", {"A": "pin", "B": "pin"}, _loads(rng, "C"))


def roof(rng):
    a, h = rng.choice([2, 2.5, 3]), rng.choice([3, 4])
    joints = {
        "A": (0, 0),
        "B": (a, h / 2),
        "C": (2 * a, h),
        "D": (3 * a, h / 2),
        "E": (4 * a, 0),
        "F": (2 * a, 0),
    }
    return truss_table(
        joints, "AB BC CD DE AF EF BF CF DF", {"A": "pin", "E": "roller"}, _loads(rng, "BCDF")
    )


def braced_square(rng):
    a, h = rng.choice([3, 4]), rng.choice([3, 4])
    joints = {"A": (0, 0), "B": (a, 0), "C": (a, h), "D": (0, h)}
    members = "AB BC CD AD AC" + " BD" * (rng.random() < 0.5)
    return truss_table(joints, members, {"A": "pin", "B": "roller"}, [("D", 10, 0), ("C", 0, -20)])


SHAPES = (warren, pratt, cantilever, hanger, roof, braced_square)


def course_truss(seed):
    return SHAPES[seed % len(SHAPES)](random.Random(seed)) | {"EA": "200 MN"}


def irregular_truss(seed):
    """A strip of uneven triangles, sometimes with spare members and supports, and mixed EA."""
    rng = random.Random(seed)
    names = ascii_uppercase[: rng.randint(3, 10)]
    joints = {
        name: (2 * i + rng.randint(-4, 4) / 8, 3 * (i % 2) + rng.randint(-6, 6) / 8)
        for i, name in enumerate(names)
    }
    members = _chain(names) + _chain(names[::2]) + _chain(names[1::2])
    members += [names[i] + names[i + 3] for i in range(len(names) - 3) if rng.random() < 0.15]
    supports = {"A": "pin", names[-1]: rng.choice(["roller", "roller", "pin"])}
    if rng.random() < 0.25:
        supports = {"A": "pin", "B": "wall-roller"}
    loads = [(joint, rng.randint(-30, 30), rng.randint(-60, -5)) for joint in rng.sample(names, 3)]
    table = truss_table(joints, " ".join(members), supports, loads)
    table["members"] = [
        {"joints": ends, "EA": f"{rng.randint(50, 400)} MN"} for ends in table["members"]
    ]
    return table
