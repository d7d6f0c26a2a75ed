"""Working out a formula for whole arrays of values at once. What has no value is NaN."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from question_bank.formula.tree import (
    CONSTANTS,
    Apply,
    Name,
    Node,
    Number,
    Word,
    bound_variable,
)

Array = NDArray[Any]
Values = Mapping[str, Any]
ModelCall = Callable[[str, tuple[Any, ...]], Any]

_DUST = 1e-12
"""A difference this small, relative to its terms, is floating-point error and counts as zero."""
_BISECTIONS = 64
_QUADRATURE = np.polynomial.legendre.leggauss(48)


def _add(left: Any, right: Any) -> Any:
    total = np.add(left, right)
    return np.where(np.abs(total) < _DUST * np.abs(left), 0.0, total)


def _subtract(left: Any, right: Any) -> Any:
    return _add(left, np.negative(right))


def _equal(left: Any, right: Any) -> Any:
    if np.asarray(left).dtype.kind in "UO":
        return np.asarray(left) == right
    return _subtract(left, right) == 0


def _exact_at_zeros(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def exact(angle: Any) -> Any:
        value = function(angle)
        return np.where(np.abs(value) < _DUST * np.minimum(np.abs(angle), 1), 0.0, value)

    return exact


def _rounding(to_whole: Callable[[Any], Any]) -> Callable[..., Any]:
    # 0.3 / 0.1 must count as 3, whichever side of it the float falls.
    return lambda value, step=1.0: to_whole(np.round(np.divide(value, step), 9)) * step


_sin, _cos = _exact_at_zeros(np.sin), _exact_at_zeros(np.cos)
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": _add,
    "-": _subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "neg": np.negative,
    "<": lambda left, right: _subtract(left, right) < 0,
    "<=": lambda left, right: _subtract(left, right) <= 0,
    ">": lambda left, right: _subtract(left, right) > 0,
    ">=": lambda left, right: _subtract(left, right) >= 0,
    "==": _equal,
    "!=": lambda left, right: np.logical_not(_equal(left, right)),
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "if": np.where,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "sec": lambda angle: 1 / _cos(angle),
    "csc": lambda angle: 1 / _sin(angle),
    "cot": lambda angle: _cos(angle) / _sin(angle),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "atan2": lambda y, x: np.arctan2(np.add(y, 0.0), np.add(x, 0.0)),
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": np.abs,
    "sign": np.sign,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "ceil": _rounding(np.ceil),
    "floor": _rounding(np.floor),
    "round": _rounding(lambda value: np.sign(value) * np.floor(np.abs(value) + 0.5)),
}


def _root(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    """Bisection. NaN unless the sign changes across the bracket, and not by way of a pole."""
    at_low, at_high = function(low), function(high)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        is_beyond = np.sign(function(middle)) * np.sign(at_low) > 0
        low, high = np.where(is_beyond, middle, low), np.where(is_beyond, high, middle)
    is_root = np.abs(function(low)) <= 1e-6 * np.minimum(np.abs(at_low), np.abs(at_high))
    is_found = (at_low * at_high == 0) | ((at_low * at_high < 0) & is_root)
    return np.where(is_found, np.where(at_low == 0, low, high), np.nan)


def _integral(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    half = (high - low) / 2
    terms = [
        weight * function(low + half * (1 + x)) for x, weight in zip(*_QUADRATURE, strict=True)
    ]
    total = sum(terms)
    return np.where(np.abs(total) < _DUST * sum(map(np.abs, terms)), 0.0, total * half)


def _derivative(function: Callable[[Any], Any], at: Any) -> Any:
    step = 1e-3 * np.where(at == 0, 1.0, np.abs(at))
    near = _subtract(function(at + step), function(at - step))
    far = _subtract(function(at + 2 * step), function(at - 2 * step))
    return (8 * near - far) / (12 * step)


_BINDERS: dict[str, Callable[..., Any]] = {
    "root": _root,
    "integral": _integral,
    "derivative": _derivative,
    "at": lambda function, point: function(point),
}


def _bound(node: Apply, values: Values, model: ModelCall | None) -> Any:
    body, _, *limits = node.operands
    if isinstance(body, Apply) and body.operation == "==":
        body = Apply("-", body.operands)
    variable = str(bound_variable(node))
    return _BINDERS[node.operation](
        lambda x: _value(body, {**values, variable: x}, model),
        *(_value(limit, values, model) for limit in limits),
    )


def _value(node: Node, values: Values, model: ModelCall | None) -> Any:
    match node:
        case Name(name):
            return values[name] if name in values else CONSTANTS[name]
        case Number(value, unit):
            return value * unit.factor
        case Word(text):
            return text
        case Apply(operation) if operation in _BINDERS:
            return _bound(node, values, model)
    operands = tuple(_value(operand, values, model) for operand in node.operands)
    if node.operation in _OPERATIONS or model is None:
        return _OPERATIONS[node.operation](*operands)
    return model(node.operation, operands)


def evaluate(node: Node, values: Values, model: ModelCall | None = None) -> Array:
    """`values` holds SI floats or arrays of them, and may give `pi` another value."""
    with np.errstate(all="ignore"):
        return np.asarray(_value(node, values, model))
