"""Values that a person sets for givens, in `show --set` and in a question's examples."""

from collections.abc import Mapping

from question_bank.errors import InputError, did_you_mean, located, shortened
from question_bank.formula.dimensions import Choice
from question_bank.numbers import rounded
from question_bank.question import GivenValues, Question
from question_bank.units import GIVEN_FIGURES, Unit, parse_quantity


def value_in(unit: Unit, written: object) -> float:
    """A bare number is taken to be in `unit` already."""
    quantity = parse_quantity(str(written))
    return quantity.to(unit).value if quantity.unit.atoms else quantity.value


def read_settings(question: Question, settings: Mapping[str, object]) -> GivenValues:
    values: dict[str, float | str] = {}
    for name, written in settings.items():
        if name not in question.given_names:
            advice = did_you_mean(name, question.given_names)
            raise InputError(f"'{shortened(name)}' is not a given of this question.{advice}")
        measure = question.scope.names[name]
        with located(place=name):
            if not isinstance(measure, Choice):
                values[name] = rounded(value_in(question.units[name], written), GIVEN_FIGURES)
            elif written in measure.words:
                values[name] = str(written)
            else:
                advice = did_you_mean(str(written), measure.words)
                raise InputError(f"'{shortened(written)}' is not one of its choices.{advice}")
    return values
