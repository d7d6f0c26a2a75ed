"""A formula written back out as text, in the author's order."""

from question_bank.formula.tree import Apply, Name, Node, Number
from question_bank.numbers import number_plain

_BINDING = {"+": 1, "-": 1, "neg": 2, "*": 2, "/": 2, "^": 3}
_ATOM = 4


def _held(node: Node, least: int, *, may_lead: bool = False) -> str:
    """Bracketed if it binds less tightly than `least`, or if its sign would follow an operator."""
    text = formula_text(node)
    binding = _BINDING.get(node.operation, _ATOM) if isinstance(node, Apply) else _ATOM
    return f"({text})" if binding < least or (text[0] == "-" and not may_lead) else text


def formula_text(node: Node) -> str:
    """For arithmetic and functions of names and pure numbers."""
    match node:
        case Name(name):
            return name
        case Number(value):
            return number_plain(value)
        case Apply("neg", (operand,)):
            return f"-{_held(operand, 2)}"
        case Apply("^", (base, power)):
            return f"{_held(base, _ATOM)}^{_held(power, _ATOM)}"
        case Apply("+" | "-" | "*" | "/" as sign, (left, right)):
            binding = _BINDING[sign]
            joint = f" {sign} " if binding == 1 else sign
            return _held(left, binding, may_lead=True) + joint + _held(right, binding + 1)
    assert isinstance(node, Apply)
    return f"{node.operation}({', '.join(map(formula_text, node.operands))})"
