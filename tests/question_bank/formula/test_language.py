import math

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from question_bank.errors import InputError
from question_bank.formula.algebra import tidy_text
from question_bank.formula.dimensions import Choice, Scope, measure_of
from question_bank.formula.evaluation import evaluate
from question_bank.formula.latex import formula_latex
from question_bank.formula.parser import parse_formula
from question_bank.formula.text import formula_text
from question_bank.symbols import symbol_latex
from question_bank.units import parse_unit


def value(text, **values):
    return evaluate(parse_formula(text), values).item()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 + 3 * 4 ^ 2", 50),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("sqrt(2) * cbrt(-27)", -3 * 2**0.5),
        ("sin(30 [deg]) + cos(pi)", -0.5),
        ("atan2(-1, -1)", -0.75 * math.pi),
        ("log(exp(2)) + log10(1000)", 5),
        ("min(3, 1, 2) + max(3, 1) + abs(-2)", 6),
        ("ceil(0.3 / 0.1)", 3),
        ("ceil(41 [mm], 5 [mm])", 0.045),
        ("floor(-1.5) + round(2.5)", 1),
        ("if(1 < 2 <= 2 and not 3 == 4, 10, 20)", 10),
        ("10 if (1 > 2) else 20", 20),
        ("root(tan(x) == x, x, 4, 4.6)", 4.493409457909064),
        ("root(x^2 - 4, x, 2, 5)", 2),
        ("integral(sin(x), x, 0, pi)", 2),
        ("derivative(x^3, x, 2)", 12),
        ("at(x^2 + 1, x, 3)", 10),
        ("2 × 3 − 1", 5),
    ],
)
def test_values(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-9)


def test_sympy_and_python_words_are_ordinary_names():
    values = {"E": 2.0, "I": 3.0, "N": 5.0, "S": 7.0, "gamma": 11.0, "lambda": 13.0}
    assert value("E * I * N * S * gamma * lambda", **values) == 30030
    assert tidy_text(parse_formula("I * I * E / N")) == "E*I^2/N"


@pytest.mark.parametrize("text", ["0.1 + 0.2 - 0.3", "cos(90 [deg])", "sin(pi)"])
def test_floating_point_dust_is_zero(text):
    assert value(text) == 0


def test_a_tiny_value_is_not_zero():
    assert value("4e-19 - 1e-19 + sin(1e-19)") == pytest.approx(4e-19, abs=0)


@pytest.mark.parametrize(
    "text", ["sqrt(-1)", "1 / 0", "9^9^9^9", "root(x^2 + 1, x, 0, 1)", "root(1 / x, x, -1, 2)"]
)
def test_what_has_no_value_is_not_finite(text):
    assert not math.isfinite(value(text))


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').getcwd()",
        "a.real",
        "[x for x in a]",
        "open('f')",
        "lambda: 1",
        "a; b",
        "2 a",
        "(a",
        "sqrt(1, 2)",
        "sqrt(*a)",
        "",
        "1e999",
        "(" * 900 + "1" + ")" * 900,
        "-" * 1500 + "1",
        "1+" * 900 + "1",
        "1" * 3000,
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(InputError):
        parse_formula(text)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from([*"ab12.+-*/^(),<= '[]", "if", "else", "min", "not", "mm"])))
def test_any_text_is_a_value_or_a_message(pieces):
    scope = Scope({"a": parse_unit("m").dimension, "b": parse_unit("").dimension})
    try:
        formula = parse_formula("".join(pieces))
        measure_of(formula, scope)
    except InputError as error:
        assert error.problem.endswith((".", "?"))
    else:
        assert evaluate(formula, {"a": 1.5, "b": 2.0}).shape == ()


ARITHMETIC = st.recursive(
    st.sampled_from(["a", "b", "2", "3"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*"), inner).map(lambda t: "({} {} {})".format(*t)),
        inner.map("({})^2".format),
        inner.map("-({}) / b".format),
    ),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(ARITHMETIC)
def test_agrees_with_sympy(text):
    expected = float(sympy.sympify(text).subs({"a": 1.7, "b": -0.6}))
    assert value(text, a=1.7, b=-0.6) == pytest.approx(expected, abs=1e-9)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(ARITHMETIC)
def test_a_formula_written_back_out_has_the_same_value(text):
    written = formula_text(parse_formula(text))
    assert value(written, a=1.7, b=-0.6) == pytest.approx(value(text, a=1.7, b=-0.6), abs=1e-9)


SCOPE = Scope(
    {
        "P": parse_unit("kN").dimension,
        "d": parse_unit("mm").dimension,
        "n": parse_unit("").dimension,
        "metal": Choice(("steel", "brass")),
    }
)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("P / d^2", "MPa"),
        ("(d^3)^(1/3) + 5 [in]", "m"),
        ("max(P, 0)", "N"),
        ("integral(P * x, x, 0, d)", "N*m^2"),
        ("root(x^2 == d * d, x, 0, 2 * d)", "m"),
        ('if(metal == "steel", n^n, atan2(d, d))', ""),
    ],
)
def test_dimensions(text, unit):
    assert measure_of(parse_formula(text), SCOPE) == parse_unit(unit).dimension


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("P + d", "adds N and m"),
        ("d > 5", r"5 \[mm\]"),
        ("sin(d)", "needs a pure number"),
        ("d^n", "fixed power"),
        ("ceil(d)", "what to round to"),
        ("D", "Did you mean 'd'"),
        ('metal == "steal"', "Did you mean 'steel'"),
        ("2 * metal", "needs a number"),
        ("if(n, 1, 2)", "needs a condition"),
    ],
)
def test_wrong_dimensions(text, message):
    with pytest.raises(InputError, match=message):
        measure_of(parse_formula(text), SCOPE)


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("sigma_max", r"\sigma_{\mathrm{max}}"),
        ("tau", r"\tau"),
        ("delta_L", r"\delta_{L}"),
        ("Delta_T", r"\Delta T"),
        ("D1", "D_{1}"),
        ("y_bar", r"\bar{y}"),
    ],
)
def test_symbols(name, latex):
    assert symbol_latex(name) == latex


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a - (b - c)", "a - (b - c)"),
        ("a + (b - c)", "a + b - c"),
        ("a * -b", "a (-b)"),
        ("(-a)^2", "(-a)^{2}"),
        ("(a / b)^2", r"(\frac{a}{b})^{2}"),
        ("a * 2", r"a \times 2"),
        ("2 * (1 / 3) * a", r"2 \times \frac{1}{3} a"),
        ("(2e5)^2", r"(2 \times 10^{5})^{2}"),
        ("sin(a)^2", r"\sin^{2} a"),
    ],
)
def test_brackets_are_kept_where_they_matter(text, latex):
    printed = formula_latex(parse_formula(text))
    assert printed.replace(r"\left", "").replace(r"\right", "").replace(r"\, ", "") == latex


@pytest.mark.parametrize(
    ("symbol", "text", "latex"),
    [
        ("M_A + M_B", "a - S", r"a - \left(M_A + M_B\right)"),
        ("E I", "S^2", r"\left(E I\right)^{2}"),
        (r"\sigma_{1-2}", "a - S^2", r"a - \sigma_{1-2}^{2}"),
    ],
)
def test_a_compound_symbol_is_bracketed(symbol, text, latex):
    assert formula_latex(parse_formula(text), {"S": symbol}) == latex
