from tests.generator.figures.samples.truss import scene
from tests.question_bank.models.bar_cases import course_bar, course_shaft, solved_bar, solved_shaft


def samples(count):
    bars = [solved_bar(course_bar(seed)) for seed in range(count)]
    shafts = [solved_shaft(course_shaft(seed)) for seed in range(count)]
    return {
        "bar": [
            scene({"gap": "0.5 mm"} if i % 10 == 2 else {}, bar, "bar")
            for i, bar in enumerate(bars)
        ],
        "shaft": [scene({"pulleys": i % 5 == 2}, each, "shaft") for i, each in enumerate(shafts)],
        "bar-diagram": [scene({"kind": "bar-diagram"}, bar, "bar") for bar in bars],
        "shaft-diagram": [scene({"kind": "shaft-diagram"}, each, "shaft") for each in shafts],
    }
