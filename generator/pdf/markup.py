"""Python values as Typst expressions. Text always arrives as a string, never as markup."""

import re
from decimal import Decimal
from functools import lru_cache

from generator.exams.marks import marks_text
from generator.figures.scene import Scene
from generator.figures.svg import scene_svg
from generator.pdf.maths import typst_maths, typst_string
from question_bank.prose import Block, Bullets, Equation, Line, Maths, Paragraph, Table, Words

_SHORT_MATHS = 50
_LONG_TERM = 100


def _span(span: Words | Maths) -> str:
    if isinstance(span, Maths):
        maths = f"${typst_maths(span.latex)}$"
        # A short statement such as E = 200 GPa stays on one line.
        return f"#box({maths})" if "=" in maths and len(span.latex) < _SHORT_MATHS else maths
    return f"#strong({typst_string(span.text)})" if span.bold else f"#{typst_string(span.text)}"


@lru_cache(maxsize=4096)
def _line(line: Line) -> str:
    return f"[{''.join(map(_span, line))}]"


def _long_terms(maths: str) -> list[str]:
    """The stretches between a line's outer =, + and − signs that may be wider than the page."""
    terms, depth = [""], 0
    for token in re.findall(r'"[^"]*"|\\.|.', maths) if len(maths) > _LONG_TERM else ():
        depth += (token in "([{") - (token in ")]}")
        if token in "=+-" and depth == 0 and terms[-1].endswith(" "):
            terms.append("")
        else:
            terms[-1] += token
    return [term for term in terms if len(term) > _LONG_TERM]


def _block(block: Block) -> str:
    match block:
        case Paragraph(line):
            return f"#{_line(line)}"
        case Bullets(lines):
            return f"#list({', '.join(map(_line, lines))})"
        case Equation(latex, note):
            maths = typst_maths(latex)
            long = "".join(f", ${term}$" for term in _long_terms(maths))
            return f"#working(${maths}$, {typst_string(note)}{long})"
        case Table(header, rows):
            cells = ", ".join(_line(cell) for row in (header, *rows) for cell in row)
            return f"#data-table({len(header)}, {cells})"


def typst_value(value: object) -> str:
    """What `{{ value }}` stands for in a Typst template."""
    match value:
        case None | tuple(()):
            return "none"
        case bool():
            return str(value).lower()
        case int() | float():
            return f"{value:.6g}"
        case Decimal():
            return typst_string(marks_text(value))
        case Scene():
            # Single quotes need no escape, and the SVG has none of its own.
            svg, alt = typst_string(scene_svg(value).replace('"', "'")), typst_string(value.alt)
            return f'image(bytes({svg}), format: "svg", width: {value.width:.2f}mm, alt: {alt})'
        case list():
            return f"({''.join(typst_value(item) + ',' for item in value)})"
        case tuple((Words() | Maths(), *_)):
            return _line(value)
        case tuple((Paragraph() | Bullets() | Equation() | Table(), *_)):
            return "[" + "\n\n".join(map(_block, value)) + "]"
    return typst_string(str(value))
