"""Names as printed symbols: `sigma_max` is σ with the subscript max."""

import re

_SMALL = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
GREEK = dict(zip(f"{_SMALL} {_CAPITAL}".split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_ACCENTS = {"bar": r"\bar{%s}", "hat": r"\hat{%s}", "prime": "%s'"}


def _word_latex(word: str, *, longest_italic: int) -> str:
    if word in GREEK:
        return r"\varepsilon" if word == "epsilon" else f"\\{word}"
    if word.isdigit():
        return word
    if len(word) <= longest_italic or word in ("EI", "EA", "GJ", "dx", "dy"):
        return " ".join(word)
    return rf"\mathrm{{{word}}}"


def symbol_latex(name: str) -> str:
    """`D1` is D₁, `y_bar` is ȳ, `Delta_T` is ΔT, and `tau_xy_max` has two subscripts."""
    head, *tails = [word for word in name.split("_") if word] or ["x"]
    if head == "Delta" and tails and not tails[0].isdigit():
        return r"\Delta " + symbol_latex("_".join(tails))
    if numbered := re.fullmatch(r"([A-Za-z]+)(\d+)", head):
        head, tails = numbered[1], [numbered[2], *tails]
    symbol = _word_latex(head, longest_italic=1)
    for accent in (tail for tail in tails if tail in _ACCENTS):
        symbol = _ACCENTS[accent] % symbol
    subscripts = [_word_latex(tail, longest_italic=2) for tail in tails if tail not in _ACCENTS]
    return f"{symbol}_{{{','.join(subscripts)}}}" if subscripts else symbol
