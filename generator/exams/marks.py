"""Marks as exact decimals: scaling a question's parts, and printing."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from question_bank.errors import InputError

_GRAINS = (Fraction(1, 2), Fraction(1, 4), Fraction(1, 10), Fraction(1, 100))


def _decimal(marks: Fraction) -> Decimal:
    return Decimal(marks.numerator) / marks.denominator


def scaled(parts: Sequence[Decimal], total: Decimal | None) -> tuple[Decimal, ...]:
    """Share `total` among the parts in proportion: exactly if that is tidy, else in half marks."""
    if total is None or total == sum(parts):
        return tuple(parts)
    exact = [Fraction(part) * Fraction(total) / Fraction(sum(parts)) for part in parts]
    if all(share % _GRAINS[1] == 0 or share % _GRAINS[2] == 0 for share in exact):
        return tuple(map(_decimal, exact))
    for grain in (grain for grain in _GRAINS if Fraction(total) % grain == 0):
        shares = [share // grain * grain for share in exact]
        neediest = sorted(range(len(parts)), key=lambda index: shares[index] - exact[index])
        for index in neediest[: (Fraction(total) - sum(shares)) // grain]:
            shares[index] += grain
        if all(shares):
            return tuple(map(_decimal, shares))
    raise InputError(f"{total} marks are too few to share among {len(parts)} parts. Give more.")


def marks_text(marks: Decimal) -> str:
    return f"{marks.normalize() + 0:f}"


def marks_phrase(marks: Decimal) -> str:
    return f"{marks_text(marks)} mark{'' if marks == 1 else 's'}"
