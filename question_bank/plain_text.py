"""Prose and its LaTeX as plain Unicode text, for terminals and spreadsheets."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from question_bank.numbers import NO_BREAK_SPACE, TO_SUPERSCRIPT
from question_bank.prose import Block, Bullets, Equation, Line, Paragraph, Table, Words, parse_line

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)
_SIGNS = {
    **{"times": "×", "cdot": "·", "div": "÷", "pm": "±", "mp": "∓", "approx": "≈", "ne": "≠"},
    **{"neq": "≠", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "infty": "∞", "circ": "°"},
    **{"degree": "°", "int": "∫", "sum": "Σ", "partial": "∂", "to": "→", "rightarrow": "→"},
    **{"Rightarrow": "⇒", "propto": "∝", "ell": "ℓ", "prime": "′", "ldots": "…", "dots": "…"},
    **{"lambda": "λ", "Lambda": "Λ", "langle": "⟨", "rangle": "⟩", "lvert": "|", "rvert": "|"},
    **{"lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋", "diameter": "⌀"},
    **dict.fromkeys((",", ";", ":", " ", "\\", "quad", "qquad"), " "),
    **dict.fromkeys(("!", "left", "right", "big", "Big", "bigl", "bigr", "displaystyle"), ""),
}
_STYLES = ("text", "textrm", "textbf", "textit", "mbox", "mathrm", "mathbf", "mathit")
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "dot": "\u0307"}
_MAX_DEPTH = 50


def _symbol(command: str) -> str:
    if command in _SIGNS:
        return _SIGNS[command]
    name = command.removeprefix("var")
    with suppress(KeyError):
        return unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name}")
    return f" {command} " if command.isalpha() else command


def _bracketed(text: str) -> str:
    is_one_term = re.fullmatch(r"(?:[\d.]+|\w(?:_\w+)?|\([^()]*\))[⁰¹²³⁴⁵⁶⁷⁸⁹]*", text)
    return text if is_one_term else f"({text})"


def _take(tokens: list[str], depth: int) -> str:
    """The next symbol, group or command with its arguments. `tokens` is in reverse order."""
    token = tokens.pop() if tokens else ""
    if depth > _MAX_DEPTH:
        return ""

    def argument() -> str:
        while tokens and tokens[-1].isspace():
            tokens.pop()
        return _take(tokens, depth + 1)

    command = token[1:] if token.startswith("\\") else ""
    if token == "{":
        pieces = []
        while tokens and tokens[-1] != "}":
            pieces.append(_take(tokens, depth + 1))
        del tokens[-1:]
        return "".join(pieces)
    if token == "^":
        power = argument()
        is_raised = re.fullmatch(r"-?\d+|[°′]", power)
        return power.translate(TO_SUPERSCRIPT) if is_raised else f"^{_bracketed(power)}"
    if token == "_":
        return f"_{argument().replace(' ', '')}"
    if command in ("frac", "dfrac", "tfrac"):
        fraction = f"{_bracketed(argument().strip())}/{_bracketed(argument().strip())}"
        following = next((each for each in reversed(tokens) if not each.isspace()), "=")
        return fraction if following in (*"=+-,.)}", r"\right") else f"({fraction})"
    if command == "sqrt":
        if tokens[-3:] == ["]", "3", "["]:
            del tokens[-3:]
            return f"∛{_bracketed(argument())}"
        return f"√{_bracketed(argument())}"
    if command in (*_STYLES, "mathcal", "boldsymbol", "operatorname", *_ACCENTS):
        return argument() + _ACCENTS.get(command, "")
    symbol = _symbol(command) if command else token.replace("~", " ")
    # A function's name is set off from its argument, but not from a bracket or a power.
    is_joined = command.isalpha() and tokens[-1:] in (["^"], ["_"], ["("], [r"\left"])
    return symbol.rstrip() if is_joined else symbol


def maths_text(latex: str) -> str:
    return " ".join(_take(_TOKEN.findall(f"{{{latex}}}")[::-1], 0).split())


def line_text(line: Line) -> str:
    pieces = (span.text if isinstance(span, Words) else maths_text(span.latex) for span in line)
    return "".join(pieces).replace(NO_BREAK_SPACE, " ")


@lru_cache(maxsize=4096)
def plain_text(markup: str) -> str:
    """An author's markup on one line."""
    return " ".join(line_text(parse_line(re.sub(r"(?<!\\)\$\$", "$", markup))).split())


def _table_text(table: Table) -> str:
    rows = [list(map(line_text, row)) for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _block_text(block: Block) -> str:
    match block:
        case Paragraph(line):
            return line_text(line)
        case Bullets(lines):
            return "\n".join(f"- {line_text(line)}" for line in lines)
        case Equation(latex, note):
            return f"    {maths_text(latex)}" + (f"   ({note})" if note else "")
        case Table():
            return _table_text(block)


def blocks_text(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block_text, blocks))
