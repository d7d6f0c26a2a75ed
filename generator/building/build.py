"""`build`: from an exam file and a roster to a folder of papers, all or nothing."""

import re
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count, cycle, islice, product
from pathlib import Path

from generator.building.drawing import Deal, deal
from generator.building.enrolment import enrol
from generator.building.formats import SUFFIXES
from generator.building.printing import Printer
from generator.building.reissue import load_exam, next_edition
from generator.building.sheets import KEYS_NAME, blank_sheet_facts, write_answer_sheets, write_keys
from generator.exam_workers import exam_workers
from generator.exams.coverage import marks_by_level, marks_by_unit
from generator.exams.exam import Exam, SetQuestion
from generator.exams.look import look_of
from generator.pdf.typesetter import Typesetter, typesetter
from generator.progress import Progress, reporting
from generator.proofs import typeset_once
from generator.roster import Roster
from generator.storage.amendments import rekeyed
from generator.storage.publishing import Staging, publishing
from generator.storage.record import RECORD_NAME, Cover, open_record
from generator.workers import Workers
from question_bank.errors import InputError, counted
from question_bank.examples import example_faults
from question_bank.loading.question import load_question
from question_bank.question import GivenValues
from question_bank.usage import unprinted_givens

_PAPERS_PER_WORKER = 30
"""A worker takes about as long to start as so many papers take to make."""
_LARGE_CLASS = 2000
"""Drawing for more leaves a worker holding much memory, so new ones do the typesetting."""

_Hand = tuple[SetQuestion, dict[int, str], dict[int, GivenValues]]
"""A question, the ids that lack it and the values already issued, both by place on the roster."""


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
    marks_by_unit: Mapping[str, float]
    marks_by_level: Mapping[int, float]
    files: tuple[str, ...]
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Start:
    """Where a build starts from. `is_fresh` means that no issued paper is kept."""

    exam: Exam
    is_fresh: bool
    is_reworded: bool = False
    notices: tuple[str, ...] = ()
    facts: Mapping[str, str] = field(default_factory=dict)


def _set_aside(staging: Staging, covers: Sequence[Cover]) -> str:
    names = (f"replaced-{number}" for number in count(1))
    name = next(name for name in names if not (staging.folder / name).exists())
    shutil.copyfile(staging.folder / RECORD_NAME, staging.path(f"{name}/{RECORD_NAME}"))
    for cover, folder, suffix in product(covers, ("papers", "solutions"), SUFFIXES.values()):
        staging.remove(f"{folder}/{cover.file}.{suffix}")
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
        blanks = blank_sheet_facts(record, staging.folder)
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
        notice = _set_aside(staging, covers)
        return _Start(edition.exam, is_fresh=True, notices=(notice,), facts=blanks)
    exam = edition.exam
    texts = [[source.text for source in each.sources.values()] for each in (exam, issued)]
    settings = issued.settings.model_copy(update={"spare": exam.settings.spare})
    if exam.settings == settings and texts[0] == texts[1]:
        return _Start(exam, is_fresh=False)
    notice = "The wording has changed, so the papers were typeset again. Values and keys are kept."
    return _Start(exam, is_fresh=False, is_reworded=True, notices=(notice,))


def _dealt(seed: str, setter: Typesetter, hand: _Hand) -> Deal:
    setting, owners, issued = hand
    dealt = deal(setting.question, seed, owners, issued)
    if dealt.variants:
        typeset_once(setting.question, next(iter(dealt.variants.values())), setter)
    return dealt


def _draw(exam: Exam, printer: Printer) -> Iterator[str]:
    """`exam` has the tolerances as issued: one widened since might leave no sound draw."""
    record = printer.record
    ids = [cover.id for cover in record.covers()]
    layouts = [list(exam.questions)] * len(ids) if exam.is_uniform else list(map(exam.layout, ids))

    def hand(setting: SetQuestion) -> _Hand:
        name = setting.question.id
        drawn = record.draws_of(name)
        issued = {at: drawn[id_][1].given for at, id_ in enumerate(ids) if id_ in drawn}
        owners = {at: id_ for at, id_ in enumerate(ids) if id_ not in drawn and name in layouts[at]}
        return setting, owners, issued

    # The workers hold the exam only as amended.
    workers = printer.workers if exam is record.exam else Workers()
    hands = map(hand, exam.questions.values())
    deals = workers.map(partial(_dealt, exam.seed, printer.typesetter), hands)
    deals = reporting(deals, "Drawing values", len(exam.questions), printer.progress)
    for (name, setting), dealt in zip(exam.questions.items(), deals, strict=True):
        variants, amended = list(dealt.variants.values()), record.exam.questions[name]
        if variants and amended.question is not setting.question:
            variants = rekeyed(amended.question, variants)
        places = zip(dealt.variants, variants, strict=True)
        record.set_draws(name, {ids[at]: (layouts[at].index(name) + 1, v) for at, v in places})
        yield from dealt.notices


def _doubts(exam: Exam) -> Iterator[str]:
    """A teacher's own question may never have been through `check`."""
    for name in exam.questions:
        if not exam.sources[name].is_built_in:
            question = load_question(exam.sources[name])
            for fault in example_faults(question):
                yield f"{name}, {fault} Its keys may be wrong."
            for given in unprinted_givens(question):
                yield f"{name}: the answers depend on {given}, which the papers never print."


def _to_make(printer: Printer, folder: str, current: set[Cover]) -> list[Cover]:
    def is_there(cover: Cover) -> bool:
        files = (f"{folder}/{cover.file}.{SUFFIXES[each]}" for each in printer.formats)
        return all((printer.staging.folder / file).is_file() for file in files)

    return [c for c in printer.record.covers() if c not in current or not is_there(c)]


def _print_piles(printer: Printer, earlier: set[Cover], *, keeps_late: bool) -> None:
    """The class's papers in roster order (sets take turns), the spares, and any late papers."""
    record, staging = printer.record, printer.staging
    covers, sets = record.covers(), record.exam.settings.sets
    count = sum(not student.is_walk_in for student in record.students())
    own = covers[: sets or count]
    known = {cover.id for cover in earlier}
    piles = {
        "papers": list(islice(cycle(own), count)),
        "spare-papers": covers[len(own) :],
        "late-papers": [cover for cover in covers if known and cover.id not in known],
    }
    for stem, pile in piles.items():
        if pile or not keeps_late:
            for path in staging.folder.glob(f"print/{stem}*.pdf"):
                if re.fullmatch(rf"{stem}(-\d+-\d+)?", path.stem):
                    staging.remove(f"print/{path.name}")
            printer.print_files(pile, stem)


def _print(printer: Printer, earlier: set[Cover], start: _Start, solutions: bool) -> None:
    """A paper that has not changed keeps its file, byte for byte."""
    staging, record, digest = printer.staging, printer.record, printer.typesetter.look.digest
    current = set() if start.is_reworded or record.fact("look") != digest else earlier
    printer.papers(_to_make(printer, "papers", current))
    # Papers that lack a glyph are set again next time, in case a font has been added.
    record.set_fact("look", "" if printer.lacks_glyphs else digest)
    if solutions or (not start.is_fresh and (staging.folder / "solutions").is_dir()):
        printer.solutions(_to_make(printer, "solutions", current))
    _print_piles(printer, earlier, keeps_late=bool(current))


def build_exam(
    exam_path: Path,
    roster: Roster,
    folder: Path,
    *,
    solutions: bool = False,
    formats: Sequence[str] = ("pdf",),
    force: bool = False,
    jobs: int = 1,
    progress: Progress | None = None,
) -> Build:
    with publishing(folder) as staging:
        start = _start(exam_path, staging, force)
        exam, path = start.exam, staging.path(RECORD_NAME)
        look = look_of(exam.settings, exam_path)
        if not start.is_fresh:
            shutil.copyfile(folder / RECORD_NAME, path)
        with (
            open_record(path, create=start.is_fresh) as record,
            typesetter(look, exam.settings.paper) as setter,
        ):
            earlier = set(record.covers())
            record.set_exam(exam)
            for name, value in start.facts.items():
                record.set_fact(name, value)
            record.set_exam_path(exam_path, folder)
            record.set_fact(
                "formats", " ".join(sorted({*formats, *record.fact("formats").split()}))
            )
            notices = [*roster.notices, *start.notices, *_doubts(exam), *enrol(record, roster)]
            papers = len(record.covers())
            team = partial(exam_workers, record, jobs, papers // _PAPERS_PER_WORKER)
            with ExitStack() as stack:
                printer = Printer(record, staging, setter, progress, stack.enter_context(team()))
                notices += _draw(exam, printer)
                if papers > _LARGE_CLASS:
                    stack.close()
                    printer = replace(printer, workers=stack.enter_context(team()))
                _print(printer, earlier, start, solutions)
                printer.key()
            write_keys(record, staging.path(KEYS_NAME))
            notices += [*write_answer_sheets(record, staging), *printer.notices()]
    return Build(
        folder=folder,
        title=exam.settings.title,
        papers=papers,
        new_papers=papers - len(earlier),
        questions=tuple(exam.questions),
        marks=float(exam.total),
        minutes=exam.minutes,
        marks_by_unit=marks_by_unit(exam),
        marks_by_level=marks_by_level(exam),
        files=tuple(staging.written),
        notices=tuple(notices),
    )
