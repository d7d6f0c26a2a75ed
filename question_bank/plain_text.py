"""Prose and its LaTeX as plain Unicode text, for terminals and spreadsheets."""

import re
from collections.abc import Iterable

from question_bank.numbers import NO_BREAK_SPACE, TO_SUPERSCRIPT
from question_bank.prose import Block, Bullets, Equation, Line, Paragraph, Table, Words
from question_bank.symbols import GREEK

_CHARACTERS = {
    **GREEK,
    **{"varepsilon": "ε", "varphi": "φ", "times": "×", "cdot": "·", "circ": "°", "pm": "±"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈"},
    **{"int": "∫", "sum": "Σ", "partial": "∂", "infty": "∞", "propto": "∝", "to": "→"},
    **{"langle": "⟨", "rangle": "⟩", "lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋"},
    **{"Rightarrow": "⇒", "rightarrow": "→", "ldots": "…", "dots": "…", "lvert": "|", "rvert": "|"},
    **dict.fromkeys((",", ";", ":", " ", "\\", "quad", "qquad"), " "),
    **dict.fromkeys(("left", "right", "!", "displaystyle", "big", "Big"), ""),
}
_FONTS = ("text", "textrm", "mathrm", "mathbf", "mathit", "boldsymbol", "operatorname")
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "vec": "\u20d7"}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)
_MAX_DEPTH = 100


def _held(text: str) -> str:
    text = text.strip()
    return text if re.fullmatch(r"[\w.,]+|\([^()]*\)", text) else f"({text})"


def _raised(text: str) -> str:
    if re.fullmatch(r"-?\d+", text):
        return text.translate(TO_SUPERSCRIPT)
    return text if text == "°" else f"^{_held(text)}"


def _next(tokens: list[str], depth: int) -> str:
    """Take one symbol, command or group off the end of `tokens`."""
    token = tokens.pop() if tokens else ""
    name = token[1:] if token.startswith("\\") else ""

    def argument() -> str:
        while tokens and tokens[-1].isspace():
            tokens.pop()
        return _next(tokens, depth + 1) if depth < _MAX_DEPTH else ""

    if token == "{" and depth < _MAX_DEPTH:
        inside = ""
        while tokens and tokens[-1] != "}":
            inside += _next(tokens, depth + 1)
        del tokens[-1:]
        return inside
    if name in ("frac", "dfrac", "tfrac"):
        fraction = f"{_held(argument())}/{_held(argument())}"
        following = "".join(reversed(tokens[-3:])).replace("\\,", "").strip()[:1]
        return f"({fraction})" if following.isalnum() else fraction
    if name == "sqrt":
        is_cube = tokens[-3:] == ["]", "3", "["]
        del tokens[len(tokens) - 3 * is_cube :]
        return ("∛" if is_cube else "√") + _held(argument())
    if name in _FONTS or name in _ACCENTS:
        return argument() + _ACCENTS.get(name, "")
    if token in ("^", "_"):
        return _raised(argument()) if token == "^" else f"_{argument().replace(' ', '')}"
    return _CHARACTERS.get(name, name) if name else token


def maths_text(latex: str) -> str:
    tokens, text = _TOKEN.findall(latex)[::-1], ""
    while tokens:
        text += _next(tokens, 0)
    return " ".join(text.split())


def line_text(line: Line) -> str:
    pieces = (span.text if isinstance(span, Words) else maths_text(span.latex) for span in line)
    return "".join(pieces).replace(NO_BREAK_SPACE, " ")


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
