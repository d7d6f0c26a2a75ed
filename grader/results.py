"""What marking produces: a verdict, marks and a reason for every item of every script."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from generator.exams.exam import Paper
from generator.roster import Student


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    PARTIAL = "partial"
    WRONG = "wrong"
    BLANK = "blank"
    REVIEW = "review"


@dataclass(frozen=True, slots=True)
class MarkedItem:
    """One answer. `typed` is the student's own text, and `expected` the key as a person reads it.

    `earned` is what the answer is worth, and `marks` what it adds to the total: nothing, if it
    is in a question that is not `counted` among the k of n, or is `void`.
    `value` is the number read, in the part's unit. `mistake` names a recognised one in the same
    words for every student who made it: a slip's feedback, or "Sign error".
    `decided` means that the verdict is the teacher's own, from the review list.
    """

    label: str
    question: str
    part: int
    typed: str
    expected: str
    verdict: Verdict
    reason: str
    maximum: Decimal
    earned: Decimal
    marks: Decimal
    counted: bool = True
    void: bool = False
    value: float | None = None
    mistake: str = ""
    decided: bool = False


@dataclass(frozen=True)
class Script:
    """One student's marked answers, in the order of their paper. Absent students have none."""

    student: Student
    paper: Paper
    items: tuple[MarkedItem, ...]
    total: Decimal
    maximum: Decimal
