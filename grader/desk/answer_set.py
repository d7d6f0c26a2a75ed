"""The answer files that count for an exam: those in its answers folder, and any last graded."""

import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from pathlib import Path

from generator.building.sheets import CODE_COLUMN
from generator.editing.workspace import LOCK_WAIT, ExamFiles
from generator.storage.publishing import locked
from generator.storage.record import Record
from generator.tables.reading import read_table
from grader.answer_files import NoticeKind
from grader.answer_files.identity import Directory
from grader.answer_files.item_labels import ItemLabels
from grader.answer_files.layout import ID_SCORE, checked_mapping, header_score
from grader.answer_files.one_file import AnswerFile
from grader.answer_files.saved_columns import columns_path, save_columns, saved_columns
from grader.desk.typed_answers import TYPED_NAME
from grader.kept import kept_notes
from grader.origins import file_digest, has_same_basis, keep_origins, kept_origins
from grader.sittings import Seating, read_class_answers
from question_bank.errors import InputError, shortened

_REMOVED = ".removed"
_ROWS_SHOWN = 3


@dataclass(frozen=True)
class AnswerSource:
    """A file that `is_lost` was graded, but is not now in the workspace."""

    path: Path
    is_marked: bool
    is_lost: bool


@dataclass(frozen=True)
class Column:
    """`target` is an item or a role. It is empty if the column is not read as answers."""

    header: str
    target: str
    samples: tuple[str, ...]


@dataclass(frozen=True)
class MappingPreview:
    """How a file would be read. With a `problem`, the teacher must say what its columns hold."""

    columns: tuple[Column, ...]
    items: tuple[str, ...]
    students: int = 0
    notices: tuple[str, ...] = ()
    problem: str = ""


def answer_sources(files: ExamFiles, record: Record) -> list[AnswerSource]:
    workspace, graded = files.workspace, kept_origins(record).files
    folder = workspace.wholly_inside(files.answers).resolve()
    # Excel keeps a file named ~$... beside one that it has open.
    own = sorted(path for path in folder.glob("[!.~]*") if path.is_file())
    sources = []
    for path in dict.fromkeys([*graded, *own]):
        is_here = workspace.holds(path) and workspace.holds(columns_path(path)) and path.is_file()
        is_marked = graded.get(path) == file_digest(path) if is_here else bool(graded.get(path))
        sources.append(AnswerSource(path, is_marked, not is_here))
    return sources


def is_up_to_date(files: ExamFiles, record: Record) -> bool:
    """Whether grading again would give the results that are there."""
    has_results = files.workspace.inside(files.results / "marks.csv").is_file()
    is_marked = all(source.is_marked for source in answer_sources(files, record))
    return has_results and is_marked and has_same_basis(record)


def files_to_grade(files: ExamFiles) -> list[Path]:
    """None at all if the answers kept from the last grading are the ones to mark again."""
    with files.record() as record:
        sources, origins = answer_sources(files, record), kept_origins(record)
        is_graded = kept_notes(record) is not None
    if not sources:
        raise InputError("There are no answers to mark. Type them in or upload a file first.")
    # Removing a file blanks the digests of the others, so that counts as a change too.
    if is_graded and all(source.is_marked for source in sources):
        return []
    for source in sources:
        if source.is_lost:
            raise InputError(
                f"{source.path.name} was marked before, but is not in this folder now, so its "
                "answers would be lost. On the Answers page, upload it again or remove it."
            )
        if origins.columns and source.path in origins.files:
            files.workspace.inside(
                source.path.with_name(f".{columns_path(source.path).name}.draft")
            )
            save_columns(source.path, {**saved_columns(source.path), **origins.columns})
    return [source.path for source in sources]


def _header_score(cells: Sequence[str], labels: ItemLabels, mapping: Mapping[str, str]) -> int:
    """Until the ids are found, the first full row: a student's id may well read as an item."""
    score = header_score(cells, labels, mapping)
    return score if score >= ID_SCORE else min(sum(map(bool, cells)), ID_SCORE - 1)


def _targets(file: AnswerFile) -> dict[int, str]:
    layout = file.layout
    targets = {**layout.items, **dict.fromkeys(layout.label, "item"), file.id_column: "student_id"}
    return targets | ({} if layout.answer is None else {layout.answer: "answer"})


def preview_mapping(files: ExamFiles, path: Path, columns: Mapping[str, str]) -> MappingPreview:
    with files.record() as record:
        items = (*record.exam.items, *[CODE_COLUMN] * bool(Seating(record.covers()).unnamed))
        labels = ItemLabels(items)
        mapping = checked_mapping(columns, labels)
        table = read_table(path, lambda cells: _header_score(cells, labels, mapping))
        header, rows = table.header.cells, list(islice(table.rows, _ROWS_SHOWN))
        preview, targets = MappingPreview((), items), {}
        try:
            file = AnswerFile(path, Directory(record.students()), labels, mapping)
            if file.header != header:
                raise InputError("Say which column holds the students' ids.")
            targets = _targets(file)
            answers = read_class_answers(record, [path], mapping)
            # Other files may well hold the students and the items that this one lacks.
            quiet = (NoticeKind.ABSENT, NoticeKind.EMPTY_ROW)
            notices = tuple(each.message for each in answers.notices if each.kind not in quiet)
            preview = replace(preview, students=len(answers.entries), notices=notices)
        except InputError as error:
            preview = replace(preview, problem=error.problem)
        record.connection.rollback()  # Reading enrols those who sat a spare paper.
    shown = (
        Column(cell, mapping.get(cell) or targets.get(at, ""), tuple(r.cell(at) for r in rows))
        for at, cell in enumerate(header)
        if cell
    )
    return replace(preview, columns=tuple(shown))


def _unused(folder: Path, name: str) -> Path:
    plain = Path(name)
    names = (f"{plain.stem}-{n}{plain.suffix}" if n > 1 else name for n in count(1))
    return next(folder / n for n in names if n.lower() != TYPED_NAME and not (folder / n).exists())


def _forget(record: Record, path: Path) -> None:
    origins = kept_origins(record)
    if path in origins.files:
        others = {other: "" for other in origins.files if other != path}
        keep_origins(record, replace(origins, files=others))


def add_answer_file(files: ExamFiles, upload: Path, columns: Mapping[str, str]) -> Path:
    """It stands in for a lost file of the same name, and replaces no other."""
    if problem := preview_mapping(files, upload, columns).problem:
        raise InputError(problem)
    files.workspace.wholly_inside(files.answers).mkdir(exist_ok=True)
    with files.working(), files.record() as record, locked(files.answers, LOCK_WAIT):
        for source in answer_sources(files, record):
            if source.is_lost and source.path.name == upload.name:
                _forget(record, source.path)
        path = _unused(files.answers, upload.name)
        save_columns(path, columns)
        files.workspace.write(path, upload.read_bytes())
    return path


def remove_answer_file(files: ExamFiles, place: str) -> None:
    """Nothing is deleted: a file in the answers folder is moved to a hidden one there."""
    with files.working(), files.record() as record:
        source = next((s for s in answer_sources(files, record) if str(s.path) == place), None)
        if source is None:
            raise InputError(f"'{shortened(Path(place).name)}' is not one of the answer files.")
        _forget(record, source.path)
        if not source.is_lost and source.path.parent == files.answers.resolve():
            with locked(files.answers, LOCK_WAIT):
                (files.answers / _REMOVED).mkdir(exist_ok=True)
                shutil.move(source.path, _unused(files.answers / _REMOVED, source.path.name))
                save_columns(source.path, {})
