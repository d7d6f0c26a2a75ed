import random

from tests.generator.figures.drawn import scene_from


def _keys(seed):
    rng = random.Random(seed)
    core = rng.choice([15, 20, 30, 40])
    inner = core + rng.choice([3, 5, 10])
    keys = {"kind": "composite-bar", "core": "Steel rod", "tube": "Copper tube"}
    keys |= [
        {"force": f"{rng.choice([45, -120])} kN"},
        {"torque": f"{rng.choice([2.5, -4])} kN*m"},
        {},
    ][seed % 3]
    if seed % 7 == 6:
        return keys | {"length_label": "$L$", "load_label": "$T$" if "torque" in keys else "$P$"}
    keys |= {
        "core_diameter": f"{core} mm",
        "outer_diameter": f"{inner + rng.choice([6, 10, 20])} mm",
    }
    if "torque" in keys:
        return keys | {"core": "Steel core", "tube": "Brass sleeve", "length": "1.2 m"}
    return keys | {"inner_diameter": f"{inner} mm", "length": f"{rng.choice([150, 400])} mm"}


def samples(count):
    return {"composite-bar": [scene_from(_keys(seed)) for seed in range(count)]}
