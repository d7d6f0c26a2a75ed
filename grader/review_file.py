"""review.csv: the answers that wait for the teacher, and the decisions made so far.

Each row carries a `ref`: fingerprints of the exam, the student and item, the answer, and the
decision shown. So an edit is told from an old copy of the file, whatever Excel has done to it.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.exams.exam import Exam
from generator.exams.marks import marks_text
from generator.storage.record import Record
from generator.tables.headers import header_key
from generator.tables.reading import read_table
from generator.tables.writing import Cell, write_csv
from grader.answer_files.identity import Directory
from grader.answer_files.item_labels import ItemLabels
from grader.decisions import Decision, fingerprint, item_marks, read_ruling
from grader.judging.judgement import Answer
from grader.kept import kept_answers
from grader.results import MarkedItem, Script, Verdict
from grader.sittings import Seating
from question_bank.errors import InputError, shortened

REVIEW_NAME = "review.csv"
_COLUMNS = (
    *("student_id", "name", "item", "typed", "expected", "out_of"),
    *("decision", "note", "reason", "where", "ref"),
)
_NEEDED = {"studentid", "item", "decision"}
_REF = re.compile(r"ref-(?P<exam>\w{6})-(?P<owner>\w{6})-(?P<answer>\w{10})-(?P<shown>\w{6})")

ReviewRow = Mapping[str, str]


@dataclass(frozen=True)
class Review:
    """`refused` rows could not be used. They are written out again, so nothing typed is lost."""

    decisions: tuple[Decision, ...] = ()
    refused: tuple[ReviewRow, ...] = ()
    notices: tuple[str, ...] = ()


def _short_print(first: str, second: str) -> str:
    return fingerprint(f"{first}\n{' '.join(second.split())}")[:6]


def needs_review(item: MarkedItem) -> bool:
    return item.verdict is Verdict.REVIEW and not item.void


def _exam_print(exam: Exam) -> str:
    return _short_print(exam.seed, " ".join(exam.questions))


def _ref(exam: Exam, student: str, item: MarkedItem, ruling: str, note: str) -> str:
    owner, shown = _short_print(student, item.label), _short_print(ruling, note)
    return f"ref-{_exam_print(exam)}-{owner}-{fingerprint(item.typed)}-{shown}"


def review_rows(
    exam: Exam,
    script: Script,
    answers: Mapping[str, Answer],
    decisions: Mapping[tuple[str, str], Decision],
) -> Iterator[ReviewRow]:
    student = script.student
    for item in script.items:
        decision = decisions.get((student.id, item.label))
        if not decision and not needs_review(item):
            continue
        ruling = decision.ruling if decision and item.decided else ""
        note = decision.note if decision else ""
        cells = (
            *(student.id, student.name, item.label, item.typed, item.expected),
            *(marks_text(item.maximum), ruling, note, item.reason),
            answers[item.label].place if item.label in answers else "",
            _ref(exam, student.id, item, ruling, note),
        )
        yield dict(zip(_COLUMNS, cells, strict=True))


def write_review(path: Path, rows: Iterable[ReviewRow], refused: Sequence[ReviewRow]) -> None:
    """Refused rows come first, in place of their own, and then those that wait for a decision."""
    replaced = {row["ref"] for row in refused}
    kept = sorted((r for r in rows if r["ref"] not in replaced), key=lambda r: bool(r["decision"]))
    body: list[Sequence[Cell]] = [[row[name] for name in _COLUMNS] for row in (*refused, *kept)]
    write_csv(path, [_COLUMNS, *body])


def _rows_in(path: Path) -> Iterator[tuple[int, ReviewRow]]:
    table = read_table(path, lambda cells: _NEEDED.issubset(map(header_key, cells)))
    if not table.recognised:
        raise InputError(
            "its header has lost student_id, item or decision, so the decisions in it cannot be "
            "read. Put the header back, or delete the file.",
            file=path,
        )
    keys = [header_key(cell) for cell in table.header.cells]
    places = {name: keys.index(header_key(name)) for name in _COLUMNS if header_key(name) in keys}
    for row in table.rows:
        yield row.line, {n: row.cell(places[n]) if n in places else "" for n in _COLUMNS}


class _Reader:
    def __init__(self, record: Record) -> None:
        students = record.students()
        self._record, self._seating = record, Seating(record.covers())
        self._directory, self._labels = Directory(students), ItemLabels(record.exam.items)
        self._students = {student.id: student for student in students}

    def _student(self, row: ReviewRow, item: str, ref: re.Match[str] | None) -> str:
        if found := self._directory.find(row["student_id"]):
            return found[0]
        # Excel rounds a long id to 1.23E+15, and may make a date of another.
        was_mangled = ref and re.search(r"(?i)E\+\d\d$|^\d+$|\w[-/.]\w", row["student_id"])
        owners = [
            s
            for s in self._students
            if ref and was_mangled and _short_print(s, item) == ref["owner"]
        ]
        if len(owners) != 1:
            raise InputError(f"'{shortened(row['student_id'])}' is not on the roster. Correct it.")
        return owners[0]

    def decision(self, row: ReviewRow) -> Decision | None:
        """None if the teacher has changed nothing in this row."""
        ref, note = _REF.fullmatch(row["ref"]), row["note"]
        if not row["decision"] and not note and (not ref or ref["shown"] == _short_print("", "")):
            return None
        item = self._labels.find(row["item"])
        if item is None:
            raise InputError(f"The paper has no item '{shortened(row['item'])}'. Correct it.")
        student = self._student(row, item, ref)
        marks = item_marks(self._record, self._seating, self._students[student], item)
        ruling = read_ruling(row["decision"], marks)
        if ref and ref["owner"] == _short_print(student, item):
            is_edited = (
                ref["shown"] != _short_print(ruling, note) or row["decision"].lower() == "auto"
            )
            return Decision(student, item, ruling, note, ref["answer"]) if is_edited else None
        answer = (kept_answers(self._record, student) or {}).get(item, Answer())
        return Decision(student, item, ruling, note, fingerprint(answer.text))


def read_review(path: Path, record: Record) -> Review:
    """What the teacher has typed or cleared. A row that was added is about the kept answer."""
    reader = _Reader(record)
    found: dict[tuple[str, str], list[tuple[int, ReviewRow, Decision]]] = {}
    problems: list[tuple[int, ReviewRow, str]] = []
    for line, row in _rows_in(path):
        ref = _REF.fullmatch(row["ref"])
        if ref and ref["exam"] != _exam_print(record.exam):
            if row["decision"] or row["note"]:
                problem = "holds decisions on another exam. Choose another folder for the results."
                raise InputError(problem, file=path)
            continue
        try:
            if decision := reader.decision(row):
                found.setdefault((decision.student, decision.item), []).append(
                    (line, row, decision)
                )
        except InputError as error:
            problems.append((line, row, error.problem))
    decisions = []
    for rows in found.values():
        if len({decision.ruling for _, _, decision in rows} - {""}) > 1:
            problem = "Another row decides this item otherwise. Keep one of them."
            problems += [(line, row, problem) for line, row, _ in rows]
        else:
            decisions.append(max((each for _, _, each in rows), key=lambda d: (d.ruling, d.note)))
    refused = tuple({**row, "reason": f"Not used. {problem}"} for _, row, problem in problems)
    notices = tuple(f"{path.name}, line {at}: Not used. {problem}" for at, _, problem in problems)
    return Review(tuple(decisions), refused, notices)
