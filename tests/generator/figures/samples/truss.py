from tests.generator.figures.drawn import scene_from
from tests.question_bank.models.truss_cases import course_truss, solved


def scene(keys, structure):
    return scene_from(keys, structure, "truss")


def _keys(seed):
    if seed % 12 == 3:
        angles = [{"at": "A", "to": ["C"]}, {"at": "B", "to": ["C"], "label": r"$\beta$"}]
        return {"angles": angles, "x_labels": ["$a$", "$b$"], "y_labels": [False]}
    if seed % 12 == 5:
        return {"dimensions": False, "member_labels": [{"joints": ["A", "B"], "label": "$L$"}]}
    return {}


def samples(count):
    structures = [solved(course_truss(seed)) for seed in range(count)]
    return {
        "truss": [scene(_keys(seed), each) for seed, each in enumerate(structures)],
        "truss-forces": [scene({"kind": "truss-forces"}, each) for each in structures],
    }
