from tests.generator.figures.drawn import scenes, stress

SPECIAL = [(80, 0, 0), (0, 0, 50), (60, 60, 0), (-80, 0, 0), (200, 180, 10), (0, -90, 30)]


def state(random, number):
    if number < len(SPECIAL):
        return {k: f"{v} MPa" for k, v in zip(("sx", "sy", "txy"), SPECIAL[number], strict=True)}
    return {"sx": stress(random), "sy": stress(random, 0.2), "txy": stress(random, 0.15)}


def circle(random, number):
    keys = {**state(random, number), "shear_axis": "up" if number % 5 == 4 else "down"}
    if number % 2:
        keys["angle"] = f"{random.choice([1, 1, -1]) * random.randrange(15, 80, 5)} deg"
    return {**keys, "values": number % 10 != 7}


def samples(count):
    return scenes({"mohr-circle": circle, "mohr-sketch": state}, count)
