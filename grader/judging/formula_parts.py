"""The formula parts of a question."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import lru_cache

import numpy as np

from grader.judging.following import Carried, steps_behind, subsets
from grader.judging.judgement import CORRECT, Judgement, for_review, joined, slipped
from grader.reading.cell import Unreadable
from grader.reading.formula import FormulaReading, read_formula
from grader.results import Verdict
from question_bank.chain import Cases
from question_bank.closed_form import closed_form, is_same_formula
from question_bank.errors import InputError
from question_bank.formula.evaluation import evaluate
from question_bank.formula.parser import parse_formula
from question_bank.formula.tree import Apply, Node, names_in
from question_bank.question import Part, Slip
from question_bank.variant import PartDraw

_AMBIGUOUS = for_review(
    "The formula can be read in more than one way, and only a less usual reading earns marks."
)
_WRONG = Judgement(Verdict.WRONG, "The formula is not equivalent to the right one.")
_SIGN_ERROR = Judgement(
    Verdict.WRONG, "The formula is right but for its sign.", mistake="Sign error"
)

_read = lru_cache(maxsize=4096)(read_formula)


@dataclass(frozen=True)
class _Departure:
    """An earlier wrong formula, or the slip that explains it, which later parts may build on."""

    label: str
    step: str
    formula: Node


@dataclass(frozen=True)
class _Finding:
    """What holds for everyone who typed the same on the same layout. A slip is by its index."""

    judgement: Judgement
    slip: int | None = None


@dataclass(frozen=True)
class FormulaJudge:
    """Give it the parts in the order of their steps: each may follow from those before."""

    cases: Cases
    credit: Decimal
    _departures: dict[int, list[_Departure]] = field(default_factory=dict)
    _findings: dict[object, _Finding] = field(default_factory=dict)

    def _value(self, formula: Node, row: int) -> float:
        values = {name: self.cases.values[name][row] for name in names_in(formula)}
        return float(evaluate(formula, values))

    def _is_trivial(self, formula: Node, row: int) -> bool:
        value = self._value(formula, row)
        return not names_in(formula) or not value or not math.isfinite(value)

    def _forms(self, part: Part, row: int, changes: dict[str, Node]) -> Iterator[Node]:
        for step in (part.answer, *part.also):
            try:
                yield closed_form(part, self.cases, row, step, changes)
            except InputError:
                continue  # These changes cannot be put in this part's symbols.

    def _rivals(
        self, part: Part, row: int, earlier: Sequence[_Departure], slips: Sequence[int]
    ) -> Iterator[tuple[Node, _Finding]]:
        """Each formula other than the key that has an explanation, likeliest first."""
        for chosen in subsets(earlier):
            labels = tuple(sorted({each.label for each in chosen}))
            reason = f"This follows correctly from your working in {joined(labels)}."
            finding = _Finding(Judgement(Verdict.FOLLOW_THROUGH, reason, self.credit))
            forms = self._forms(part, row, {each.step: each.formula for each in chosen})
            yield from ((form, finding) for form in forms if not self._is_trivial(form, row))
        for index in slips:
            slip = self.cases.question.slips[index]
            finding = _Finding(replace(_WRONG, share=slip.credit), index)
            yield from ((f, finding) for f in self._forms(part, row, {slip.step: slip.formula}))

    def _find(
        self,
        part: Part,
        row: int,
        key: Node,
        reading: FormulaReading,
        rivals: Iterator[tuple[Node, _Finding]],
    ) -> _Finding:
        def fits(answers: Sequence[Node], forms: Sequence[Node]) -> bool:
            return any(is_same_formula(a, f, part, self.cases, row) for a in answers for f in forms)

        keys = [key, *self._forms(part, row, {})] if part.also else [key]
        if fits([reading.formula], keys):
            return _Finding(CORRECT)
        if fits(reading.alternatives, keys):
            return _Finding(_AMBIGUOUS)
        for form, finding in rivals:
            if fits([reading.formula], [form]):
                return finding
            if finding.judgement.share and fits(reading.alternatives, [form]):
                return _Finding(_AMBIGUOUS)
        return _Finding(_SIGN_ERROR if fits([Apply("neg", (reading.formula,))], keys) else _WRONG)

    def _applies(self, slip: Slip, row: int) -> bool:
        return slip.when is None or self.cases.holds(slip.when, row)

    def _judged(self, part: Part, label: str, row: int, key: str, text: str) -> Judgement:
        reading = _read(text, part.in_terms_of)
        if isinstance(reading, Unreadable):
            return for_review(reading.reason)
        question = self.cases.question
        behind = steps_behind(question, part)
        departures = self._departures.setdefault(row, [])
        earlier = tuple(d for d in departures if d.step in behind and d.step != part.answer)
        numbered = enumerate(question.slips)
        slips = tuple(at for at, s in numbered if s.step in behind and self._applies(s, row))
        situation = (label, text, key, earlier, slips)
        if situation not in self._findings:
            rivals = self._rivals(part, row, earlier, slips)
            self._findings[situation] = self._find(part, row, parse_formula(key), reading, rivals)
        finding = self._findings[situation]
        is_wrong = finding.judgement.verdict is not Verdict.CORRECT
        if self.credit and is_wrong and not self._is_trivial(reading.formula, row):
            departures.append(_Departure(label, part.answer, reading.formula))
        if finding.slip is None:
            return finding.judgement
        slip = question.slips[finding.slip]
        if self.credit and slip.step != part.answer:
            departures.append(_Departure(label, slip.step, slip.formula))
        return slipped(slip, self.cases, row, slip.credit)

    def judge(
        self, part: Part, label: str, draws: Sequence[PartDraw], cells: Sequence[Judgement | str]
    ) -> list[Judgement]:
        return [
            self._judged(part, label, row, str(draw.key), cell) if isinstance(cell, str) else cell
            for row, (draw, cell) in enumerate(zip(draws, cells, strict=True))
        ]

    def carried(self, part: Part, label: str) -> Carried:
        """The wrong formulas on each student's own numbers, for a numeric part to follow from."""
        values = np.full(len(self.cases), math.nan)
        for row, departures in self._departures.items():
            for each in departures:
                if (each.label, each.step) == (label, part.answer):
                    values[row] = self._value(each.formula, row)
        return Carried(label, part.answer, values, ~np.isnan(values))
