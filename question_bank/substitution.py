"""The line of a solution that puts numbers into a formula.

The numbers are in one consistent set of units, with just enough figures that keying the line into
a calculator gives the printed result.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from question_bank.formula.evaluation import evaluate
from question_bank.formula.tree import (
    ROUNDINGS,
    TRIGONOMETRY,
    Apply,
    Name,
    Node,
    Number,
    bound_variable,
    names_in,
    walk,
)
from question_bank.numbers import EXACT_FIGURES, RESULT_FIGURES, figures_in, rounded
from question_bank.units import (
    NO_UNIT,
    PURE,
    Dimension,
    Quantity,
    Unit,
    parse_unit,
    unit_from_atoms,
)

_SYSTEMS = (("N", "mm"), ("N", "m"), ("kN", "m"), ("lbf", "in"), ("kip", "ft"), ("kip", "in"))
_SI = ("N", "m")
_AS_PRINTED = ("", "")
_ARCS = ("asin", "acos", "atan", "atan2")
_KEEPS_ANGLES = ("+", "-", "neg", "abs", "min", "max", *ROUNDINGS)
_FAMILIAR = ("W", "rad/s")

System = tuple[str, str]


@dataclass(frozen=True)
class Substitution:
    """`line` comes to `direct`, which is the step's result before any change of unit."""

    line: Node
    direct: Quantity
    note: str


def _is_same_size(first: Unit, second: Unit) -> bool:
    return math.isclose(first.factor, second.factor)


@lru_cache(maxsize=1024)
def _unit_in(system: System, unit: Unit) -> Unit:
    """The unit itself where it fits the system, as MPa fits N and mm."""
    if system == _AS_PRINTED:
        return unit
    if unit.dimension == PURE:
        return parse_unit("rad") if unit.is_angle else NO_UNIT
    own = unit_from_atoms(unit.dimension.atoms(*system)) or unit
    if _is_same_size(own, unit):
        return unit
    if unit.text == "rpm":
        return parse_unit("rev/s")
    familiar = (parse_unit(text) for text in _FAMILIAR)
    return next(
        (u for u in familiar if u.dimension == own.dimension and _is_same_size(u, own)), own
    )


def _is_static(dimension: Dimension) -> bool:
    return all(symbol in ("N", "mm", "K") for symbol, _ in dimension.atoms("N", "mm"))


@lru_cache(maxsize=1024)
def _best_system(units: tuple[Unit, ...], result: Unit) -> System:
    """The system that needs the fewest conversions. Mass, time and the rest call for SI."""
    if not all(_is_static(unit.dimension) for unit in (*units, result)):
        return _SI

    def conversions(system: System) -> float:
        changed = [not _is_same_size(_unit_in(system, unit), unit) for unit in (result, *units)]
        return sum(changed) + changed[0] / 2

    # Nobody works a stress in kN/m², however few conversions that would take.
    has_stress = any(unit.dimension == parse_unit("MPa").dimension for unit in (*units, result))
    return min((s for s in _SYSTEMS if not (has_stress and s == ("kN", "m"))), key=conversions)


def _is_degrees(unit: Unit) -> bool:
    return str(unit) == "°"


@dataclass(frozen=True)
class _Substituter:
    quantities: Mapping[str, Quantity]
    system: System
    figures: int

    def _leaf(self, node: Node) -> Quantity | None:
        if isinstance(node, Number):
            return Quantity(node.value, node.unit, EXACT_FIGURES)
        return self.quantities.get(node.name) if isinstance(node, Name) else None

    def is_angle(self, node: Node) -> bool:
        """Whether this can be keyed in wholly in degrees."""
        if not isinstance(node, Apply):
            leaf = self._leaf(node)
            return leaf is not None and (_is_degrees(leaf.unit) or node == Number(0))
        angles = [self.is_angle(operand) for operand in node.operands]
        if node.operation in ("*", "/"):
            return angles == [True, False] or (node.operation == "*" and angles == [False, True])
        return node.operation in _ARCS or (node.operation in _KEEPS_ANGLES and all(angles))

    def _number(self, quantity: Quantity, in_degrees: bool) -> Node:
        is_exact = quantity.figures > RESULT_FIGURES + 1
        if str(quantity.unit) == "rpm" and is_exact and self.system != _AS_PRINTED:
            return Apply("/", (Number(quantity.value), Number(60)))
        keeps_degrees = in_degrees and _is_degrees(quantity.unit)
        unit = quantity.unit if keeps_degrees else _unit_in(self.system, quantity.unit)
        value = quantity.si / unit.factor
        is_short = figures_in(value) <= (8 if is_exact else quantity.figures)
        value = rounded(value, EXACT_FIGURES if is_short else self.figures)
        return Number(value, unit if keeps_degrees else NO_UNIT)

    def line(self, node: Node, in_degrees: bool, bound: str | None = None) -> Node:
        if not isinstance(node, Apply):
            leaf = None if node == Name(str(bound)) else self._leaf(node)
            return node if leaf is None else self._number(leaf, in_degrees)
        if node.operation in TRIGONOMETRY:
            in_degrees = self.is_angle(node.operands[0])
        elif node.operation in _ARCS:
            in_degrees = False
        variable = bound_variable(node) or bound
        operands = (
            self.line(operand, in_degrees, variable if index < 2 else bound)
            for index, operand in enumerate(node.operands)
        )
        return Apply(node.operation, tuple(operands))


def _note(system: System, units: list[Unit], line: Node, in_degrees: bool) -> str:
    converted = [
        u for u in units if not _is_same_size(_unit_in(system, u), u) and u.dimension != PURE
    ]
    used = {symbol for u in units for symbol, _ in u.dimension.atoms(*system)}
    names = [symbol for symbol in (system[0], "kg", system[1], "s") if symbol in used]
    notes = [f"in {', '.join(names)}"] if converted and names not in ([], ["s"]) else []
    has_arcs = any(isinstance(node, Apply) and node.operation in _ARCS for node in walk(line))
    return "; ".join([*notes, "angles in rad"] if has_arcs and not in_degrees else notes)


def _needs_no_conversion(
    formula: Node, quantities: Mapping[str, Quantity], used: list[Unit], result: Quantity
) -> bool:
    """Whether all is in the result's own unit, as when strains in microstrain are added."""
    if result.unit.is_angle or any(unit.atoms not in ((), result.unit.atoms) for unit in used):
        return False
    line = _Substituter(quantities, _AS_PRINTED, EXACT_FIGURES).line(formula, in_degrees=False)
    return bool(result.value) and math.isclose(evaluate(line, {}), result.value, rel_tol=1e-7)


def substitute(formula: Node, quantities: Mapping[str, Quantity], result: Quantity) -> Substitution:
    used = [quantities[name].unit for name in names_in(formula)]
    used += [node.unit for node in walk(formula) if isinstance(node, Number) and node.unit.atoms]
    system = _best_system(tuple(used), result.unit)
    if _needs_no_conversion(formula, quantities, used, result):
        system = _AS_PRINTED
    in_degrees = _is_degrees(result.unit) and _Substituter(quantities, system, 0).is_angle(formula)
    unit = result.unit if in_degrees else _unit_in(system, result.unit)
    exact, printed = result.si / unit.factor, rounded(result.value, result.figures)

    def converts(figures: int) -> bool:
        value = rounded(exact, figures) * unit.factor / result.unit.factor
        return rounded(value, result.figures) == printed

    shown = next(filter(converts, range(result.figures, EXACT_FIGURES)), EXACT_FIGURES)
    for figures in range(RESULT_FIGURES, EXACT_FIGURES + 1):
        line = _Substituter(quantities, system, figures).line(formula, in_degrees)
        keyed = float(evaluate(line, {})) / (unit.factor if in_degrees else 1)
        if math.isfinite(keyed) and rounded(keyed, shown) == rounded(exact, shown):
            break
    return Substitution(line, Quantity(exact, unit, shown), _note(system, used, line, in_degrees))
