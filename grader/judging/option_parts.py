"""Choices, multiple choices, matching lists, and numbers set as choices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from grader.judging.judgement import (
    CORRECT,
    NOTHING,
    Judgement,
    for_review,
    joined,
    slipped,
    verdict_for,
)
from grader.judging.numbers import quantity_text
from grader.reading.cell import Unreadable
from grader.reading.choices import read_choices, read_matching
from grader.results import Verdict
from question_bank.chain import Cases, Departure, answers_to, is_within, reworked
from question_bank.errors import counted
from question_bank.formula.evaluation import Array
from question_bank.numbers import EXACT_FIGURES, figures_in, rounded
from question_bank.plain_text import plain_text
from question_bank.question import Part, Slip
from question_bank.units import GIVEN_FIGURES
from question_bank.variant import LETTERS, PartDraw


def is_single_choice(part: Part, draw: PartDraw) -> bool:
    if part.kind == "options":
        return part.items[draw.item].kind == "choice"
    return part.kind == "numeric_choice"


def _right_places(draw: PartDraw) -> list[int]:
    return [LETTERS.index(entry[-1]) for entry in str(draw.key).split(",") if entry]


def _letters(places: frozenset[int]) -> str:
    return joined(tuple(LETTERS[place] for place in sorted(places)))


def judge_single(chosen: frozenset[int], right: Sequence[int]) -> Judgement:
    if len(chosen) > 1:
        return Judgement(Verdict.WRONG, f"{_letters(chosen)} were chosen, but only one may be.")
    if chosen.issubset(right):
        return CORRECT
    return Judgement(Verdict.WRONG, f"{_letters(chosen)} is not the right option.")


def judge_multiple(chosen: frozenset[int], right: Sequence[int]) -> Judgement:
    extra, missed = chosen.difference(right), frozenset(right) - chosen
    if not extra and not missed:
        return CORRECT
    faults = [f"{_letters(extra)} should not have been chosen."] if extra else []
    faults += [f"{_letters(missed)} should have been chosen."] if missed else []
    return Judgement(Verdict.WRONG, " ".join([*faults, "Marks are only for the whole set."]))


def judge_matching(chosen: Sequence[int | None], right: Sequence[int]) -> Judgement:
    pairs = enumerate(zip(chosen, right, strict=True), 1)
    missed = tuple(str(number) for number, (own, key) in pairs if own != key)
    if not missed:
        return CORRECT
    share = Decimal(len(right) - len(missed)) / len(right)
    reason = f"{len(right) - len(missed)} of {counted(len(right), 'pair')} matched rightly"
    return Judgement(verdict_for(share), f"{reason}. Wrong or missing: {joined(missed)}.", share)


@dataclass(frozen=True)
class OptionJudge:
    cases: Cases
    part: Part

    @cached_property
    def _slip_answers(self) -> list[tuple[Slip, Array]]:
        workings = ((s, reworked(self.cases, Departure(slip=s))) for s in self.cases.question.slips)
        return [(slip, answers_to(self.part, values)) for slip, values in workings]

    def _number(self, row: int, draw: PartDraw, text: str) -> Judgement:
        part = self.part
        texts = tuple(quantity_text(number, part.unit, GIVEN_FIGURES) for number in draw.numbers)
        chosen = read_choices(text, len(texts), texts)
        if isinstance(chosen, Unreadable):
            return for_review(chosen.reason)
        judgement = judge_single(chosen, _right_places(draw))
        if judgement is CORRECT or len(chosen) > 1:
            return judgement
        number = draw.numbers[min(chosen)]
        others = (answers_to(part, self.cases.values, step)[row] for step in part.also)
        if any(is_within(part, number, key, draw.tolerance) for key in others):
            return CORRECT
        # An option that comes from a slip was rounded as the others were.
        figures = range(max(2, *map(figures_in, draw.numbers)), EXACT_FIGURES + 1)
        for slip, answers in self._slip_answers:
            answer = float(answers[row])
            is_close = abs(answer - number) <= abs(number) / 10
            if is_close and any(rounded(answer, count) == number for count in figures):
                found = slipped(slip, self.cases, row, NOTHING)
                return replace(found, reason=f"{judgement.reason} {found.reason}")
        return judgement

    def _option(self, row: int, draw: PartDraw, text: str) -> Judgement:
        item, right = self.part.items[draw.item], _right_places(draw)
        if item.kind == "matching":
            pairs = read_matching(text, len(right), len(draw.order))
            if isinstance(pairs, Unreadable):
                return for_review(pairs.reason)
            return judge_matching(pairs, right)
        values = self.cases.printable(row)
        shown = [item.options[index] for index in draw.order]
        texts = tuple(plain_text(option.text.markup(values)) for option in shown)
        chosen = read_choices(text, len(texts), texts)
        if isinstance(chosen, Unreadable):
            return for_review(chosen.reason)
        judgement = (judge_single if item.kind == "choice" else judge_multiple)(chosen, right)
        says = [shown[place].say for place in sorted(chosen.difference(right)) if shown[place].say]
        if not says:
            return judgement
        notes = [plain_text(say.markup(values)) for say in says]
        mistake = "" if says[0].template else notes[0]
        return replace(judgement, reason=" ".join([judgement.reason, *notes]), mistake=mistake)

    def judge(self, draws: Sequence[PartDraw], cells: Sequence[Judgement | str]) -> list[Judgement]:
        one = self._option if self.part.kind == "options" else self._number
        return [
            one(row, draw, cell) if isinstance(cell, str) else cell
            for row, (draw, cell) in enumerate(zip(draws, cells, strict=True))
        ]
