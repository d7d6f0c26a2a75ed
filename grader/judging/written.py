"""A mark that the teacher typed: for a written part, or as a decision on any item."""

import re
from decimal import Decimal

from generator.exams.marks import marks_text
from grader.judging.judgement import Judgement, for_review, verdict_for
from grader.reading.cell import tidied

_MARK = re.compile(
    r"([-+]?(?:\d{1,4}(?:[.,]\d{0,2}0{0,9})?|[.,]\d\d?))"
    r"(?: ?marks?| ?(?:/|of|out of) ?([\d.,]{1,7}))?",
    re.IGNORECASE,
)


def read_mark(text: str, maximum: Decimal) -> Decimal | None:
    """`2.5`, `2,5` or `2.5/4`, with at most two decimals. The range is the caller's to check."""
    match = _MARK.fullmatch(tidied(text[:100]))
    if not match or (match[2] and match[2].replace(",", ".") != marks_text(maximum)):
        return None
    return Decimal(match[1].replace(",", "."))


def judge_written(text: str, maximum: Decimal) -> Judgement:
    mark = read_mark(text, maximum)
    if mark is None or not 0 <= mark <= maximum:
        return for_review(
            f"A written part needs the teacher's mark, from 0 to {marks_text(maximum)}."
        )
    return Judgement(verdict_for(mark / maximum), "Marked by the teacher.", mark / maximum)
