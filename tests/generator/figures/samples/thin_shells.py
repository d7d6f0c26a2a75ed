from tests.generator.figures.drawn import scenes


def shell(random, number):
    size = random.choice(["diameter", "diameter", "radius"])
    keys = {
        size: f"{random.randrange(300, 1600, 50)} mm",
        "thickness": f"{random.randrange(6, 22, 2)} mm",
        "pressure": f"{random.randrange(5, 40) / 10} {random.choice(['MPa', 'N/mm2'])}",
        "measured": random.choice(["inner", "inner", "mean", "outer"]),
    }
    if number % 5 == 4:
        keys |= {f"{size}_label": f"${size[0]}$", "thickness_label": "$t$", "pressure_label": "$p$"}
    if number % 4 == 3:
        return {**keys, "shape": "sphere"}
    if number % 2:
        keys["axial_load"] = f"{random.choice([-1, 1]) * random.randrange(50, 900, 10)} kN"
    return {**keys, "length": f"{random.randrange(2, 12) / 2} m", "domed": number % 3 == 2}


def samples(count):
    return scenes({"cylinder": shell}, count)
