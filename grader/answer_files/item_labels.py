"""Which item of the paper a header, or a cell of the long form, refers to."""

import re
import unicodedata
from collections.abc import Sequence

from generator.building.sheets import CODE_COLUMN

_LONGEST_LABEL = 300
_LEAD = (
    "questions?|ques|qns?|qu|q|problem|prob|exercise|ex|task|item|part|answers?|ans|response"
    "|enter|your|final|the|to|for|of|number|no"
)
_LABEL = re.compile(
    rf"""
    [\W_]*+ (?P<lead> (?: (?:{_LEAD}) [\W_]*+ ){{0,6}} )
    0* (?P<number> [1-9][0-9]{{0,3}}+ ) (?! [0-9] | [.,:/-][0-9] )
    (?:
        [\s._,:)/–—-]*+ (?:part[\s._-]*+)?
        (?: [(\[] \s* (?P<bracketed>[a-z]) \s* [)\]] | (?P<letter>[a-z]) (?![^\W_]|['’]) )
      | (?![^\W_])
    )
    (?P<rest> .* )
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_PAPER_CODE = re.compile(
    r"(?:question |spare )?(?:paper|set)(?:[ _](?:code|set))?\W*", re.IGNORECASE
)
_UNIT_LETTERS = "mNJKsWC"
_ABOUT_AN_ANSWER = (
    "scores?|points?|marks?|grade|feedback|comments?|remarks?|working|key|verdict|tolerance"
    "|expected|(?:right|correct)(?:[ _]answer)?"
)
_COMPANION = re.compile(
    rf"^(?:{_ABOUT_AN_ANSWER})(?: - |[\W_]*+(?:for |q)?\d)|\[(?:score|feedback)\]$", re.IGNORECASE
)
_COMPANION_REST = re.compile(rf"[\W_]*+(?:{_ABOUT_AN_ANSWER})[\W\d_]*+", re.IGNORECASE)


def _parsed(text: str) -> re.Match[str] | None:
    return _LABEL.match(unicodedata.normalize("NFKC", text[:_LONGEST_LABEL]))


def is_companion(header: str) -> bool:
    """Whether the column is about an answer (its score, its feedback) rather than the answer."""
    label = _parsed(header)
    return bool(_COMPANION.search(header) or (label and _COMPANION_REST.fullmatch(label["rest"])))


class ItemLabels:
    """The paper's items, such as "1a" and, for a question of one part, "4"."""

    def __init__(self, items: Sequence[str]) -> None:
        self.items = tuple(items)
        self._by_label = {item.lower(): item for item in items}

    def find(self, text: str) -> str | None:
        if item := self._by_label.get(text.lower()):
            return item
        if _PAPER_CODE.fullmatch(text):
            return self._by_label.get(CODE_COLUMN)
        label = _parsed(text)
        if label is None:
            return None
        number, letter, rest = label["number"], label["bracketed"] or label["letter"], label["rest"]
        before_letter = label.string[label.end("number") : label.start("letter")]
        if label["letter"] == "A" and before_letter.endswith(" ") and re.match(" [a-z0-9]", rest):
            letter = None  # "2. A beam carries..."
        if not letter:
            # A form that numbers its own fields: "3. Q1(a)".
            inner = _parsed(rest) if re.match(r"[.)] ", rest) and not label["lead"] else None
            if inner and (inner["lead"] or re.match(r"\W*\d+\(?[a-h]\b", inner.string)):
                return self.find(rest)
            return self._by_label.get(number)
        if item := self._by_label.get(number + letter.lower()):
            return item
        is_unit = label["bracketed"] and letter in _UNIT_LETTERS
        return self._by_label.get(number) if letter in "aA" or is_unit else None
