"""Keys that hold labels, which an author may replace or switch off."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from generator.figures.lettering import typeset
from question_bank.errors import InputError
from question_bank.fields import Text
from question_bank.prose import embedded
from question_bank.units import Quantity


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
