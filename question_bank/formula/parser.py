"""Formula text to a syntax tree. Python's parser reads it; only whitelisted nodes get through."""

import ast
import math
import re
import warnings
from collections.abc import Collection
from functools import reduce

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.formula.tree import BINDERS, FUNCTIONS, Apply, Name, Node, Number, Word
from question_bank.units import NO_UNIT, parse_unit

MAX_FORMULA_LENGTH = 2000
MAX_DEPTH = 60

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?:\s*\[(?P<unit>[^\]]*)\])?"
    r"|(?P<name>[A-Za-z][A-Za-z0-9_]*)"
    r"""|(?P<word>"[^"]*"|'[^']*')"""
    r"|(?P<mark>\*\*|[<>=!]=|[-+*/^(),<>=])|\s+"
)
_TYPOGRAPHY = str.maketrans({"−": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "π": "pi"})
_PYTHON_MARKS = {"^": "**", "=": "=="}
_OTHER_NAMES = {"log": "ln", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "cosec": "csc"}
_OPERATIONS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
    ast.USub: "neg",
    ast.Not: "not",
    ast.And: "and",
    ast.Or: "or",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_WRITE_PRODUCTS = "Write * for every product, and a unit in brackets: 2 * pi * N, 5 [mm]."


def _leaf(token: re.Match[str]) -> Node:
    if token["word"]:
        return Word(token["word"][1:-1])
    if token["name"]:
        return Name(token["name"])
    if not math.isfinite(value := float(token["number"])):
        raise InputError(f"the number {shortened(token['number'])} is too large.")
    return Number(value, parse_unit(token["unit"]) if token["unit"] else NO_UNIT)


def _masked(text: str) -> tuple[str, dict[str, Node]]:
    """Swap every name and literal for a stand-in, so that Python sees none of the user's words."""
    pieces: list[str] = []
    leaves: dict[str, Node] = {}
    position = 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None:
            raise InputError(f"'{text[position]}' cannot be used in a formula. {_WRITE_PRODUCTS}")
        position = token.end()
        after_operand = bool(pieces) and (pieces[-1] in leaves or pieces[-1] == ")")
        if token["mark"]:
            pieces.append(_PYTHON_MARKS.get(token[0], token[0]))
        elif token[0] in ("and", "or", "not", "else") or (token[0] == "if" and after_operand):
            pieces.append(token[0])
        elif not token[0].isspace():
            pieces.append(f"x{len(leaves)}")
            leaves[pieces[-1]] = _leaf(token)
    return " ".join(pieces), leaves


def _call(function: Node, arguments: tuple[Node, ...], others: Collection[str]) -> Node:
    if not isinstance(function, Name):
        raise InputError(f"a bracket follows a value with no operator. {_WRITE_PRODUCTS}")
    name = _OTHER_NAMES.get(function.name.lower(), function.name.lower())
    if function.name in others:
        return Apply(function.name, arguments)
    if name not in FUNCTIONS:
        advice = did_you_mean(name, [*FUNCTIONS, *others]) or f" {_WRITE_PRODUCTS}"
        raise InputError(f"'{shortened(function.name)}' is not a function.{advice}")
    fewest, most = FUNCTIONS[name]
    if not fewest <= len(arguments) <= most:
        count = str(fewest) if fewest == most else f"{fewest} to {most}"
        raise InputError(f"{name}() takes {count} value(s), not {len(arguments)}.")
    if name in BINDERS and not isinstance(arguments[1], Name):
        raise InputError(f"the second value of {name}() must be the name of its variable.")
    if name == "derivative" and len(arguments) == 2:
        return Apply(name, (*arguments, arguments[1]))
    return Apply(name, arguments)


def _converted(node: ast.AST, leaves: dict[str, Node], others: Collection[str], depth: int) -> Node:
    if depth > MAX_DEPTH:
        raise RecursionError

    def each(*nodes: ast.AST) -> tuple[Node, ...]:
        return tuple(_converted(inner, leaves, others, depth + 1) for inner in nodes)

    def chained(operation: str, operands: tuple[Node, ...]) -> Node:
        if len(operands) + depth > MAX_DEPTH:
            raise RecursionError
        return reduce(lambda left, right: Apply(operation, (left, right)), operands)

    match node:
        case ast.Name(stand_in):
            return leaves[stand_in]
        case ast.UnaryOp(ast.UAdd(), operand):
            return each(operand)[0]
        case ast.UnaryOp(operator, operand):
            return Apply(_OPERATIONS[type(operator)], each(operand))
        case ast.BinOp(left, operator, right):
            return Apply(_OPERATIONS[type(operator)], each(left, right))
        case ast.BoolOp(operator, values):
            return chained(_OPERATIONS[type(operator)], each(*values))
        case ast.Compare(left, operators, rights):
            sides = each(left, *rights)
            links = (Apply(_OPERATIONS[type(o)], sides[i : i + 2]) for i, o in enumerate(operators))
            return chained("and", tuple(links))
        case ast.IfExp(condition, then, otherwise):
            return Apply("if", each(condition, then, otherwise))
        case ast.Call(function, arguments, []):
            return _call(each(function)[0], each(*arguments), others)
    raise SyntaxError


def parse_formula(text: str, model_functions: Collection[str] = ()) -> Node:
    if len(text) > MAX_FORMULA_LENGTH:
        raise InputError(f"the formula is over {MAX_FORMULA_LENGTH} characters. Split it up.")
    masked, leaves = _masked(text.translate(_TYPOGRAPHY))
    try:
        with warnings.catch_warnings(action="ignore"):
            syntax = ast.parse(masked, mode="eval")
        return _converted(syntax.body, leaves, model_functions, 0)
    except (RecursionError, MemoryError):
        problem = f"the formula is nested more than {MAX_DEPTH} deep. Split it into steps."
    except SyntaxError:
        is_balanced = masked.count("(") == masked.count(")")
        advice = _WRITE_PRODUCTS if is_balanced else "Its brackets do not match."
        problem = f"cannot read the formula '{shortened(text)}'. {advice}"
    raise InputError(problem)
