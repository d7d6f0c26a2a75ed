"""The names a question has defined so far, and reading formulas and text against them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.formula.dimensions import Choice, Measure, Scope, Special, measure_of
from question_bank.formula.parser import parse_formula
from question_bank.formula.tree import CONSTANTS, Node, depth_of, names_in
from question_bank.units import NO_UNIT, PURE, Dimension, Quantity, Unit, unit_from_atoms
from question_bank.wording import Printable, Wording, parse_wording

MAX_BINDER_DEPTH = 2
MAX_CALCULUS_DEPTH = 4
_RESERVED = (*CONSTANTS, "and", "or", "not", "if", "else", "in", "is", "self")
_JINJA_CONSTANTS = ("true", "false", "none")


def check_unit(measure: Measure, unit: Unit) -> None:
    if measure in (unit.dimension, Special.ZERO):
        return
    if not isinstance(measure, Dimension):
        raise InputError(f"the formula gives {measure}, where a number is needed. Correct it.")
    stated = f"the unit is {unit}" if unit.atoms else "no unit is stated"
    found = "a pure number" if measure == PURE else f"a value in {measure}"
    raise InputError(f"the formula gives {found}, but {stated}. Correct the formula or the unit.")


def check_cost(formula: Node) -> None:
    """A root or integral multiplies the work about fifty times, and a derivative four times."""
    if depth_of(formula, ("root", "integral")) > MAX_BINDER_DEPTH:
        raise InputError(
            f"roots and integrals are nested more than {MAX_BINDER_DEPTH} deep. "
            "Give the inner step its closed form with `equals`."
        )
    if depth_of(formula, ("root", "integral", "derivative")) > MAX_CALCULUS_DEPTH:
        raise InputError(
            f"derivatives, with any roots and integrals, are nested more than "
            f"{MAX_CALCULUS_DEPTH} deep. Give the inner step its closed form with `equals`."
        )


def stand_ins(scope: Scope, units: Mapping[str, Unit]) -> Printable:
    """A value of the right sort for every name, for trying text out before anything is drawn."""
    return {
        name: measure.words[0] if isinstance(measure, Choice) else Quantity(1.0, units[name])
        for name, measure in scope.names.items()
    }


def display_unit(
    formula: Node, scope: Scope, units: Mapping[str, Unit], usual: Unit | None
) -> Unit:
    """The unit to print a formula's value in: that of the first like quantity it uses."""
    measure = measure_of(formula, scope)
    if measure is Special.ZERO:
        return usual or NO_UNIT
    if not isinstance(measure, Dimension):
        raise InputError(f"a quantity is needed here, but this gives {measure}.")
    used = [units[name] for name in names_in(formula) if name in units]
    if usual and measure == PURE:
        used = [unit for unit in used if unit.is_angle == usual.is_angle]
    like = (unit for unit in (*used, usual) if unit and unit.dimension == measure)
    return next(like, None) or unit_from_atoms(measure.atoms()) or NO_UNIT


@dataclass(frozen=True)
class Names:
    scope: Scope = field(default_factory=lambda: Scope({}))
    units: Mapping[str, Unit] = field(default_factory=dict)

    def defining(self, name: str, what: Unit | Choice) -> "Names":
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
            raise InputError(
                f"'{shortened(name)}' cannot be a name. Use letters, digits and _, as in sigma_max."
            )
        if name in _RESERVED or name.lower() in _JINJA_CONSTANTS:
            raise InputError(f"'{name}' has a meaning of its own. Choose another name.")
        if name in self.scope.names:
            raise InputError(f"'{name}' is defined twice. Rename one of them.")
        if isinstance(what, Choice):
            return replace(self, scope=self.scope.adding(name, what))
        return Names(self.scope.adding(name, what.dimension), {**self.units, name: what})

    def measured(self, text: str) -> tuple[Node, Measure]:
        formula = parse_formula(text, self.scope.functions)
        check_cost(formula)
        return formula, measure_of(formula, self.scope)

    def formula(self, text: str, unit: Unit) -> Node:
        formula, measure = self.measured(text)
        check_unit(measure, unit)
        return formula

    def condition(self, text: str) -> Node:
        formula, measure = self.measured(text)
        if measure is not Special.TRUTH:
            raise InputError(f"'{shortened(text)}' is not a condition. Write one like \"d < D\".")
        return formula

    def wording(self, source: str) -> Wording:
        wording = parse_wording(source)
        for name in wording.names:
            if name not in self.scope.names:
                advice = did_you_mean(name, self.scope.names) or " Define it under [given]."
                raise InputError(
                    f"{{{{ {name} }}}} is not a given that can be printed here.{advice}"
                )
        wording.blocks(stand_ins(self.scope, self.units) if wording.names else {})
        return wording
