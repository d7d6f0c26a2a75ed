"""Labels for sizes that are worked out from a model, and lists of labels to replace them."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from generator.figures.labels import label_or
from question_bank.errors import InputError, counted
from question_bank.numbers import RESULT_FIGURES, rounded
from question_bank.prose import embedded
from question_bank.units import Quantity, Unit

_WRITTEN_FIGURES = 6


def measured(si: float, unit: Unit) -> str:
    """In full if a person could have written it, such as 1062.5 mm; otherwise rounded."""
    value = si / unit.factor
    is_exact = math.isclose(value, rounded(value, _WRITTEN_FIGURES), rel_tol=1e-10)
    return embedded(Quantity(value, unit, _WRITTEN_FIGURES if is_exact else RESULT_FIGURES))


def chosen(choices: Sequence[str | None], usual: Sequence[str], key: str) -> list[str]:
    """The author's labels in place of the usual ones, which need one each."""
    if choices and len(choices) != len(usual):
        wanted = counted(len(usual), "label")
        raise InputError(f"give {wanted} here: true keeps one, and false drops it.", place=key)
    return [label_or(choice, label) for choice, label in zip_longest(choices, usual)]
