"""Beam tables for tests, in kN and m: short builders, and seeded beams of every kind."""

import random

from question_bank.errors import InputError
from question_bank.models.base import Assumptions, Query
from question_bank.models.beam import BEAM, BeamSpec


def support(kind, at, **keys):
    return {"type": kind, "at": f"{at} m", **keys}


def point(value, at, **keys):
    return {"type": "point", "at": f"{at} m", "value": f"{value} kN", **keys}


def couple(value, at, **keys):
    return {"type": "couple", "at": f"{at} m", "value": f"{value} kN*m", **keys}


def stretch(left, right, **keys):
    return {"from": f"{left} m", "to": f"{right} m", **keys}


def spread(left, right, start, end=None, **keys):
    end = start if end is None else end
    return stretch(
        left, right, type="distributed", start=f"{start} kN/m", end=f"{end} kN/m", **keys
    )


def spread_couple(left, right, value):
    return stretch(left, right, type="distributed-couple", value=f"{value} kN*m/m")


def simple(left, right):
    return [support("pin", left), support("roller", right)]


def table(length, supports, loads, rigidity=17000, **keys):
    stiff = {"EI": f"{rigidity} kN*m^2"} if rigidity else {}
    return {"length": f"{length} m", "supports": supports, "loads": loads, **stiff, **keys}


def solved(data):
    return BEAM.solve(BeamSpec.read(data))


def beam(*arguments, **keys):
    return solved(table(*arguments, **keys))


def ask(structure, function, *arguments, assuming=None, route=0):
    return structure.result(Query(function, arguments), Assumptions(assuming or {}, route))


def _wild_load(rng, places):
    left, right = sorted(rng.sample(places, 2))

    def size():
        return rng.randint(1, 40) * rng.choice([1, 1, 1, -1])

    return rng.choice(
        [
            point(size(), rng.choice(places)),
            point(size(), rng.choice(places), angle=f"{rng.randrange(0, 181, 15)} deg"),
            couple(size(), rng.choice(places)),
            spread(left, right, size()),
            spread(left, right, rng.choice([0, size()]), size()),
            spread_couple(left, right, size()),
        ]
    )


def wild_table(seed, pitches=(0.3, 0.5, 0.7, 1.1), settling=0.1):
    """Any sound mix of supports, hinges, segments and loads, however unlikely in a paper."""
    rng = random.Random(seed)
    hinges = rng.choice([0, 0, 0, 0, 1, 1, 2])
    while True:
        steps, pitch = rng.randint(5, 12), rng.choice(pitches)
        places = [round(step * pitch, 6) for step in range(steps + 1)]
        supports = []
        for at in rng.sample([*places, places[0], places[-1]], rng.choice([1, 2, 2, 2, 3, 3, 4])):
            kind = rng.choice(["pin", "pin", "roller", "roller", "fixed", "spring"])
            keys = {"stiffness": f"{rng.randint(5, 90) * 100} kN/m"} if kind == "spring" else {}
            if rng.random() < settling:
                keys["settlement"] = f"{rng.randint(-3, 9)} mm"
            supports.append(support(kind, at, **keys))
        cuts = sorted(rng.sample(places, rng.choice([0, 0, 2, 3])))
        data = table(
            places[-1],
            supports,
            [_wild_load(rng, places) for _ in range(rng.randint(1, 4))],
            hinges=[f"{at} m" for at in rng.sample(places[1:-1], hinges)],
            segments=[
                stretch(cuts[i], cuts[i + 1], EI=f"{rng.randint(4, 60) * 1000} kN*m^2")
                for i in range(len(cuts) - 1)
            ],
        )
        try:
            solved(data)
        except InputError:
            continue
        return data
