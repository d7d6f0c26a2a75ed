"""The class list: who sits the exam."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from generator.tables.damage import id_damage
from generator.tables.headers import IdRank, header_key, id_rank, listed, mapped_columns, name_part
from generator.tables.reading import read_table
from generator.tables.rows import NO_MARKS, Mark, Row
from question_bank.errors import InputError, did_you_mean, located, shortened

MAX_STUDENTS = 100_000
MAX_ID_LENGTH = 100

# Fixed keys of `Student.details`, whatever the roster called these columns.
EMAIL = "email"
MOODLE_ID_NUMBER = "moodle_id_number"
MOODLE_USERNAME = "moodle_username"
CANVAS_ID = "canvas_id"
CANVAS_SIS_USER_ID = "canvas_sis_user_id"
CANVAS_SIS_LOGIN_ID = "canvas_sis_login_id"
CANVAS_SECTION = "canvas_section"

_WALK_IN = "known_by_spare_paper"
_MOODLE_KEYS = {"idnumber": MOODLE_ID_NUMBER, "username": MOODLE_USERNAME}
_CANVAS_KEYS = {
    "id": CANVAS_ID,
    "sisuserid": CANVAS_SIS_USER_ID,
    "sisloginid": CANVAS_SIS_LOGIN_ID,
    "section": CANVAS_SECTION,
}
_TARGETS = ("student_id", "name")
_MAP_THE_ID = 'Name the column of ids with --column "HEADER=student_id".'
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


@dataclass(frozen=True)
class Student:
    """`details` holds the roster's other columns by header, and some also by the keys above."""

    id: str
    name: str = ""
    details: Mapping[str, str] = field(default_factory=dict, hash=False)

    @classmethod
    def walk_in(cls, code: str) -> "Student":
        """Someone who is not on the roster, and is known by the code of their spare paper."""
        return cls(code, "", {_WALK_IN: "yes"})

    @property
    def is_walk_in(self) -> bool:
        return _WALK_IN in self.details


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notices: tuple[str, ...] = ()


def id_key(id: str) -> str:
    """The form by which ids are compared: blind to case and to spaces."""
    if not id.isascii():
        id = _INVISIBLE.sub("", unicodedata.normalize("NFKC", id))
    return "".join(id.casefold().split())


def numbered_roster(count: int) -> Roster:
    """S001, S002 and so on. The width is not set by `count`, so a larger class keeps its ids."""
    if not 1 <= count <= MAX_STUDENTS:
        raise InputError(f"The number of papers must be from 1 to {MAX_STUDENTS:,}.")
    return Roster(tuple(Student(f"S{number:03}") for number in range(1, count + 1)))


def read_roster(path: Path, columns: Mapping[str, str] | None = None) -> Roster:
    """`columns` maps a header of the file to "student_id" or "name"."""
    mapping = {header: _target(target) for header, target in (columns or {}).items()}
    table = read_table(path, lambda cells: _header_score(cells, mapping))
    notices = list(table.notices)
    with located(file=path):
        header = table.header
        rows: list[Row] = []
        for row in table.rows:
            if len(rows) == MAX_STUDENTS:
                raise InputError(f"A roster holds at most {MAX_STUDENTS:,} students. Split it.")
            rows.append(row)
        if not table.recognised and not mapping:
            header, rows = _supplied_header([header, *rows], notices)
        for wanted, target in mapping.items():
            if not mapped_columns(header.cells, {wanted: target}):
                hint = did_you_mean(wanted, filter(None, header.cells))
                raise InputError(f"No column is headed '{shortened(wanted)}'.{hint}")
        targets = mapped_columns(header.cells, mapping)
        rows = _student_rows(header, rows, notices)
        if not rows:
            raise InputError("The roster lists no students. Add a row for each, below the header.")
        id_column = _id_column(header, rows, targets, notices)
        students = _students(header, rows, id_column, targets, notices)
    return Roster(students, tuple(f"{path.name}: {notice}" for notice in notices))


def _target(target: str) -> str:
    for known in _TARGETS:
        if header_key(target) == header_key(known):
            return known
    raise InputError(
        f"A roster's column cannot be mapped to '{shortened(target)}'. Use student_id or name."
    )


def _header_score(cells: Sequence[str], mapping: Mapping[str, str]) -> int:
    # A cell with a digit is data or a title, even if it starts like a header: 'Student (12)'.
    known = [cell for cell in cells if id_rank(cell) or name_part(cell)]
    if len(known) == 1 and re.search(r"\d", known[0]) and sum(map(bool, cells)) == 1:
        known = []
    return len(known) + 10 * len(mapped_columns(cells, mapping))


def _supplied_header(rows: list[Row], notices: list[str]) -> tuple[Row, list[Row]]:
    """A header for a bare list of ids, or of ids and names."""
    first = rows[0]
    used = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})

    def like_id(row: Row, column: int) -> bool:
        return bool(re.search(r"[\d@]", row.cell(column)))

    if len(used) == 1:
        # Titles are phrases, or plain words above ids that all have digits.
        numbered = len(rows) > 1 and all(like_id(row, used[0]) for row in rows[1:])
        spaced = any(" " in row.cell(used[0]) for row in rows[-2:])
        while len(rows) > 1 and (
            (numbered and not like_id(rows[0], used[0]))
            or (not spaced and " " in rows[0].cell(used[0]))
        ):
            notices.append(f"Line {rows[0].line} was taken as a title, not as a student.")
            rows = rows[1:]
        id_columns = used
    else:
        id_columns = [column for column in used if any(like_id(row, column) for row in rows)]
        if len(used) > 2 or len(id_columns) != 1 or not like_id(first, id_columns[0]):
            raise InputError(
                f"No column of ids was found among {listed(first.cells)}. {_MAP_THE_ID}"
            )
    notices.append(f"There is no header, so '{rows[0].cell(id_columns[0])}' is the first id.")
    cells = ("student_id" if column in id_columns else "name" for column in range(used[-1] + 1))
    return Row(0, tuple(cells), NO_MARKS), rows


def _is_canvas(header: Row) -> bool:
    keys = set(map(header_key, header.cells))
    return {"id", "section"} <= keys and bool(keys & {"student", "sisloginid"})


def _student_rows(header: Row, rows: list[Row], notices: list[str]) -> list[Row]:
    canvas = _is_canvas(header)
    kept = []
    for row in rows:
        if row.cells == header.cells:
            continue
        if canvas:
            first, second = header_key(row.cell(0)), header_key(row.cell(1))
            if first == "pointspossible" or not (first or second):
                continue
            if {first, first + second} & {"studenttest", "teststudent"}:
                notices.append(f"Canvas's test student, on line {row.line}, was left out.")
                continue
        kept.append(row)
    return kept


def _id_column(header: Row, rows: list[Row], targets: dict[int, str], notices: list[str]) -> int:
    chosen = [column for column, target in targets.items() if target == "student_id"]
    if len(chosen) > 1:
        raise InputError("More than one column is mapped to student_id. Keep one.")
    if chosen:
        return chosen[0]
    ranks = {
        column: rank
        for column, cell in enumerate(header.cells)
        if column not in targets and (rank := id_rank(cell))
    }
    filled = [column for column in ranks if any(row.cell(column) for row in rows)]
    if not ranks and len(header.cells) == 1:
        notices.append(f"The only column, '{shortened(header.cells[0])}', was taken as the id.")
        return 0
    if not ranks:
        raise InputError(f"No column of ids was found among {listed(header.cells)}. {_MAP_THE_ID}")
    counting = [str(number) for number in range(1, len(rows) + 1)]

    def merit(column: int) -> tuple[int, bool]:
        # A bare 'ID' that only counts the rows is a serial number.
        counts_rows = [row.cell(column) for row in rows] == counting
        serial = counts_rows and ranks[column] is IdRank.BARE
        return IdRank.SERIAL if serial else ranks[column], not counts_rows

    best = max(filled or ranks, key=merit)
    rivals = sum(rank >= ranks[best] for rank in ranks.values()) > 1
    if rivals or ranks[best] <= IdRank.EMAIL:
        notices.append(
            f"Column '{shortened(header.cells[best])}' was taken as the student id. To use "
            'another, add --column "HEADER=student_id".'
        )
    return best


def _name_columns(header: Row, targets: dict[int, str]) -> list[int]:
    if chosen := [column for column, target in targets.items() if target == "name"]:
        return chosen
    parts: dict[str, int] = {}
    for column, cell in enumerate(header.cells):
        parts.setdefault(name_part(cell), column)
    if "full" in parts and not {"first", "last"} <= parts.keys():
        # Beside a lone 'Surname' or 'First name', a plain 'Name' is the other half.
        plain = header_key(header.cells[parts["full"]]) == "name"
        order = ["first", "full", "last"] if plain else ["full"]
    else:
        order = ["first", "middle", "last"]
    return [parts[part] for part in order if part in parts]


def _detail_keys(header: Row, left_out: Sequence[int]) -> dict[str, int]:
    fixed = _MOODLE_KEYS | (_CANVAS_KEYS if _is_canvas(header) else {})
    keys: dict[str, int] = {}
    for column, cell in enumerate(header.cells):
        if cell and column not in left_out:
            keys.setdefault(cell, column)
        if key := EMAIL if id_rank(cell) is IdRank.EMAIL else fixed.get(header_key(cell)):
            keys.setdefault(key, column)
    return keys


def _checked_id(row: Row, column: int) -> str:
    text = " ".join(_INVISIBLE.sub("", row.cell(column)).split()).removeprefix("'")
    if damage := id_damage(row, column):
        problem = (
            f"The spreadsheet turned this id into {damage}: '{shortened(text)}'. Format the "
            "column as Text, then enter the ids again."
        )
    elif len(text) > MAX_ID_LENGTH or not text.isprintable():
        problem = f"An id must be at most {MAX_ID_LENGTH} printable characters. {_MAP_THE_ID}"
    elif row.marks.get(column) is Mark.STRAY_QUOTE:
        problem = f"The id {shortened(text)} starts with a stray quotation mark. Delete it."
    else:
        return text
    raise InputError(problem, place=f"line {row.line}")


def _students(
    header: Row, rows: list[Row], id_column: int, targets: dict[int, str], notices: list[str]
) -> tuple[Student, ...]:
    name_columns = _name_columns(header, targets)
    detail_keys = _detail_keys(header, [id_column, *name_columns])
    students = []
    lines: dict[str, int] = {}
    for row in rows:
        place = f"line {row.line}"
        student_id = _checked_id(row, id_column)
        name = " ".join(" ".join(map(row.cell, name_columns)).split())
        details = {key: row.cell(column) for key, column in detail_keys.items() if row.cell(column)}
        if not student_id and (who := name or details.get(EMAIL)):
            raise InputError(
                f"'{shortened(who)}' has nothing under '{shortened(header.cells[id_column])}'. "
                'Fill it in, delete the row, or use another column: --column "HEADER=student_id".',
                place=place,
            )
        if not student_id or _is_footer(row, student_id):
            notices.append(
                f"Line {row.line} names no student and was left out: {listed(row.cells)}."
            )
            continue
        if (first_line := lines.setdefault(id_key(student_id), row.line)) != row.line:
            raise InputError(
                f"The id '{student_id}' is already on line {first_line}. Delete one of the rows, "
                "or correct its id.",
                place=place,
            )
        if any(row.cells[len(header.cells) :]) or Mark.STRAY_QUOTE in row.marks.values():
            notices.append(
                f"Line {row.line} has a stray separator or quotation mark. Check that the id is "
                f"'{student_id}' and the name '{shortened(name)}'."
            )
        students.append(Student(student_id, name, details))
    if not students:
        raise InputError(f"Column '{shortened(header.cells[id_column])}' is empty. {_MAP_THE_ID}")
    return tuple(students)


def _is_footer(row: Row, student_id: str) -> bool:
    """A total, a comment or a sentence under the list."""
    if re.fullmatch(r"(?i)(grand )?total( students)?\W*\d*|count\W*", student_id):
        return True
    alone = sum(map(bool, row.cells)) == 1
    sentence = len(student_id.split()) > 4
    return alone and (sentence or bool(re.match(r"# |\W+$|\w+: |Page \d", student_id)))
