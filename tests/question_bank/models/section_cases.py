"""Sections for tests, written in millimetres: by name, and drawn at random."""

import math

from question_bank.models.base import Assumptions, Query
from question_bank.models.section import FUNCTIONS, SECTION

MM = 1e-3


def in_mm(value):
    if isinstance(value, bool | str):
        return value
    if isinstance(value, dict):
        return {key: in_mm(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [in_mm(item) for item in value]
    return f"{value!r} mm"


def solved(*shapes, **keys):
    return SECTION.solve(SECTION.spec.read(in_mm({"shapes": shapes, **keys})))


def _scale(function):
    unit = FUNCTIONS[function].unit
    return math.pi / 180 if unit == "rad" else MM ** int(unit.partition("^")[2] or 1)


def ask(model, function, *levels, route=0, **assumed):
    """A result in mm or degrees, from levels and assumed results in the same units."""
    values = {Query(name): value * _scale(name) for name, value in assumed.items()}
    query = Query(function, tuple(level * MM for level in levels))
    return model.result(query, Assumptions(values, route)) / _scale(function)


def rectangle(x, y, width, height, hole=False):
    return {"type": "rectangle", "x": x, "y": y, "width": width, "height": height, "hole": hole}


def circle(x, y, diameter, hole=False):
    return {"type": "circle", "x": x, "y": y, "diameter": diameter, "hole": hole}


def polygon(*points, hole=False):
    return {"type": "polygon", "points": list(points), "hole": hole}


def boxed(type, width, height, **keys):
    return {"type": type, "width": width, "height": height, **keys}


def flanged(type, width, height, flange, web, /, **keys):
    return boxed(type, width, height, flange_thickness=flange, web_thickness=web, **keys)


def star(random, x, y, near, far, hole=False):
    """A polygon, often concave, that holds the circle of radius `near` / 2 about (x, y)."""
    count = random.randint(5, 8)
    points = []
    for index in range(count):
        angle = math.tau * (index + random.uniform(-0.25, 0.25)) / count
        reach = random.uniform(near, far)
        points.append((round(x + reach * math.cos(angle)), round(y + reach * math.sin(angle))))
    return polygon(*points[:: random.choice((1, -1))], hole=hole)


def _stack(random, x, y):
    shapes = []
    for _ in range(random.randint(2, 4)):
        width, height = random.randint(30, 160), random.randint(20, 90)
        shapes.append(rectangle(x - random.randint(12, width - 12), y, width, height))
        y += height
    return [*shapes, circle(x, shapes[1]["y"] + random.randint(-4, 4), 16, hole=True)]


def _notched(random, x, y):
    width, height = random.randint(80, 200), random.randint(80, 200)
    cut, cap = random.randint(5, 30), random.randint(20, 70)
    return [
        rectangle(x, y, width, height),
        rectangle(x, y, cut, random.choice((height, 40)), hole=True),
        polygon((x + width, y), (x + width - cut, y), (x + width, y + 35), hole=True),
        polygon((x + 30, y + height), (x + width, y + height), (x + cap, y + height + cap)),
    ]


def _bored(random, x, y):
    diameter, across, up = random.randint(90, 200), random.randint(-9, 9), random.randint(-9, 9)
    return [
        circle(x, y, diameter),
        circle(x + across, y + up, 60, hole=True),
        circle(x + across, y + up + 5, random.randint(10, 50)),
    ][: random.randint(2, 3)]


def _pierced(random, x, y):
    hole = random.choice((circle(x + 3, y - 2, 41, hole=True), star(random, x, y, 12, 24, True)))
    return [star(random, x, y, 60, 140), hole][: random.randint(1, 2)]


def random_shapes(random):
    """A sound section of rectangles, circles and polygons, with whole-number sizes."""
    family = random.choice((_stack, _notched, _bored, _pierced))
    return family(random, random.randint(-200, 200), random.randint(-200, 200))


NAMED = {
    "I": [flanged("I", 120, 200, 20, 10)],
    "unequal I": [flanged("I", 80, 250, 12.5, 8, bottom_width=160, bottom_thickness=25)],
    "T": [flanged("T", 200, 200, 50, 50)],
    "inverted T": [flanged("T", 150, 120, 12, 9, flange="bottom")],
    "L": [boxed("L", 150, 100, thickness=10)],
    "equal L": [boxed("L", 100, 100, thickness=10, corner="top left")],
    "channel": [flanged("channel", 75, 200, 12, 7)],
    "trough": [flanged("channel", 200, 80, 12, 7, opening="up")],
    "box": [boxed("box", 100, 160, thickness=10, side_thickness=6)],
    "tube": [{"type": "tube", "diameter": 100, "bore": 80}],
    "thin tube": [{"type": "tube", "diameter": 1000, "thickness": 0.3}],
    "triangle": [boxed("triangle", 40, 20)],
    "scalene triangle": [boxed("triangle", 90, 70, apex=-20, pointing="down")],
    "rectangle": [boxed("rectangle", 60, 100)],
    "circle": [{"type": "circle", "diameter": 75}],
    "girder": [flanged("I", 900, 2400, 60, 25, bottom_width=1200)],
}
