from tests.generator.figures.drawn import scenes

LAYOUTS = [(0, 45, 90), (0, 60, 120), (0, 120, 240), (-45, 0, 45), (30, 75, 120), (45, 90, 135)]


def rosette(random, number):
    gauges = [{"angle": f"{angle} deg"} for angle in LAYOUTS[number % len(LAYOUTS)]]
    for gauge in gauges if number % 5 else ():
        reading = random.randrange(-600, 900, 10)
        gauge["strain"] = f"{reading} microstrain" if number % 4 == 1 else f"{reading}e-6"
    return {"gauges": gauges}


def samples(count):
    return scenes({"strain-rosette": rosette}, count)
