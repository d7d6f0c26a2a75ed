"""The teacher's decisions on single answers. They are kept in the record, and survive regrading."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from hashlib import sha256

from generator.exams.marks import marks_text
from generator.roster import Student
from generator.storage.record import Record
from grader.judging.judgement import ALL, NOTHING, Judgement, verdict_for
from grader.judging.written import read_mark
from grader.kept import kept_answers
from grader.results import Verdict
from grader.sittings import Seating
from question_bank.errors import InputError, shortened

_WORDS = {
    **dict.fromkeys(("correct", "right", "ok", "yes", "full"), "correct"),
    **dict.fromkeys(("wrong", "incorrect", "no"), "wrong"),
    **dict.fromkeys(("follow_through", "follow through", "follow-through", "ft"), "follow_through"),
    **dict.fromkeys(("", "auto"), ""),
    "blank": "blank",
}
MAX_NOTE_LENGTH = 2000


@dataclass(frozen=True)
class Decision:
    """`ruling` comes from `read_ruling`; if it is empty, there is only a note.

    `answer` is the `fingerprint` of the text that the teacher was deciding on.
    """

    student: str
    item: str
    ruling: str
    note: str
    answer: str


def fingerprint(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:10]


def item_marks(record: Record, seating: Seating, student: Student, item: str) -> Decimal:
    """What an item is out of, on the paper that this student sat."""
    cover = seating.paper_of(student, kept_answers(record, student.id) or {})
    for paper in record.papers([cover] if cover else []):
        for own in (own for asked in paper.questions for own in asked.items if own.label == item):
            return own.marks
    raise InputError(f"{student.id} has no {item} on a known paper. Correct the item or the code.")


def read_ruling(text: str, maximum: Decimal) -> str:
    """A mark or a verdict in its one stored spelling; empty to leave the answer to the grader."""
    word = " ".join(text.casefold().split()).rstrip(".")
    if word in _WORDS:
        return _WORDS[word]
    mark = read_mark(text, maximum)
    if mark is None or not 0 <= mark <= maximum:
        raise InputError(
            f"'{shortened(text, 30)}' is not a decision. Type a mark from 0 to "
            f"{marks_text(maximum)}, or correct, wrong, follow_through or blank."
        )
    return marks_text(mark)


def stored_decisions(record: Record) -> dict[tuple[str, str], Decision]:
    """By student id and item."""
    rows = record.connection.execute("SELECT student, item, ruling, note, answer FROM decisions")
    return {(row[0], row[1]): Decision(*row) for row in rows}


def store_decisions(record: Record, decisions: Iterable[Decision]) -> None:
    """A decision with no ruling and no note withdraws the earlier one."""
    for each in decisions:
        row = (each.student, each.item, each.ruling, each.note[:MAX_NOTE_LENGTH], each.answer)
        record.connection.execute("INSERT OR REPLACE INTO decisions VALUES (?, ?, ?, ?, ?)", row)
    record.connection.execute("DELETE FROM decisions WHERE ruling = '' AND note = ''")


def overruled(
    judgement: Judgement, decision: Decision, typed: str, maximum: Decimal, credit: Decimal
) -> Judgement:
    """`credit` is the exam's for follow-through. A decision on another answer does not hold."""
    if decision.answer != fingerprint(typed):
        reason = f"The answer has changed since the teacher decided '{decision.ruling}'."
        unaided = f"Left alone, it would be {judgement.verdict}: {judgement.reason}"
        return Judgement(Verdict.REVIEW, f"{reason} {unaided}", value=judgement.value)
    shares = {"correct": ALL, "follow_through": credit, "wrong": NOTHING, "blank": NOTHING}
    if decision.ruling in shares:
        verdict, share = Verdict(decision.ruling), shares[decision.ruling]
    else:
        share = Decimal(decision.ruling) / maximum
        verdict = verdict_for(share)
    reason = f"Decided by the teacher{': ' + decision.note if decision.note else '.'}"
    mistake = "" if share == ALL else judgement.mistake
    return replace(judgement, verdict=verdict, share=share, reason=reason, mistake=mistake)
