"""The commands that put questions on a screen."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from examsmith import api
from examsmith.cli.console import print_notices, progress_bars
from examsmith.cli.questions import Banks, Course, Units
from question_bank.errors import counted

Variants = Annotated[int, Option(metavar="N", help="How many variants of each question.")]

_NEXT_STEPS = {
    "moodle": "Import it into the question bank as Moodle XML, with categories from the file. "
    "Then add one random question from each category to a quiz.",
    "qti": "In Canvas, choose Import Course Content, and QTI .zip file.",
}


def export(
    exam: Annotated[Path, Argument(metavar="EXAM.toml", help="The exam file.")],
    to: Annotated[str, Option(metavar="LMS", help="moodle, or qti for Canvas.")],
    out: Annotated[Path, Option(metavar="FILE", help="An .xml file for Moodle, or a .zip.")],
    variants: Variants = 20,
) -> None:
    """Write a question bank for Moodle or Canvas."""
    with progress_bars() as progress:
        done = api.export(exam, to=to, out=out, variants=variants, progress=progress)
    size = f"{counted(done.questions, 'question')}, {counted(done.variants, 'variant')} of each"
    print(f"Wrote {done.file}: {size}.\n{_NEXT_STEPS[to]}")
    print_notices(done.notices)


def practice(
    out: Annotated[Path, Option(metavar="FILE.html", help="The page to write.")],
    exam: Annotated[
        Path | None, Argument(metavar="[EXAM.toml]", help="An exam file to take questions from.")
    ] = None,
    course: Course = None,
    units: Units = None,
    topic: Annotated[
        list[str] | None, Option(metavar="NAME", help="A topic. Repeat it for more.")
    ] = None,
    variants: Variants = 20,
    bank: Banks = None,
) -> None:
    """Write a self-marking practice quiz that works offline."""
    with progress_bars() as progress:
        done = api.practice(
            exam,
            out=out,
            course=course,
            units=units,
            topics=topic or (),
            variants=variants,
            banks=bank or (),
            progress=progress,
        )
    size = f"{counted(done.questions, 'question')} in {counted(len(done.topics), 'topic')}"
    print(f"Wrote {done.file}: {size}, {done.size / 1e6:.1f} MB.")
    print("Send students the file. It opens in a browser, and needs no network.")


def serve(
    folder: Annotated[
        Path, Argument(metavar="[FOLDER]", help="Where your exams are, or are to go.")
    ] = Path(),
    port: Annotated[
        int | None, Option(metavar="N", help="By default 8642, or any free port if that is busy.")
    ] = None,
    no_browser: Annotated[
        bool, Option("--no-browser", help="Only print the address to open.")
    ] = False,
) -> None:
    """Open the web app, which does the whole job without a terminal."""
    api.serve(folder, port=port, browser=not no_browser)


COMMANDS = (serve, practice, export)
