"""Prose as text with its maths left in LaTeX, so that a test can read a model's working."""

from question_bank.prose import Block, Bullets, Equation, Line, Paragraph, Table, Words


def line_text(line: Line) -> str:
    pieces = (span.text if isinstance(span, Words) else f"${span.latex}$" for span in line)
    return "".join(pieces).replace("\u00a0", " ")


def blocks_text(blocks: tuple[Block, ...]) -> str:
    def text(block: Block) -> str:
        match block:
            case Paragraph(line):
                return line_text(line)
            case Bullets(lines):
                return "\n".join(f"- {line_text(line)}" for line in lines)
            case Equation(latex):
                return f"$${latex}$$"
            case Table(header, rows):
                return "\n".join(" | ".join(map(line_text, row)) for row in (header, *rows))

    return "\n\n".join(map(text, blocks))
