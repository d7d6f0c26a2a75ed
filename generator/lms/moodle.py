"""Moodle XML: a category for each question, and an entry for each variant."""

import math
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from xml.etree.ElementTree import Element

from markupsafe import Markup, escape

from generator.exams.exam import Exam, PaperItem
from generator.exams.marks import marks_text
from generator.lms.content import PROSE, Pictures, accepted_numbers, child, decimal_text, xml_bytes
from generator.pdf.typesetter import Typesetter
from generator.question_view import PartView, QuestionView
from question_bank.chain import Departure, answers_to, reworked
from question_bank.plain_text import blocks_text, line_text

# Moodle refuses a question whose credit is not one of these percentages.
_PERCENTAGES = (
    "100 90 83.33333 80 75 70 66.66667 60 50 40 33.33333 30 25 20 16.66667 14.28571 12.5 11.11111 "
    "10 5 0"
)
_BY_HAND = ("formula", "written")


@dataclass(frozen=True)
class _Answer:
    text: str
    percent: float
    feedback: str = ""
    tolerance: str = ""


def _percent(share: Decimal) -> float:
    return min(
        map(float, _PERCENTAGES.split()), key=lambda fraction: abs(fraction - 100 * float(share))
    )


def _numbers(view: QuestionView, item: PaperItem) -> Iterator[_Answer]:
    """The first match wins, so the right values come before the slips."""
    right = accepted_numbers(view, item)
    for value, tolerance in right:
        yield _Answer(decimal_text(value), 100, tolerance=decimal_text(tolerance))
    question, case = view.asked.question, view.cases.take([view.row])
    for slip in question.slips:
        value = float(answers_to(item.part, reworked(case, Departure(slip=slip)))[0])
        if math.isfinite(value) and all(abs(value - key) > margin for key, margin in right):
            around = decimal_text(float(question.tolerance_of(item.part).around(value)))
            feedback = blocks_text(slip.say.blocks(case.printable(0)))
            yield _Answer(decimal_text(value), _percent(slip.credit), feedback, around)


def _letters(part: PartView, key: str, negative: Decimal) -> Iterator[_Answer]:
    for option in part.options:
        is_right = option.letter in key.split(",")
        yield _Answer(
            option.letter, 100 if is_right else -_percent(negative), line_text(option.feedback)
        )


def _field(weight: int, kind: str, answers: Iterator[_Answer]) -> str:
    def written(answer: _Answer) -> str:
        # Entities are decoded after the field is split, but must hold no # or ~ themselves.
        feedback = str(escape(answer.feedback)).replace("&#39;", "’").replace("&#34;", "&quot;")
        feedback = re.sub("[}#]", r"\\\g<0>", feedback.replace("\\", "∖").replace("~", "∼"))
        value = f"{answer.text}:{answer.tolerance}" if answer.tolerance else answer.text
        start = "=" if answer.percent == 100 else f"%{round(answer.percent)}%"
        return start + value + (f"#{' '.join(feedback.split())}" if feedback else "")

    return f"{{{weight}:{kind}:{'~'.join(map(written, answers))}}}"


def _weights(view: QuestionView) -> tuple[list[Fraction], int]:
    """The marks of each part's fields, and the factor that makes them all whole numbers."""
    marks = [Fraction(part.marks) / max(1, len(part.prompts)) for part in view.parts]
    return marks, math.lcm(*(each.denominator for each in marks))


def _outside_fields(html: str) -> str:
    """A brace in the author's text must not open a field."""
    return str(html).replace("{", "&#123;")


@dataclass(frozen=True)
class _Writer:
    quiz: Element
    pictures: Pictures

    def _html(self, parent: Element, tag: str, html: str, **attributes: str) -> Element:
        element = child(parent, tag, format="html", **attributes)
        child(element, "text", html)
        for name, content in self.pictures.used_in(html).items():
            child(
                element, "file", b64encode(content).decode(), name=name, path="/", encoding="base64"
            )
        return element

    def _start(self, kind: str, view: QuestionView, code: str, html: str) -> Element:
        question = child(self.quiz, "question", type=kind)
        child(question, "name/text", f"{view.title} ({code})")
        # Moodle's reports do not say which variant a student had, so the text does.
        self._html(question, "questiontext", f"{html}<p><small>Variant {code}</small></p>")
        self._html(question, "generalfeedback", self.pictures.solution(view))
        child(question, "defaultgrade", decimal_text(view.marks))
        child(question, "penalty", 0)
        child(question, "idnumber", code)
        return question

    def _fields(
        self, item: PaperItem, part: PartView, view: QuestionView, weight: int, negative: Decimal
    ) -> str:
        key = str(item.draw.key)
        if part.kind == "number":
            hint = _outside_fields(PROSE.line(part.hint))
            box = _field(weight, "NUMERICAL", _numbers(view, item))
            return f"<p>{box} {escape(part.unit)} <small>{hint}</small></p>"
        if part.kind == "matching":
            return "".join(
                f"<p>{_outside_fields(PROSE.line(prompt))}: "
                f"{_field(weight, 'MULTICHOICE', _letters(part, pair[-1], Decimal(0)))}</p>"
                for prompt, pair in zip(part.prompts, key.split(","), strict=True)
            )
        if part.kind == "multiple":
            return f"<p>{_field(weight, 'MULTIRESPONSE_H', _letters(part, key, Decimal(0)))}</p>"
        return f"<p>{_field(weight, 'MULTICHOICE_H', _letters(part, key, negative))}</p>"

    def cloze(self, view: QuestionView, code: str, negative: Decimal, scale: int) -> None:
        html = _outside_fields(self.pictures.stem(view))
        for item, part, marks in zip(view.asked.items, view.parts, _weights(view)[0], strict=True):
            if part.kind not in _BY_HAND:
                html += _outside_fields(self.pictures.ask(part, lists_options=True))
                html += self._fields(item, part, view, int(marks * scale), negative)
        self._start("cloze", view, code, html)

    def single(self, view: QuestionView, code: str, negative: Decimal) -> None:
        item, part = view.asked.items[0], view.parts[0]
        html = self.pictures.stem(view) + self.pictures.ask(part, lists_options=False)
        if part.kind == "number":
            unit = f"Give a number in {part.unit}" if part.unit else "Give a number"
            html += Markup("<p>{}, without a unit. {}</p>").format(unit, PROSE.line(part.hint))
            question = self._start("numerical", view, code, html)
            for answer in _numbers(view, item):
                element = child(question, "answer", fraction=f"{answer.percent:.7g}")
                child(element, "text", answer.text)
                child(element, "tolerance", answer.tolerance)
                self._html(element, "feedback", escape(answer.feedback))
            return
        question = self._start("multichoice", view, code, html)
        for tag, value in (
            ("single", "true"),
            ("shuffleanswers", "false"),
            ("answernumbering", "ABCD"),
        ):
            child(question, tag, value)
        for option, answer in zip(
            part.options, _letters(part, str(item.draw.key), negative), strict=True
        ):
            text = PROSE.line(option.line) + self.pictures.html(option.figure)
            element = self._html(question, "answer", text, fraction=f"{answer.percent + 0:.7g}")
            self._html(element, "feedback", PROSE.line(option.feedback))

    def essay(self, view: QuestionView, code: str) -> None:
        asks = (self.pictures.ask(part, lists_options=False) for part in view.parts)
        question = self._start("essay", view, code, self.pictures.stem(view) + Markup().join(asks))
        child(question, "responseformat", "editor")


def _losses(views: Sequence[QuestionView], scale: int) -> Iterator[str]:
    name, parts = views[0].asked.question.id, views[0].parts
    by_hand = [f"({part.letter})" for part in parts if part.kind in _BY_HAND]
    if len(by_hand) == len(parts):
        yield f"{name} is an essay question, since Moodle cannot mark formulas or written work."
        return
    if by_hand:
        yield f"{name}: part {', '.join(by_hand)} is left out, since Moodle cannot mark it."
    if scale > 1:
        yield (
            f"{name}: Moodle needs whole marks for parts, so they are scaled up. Set its mark to "
            f"{marks_text(views[0].marks)} in your quiz."
        )
    if any(part.kind == "multiple" for view in views for part in view.parts):
        yield f"{name}: Moodle gives part marks where several options are right."


def moodle_xml(
    exam: Exam, variants: Iterable[Sequence[QuestionView]], typesetter: Typesetter
) -> tuple[bytes, list[str]]:
    writer = _Writer(Element("quiz"), Pictures(typesetter, "@@PLUGINFILE@@"))
    notices = ["Moodle has no follow-through marks, and takes a number only in the stated unit."]
    for views in variants:
        asked = views[0].asked
        names = (exam.settings.title, f"{asked.number:02} {views[0].title}")
        path = "/".join(("$course$", "top", *(name.replace("/", "-") for name in names)))
        child(child(writer.quiz, "question", type="category"), "category/text", path)
        negative = exam.settings.section[asked.setting.section].negative
        singles = [len(v.parts) == 1 and v.parts[0].kind in ("number", "choice") for v in views]
        scales = [
            1 if is_single else _weights(v)[1] for v, is_single in zip(views, singles, strict=True)
        ]
        for index, view in enumerate(views):
            code = f"{asked.number}.{index + 1:03}"
            if all(part.kind in _BY_HAND for part in view.parts):
                writer.essay(view, code)
            elif singles[index]:
                writer.single(view, code, negative)
            else:
                writer.cloze(view, code, negative, scales[index])
        notices += _losses(views, max(scales))
    return xml_bytes(writer.quiz), notices
