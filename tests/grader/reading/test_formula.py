import math
import operator

import pytest

from grader.reading.cell import Unreadable
from grader.reading.formula import FormulaReading, read_formula
from question_bank.formula.tree import Name, Number

P, L, E, I, w, x, theta, sigma, D1, D2 = 1.3, 2.1, 0.7, 1.9, 3.1, 0.4, 0.6, 1.7, 2.3, 1.1  # noqa: E741
VALUES = {
    **{"P": P, "L": L, "E": E, "I": I, "w": w, "x": x, "theta": theta, "sigma_x": sigma},
    **{"D1": D1, "D_2": D2, "Delta_T": 5.0, "lambda": 0.3, "gamma": 0.9, "N": 1.5, "S": 2.5},
}
OPERATIONS = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv},
    **{"^": operator.pow, "neg": operator.neg, "ln": math.log, "abs": abs, "max": max},
}


def value_of(node, values=VALUES):
    if isinstance(node, Number):
        return node.value
    if isinstance(node, Name):
        return math.pi if node.name == "pi" else values[node.name]
    function = OPERATIONS.get(node.operation) or getattr(math, node.operation)
    return function(*(value_of(operand, values) for operand in node.operands))


FORMULAS = [
    (
        P * L**3 / (3 * E * I),
        "P*L**3/(3*I*E);PL^3/(3EI);PL³/3EI;(1/3) P L^3/(E I);P L^3 / 3 E I;pl^3/3ei;δ = PL^3/3EI"
        r";\frac{PL^{3}}{3EI};$\delta=\dfrac{P L^3}{3 E I}$;P·L³÷[3×E×I];P.L^3/{3.E.I}.;⅓PL³/EI"
        ";PL^3E^-1I⁻¹/3;Ans: PL^3/3/E/I",
    ),
    (P * L**3 * E * I / 3, "P*L^3*E*I/3;P*L^3/3*E*I"),
    (P * L / 2, "1/2 P L;½PL;0.5PL;0,5 PL;PL/2;1/2*P*L"),
    (-w * x * (L - x) / 2, "-wx(L-x)/2;−w x (L − x)/2;(x-L)(wx)/2;wx(L-x)/-2"),
    (math.pi * (D1**4 - D2**4) / 32, "π(D₁⁴−D₂⁴)/32;pi(D_1^4-D2^4)/32;\\pi(D_{1}^4-d2^4)/32"),
    (sigma * math.sin(theta) ** 2, "σx sin²θ;sigmax sin^2(theta);σ_x sin(θ)^2;σₓ(sinθ)²"),
    (sigma * math.sin(2 * theta) / 2, "σx sin 2θ/2;σxsin2θ/2;sigma_x sinθ cosθ;σx Sin 2 θ / 2"),
    (math.sqrt(P / E), r"√(P/E);sqrt(P/E);(P/E)^(1/2);\sqrt{\frac{P}{E}};√P/√E"),
    (math.sqrt(3) * P, "√3P;√3 P;P√3;2P sin 60°"),
    (math.log(D1 / D2), "ln(D1/D2);log(D1/D2);log_e(D1/D2);ln D1 - ln D2"),
    (P * math.exp(-0.3 * x), "Pe^(-λx);P e^-λx;P exp(-lambda x)"),
    (math.atan(x / L), "tan^-1(x/L);tan⁻¹(x/L);arctan(x/L)"),
    (E * 5.0 * 0.9 * 1.5 * 2.5, "EΔTγNS;E Delta T gamma N S;E*Delta_T*gamma*N*S"),
    (2 * E + 3, "2E+3"),
    (L - P, "|P-L|;max(P,L)-P"),
]


@pytest.mark.parametrize(
    ("value", "text"), [(value, text) for value, texts in FORMULAS for text in texts.split(";")]
)
def test_the_preferred_reading(value, text):
    reading = read_formula(text, VALUES)
    assert isinstance(reading, FormulaReading), reading
    assert value_of(reading.formula) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("PL^3/(3EI)", []),
        ("P/E*L", []),
        ("P/EL", [P / E * L]),
        ("1/2 P L", [1 / (2 * P * L)]),
        ("P/2E L", [P / (2 * E) * L, P / 2 * E * L]),
        ("√2PL", [math.sqrt(2 * P * L)]),
        ("cos θ/2", [math.cos(theta / 2)]),
        ("log(L)", [math.log10(L)]),
    ],
)
def test_alternatives_appear_only_where_the_text_is_ambiguous(text, values):
    alternatives = read_formula(text, VALUES).alternatives
    assert [value_of(node) for node in alternatives] == pytest.approx(values)


def test_pi_may_be_an_inner_pressure():
    reading = read_formula("pi", ["p_i"])
    assert (reading.formula, reading.alternatives) == (Name("p_i"), (Name("pi"),))


def test_case_tells_known_names_apart():
    values = {"D": 5.0, "d": 3.0, "e": 2.0}
    assert value_of(read_formula("D-d x e^2", values).formula, values) == -7
    assert "capitals" in read_formula("D_O", ["D_o", "d_o"]).reason


def test_an_unknown_symbol_is_named_with_the_allowed_ones():
    reason = read_formula("WL^3/(3EI)", ["P", "L", "E", "I"]).reason
    assert "'W'" in reason
    assert "E, I, L, P" in reason


@pytest.mark.parametrize(
    "text",
    [
        *["len('ab')", "see sheet", "", "P+", "(P", "P)", "PL3", "D3", "2 3", "9^9^9^9", "P>L"],
        *["P, L", "a = P, b = L", "sin", "max(P)", "(P+L)2", "(" * 50 + "P" + ")" * 50],
        *["√" * 100 + "P", "P+" * 200 + "P", "P" * 140],
    ],
)
def test_unreadable_formulas(text):
    assert isinstance(read_formula(text, VALUES), Unreadable)
