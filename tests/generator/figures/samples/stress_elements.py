from tests.generator.figures.drawn import scenes, stress

SYMBOLS = {"sx_label": r"$\sigma_x$", "sy_label": r"$\sigma_y$", "txy_label": r"$\tau_{xy}$"}
ANGLES_OF = ["normal", "plane", "plane-from-y"]


def element(random, number):
    keys = {"sx": stress(random), "sy": stress(random, 0.2), "txy": stress(random, 0.2)}
    sign = random.choice([1, 1, -1])
    if number % 10 == 9:
        return {**SYMBOLS, "angle": "30 deg", "angle_label": r"$\theta$"}
    if number % 5 in (1, 2):
        angle = f"{sign * random.randrange(15, 80, 5)} deg"
        return {**keys, "angle": angle, "angle_of": random.choice(ANGLES_OF)}
    if number % 5 == 3:
        return {**keys, "rotation": f"{sign * random.uniform(4, 88):.1f} deg"}
    if number % 5 == 4:
        obliquity = f"{sign * random.randrange(15, 65, 5)} deg"
        return {"resultant": stress(random), "obliquity": obliquity, "sy": keys["sy"]}
    return keys


def wedge(random, number):
    keys = {"angle": f"{random.randrange(15, 80, 5)} deg", "angle_of": ANGLES_OF[number % 3]}
    if number % 4 == 0:
        slope = {"normal_label": r"$\sigma_n$", "shear_label": r"$\tau_n$"}
        return {**keys, **SYMBOLS, **slope, "angle_label": r"$\theta$"}
    keys |= {"normal": stress(random), "shear": stress(random)}
    if number % 4 == 1:
        return {**keys, "sx": stress(random), "sy": stress(random), "txy": stress(random)}
    return {**keys, **SYMBOLS, "txy_label": False}


def samples(count):
    return scenes({"stress-element": element, "stress-wedge": wedge}, count)
