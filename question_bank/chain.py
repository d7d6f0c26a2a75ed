"""Working through a question's steps for many draws at once, rightly or with a mistake."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from question_bank.errors import InputError, located
from question_bank.formula.evaluation import Array, ModelCall, evaluate
from question_bank.formula.tree import Node, names_in, with_branches_taken
from question_bank.models.base import Assumptions, Query, Structure
from question_bank.question import GivenValues, Part, Question, Slip, Step
from question_bank.resolver import ValueResolver, printed_figures
from question_bank.units import GIVEN_FIGURES, Quantity

ZERO_KEY_SHARE = 0.005
"""Where a key is zero and its part has no floor: this share of the smallest like quantity."""


@dataclass(frozen=True)
class Cases:
    """Draws of one question, as a row in each array.

    `given` is as printed. `values` is in SI, and holds the steps worked out so far too.
    `structures` remembers each row's solved model, or the error that it gave.
    """

    question: Question
    given: Mapping[str, Array]
    values: Mapping[str, Array]
    structures: Array

    def __len__(self) -> int:
        return len(self.structures)

    def take(self, rows: Array | list[int]) -> "Cases":
        given = {name: column[rows] for name, column in self.given.items()}
        values = {name: column[rows] for name, column in self.values.items()}
        return Cases(self.question, given, values, self.structures[rows])

    def given_at(self, row: int) -> GivenValues:
        return {name: column.item(row) for name, column in self.given.items()}

    def printable(self, row: int) -> "_Printable":
        return _Printable(self, row)

    def resolver(self, row: int) -> ValueResolver:
        values = {name: column.item(row) for name, column in self.values.items()}

        def call(function: str, arguments: tuple[Any, ...]) -> Any:
            def result(*each: Any) -> float:
                return self.structure(row).result(query(function, each), Assumptions())

            return np.vectorize(result, otypes=[float])(*arguments) if arguments else result()

        return ValueResolver(self.question, values, self.printable(row), call)

    def structure(self, row: int) -> Structure:
        model = self.question.model
        assert model is not None
        if self.structures[row] is None:
            try:
                with located(place="model"):
                    spec = model.kind.spec.read(model.table, self.resolver(row))
                    self.structures[row] = model.kind.solve(spec)
            except InputError as error:
                self.structures[row] = error
        found: Structure | InputError = self.structures[row]
        if isinstance(found, InputError):
            raise InputError(found.problem, place=found.place)
        return found

    def evaluate(self, formula: Node) -> Array:
        return _column(formula, self, self.values, _model_call(self))

    def holds(self, condition: Node, row: int) -> bool:
        resolver = self.resolver(row)
        return bool(evaluate(condition, resolver.values, resolver.model))

    def as_it_applies(self, formula: Node, row: int) -> Node:
        """The formula with each `if` replaced by the branch that this row takes."""

        def decide(test: Node) -> bool | None:
            is_known = all(name in self.values for name in names_in(test))
            return self.holds(test, row) if is_known else None

        return with_branches_taken(formula, decide)

    def advanced(self, step: Step) -> "Cases":
        return replace(self, values={**self.values, step.name: self.evaluate(step.formula)})


@dataclass(frozen=True)
class _Printable(Mapping[str, Quantity | str]):
    """One row's values as they are printed, made only when asked for."""

    cases: Cases
    row: int

    def __getitem__(self, name: str) -> Quantity | str:
        unit = self.cases.question.units.get(name)
        value = self.cases.values[name].item(self.row)
        if unit is None:
            return str(value)
        if name in self.cases.given:
            return Quantity(self.cases.given[name].item(self.row), unit, GIVEN_FIGURES)
        return Quantity.from_si(value, unit, printed_figures(value / unit.factor))

    def __iter__(self) -> Iterator[str]:
        return iter(self.cases.values)

    def __len__(self) -> int:
        return len(self.cases.values)


def query(function: str, arguments: Sequence[Any]) -> Query:
    plain = [a.item() if isinstance(a, np.ndarray | np.generic) else a for a in arguments]
    return Query(function, tuple([a if isinstance(a, str) else float(a) for a in plain]))


def _column(formula: Node, cases: Cases, values: Mapping[str, Any], model: ModelCall) -> Array:
    column = evaluate(formula, values, model)
    column = column.astype(object) if column.dtype.kind == "U" else column
    return column if column.shape else np.full(len(cases), column)


def _model_call(cases: Cases, assumed: Callable[[int], Assumptions] | None = None) -> ModelCall:
    def call(function: str, arguments: tuple[Any, ...]) -> Array:
        columns = [np.broadcast_to(argument, len(cases)).tolist() for argument in arguments]
        results = np.full(len(cases), math.nan)
        for row in range(len(cases)):
            asked = query(function, [column[row] for column in columns])
            if all(isinstance(each, str) or math.isfinite(each) for each in asked.arguments):
                # An `if` works out both branches, and the one not taken may be off the model.
                with suppress(InputError):
                    assumptions = assumed(row) if assumed else Assumptions()
                    results[row] = cases.structure(row).result(asked, assumptions)
        return results

    return call


def start(question: Question, given: Mapping[str, Array], count: int) -> Cases:
    """Cases with no step worked out yet."""
    units = question.units
    values = {name: v * units[name].factor if name in units else v for name, v in given.items()}
    return Cases(question, given, values, np.full(count, None, dtype=object))


def worked(cases: Cases) -> Cases:
    for step in cases.question.steps:
        cases = cases.advanced(step)
    return cases


def cases_of(question: Question, draws: Sequence[GivenValues]) -> Cases:
    """Work out every step for these printed values."""
    given = {
        name: np.array([draw[name] for draw in draws], float if name in question.units else object)
        for name in question.given_names
    }
    return worked(start(question, given, len(draws)))


@dataclass(frozen=True)
class Departure:
    """How a student's working differs from the right one.

    `answers` stand in for steps, in SI, with NaN in a row where that step is to be worked out.
    `route` is the model's (see `Assumptions`). `rounding` is applied to every step.
    """

    answers: Mapping[str, Array] = field(default_factory=dict)
    slip: Slip | None = None
    route: int = 0
    rounding: Callable[[str, Array], Array] | None = None
    pi: float = math.pi


def reworked(cases: Cases, departure: Departure) -> Mapping[str, Array]:
    """Every step's SI value as that student has it."""
    values: dict[str, Any] = {**cases.values, "pi": departure.pi}
    changed: set[str] = set()
    stated: list[tuple[str, list[Array], Array]] = []
    misleads_model = False

    def assumed(row: int) -> Assumptions:
        known = {
            query(function, [argument[row] for argument in arguments]): float(value[row])
            for function, arguments, value in stated
            if math.isfinite(value[row])
        }
        return Assumptions(known if misleads_model else {}, departure.route)

    def column(formula: Node) -> Array:
        return _column(formula, cases, values, _model_call(cases, assumed))

    for step in cases.question.steps:
        name, slip = step.name, departure.slip
        is_downstream = changed.intersection(step.uses) or (misleads_model and step.calls_model)
        if is_downstream or departure.rounding or departure.pi != math.pi:
            values[name] = column(step.formula)
        if slip and slip.step == name:
            applies = cases.evaluate(slip.when) if slip.when else True
            values[name] = np.where(applies, column(slip.formula), values[name])
        if name in departure.answers:
            answer = departure.answers[name]
            values[name] = np.where(np.isnan(answer), values[name], answer)
        if departure.rounding and not step.hidden:
            values[name] = departure.rounding(name, values[name])
        if values[name] is not cases.values[name]:
            changed.add(name)
        if call := step.stands_for:
            stated.append((call.operation, [column(a) for a in call.operands], values[name]))
            misleads_model |= name in changed
    return values


def answers_to(part: Part, values: Mapping[str, Array], step: str | None = None) -> Array:
    """What is to be written for this part: in its unit, and unsigned if it wants a magnitude."""
    answer = values[step or part.answer] / part.unit.factor
    return np.abs(answer) if part.sign == "magnitude" else answer


def tolerances_of(part: Part, cases: Cases) -> Array:
    """How far from the key an answer may be, in the part's unit."""
    question = cases.question
    key = answers_to(part, cases.values)
    tolerance: Array = question.tolerance_of(part).around(key)
    if part.whole or tolerance.all():
        return tolerance
    like = [
        np.abs(cases.values[name])
        for name, unit in question.units.items()
        if unit.dimension == part.unit.dimension and unit.is_angle == part.unit.is_angle
    ]
    # The smallest, since a stress shares its dimension with moduli a thousand times larger.
    typical = np.nan_to_num([np.where(size > 0, size, np.inf) for size in like], nan=np.inf).min(0)
    floor = np.where(typical < 1e300, typical, 0) * ZERO_KEY_SHARE / part.unit.factor
    return np.where((key == 0) & (tolerance == 0), floor, tolerance)


def gap(part: Part, first: Any, second: Any) -> Any:
    """The distance between two answers. Directions a whole `period` apart are the same."""
    if type(first) is type(second) is float and not part.period:
        return np.float64(abs(first - second))
    with np.errstate(invalid="ignore"):
        distance = np.abs(np.subtract(first, second))
        if part.period:
            return np.minimum(distance % part.period, -distance % part.period)
    return distance


def is_within(part: Part, answer: Any, key: Any, tolerance: Any) -> Any:
    """Edges count, although 100.01 − 100 is a little over 0.01 in floating point."""
    return gap(part, answer, key) <= tolerance * (1 + 1e-9) + np.abs(key) * 1e-11
