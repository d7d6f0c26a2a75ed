"""The options of a numeric part that is set as a choice question."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, count, islice

from question_bank.chain import gap
from question_bank.numbers import figures_in, rounded
from question_bank.question import Part
from question_bank.streams import fraction, shuffled

OPTION_COUNT = 4
_LEAST_SHARE_APART = 0.06
_PLAUSIBLE_RATIO = 70
"""A slip that is further than this from the key would fool nobody."""
_MAX_TRIES = 200


def _figures(key: float, tolerance: float) -> int:
    """Every option gets as many figures as the key needs, so that none stands out."""
    enough = (n for n in range(3, 12) if abs(rounded(key, n) - key) <= tolerance / 2)
    return max(2, figures_in(rounded(key, next(enough, 12))))


def _top_ups(key: float, side: int, scale: float, is_whole: bool, stream: int) -> Iterator[float]:
    """A walk away from the key in uneven strides, so that no pattern points back to it."""
    value = key
    for attempt in count():
        stride = 0.15 + 0.45 * fraction(stream, "stride", side, attempt)
        if is_whole:
            value += side * max(1, round(abs(key) * stride / 4))
        elif key:
            value *= (1 + stride) ** (side * math.copysign(1, key))
        else:
            value += side * scale * (1 + 3 * stride)
        yield value


def numeric_options(
    part: Part, key: float, tolerance: float, slips: Sequence[float], stream: int
) -> list[float]:
    """The options with the key first. It is as likely to be the smallest as any other rank."""
    figures = 12 if part.whole else _figures(key, tolerance)
    options = [rounded(key, figures)]
    may_change_sign = part.sign == "signed" or key <= 0

    def add(value: float, side: int) -> None:
        value = rounded(value, figures)
        is_apart = all(
            gap(part, value, other)
            > max(2 * tolerance, 0 if part.whole else _LEAST_SHARE_APART * abs(other))
            for other in options
        )
        is_possible = value > 0 or (may_change_sign and part.sign != "magnitude")
        if is_apart and is_possible and (value - key) * side > 0:
            options.append(value)

    plausible = [
        slip
        for slip in shuffled(slips, stream, "slips")
        if math.isfinite(slip)
        and (not key or 1 / _PLAUSIBLE_RATIO < abs(slip / key) < _PLAUSIBLE_RATIO)
        and (not part.whole or slip == round(slip))
    ]
    below = int(fraction(stream, "rank") * OPTION_COUNT)
    # If too few fit below the key, the rest go above it; and then the other way about.
    for side, total in ((-1, 1 + below), (1, OPTION_COUNT), (-1, OPTION_COUNT)):
        walk = _top_ups(key, side, 100 * tolerance or 1.0, part.whole, stream)
        for value in chain(plausible, islice(walk, _MAX_TRIES)):
            if len(options) >= total:
                break
            add(value, side)
    return options
