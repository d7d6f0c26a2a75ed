"""Diagrams of the sample beams."""

from tests.generator.figures.samples.beam import exam_table, scene

PANELS = ("shear", "moment", "beam", "deflection")


def samples(count):
    tables = [exam_table(seed) for seed in range(count)]
    sketches = [
        {"kind": "beam-sketch", "beam": data, "bare": index % 5 > 0, "panels": [PANELS[index % 4]]}
        for index, data in enumerate(tables)
    ]
    return {
        "beam-diagrams": [scene({"kind": "beam-diagrams"}, data) for data in tables],
        "deflected-shape": [scene({"kind": "deflected-shape"}, data) for data in tables],
        "beam-sketch": [scene(keys) for keys in sketches],
    }
