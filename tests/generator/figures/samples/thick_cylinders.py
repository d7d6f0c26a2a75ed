from itertools import accumulate

from tests.generator.figures.drawn import scenes


def wall(random, number):
    is_compound = number % 2
    steps = [random.randrange(40, 200, 10)]
    steps += [random.randrange(30, 90, 10) for _ in range(1 + is_compound)]
    keys = {random.choice(["radii", "diameters"]): [f"{size} mm" for size in accumulate(steps)]}
    if number % 6 not in (4, 5):
        keys["internal_pressure"] = f"{random.randrange(20, 130, 5)} MPa"
    if number % 6 in (2, 4):
        keys["external_pressure"] = f"{random.randrange(5, 60, 5)} MPa"
    if is_compound:
        keys["junction_pressure"] = f"{random.randrange(4, 30)} MPa"
    return keys


def section(random, number):
    if number % 10 == 8:
        sizes = {"radii": ["1 m", "2 m"], "size_labels": ["$a$", "$b$"]}
        return {**sizes, "internal_label": "$p$"}
    return wall(random, number)


def samples(count):
    return scenes({"thick-cylinder": section}, count)
