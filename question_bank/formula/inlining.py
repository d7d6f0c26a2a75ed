"""Putting earlier steps' formulas in place of their names."""

from collections.abc import Mapping

from question_bank.errors import InputError
from question_bank.formula.tree import (
    Apply,
    Name,
    Node,
    bound_variable,
    depth_of,
    names_in,
    size_within,
    substituted,
)

MAX_INLINED_NODES = 300
MAX_INLINED_DEPTH = 80


def inlined(node: Node, definitions: Mapping[str, Node]) -> Node:
    """`definitions` are in the order of the chain, so each may use those before it."""
    for name in reversed(list(definitions)):
        if name in names_in(node):
            node = substituted(node, {name: definitions[name]})
            if not size_within(node, MAX_INLINED_NODES) or depth_of(node) > MAX_INLINED_DEPTH:
                raise InputError(
                    "this grows too long when its steps are put into each other. "
                    "Give an earlier step a short form with `equals`."
                )
    return node


def with_calculus_expanded(node: Node, definitions: Mapping[str, Node]) -> Node:
    """Write out each step that varies inside a root, integral or derivative.

    In `integral(M^2, x, 0, L)` the step M is a function of x, not the number it came to.
    """
    if not isinstance(node, Apply):
        return node
    operands = [with_calculus_expanded(operand, definitions) for operand in node.operands]
    if variable := bound_variable(node):
        varying: dict[str, Node] = {}
        for name, formula in definitions.items():
            if name != variable and {variable, *varying}.intersection(names_in(formula)):
                varying[name] = formula
        operands[:2] = inlined(operands[0], varying), Name(variable)
    return Apply(node.operation, tuple(operands))
