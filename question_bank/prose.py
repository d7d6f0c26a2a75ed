"""Text as every output sees it: paragraphs, lists, equations and tables, with maths in LaTeX."""

import re
from dataclasses import dataclass

from question_bank.errors import InputError, shortened
from question_bank.units import Quantity


@dataclass(frozen=True)
class Words:
    text: str
    bold: bool = False


@dataclass(frozen=True)
class Maths:
    latex: str


Line = tuple[Words | Maths, ...]


@dataclass(frozen=True)
class Paragraph:
    line: Line


@dataclass(frozen=True)
class Bullets:
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Equation:
    """Maths on a line of its own, which wraps at `=`, `+` and `−`. `note` stands beside it."""

    latex: str
    note: str = ""


@dataclass(frozen=True)
class Table:
    header: tuple[Line, ...]
    rows: tuple[tuple[Line, ...], ...]


Block = Paragraph | Bullets | Equation | Table

_EITHER_FORM = re.compile("\ue000(.*?)\ue001(.*?)\ue002")
_PIECE = re.compile(r"(\\\$)|\$((?:[^$\\]|\\.)+)\$|(\*\*(?=\S)|(?<=\S)\*\*)|(\$)", re.S)
_DISPLAYED = re.compile(r"(?<!\\)\$\$(.+?)\$\$", re.S)


def embedded(quantity: Quantity) -> str:
    """A quantity for use in markup. It prints properly both inside and outside `$…$`."""
    return f"\ue000{quantity}\ue001{quantity.latex}\ue002"


def _latex(markup: str) -> str:
    return _EITHER_FORM.sub(r"\2", markup).strip()


def parse_line(markup: str) -> Line:
    """Read `$maths$` and `**bold**`. Everything else is text, and `\\$` is a dollar sign."""
    markup = re.sub(r"[ \t\r\n]+", " ", markup).strip(" ")
    marks_bold = len(re.findall(r"(?<!\w)\*\*(?=\S)", markup)) and markup.count("**") % 2 == 0
    spans: list[Words | Maths] = []
    bold, position = False, 0

    def add(text: str) -> None:
        if text:
            spans.append(Words(_EITHER_FORM.sub(r"\1", text), bold))

    for piece in _PIECE.finditer(markup):
        add(markup[position : piece.start()])
        position = piece.end()
        if piece[2]:
            spans.append(Maths(_latex(piece[2])))
        elif piece[3] and marks_bold:
            bold = not bold
        elif piece[4]:
            near = shortened(_EITHER_FORM.sub(r"\1", markup[piece.start() :]), 30)
            raise InputError(f"the $ at '{near}' is never closed. Write \\$ for a dollar sign.")
        else:
            add(piece[0].lstrip("\\"))
    add(markup[position:])
    return tuple(spans)


def paragraph(markup: str) -> Paragraph:
    return Paragraph(parse_line(markup))


def _table(lines: list[str]) -> Table:
    cells = [line.strip().strip("|").split("|") for line in lines if line.strip("|-: ")]
    if len({len(row) for row in cells}) != 1:
        raise InputError("the rows of a table differ in length. Give each the same number of |.")
    header, *rows = (tuple(parse_line(cell) for cell in row) for row in cells)
    return Table(header, tuple(rows))


def _chunk_blocks(chunk: str) -> list[Block]:
    lines = [line.strip() for line in chunk.strip().splitlines()]
    if len(lines) > 1 and all(line.startswith("|") for line in lines):
        return [_table(lines)]
    opening, *items = re.split(r"(?m)^- ", "\n".join(lines))
    blocks: list[Block] = [paragraph(opening)] if opening.strip() else []
    return [*blocks, Bullets(tuple(map(parse_line, items)))] if items else blocks


def parse_blocks(markup: str) -> tuple[Block, ...]:
    """Blank lines part paragraphs; `- ` starts a list item, `|` a table row, `$$` an equation."""
    blocks: list[Block] = []
    for index, stretch in enumerate(_DISPLAYED.split(markup)):
        if index % 2:
            blocks.append(Equation(_latex(stretch)))
        else:
            for chunk in re.split(r"\n\s*\n", stretch):
                blocks.extend(_chunk_blocks(chunk))
    return tuple(blocks)
