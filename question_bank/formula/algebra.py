"""Algebra, through SymPy. Expressions are built node by node, never from text."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from question_bank.errors import InputError
from question_bank.formula.evaluation import evaluate
from question_bank.formula.inlining import inlined
from question_bank.formula.tree import Apply, Name, Node, Number, bound_variable, names_in, walk

_MAX_EXPONENT = 24
_MAX_NODES_TO_FACTOR = 120
_MAX_TERMS_TO_FACTOR = 1000
_IN_SYMPY = {"ln": "log", "abs": "Abs", "min": "Min", "max": "Max", "ceil": "ceiling"}
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
}
_WITHOUT_FORM = ("if", "root", "integral", "round", "ceil", "floor")


def _exponents_multiplied(node: Node) -> float:
    """The highest power reached, so that SymPy is never asked to write out a huge one."""
    if not isinstance(node, Apply):
        return 1
    highest = max(map(_exponents_multiplied, node.operands), default=1)
    if node.operation == "^" and not names_in(node.operands[1]):
        power = abs(float(evaluate(node.operands[1], {})))
        return highest * max(power, 1) if math.isfinite(power) else math.inf
    return highest


def _with_points_put_in(node: Node) -> Node:
    """As large as SymPy will make it: `at(9^t, t, 99)` holds a high power too."""
    if not isinstance(node, Apply):
        return node
    operands = tuple(map(_with_points_put_in, node.operands))
    if node.operation in ("at", "derivative"):
        return inlined(operands[0], {str(bound_variable(node)): operands[2]})
    return Apply(node.operation, operands)


def _terms_multiplied_out(expression: Any) -> int:
    """An upper bound. SymPy multiplies everything out before it factors."""
    counts = [_terms_multiplied_out(each) for each in expression.args]
    if expression.is_Pow and expression.exp.is_Rational:
        power = math.ceil(abs(expression.exp))
        return math.comb(counts[0] + power - 1, power)
    return sum(counts) if expression.is_Add else math.prod(counts)


def to_sympy(node: Node, positive: frozenset[str] = frozenset()) -> Any:
    import sympy

    def built(inner: Node) -> Any:
        match inner:
            case Name("pi"):
                return sympy.pi
            case Name(name):
                return sympy.Symbol(name, real=True, positive=True if name in positive else None)
            case Number(value, unit) if unit.is_angle and unit.factor != 1:
                return built(Number(value * unit.factor / math.pi)) * sympy.pi
            case Number(value, unit):
                exact = Fraction(f"{value * unit.factor:.12g}")
                simple = exact.limit_denominator(720)
                if abs(simple - exact) <= abs(exact) * 1e-11 and simple.denominator != 1000:
                    return sympy.Rational(simple.numerator, simple.denominator)
                return sympy.Float(float(exact), 12)
            case Apply("derivative", (body, variable, at)):
                return built(body).diff(built(variable)).subs(built(variable), built(at))
            case Apply("at", (body, variable, at)):
                return built(body).subs(built(variable), built(at))
            case Apply("log10", (operand,)):
                return sympy.log(built(operand), 10)
            case Apply(name, operands) if name not in _WITHOUT_FORM:
                function = _ARITHMETIC.get(name) or getattr(sympy, _IN_SYMPY.get(name, name), None)
                if function:
                    return function(*map(built, operands))
        raise InputError("this has no plain formula. Give its step one with `equals`.")

    if _exponents_multiplied(_with_points_put_in(node)) > _MAX_EXPONENT:
        raise InputError(f"a formula answer cannot have powers above {_MAX_EXPONENT}.")
    return built(node)


@lru_cache(maxsize=1024)
def tidy_text(node: Node, positive: frozenset[str] = frozenset()) -> str:
    """The formula with like terms collected, in the formula language: P*L^3/(3*E*I)."""
    import sympy

    expression = to_sympy(node, positive)
    is_short = sum(1 for _ in walk(node)) <= _MAX_NODES_TO_FACTOR
    is_small = is_short and _terms_multiplied_out(expression) <= _MAX_TERMS_TO_FACTOR
    if is_small and not expression.has(sympy.Float):
        expression = min(expression, sympy.factor(expression), key=sympy.count_ops)
    text = str(sympy.sstr(expression, full_prec=False))
    return text.replace("**", "^").replace("Abs(", "abs(").replace("log(", "ln(")
