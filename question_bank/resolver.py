"""Filling a model's or a figure's fields from a question's formulas."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from question_bank.errors import InputError, shortened
from question_bank.formula.evaluation import ModelCall, Values, evaluate
from question_bank.formula.parser import parse_formula
from question_bank.formula.tree import Name, Node, names_in
from question_bank.loading.names import Names, display_unit, stand_ins
from question_bank.numbers import RESULT_FIGURES, rounded
from question_bank.question import Question
from question_bank.units import GIVEN_FIGURES, Quantity, Unit, parse_unit, try_quantity
from question_bank.wording import Printable, parse_wording

EXACT_UP_TO_FIGURES = 5


def printed_figures(value: float) -> int:
    """Four figures, or five where that makes the value exact, as in 12.375."""
    is_exact = rounded(value, EXACT_UP_TO_FIGURES) == rounded(value, GIVEN_FIGURES)
    return EXACT_UP_TO_FIGURES if is_exact else RESULT_FIGURES


def _literal(written: str | float, usual: Unit | None) -> Quantity | None:
    # `2 / L` is a formula, although L could be litres.
    is_formula = re.match(r"[-+\d.\s]*\d\s*[*/]", str(written))
    quantity = None if is_formula else try_quantity(str(written))
    if quantity and usual and quantity.value == 0 and not quantity.unit.atoms:
        return Quantity(0.0, usual)
    return quantity


@dataclass(frozen=True)
class TrialResolver:
    """Checks names and units without any values, and notes in `used` the names it meets."""

    names: Names
    used: set[str] = field(default_factory=set)

    def quantity(self, written: str | float, usual: Unit | None) -> Quantity:
        if literal := _literal(written, usual):
            return literal
        formula, _ = self.names.measured(str(written))
        self.used.update(names_in(formula))
        return Quantity(1.0, display_unit(formula, self.names.scope, self.names.units, usual))

    def text(self, written: str) -> str:
        wording = self.names.wording(written)
        self.used.update(wording.names)
        return wording.markup(stand_ins(self.names.scope, self.names.units))

    def holds(self, condition: str) -> bool:
        self.used.update(names_in(self.names.condition(condition)))
        return True

    def curve(self, formula: str, variable: str, samples: Sequence[Quantity]) -> list[float]:
        scope = self.names.scope.adding(variable, samples[0].unit.dimension)
        self.used.update(names_in(Names(scope, self.names.units).measured(formula)[0]))
        return [1.0] * len(samples)


@lru_cache(maxsize=8192)
def _parsed(question: Question, text: str) -> Node:
    return parse_formula(text, question.scope.functions)


@lru_cache(maxsize=8192)
def _field(question: Question, text: str, usual_text: str | None) -> Quantity | tuple[Node, Unit]:
    usual = None if usual_text is None else parse_unit(usual_text)
    if literal := _literal(text, usual):
        return literal
    formula = _parsed(question, text)
    return formula, display_unit(formula, question.scope, question.units, usual)


@dataclass(frozen=True)
class ValueResolver:
    """Resolves fields for one draw. `values` are in SI, and `printable` as they are printed."""

    question: Question
    values: Values
    printable: Printable
    model: ModelCall | None = None

    def quantity(self, written: str | float, usual: Unit | None) -> Quantity:
        field = _field(self.question, str(written), usual.text if usual else None)
        if isinstance(field, Quantity):
            return field
        formula, unit = field
        named = self.printable.get(formula.name) if isinstance(formula, Name) else None
        if isinstance(named, Quantity) and named.unit is unit and math.isfinite(named.value):
            return named
        value = float(evaluate(formula, self.values, self.model))
        if not math.isfinite(value):
            raise InputError(
                f"'{shortened(written)}' has no value. Add a `require` that avoids this."
            )
        return Quantity.from_si(value, unit, printed_figures(value / unit.factor))

    def text(self, written: str) -> str:
        return parse_wording(written).markup(self.printable)

    def holds(self, condition: str) -> bool:
        return bool(evaluate(_parsed(self.question, condition), self.values, self.model))

    def curve(self, formula: str, variable: str, samples: Sequence[Quantity]) -> list[float]:
        points = np.array([sample.si for sample in samples])
        values = {**self.values, variable: points}
        curve = evaluate(_parsed(self.question, formula), values, self.model)
        return list(map(float, np.broadcast_to(curve, points.shape)))
