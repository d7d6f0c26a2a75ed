"""A typed formula cut into tokens. Only the known names can say where `PL` or `σxE` divides."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice, product
from typing import Literal

from grader.reading.cell import CannotRead, check_nesting, tidied
from question_bank.errors import shortened
from question_bank.formula.tree import OF_PURE_NUMBERS
from question_bank.symbols import GREEK

MAX_TOKENS = 150
_MAX_SPLITS = 4

Kind = Literal["number", "name", "function", "mark"]


@dataclass(frozen=True)
class Token:
    kind: Kind
    text: str
    follows_space: bool = False


EULER = Token("number", "exp(1)")
_FUNCTIONS = {
    **{name: name for name in (*OF_PURE_NUMBERS, "sqrt", "cbrt", "abs", "min", "max", "log")},
    **{"arcsin": "asin", "arccos": "acos", "arctan": "atan", "cosec": "csc", "root": "sqrt"},
    **{"log_e": "ln", "loge": "ln", "log_10": "log10", "frac": "frac"},
}
_LOWERED = re.compile("[₀-₉ₐ-ₜᵢ-ᵥ]+")
_REWRITES = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\sqrt ?\[3\]|∛", " cbrt "),
        (r"√", " sqrt "),
        (r"\\[dt]frac", r"\\frac"),
        (r"\\var(?=epsilon|phi|theta)", r"\\"),
        (r"\\(bar|hat) ?\{(\w+)\}", r"\2_\1 "),
        ("\u0304", "_bar"),
        (r"(?<=[^\W\d])'", "_prime"),
        (r"_ ?[{(] ?\\?(\w+)(?:, ?(\w+))? ?[})]", r"_\1\2 "),
        (r"_\\", "_"),
        (r"\\", " "),
        (r"\|([^|]+)\|", r" abs(\1)"),
        (r"[×·]|(?<=[\w)])\.(?=[^\W\d]|\()|(?<=[^\W\d]|\))\.(?=\d)| \. ", "*"),
        (r"[\[{]", "("),
        (r"[\]}]", ")"),
    )
)
_DECIMAL_COMMA = re.compile(r"(?<!\d)0,\d+|\d,(?!\d{3}(?!\d))\d+")
_NUMBER = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_SCIENTIFIC = re.compile(rf"(?:{_NUMBER.pattern})(?:[eE][-+]?[0-9]{{1,2}}(?![0-9]))?")
_WORD = re.compile(r"[^\W\d_]\w*")


def _normalised(text: str, names: tuple[str, ...]) -> str:
    text = re.sub("[¼-¾⅐-⅞]", r"(\g<0>)", _LOWERED.sub(r"_\g<0>", text))
    text = unicodedata.normalize("NFD", tidied(text)).rstrip(" .,;")
    left, _, text = re.sub(r"(?i)^ans(?:wer)?\b ?[.:]?", "", text).replace("≈", "=").rpartition("=")
    if re.search(r"[<>!]|=.*(?:[,;]|\b(?:and|or)\b)", left):
        raise CannotRead("The answer is not one formula.")
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    if not re.search(r"(?i)(?:min|max) ?\(", text):
        text = _DECIMAL_COMMA.sub(lambda match: match[0].replace(",", "."), text)
    if not {"x", "X"} & set(names):
        text = re.sub(r"(?<=[\d) ])[xX](?=[\d( ])", "*", text)
    text = re.sub(r"(Δ|\bDelta) +", r"\1", text)
    check_nesting(text)
    return text


def _name_pattern(name: str) -> str:
    pieces = re.findall(r"[^\W\d_]+|\d+", name)
    return "_?".join(f"(?:{p}|{GREEK[p]})" if p in GREEK else p for p in pieces) or re.escape(name)


@lru_cache(maxsize=256)
def _vocabulary(names: tuple[str, ...]) -> list[tuple[Token, re.Pattern[str], re.Pattern[str]]]:
    entries = [(Token("name", name), _name_pattern(name)) for name in dict.fromkeys((*names, "pi"))]
    entries += [(Token("function", meant), typed) for typed, meant in _FUNCTIONS.items()]
    return [(token, re.compile(pattern), re.compile(pattern, re.I)) for token, pattern in entries]


@dataclass(frozen=True)
class _Splits:
    """The best ways to cut up part of a word. `cost` is (names in the wrong case, tokens)."""

    cost: tuple[int, int]
    ways: tuple[tuple[Token, ...], ...]


def _matches(
    word: str, start: int, names: tuple[str, ...], after: str
) -> Iterator[tuple[tuple[Token, ...], int, bool]]:
    """Each thing that may stand at `start`: its tokens, its end, and whether its case is wrong."""
    for token, exact, loose in _vocabulary(names):
        if match := exact.match(word, start) or loose.match(word, start):
            is_wrong_case = match.re is loose
            yield (token,), match.end(), is_wrong_case
            # The 2 of sin2θ is an argument, but the 3 of L3 may be a power or a subscript.
            if token.kind == "function" and (digits := _NUMBER.match(word, match.end())):
                yield (token, Token("number", digits[0])), digits.end(), is_wrong_case
    is_raised = after.lstrip().startswith("^")
    may_be_name = "e" in names or ("E" in names and re.match(r" ?\^ ?\d(?![^\W\d])", after))
    if word[start:] == "e" and is_raised and not may_be_name:
        yield (EULER,), len(word), False


def _splits(word: str, names: tuple[str, ...], after: str) -> tuple[tuple[Token, ...], ...]:
    best = {0: _Splits((0, 0), ((),))}
    for start in range(len(word)):
        if (before := best.get(start)) is None:
            continue
        for tokens, end, is_wrong_case in _matches(word, start, names, after):
            cost = (before.cost[0] + is_wrong_case, before.cost[1] + len(tokens))
            ways = tuple(way + tokens for way in before.ways)
            if end not in best or cost < best[end].cost:
                best[end] = _Splits(cost, ways)
            elif cost == best[end].cost:
                best[end] = _Splits(cost, (best[end].ways + ways)[:_MAX_SPLITS])
    if (whole := best.get(len(word))) is None:
        raise CannotRead(_unknown_symbol(word, max(best), names))
    if whole.cost[0] and len(whole.ways) > 1:
        raise CannotRead(f"'{shortened(word, 20)}' could be more than one symbol: mind capitals.")
    return whole.ways


def _unknown_symbol(word: str, stuck_at: int, names: tuple[str, ...]) -> str:
    is_one_letter = len(word) <= 4 and word[stuck_at].isalpha() and word.isalpha()
    symbol = word[stuck_at] if is_one_letter and not word.islower() else shortened(word, 20)
    advice = " Write a power with ^." if word[stuck_at].isdigit() else ""
    allowed = f"which are {', '.join(names)}" if names else "and there are none"
    return f"'{symbol}' is not one of this question's symbols, {allowed}.{advice}"


def tokenisations(text: str, names: tuple[str, ...]) -> list[tuple[Token, ...]]:
    """The ways to cut `text` into tokens, likeliest first. `pi` may be π, or a name `p_i`."""
    text = _normalised(text, names)
    # With E among the names, 2E+3 is no power of ten.
    number = _NUMBER if any(name[:1] in "eE" for name in names) else _SCIENTIFIC
    pieces: list[list[tuple[Token, ...]]] = []
    position = 0
    while position < len(text):
        if text[position] == " ":
            position += 1
            continue
        ways: tuple[tuple[Token, ...], ...]
        if match := number.match(text, position):
            ways, end = ((Token("number", match[0]),),), match.end()
        elif match := _WORD.match(text, position):
            ways, end = _splits(match[0], names, text[match.end() :]), match.end()
        elif text[position] in "+-*/^(),°":
            ways, end = ((Token("mark", text[position]),),), position + 1
        else:
            raise CannotRead(f"{text[position]!r} cannot be used in a formula.")
        is_spaced = text[position - 1 : position] == " "
        pieces.append([(replace(way[0], follows_space=is_spaced), *way[1:]) for way in ways])
        position = end
    if sum(len(piece[0]) for piece in pieces) > MAX_TOKENS:
        raise CannotRead(f"The formula has more than {MAX_TOKENS} symbols and signs.")
    return [sum(choice, ()) for choice in islice(product(*pieces), _MAX_SPLITS)]
