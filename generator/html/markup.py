"""Prose and figures as HTML. Text is always escaped."""

from collections.abc import Iterable

from markupsafe import Markup, escape

from generator.figures.scene import Scene
from generator.figures.svg import scene_svg
from generator.html.maths import inline_mathml, wrapping_mathml
from question_bank.prose import Block, Bullets, Equation, Line, Maths, Paragraph, Table, Words


def _span(span: Words | Maths) -> Markup:
    if isinstance(span, Maths):
        return inline_mathml(span.latex)
    return Markup("<strong>{}</strong>").format(span.text) if span.bold else escape(span.text)


def line_html(line: Line) -> Markup:
    return Markup().join(map(_span, line))


def _each(pattern: str, lines: Iterable[Line]) -> Markup:
    return Markup().join(Markup(pattern).format(line_html(line)) for line in lines)


def _block(block: Block) -> Markup:
    match block:
        case Paragraph(line):
            return _each("<p>{}</p>", [line])
        case Bullets(lines):
            return Markup("<ul>{}</ul>").format(_each("<li>{}</li>", lines))
        case Equation(latex, note):
            aside = Markup(" <small>({})</small>").format(note) if note else ""
            return Markup('<p class="equation">{}{}</p>').format(wrapping_mathml(latex), aside)
        case Table(header, rows):
            head = _each('<th scope="col">{}</th>', header)
            body = Markup().join(
                Markup("<tr>{}</tr>").format(_each("<td>{}</td>", r)) for r in rows
            )
            table = Markup("<thead><tr>{}</tr></thead><tbody>{}</tbody>").format(head, body)
            return Markup('<div class="table"><table>{}</table></div>').format(table)


def blocks_html(blocks: Iterable[Block]) -> Markup:
    return Markup().join(map(_block, blocks))


def figure_html(scene: Scene | None) -> Markup:
    return Markup(f'<div class="figure">{scene_svg(scene)}</div>' if scene else "")
