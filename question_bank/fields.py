"""Fields of models and figures, which hold quantities in a model file and formulas in a question.

One schema serves both. `Spec.read(data, resolver)` asks the resolver for each value. A question
reads its specs once on loading, with every `when` true and stand-in values, to check names and
units. So a `Spec` must not judge its values: that is for whatever is built from it.
"""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, Protocol, TypeVar

from pydantic import (
    AfterValidator,
    BeforeValidator,
    PlainValidator,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
)

from question_bank.errors import InputError
from question_bank.formula.evaluation import evaluate
from question_bank.formula.parser import parse_formula
from question_bank.formula.tree import names_in
from question_bank.schema import Schema
from question_bank.units import GIVEN_FIGURES, PURE, Quantity, Unit, parse_quantity, parse_unit

MAX_ITEMS = 200


class Resolver(Protocol):
    def quantity(self, written: str | float, usual: Unit | None) -> Quantity:
        """The value, in the unit it should be printed in. `usual` is the field's own unit."""

    def text(self, written: str) -> str:
        """Markup for `prose.parse_line`, with any placeholders filled."""

    def holds(self, condition: str) -> bool: ...

    def curve(self, formula: str, variable: str, samples: Sequence[Quantity]) -> list[float]:
        """The formula's value in SI as `variable` takes each of the samples."""


class Literals:
    """The resolver for a file in which every quantity is written out, such as "8 m"."""

    def quantity(self, written: str | float, usual: Unit | None) -> Quantity:
        quantity = parse_quantity(str(written))
        if usual and quantity.value == 0 and not quantity.unit.atoms:
            return Quantity(0.0, usual, GIVEN_FIGURES)
        return quantity

    def text(self, written: str) -> str:
        return written

    def holds(self, condition: str) -> bool:
        raise InputError("a condition works only inside a question. Remove it.")

    def curve(self, formula: str, variable: str, samples: Sequence[Quantity]) -> list[float]:
        node = parse_formula(formula)
        for name in names_in(node):
            if name != variable:
                raise InputError(f"'{name}' is not known here. Use only numbers and {variable}.")
        try:
            return [float(evaluate(node, {variable: sample.si})) for sample in samples]
        except (TypeError, ValueError):
            raise InputError(
                "a curve's formula must give a number. Remove the quoted words."
            ) from None


class Spec(Schema):
    """A table of a model or a figure."""


_Result = TypeVar("_Result")


def resolving(info: ValidationInfo, ask: Callable[[Resolver], _Result]) -> _Result:
    """For a validator: ask the resolver, so that any refusal names its place in the file."""
    try:
        return ask(info.context or Literals())
    except InputError as error:
        raise ValueError(error.problem) from None


def measured_in(unit_text: str | None) -> PlainValidator:
    """Annotates a `Quantity` field as having the dimension of `unit_text` (None for any)."""

    def validate(written: object, info: ValidationInfo) -> Quantity:
        if isinstance(written, Quantity):
            return written
        if isinstance(written, bool) or not isinstance(written, str | int | float):
            raise ValueError('expected a quantity in quotes, such as "8 m".')
        usual = None if unit_text is None else parse_unit(unit_text)
        quantity = resolving(info, lambda resolver: resolver.quantity(written, usual))
        if usual and quantity.unit.dimension != usual.dimension:
            wanted = "no unit" if usual.dimension == PURE else f"a unit such as {usual}"
            raise ValueError(f"'{written}' has the wrong unit: it needs {wanted}.")
        return quantity

    return PlainValidator(validate)


def _filled(written: object, info: ValidationInfo) -> object:
    if not isinstance(written, str):
        return written
    return resolving(info, lambda resolver: resolver.text(written))


def _decided(written: object, info: ValidationInfo) -> object:
    if not isinstance(written, str):
        return written
    return resolving(info, lambda resolver: resolver.holds(written))


def _if_wanted(item: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
    if not isinstance(item, dict) or "when" not in item:
        return validate(item)
    rest = {key: value for key, value in item.items() if key != "when"}
    return validate(rest) if _decided(item["when"], info) else None


def _not_too_many(items: object) -> object:
    if isinstance(items, list) and len(items) > MAX_ITEMS:
        raise ValueError(f"give at most {MAX_ITEMS} here.")
    return items


_Item = TypeVar("_Item")

Items = Annotated[
    tuple[Annotated[_Item, WrapValidator(_if_wanted)], ...],
    BeforeValidator(_not_too_many),
    AfterValidator(lambda items: tuple(item for item in items if item is not None)),
]
"""A list whose tables may carry `when = "condition"`, and are left out when it is false."""

Worded = Annotated[_Item, BeforeValidator(_filled)]
"""`Worded[Literal["pin", "fixed"]]` also takes a placeholder such as "{{ left_end }}"."""

Text = Annotated[str, BeforeValidator(_filled)]
Flag = Annotated[bool, BeforeValidator(_decided)]

AnyQuantity = Annotated[Quantity, measured_in(None)]
Number = Annotated[Quantity, measured_in("")]
Angle = Annotated[Quantity, measured_in("deg")]
Length = Annotated[Quantity, measured_in("m")]
Area = Annotated[Quantity, measured_in("mm^2")]
Force = Annotated[Quantity, measured_in("kN")]
ForcePerLength = Annotated[Quantity, measured_in("kN/m")]
Moment = Annotated[Quantity, measured_in("kN*m")]
Stress = Annotated[Quantity, measured_in("MPa")]
Rigidity = Annotated[Quantity, measured_in("kN*m^2")]
