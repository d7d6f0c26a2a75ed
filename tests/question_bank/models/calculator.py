"""Keys printed working into a calculator, knowing nothing of how it was made."""

import math
import re
from itertools import pairwise

import pytest

from question_bank.prose import Equation, Maths, Paragraph, Table
from tests.question_bank.models.markup import line_text

_FUNCTIONS = {"sin": math.sin, "cos": math.cos, "ln": math.log, "sqrt": math.sqrt, "pi": math.pi}
_SYMBOL = re.compile(r"[A-Za-z]_(?:\{[A-Z ]+\}|[A-Z])")
_UNIT = re.compile(r"\\,(?:\\text\{[^}]*\}(?:\^\{\d+\})?)+")
_FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−\u00a0", "0123456789-- ")


def keyed(latex, **symbols):
    """The value of a stretch of LaTeX without its units, or None if it has other letters."""
    text = _UNIT.sub("", latex).replace(r"\,", "*")
    text = re.sub(r"\\(sin|cos) ([\d.]+)\^\\circ", r"*\1(\2*pi/180)", text)
    text = re.sub(r"([\d.]+) \\times 10\^\{(-?\d+)\}", r"\1e\2", text)
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    for old, new in ((r"\times", "*"), ("^", "**"), ("{", "("), ("}", ")"), ("\\", "")):
        text = text.replace(old, new)
    try:
        return eval(text, {"__builtins__": {}}, _FUNCTIONS | symbols)  # noqa: S307
    except (NameError, SyntaxError):
        return None


def assert_rounds_to(got, printed, latex):
    half_a_digit = 0.5 * 10 ** (math.floor(math.log10(abs(printed))) - 3) if printed else 0.02
    assert got == pytest.approx(printed, abs=1.001 * half_a_digit), latex


def check_equation(latex):
    """Returns how many steps of arithmetic it checked."""
    left, _, conclusion = latex.partition(r"\quad \Rightarrow \quad")
    if conclusion:
        symbol, printed = map(str.strip, conclusion.split("="))
        balance = left.split("=")[-2].replace(symbol, "x")
        at_0, at_1 = keyed(balance, x=0), keyed(balance, x=1)
        assert_rounds_to(at_0 / (at_0 - at_1), keyed(printed), latex)
        return 1
    pieces, checked = latex.split("="), 0
    for sum_, result in pairwise(pieces):
        is_conversion = re.fullmatch(r"[^\\]*(\\times 10\^\S*)?\\,\\text\S* *", sum_)
        if not is_conversion and (got := keyed(sum_)) is not None:
            assert_rounds_to(got, keyed(result), latex)
            checked += 1
    return checked


def maths(blocks):
    for block in blocks:
        if isinstance(block, Equation):
            yield block.latex
        elif isinstance(block, Paragraph):
            yield from (span.latex for span in block.line if isinstance(span, Maths))


def cell_number(cell):
    text = line_text(cell).translate(_FROM_SUPERSCRIPT)
    return float(text.replace(" ", "").replace("×10", "e"))


def check_sum_table(table):
    """The last column must be the formula in its heading, and its last row their sum."""
    if line_text(table.rows[-1][0]) != "Sum":
        return 0
    *names, formula = (line_text(cell).split("$")[1] for cell in table.header[1:])
    formula = formula.replace(" ", "*").replace("E*A", "EA" if "E A" in names else "E*A")
    parts = []
    for row in table.rows[:-1]:
        *numbers, part = map(cell_number, row[1:])
        values = {name.replace(" ", ""): n for name, n in zip(names, numbers, strict=True)}
        assert keyed(formula, **values) == pytest.approx(part, rel=1.001e-3), formula
        parts.append(part)
    scale = max(map(abs, parts))
    assert sum(parts) == pytest.approx(cell_number(table.rows[-1][-1]), rel=1e-3, abs=1e-4 * scale)
    return len(parts)


def check_working(stages):
    blocks = [block for stage in stages for block in stage.blocks]
    equations = [block.latex for block in blocks if isinstance(block, Equation)]
    checked = sum(map(check_equation, equations))
    # Equations that are solved together must hold for the results printed after them.
    results = dict(map(str.strip, latex.split("=")) for latex in equations if latex.count("=") == 1)
    for latex in equations:
        if latex.endswith("= 0") and latex.count("=") == 2 and "Rightarrow" not in latex:
            balance = latex.split("=")[1]
            if (symbols := _SYMBOL.findall(balance)) and all(s in results for s in symbols):
                filled = _SYMBOL.sub(lambda symbol: f"({keyed(results[symbol[0]])})", balance)
                terms = [abs(keyed(term)) for term in re.split(" [-+] ", filled)]
                assert abs(keyed(filled)) <= 2e-3 * max(terms), latex
                checked += 1
    return checked + sum(check_sum_table(block) for block in blocks if isinstance(block, Table))
