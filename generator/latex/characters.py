"""Unicode text in ASCII LaTeX that needs no package, with every special character escaped."""

import re

from generator.figures.lettering import decomposed
from generator.figures.metrics import ACCENTS
from question_bank.symbols import GREEK

_SIGNS = (
    r"×\times ·\cdot ⋅\cdot ±\pm ÷\div ∞\infty ≤\leq ≥\geq ≈\approx ≠\neq ∝\propto ∑\Sigma ∫\int "
    r"∂\partial ∠\angle ⊥\perp √\surd ←\leftarrow ↑\uparrow →\rightarrow ↓\downarrow −- << >> || "
    r"°^\circ ′' ″'' ˙^\cdot ⁺^+ ⁻^- µ\mu ε\varepsilon ϵ\epsilon φ\varphi ϕ\phi ϑ\vartheta "
    r"ς\varsigma \\backslash {\lbrace }\rbrace ~\sim ¼\frac14 ½\frac12 ¾\frac34 "
    r"⇒\Rightarrow ⟨\langle ⟩\rangle ∆\Delta Ω\Omega ↔\leftrightarrow "
    r"$\mathdollar £\mathsterling §\mathsection"
)
_NAMED_LETTERS = "ÆAE æae ØO øo ŒOE œoe ŁL łl ßss ıi ⌀O …dots ©copyright ¥textyen"
MATHS = {
    **{letter: f"\\{name}" for name, letter in GREEK.items()},
    **{entry[0]: entry[1:] for entry in _SIGNS.split()},
    **{digit: f"^{value}" for value, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{digit: f"_{value}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_TEXT = {
    **{mark: f"\\{mark}" for mark in "#%&_"},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True)),
    **{entry[0]: rf"\{entry[1:]}{{}}" for entry in _NAMED_LETTERS.split()},
    **{
        "\u00a0": "~",
        "\u2009": r"\,",
        "\u202f": r"\kern.1em{}",
        "^": r"\^{}",
        '"': "''",
    },
    **{"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''"},
    **{"¡": "!`", "¿": "?`", "`": "{`}"},
}
_MATHS_ACCENTS = {"\u0304": "bar", "\u0302": "hat", "\u0307": "dot"}
_CLUSTER = re.compile(f"(.)([{''.join(ACCENTS)}]*)", re.S)


_EXACT = {**_TEXT, " ": r"\ ", "-": "{-}"}


def ascii_latex(text: str, *, exact: bool = False) -> str:
    """A character with no form here is left as it is. `exact` keeps every space and hyphen."""

    def written(match: re.Match[str]) -> str:
        base, accents = match.groups()
        latex = MATHS.get(base) or (_EXACT if exact else _TEXT).get(base, base)
        for accent in accents:
            command = _MATHS_ACCENTS.get(accent, "acute") if base in MATHS else ACCENTS[accent]
            latex = f"\\{command}{{{latex}}}"
        return f"${{{latex}}}$" if base in MATHS else latex

    return _CLUSTER.sub(written, decomposed(text))
