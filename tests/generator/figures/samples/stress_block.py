from tests.generator.figures.drawn import scenes


def block(random, number):
    if number % 7 == 6:
        return {f"{axis}_label": rf"$\sigma_{axis}$" for axis in "xyz"}
    ranges = {"length": (100, 420), "height": (20, 160), "depth": (20, 160)}
    keys = {name: f"{random.randrange(*limits, 20)} mm" for name, limits in ranges.items()}
    diagonal = number % 7 == 3
    for axis in "xy" if diagonal else "xyz":
        keys[f"{axis}_load"] = f"{random.choice([-1, 1]) * random.randrange(40, 1500, 20)} kN"
    return {**keys, "diagonal": diagonal}


def samples(count):
    return scenes({"stress-block": block}, count)
