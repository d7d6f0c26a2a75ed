"""LaTeX maths to Typst maths."""

import re
from functools import lru_cache

import tex2typst

from question_bank.errors import InputError, shortened

MAX_ROOT_DEPTH = 10
"""The converter takes twice as long for each level."""
MAX_COMMAND_DEPTH = 200

_NEEDS_ESCAPE = re.compile(r"[\"\\#$\x00-\x1f\x7f\u2028\u2029]")
_VARYING = re.compile(
    r"\\(?:text|textrm|mbox)\s*\{(?P<words>(?:[^{}\\]|\\.)*)\}"
    r"|(?P<kept>(?:[_^]|\\[dt]?frac|\\sqrt)\s*\d+|\\[hv]space\{[^}]*\}|\\[%#$&])"
    r"|(?P<number>\d+(?:\.\d+)?)"
)
_FIRST_STAND_IN = 770000
_STAND_IN = re.compile(r"77\d{4}")
_REACHES_CODE = re.compile(r"\bstd\b|#(?!h\(|none\b)")


def typst_string(text: str) -> str:
    """A string literal. Whatever could end it or start code is written as a code point."""
    escaped = _NEEDS_ESCAPE.sub(lambda match: f"\\u{{{ord(match[0]):x}}}", text)
    return f'"{escaped}"'


def _depth(latex: str, counted: str) -> int:
    """How deeply the `counted` commands nest. Those of one product count as nested too."""
    in_term, deepest = [0], 0
    for token in re.findall(r"\\[A-Za-z]+|\\.|[-+=,{}^_]", latex):
        if token == "{":
            in_term.append(in_term[-1])
        elif token == "}":
            in_term = in_term[:-1] or [0]
        elif token in ("+", "-", "=", ",", "\\times"):
            in_term[-1] = in_term[-2] if len(in_term) > 1 else 0
        elif re.fullmatch(counted, token):
            in_term[-1] += 1
        deepest = max(deepest, in_term[-1])
    return deepest


@lru_cache(maxsize=4096)
def _converted(skeleton: str) -> str | None:
    if re.search(r'["#$]', skeleton):
        return None
    if _depth(skeleton, r"\\sqrt") > MAX_ROOT_DEPTH:
        raise InputError(f"the maths has roots nested more than {MAX_ROOT_DEPTH} deep. Split it.")
    if _depth(skeleton, r"\\[A-Za-z]+|[_^]") > MAX_COMMAND_DEPTH:
        raise InputError(f"the maths is nested more than {MAX_COMMAND_DEPTH} deep. Split it.")
    try:
        typst: str = tex2typst.tex2typst(skeleton, frac_to_slash=False, prefer_shorthands=False)
    except (ValueError, RuntimeError):
        return None
    typst = re.sub(r"chevron\.l ((?:(?!chevron).)+) chevron\.r", r"lr(\g<0>)", typst)
    # Typst would read ∫(a + b)² as a call, and raise the whole of it.
    typst = re.sub(r"\b(integral|sum|product)\(", r"\1 (", typst)
    # A slash is a slash in LaTeX, but a fraction bar or a comment in Typst.
    return None if _REACHES_CODE.search(typst) else re.sub(r"\\?/", r"\\/", typst)


@lru_cache(maxsize=4096)
def typst_maths(latex: str) -> str:
    """Numbers and words are set aside first, so the slow conversion serves the whole class."""
    aside: list[str] = []

    def stand_in(match: re.Match[str]) -> str:
        kept = match["kept"]
        if kept and not re.fullmatch(r"\\.", kept):
            return kept
        words = match["words"] if kept is None else kept
        aside.append(match["number"] or typst_string(re.sub(r"\\(.)", r"\1", words)))
        return f" {_FIRST_STAND_IN + len(aside) - 1} "

    def restored(match: re.Match[str]) -> str:
        index = int(match[0]) - _FIRST_STAND_IN
        return aside[index] if index < len(aside) else match[0]

    typst = _converted(_VARYING.sub(stand_in, latex))
    if typst is None:
        raise InputError(f"the maths ${shortened(latex)}$ cannot be read. Check its LaTeX.")
    # A line may break after an operator, but not inside a number such as 2 × 10⁵.
    typst = _STAND_IN.sub(restored, typst)
    typst = typst.replace(" times 10^", ' thin class("normal", times) thin 10^')
    # Typst would keep the space before a degree or percent sign.
    return re.sub(r' +(?="[°%]")', "", typst)
