import random

from tests.generator.figures.drawn import scene_from


def helical(pick, index):
    table = {"kind": "helical-spring"}
    if index % 5 == 4:
        symbols = {"load_label": "$W$", "torque_label": "$T$", "turns_label": "$n$ turns"}
        return table | symbols | ({"helix_angle_label": r"$\alpha$"} if index % 2 else {})
    table[pick.choice(["coil_diameter", "coil_radius"])] = f"{pick.randrange(40, 160, 5)} mm"
    table |= {"wire_diameter": f"{pick.randint(5, 16)} mm", "turns": pick.randint(8, 20)}
    if index % 2:
        table["helix_angle"] = f"{pick.randrange(15, 35, 5)} deg"
    if index % 3:
        table["load"] = f"{pick.choice([-150, 200, 450])} N"
    if index % 3 != 1:
        table["torque"] = f"{pick.choice([-8, 5, 12.5])} N*m"
    return table


def leaf(pick, index):
    if index % 7 == 6:
        return {"kind": "leaf-spring"}
    return {
        "kind": "leaf-spring",
        "span": f"{pick.randrange(600, 1300, 50)} mm",
        "load": f"{pick.randint(3, 12)} kN",
        "width": f"{pick.randrange(50, 100, 5)} mm",
        "thickness": f"{pick.randint(5, 12)} mm",
    } | ({"leaves": pick.randint(3, 14)} if index % 2 else {})


def samples(count):
    pick = random.Random(35)
    return {
        kind: [scene_from(make(pick, n)) for n in range(count)]
        for kind, make in (("helical-spring", helical), ("leaf-spring", leaf))
    }
