"""Label markup to measured runs of upright, italic, raised and lowered characters."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from generator.figures.metrics import (
    ACCENTS,
    BOLD_WIDENING,
    ITALIC_WIDTHS,
    UPRIGHT_ONLY,
    UPRIGHT_WIDTHS,
)
from question_bank.errors import InputError, shortened
from question_bank.prose import Words, parse_line
from question_bank.symbols import GREEK

MM_PER_POINT = 25.4 / 72
NORMAL_SIZE = 9.5 * MM_PER_POINT
SMALL_SIZE = 8.5 * MM_PER_POINT
LINE_PITCH = 1.15
MAX_LABEL_LENGTH = 400
MAX_NESTING = 12

_ASCENT, _DESCENT = 0.72, 0.2
_THIN = "\u2009"
_KERN = "\u202f"
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)
_LETTERS = {**GREEK, "varepsilon": "ε", "phi": "ϕ", "varphi": "φ", "vartheta": "ϑ"}
_NAMED_SIGNS = (
    "×times ·cdot °circ °degree ′prime ±pm ÷div ∞infty ≤le ≤leq ≥ge ≥geq ≠ne ≠neq ≈approx ∝propto "
    "→to →rightarrow ∑sum ∫int ∂partial ∠angle ⊥perp …ldots …dots ⌀varnothing ⌀diameter"
)
_SIGNS = {
    **{entry[1:]: entry[0] for entry in _NAMED_SIGNS.split()},
    "quad": "\u00a0" * 4,
    **dict.fromkeys(("left", "right", "!", "displaystyle"), ""),
    **dict.fromkeys(",:;", _THIN),
    **{mark: mark for mark in "%$&#_{} "},
    **{name: name for name in ("max", "min")},
}
_FUNCTIONS = ("sin", "cos", "tan", "sec", "cot", "csc", "ln", "log", "exp")
_MARKS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "dot": "\u0307"}
_TYPED = {"-": "−", "'": "′", "*": "·", "~": "\u00a0"}
_RELATIONS, _OPERATORS = "=<>≤≥≠≈∝→", "+−×±÷"


@dataclass(frozen=True)
class Run:
    """Characters in one style. `scale` and `rise` are in ems of the label's own size."""

    text: str
    italic: bool = False
    bold: bool = False
    scale: float = 1.0
    rise: float = 0.0


@dataclass(frozen=True)
class Lettering:
    """A typeset label, its lines centred. Lengths are in millimetres."""

    lines: tuple[tuple[Run, ...], ...]
    plain: str
    size: float
    widths: tuple[float, ...]
    width: float
    height: float
    ascent: float


class _MathsReader:
    def __init__(self, latex: str) -> None:
        self.latex = latex
        self.tokens = _TOKEN.findall(latex)[::-1]

    def refusal(self, problem: str) -> InputError:
        return InputError(
            f"the label ${shortened(self.latex)}$ {problem}. A figure's maths may use letters, "
            r"Greek, _ and ^, signs, \text, \mathrm, \bar, \sqrt and \frac."
        )

    def group(self, style: Run, depth: int = 0, *, verbatim: bool = False) -> list[Run]:
        runs: list[Run] = []
        while self.tokens and self.tokens[-1] != "}":
            if verbatim and self.tokens[-1][0] not in "\\{":
                runs.append(replace(style, text=self.tokens.pop()))
                continue
            atom = self.atom(style, depth)
            if len(atom) == 1 and style.scale == 1 and _stands_between(atom[0].text, runs):
                atom = [replace(atom[0], text=f"{_THIN}{atom[0].text}{_THIN}")]
            elif atom and runs and _leans_into(runs[-1], atom[0]):
                runs.append(replace(runs[-1], text=_KERN))
            runs += atom
        if bool(self.tokens) != bool(depth):
            raise self.refusal("has braces that do not match")
        del self.tokens[-1:]
        return runs

    def argument(self, style: Run, depth: int, *, verbatim: bool = False) -> list[Run]:
        while self.tokens and self.tokens[-1] == " ":
            self.tokens.pop()
        if not self.tokens or self.tokens[-1] == "}":
            raise self.refusal("ends too soon")
        return self.atom(style, depth + 1, verbatim=verbatim)

    def atom(self, style: Run, depth: int, *, verbatim: bool = False) -> list[Run]:
        if depth > MAX_NESTING:
            raise self.refusal("is nested too deeply")
        token = self.tokens.pop()
        if token == " ":
            return []
        if token == "{":
            return self.group(style, depth + 1, verbatim=verbatim)
        if token in ("_", "^"):
            rise = style.rise + style.scale * (0.38 if token == "^" else -0.18)
            runs = self.argument(
                replace(style, scale=max(style.scale * 0.72, 0.6), rise=rise), depth
            )
            # The font draws degree signs and primes already raised.
            is_raised = all(run.text in "°′" for run in runs)
            return (
                [replace(run, scale=style.scale, rise=style.rise) for run in runs]
                if is_raised
                else runs
            )
        if token[0] == "\\":
            return self.command(token[1:], style, depth)
        return [_character(_TYPED.get(token, token), style)]

    def command(self, name: str, style: Run, depth: int) -> list[Run]:
        upright = replace(style, italic=False)
        if name in _LETTERS:
            return [_character(_LETTERS[name], style)]
        if name in _SIGNS:
            return [replace(upright, text=_SIGNS[name])] if _SIGNS[name] else []
        if name in _FUNCTIONS:
            return [replace(upright, text=f"{_THIN}{name}{_THIN}")]
        if name in ("text", "textrm", "mathrm", "operatorname", "mathbf"):
            upright = replace(upright, bold=style.bold or name == "mathbf")
            return self.argument(upright, depth, verbatim=name.startswith("text"))
        if name in _MARKS:
            runs = self.argument(style, depth)
            return [
                run if run.rise != style.rise else replace(run, text=run.text + _MARKS[name])
                for run in runs
            ]
        if name == "sqrt" and self.tokens[-1:] != ["["]:
            root = self.argument(style, depth)
            return [replace(upright, text="√"), *_bracketed(root, upright, product=True)]
        if name in ("frac", "dfrac", "tfrac"):
            above = _bracketed(self.argument(style, depth), upright, product=False)
            below = _bracketed(self.argument(style, depth), upright, product=True)
            fraction = [*above, replace(upright, text="/"), *below]
            # Without brackets, a half of x would read as 1/2x.
            following = next((token for token in reversed(self.tokens) if token != " "), "=")
            ends = following in "}),=+-<>" or following in (r"\right", r"\,", r"\text")
            return fraction if ends else _bracketed(fraction, upright, product=True)
        raise self.refusal(f"uses \\{shortened(name, 20)}, which a figure cannot set")


def _character(text: str, style: Run) -> Run:
    is_slanted = text.isalpha() and not "Α" <= text <= "Ω"
    return replace(style, text=text, italic=style.italic and is_slanted)


def _stands_between(sign: str, before: list[Run]) -> bool:
    if sign in _RELATIONS:
        return True
    last = before[-1].text.strip(_THIN) if before else "("
    return sign in _OPERATORS and (not last or last not in f"([,{_RELATIONS}{_OPERATORS}")


def _leans_into(letter: Run, following: Run) -> bool:
    is_tall = letter.italic and letter.text in tuple("EFHIJKMNPSTUVWXYZdfl")
    return is_tall and (following.text == "′" or following.rise > letter.rise)


def _bracketed(runs: list[Run], upright: Run, *, product: bool) -> list[Run]:
    """Bracket a sum, and also a product if `product` is set."""
    text = "".join(run.text for run in runs if run.rise == upright.rise)
    is_single = len(text) == 1 or re.fullmatch(r"[\d.]+", text)
    if is_single or not (product or re.search(".[+−±/]", text)):
        return runs
    return [replace(upright, text="("), *runs, replace(upright, text=")")]


def _line(markup: str) -> tuple[Run, ...]:
    runs: list[Run] = []
    for span in parse_line(markup):
        if isinstance(span, Words):
            pieces = [Run(span.text, bold=span.bold)]
        else:
            pieces = _MathsReader(span.latex).group(Run("", italic=True))
        for piece in pieces:
            if runs and replace(runs[-1], text=piece.text) == piece:
                runs[-1] = replace(piece, text=runs[-1].text + piece.text)
            else:
                runs.append(piece)
    return tuple(replace(run, text=unicodedata.normalize("NFC", run.text)) for run in runs)


def decomposed(text: str) -> str:
    """Each accented letter as its base and then its accents. Unicode would split ≠ too."""
    return unicodedata.normalize("NFD", text).replace("=\u0338", "≠")


def _width(run: Run) -> float:
    widths = ITALIC_WIDTHS if run.italic else UPRIGHT_WIDTHS
    total = 0.0
    for character in decomposed(run.text):
        if character in widths and not (run.bold and character in UPRIGHT_ONLY):
            total += widths[character]
        elif character not in ACCENTS:
            raise InputError(
                f"a figure cannot print {character!r} (U+{ord(character):04X}). "
                "Use Latin or Greek letters, digits and common signs in labels."
            )
    return total * run.scale * (BOLD_WIDENING if run.bold else 1)


def _plain(line: tuple[Run, ...]) -> str:
    text, rise = "", 0.0
    for run in line:
        if run.rise and run.rise != rise:
            text += "^" if run.rise > 0 else "_"
        text, rise = text + run.text.replace(_KERN, ""), run.rise
    return text


@lru_cache(maxsize=4096)
def typeset(markup: str, size: float = NORMAL_SIZE) -> Lettering:
    """Set words and `$maths$`. A new line in `markup` starts a new line of the label."""
    if len(markup) > MAX_LABEL_LENGTH:
        raise InputError(f"the label '{shortened(markup, 30)}' is too long. Move it to the text.")
    lines = tuple(_line(line) for line in markup.strip().split("\n"))
    widths = tuple(size * sum(map(_width, line)) for line in lines)
    ascent = max([_ASCENT, *(run.rise + _ASCENT * run.scale for run in lines[0])])
    descent = max([_DESCENT, *(_DESCENT * run.scale - run.rise for run in lines[-1])])
    height = size * (ascent + descent + LINE_PITCH * (len(lines) - 1))
    plain = " ".join(" ".join(map(_plain, lines)).split())
    return Lettering(lines, plain, size, widths, max(widths), height, size * ascent)


def plain_text(markup: str) -> str:
    """A label as plain text: `$\\sigma_x$ = 5 MPa` is `σ_x = 5 MPa`."""
    return typeset(markup).plain


def spoken(markup: str) -> str:
    """Alternative text. It is never printed, so it may hold any character and any maths."""

    def read(latex: str) -> str:
        try:
            return _plain(tuple(_MathsReader(latex).group(Run(""))))
        except InputError:
            return latex

    spans = parse_line(markup)
    text = "".join(span.text if isinstance(span, Words) else read(span.latex) for span in spans)
    unwritable = ("Cc", "Cs", "Cn")
    return "".join(c for c in " ".join(text.split()) if unicodedata.category(c) not in unwritable)
