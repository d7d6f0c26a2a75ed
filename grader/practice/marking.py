"""All that the page needs to judge a part: the keys, and the values that known mistakes give."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from generator.exams.exam import PaperItem
from generator.exams.file import NearTable
from generator.html.markup import line_html
from generator.question_view import PartView, QuestionView
from grader.judging.angle_mode import wrong_mode_answers
from grader.practice.tables import Data, measure_data, sense_data
from question_bank.chain import Cases, Departure, answers_to, is_within, reworked
from question_bank.formula.evaluation import Array
from question_bank.numbers import EXACT_FIGURES, figures_in, rounded
from question_bank.prose import parse_line
from question_bank.question import Part, Slip
from question_bank.senses import convention
from question_bank.units import Quantity


@dataclass(frozen=True)
class Scheme:
    """How one question is marked. `cases` holds all its variants."""

    cases: Cases
    decimal: str
    near: NearTable | None

    def box(self, part: Part) -> Data | None:
        """What is the same in every variant of a typed number."""
        if part.kind not in ("number", "integer"):
            return None
        unit, units = part.unit, self.cases.question.units.values()
        atoms = [(symbol, float(power)) for symbol, power in unit.atoms]
        described = {"text": str(unit), "atoms": atoms, "isAngle": unit.is_angle}
        return sense_data(part) | {
            "unit": measure_data(unit) | described,
            "suffix": str(Quantity(1, unit)).removeprefix("1"),
            "decimal": self.decimal,
            "sign": part.sign,
            "convention": convention(part) if part.positive or part.negative else "",
            "period": part.period,
            "hasAngles": any(s in ("deg", "rad") for each in units for s, _ in each.atoms),
        }

    @cached_property
    def _slipped(self) -> list[tuple[Slip, Mapping[str, Array]]]:
        question = self.cases.question
        routes = range(question.model.kind.routes if question.model else 1)
        return [
            (slip, reworked(self.cases, Departure(slip=slip, route=route)))
            for slip in question.slips
            for route in routes
        ]

    @cached_property
    def _in_wrong_mode(self) -> list[list[Array]]:
        return [
            list(wrong_mode_answers(part, self.cases)) if self.box(part) else []
            for part in self.cases.question.parts
        ]

    def _slip_values(self, part: Part, row: int) -> Iterator[tuple[Slip, float]]:
        """Each different wrong value, with the first slip that gives it."""
        steps = (part.answer, *part.also)
        seen = {float(answers_to(part, self.cases.values, step)[row]) for step in steps}
        for slip, values in self._slipped:
            for value in (float(answers_to(part, values, step)[row]) for step in steps):
                if math.isfinite(value) and value not in seen:
                    seen.add(value)
                    yield slip, value

    def _said(self, slip: Slip, row: int) -> str:
        unnamed = f"This comes from a common mistake in working out {slip.step}."
        return line_html(parse_line(slip.say.markup(self.cases.printable(row)) or unnamed))

    def _also(self, part: Part, row: int) -> list[float]:
        return [float(answers_to(part, self.cases.values, step)[row]) for step in part.also]

    def _number(self, item: PaperItem, index: int, row: int) -> Data:
        part, key, near = item.part, float(item.draw.key), self.near
        tolerance = self.cases.question.tolerance_of(part)

        def target(value: float, if_zero: float = 0.0) -> Data:
            return {"value": value, "tolerance": float(tolerance.around(value)) or if_zero}

        in_wrong_mode = (float(answers[row]) for answers in self._in_wrong_mode[index])
        marking: Data = {
            "key": {"value": key, "tolerance": item.draw.tolerance},
            "also": [target(value, item.draw.tolerance) for value in self._also(part, row)],
            "slips": [
                target(value) | {"credit": float(slip.credit), "say": self._said(slip, row)}
                for slip, value in self._slip_values(part, row)
            ],
            "wrongMode": [target(value) for value in in_wrong_mode if math.isfinite(value)],
        }
        if near and near.credit and not part.whole:
            band = float(near.within.around(key))
            marking["near"] = {"value": key, "tolerance": band, "credit": float(near.credit)}
        return marking

    def _numeric_choice(self, item: PaperItem, view: PartView, row: int) -> Data:
        part, draw = item.part, item.draw
        right, says = str(draw.key).split(","), {}
        # An option that comes from a slip was rounded as the others were.
        figures = range(max(2, *map(figures_in, draw.numbers)), EXACT_FIGURES + 1)
        slips = list(self._slip_values(part, row))
        for option, number in zip(view.options, draw.numbers, strict=True):
            if any(is_within(part, number, key, draw.tolerance) for key in self._also(part, row)):
                right.append(option.letter)
            behind = (s for s, value in slips if any(rounded(value, n) == number for n in figures))
            if slip := next(behind, None):
                says[option.letter] = self._said(slip, row)
        return {"right": right, "says": says}

    def marking(self, question: QuestionView, index: int) -> Data:
        item, view = question.asked.items[index], question.parts[index]
        marking: Data = {"kind": view.kind, "marks": float(view.marks)}
        if view.kind == "number":
            return marking | self._number(item, index, question.row)
        if item.part.kind == "numeric_choice":
            return marking | self._numeric_choice(item, view, question.row)
        if view.options:
            # A matching key is like 1C,2A.
            marking["right"] = [entry[-1] for entry in str(item.draw.key).split(",")]
            marking["says"] = {o.letter: line_html(o.feedback) for o in view.options if o.feedback}
        return marking
