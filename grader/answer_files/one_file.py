"""The rows of one answer file, each with its owner and its entries."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice, pairwise
from pathlib import Path

from generator.roster import id_key
from generator.tables.damage import damage, id_damage
from generator.tables.headers import IdRank, listed
from generator.tables.reading import read_table
from generator.tables.rows import Mark, Row, column_letters
from grader.answer_files.answers import Entry, Notice, NoticeKind
from grader.answer_files.identity import Directory, Likeness
from grader.answer_files.item_labels import ItemLabels
from grader.answer_files.layout import header_score, no_id_column, read_layout
from grader.answer_files.repeats import Submission
from question_bank.errors import counted, located, shortened

_ROWS_SAMPLED = 500
_BEFORE_A_DECIMAL_COMMA = re.compile(r"[^\d.]*+\d++")


@dataclass(frozen=True, slots=True)
class Owner:
    """`student` is a roster id, or None with the `problem`."""

    student: str | None
    problem: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class AnswerRow:
    line: int
    typed_id: str
    owner: Owner
    entries: dict[str, list[Entry]]
    """By item, or by the label as typed if `known_items` is false."""
    known_items: bool
    spills: bool
    """The row has cells beyond its header, so it is not empty even if its entries are."""
    submission: Submission | None


class AnswerFile:
    """Read `rows` to the end before asking for `notices`."""

    def __init__(
        self, path: Path, directory: Directory, labels: ItemLabels, mapping: Mapping[str, str]
    ) -> None:
        self.path = path
        self._directory = directory
        self._table = read_table(path, lambda cells: header_score(cells, labels, mapping))
        self.header = self._table.header.cells
        self._sample = list(islice(self._table.rows, _ROWS_SAMPLED))
        with located(file=path, place=f"line {self._table.header.line}"):
            self.layout = read_layout(self.header, labels, mapping)
            self.id_column = self._best_id_column()
        self._find_item = lru_cache(maxsize=10_000)(labels.find)
        self._named_width = max(column for column, cell in enumerate(self.header) if cell) + 1
        self._usual_width = self._width_of_sound_rows()
        self._headless = [column for column, cell in enumerate(self.header) if not cell]
        self._headless_in_use: set[int] = set()
        self._loose_ids: dict[str, dict[str, str]] = {}
        self._doubtful: dict[str, None] = {}

    def _best_id_column(self) -> int:
        ranks = self.layout.ids
        matches = {
            column: sum(bool(self._directory.find(row.cell(column))) for row in self._sample)
            for column in ranks
        }

        def merit(column: int) -> tuple[int, ...]:
            rank = ranks[column]
            return bool(matches[column]), rank >= IdRank.LOGIN, matches[column], rank

        best = max(ranks, key=merit)
        if ranks[best] is IdRank.EMAIL and self._sample and not matches[best]:
            raise no_id_column(self.header, " None of the emails is on the roster.")
        return best

    def _width_of_sound_rows(self) -> int:
        """The header's width, or more where the program ended every row with a separator."""
        if len(self._sample) > 1 and not any(row.cells[-1] for row in self._sample):
            return max(len(self.header), min(len(row.cells) for row in self._sample))
        return len(self.header)

    def rows(self) -> Iterator[AnswerRow]:
        layout = self.layout
        identity, owner = None, Owner(None)
        for row in chain(self._sample, self._table.rows):
            if row.cells == self.header:
                continue
            self._headless_in_use.update(filter(row.cell, self._headless))
            typed_id = row.cell(self.id_column)
            email, name = (_cell(row, column) for column in (layout.email, layout.name))
            if identity != (typed_id, email, name):
                identity, owner = (typed_id, email, name), self._owner(row, email, name)
            shift = self._shift(row)
            columns, known = layout.items, True
            if layout.answer is not None:
                label = " ".join(map(row.cell, layout.label)).strip()
                item = self._find_item(label)
                columns, known = {layout.answer: item or label}, item is not None
            entries: dict[str, list[Entry]] = {}
            for column, item in columns.items():
                entry = self._entry(row, column, shift or owner.doubt)
                entries.setdefault(item, []).append(entry)
                if entry.doubt and owner.student:
                    self._doubtful[owner.student] = None
            stamp = _cell(row, layout.time)
            submission = Submission(stamp, id_key(email)) if stamp else None
            yield AnswerRow(row.line, typed_id, owner, entries, known, bool(shift), submission)

    def _owner(self, row: Row, email: str, name: str) -> Owner:
        typed = row.cell(self.id_column)
        found = self._directory.find(typed)
        by_email = self._directory.with_email(email) if email else None
        by_name = self._directory.with_name(name) if name else None
        equal = self._directory.equal_as_numbers(typed)
        if found is None and by_email:
            self._note_loose("An unknown or missing id was matched by its email", typed, by_email)
            return Owner(by_email)
        if found is None:
            return Owner(None, self._why_unknown(row, equal, by_name))
        student, likeness = found
        if likeness is Likeness.AS_A_NUMBER:
            self._note_loose("Ids were matched apart from leading zeros or format", typed, student)
        elif len(equal) > 1 and not typed.startswith("0") and student not in (by_email, by_name):
            how = "These ids were taken as typed, but would be others' if zeros were lost"
            self._note_loose(how, typed, student)
        if (other := by_email or by_name) and other != student:
            clue = f"email '{shortened(email)}'" if by_email else f"name '{shortened(name)}'"
            return Owner(student, doubt=f"The row has this id, but the {clue} of {other}.")
        return Owner(student)

    def _note_loose(self, how: str, typed: str, student: str) -> None:
        self._loose_ids.setdefault(how, {})[student] = shortened(typed)

    def _why_unknown(self, row: Row, equal: Sequence[str], by_name: str | None) -> str:
        typed = shortened(row.cell(self.id_column))
        if not typed:
            problem = "The row has no id."
        elif turned_into := id_damage(row, self.id_column):
            problem = (
                f"The spreadsheet turned the id into {turned_into}, '{typed}'. Format the column "
                "as Text and enter it again."
            )
        elif equal:
            problem = f"The id '{typed}' could be any of {listed(equal)}."
        else:
            problem = f"The id '{typed}' is not on the roster."
        return problem + (f" Did you mean '{by_name}', who has this name?" if by_name else "")

    def _shift(self, row: Row) -> str:
        """A sentence if the row's cells may not lie under their own headers."""
        cells, separator = row.cells, self._table.separator
        if len(cells) <= self._named_width:
            return ""
        spills = any(cells[len(self.header) :])
        spare = any(cells[self._named_width :]) or len(cells) > self._usual_width
        if spills or (spare and separator in ("", ",") and self._has_split_number(row)):
            typed = shortened((separator or " | ").join(cells), 300)
            return (
                "The row has more cells than the header, so its answers may have shifted, as "
                f"with a decimal comma outside quotes: {typed}"
            )
        return ""

    def _has_split_number(self, row: Row) -> bool:
        first = min(self.layout.items, default=self.layout.answer or 0)
        return any(
            _BEFORE_A_DECIMAL_COMMA.fullmatch(left) and re.match(r"\d++(?!\.)", right)
            for left, right in pairwise(row.cells[first:])
        )

    def _entry(self, row: Row, column: int, doubt: str) -> Entry:
        text, mark = row.cell(column), row.marks.get(column)
        if turned_into := damage(row, column):
            doubt = f"The spreadsheet turned what was typed into {turned_into}. {doubt}".strip()
        elif mark is Mark.STRAY_QUOTE:
            doubt = f"The cell starts with a stray quotation mark. {doubt}".strip()
        return Entry(text, self.path, row.line, mark is Mark.NUMBER, doubt)

    def notices(self) -> Iterator[Notice]:
        for kind, message, subjects in self._findings():
            yield Notice(kind, f"{self.path.name}: {message}", tuple(subjects))

    def _findings(self) -> Iterator[tuple[NoticeKind, str, Sequence[str]]]:
        layout = self.layout
        for notice in self._table.notices:
            yield NoticeKind.FILE, notice, ()
        if layout.ids[self.id_column] <= IdRank.EMAIL:
            header = self.header[self.id_column]
            yield NoticeKind.FILE, f"Students were matched by '{shortened(header)}'.", [header]
        if headers := [self.header[column] for column in layout.unmatched]:
            message = (
                f"No item matches {listed(headers)}, so nothing there was marked. Use "
                '--column "HEADER=ITEM" to mark a column, or --column "HEADER=ignore".'
            )
            yield NoticeKind.UNMATCHED_COLUMN, message, headers
        if letters := [column_letters(column) for column in sorted(self._headless_in_use)]:
            message = f"Column {listed(letters)} has no header, so nothing there was marked."
            yield NoticeKind.UNMATCHED_COLUMN, message, letters
        if headers := [self.header[column] for column in layout.skipped]:
            message = f"Scores and feedback were not read as answers: {listed(headers, 4)}."
            yield NoticeKind.SKIPPED_COLUMNS, message, headers
        for item, count in Counter(layout.items.values()).items():
            if count > 1:
                headers = [self.header[each] for each in layout.items if layout.items[each] == item]
                message = (
                    f"Columns {listed(headers)} all match item {item}; where they differ, it goes "
                    'to review. Leave one out with --column "HEADER=ignore".'
                )
                yield NoticeKind.REPEATED_COLUMN, message, headers
        for how, typed in self._loose_ids.items():
            pairs = [f"{text or '(blank)'} as {student}" for student, text in typed.items()]
            yield NoticeKind.LOOSE_ID, f"{how}: {listed(pairs)}.", list(typed)
        if students := list(self._doubtful):
            message = (
                f"Answers of {counted(len(students), 'student')} go to review because a cell "
                f"became a date or an error, or the row is in doubt: {listed(students)}."
            )
            yield NoticeKind.DOUBTFUL_CELLS, message, students


def _cell(row: Row, column: int | None) -> str:
    return "" if column is None else row.cell(column)
