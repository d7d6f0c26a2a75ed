"""Cells that name options by letter: choice parts and matching lists."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from grader.reading.cell import MAX_CELL_LENGTH, TOO_LONG, Unreadable, tidied

_LEAD_IN = re.compile(r"^(?:the )?(?:correct )?ans(?:wers?)?\b(?: is| are)?[ .:=-]*", re.I)
_FILLER = re.compile(r"\b(?:options?|opt|choices?|both|only|and)\b|[()\[\]{}.,;:&+]", re.I)
_LETTER_THEN_TEXT = re.compile(r"(?:option )?\(?([a-z])(?: ?[).:]| -|(?= )) ?(.+)", re.I | re.A)
_BETWEEN_TEXTS = re.compile(r"\.? ?(?:[,;] ?(?:and )?|and )|\.?$")
_LINK = r"[ .:=)>→⇒-]*(?:(?:to|with|is) )?\(?"
_NUMBER_FIRST = re.compile(
    rf"(?P<left>\d+){_LINK}(?P<right>[a-z](?![a-z])|[?_]|-(?= ?(?:[,;]|$)))", re.A
)
_LETTER_FIRST = re.compile(rf"(?<![a-z])(?P<right>[a-z]){_LINK}(?P<left>\d+)", re.A)
_PUNCTUATION = re.compile(r"\band\b|[ ,;.:/&|()\[\]{}]")


def _letter_range(count: int) -> str:
    return f"A to {ascii_uppercase[min(count, len(ascii_uppercase)) - 1]}"


def _index(letter: str) -> int:
    return ord(letter.lower()) - ord("a")


def _comparable(text: str) -> str:
    return tidied(text).casefold().rstrip(". ")


def _by_text(typed: str, options: Sequence[str]) -> frozenset[int] | None:
    """The options whose texts make up the cell, as a form's check boxes list them."""
    chosen: set[int] = set()
    longest_first = sorted(filter(None, options), key=len, reverse=True)
    while typed:
        for option in longest_first:
            gap = _BETWEEN_TEXTS.match(typed, len(option)) if typed.startswith(option) else None
            # "1,2" may be one number, so a comma between digits separates nothing.
            if gap and not re.fullmatch(r"\d,\d", typed[len(option) - 1 : len(option) + 2]):
                break
        else:
            return None
        if options.count(option) > 1:
            return None
        chosen.add(options.index(option))
        typed = typed[gap.end() :]
    return frozenset(chosen) or None


def _by_letters(typed: str, count: int) -> frozenset[int] | None:
    letters = _FILLER.sub("", typed).replace(" ", "")
    indexes = frozenset(map(_index, letters)) if re.fullmatch("[a-z]+", letters) else frozenset()
    return indexes if indexes and len(indexes) == len(letters) and max(indexes) < count else None


def read_choices(
    text: str, option_count: int, option_texts: Sequence[str]
) -> frozenset[int] | Unreadable:
    """The options that a cell picks, counted from 0 in the order printed on the student's paper."""
    if len(text) > MAX_CELL_LENGTH:
        return TOO_LONG
    typed = _LEAD_IN.sub("", _comparable(text))
    by_letters = _by_letters(typed, option_count)
    if by_letters and len(by_letters) == 1:
        return by_letters
    options = [_comparable(option) for option in option_texts]
    by_text = _by_text(typed, options)
    if by_letters and by_text and by_letters != by_text and len(typed) <= 2:
        return Unreadable(f"'{typed.upper()}' may be option letters or the text of an option.")
    # Letters set apart are letters, even where the options are points named A, B and C.
    if chosen := (by_text or by_letters) if typed.isalpha() else (by_letters or by_text):
        return chosen
    if labelled := _LETTER_THEN_TEXT.fullmatch(typed):
        index, words = _index(labelled[1]), labelled[2]
        if index < len(options) and options[index] in (words, words[1:-1]):
            return frozenset({index})
        if words in options:
            return Unreadable("The letter and the text after it name different options.")
    return Unreadable(
        f"The answer is not a choice among the options {_letter_range(option_count)}."
    )


def _pairs(typed: str) -> list[tuple[int, str]] | None:
    for pattern in (_NUMBER_FIRST, _LETTER_FIRST):
        if not _PUNCTUATION.sub("", pattern.sub(" ", typed)):
            return [(int(pair["left"]), pair["right"]) for pair in pattern.finditer(typed)] or None
    return None


def _in_order(typed: str, left_count: int) -> list[tuple[int, str]] | None:
    """`C A B` or `C-A-B`. A dash or question mark may hold the place of an unanswered entry."""
    marks = _PUNCTUATION.sub("", typed)
    for entries in (marks.replace("-", ""), marks):
        if len(entries) == left_count and re.fullmatch("[a-z?_-]+", entries):
            return list(enumerate(entries, start=1))
    return None


def read_matching(
    text: str, left_count: int, right_count: int
) -> tuple[int | None, ...] | Unreadable:
    """For each left entry (1, 2, 3), the index of the right entry (A, B, C) matched to it."""
    if len(text) > MAX_CELL_LENGTH:
        return TOO_LONG
    typed = re.sub(r"(\(\w+),", r"\1", _LEAD_IN.sub("", _comparable(text)))
    pairs = _pairs(typed) or _in_order(typed, left_count)
    if pairs is None:
        return Unreadable(
            f"The answer is neither pairs such as 1-C, 2-A nor {left_count} letters in order."
        )
    matches: dict[int, int | None] = {}
    for left, right in pairs:
        index = _index(right) if right.isalpha() else None
        if not 1 <= left <= left_count:
            return Unreadable(f"The entries to match are numbered 1 to {left_count}.")
        if index is not None and index >= right_count:
            return Unreadable(f"'{right.upper()}' is not one of {_letter_range(right_count)}.")
        if matches.setdefault(left, index) != index:
            return Unreadable(f"Entry {left} is matched to two different letters.")
    return tuple(matches.get(left) for left in range(1, left_count + 1))
