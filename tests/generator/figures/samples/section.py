"""Seeded, realistic cases of the four section figures."""

from random import Random

from generator.figures.catalogue import draw_figure, read_figure
from question_bank.fields import Literals
from tests.question_bank.models.section_cases import (
    boxed,
    circle,
    flanged,
    in_mm,
    polygon,
    rectangle,
    solved,
)


def figure_of(kind, **keys):
    return read_figure({"kind": kind, **in_mm(keys)}, Literals(), "section")


def scene_of(kind, model_shapes, **keys):
    return draw_figure(figure_of(kind, **keys), solved(*model_shapes))


def sections(random):
    """Shapes, each with the keys of its question figure."""
    b, h = random.randrange(80, 201, 10), random.randrange(120, 301, 20)
    t, w, pick = random.randrange(12, 31, 2), random.randrange(8, 21, 2), random.choice
    corner = pick(("bottom left", "bottom right", "top left", "top right"))
    tips = [{"x": 0, "y": 0, "label": "B"}, {"x": b, "y": 0, "label": "C"}]
    blocks = [rectangle(x, y, 60, 40) for x in (0, 100) for y in (0, h - 40)]
    load = {"x": 0.8 * b, "y": 0.7 * h, "label": "$P$", "measured_from": "centre"}
    return [
        ([flanged("I", b, h, t, w)], {}),
        (
            [flanged("I", b, h, t, w, bottom_width=b + 60, bottom_thickness=t + 10)],
            {"fill": "hatch"},
        ),
        ([flanged("T", b, h, t, w, flange=pick(("top", "bottom")))], {}),
        ([boxed("L", b, h, thickness=t, corner=corner)], {}),
        ([boxed("L", b, h, thickness=w)], {"axes": True, "points": tips}),
        ([flanged("channel", b, h, t, w, opening=pick(("left", "right")))], {"symbolic": True}),
        ([flanged("channel", h, b, t, w, opening=pick(("up", "down")))], {}),
        ([boxed("box", b, h, thickness=t, side_thickness=w)], {}),
        ([{"type": "tube", "diameter": h, **pick(({"bore": h - 2 * t}, {"thickness": t}))}], {}),
        ([boxed("triangle", h, b, **pick(({}, {"apex": 0}, {"apex": 40})))], {}),
        ([circle(0, 0, h), circle(t, 0, h / 2, hole=True)], {}),
        ([rectangle(0, 0, b, h), circle(b / 2, h - 45, 50, hole=True)], {}),
        ([rectangle(0, 0, h, b), circle(h - 40, b - 30, 40, hole=True)], {"axes": True}),
        ([rectangle(60, 0, 40, h), *blocks], {"joints": True}),
        ([flanged("I", b, h, t, w), rectangle(-20, h, b + 40, 20)], {"joints": True}),
        (
            [rectangle(0, 0, b, h), rectangle(-w, 0, w, h), rectangle(b, 0, w, h)],
            {"fills": ["light", "dark", "dark"], "labels": [{"name": "Timber"}, {"name": "Steel"}]},
        ),
        ([rectangle(0, 0, b, t), rectangle(25, t, w, h), rectangle(10, t + h, 60, t)], {}),
        ([polygon((0, 0), (h, 0), (h - 30, b), (30, b))], {}),
        ([rectangle(0, 0, b, h), rectangle(15, 20, b - 40, h - 70, hole=True)], {}),
        ([rectangle(0, 0, b, h)], {"points": [load]}),
        (
            [flanged("T", b, h, t, w)],
            {"levels": [{"y": h / 4, "label": "A", "measured_from": "bottom"}]},
        ),
    ]


def samples(count):
    scenes = {kind: [] for kind in ("section", "section-axes", "section-stress", "section-profile")}
    for index in range(count):
        random = Random(index)
        cases = sections(random)
        shapes, keys = cases[index % len(cases)]
        scenes["section"].append(scene_of("section", shapes, **keys))
        axes = {"principal": index % 3 != 2}
        if index % 3 == 2 or index % 7 == 4:
            axes["neutral_axis"] = f"{random.choice((-1, 1)) * random.randint(12, 70)} deg"
        scenes["section-axes"].append(scene_of("section-axes", shapes, **axes))
        moment = {"moment": f"{random.choice((-1, 1)) * random.randint(5, 40)} kN*m"}
        shear = {"shear_force": f"{random.randint(20, 150)} kN"}
        thrust = {"axial_force": f"{-random.randint(100, 900)} kN"}
        loads = random.choice((moment, shear, moment | shear, moment | shear, moment | thrust))
        scenes["section-stress"].append(scene_of("section-stress", shapes, **loads))
        stress = "shear" if index % 5 < 4 else "bending"
        scenes["section-profile"].append(scene_of("section-profile", shapes, stress=stress))
    return scenes
