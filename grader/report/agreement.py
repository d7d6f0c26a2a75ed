"""Items on which most of the class agrees against the key, which may therefore be wrong.

Keys differ from paper to paper, so agreement is a common relation to the key, not a common number.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from grader.reading.cell import Unreadable
from grader.reading.choices import read_choices, read_matching
from grader.report.gathering import Answers
from grader.results import MarkedItem, Script, Verdict
from question_bank.errors import shortened
from question_bank.formula.evaluation import Array
from question_bank.numbers import number_text, rounded
from question_bank.question import Item, Part
from question_bank.units import Quantity
from question_bank.variant import PartDraw

FEWEST_AGREEING = 4
_SAME_WITHIN = 0.01

_Answer = tuple[MarkedItem, PartDraw]
_Agreement = tuple[int, str]


@dataclass(frozen=True)
class Doubt:
    """`agreeing` of the `answered` students did `what`: a phrase that may hold `$maths$`."""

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


def _numbers(wrong: Sequence[_Answer]) -> Iterator[tuple[float, float]]:
    for item, draw in wrong:
        if not isinstance(draw.key, str):
            if item.value is not None:
                yield item.value, draw.key
        elif len(picked := _positions(item.typed, len(draw.numbers), 0)) == 1:
            right = _positions(draw.key, len(draw.numbers), 0)
            if right and picked[0] is not None and right[0] is not None:
                yield draw.numbers[picked[0]], draw.numbers[right[0]]


def _option_name(item: Item, index: int) -> str:
    text = item.options[index].text
    is_fixed_text = text and text.template is None
    return f"“{text.source.strip()}”" if is_fixed_text else f"option {index + 1} of the file"


def _common_option(item: Item, wrong: Sequence[_Answer]) -> Iterator[_Agreement]:
    prompts = sum(bool(option.prompt) for option in item.options)
    picks: Counter[tuple[int | None, ...]] = Counter()
    for marked, draw in wrong:
        positions = _positions(marked.typed, len(draw.order), prompts)
        if prompts:
            picks[tuple(None if at is None else draw.order[at] for at in positions)] += 1
        else:
            picks[tuple(sorted(draw.order[at] for at in positions if at is not None))] += 1
    del picks[()]
    for indexes, count in picks.most_common(1):
        names = ["nothing" if at is None else _option_name(item, at) for at in indexes]
        listed = f"the order {', '.join(names)}" if prompts else " and ".join(names)
        yield count, f"chose {listed}"


def _agreements(part: Part, shown: int, wrong: Sequence[_Answer]) -> Iterator[_Agreement]:
    named = Counter(item.mistake for item, _ in wrong if item.mistake)
    if part.kind == "options":
        yield from _common_option(part.items[shown], wrong)
    for words, count in named.most_common(1):
        yield count, f"made the same mistake (“{words.rstrip('.')}”)"
    if part.is_numeric:
        yield from _relations(part, list(_numbers(wrong)))
    if part.kind == "formula":
        texts = Counter("".join(item.typed.split()) for item, _ in wrong)
        for text, count in texts.most_common(1):
            yield count, f"wrote {shortened(text.replace('$', ''))}"


def _draw(script: Script, item: MarkedItem) -> PartDraw:
    asked = next(q for q in script.paper.questions if q.setting.question.id == item.question)
    return asked.variant.parts[item.part]


def _doubts_about(each: Answers, scripts: Sequence[Script]) -> Iterator[Doubt]:
    against = (Verdict.WRONG, Verdict.PARTIAL)
    against_count = sum(each.verdicts[verdict] for verdict in against)
    if each.is_void or (2 * against_count <= each.answered and not each.part.from_pool):
        return
    # A pool shows different students different items, and each has its own key.
    by_shown: dict[int, list[_Answer]] = defaultdict(list)
    for row, item in zip(each.rows, each.items, strict=True):
        if item.verdict not in (Verdict.BLANK, Verdict.REVIEW):
            draw = _draw(scripts[row], item)
            by_shown[draw.item].append((item, draw))
    for shown, answers in sorted(by_shown.items()):
        wrong = [answer for answer in answers if answer[0].verdict in against]
        found = _agreements(each.part, shown, wrong)
        count, what = max(found, key=lambda agreement: agreement[0], default=(0, ""))
        if count >= FEWEST_AGREEING and 2 * count > len(answers):
            where = f" in item {shown + 1} of the pool" if each.part.from_pool else ""
            yield Doubt(each, count, len(answers), what + where)


def doubts(parts: Sequence[Answers], scripts: Sequence[Script]) -> list[Doubt]:
    """Follow-through is not disagreement: it points back to the earlier part."""
    return [doubt for each in parts for doubt in _doubts_about(each, scripts)]
