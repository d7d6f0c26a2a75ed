import re
import tomllib
from pathlib import Path

import pytest

from generator.figures.catalogue import draw_figure, figure_drawing, read_figure
from question_bank.bank import Source
from question_bank.errors import InputError
from question_bank.loading.names import Names
from question_bank.loading.question import load_question
from question_bank.resolver import TrialResolver
from question_bank.sampling import draw_run

MANUAL = Path(__file__).parents[3] / "docs" / "figures.md"
QUESTION = """
title = "Two cables"
text = "{{ W }} hangs {{ h }} down, {{ a }} from A and {{ b }} from B, at {{ theta }}: {{ end }}."
step = [{ name = "V", formula = "W * b / (a + b)", unit = "kN" }]
part = [{ ask = "Find the lift at A.", answer = "V", marks = 1 }]
[given]
a = { value = 1.5, unit = "m" }
b = { value = 2.25, unit = "m" }
h = { value = 1200, unit = "mm" }
W = { value = 8, unit = "kN" }
theta = { value = 25, unit = "deg" }
end = { one_of = ["roller"] }
"""


def read(source):
    question = load_question(Source("cables", QUESTION, "cables.toml"))
    table = tomllib.loads(source)["figure"]
    read_figure(table, TrialResolver(Names(question.scope, question.units)), None)
    return read_figure(table, draw_run(question, 1, range(1), {}).resolver(0), None)


def test_the_manuals_example_is_drawn_from_the_givens():
    example = re.search("```toml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.S)[1]
    scene = draw_figure(read(example), None)
    assert set(scene.label_texts) == {"A", "B", "C", "α", "8 kN", "1.5 m", "2.25 m", "1200 mm"}
    assert scene.faults == ()


def test_angles_words_and_curves_come_from_the_givens():
    figure = read("""[figure]
        kind = "drawing"
        items = [
            { type = "arrow", to = [0, 0], angle = "theta + 90 [deg]", label = "{{ W }}" },
            { type = "support", kind = "{{ end }}", at = ["a", 0] },
            { type = "curve", formula = "h * (x / a)^2", from = 0, to = "a" },
        ]""")
    arrow, support, curve = figure_drawing(figure, None).content.items
    assert (arrow.angle, support.kind) == (pytest.approx(115), "roller")
    assert curve.points[len(curve.points) // 2] == pytest.approx((0.75, 0.3))


def test_an_unknown_name_is_found_without_drawing():
    with pytest.raises(InputError, match=r"items 1, at: .*'Lx'"):
        read('[figure]\nkind = "drawing"\nitems = [{ type = "dot", at = ["Lx", 0] }]')
