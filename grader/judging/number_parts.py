"""The numeric parts of a question, for the students who missed the recorded key."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from generator.exams.file import ExamFile
from grader.judging.angle_mode import wrong_mode_answers
from grader.judging.following import Carried, Working, find_workings, steps_behind
from grader.judging.judgement import ALL, Judgement, joined, slipped
from grader.judging.numbers import (
    ANGLE_MISTAKE,
    against_key,
    ambiguous,
    near_miss,
    plainly_wrong,
    quantity_text,
    recognised_mistake,
)
from grader.reading.number import NumberReading
from grader.results import Verdict
from question_bank.chain import Cases, answers_to, is_within
from question_bank.formula.evaluation import Array
from question_bank.question import Part
from question_bank.variant import PartDraw

Cell = Judgement | NumberReading
"""A reading stands for a number that is not yet judged."""


@dataclass(frozen=True)
class NumberJudge:
    """Give it the parts in the order of their steps: each may follow from those before."""

    cases: Cases
    settings: ExamFile
    carried: list[Carried] = field(default_factory=list)
    _paid: dict[str, Array] = field(default_factory=dict)

    @cached_property
    def _has_angles(self) -> bool:
        symbols = (symbol for u in self.cases.question.units.values() for symbol, _ in u.atoms)
        return any(symbol in ("deg", "rad") for symbol in symbols)

    def _as_also(self, part: Part, row: int, draw: PartDraw, reading: NumberReading) -> Cell:
        tolerance = self.cases.question.tolerance_of(part)
        keys = (float(answers_to(part, self.cases.values, step)[row]) for step in part.also)
        found = (against_key(reading, part, k, tolerance.around(k) or draw.tolerance) for k in keys)
        return max(filter(None, found), key=lambda each: each.share, default=reading)

    def _from_working(
        self, working: Working, part: Part, row: int, reading: NumberReading
    ) -> Judgement:
        if working.fits_only_alternative:
            return ambiguous(reading, part)
        credit = self.settings.follow_through
        earlier = f"your answer{'s' * (len(working.labels) > 1)} to "
        earlier += joined(working.labels) if working.labels else ""
        if working.slip:
            share = working.slip.credit * (credit if working.labels else ALL)
            judgement = slipped(working.slip, self.cases, row, share)
            addition = f" The rest follows from {earlier}." if working.labels else ""
            return replace(judgement, reason=judgement.reason + addition)
        value = working.value / part.unit.factor
        reached = quantity_text(abs(value) if part.sign == "magnitude" else value, part.unit)
        reason = f"This follows correctly from {earlier}: that working gives {reached}."
        return Judgement(Verdict.FOLLOW_THROUGH, reason, credit)

    def _judged(
        self, part: Part, row: int, draw: PartDraw, reading: NumberReading, found: "_Found"
    ) -> Judgement:
        key, value, tolerance = float(draw.key), reading.value, draw.tolerance
        near = None if value is None else near_miss(value, part, key, self.settings.near)
        if working := found.workings.get(row):
            judgement = self._from_working(working, part, row, reading)
            is_followed = judgement.verdict is Verdict.FOLLOW_THROUGH
            return near if is_followed and near and near.share > judgement.share else judgement
        if known := recognised_mistake(reading, part, key, tolerance, has_angles=self._has_angles):
            return known
        assert value is not None
        if found.is_wrong_mode[row] and not near:
            reason = "The calculator was in the wrong angle mode: degrees and radians were mixed."
            return Judgement(Verdict.WRONG, reason, mistake=ANGLE_MISTAKE)
        return near or plainly_wrong(value, part, key, tolerance)

    def _search(self, part: Part, cells: Sequence[Cell]) -> "_Found":
        pairs = [
            (c.value, c.alternative) if isinstance(c, NumberReading) else (None, None)
            for c in cells
        ]
        readings = np.array(pairs, float).T
        behind = steps_behind(self.cases.question, part)
        carried = [each for each in self.carried if each.step in behind]
        workings = find_workings(part, self.cases, readings, carried, self._paid)
        is_wrong_mode = np.zeros(len(cells), bool)
        for answers in wrong_mode_answers(part, self.cases):
            tolerance = self.cases.question.tolerance_of(part).around(answers)
            is_wrong_mode |= is_within(part, readings[0], answers, tolerance) & np.isfinite(answers)
        return _Found(workings, is_wrong_mode)

    def _carry(
        self, part: Part, label: str, judgements: Sequence[Judgement], found: "_Found"
    ) -> None:
        values = np.array([each.value for each in judgements], float)
        right = self.cases.values[part.answer].copy()
        is_wrong = np.array([each.verdict is not Verdict.CORRECT for each in judgements])
        for row, working in found.workings.items():
            right[row] = working.value
            if working.slip and not working.fits_only_alternative:
                unpaid = np.full(len(judgements), "", dtype=object)
                self._paid.setdefault(working.slip.label, unpaid)[row] = label
        if part.sign == "magnitude":
            values = np.copysign(values, right + 0.0)
        with np.errstate(over="ignore"):
            values = values * part.unit.factor
        self.carried.append(Carried(label, part.answer, values, is_wrong & ~np.isnan(values)))

    def judge(
        self, part: Part, label: str, draws: Sequence[PartDraw], cells: Sequence[Cell]
    ) -> list[Judgement]:
        before, cells = cells, list(cells)
        for row, cell in enumerate(before):
            if part.also and isinstance(cell, NumberReading):
                cells[row] = self._as_also(part, row, draws[row], cell)
        found = self._search(part, cells)
        judgements = [
            cell
            if isinstance(cell, Judgement)
            else replace(self._judged(part, row, draws[row], cell, found), value=cell.value)
            for row, cell in enumerate(cells)
        ]
        if self.settings.follow_through:
            self._carry(part, label, judgements, found)
            # An answer that is right as another step says nothing about this one.
            is_other_step = [old is not new for old, new in zip(before, cells, strict=True)]
            self.carried[-1].values[is_other_step] = math.nan
        return judgements


@dataclass(frozen=True)
class _Found:
    workings: Mapping[int, Working]
    is_wrong_mode: Array
