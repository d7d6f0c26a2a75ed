"""Whose marks differ from the last grading's, and why."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from generator.exams.marks import marks_text
from generator.roster import Student
from grader.kept import Result
from grader.results import MarkedItem, Script
from question_bank.errors import shortened


@dataclass(frozen=True, slots=True)
class MarkChange:
    """`item` is empty for a change to the whole script. An absent student's marks are None."""

    student_id: str
    name: str
    item: str
    old_marks: float | None
    new_marks: float | None
    old_total: float | None
    new_total: float | None
    why: str


def _why(old: MarkedItem, new: MarkedItem) -> str:
    if old.void != new.void:
        return "The item was voided." if new.void else "The item was restored."
    if old.typed != new.typed:
        cause = f"The answer changed from '{shortened(old.typed)}' to '{shortened(new.typed)}'."
    elif new.decided and old.earned != new.earned:
        return new.reason
    elif old.decided and not new.decided:
        cause = "The teacher's decision was withdrawn."
    elif old.expected != new.expected:
        cause = f"The key changed from {old.expected} to {new.expected}."
    elif old.earned == new.earned:
        return f"The question is {'now' if new.counted else 'no longer'} among those that count."
    else:
        cause = "A tolerance, a rule of marking, or an answer or step that it rests on changed."
    return f"{cause} Now {new.verdict}: {new.reason}"


def _differences(
    old: Result, new: Script
) -> Iterator[tuple[str, Decimal | None, Decimal | None, str]]:
    pairs = [(a, b) for a, b in zip(old.items, new.items, strict=True) if a.marks != b.marks]
    yield from (
        (after.label, before.marks, after.marks, _why(before, after)) for before, after in pairs
    )
    if old.maximum != new.maximum:
        maxima = f"{marks_text(old.maximum)} to {marks_text(new.maximum)}"
        yield (
            "",
            None,
            None,
            f"The maximum changed from {maxima}, as items were voided or restored.",
        )
    elif old.total != new.total and not pairs:
        yield "", None, None, "The lowest total changed."


def changes_between(student: Student, old: Result | None, new: Script | None) -> list[MarkChange]:
    def plain(marks: Decimal | None) -> float | None:
        return None if marks is None else float(marks)

    if old and new:
        found = list(_differences(old, new))
    else:
        why = "Was absent, and now has answers." if new else "Has no answers now, so is absent."
        found = [("", None, None, why)] if old or new else []
    totals = (plain(old.total if old else None), plain(new.total if new else None))
    return [
        MarkChange(student.id, student.name, item, plain(before), plain(after), *totals, why)
        for item, before, after, why in found
    ]
