"""The public functions. Each imports what it needs when called, so that `--help` stays quick."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from question_bank.errors import InputError

if TYPE_CHECKING:
    from generator.building.build import Build
    from generator.lms.export import Export
    from generator.preview import Preview
    from generator.progress import Progress
    from generator.proofs import Check
    from generator.solving import Solved
    from grader.grade import Grading
    from grader.practice.quiz import Quiz
    from question_bank.bank import Bank, Entry, Source

File = str | PathLike[str]
Files = File | Sequence[File]

MAX_DRAWS = 100_000


def _names(files: Files) -> list[str]:
    return [str(file) for file in ([files] if isinstance(files, str | PathLike) else files)]


def _bank(banks: Files) -> Bank:
    from question_bank.bank import Bank

    return Bank([Path(folder) for folder in _names(banks)])


def _sources(targets: Files, banks: Files) -> list[Source]:
    bank = _bank(banks)
    names = _names(targets) or [entry.id for entry in bank.entries]
    return list(dict.fromkeys(source for name in names for source in bank.several(name)))


def init(
    folder: File,
    *,
    pattern: str | None = None,
    course: str | None = None,
    units: str | int | Sequence[int] | None = None,
    templates: bool = False,
) -> list[Path]:
    """Start a folder with a commented exam file, a roster and a question to copy.

    A `pattern` sets the exam out for a `course`. `templates` copies only the layouts, to edit.
    """
    from generator.starter import copy_layouts, start_folder

    if templates:
        return copy_layouts(Path(folder))
    return start_folder(Path(folder), pattern, course, units)


def build(
    exam: File,
    *,
    out: File,
    roster: File | None = None,
    count: int | None = None,
    solutions: bool = False,
    formats: str | Sequence[str] = "pdf",
    force: bool = False,
    columns: Mapping[str, str] | None = None,
    jobs: int = 1,
    progress: Progress | None = None,
) -> Build:
    """Write a paper for each student on `roster`, or `count` numbered papers, into `out`."""
    from generator.building.build import build_exam
    from generator.building.formats import read_formats
    from generator.roster import numbered_roster, read_roster

    if (roster is None) == (count is None):
        raise InputError("give either --roster FILE or --count N.")
    students = numbered_roster(count or 0) if roster is None else read_roster(Path(roster), columns)
    return build_exam(
        Path(exam),
        students,
        Path(out),
        solutions=solutions,
        formats=read_formats(formats),
        force=force,
        jobs=jobs,
        progress=progress,
    )


def grade(
    folder: File,
    answers: Files = (),
    *,
    out: File,
    feedback: bool = False,
    columns: Mapping[str, str] | None = None,
    jobs: int = 1,
    progress: Progress | None = None,
) -> Grading:
    """Mark the `answers` to the papers built in `folder`; with none, mark the last ones again."""
    from grader.grade import grade_exam

    files = [Path(name) for name in _names(answers)]
    return grade_exam(
        Path(folder),
        files,
        Path(out),
        feedback=feedback,
        columns=columns,
        jobs=jobs,
        progress=progress,
    )


def amend(
    folder: File,
    *,
    correct: Files = (),
    tolerances: Mapping[str, str] | None = None,
    void: Sequence[str] = (),
    restore: Sequence[str] = (),
    progress: Progress | None = None,
) -> tuple[str, ...]:
    """Correct keys or void items on the issued values, and say what changed. Then `grade` again.

    With nothing named, every question that has been edited in the exam's banks is corrected.
    """
    from grader.regrading import amend_exam

    return amend_exam(
        Path(folder),
        questions=_names(correct),
        tolerances=tolerances,
        void=_names(void),
        restore=_names(restore),
        progress=progress,
    )


def demo(folder: File, *, jobs: int = 1, progress: Progress | None = None) -> tuple[Build, Grading]:
    """Build an exam for a sample class of 30, make up its answers and grade them."""
    from generator.starter import copy_starter
    from grader.sample.answers import write_sample_answers

    home = Path(folder)
    copy_starter("demo", home)
    out, answers = home / "exam", home / "class-answers.csv"
    roster = home / "roster.csv"
    built = build(home / "exam.toml", roster=roster, out=out, jobs=jobs, progress=progress)
    if not answers.exists():
        write_sample_answers(out, answers)
    return built, grade(
        out, answers, out=home / "results", feedback=True, jobs=jobs, progress=progress
    )


def export(
    exam: File, *, to: str, out: File, variants: int = 20, progress: Progress | None = None
) -> Export:
    """Write an exam's questions for an LMS. `to` is "moodle", or "qti" for Canvas."""
    from generator.lms.export import export_exam

    return export_exam(Path(exam), to, variants, Path(out), progress)


def practice(
    exam: File | None = None,
    *,
    out: File,
    course: str | None = None,
    units: str | int | Sequence[int] | None = None,
    topics: str | Sequence[str] = (),
    variants: int = 20,
    banks: Files = (),
    progress: Progress | None = None,
) -> Quiz:
    """Write a self-marking quiz as one HTML file, from an exam or a course, units and topics."""
    from grader.practice.contents import from_bank, from_exam
    from grader.practice.quiz import write_quiz

    if (exam is not None) == bool(course or units is not None or topics or banks):
        raise InputError("give either an exam file, or any of --course, --topic and --bank.")
    if exam is None:
        contents = from_bank(_bank(banks), course, units, _names(topics))
    else:
        contents = from_exam(Path(exam))
    return write_quiz(contents, variants, Path(out), progress)


def serve(folder: File = ".", *, port: int | None = None, browser: bool = True) -> None:
    """Run the teacher's web app on `folder` until interrupted. It prints the address to open."""
    from examsmith.web.server import run_server

    run_server(Path(folder), port, browser=browser)


def list_questions(
    *,
    course: str | None = None,
    units: str | int | Sequence[int] | None = None,
    topic: str | None = None,
    kind: str | None = None,
    banks: Files = (),
) -> list[Entry]:
    """The built-in questions and those in the folders `banks`. `units` is like 2 or "1-3"."""
    topics, kinds = [topic] if topic else [], [kind] if kind else []
    return _bank(banks).fitting(course=course, units=units, topics=topics, kinds=kinds)


def show(
    question: File,
    *,
    seed: int = 1,
    given: Mapping[str, str | float] | None = None,
    out: File | None = None,
    solution: bool = True,
    banks: Files = (),
) -> Preview:
    """One variant of a question, named by id or file. `given` sets values, such as "80 mm"."""
    from generator.preview import preview

    source = _bank(banks).one(str(question))
    return preview(source, seed, given or {}, None if out is None else Path(out), worked=solution)


def check(
    targets: Files = (),
    *,
    draws: int = 200,
    banks: Files = (),
    jobs: int = 1,
    progress: Progress | None = None,
) -> list[Check]:
    """Stress-test questions named by id, topic, file or folder; by default the whole bank."""
    from generator.proofs import check_sources

    if not 1 <= draws <= MAX_DRAWS:
        raise InputError(f"--draws must be from 1 to {MAX_DRAWS:,}.")
    return check_sources(_sources(targets, banks), draws, progress, jobs)


def catalogue(
    targets: Files = (),
    *,
    out: File,
    seed: int = 1,
    solutions: bool = True,
    banks: Files = (),
    progress: Progress | None = None,
) -> Path:
    """Print questions, by default the whole bank, into one PDF."""
    from generator.preview import write_catalogue

    write_catalogue(_sources(targets, banks), seed, Path(out), worked=solutions, progress=progress)
    return Path(out)


def copy_question(question: str, folder: File, *, issued_in: File | None = None) -> Path:
    """Copy a question to edit: a built-in one, or one as recorded in the build `issued_in`."""
    if issued_in is not None:
        from grader.regrading import extract_question

        return extract_question(Path(issued_in), question, Path(folder))
    from generator.starter import copy_built_in

    return copy_built_in(question, Path(folder))


def solve(model: File, *, out: File | None = None) -> Solved:
    """Solve a beam, section, truss, bar or shaft, and draw it to `out` (PDF, SVG or PNG)."""
    from generator.solving import solve_file

    return solve_file(Path(model), None if out is None else Path(out))
