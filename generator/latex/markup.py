"""Prose as LaTeX that pdflatex compiles. Text stays text, and maths cannot run commands."""

import re
import unicodedata
from collections.abc import Iterable

from generator.latex.characters import MATHS, ascii_latex
from question_bank.errors import InputError, shortened
from question_bank.prose import Block, Bullets, Equation, Line, Maths, Paragraph, Table, Words

_POWER = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_IN_MATHS = re.compile(r"\\(?:text|textrm|mbox)\s*\{((?:[^{}\\]|\\.)*)\}|\\[%#&]|[^\x00-\x7f]|%")
_NOT_MATHS = re.compile(
    r"\^\^|\\(?:input|include|write|read|open|immediate|def|let|csname|catcode|special|usepackage"
    r"|[egx]def|(?:re)?newcommand|loop|pdf|directlua|end\{document)(?!t\b)"
)
_TIDY_TEXT = {"${\\backslash}$": r"\textbackslash{}", "${\\mathdollar}$": r"\$"}
_TIDY_TEXT |= {"${\\lbrace}$": r"\{", "${\\rbrace}$": r"\}", "${\\sim}$": r"\textasciitilde{}"}
_NATIVE_LATIN = "ÐðÞþĐđŊŋ«»"


def _plain(text: str) -> str:
    latex = ascii_latex(re.sub(r"[\x00-\x1f\x7f]", " ", text))
    for long, short in _TIDY_TEXT.items():
        latex = latex.replace(long, short)
    latex = re.sub(r"\$\{([^$]*)\}\$", r"\\ensuremath{\1}", latex)
    foreign = rf"[^\x00-\x7f{_NATIVE_LATIN}]"
    return re.sub(rf"{foreign}(?: *{foreign})*", r"\\foreign{\g<0>}", latex).replace("--", "{--}")


def text_latex(text: str) -> str:
    pieces = _POWER.split(text)
    powers = (unicodedata.normalize("NFKC", each).replace("−", "-") for each in pieces[1::2])
    raised = [rf"\ensuremath{{^{{{power}}}}}" for power in powers]
    latex = "".join(_plain(p) + power for p, power in zip(pieces[::2], [*raised, ""], strict=True))
    # After \item or \\, an opening bracket or star would be read as an argument.
    return re.sub(r"^[\[*]", r"{\g<0>}", latex)


def maths_latex(latex: str) -> str:
    def safe(match: re.Match[str]) -> str:
        if match[1] is not None:
            words = re.sub(r"\\(.)", r"\1", match[1])
            return rf"\text{{{text_latex(words)}}}"
        if match[0].startswith("\\"):
            return match[0]
        return (
            f"{{{MATHS[match[0]]}}}" if match[0] in MATHS else rf"\text{{{text_latex(match[0])}}}"
        )

    latex = _IN_MATHS.sub(safe, latex)
    if _NOT_MATHS.search(latex):
        raise InputError(f"${shortened(latex)}$ holds a command that is not maths. Remove it.")
    return latex


def _span(span: Words | Maths) -> str:
    if isinstance(span, Maths):
        return f"${maths_latex(span.latex)}$"
    return rf"\textbf{{{text_latex(span.text)}}}" if span.bold else text_latex(span.text)


def line_latex(line: Line) -> str:
    return "".join(map(_span, line))


def _block(block: Block) -> str:
    match block:
        case Paragraph(line):
            return line_latex(line)
        case Bullets(lines):
            items = "".join(f"\\item {line_latex(line)}\n" for line in lines)
            return f"\\begin{{itemize}}\n{items}\\end{{itemize}}"
        case Equation(latex, note):
            return rf"\working{{{maths_latex(latex)}}}{{{text_latex(f'({note})' if note else '')}}}"
        case Table(header, rows):
            head, *body = (" & ".join(map(line_latex, row)) + r" \\" for row in (header, *rows))
            opening = rf"\begin{{center}}\small\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}"
            closing = r"\end{tabular}\end{center}"
            return "\n".join((opening, r"\hline", head, r"\hline", *body, r"\hline", closing))


def blocks_latex(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(_block, blocks))
