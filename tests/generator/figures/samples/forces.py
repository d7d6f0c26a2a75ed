import random

from tests.generator.figures.drawn import scene_from


def concurrent(pick):
    quadrants = pick.sample(["+x", "+y", "-x", "-y"], pick.randint(2, 4))
    forces = [
        {"value": f"{pick.randrange(100, 950, 50)} N", "axis": axis}
        | {"angle": f"{pick.randrange(15, 75, 5)} deg"}
        for axis in quadrants
    ]
    if pick.random() < 0.5:
        signs = {"+x": (1, 1), "+y": (-1, 1), "-x": (-1, -1), "-y": (1, -1)}[forces[0]["axis"]]
        sides = pick.choice([(3, 4), (4, 3), (12, 5), (5, 12)])
        forces[0] = {"value": "260 N", "slope": [a * b for a, b in zip(signs, sides, strict=True)]}
    return {"forces": forces}


def from_one_axis(pick):
    angles = [pick.randrange(20, 45, 5), pick.randrange(110, 160, 5)]
    forces = [{"value": f"{pick.randint(2, 40)} kN", "angle": f"{each} deg"} for each in angles]
    return {"forces": [*forces, {"direction": "down", "label": "$F_3$"}], "points": {"O": [0, 0]}}


def cables(pick):
    left, right = (f"{pick.randrange(15, 70, 5)} deg" for _ in range(2))
    return {
        "points": {"C": [0, 0]},
        "cables": [
            {"angle": left, "axis": "-x", "turn": "clockwise", "anchor": "A"},
            {"angle": right, "anchor": "B"},
        ],
        "weight": {"value": f"{pick.randrange(20, 200, 5)} kg"},
    }


def parallel(pick):
    stations = [0]
    for _ in range(3):
        stations.append(stations[-1] + pick.choice([1, 1.5, 2, 2.5]))
    return {
        "points": {name: [f"{x} m", 0] for name, x in zip("ABCD", stations, strict=True)},
        "bar": ["A", "B", "C", "D"],
        "forces": [
            {"at": name, "direction": "down", "value": f"{pick.choice([-250, 100, 150, 600])} N"}
            for name in "ABCD"
        ],
        "dimensions": [{"from": start, "to": end} for start, end in ("AB", "BC", "CD")],
    }


def at_a_point(pick):
    x, y = pick.randint(3, 6), pick.randint(2, 4)
    aim = pick.choice([{"angle": f"{pick.randrange(25, 70, 5)} deg"}, {"slope": [3, 4]}])
    return {
        "points": {"O": [0, 0], "A": [f"{x} m", f"{y} m"]},
        "forces": [{"at": "A", "value": "500 N"} | aim],
        "dimensions": [
            {"from": "O", "to": "A", "direction": "horizontal"},
            {"from": "O", "to": "A", "direction": "vertical", "side": "left"},
        ],
    }


def wheel(pick):
    radius, force = pick.randrange(100, 400, 50), f"{pick.randrange(40, 200, 20)} N"
    return {
        "points": {"O": [0, 0]},
        "wheels": [{"radius": f"{radius} mm"}],
        "forces": [
            {"at": [0, f"{radius} mm"], "direction": "left", "value": force},
            {"at": [0, f"{-radius} mm"], "direction": "right", "value": force},
        ],
    }


def plate(pick):
    x, y = f"{pick.randrange(400, 700, 50)} mm", f"{pick.randrange(250, 400, 50)} mm"
    return {
        "points": {"A": [0, 0], "B": [x, 0], "C": [x, y], "D": [0, y]},
        "plate": list("ABCD"),
        "forces": [
            {"at": "A", "towards": "C", "value": "80 N"},
            {"at": "C", "angle": "40 deg", "angle_label": r"$\theta$", "label": "$P$"},
        ],
        "couples": [{"at": "D", "value": "12 N*m"}],
        "dimensions": [{"from": "A", "to": "B"}, {"from": "B", "to": "C"}],
    }


def samples(count):
    pick = random.Random(31)
    makers = [concurrent, cables, parallel, from_one_axis, concurrent, at_a_point, wheel, plate]
    tables = (makers[index % len(makers)](pick) | {"kind": "forces"} for index in range(count))
    return {"forces": [scene_from(table) for table in tables]}
