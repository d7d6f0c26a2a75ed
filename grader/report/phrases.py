"""Numbers, odds and short pieces of maths as plain words."""

import re

from generator.roster import Student
from question_bank.errors import InputError
from question_bank.numbers import TO_SUPERSCRIPT, rounded
from question_bank.prose import Words, parse_line
from question_bank.symbols import GREEK

_SYMBOLS = GREEK | {
    **{"varepsilon": "ε", "varphi": "φ", "times": "×", "cdot": "·", "sqrt": "√", "pm": "±"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "approx": "≈", "int": "∫"},
    **{"sum": "Σ", "circ": "°", "infty": "∞", "partial": "∂", ",": " ", ";": " ", "!": ""},
    **dict.fromkeys(("left", "right", "text", "mathrm"), ""),
}
_ACCENTS = {"bar": "\u0304", "hat": "\u0302"}


def _grouped(text: str) -> str:
    return text if re.fullmatch(r"[\d.]+|\w", text) else f"({text})"


def _maths_text(latex: str) -> str:
    text = re.sub(r"\\([A-Za-z]+|.)", lambda name: _SYMBOLS.get(name[1], name[0]), latex)
    text = re.sub(
        r"\^(?:\{(-?\d+)\}|(\d))", lambda n: (n[1] or n[2]).translate(TO_SUPERSCRIPT), text
    )
    text = re.sub(r"\\(bar|hat) ?\{?(\w)\}?", lambda m: m[2] + _ACCENTS[m[1]], text)
    text = re.sub(r"_\{+(\w+)\}+", r"_\1", text).replace("^°", "°")
    fraction = r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}"
    text = re.sub(fraction, lambda m: f"{_grouped(m[1])}/{_grouped(m[2])}", text)
    return re.sub(r"\{([^{}]*)\}", lambda m: _grouped(m[1]), text).replace("\\", "")


def plain(markup: str) -> str:
    """An author's sentence with its `$maths$` in ordinary characters, for page and screen alike."""
    try:
        line = parse_line(markup)
    except InputError:
        return markup
    return "".join(
        span.text if isinstance(span, Words) else _maths_text(span.latex) for span in line
    )


def fixed(value: float | None, places: int = 1) -> str:
    if value is None:
        return "–"
    return f"{round(value, places) + 0.0:,.{places}f}".replace("-", "−")


def marks(value: float) -> str:
    return fixed(value, 2).rstrip("0").rstrip(".")


def percent(share: float | None) -> str:
    return "–" if share is None else f"{fixed(100 * share, 0)}%"


def odds(chance: float) -> str:
    """Rounded against the accuser, and claiming no more than the model can bear."""
    if chance <= 1e-6:
        return "less than 1 in a million"
    one_in = rounded(1 / chance)
    step = 10 ** max(0, len(str(int(one_in))) - 2)
    return f"at most 1 in {int(one_in // step * step):,}"


def who(student: Student) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id
