from tests.generator.figures.drawn import scenes
from tests.generator.figures.samples.thick_cylinders import wall


def profile(random, number):
    if number % 10 == 8:
        pressure = f"{random.randrange(20, 130, 5)} MPa"
        return {"radii": ["100 mm", "160 mm"], "internal_pressure": pressure, "probe": "130 mm"}
    return wall(random, number)


def samples(count):
    return scenes({"thick-wall-stress": profile}, count)
