"""What both exports share: HTML with pictures, the accepted numbers, and building XML."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from hashlib import sha256
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from markupsafe import Markup

from generator.exams.exam import PaperItem
from generator.figures.scene import Scene
from generator.html.markup import HtmlProse
from generator.pdf.markup import typst_value
from generator.pdf.typesetter import Typesetter
from generator.question_view import PartView, QuestionView
from question_bank.chain import answers_to
from question_bank.numbers import number_plain

_PIXELS_PER_MM = 96 / 25.4
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

PROSE = HtmlProse(Markup(r"\({}\)").format, Markup(r"\(\displaystyle {}\)").format)
"""Both systems typeset LaTeX with MathJax, and may strip MathML."""


@dataclass(frozen=True)
class Pictures:
    """Figures as PNG, which shows everywhere. A file is named by its content."""

    typesetter: Typesetter
    address: str
    files: dict[str, bytes] = field(default_factory=dict)

    def html(self, scene: Scene | None) -> Markup:
        if scene is None:
            return Markup()
        source = f"#set page(width: auto, height: auto, margin: 0pt)\n#{typst_value(scene)}"
        name = f"figure-{sha256(source.encode()).hexdigest()[:16]}.png"
        if name not in self.files:
            self.files[name] = self.typesetter.picture(source, ppi=150)
        picture = Markup('<p><img src="{}/{}" alt="{}" width="{}"></p>')
        return picture.format(
            self.address, name, scene.alt, round(scene.width * _PIXELS_PER_MM * 1.2)
        )

    def used_in(self, html: str) -> dict[str, bytes]:
        names = re.findall(r'/(figure-\w+\.png)"', html)
        return {name: self.files[name] for name in names if name in self.files}

    def stem(self, view: QuestionView) -> Markup:
        return PROSE.blocks(view.text) + self.html(view.figure)

    def ask(self, part: PartView, *, lists_options: bool) -> Markup:
        letter = Markup("<p><strong>({})</strong> ").format(part.letter) if part.letter else "<p>"
        html = Markup(str(PROSE.blocks(part.ask)).replace("<p>", letter, 1)) + self.html(
            part.figure
        )
        for option in part.options if lists_options else ():
            html += Markup("<p>({}) {}</p>").format(option.letter, PROSE.line(option.line))
            html += self.html(option.figure)
        return html

    def solution(self, view: QuestionView) -> Markup:
        html = Markup().join(
            PROSE.blocks(s.blocks) + self.html(s.figure) for s in view.solution.steps
        )
        for answer, part in zip(view.solution.answers, view.parts, strict=True):
            label = f"Answer ({part.letter})" if part.letter else "Answer"
            html += Markup("<p><strong>{}</strong> {}</p>").format(label, PROSE.line(answer.key))
            html += PROSE.blocks(answer.explanation)
            for line, marks in answer.rubric:
                html += Markup("<p>{} [{}]</p>").format(PROSE.line(line), marks)
        return html


def accepted_numbers(view: QuestionView, item: PaperItem) -> list[tuple[float, float]]:
    """Each right value with its absolute tolerance, the key first."""
    part, question = item.part, view.asked.question
    values = [
        float(answers_to(part, view.cases.values, s)[view.row]) for s in (part.answer, *part.also)
    ]
    tolerances = [item.draw.tolerance, *(question.tolerance_of(part).around(v) for v in values[1:])]
    right = list(zip(values, map(float, tolerances), strict=True))
    if part.sign == "magnitude":
        right += [(-value, tolerance) for value, tolerance in right if value]
    if part.period:
        right += [(v + turn * part.period, tolerance) for v, tolerance in right for turn in (1, -1)]
    return right


def decimal_text(value: float | Decimal) -> str:
    """With no exponent, which not every importer reads."""
    return f"{Decimal(number_plain(float(value), 10)):f}"


def child(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """Add nested elements, as in "name/text". The attributes and text go on the last."""
    *outer, last = path.split("/")
    for tag in outer:
        parent = SubElement(parent, tag)
    element = SubElement(parent, last, {k: _NOT_IN_XML.sub("", v) for k, v in attributes.items()})
    element.text = None if text is None else _NOT_IN_XML.sub("", str(text))
    return element


def xml_bytes(root: Element) -> bytes:
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))
