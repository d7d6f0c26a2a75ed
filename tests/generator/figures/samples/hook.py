import random

from tests.generator.figures.drawn import scene_from


def hook(pick, index):
    depth = pick.randrange(40, 130, 10)
    radius = 5 * round(depth * pick.uniform(0.5, 1.6) / 5)
    sections = [
        {"depth": f"{depth} mm", "width": f"{depth * 0.8:g} mm", "outer_width": "20 mm"},
        {"diameter": f"{depth} mm"},
        {"depth": f"{depth} mm", "width": f"{pick.randrange(20, 70, 10)} mm"},
    ]
    table = {"kind": "hook", "inner_radius": f"{radius} mm"} | sections[index % 3]
    sense = pick.choice(["opening", "closing"])
    if index % 7 == 6:
        return table | {"shape": "bar", "sense": sense, "inner_radius_label": "$R_i$"}
    table["load"] = f"{pick.randrange(5, 120, 5)} kN"
    if index % 2:
        offset = f"{pick.randrange(50, 200, 25) + radius} mm"
        datum = pick.choice(["centre", "inner-edge"])
        table |= {"shape": "c-frame", "sense": sense, "offset": offset, "offset_from": datum}
    return table


def samples(count):
    pick = random.Random(34)
    tables = (hook(pick, index) for index in range(count))
    return {"hook": [scene_from(table) for table in tables]}
