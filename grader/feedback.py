"""A PDF for each student: their answers, the keys, the reasons, and the worked solutions."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import chain

from generator.building.printing import typesetter_for
from generator.exams.exam import Exam
from generator.paper_view import paper_views
from generator.pdf.typesetter import Typesetter
from generator.progress import Progress, reporting
from generator.question_view import QuestionView, key_line
from generator.storage.file_names import safe_name
from generator.storage.publishing import Staging
from generator.storage.record import Record
from generator.workers import Workers, batched
from grader.results import MarkedItem, Script, Verdict
from grader.scoring import floor_adjustment
from question_bank.errors import counted, shortened
from question_bank.prose import Line

FEEDBACK_FOLDER = "feedback"
_LONGEST_SHOWN = 200
_SCRIPTS_PER_TASK = 3
_VERDICTS = {
    Verdict.CORRECT: "Correct",
    Verdict.FOLLOW_THROUGH: "Follow-through",
    Verdict.PARTIAL: "Part credit",
    Verdict.WRONG: "Wrong",
    Verdict.BLANK: "Blank",
    Verdict.REVIEW: "Not yet marked",
}


@dataclass(frozen=True)
class ItemFeedback:
    label: str
    typed: str
    key: Line
    verdict: str
    reason: str
    marks: Decimal
    maximum: Decimal
    counts: bool


def _feedback(view: QuestionView, marked: dict[str, MarkedItem]) -> list[ItemFeedback]:
    rows = []
    for item in view.asked.items:
        own = marked[item.label]
        is_a_mark = item.part.kind == "written" and own.verdict is not Verdict.REVIEW
        rows.append(
            ItemFeedback(
                label=own.label,
                typed="" if is_a_mark else shortened(own.typed, _LONGEST_SHOWN),
                key=key_line(item, view.asked.question),
                verdict=_VERDICTS[own.verdict],
                reason=own.reason.removeprefix("Correct.").strip(),
                marks=own.marks,
                maximum=own.maximum,
                counts=own.counted and not own.void,
            )
        )
    return rows


def _typeset(
    exam: Exam, setter: Typesetter, scripts: Sequence[Script]
) -> list[tuple[str, bytes, bool]]:
    """For each script: the student's id, the PDF, and whether it lacks any glyph."""
    results = []
    papers = paper_views(exam, (script.paper for script in scripts))
    for script, paper in zip(scripts, papers, strict=True):
        marked = {item.label: item for item in script.items}
        source = setter.source(
            "feedback",
            paper=paper,
            script=script,
            adjustment=floor_adjustment(script),
            is_provisional=any(i.verdict is Verdict.REVIEW and not i.void for i in script.items),
            questions=[(view, _feedback(view, marked)) for view in paper.questions],
        )
        lacks_glyphs = bool(setter.missing_glyphs(source))
        results.append((script.student.id, setter.typeset(source), lacks_glyphs))
    return results


def write_feedback(
    record: Record,
    scripts: Sequence[Script],
    staging: Staging,
    workers: Workers,
    progress: Progress | None,
) -> list[str]:
    """It returns notices. The file of a student who is now absent is removed."""
    files = {cover.id: cover.file for cover in record.covers() if not cover.is_unnamed}
    taken = {file.casefold() for file in files.values()}
    for id_ in sorted(student.id for student in record.students()):
        files[id_] = files.get(id_) or safe_name(id_, taken)
        staging.remove(f"{FEEDBACK_FOLDER}/{files[id_]}.pdf")
    lacking_glyphs = []
    with typesetter_for(record) as setter:
        batches = batched(scripts, _SCRIPTS_PER_TASK)
        made = chain.from_iterable(workers.map(partial(_typeset, record.exam, setter), batches))
        for student, pdf, lacks in reporting(made, "Typesetting feedback", len(scripts), progress):
            lacking_glyphs += [student] * lacks
            staging.path(f"{FEEDBACK_FOLDER}/{files[student]}.pdf").write_bytes(pdf)
    if not lacking_glyphs:
        return []
    return [
        f"{counted(len(lacking_glyphs), 'feedback file')} ({shortened(', '.join(lacking_glyphs))}) "
        "will show empty boxes for characters that no font on this computer has."
    ]
