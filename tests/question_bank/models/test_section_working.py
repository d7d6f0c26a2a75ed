"""The printed working is read back and keyed in, as a student with a calculator would."""

import math
import re
from functools import cache
from itertools import pairwise
from random import Random

import pytest
import tex2typst
import typst

from question_bank.models.base import Query
from question_bank.models.section import SECTION
from question_bank.prose import Maths, Table, Words
from tests.question_bank.models.calculator import cell_number, maths
from tests.question_bank.models.markup import blocks_text, line_text
from tests.question_bank.models.section_cases import (
    MM,
    NAMED,
    ask,
    polygon,
    random_shapes,
    rectangle,
    solved,
)

CASES = {
    **NAMED,
    "far away": [rectangle(1e5, 1e5, 30.5, 7), rectangle(1e5, 1e5 + 7, 3, 41)],
    "skew": [polygon((0, 0), (20, 0), (90, 50), (60, 50))],
    **{f"random {seed}": random_shapes(Random(seed)) for seed in range(24)},
}
_KEYS = (
    (r"\\,\\text\{.*?\}|\\,|\\left|\\right|\^\\circ", ""),
    (r"\\tan\^\{-1\}", "atan"),
    (r"\\cos\^\{-1\}", "acos"),
    (r"\\times", "*"),
    (r"(\d) (?=\\pi|\\sqrt|acos|\()|(\)) (?=\\sqrt)", r"\1\2 * "),
    (r"\\frac\{([^{}]*(?:\{[^{}]*\}[^{}]*)*)\}\{([^{}]*(?:\{[^{}]*\}[^{}]*)*)\}", r"((\1)/(\2))"),
    (r"\\(sqrt|pi)", r"\1"),
    (r"\^", "**"),
    (r"\{", "("),
    (r"\}", ")"),
)
_BUTTONS = {
    "sqrt": math.sqrt,
    "pi": math.pi,
    "acos": math.acos,
    "atan": lambda value: math.degrees(math.atan(value)),
}


def keyed(latex):
    """The value of one side of an equation; None if it holds symbols."""
    for pattern, replacement in _KEYS:
        latex = re.sub(pattern, replacement, latex)
    if re.search(r"[A-Za-z]", re.sub("|".join(_BUTTONS), "", latex)):
        return None
    return eval(latex, _BUTTONS.copy())  # noqa: S307


def blocks_of(model, function, *levels):
    stages = model.working(Query(function, tuple(level * MM for level in levels)))
    return [block for stage in stages for block in stage.blocks]


def calls(model):
    centre, top = ask(model, "centroid_y"), ask(model, "y_top")
    for name, signature in SECTION.functions.items():
        levels = (centre, round(centre + top / 3), round(centre - 4))
        yield from ((name, level) for level in levels) if signature.takes else [(name,)]


@cache
def workings(name):
    """The solved case, and the blocks that it prints for each call."""
    model = solved(*CASES[name])
    return model, {call: blocks_of(model, *call) for call in calls(model)}


def all_blocks(name):
    _, printed = workings(name)
    return list(dict.fromkeys(block for blocks in printed.values() for block in blocks))


def check_table(table):
    names = [cell[0].latex if isinstance(cell[0], Maths) else "" for cell in table.header]
    rows = [
        {name: cell_number(cell) for name, cell in zip(names, row, strict=True) if name and cell}
        for row in table.rows
    ]
    if line_text(table.rows[-1][0]) == "Total":
        for name, total in rows.pop().items():
            column = [row[name] for row in rows]
            assert total == pytest.approx(sum(column), rel=5e-6, abs=1e-9 * max(map(abs, column)))
    for row in rows:
        for name in (name for name in names if name.startswith("A ")):
            factors = name.replace("h^2", "h h").split()
            assert row[name] == pytest.approx(math.prod(row[key] for key in factors), rel=5e-6)


@pytest.mark.parametrize("name", CASES)
def test_the_printed_arithmetic_is_true(name):
    blocks, checked = all_blocks(name), 0
    for latex in maths(blocks):
        sides = [value for side in latex.split(" = ") if (value := keyed(side)) is not None]
        for worked, printed in pairwise(sides):
            assert printed == pytest.approx(worked, rel=2e-5, abs=1e-9), latex
            checked += 1
    assert checked >= 10
    for table in (block for block in blocks if isinstance(block, Table)):
        check_table(table)


@pytest.mark.parametrize("name", CASES)
def test_the_working_reaches_the_key(name):
    model, printed = workings(name)
    for call, blocks in printed.items():
        key = ask(model, *call)
        if isinstance(blocks[-1], Table):
            reached = [cell_number(blocks[-1].rows[-1][-1])]
        else:
            ending = blocks[-2:] if call[0] == "I1" else blocks[-1:]
            reached = [keyed(re.split(r" = | \\approx ", latex)[-1]) for latex in maths(ending)]
        assert pytest.approx(key, rel=1e-4, abs=1e-4) in reached, call


def test_a_key_always_names_the_same_stage():
    model, stages = solved(*NAMED["L"]), {}
    for function, *levels in calls(model):
        for stage in model.working(Query(function, tuple(level * MM for level in levels))):
            assert stages.setdefault(stage.key, stage) == stage


@pytest.mark.parametrize(
    ("name", "function", "keys"),
    [
        ("T", "area", ["area"]),
        ("T", "Z_top", ["area", "centroid y", "inertia y", "y_top", "Z top"]),
        ("T", "Iyy", ["area", "inertia x"]),
        ("T", "Ixy", ["product"]),
        ("rectangle", "Ixx", ["inertia y"]),
    ],
)
def test_a_query_brings_only_the_stages_it_needs(name, function, keys):
    stages = solved(*NAMED[name]).working(Query(function))
    assert [stage.key.removeprefix("section ") for stage in stages] == keys


def test_parts_are_named_and_an_authors_name_stays_text():
    assert "top flange | 120 × 20 | 2400" in blocks_text(blocks_of(solved(*NAMED["I"]), "area"))
    model = solved({**rectangle(0, 0, 9, 9), "name": "$5 **plate"})
    assert "$5 **plate" in blocks_of(model, "width_above", 3)[0].line[-1].text


def test_the_maths_compiles_and_tables_fit_the_page():
    def markup(line):
        return "".join(
            f'#"{span.text}"' if isinstance(span, Words) else f"${tex2typst.tex2typst(span.latex)}$"
            for span in line
        )

    source = ["#set text(size: 10pt)"]
    for name in ("girder", "L", "tube", "scalene triangle", "skew", "random 0"):
        blocks = all_blocks(name)
        source += [markup([Maths(latex)]) for latex in set(maths(blocks))]
        for table in (block for block in blocks if isinstance(block, Table)):
            cells = ", ".join(f"[{markup(c)}]" for row in (table.header, *table.rows) for c in row)
            grid = f"table(columns: {len(table.header)}, {cells})"
            source.append(f"#context assert(measure({grid}).width <= 150mm)")
    assert typst.compile("\n\n".join(source).encode()).startswith(b"%PDF")
