"""Beams as a lecturer would set them."""

import random

from tests.generator.figures.drawn import scene_from
from tests.question_bank.models.beam.tables import (
    couple,
    point,
    simple,
    solved,
    spread,
    spread_couple,
    stretch,
    support,
    table,
)


def exam_table(seed):
    rng = random.Random(seed)
    span = rng.choice([6, 7, 8, 9, 10])
    a, b = rng.choice([1, 1.5, 2]), rng.choice([3, 3.5, 4])
    c, tip = span - rng.choice([1, 1.5]), span + rng.choice([1.5, 2, 2.5])
    big, small, w = rng.randrange(20, 65, 5), rng.randint(5, 18), rng.choice([2, 4.5, 8, 12])
    wall, ends = [support("fixed", 0)], simple(0, span)
    spring = support("spring", span / 2, stiffness="2500 kN/m")
    letters = [{"name": "C", "at": f"{a} m"}, {"name": "D", "at": f"{b} m"}]
    slants = [point(big, a, angle="60 deg"), point(small, b, angle="45 deg")]
    tables = [
        table(span, ends, [point(big, a), spread(b, c, w)], points=letters),
        table(tip, ends, [spread(0, span, w), point(big, b), point(small, tip)]),
        table(span, wall, [point(small, span), spread(a, c, w), couple(big, b)]),
        table(span, wall, [spread(0, span, w, 0), point(-small, span)]),
        table(span, ends, [spread(0, span, w, 2 * w)]),
        table(tip, simple(a, span), [point(small, 0), spread(a, span, 0, big), point(small, tip)]),
        table(span, ends, [*slants, point(big, c, angle="150 deg")]),
        table(span, ends, [point(big, a), couple(-big, b)]),
        table(span, [*wall, support("fixed", span)], [point(big, b)]),
        table(tip, [*wall, support("roller", span)], [spread(0, tip, w)]),
        table(
            span + b, [*ends, support("roller", span + b)], [spread(0, span + b, w), point(big, b)]
        ),
        table(span, [*wall, ends[1]], [spread(b, span, w), point(big, a)], hinges=[f"{b} m"]),
        table(span, wall, [point(small, span)], segments=[stretch(0, b, EI="34000 kN*m^2")]),
        table(span, [*ends, spring], [point(big, span / 2)]),
        table(span, ends, [spread_couple(0, span, w), point(big, b)]),
        table(span, ends, [spread(0, span, w), point(big, b), couple(big, b)]),
        table(
            span,
            [support("fixed", span)],
            [point(small, 0), spread(0, span, w), spread(b, span, 3)],
        ),
        table(span, ends, [couple(big, 0), couple(-big, span)]),
        table(span, [*wall, support("roller", span, settlement="6 mm")], [spread(0, span, w)]),
        table(span, ends, [spread(0, span, w), point(big, b, angle="60 deg")]),
    ]
    return tables[seed % len(tables)]


def scene(keys, data=None):
    return scene_from(keys, solved(data), "beam") if data else scene_from(keys)


def samples(count):
    floating = table(8, [], [point(40, 2), point(40, 6), spread(0, 8, -10)])
    symbolic = {
        "kind": "beam",
        "beam": table(4, simple(0, 4), [spread(0, 4, 1, label="$w$")]),
        "dimensions": [stretch(0, 4, label="$L$")],
        "sections": [{"at": "1.3 m", "label": "X", "distance": "$x$"}],
        "EI_label": "$EI$",
    }
    scenes = [scene({"kind": "beam"}, exam_table(seed)) for seed in range(count)]
    return {"beam": [*scenes, scene({"kind": "beam"}, floating), scene(symbolic)]}
