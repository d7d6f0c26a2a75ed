"""Prose and figures as HTML. Text is always escaped."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from markupsafe import Markup, escape

from generator.figures.scene import Scene
from generator.figures.svg import scene_svg
from generator.html.maths import inline_mathml, wrapping_mathml
from question_bank.prose import Block, Bullets, Equation, Line, Maths, Paragraph, Table, Words


@dataclass(frozen=True)
class HtmlProse:
    """`inline` and `displayed` say how LaTeX is written in the page."""

    inline: Callable[[str], Markup]
    displayed: Callable[[str], Markup]

    def _span(self, span: Words | Maths) -> Markup:
        if isinstance(span, Maths):
            return self.inline(span.latex)
        return Markup("<strong>{}</strong>").format(span.text) if span.bold else escape(span.text)

    def line(self, line: Line) -> Markup:
        return Markup().join(map(self._span, line))

    def _each(self, pattern: str, lines: Iterable[Line]) -> Markup:
        return Markup().join(Markup(pattern).format(self.line(line)) for line in lines)

    def _block(self, block: Block) -> Markup:
        match block:
            case Paragraph(line):
                return self._each("<p>{}</p>", [line])
            case Bullets(lines):
                return Markup("<ul>{}</ul>").format(self._each("<li>{}</li>", lines))
            case Equation(latex, note):
                aside = Markup(" <small>({})</small>").format(note) if note else ""
                return Markup('<p class="equation">{}{}</p>').format(self.displayed(latex), aside)
            case Table(header, rows):
                head = self._each('<th scope="col">{}</th>', header)
                cells = (self._each("<td>{}</td>", row) for row in rows)
                body = Markup().join(map(Markup("<tr>{}</tr>").format, cells))
                table = Markup("<thead><tr>{}</tr></thead><tbody>{}</tbody>").format(head, body)
                return Markup('<div class="table"><table>{}</table></div>').format(table)

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return Markup().join(map(self._block, blocks))


_WITH_MATHML = HtmlProse(inline_mathml, wrapping_mathml)
line_html = _WITH_MATHML.line
blocks_html = _WITH_MATHML.blocks


def figure_html(scene: Scene | None) -> Markup:
    return Markup(f'<div class="figure">{scene_svg(scene)}</div>' if scene else "")
