"""Shared by the samples and tests of the stress figures."""

from random import Random

from generator.figures.catalogue import draw_figure, figure_drawing, read_figure
from question_bank.fields import Literals


def figure(kind, **keys):
    return read_figure({"kind": kind, **keys}, Literals(), None)


def scene(kind, **keys):
    return draw_figure(figure(kind, **keys), None)


def items(kind, primitive, **keys):
    """The figure's primitives of one type, from all its panels."""

    def inside(part):
        return [i for p in part.parts for i in inside(p)] if hasattr(part, "parts") else part.items

    content = figure_drawing(figure(kind, **keys), None).content
    return [item for item in inside(content) if isinstance(item, primitive)]


def stress(random, zero_share=0.0):
    size = random.choice([-1, 1, 1]) * random.randrange(10, 200, 5)
    return f"{0 if random.random() < zero_share else size} MPa"


def scenes(cases, count):
    """`cases` maps each kind to a function of a random stream and the case's number."""
    return {
        kind: [scene(kind, **case(Random(f"{kind} {n}"), n)) for n in range(count)]
        for kind, case in cases.items()
    }
