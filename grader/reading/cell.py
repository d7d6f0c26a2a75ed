"""What every reader shares: the limit on a cell, blank cells, and typography made plain."""

import re
import unicodedata
from dataclasses import dataclass

MAX_CELL_LENGTH = 500
MAX_NESTING = 12


@dataclass(frozen=True)
class Unreadable:
    """`reason` is one sentence, addressed to the student and to the teacher who reviews it."""

    reason: str


class CannotRead(Exception):
    """Ends a reading from deep inside. Each reader turns it into `Unreadable`."""


TOO_LONG = Unreadable(f"The answer is longer than {MAX_CELL_LENGTH} characters.")

LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–—‒―‐‑﹣➖˗", "-"),
        **dict.fromkeys("‘’′´`ʼ", "'"),
        **dict.fromkeys("“”″", '"'),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("✕✖⨯", "×"),
        **dict.fromkeys("⋅∙•", "·"),
        **dict.fromkeys("÷⁄∕", "/"),
        **{"∗": "*", "∆": "Δ", "٫": ".", "٬": "'", "،": ",", "。": ".", "\ufe0f": ""},
    }
)
RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
LATEX_SPACING = re.compile(r"\\(?:left|right|displaystyle|quad)(?![a-z])|\\[,;:! ()\[\]]|\$")
LATEX_TEXT = re.compile(r"\\(?:text|mathrm|operatorname) ?\{([^{}]*)\}")
LATEX_MARKS = {r"\times": "×", r"\cdot": "·", r"^\circ": "°", r"^{\circ}": "°", r"\%": "%"}


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    return "" if category == "Cf" else character


def tidied(text: str) -> str:
    """One line with ASCII digits, signs and quotes, `^` for powers, and no wrapping quotes."""
    if not text.isascii():
        # Before NFKC, which would flatten 10⁴ to 104 and 2½ to 21/2.
        text = RAISED.sub(r"^\g<0>", text.translate(LOOKALIKES))
        text = VULGAR_FRACTION.sub(r" \g<0> ", text)
        text = unicodedata.normalize("NFKC", text).translate(LOOKALIKES)
        text = "".join(map(_plain_character, text))
    if "\\" in text or "$" in text:
        text = LATEX_TEXT.sub(r" \1", LATEX_SPACING.sub(" ", text))
        for command, mark in LATEX_MARKS.items():
            text = text.replace(command, mark)
    text = " ".join(text.replace("**", "^").split())
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"" and text.count(text[0]) == 2:
        text = text[1:-1]
    return text.removeprefix("'").strip()


BLANK = re.compile(
    r"[-_.?/ ]*|[(\[]?(?:n ?[./]? ?a|not (?:attempted|answered|done|applicable)|no (?:answer|"
    r"attempt|response|idea)|un(?:attempted|answered)|(?:left )?blank|empty|skip(?:ped)?|"
    r"omit(?:ted)?|idk|(?:i )?(?:don'?t|do not) know|(?:did not|didn'?t) attempt)[)\]]?\.?",
    re.I,
)


def is_blank(text: str) -> bool:
    """Whether the cell says that there is no answer. "nil" and "zero" are answers: they mean 0."""
    if len(text) > MAX_CELL_LENGTH:
        return text.isspace()
    return not text[-1:].isdigit() and BLANK.fullmatch(tidied(text)) is not None


def check_nesting(text: str) -> None:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth > MAX_NESTING:
            raise CannotRead(f"The answer has brackets more than {MAX_NESTING} deep.")
