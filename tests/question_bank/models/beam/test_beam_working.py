"""Every printed equation is keyed into a calculator, so to speak, and must come out true."""

import ast
import math
import operator
import re

import pytest
import typst
from tex2typst import tex2typst

from question_bank.models.base import Query
from question_bank.models.beam import BEAM
from question_bank.numbers import rounded
from tests.generator.figures.samples.beam import exam_table
from tests.question_bank.models.beam.tables import (
    beam,
    point,
    simple,
    solved,
    spread,
    stretch,
    support,
    table,
    wild_table,
)
from tests.question_bank.models.calculator import maths
from tests.question_bank.models.markup import blocks_text

GIVES = r"\quad \Rightarrow \quad"
SYMBOL = r"([RMSHC])_\{(\w+)\}"
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def evaluated(node, values):
    match node:
        case ast.Constant(value):
            return value
        case ast.Name(name):
            return values[name]
        case ast.UnaryOp(_, operand):
            return -evaluated(operand, values)
    return OPERATORS[type(node.op)](evaluated(node.left, values), evaluated(node.right, values))


def keyed(latex, values):
    text = re.sub(r"\\,\\text\{.*\}", "", latex).strip()
    text = re.sub(r" \\times 10\^\{(-?\d+)\}", r"e\1", text)
    text = re.sub(SYMBOL, r"\1_\2", text)
    text = re.sub(
        r"\\(sin|cos) ([\d.]+)\^\\circ",
        lambda found: f"({getattr(math, found[1])(math.radians(float(found[2])))})",
        text,
    )
    text = re.sub(
        r"\\langle x - (\S+) \\rangle(?:\^\{(\d)\})?",
        lambda found: (
            f"({(gap := values['x'] - float(found[1])) ** int(found[2] or 1) * (gap > 0)})"
        ),
        text,
    )
    text = re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"((\1)/(\2))", text)
    text = re.sub(r"\^\{(\d)\}", r"**\1", text)
    text = re.sub(r"(?<=[\w)])\s*(?=\()|(?<=[\w)])\s+(?=\w)", "*", text)
    return evaluated(ast.parse(text, mode="eval").body, values)


def size(latex, values):
    """The sum of the sizes of the terms, against which a zero is judged."""
    terms = re.split(r" [-+] (?![^()]*\)|[^{}]*\})", latex)
    return sum(abs(keyed(term, values)) for term in terms)


def all_stages(structure):
    length = structure.solution.beam.length
    places = [length * 0.37, *structure.solution.breaks[:3], length]
    stages = {}
    for function, signature in BEAM.functions.items():
        choices = {(): [()], ("name",): zip(structure.supports), ("length",): zip(places)}
        for arguments in choices[signature.takes]:
            for stage in structure.working(Query(function, arguments)):
                assert stages.setdefault(stage.key, stage) == stage
    return list(stages.values())


def formulas(stages):
    return maths(block for stage in stages for block in stage.blocks)


def assert_gives(found, printed, scale):
    """Agrees to the last figure printed, of which there are at least four."""
    if printed:
        figures = next(count for count in range(4, 13) if rounded(printed, count) == printed)
        assert rounded(found, figures) == printed
    else:
        assert abs(found) <= 2e-5 * scale


def check(latex, known):
    if GIVES in latex:
        equation, outcome = latex.split(GIVES)
        terms, (left, right) = equation.removesuffix(" = 0 "), outcome.strip().split(" = ")
        name = re.sub(SYMBOL, r"\1_\2", left)
        if name == "x":
            root = keyed(right, {})
            below, above = (keyed(terms, {"x": root * factor}) for factor in (0.99949, 1.00051))
            assert below * above < 0
        elif r"\text" in right or (right == "0" and name in known and not known[name]):
            rest = keyed(terms, {name: 0})
            rate = keyed(terms, {name: 1e6}) / 1e6 - rest / 1e6
            assert_gives(-rest / rate, keyed(right, {}), size(terms, {name: 0}) / abs(rate))
        else:
            assert abs(keyed(terms, known)) <= 2e-5 * size(terms, known)
            assert abs(keyed(left, known) - keyed(right, {})) <= 2e-5 * size(left, known)
        return 1
    sides = latex.split(" = ")
    if len(sides) == 2 and re.search(SYMBOL, sides[0]) and "EI" not in latex:
        assert abs(keyed(sides[0], known) - keyed(sides[1], {})) <= 2e-5 * size(sides[0], known)
        return 1
    sides = [side for side in sides if not re.match(rf"EI|[VMNkxy]$|\\frac\{{d|{SYMBOL}$", side)]
    if len(sides) != 2:
        return 0
    if re.search(r"\bx\b", sides[0] + " " + sides[1]):
        values = {"x": 1.234}
        scale = size(sides[0], values) + size(sides[1], values)
        assert abs(keyed(sides[0], values) - keyed(sides[1], values)) <= 2e-5 * scale
    else:
        assert_gives(keyed(sides[0], {}), keyed(sides[1], {}), size(sides[0], {}))
    return 1


def stated_values(lines):
    stated = (re.search(rf"(?:^|quad ){SYMBOL} = (?:.* = )?([^=]+)$", line) for line in lines)
    found = (each for each in stated if each and (r"\text" in each[3] or each[3] == "0"))
    return {f"{each[1]}_{each[2]}": keyed(each[3], {}) for each in found}


RIGID = [
    table(6, [support("fixed", 0)], [point(5, 6)], segments=[stretch(0, 2, rigid=True)]),
    table(
        4,
        [support("spring", x, stiffness="90 kN/m") for x in (0, 1, 4)],
        [point(5, 3)],
        segments=[{"rigid": True}],
    ),
]


@pytest.mark.parametrize("data", [*map(exam_table, range(20)), *map(wild_table, range(25)), *RIGID])
def test_every_equation_is_true(data):
    structure = solved(data)
    lines = list(formulas(all_stages(structure)))
    known, checked = stated_values(lines), 0
    for line in lines:
        try:
            checked += check(line, known)
        except AssertionError as error:
            raise AssertionError(line) from error
    assert checked >= 3
    curves = [line for line in lines if line.startswith(r"EI \, y") and line.count("=") == 1]
    if not data.get("segments"):
        x = structure.solution.beam.length * 0.83
        curve = next(line for line in curves if " x" in line).split(" = ")[1]
        scale = max(abs(value) for value in (1, *known.values())) * x**3
        expected = structure.solution.deflection.at(x) * 17000
        assert keyed(curve, known | {"x": x}) == pytest.approx(expected, abs=1e-5 * scale)


def test_the_maths_compiles():
    lines = {
        line
        for seed in (1, 6, 11, 12, 13)
        for line in formulas(all_stages(solved(exam_table(seed))))
    }
    source = "\n\n".join(f"${tex2typst(line)}$" for line in sorted(lines))
    assert typst.compile(source.encode(), ignore_system_fonts=True).startswith(b"%PDF")


def text_of(structure, function, *arguments):
    stages = structure.working(Query(function, arguments))
    return blocks_text(tuple(block for stage in stages for block in stage.blocks))


def test_a_query_gets_only_the_stages_it_needs():
    span = beam(6, simple(0, 6), [spread(0, 4, 3)])
    text = text_of(span, "moment", 2)
    assert r"6 R_{A} - 12 (4) = 0" in text
    assert r"M = 8 (2) - \frac{3}{2} (2)^{2} = 10\,\text{kN·m}" in text
    assert "R_{B}" not in text
    cantilever = beam(4, [support("fixed", 0)], [point(5, 4)])
    assert "R_{A}" not in text_of(cantilever, "moment", 1)


def test_working_is_in_the_authors_units():
    data = {
        "length": "400 mm",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "0.4 m"}],
        "loads": [{"type": "point", "at": "100 mm", "value": "80 N"}],
    }
    text = text_of(solved(data), "reaction", "A")
    assert r"400 R_{A} - 80 (300) = 0 \quad \Rightarrow \quad R_{A} = 60\,\text{N}" in text
