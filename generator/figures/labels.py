"""Keys that hold labels, which an author may replace or switch off, and the usual labels."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from generator.figures.lettering import typeset
from question_bank.errors import InputError, counted
from question_bank.fields import Text
from question_bank.numbers import RESULT_FIGURES, rounded
from question_bank.prose import embedded
from question_bank.units import GIVEN_FIGURES, Quantity, Unit


def _printable(markup: str) -> str:
    try:
        typeset(markup)
    except InputError as error:
        raise ValueError(error.problem) from None
    return markup


def _blank_if_false(written: object) -> object:
    return "" if written is False else written


def _usual_if_true(written: object) -> object:
    return None if written is True else written


LabelText = Annotated[Text, AfterValidator(_printable), BeforeValidator(_blank_if_false)]
"""Markup that a figure can print, or `false` for none."""
LabelChoice = Annotated[LabelText | None, BeforeValidator(_usual_if_true)]
"""A label in place of the usual one. None (or `true`) keeps that, and `false` is no label."""


def label_or(choice: str | None, usual: str | Quantity) -> str:
    if choice is not None:
        return choice
    return usual if isinstance(usual, str) else embedded(usual)


def size_label(choice: str | None, value: Quantity | None, symbol: str, prefix: str = "") -> str:
    """The author's label, or else the size of the value, or else the usual symbol."""
    if choice is not None:
        return choice
    return symbol if value is None else prefix + embedded(abs(value))


def chosen(choices: Sequence[str | None], usual: Sequence[str], key: str) -> list[str]:
    """The author's labels in place of the usual ones, which need one each."""
    if choices and len(choices) != len(usual):
        wanted = counted(len(usual), "label")
        raise InputError(f"give {wanted} here: true keeps one, and false drops it.", place=key)
    return [label_or(choice, label) for choice, label in zip_longest(choices, usual)]


def measured(si: float, unit: Unit, written_figures: int = 6) -> Quantity:
    """A size that is worked out from others, as it should be printed.

    One that a person could have written, such as 1062.5 mm, is given in full, since the key is
    worked from it. Any other is rounded as a result is.
    """
    value = Quantity.from_si(si, unit).value
    is_round = rounded(value, written_figures) == rounded(value, GIVEN_FIGURES)
    return Quantity(value, unit, written_figures if is_round else RESULT_FIGURES)
