"""Items on which most of the class agrees against the key, which may therefore be wrong.

Keys differ from paper to paper, so agreement is a common relation to the key, not a common number.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from grader.reading.cell import Unreadable
from grader.reading.choices import read_choices, read_matching
from grader.report.gathering import Answers, Miss
from question_bank.errors import shortened
from question_bank.formula.evaluation import Array
from question_bank.numbers import number_text, rounded
from question_bank.plain_text import plain_text
from question_bank.question import Item, Part
from question_bank.units import Quantity

FEWEST_AGREEING = 4
_SAME_WITHIN = 0.01

_Agreement = tuple[int, str]


@dataclass(frozen=True)
class Doubt:
    """`agreeing` of the `answered` students did `what`, such as "gave zero"."""

    answers: Answers
    agreeing: int
    answered: int
    what: str


def _densest(values: Array) -> Iterator[tuple[int, float]]:
    """The size and middle of the largest group within about 1% of one value other than 0."""
    values = np.sort(values[(np.abs(values) < 1e300) & (values != 0)])
    if len(values):
        ends = np.searchsorted(values, values + 2 * _SAME_WITHIN * np.abs(values), "right")
        first = int((ends - np.arange(len(values))).argmax())
        yield int(ends[first] - first), float(np.median(values[first : ends[first]]))


def _relations(part: Part, pairs: Sequence[tuple[float, float]]) -> Iterator[_Agreement]:
    values, keys = np.array(pairs, float).reshape(-1, 2).T
    with np.errstate(all="ignore"):
        ratios, differences = values / keys, values - keys
    for count, ratio in _densest(ratios):
        if abs(ratio + 1) <= _SAME_WITHIN and not part.whole:
            yield count, "gave their key with the opposite sign"
        # A ratio this near 1 says only that the tolerance is tight or that the keys are large.
        elif abs(ratio - 1) > _SAME_WITHIN / 2:
            yield count, f"gave about {number_text(ratio, 3)} times their key"
    for count, difference in _densest(differences):
        size = Quantity(abs(difference), part.unit, 3)
        yield count, f"gave about {size} {'more' if difference > 0 else 'less'} than their key"
    yield int((values == 0).sum()), "gave zero"
    for count, value in _densest(values):
        yield count, f"gave about {Quantity(rounded(value, 3), part.unit)}"


@lru_cache(maxsize=4096)
def _positions(typed: str, options: int, prompts: int) -> tuple[int | None, ...]:
    """Where on the paper the picked options stand: one for each prompt, if there are prompts."""
    read = read_matching(typed, prompts, options) if prompts else read_choices(typed, options, ())
    return () if isinstance(read, Unreadable) else tuple(read)


def _numbers(wrong: Sequence[Miss]) -> Iterator[tuple[float, float]]:
    for typed, value, _, draw in wrong:
        if not isinstance(draw.key, str):
            if value is not None:
                yield value, draw.key
        elif len(picked := _positions(typed, len(draw.numbers), 0)) == 1:
            right = _positions(draw.key, len(draw.numbers), 0)
            if right and picked[0] is not None and right[0] is not None:
                yield draw.numbers[picked[0]], draw.numbers[right[0]]


def _option_name(item: Item, index: int) -> str:
    text = item.options[index].text
    is_fixed_text = text and text.template is None
    return f"“{plain_text(text.source)}”" if is_fixed_text else f"option {index + 1} of the file"


def _common_option(item: Item, wrong: Sequence[Miss]) -> Iterator[_Agreement]:
    prompts = sum(bool(option.prompt) for option in item.options)
    picks: Counter[tuple[int | None, ...]] = Counter()
    for typed, _, _, draw in wrong:
        positions = _positions(typed, len(draw.order), prompts)
        if prompts:
            picks[tuple(None if at is None else draw.order[at] for at in positions)] += 1
        else:
            picks[tuple(sorted(draw.order[at] for at in positions if at is not None))] += 1
    del picks[()]
    for indexes, count in picks.most_common(1):
        names = ["nothing" if at is None else _option_name(item, at) for at in indexes]
        listed = f"the order {', '.join(names)}" if prompts else " and ".join(names)
        yield count, f"chose {listed}"


def _agreements(part: Part, shown: int, wrong: Sequence[Miss]) -> Iterator[_Agreement]:
    named = Counter(miss.mistake for miss in wrong if miss.mistake)
    if part.kind == "options":
        yield from _common_option(part.items[shown], wrong)
    for words, count in named.most_common(1):
        yield count, f"made the same mistake (“{words.rstrip('.')}”)"
    if part.is_numeric:
        yield from _relations(part, list(_numbers(wrong)))
    if part.kind == "formula":
        texts = Counter("".join(miss.typed.split()) for miss in wrong)
        for text, count in texts.most_common(1):
            yield count, f"wrote {shortened(text)}"


def _doubts_about(each: Answers) -> Iterator[Doubt]:
    # A pool shows different students different items, and each has its own key.
    for shown, answered in sorted(each.shown.items()):
        wrong = [miss for miss in each.misses if miss.draw.item == shown]
        needed = max(FEWEST_AGREEING, answered // 2 + 1)
        found = _agreements(each.part, shown, wrong) if len(wrong) >= needed else ()
        count, what = max(found, key=lambda agreement: agreement[0], default=(0, ""))
        if count >= needed:
            where = f" in item {shown + 1} of the pool" if each.part.from_pool else ""
            yield Doubt(each, count, answered, what + where)


def doubts(parts: Sequence[Answers]) -> list[Doubt]:
    return [doubt for each in parts if not each.is_void for doubt in _doubts_about(each)]
