"""Drawing a figure from its keys, for the samples and the tests."""

from random import Random

from generator.figures.catalogue import draw_figure, figure_drawing, read_figure
from question_bank.fields import Literals


def scene_from(keys, structure=None, model_kind=None):
    return draw_figure(read_figure(keys, Literals(), model_kind), structure)


def content_from(keys, structure=None, model_kind=None):
    """The panel, row or column of primitives, before it is laid out."""
    return figure_drawing(read_figure(keys, Literals(), model_kind), structure).content


def only(part, primitive):
    """The primitives of one type, from all the panels of a part."""
    if hasattr(part, "parts"):
        return [item for inner in part.parts for item in only(inner, primitive)]
    return [item for item in part.items if isinstance(item, primitive)]


def figure(kind, **keys):
    return read_figure({"kind": kind, **keys}, Literals(), None)


def scene(kind, **keys):
    return scene_from({"kind": kind, **keys})


def items(kind, primitive, **keys):
    return only(content_from({"kind": kind, **keys}), primitive)


def stress(random, zero_share=0.0):
    size = random.choice([-1, 1, 1]) * random.randrange(10, 200, 5)
    return f"{0 if random.random() < zero_share else size} MPa"


def scenes(cases, count):
    """`cases` maps each kind to a function of a random stream and the case's number."""
    return {
        kind: [scene(kind, **case(Random(f"{kind} {n}"), n)) for n in range(count)]
        for kind, case in cases.items()
    }
