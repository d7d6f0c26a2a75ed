import random

from tests.generator.figures.drawn import scene_from


def metres(**points):
    return {name: [f"{x} m", f"{y} m"] for name, (x, y) in points.items()}


def l_frame(pick):
    height, arm = pick.choice([2, 3, 4]), pick.choice([1.5, 2, 3])
    aim = pick.choice([{"direction": way} for way in ("down", "right")] + [{"angle": "-40 deg"}])
    return {
        "points": metres(A=(0, 0), B=(0, height), C=(arm, height)),
        "members": [{"through": list("ABC")}],
        "supports": [{"at": "A", "type": "fixed"}],
        "forces": [{"at": "C", "value": f"{pick.randint(2, 30)} kN"} | aim],
    }


def portal(pick):
    height, span = pick.choice([3, 4, 5]), pick.choice([4, 6, 8])
    table = {
        "points": metres(A=(0, 0), B=(0, height), C=(span, height), D=(span, pick.choice([0, 1]))),
        "members": [{"through": list("ABCD")}],
        "supports": [{"at": "A", "type": "pin"}, {"at": "D", "type": "roller"}],
        "forces": [{"at": "B", "direction": "right", "value": f"{pick.randint(5, 40)} kN"}],
    }
    if pick.random() < 0.5:
        return table | {"distributed": [{"from": "B", "to": "C", "value": "12 kN/m"}]}
    table["forces"].append({"at": ["2 m", f"{height} m"], "direction": "down", "value": "50 kN"})
    return table


def h_frame(pick):
    leg, gap = pick.choice([1, 1.5]), pick.choice([1.5, 2])
    return {
        "points": metres(
            A=(0, 0), B=(0, leg), C=(0, 2 * leg), D=(gap, 0), E=(gap, leg), F=(gap, 2 * leg)
        ),
        "members": [
            {"through": list("AC")},
            {"through": list("DF")},
            {"through": list("BE"), "label": "$EI$"},
        ],
        "forces": [
            {"at": "A", "direction": "right", "label": "$P$"},
            {"at": "D", "direction": "left", "label": "$P$"},
        ],
        "dimensions": [
            {"from": "D", "to": "E", "label": "$a$"},
            {"from": "E", "to": "F", "label": "$a$"},
            {"from": "A", "to": "D", "label": "$b$"},
        ],
    }


def quadrant(pick):
    radius = pick.choice([0.2, 0.35, 0.5])
    fixed, tip = pick.choice(["AB", "BA"])
    return {
        "points": metres(A=(-radius, 0), B=(0, radius)),
        "arcs": [{"radius": f"{radius} m", "start": 90, "end": 180}],
        "supports": [{"at": fixed, "type": "fixed"}],
        "forces": [{"at": tip, "direction": "down", "value": f"{pick.randrange(200, 900, 50)} N"}],
    }


def gable(pick):
    half, eaves = pick.choice([3, 4]), pick.choice([3, 4])
    return {
        "points": metres(
            A=(0, 0), B=(0, eaves), C=(half, eaves + 1.5), D=(2 * half, eaves), E=(2 * half, 0)
        ),
        "members": [{"through": list("ABCDE")}],
        "supports": [{"at": name, "type": "hinge" if name == "C" else "pin"} for name in "ACE"],
        "distributed": [{"from": "A", "to": "B", "value": "4 kN/m", "direction": "right"}],
        "couples": [{"at": "D", "value": f"{pick.choice([-20, 15])} kN*m"}],
    }


def samples(count):
    pick = random.Random(32)
    makers = [l_frame, portal, quadrant, h_frame, l_frame, portal, gable]
    tables = (makers[index % len(makers)](pick) | {"kind": "frame"} for index in range(count))
    return {"frame": [scene_from(table) for table in tables]}
