"""Words that give a value its sign: tensile, hogging, downward, clockwise."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from types import MappingProxyType

# Each family is two opposed sides. Words are spelled as `sense_key` leaves them.
_FAMILIES = {
    "axial": (
        "t tension tensile tens ten tie pull",
        "c compression compressive compressed comp compr strut push thrust",
    ),
    "length": (
        "extension elongation expansion lengthening stretch extends elongates expands longer",
        "contraction shortening shrinkage contracts shortens shrinks shorter",
    ),
    "change": (
        "increase increases increased rise gain",
        "decrease decreases decreased reduction fall drop loss",
    ),
    "bending": ("sagging sag", "hogging hog"),
    "vertical": ("up upward upwards ↑ ⬆", "down downward downwards ↓ ⬇"),
    "horizontal": ("right rightward rightwards → ➡", "left leftward leftwards ← ⬅"),
    "turning": ("clockwise cw ↻ ⟳ ↷", "anticlockwise counterclockwise ccw acw ↺ ⟲ ↶"),
    "radial": ("outward outwards", "inward inwards"),
    "level": ("above", "below"),
}
# A shortening is a compression and a decrease, but a decrease need not be a compression.
_KIN = {"axial": ("length",), "length": ("axial", "change"), "change": ("length",)}
PLACES = {
    word: (family, side)
    for family, sides in _FAMILIES.items()
    for words, side in zip(sides, (1, -1), strict=True)
    for word in words.split()
}
COMPOUND = re.compile(r"\b(anti|counter)[- ]?(?=clock)|\b(clock|up|down)[- ](?=wise|ward)", re.I)
INITIALS = re.compile(r"\b(?:[ac]\.)?c\.w\b", re.I)


def with_senses_joined(text: str) -> str:
    """`anti-clockwise` and `c.c.w` as single words."""
    text = COMPOUND.sub(lambda match: match[1] or match[2], text)
    return INITIALS.sub(lambda match: match[0].replace(".", ""), text)


def sense_key(word: str) -> str:
    return " ".join(with_senses_joined(word).lower().split())


def _relatives(declared: str) -> dict[str, int]:
    words = [declared] if declared in PLACES else re.findall(r"\w{2,}", declared)
    places = {PLACES[word] for word in words if word in PLACES}
    if len(places) != 1:
        return {}
    family, side = places.pop()
    families = (family, *_KIN.get(family, ()))
    return {word: own * side for word, (name, own) in PLACES.items() if name in families}


@lru_cache(maxsize=256)
def sense_signs(positive: str | None, negative: str | None) -> Mapping[str, int]:
    """+1 or −1 for the words a part declares, for their synonyms and for their opposites."""
    declared = {sense_key(word): sign for word, sign in ((positive, 1), (negative, -1)) if word}
    signs = {
        relative: side * sign
        for word, sign in declared.items()
        for relative, side in _relatives(word).items()
    }
    return MappingProxyType(signs | declared)


@lru_cache(maxsize=256)
def edge_patterns(own_words: frozenset[str]) -> tuple[re.Pattern[str], re.Pattern[str]]:
    def either(words: Iterable[str]) -> str:
        ordered = sorted(words, key=lambda word: (-len(word), word))
        letter = r"[^\W\d]"
        spelled = "|".join(re.escape(word) for word in ordered if word[0].isalpha())
        signs = (re.escape(word) for word in ordered if not word[0].isalpha())
        return "|".join((rf"(?<!{letter})(?:{spelled})(?!{letter})", *signs))

    words = {*PLACES, *own_words} - {""}
    lead_in = r"(?:\b(?:acting|directed) )?(?:\b(?:to|towards?) (?:the )?|\bvertically )?"
    ending = rf"(?:[(\[] ?(?:in )?)?{lead_in}({either(words)})\.?(?: in nature)? ?[)\]]?$"
    # "ten" and single letters before a number are more likely a number and a symbol.
    openers = either(word for word in words if word not in ("t", "c", "ten"))
    opening = rf"[(\[]?({openers})[)\]]?(?: of| by)?[ ,:]*"
    return re.compile(ending, re.I), re.compile(opening, re.I)


def split_sense(text: str, senses: Mapping[str, int]) -> tuple[str, str] | None:
    """`text` without the sense word at its end or start, and that word; None if it has none."""
    ending, opening = edge_patterns(frozenset(senses.keys() - PLACES.keys()))
    if match := ending.search(text):
        rest = text[: match.start()].rstrip(" ,;:-")
        # The C of °C, of deg C and of "per C" belongs to a unit.
        if not (len(match[1]) == 1 and re.search(r"(?i)(?:[°/]|deg\w*|per) ?c\W*$", text)):
            return rest, match[1]
    if match := opening.match(text):
        return text[match.end() :], match[1]
    return None
