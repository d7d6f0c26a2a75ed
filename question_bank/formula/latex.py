"""Formulas in LaTeX, in the author's order and with only the brackets they need."""

import re
from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from question_bank.formula.tree import (
    COMPARISONS,
    LOGIC,
    ROUNDINGS,
    TRIGONOMETRY,
    Apply,
    Name,
    Node,
    Number,
    Word,
    walk,
)
from question_bank.numbers import EXACT_FIGURES
from question_bank.symbols import symbol_latex
from question_bank.units import Quantity


class _Binding(IntEnum):
    SUM = 1
    NEGATIVE = 2
    PRODUCT = 3
    FRACTION = 4
    POWER = 5
    ATOM = 6


class _Printed(NamedTuple):
    latex: str
    binding: _Binding

    def within(self, binding: _Binding) -> str:
        return self.latex if self.binding >= binding else rf"\left({self.latex}\right)"


_SIGNS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne", "<": "<", ">": ">"}
_NAMED = {
    **{name: f"\\{name}" for name in (*TRIGONOMETRY, "sinh", "cosh", "tanh", "exp", "ln")},
    **{f"a{name}": rf"\{name}^{{-1}}" for name in ("sin", "cos", "tan")},
    "log10": r"\log_{10}",
    "min": r"\min",
    "max": r"\max",
}
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil", r"\rceil"), "floor": (r"\lfloor", r"\rfloor")}


def _number(node: Number) -> _Printed:
    latex = Quantity(node.value, node.unit, EXACT_FIGURES).latex
    if node.value < 0:
        return _Printed(latex, _Binding.NEGATIVE)
    is_compound = r"\times" in latex or r"\," in latex
    return _Printed(latex, _Binding.PRODUCT if is_compound else _Binding.ATOM)


@lru_cache(maxsize=2048)
def _binding_of(symbol: str) -> _Binding:
    """A symbol may be a compound, such as `M_A + M_B` or `E I`, and then needs brackets too."""
    outer = symbol
    while (shorter := re.sub(r"\{[^{}]*\}|\([^()]*\)", "@", outer)) != outer:
        outer = shorter
    if re.search("[-+]", outer):
        return _Binding.SUM
    factors = re.findall(r"\\[A-Za-z]+|[A-Za-z]", re.sub(r"[_^](?:\\[A-Za-z]+|.)", "", outer))
    if len(factors) > 1 or "/" in outer:
        return _Binding.PRODUCT
    return _Binding.POWER if "^" in symbol or "\\frac" in symbol else _Binding.ATOM


def _has_symbols(node: Node) -> bool:
    return any(isinstance(inner, Name) and inner.name != "pi" for inner in walk(node))


def _product(node: Apply, left: _Printed, right: _Printed) -> _Printed:
    after = right.within(_Binding.PRODUCT)
    is_juxtaposed = _has_symbols(node) or node.operands[1] == Name("pi")
    looks_like_number = after[0].isdigit() or (after.startswith(r"\frac") and left.latex.isdigit())
    joint = r" \, " if is_juxtaposed and not looks_like_number else r" \times "
    binding = _Binding.NEGATIVE if left.binding == _Binding.NEGATIVE else _Binding.PRODUCT
    return _Printed(left.within(_Binding.NEGATIVE) + joint + after, binding)


def _power(node: Apply, base: _Printed, exponent: _Printed) -> _Printed:
    inner, power = node.operands
    raised = exponent.latex
    match power:
        case Apply("/", (Number(above), Number(below))):
            raised = f"{above:g}/{below:g}"
    if isinstance(inner, Apply) and inner.operation in TRIGONOMETRY and raised.isdigit():
        name = _NAMED[inner.operation]
        return _Printed(f"{name}^{{{raised}}}{base.latex.removeprefix(name)}", _Binding.PRODUCT)
    is_primed = base.latex.endswith("'")
    held = rf"\left({base.latex}\right)" if is_primed else base.within(_Binding.ATOM)
    return _Printed(f"{held}^{{{raised}}}", _Binding.POWER)


def _calculus(node: Apply, printed: list[_Printed]) -> _Printed:
    body, variable, *limits = printed
    if node.operation == "integral":
        bounds = f"_{{{limits[0].latex}}}^{{{limits[1].latex}}}"
        latex = rf"\int{bounds} {body.within(_Binding.NEGATIVE)} \, \mathrm{{d}}{variable.latex}"
        return _Printed(latex, _Binding.PRODUCT)
    point = f"_{{{variable.latex} = {limits[0].latex}}}"
    if node.operation == "at":
        return _Printed(rf"\left({body.latex}\right){point}", _Binding.ATOM)
    below = rf"{{\partial {variable.latex}}}"
    latex = rf"\frac{{\partial}}{below} {body.within(_Binding.ATOM)}"
    if isinstance(node.operands[0], Name):
        latex = rf"\frac{{\partial {body.latex}}}{below}"
    if node.operands[1] != node.operands[2]:
        latex = rf"\left({latex}\right){point}"
    return _Printed(latex, _Binding.PRODUCT)


def _function(node: Apply, printed: list[_Printed]) -> _Printed:
    name, first = node.operation, printed[0] if printed else _Printed("", _Binding.ATOM)
    if name in ("sqrt", "cbrt"):
        return _Printed(rf"\sqrt{'[3]' * (name == 'cbrt')}{{{first.latex}}}", _Binding.POWER)
    if name in _FENCES and len(printed) == 1:
        opening, closing = _FENCES[name]
        return _Printed(rf"\left{opening} {first.latex} \right{closing}", _Binding.ATOM)
    if name in ROUNDINGS and len(printed) == 2:
        way = {"ceil": "up ", "floor": "down ", "round": ""}[name]
        words = rf"\text{{ rounded {way}to a multiple of }}"
        return _Printed(f"{first.latex} {words} {printed[1].latex}", _Binding.SUM)
    head = _NAMED.get(name) or rf"\text{{{name.replace('_', ' ')}}}"
    if name in (*TRIGONOMETRY, "ln") and not isinstance(node.operands[0], Apply):
        return _Printed(f"{head} {first.within(_Binding.ATOM)}", _Binding.PRODUCT)
    arguments = r", \; ".join(argument.latex for argument in printed)
    return _Printed(rf"{head}\left({arguments}\right)", _Binding.POWER)


def _applied(node: Apply, printed: list[_Printed]) -> _Printed:
    operation = node.operation
    if operation in ("+", "-"):
        left, right = printed
        is_loose = right.latex.startswith("-") or operation == "-"
        after = right.within(_Binding.PRODUCT) if is_loose else right.latex
        return _Printed(f"{left.latex} {operation} {after}", _Binding.SUM)
    if operation in (*COMPARISONS, *LOGIC):
        sign = _SIGNS.get(operation, rf"\text{{ {operation} }}")
        sides = ["", printed[0].latex] if operation == "not" else [side.latex for side in printed]
        return _Printed(f" {sign} ".join(sides), _Binding.SUM)
    match operation:
        case "neg":
            return _Printed("-" + printed[0].within(_Binding.PRODUCT), _Binding.NEGATIVE)
        case "*":
            return _product(node, *printed)
        case "/":
            return _Printed(
                rf"\frac{{{printed[0].latex}}}{{{printed[1].latex}}}", _Binding.FRACTION
            )
        case "^":
            return _power(node, *printed)
        case "integral" | "derivative" | "at":
            return _calculus(node, printed)
    return _function(node, printed)


def formula_latex(node: Node, symbols: Mapping[str, str] | None = None) -> str:
    """`symbols` gives the LaTeX of any name that is not to be printed by the usual rules."""

    def printed(inner: Node) -> _Printed:
        match inner:
            case Number():
                return _number(inner)
            case Name(name):
                latex = (symbols or {}).get(name) or symbol_latex(name)
                return _Printed(latex, _binding_of(latex))
            case Word(text):
                letters = "".join(letter for letter in text if letter.isalnum() or letter == " ")
                return _Printed(rf"\text{{{letters}}}", _Binding.ATOM)
        return _applied(inner, [printed(operand) for operand in inner.operands])

    return printed(node).latex
