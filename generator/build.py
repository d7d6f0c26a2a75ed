"""`build`: from an exam file and a roster to a folder of papers, all or nothing."""

import re
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from generator.amendments import rekeyed
from generator.drawing import deal
from generator.exam import Exam
from generator.file_names import safe_name
from generator.pdf.typesetter import Typesetter, typesetter
from generator.printing import Printer
from generator.progress import Progress, reporting
from generator.proofs import typeset_once
from generator.publishing import Staging, publishing
from generator.record import RECORD_NAME, Cover, Record, open_record
from generator.reissue import load_exam, next_edition
from generator.roster import Roster, Student, id_key
from generator.sheets import KEYS_NAME, write_answer_sheets, write_keys
from question_bank.errors import InputError, counted


@dataclass(frozen=True)
class Build:
    """What `build` did. `files` are relative to `folder`; `notices` are for the teacher to read."""

    folder: Path
    title: str
    papers: int
    new_papers: int
    questions: tuple[str, ...]
    marks: float
    minutes: float
    files: tuple[str, ...]
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Start:
    """Where a build starts from. `is_fresh` means that no issued paper is kept."""

    exam: Exam
    is_fresh: bool
    is_reworded: bool = False
    notices: tuple[str, ...] = ()


def _set_aside(staging: Staging, covers: Sequence[Cover]) -> str:
    names = (f"replaced-{number}" for number in count(1))
    name = next(name for name in names if not (staging.folder / name).exists())
    shutil.copyfile(staging.folder / RECORD_NAME, staging.path(f"{name}/{RECORD_NAME}"))
    for cover in covers:
        staging.remove(f"papers/{cover.file}.pdf")
        staging.remove(f"solutions/{cover.file}.pdf")
    return (
        f"The earlier papers were replaced. To mark any that were handed out, grade the folder "
        f"{staging.folder / name}."
    )


def _start(exam_path: Path, staging: Staging, force: bool) -> _Start:
    existing = staging.folder / RECORD_NAME
    if not existing.exists():
        if (staging.folder / KEYS_NAME).exists() and not force:
            problem = f"holds keys but no {RECORD_NAME}. Restore it, or add --force to start over."
            raise InputError(problem, file=staging.folder)
        return _Start(load_exam(exam_path), is_fresh=True)
    with open_record(existing) as record:
        issued, covers, superseded = record.exam, record.covers(), record.superseded()
    edition = next_edition(exam_path, issued, superseded)
    if edition.changes and not force:
        raise InputError(
            f"{counted(len(covers), 'paper')} in {staging.folder} would change, because this has "
            f"changed since they were built: {'; '.join(edition.changes)}. Undo the edit, or build "
            "into a new folder. If no paper has been handed out, --force replaces them all. To "
            "correct a key on papers that were sat, amend the exam.",
            file=exam_path,
        )
    if edition.changes:
        return _Start(edition.exam, is_fresh=True, notices=(_set_aside(staging, covers),))
    exam = edition.exam
    texts = [[source.text for source in each.sources.values()] for each in (exam, issued)]
    if exam.settings == issued.settings and texts[0] == texts[1]:
        return _Start(exam, is_fresh=False)
    notice = "The wording has changed, so the papers were typeset again. Values and keys are kept."
    return _Start(exam, is_fresh=False, is_reworded=True, notices=(notice,))


def _enrol(record: Record, roster: Roster) -> Iterator[str]:
    """Store the roster's order. A student who has left it keeps their paper, at the end."""
    earlier = {id_key(student.id): student for student in record.students()}
    students: list[Student] = []
    for student in roster.students:
        known = earlier.pop(id_key(student.id), None)
        if known and student.name and known.name != student.name:
            yield f"{known.id} is now named {student.name}. The paper keeps its values."
        students.append(
            replace(student, id=known.id, name=student.name or known.name) if known else student
        )
    if earlier:
        some = ", ".join(student.id for student in list(earlier.values())[:5])
        yield (
            f"{counted(len(earlier), 'student')} ({some}{', …' * (len(earlier) > 5)}) left the "
            "roster. Their papers are kept, and can still be graded."
        )
    students += earlier.values()
    files = {cover.id: cover.file for cover in record.covers()}
    taken = {file.casefold() for file in files.values()}
    record.set_students(students)
    record.set_covers(
        [Cover(s.id, s.name, files.get(s.id) or safe_name(s.id, taken)) for s in students]
    )


def _draw(
    exam: Exam, record: Record, setter: Typesetter, progress: Progress | None
) -> Iterator[str]:
    """`exam` has the tolerances as issued: one widened since might leave no sound draw."""
    ids = [cover.id for cover in record.covers()]
    questions = reporting(exam.questions.values(), "Drawing values", len(exam.questions), progress)
    for number, question in enumerate((each.question for each in questions), 1):
        drawn = record.draws_of(question.id)
        issued = {at: drawn[id_][1].given for at, id_ in enumerate(ids) if id_ in drawn}
        owners = {at: id_ for at, id_ in enumerate(ids) if id_ not in drawn}
        dealt = deal(question, exam.seed, owners, issued)
        if dealt.variants:
            typeset_once(question, next(iter(dealt.variants.values())), setter)
        variants, amended = list(dealt.variants.values()), record.exam.questions[question.id]
        if variants and amended.question is not question:
            variants = rekeyed(amended.question, variants)
        draws = zip(dealt.variants, variants, strict=True)
        record.set_draws(question.id, {ids[at]: (number, variant) for at, variant in draws})
        yield from dealt.notices


def _print(printer: Printer, earlier: set[Cover], start: _Start, solutions: bool) -> None:
    staging, record = printer.staging, printer.record
    covers = record.covers()
    is_stale = start.is_reworded or bool(record.fact("lacks glyphs"))

    def to_make(folder: str) -> list[Cover]:
        kept = (c for c in earlier if (staging.folder / folder / f"{c.file}.pdf").is_file())
        current = set() if is_stale else set(kept)
        return [cover for cover in covers if cover not in current]

    printer.papers(to_make("papers"))
    record.set_fact("lacks glyphs", "".join(printer.notices()))
    if solutions or (not start.is_fresh and (staging.folder / "solutions").is_dir()):
        printer.solutions(to_make("solutions"))
    for stem in ("papers", "late-papers"):
        for path in staging.folder.glob(f"print/{stem}*.pdf"):
            if re.fullmatch(rf"{stem}(-\d+-\d+)?", path.stem) and (
                stem == "papers" or is_stale or start.is_fresh
            ):
                staging.remove(f"print/{path.name}")
    printer.print_files(covers, "papers")
    known = {cover.id for cover in earlier}
    if known:
        printer.print_files([cover for cover in covers if cover.id not in known], "late-papers")
    printer.key()


def build_exam(
    exam_path: Path,
    roster: Roster,
    folder: Path,
    *,
    solutions: bool = False,
    force: bool = False,
    progress: Progress | None = None,
) -> Build:
    with publishing(folder) as staging, typesetter() as setter:
        start = _start(exam_path, staging, force)
        path = staging.path(RECORD_NAME)
        if not start.is_fresh:
            shutil.copyfile(folder / RECORD_NAME, path)
        with open_record(path, create=start.is_fresh) as record:
            earlier = set(record.covers())
            record.set_exam(start.exam)
            record.set_exam_path(exam_path, folder)
            notices = [*roster.notices, *start.notices, *_enrol(record, roster)]
            notices += _draw(start.exam, record, setter, progress)
            printer = Printer(record, staging, setter, progress)
            _print(printer, earlier, start, solutions)
            write_keys(record, staging.path(KEYS_NAME))
            notices += [*write_answer_sheets(record, staging), *printer.notices()]
            papers = len(record.covers())
    exam = start.exam
    return Build(
        folder=folder,
        title=exam.settings.title,
        papers=papers,
        new_papers=papers - len(earlier),
        questions=tuple(exam.questions),
        marks=float(exam.total),
        minutes=exam.minutes,
        files=tuple(staging.written),
        notices=tuple(notices),
    )
