"""What goes into judging one answer, and what comes out."""

import re
from dataclasses import dataclass
from decimal import Decimal

from grader.reading.numerals import DecimalMark
from grader.results import Verdict
from question_bank.chain import Cases
from question_bank.plain_text import plain_text
from question_bank.question import Slip

NOTHING, ALL = Decimal(0), Decimal(1)


@dataclass(frozen=True, slots=True)
class Answer:
    """A cell. `decimal` is the mark that its file's other cells show, if they show one.

    `is_native` means that a workbook stored a number, and a `doubt` sends it to review.
    """

    text: str = ""
    place: str = ""
    decimal: DecimalMark | None = None
    is_native: bool = False
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Judgement:
    """`share` of the item's marks is earned. `value` and `mistake` are as in `MarkedItem`."""

    verdict: Verdict
    reason: str
    share: Decimal = NOTHING
    value: float | None = None
    mistake: str = ""


BLANK = Judgement(Verdict.BLANK, "No answer was given.")
CORRECT = Judgement(Verdict.CORRECT, "Correct.", ALL)


def for_review(reason: str, value: float | None = None) -> Judgement:
    return Judgement(Verdict.REVIEW, reason, value=value)


def verdict_for(share: Decimal) -> Verdict:
    return Verdict.CORRECT if share == ALL else Verdict.PARTIAL if share > 0 else Verdict.WRONG


def joined(words: tuple[str, ...]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def slipped(slip: Slip, cases: Cases, row: int, share: Decimal) -> Judgement:
    unnamed = f"This comes from a common mistake in working out {slip.step}."
    reason = plain_text(slip.say.markup(cases.printable(row))) or unnamed
    # The same words for everyone, so each student's own numbers are left out.
    general = re.sub(r"\{\{\s*(\w+).*?\}\}|\{%.*?%\}", r"\1", slip.say.source, flags=re.S)
    mistake = plain_text(general) if slip.say.template else reason
    return Judgement(Verdict.PARTIAL if share else Verdict.WRONG, reason, share, mistake=mistake)
