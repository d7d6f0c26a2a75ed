"""A paper or its solutions as a LaTeX document. The look is in templates/latex/preamble.tex.j2."""

from collections.abc import Iterator, Sequence

from pylatex import Document, NoEscape, Package
from pylatex.base_classes import Arguments, Command, Environment

from generator.exams.look import Look
from generator.exams.marks import marks_text
from generator.figures.scene import Scene
from generator.figures.tikz import scene_tikz
from generator.latex.markup import blocks_latex, line_latex, text_latex
from generator.layouts import Layouts
from generator.paper_view import PaperView, SectionView
from generator.question_view import PartView, QuestionView

_PACKAGES = ("amsmath", "amssymb", "graphicx", "tikz", "fancyhdr", "iftex")
_BOX_WIDTHS = {"formula": "80mm", "matching": "56mm"}


class _Environment(Environment):  # type: ignore[misc]
    content_separator = "\n"

    def __init__(self, name: str, *arguments: object, body: Sequence[object]) -> None:
        super().__init__(arguments=Arguments(*map(NoEscape, map(str, arguments))) or None)
        self._latex_name = name
        self.extend(NoEscape(each) if isinstance(each, str) else each for each in body if each)


def _command(name: str, *arguments: object) -> str:
    return str(Command(name, Arguments(*map(NoEscape, map(str, arguments)))).dumps())


def _figure(scene: Scene | None) -> str:
    return _Environment("examfigure", body=[scene_tikz(scene)]).dumps() if scene else ""


def _part(part: PartView, *, has_box: bool) -> _Environment:
    body = [blocks_latex(part.ask), _figure(part.figure)]
    body += [_command("option", f"{n}.", line_latex(p)) for n, p in enumerate(part.prompts, 1)]
    is_short = bool(part.options) and part.option_columns == 4
    body.append(r"\par\nopagebreak" * (is_short or part.has_pictures))
    for option in part.options:
        name = "pictureoption" if option.figure else "shortoption" if is_short else "option"
        picture = scene_tikz(option.figure) if option.figure else ""
        body.append(_command(name, f"({option.letter})", line_latex(option.line) + picture))
    if has_box and part.kind != "written":
        width, unit = _BOX_WIDTHS.get(part.kind, "36mm"), text_latex(part.unit)
        body.append(_command("answerbox", part.label, width, unit, line_latex(part.hint)))
    letter = f"({part.letter})" if part.letter else ""
    return _Environment("exampart", letter, marks_text(part.marks), body=body)


def _solution(question: QuestionView) -> Iterator[str]:
    yield r"\solution"
    for step in question.solution.steps:
        yield blocks_latex(step.blocks) + "\n" + _figure(step.figure) + "\n"
    for answer in question.solution.answers:
        yield _command("answer", answer.label, line_latex(answer.key))
        yield blocks_latex(answer.explanation)
        for line, marks in answer.rubric:
            yield _command("option", f"[{marks_text(marks)}]", line_latex(line))


def _question(question: QuestionView, space: float, *, worked: bool) -> _Environment:
    body: list[object] = [blocks_latex(question.text), _figure(question.figure)]
    body += [_part(part, has_box=not worked) for part in question.parts]
    if worked:
        body += _solution(question)
    elif space:
        body.append(_command("workingspace", f"{space * float(question.marks):g}mm"))
    return _Environment("question", question.number, body=body)


def _section(section: SectionView, space: float, *, worked: bool) -> Iterator[str]:
    if section.title or section.instructions:
        instructions = " ".join(map(line_latex, section.instructions))
        yield _command(
            "examsection", *(text_latex(section.title), instructions), text_latex(section.marks)
        )
    for index, question in enumerate(section.questions):
        if index and section.either_or:
            yield r"\eitheror"
        yield _question(question, space, worked=worked).dumps()


def _body(paper: PaperView, *, worked: bool) -> Iterator[str]:
    heading = paper.heading
    yield r"\examheading"
    if not worked:
        items = [rf"\item {line_latex(line)}" for line in heading.instructions]
        yield _Environment("instructions", body=items).dumps()
    for section in paper.sections:
        yield from _section(section, heading.working_space, worked=worked)
    if heading.has_answer_sheet and not worked:
        rows = [_command("sheetbox", part.label, text_latex(part.unit)) for part in paper.boxes]
        yield _Environment("answersheet", body=rows).dumps()


class LatexWriter:
    def __init__(self, look: Look) -> None:
        self._logo = look.logo.name if look.logo else ""
        # LaTeX is full of braces and hashes, so these templates use << >> and <% %>.
        self._layouts = Layouts(
            "latex",
            look.templates,
            finalize=lambda value: text_latex(str(value)),
            **{"variable_start_string": "<<", "variable_end_string": ">>"},
            **{"block_start_string": "<%", "block_end_string": "%>"},
            **{"comment_start_string": "<#", "comment_end_string": "#>"},
        )

    def source(self, paper: PaperView, worked: bool) -> str:
        size = f"{paper.heading.paper_size}paper"
        margins = {"left": "20mm", "right": "20mm", "top": "26mm", "bottom": "22mm"}
        document = Document(
            document_options=["11pt", size], geometry_options=margins, inputenc=None
        )
        document.packages.discard(Package("lastpage"))
        document.packages |= map(Package, _PACKAGES)
        values = {"paper": paper, "logo": self._logo, "worked": worked}
        values["total"] = marks_text(paper.heading.total)
        document.preamble.append(NoEscape(self._layouts.render("preamble.tex.j2", values)))
        document.append(NoEscape("\n\n".join(["", *_body(paper, worked=worked), ""])))
        return str(document.dumps())
