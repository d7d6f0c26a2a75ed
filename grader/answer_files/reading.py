"""All the answer files of an exam, brought together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from generator.roster import Student, id_key
from generator.tables.headers import listed, mapped_columns
from grader.answer_files.answers import Answers, Entry, Notice, NoticeKind, UnplacedRow
from grader.answer_files.identity import Directory
from grader.answer_files.item_labels import ItemLabels
from grader.answer_files.layout import checked_mapping
from grader.answer_files.one_file import AnswerFile, AnswerRow
from grader.answer_files.repeats import Submission, settled
from grader.answer_files.saved_columns import columns_path, saved_columns
from question_bank.errors import InputError, counted, did_you_mean, located, shortened

_COMPARISONS_FOR_HINTS = 100_000
"""Hints stop here, so that the file of another class is reported at once."""

_REPEAT_MESSAGES = {
    NoticeKind.MERGED: "{student} has repeated rows ({places}). They agree, and were merged.",
    NoticeKind.RESUBMITTED: "{student} submitted more than once ({places}). The latest was taken.",
    NoticeKind.CONFLICT: "{student} has different answers to {items} ({places}). Review them.",
}


def read_answers(
    paths: Sequence[Path],
    students: Sequence[Student],
    items: Sequence[str],
    columns: Mapping[str, str] | None = None,
) -> Answers:
    """`columns` maps a header to an item, "student_id", "item", "answer" or "ignore"."""
    if not paths:
        raise InputError("No answer file was given. Name at least one.")
    labels = ItemLabels(items)
    mapping = checked_mapping(columns or {}, labels)
    directory = Directory(students)
    collection = _Collection()
    headers: list[str] = []
    for path in dict.fromkeys(paths):
        with located(file=columns_path(path)):
            own = checked_mapping(saved_columns(path), labels)
        file = AnswerFile(path, directory, labels, own | mapping)
        collection.add_file(file)
        headers += filter(None, file.header)
    for header, target in mapping.items():
        if not mapped_columns(headers, {header: target}):
            hint = did_you_mean(header, headers)
            raise InputError(f"No answer file has a column '{shortened(header)}'.{hint}")
    return collection.answers([student.id for student in students], labels.items)


class _Collection:
    def __init__(self) -> None:
        self.entries: dict[str, dict[str, Entry]] = defaultdict(dict)
        self.repeats: dict[str, dict[str, list[Entry]]] = defaultdict(dict)
        self.submissions: dict[tuple[Path, int], Submission] = {}
        self.students_seen: set[str] = set()
        self.items_seen: set[str] = set()
        self.unknown_ids: list[UnplacedRow] = []
        self.unknown_items: list[UnplacedRow] = []
        self.notices: list[Notice] = []

    def add_file(self, file: AnswerFile) -> None:
        self.items_seen.update(file.layout.items.values())
        for row in file.rows():
            self._add_row(row, file.path)
        self.notices += file.notices()

    def _add_row(self, row: AnswerRow, path: Path) -> None:
        student = row.owner.student
        filled = any(entry.text for entries in row.entries.values() for entry in entries)
        if row.known_items:
            self.items_seen.update(row.entries)
        if student is None:
            if filled or row.typed_id:
                self.unknown_ids.append(_unplaced(row, path, row.owner.problem))
            return
        self.students_seen.add(student)
        if not (filled or row.spills):
            return
        if not row.known_items:
            label = shortened(next(iter(row.entries)))
            problem = f"The paper has no item '{label}'." if label else "The row names no item."
            self.unknown_items.append(_unplaced(row, path, problem))
            return
        if row.submission:
            self.submissions[path, row.line] = row.submission
        kept = self.entries[student]
        for item, entries in row.entries.items():
            for entry in entries:
                if (first := kept.setdefault(item, entry)) is not entry:
                    self.repeats[student].setdefault(item, [first]).append(entry)

    def answers(self, students: Sequence[str], items: Sequence[str]) -> Answers:
        notices = [*self.notices, *self._settle_repeats()]
        entries = {}
        for student in students:
            if kept := self.entries.pop(student, None):
                first = next(iter(kept.values()))
                blank = Entry("", first.file, first.line)
                entries[student] = {item: kept.get(item, blank) for item in items}
        unanswered = [student for student in students if student not in entries]
        absent = tuple(student for student in unanswered if student not in self.students_seen)
        empty = tuple(student for student in unanswered if student in self.students_seen)
        missing = tuple(item for item in items if item not in self.items_seen)
        unknown_ids = _with_hints(self.unknown_ids, unanswered)
        notices += _unplaced_notices(NoticeKind.UNKNOWN_ID, unknown_ids)
        notices += _unplaced_notices(NoticeKind.UNKNOWN_ITEM, self.unknown_items)
        if missing:
            message = (
                f"No file has answers to {listed(missing)}. If they are under another header, "
                f'add --column "HEADER={missing[0]}".'
            )
            notices.append(Notice(NoticeKind.MISSING_ITEM, message, missing))
        for kind, ids, finding in (
            (NoticeKind.ABSENT, absent, "No row"),
            (NoticeKind.EMPTY_ROW, empty, "An empty row"),
        ):
            if ids:
                message = f"{finding} for {counted(len(ids), 'student')}: {listed(ids)}."
                notices.append(Notice(kind, message, ids))
        unplaced = (*unknown_ids, *self.unknown_items)
        return Answers(entries, absent, empty, unplaced, tuple(notices))

    def _settle_repeats(self) -> Iterator[Notice]:
        for student, repeats in self.repeats.items():
            items_by_kind = defaultdict(list)
            for item, entries in repeats.items():
                self.entries[student][item], kind = settled(entries, self.submissions)
                in_one_row = len({(entry.file, entry.line) for entry in entries}) == 1
                if kind is NoticeKind.CONFLICT or not in_one_row:
                    items_by_kind[kind].append(item)
            if NoticeKind.CONFLICT in items_by_kind:
                items_by_kind.pop(NoticeKind.MERGED, None)
            for kind, items in items_by_kind.items():
                places = list({entry.place: None for item in items for entry in repeats[item]})
                message = _REPEAT_MESSAGES[kind].format(
                    student=student,
                    items=listed(items),
                    places="; ".join(places[:6]) + ("; …" if places[6:] else ""),
                )
                yield Notice(kind, message, (student,))


def _unplaced(row: AnswerRow, path: Path, problem: str) -> UnplacedRow:
    answers = {
        item: text
        for item, entries in row.entries.items()
        if (text := " | ".join(entry.text for entry in entries if entry.text))
    }
    return UnplacedRow(row.typed_id, path, row.line, answers, problem)


def _with_hints(rows: Sequence[UnplacedRow], unanswered: Sequence[str]) -> list[UnplacedRow]:
    """A mistyped id most likely belongs to a student who has no answers."""
    candidates = {id_key(student): student for student in unanswered}
    plain = (row.typed_id for row in rows if row.reason.endswith("is not on the roster."))
    hints = {}
    for typed in list(dict.fromkeys(plain))[: _COMPARISONS_FOR_HINTS // (len(candidates) + 1)]:
        if close := get_close_matches(id_key(typed)[:100], candidates, n=1):
            hints[typed] = f" Did you mean '{candidates[close[0]]}'?"
    return [replace(row, reason=row.reason + hints.get(row.typed_id, "")) for row in rows]


def _unplaced_notices(kind: NoticeKind, rows: Sequence[UnplacedRow]) -> Iterator[Notice]:
    groups = defaultdict(list)
    for row in rows:
        groups[row.file, row.reason].append(row)
    for (path, reason), group in groups.items():
        more = f" and {counted(len(group) - 1, 'more row')}" if group[1:] else ""
        message = f"{path.name}, line {group[0].line}{more}: Not marked. {reason}"
        yield Notice(kind, message, tuple(dict.fromkeys(row.typed_id for row in group)))
