from tests.generator.figures.drawn import scene_from
from tests.question_bank.models.bar_cases import course_bar, course_shaft, solved_bar, solved_shaft


def samples(count):
    bars = [solved_bar(course_bar(seed)) for seed in range(count)]
    shafts = [solved_shaft(course_shaft(seed)) for seed in range(count)]
    return {
        "bar": [
            scene_from({"gap": "0.5 mm"} if i % 10 == 2 else {}, bar, "bar")
            for i, bar in enumerate(bars)
        ],
        "shaft": [
            scene_from({"pulleys": i % 5 == 2}, each, "shaft") for i, each in enumerate(shafts)
        ],
        "bar-diagram": [scene_from({"kind": "bar-diagram"}, bar, "bar") for bar in bars],
        "shaft-diagram": [scene_from({"kind": "shaft-diagram"}, each, "shaft") for each in shafts],
    }
