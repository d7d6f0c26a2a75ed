"""Pushing units through a formula, to catch a wrong one before any number is worked out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from fractions import Fraction

from question_bank.errors import InputError, did_you_mean
from question_bank.formula.evaluation import evaluate
from question_bank.formula.tree import (
    BINDERS,
    COMPARISONS,
    CONSTANTS,
    LOGIC,
    OF_PURE_NUMBERS,
    ROUNDINGS,
    Apply,
    Name,
    Node,
    Number,
    Word,
    bound_variable,
    is_model_call,
    names_in,
    uses_model,
)
from question_bank.models.base import Signature
from question_bank.units import PURE, Dimension, parse_unit


class Special(Enum):
    TRUTH = "a condition"
    ZERO = "zero"

    def __str__(self) -> str:
        return self.value


@dataclass(frozen=True)
class Choice:
    """The measure of something that is one of these words."""

    words: tuple[str, ...]

    def __str__(self) -> str:
        return "a word"


Measure = Dimension | Special | Choice
"""What a formula gives. A bare 0 has a measure of its own, as it suits any unit."""


@dataclass(frozen=True)
class Scope:
    """What a formula may use."""

    names: Mapping[str, Measure]
    functions: Mapping[str, Signature] = field(default_factory=dict)

    def adding(self, name: str, measure: Measure) -> "Scope":
        return replace(self, names={**self.names, name: measure})


def _number(measure: Measure, where: str) -> Dimension:
    if measure is Special.ZERO:
        return PURE
    if not isinstance(measure, Dimension):
        raise InputError(f"{where} needs a number, but is given {measure}.")
    return measure


def _common(measures: list[Measure], doing: str) -> Measure:
    if all(isinstance(measure, Choice) for measure in measures):
        words = (word for each in measures if isinstance(each, Choice) for word in each.words)
        return Choice(tuple(dict.fromkeys(words)))
    telling = [measure for measure in measures if measure is not Special.ZERO] or measures
    for other in measures:
        fits_zero = other is Special.ZERO and isinstance(telling[0], Dimension)
        if other != telling[0] and not fits_zero:
            advice = "Give a constant its unit, as in 5 [mm]."
            if PURE not in (other, telling[0]):
                advice = "Check the formula and the units of what it uses."
            raise InputError(f"the units differ: it {doing} {telling[0]} and {other}. {advice}")
    return telling[0]


def _expect(measure: Measure, wanted: Measure, where: str) -> None:
    if measure != wanted and not (measure is Special.ZERO and isinstance(wanted, Dimension)):
        raise InputError(f"{where} needs {wanted}, but is given {measure}. Check the units.")


def _power(node: Apply, base: Measure, exponent: Measure) -> Measure:
    _expect(exponent, PURE, "a power")
    dimension = _number(base, "a power")
    if dimension == PURE:
        return PURE
    is_fixed = not names_in(node.operands[1]) and not uses_model(node.operands[1])
    power = float(evaluate(node.operands[1], {})) if is_fixed else math.nan
    if not abs(power) <= 100:
        raise InputError("a quantity with a unit can only be raised to a small, fixed power.")
    return dimension ** Fraction(power).limit_denominator(100)


def _comparison(operation: str, left: Measure, right: Measure) -> Measure:
    if isinstance(left, Choice) and isinstance(right, Choice) and operation in ("==", "!="):
        fewer, more = sorted((left.words, right.words), key=len)
        if len(more) > 1 and not set(fewer) & set(more):
            raise InputError(f"'{fewer[0]}' is never drawn.{did_you_mean(fewer[0], more)}")
    else:
        _number(_common([left, right], "compares"), f"'{operation}'")
    return Special.TRUTH


def _binder(node: Apply, scope: Scope) -> Measure:
    body, _, *limits = node.operands
    name, where = str(bound_variable(node)), f"{node.operation}()"
    span = _common([measure_of(limit, scope) for limit in limits], "runs between")
    variable = _number(scope.names.get(name, span) if span is Special.ZERO else span, where)
    if node.operation == "root" and isinstance(body, Apply) and body.operation == "==":
        body = Apply("-", body.operands)
    inner = _number(measure_of(body, scope.adding(name, variable)), where)
    results = {"root": variable, "integral": inner * variable, "derivative": inner / variable}
    return results.get(node.operation, inner)


def _model_call(name: str, measures: list[Measure], scope: Scope) -> Measure:
    signature = scope.functions[name]
    length = parse_unit("m").dimension
    fits = len(measures) == len(signature.takes) and all(
        isinstance(measure, Choice) if wanted == "name" else measure in (length, Special.ZERO)
        for measure, wanted in zip(measures, signature.takes, strict=False)
    )
    if not fits:
        examples = ('"A"' if wanted == "name" else "2 [m]" for wanted in signature.takes)
        raise InputError(f"call it like this: {name}({', '.join(examples)}).")
    return parse_unit(signature.unit).dimension


def _applied(node: Apply, measures: list[Measure]) -> Measure:
    operation, first = node.operation, measures[0]
    where = f"{operation}()" if operation.isalnum() else f"'{operation}'"
    if operation in COMPARISONS:
        return _comparison(operation, *measures)
    if operation in LOGIC or operation == "if":
        for condition in measures if operation in LOGIC else measures[:1]:
            _expect(condition, Special.TRUTH, f"'{operation}'")
        return Special.TRUTH if operation in LOGIC else _common(measures[1:], "chooses between")
    dimensions = [_number(measure, where) for measure in measures]
    if operation in OF_PURE_NUMBERS:
        _expect(first, PURE, where)
    if operation in ROUNDINGS and len(measures) == 1 and dimensions[0] != PURE:
        raise InputError(f"say what to round to, as in {operation}(d, 5 [mm]).")
    match operation:
        case "*" | "/" if first is Special.ZERO:
            return first
        case "*":
            return dimensions[0] * dimensions[1]
        case "/":
            return dimensions[0] / dimensions[1]
        case "^":
            return _power(node, *measures)
        case "sqrt" | "cbrt":
            return dimensions[0] ** Fraction(1, 2 if operation == "sqrt" else 3)
    common = _common(measures, {"+": "adds", "-": "subtracts"}.get(operation, "mixes"))
    return PURE if operation in ("sign", "atan2") else common


def measure_of(node: Node, scope: Scope) -> Measure:
    match node:
        case Number(value, unit):
            return Special.ZERO if value == 0 and not unit.atoms else unit.dimension
        case Word(text):
            return Choice((text,))
        case Name(name) if name in CONSTANTS:
            return PURE
        case Name(name):
            if name not in scope.names:
                advice = did_you_mean(name, scope.names) or " Define it before it is used."
                raise InputError(f"'{name}' is not a given or an earlier step.{advice}")
            return scope.names[name]
    if node.operation in BINDERS:
        return _binder(node, scope)
    measures = [measure_of(operand, scope) for operand in node.operands]
    if is_model_call(node):
        return _model_call(node.operation, measures, scope)
    return _applied(node, measures)
