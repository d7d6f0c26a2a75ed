import random

from tests.generator.figures.drawn import scene_from

ENDS = [
    *(("pinned", top) for top in ("pinned", "fixed", "guided")),
    *(("fixed", top) for top in ("free", "fixed", "pinned", "guided")),
    ("spring", "spring"),
]


def column(pick, index):
    length = pick.choice([2.4, 3, 4.5, 6])
    table = {"kind": "column", "length": f"{length} m", "buckled": pick.random() < 0.6}
    if index % 10 == 8:
        spring = {"at": f"{length * pick.choice([0.6, 1]):g} m", "stiffness": "40 kN/m"}
        return table | {"top": "free", "rigid": True, "springs": [spring]}
    if index % 10 == 9:
        return table | {"braces": [{"at": f"{length / 2} m"}]}
    table["bottom"], table["top"] = ENDS[index % 10]
    if index >= 10:
        table["load"] = f"{pick.randrange(50, 900, 50)} kN"
        if table["top"] in ("free", "pinned"):
            table["eccentricity"] = f"{pick.choice([-25, 15, 40])} mm"
        return table
    return table | {"length_label": "$L$", "label": "$EI$"}


def short_column(pick, index):
    def offset():
        return f"{pick.choice([-1, 1, 1]) * pick.randrange(15, 75, 5)} mm"

    table = {"kind": "short-column", "load": f"{pick.randrange(50, 900, 50)} kN", "ex": offset()}
    if index % 2 == 0:
        table |= {"width": f"{pick.randrange(200, 500, 50)} mm"}
        table |= {"depth": f"{pick.randrange(150, 350, 50)} mm"}
        return table | ({"ey": offset(), "corners": True} if index % 4 else {})
    table["diameter"] = f"{pick.randrange(200, 400, 50)} mm"
    if index % 3:
        table["bore"] = f"{pick.randrange(80, 150, 10)} mm"
    return table | ({"bore_offset": "20 mm", "ex_label": "$e$"} if index % 3 == 2 else {})


def samples(count):
    pick = random.Random(33)
    return {
        kind: [scene_from(make(pick, n)) for n in range(count)]
        for kind, make in (("column", column), ("short-column", short_column))
    }
