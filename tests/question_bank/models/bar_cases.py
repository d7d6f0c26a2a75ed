"""Seeded bars and shafts of the shapes that courses use, as the tables of a model file."""

import random
from itertools import accumulate

from question_bank.models.bar import BAR, SHAFT


def solved_bar(table):
    return BAR.solve(BAR.spec.read(table))


def solved_shaft(table):
    return SHAFT.solve(SHAFT.spec.read(table))


def loads(*pairs):
    return [{"at": at, "value": value} for at, value in pairs]


def _loads(rng, lengths, fixed, sizes, unit):
    places = [0, *accumulate(lengths)]
    if len(lengths) == 1 and (fixed == "both" or rng.random() < 0.5):
        places.insert(1, lengths[0] * rng.choice([4, 5, 6]) // 10)
    places = places[fixed in ("left", "both") : len(places) - (fixed in ("right", "both"))]
    values = [rng.choice([1, 1, -1]) * size for size in rng.sample(sizes, len(places))]
    if fixed == "none":
        values[0] = -sum(values[1:])
    return loads(*((f"{x} mm", f"{value} {unit}") for x, value in zip(places, values, strict=True)))


def _round(rng, diameter):
    bore = {"bore": f"{diameter * 6 // 10} mm"} if rng.random() < 0.25 else {}
    return {"diameter": f"{diameter} mm", **bore}


def course_bar(seed):
    rng = random.Random(seed)
    fixed = ("left", "both", "left", "none", "right")[seed % 5]
    lengths = [rng.choice([400, 500, 600, 750, 900, 1200]) for _ in range(rng.randint(1, 3))]
    sizes, style = (
        rng.sample([20, 25, 30, 40, 50, 60], 3),
        rng.choice(["round", "round", "area", "cone", "flat"]),
    )
    sections = [
        {"area": f"{size * 20} mm^2"} if style == "area" else _round(rng, size) for size in sizes
    ]
    if style == "cone":
        sections[:2] = [{"diameter": "50 mm", "end_diameter": "25 mm"}, {"diameter": "25 mm"}]
    if style == "flat":
        lengths = lengths[:1]
        sections[0] = {"width": "100 mm", "end_width": f"{sizes[0]} mm", "thickness": "12 mm"}
    segments = [{"length": f"{L} mm", **each} for L, each in zip(lengths, sections, strict=False)]
    if len(segments) > 1 and rng.random() < 0.4:
        segments[0] |= {"label": "Steel"}
        segments[1] |= {"label": "Aluminium", "E": "70 GPa"}
    forces = _loads(rng, lengths, fixed, [12, 20, 35, 50, 80, 125], "kN")
    return {"E": "200 GPa", "fixed": fixed, "segments": segments, "loads": forces}


def course_shaft(seed):
    rng = random.Random(seed)
    fixed = ("left", "both", "none", "left", "right")[seed % 5]
    lengths = [rng.choice([500, 600, 800, 1200, 1500]) for _ in range(rng.randint(1, 3))]
    sizes = rng.sample([40, 50, 60, 75, 100], 3)
    segments = [
        {"length": f"{L} mm", **_round(rng, d)} for L, d in zip(lengths, sizes, strict=False)
    ]
    if len(segments) > 1 and rng.random() < 0.3:
        segments[0] |= {"label": "Brass", "G": "39 GPa"}
    torques = _loads(rng, lengths, fixed, [0.5, 0.75, 1.5, 2, 3.25, 6], "kN*m")
    return {"G": "80 GPa", "fixed": fixed, "segments": segments, "loads": torques}
