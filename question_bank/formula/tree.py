"""The syntax tree of a formula. It keeps the author's order, so solutions print as written."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from question_bank.units import NO_UNIT, Unit


@dataclass(frozen=True)
class Number:
    value: float
    unit: Unit = NO_UNIT


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Word:
    """Quoted text: a choice to compare with, or the name of a support or joint."""

    text: str


@dataclass(frozen=True)
class Apply:
    """An operator (`+`, `neg`, `<=`, `and`) or a function, with its operands."""

    operation: str
    operands: tuple["Node", ...]


Node = Number | Name | Word | Apply

CONSTANTS = {"pi": math.pi}
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
LOGIC = ("and", "or", "not")
OPERATORS = ("+", "-", "*", "/", "^", "neg", *COMPARISONS, *LOGIC)
TRIGONOMETRY = ("sin", "cos", "tan", "sec", "csc", "cot")
OF_PURE_NUMBERS = (
    *TRIGONOMETRY,
    *("asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "ln", "log10"),
)
ROUNDINGS = ("ceil", "floor", "round")
BINDERS = ("root", "integral", "derivative", "at")
"""These take an expression, a variable that varies inside it, and a range or point for that."""

FUNCTIONS: dict[str, tuple[int, int]] = {
    **dict.fromkeys((*OF_PURE_NUMBERS, "sqrt", "cbrt", "abs", "sign"), (1, 1)),
    **dict.fromkeys(ROUNDINGS, (1, 2)),
    "root": (4, 4),
    "integral": (4, 4),
    "derivative": (2, 3),
    "at": (3, 3),
    "atan2": (2, 2),
    "min": (2, 20),
    "max": (2, 20),
    "if": (3, 3),
}
"""The fewest and most arguments of each function."""


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Apply):
        for operand in node.operands:
            yield from walk(operand)


def is_model_call(node: Node) -> bool:
    return (
        isinstance(node, Apply)
        and node.operation not in FUNCTIONS
        and node.operation not in OPERATORS
    )


def uses_model(node: Node) -> bool:
    return any(map(is_model_call, walk(node)))


def bound_variable(node: Apply) -> str | None:
    variable = node.operands[1] if node.operation in BINDERS else None
    return variable.name if isinstance(variable, Name) else None


def names_in(node: Node) -> tuple[str, ...]:
    """The givens and steps that a formula uses, in order of first use."""
    if isinstance(node, Name):
        return () if node.name in CONSTANTS else (node.name,)
    if not isinstance(node, Apply):
        return ()
    bound = bound_variable(node)
    inside = [name for operand in node.operands[:2] for name in names_in(operand) if name != bound]
    outside = [name for operand in node.operands[2:] for name in names_in(operand)]
    return tuple(dict.fromkeys(inside + outside))


def substituted(node: Node, replacements: Mapping[str, Node]) -> Node:
    if isinstance(node, Name):
        return replacements.get(node.name, node)
    if not isinstance(node, Apply):
        return node
    bound = bound_variable(node)
    inner = {name: value for name, value in replacements.items() if name != bound}
    operands = (
        substituted(operand, inner if index < 2 else replacements)
        for index, operand in enumerate(node.operands)
    )
    return Apply(node.operation, tuple(operands))


def with_branches_taken(node: Node, decide: Callable[[Node], bool | None]) -> Node:
    """Replace each `if` by the branch that applies, where `decide` knows."""
    if not isinstance(node, Apply):
        return node
    if node.operation == "if" and (holds := decide(node.operands[0])) is not None:
        return with_branches_taken(node.operands[1 if holds else 2], decide)
    variable = bound_variable(node)

    def decide_inside(test: Node) -> bool | None:
        return None if variable in names_in(test) else decide(test)

    inner = decide_inside if variable else decide
    return Apply(node.operation, tuple(with_branches_taken(o, inner) for o in node.operands))


def depth_of(node: Node, counted: Collection[str] | None = None) -> int:
    """How deeply operations nest; all of them, or only those `counted`."""
    if not isinstance(node, Apply):
        return 0
    inner = max((depth_of(operand, counted) for operand in node.operands), default=0)
    return inner + (counted is None or node.operation in counted)


def size_within(node: Node, limit: int) -> bool:
    """Substitution can make a tree too large to walk, so this stops counting at the limit."""
    return next(islice(walk(node), limit, None), None) is None
