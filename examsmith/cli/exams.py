"""The commands that make and mark exams."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from examsmith import api
from examsmith.cli.console import pairs, print_notices, print_rows, progress_bars
from question_bank.errors import counted

if TYPE_CHECKING:
    from generator.build import Build

Columns = Annotated[
    list[str] | None,
    Option("--column", metavar="HEADER=TARGET", help='Say what a column holds: "Roll=student_id".'),
]
_COLUMN_EXAMPLE = '--column "Roll No=student_id"'


def _print_build(built: "Build") -> None:
    kept = built.papers - built.new_papers
    papers = counted(built.new_papers, "new paper") + f", {kept:,} kept" * bool(kept)
    size = f"{counted(len(built.questions), 'question')}, {built.marks:g} marks"
    print(f"{built.title}: {papers}. {size}, about {built.minutes:.0f} minutes.")
    contents = {
        "print": "to print: all the papers in roster order, ready for two-sided printing",
        "papers": "a PDF for each student",
        "solutions": "a worked solution for each student",
        "key.pdf": "your key (keys.csv has the same)",
        "answers.xlsx": "the blank sheet for the answers (or answers.csv)",
        "record.sqlite": "what was issued: keep it, as grading needs it",
    }
    rows = [(built.folder / name, what) for name, what in contents.items()]
    print_rows([row for row in rows if row[0].exists()], indent="  ")
    print_notices(built.notices)


def init(folder: Annotated[Path, Argument(metavar="DIR", help="The folder to start.")]) -> None:
    """Start a folder with an exam file, a roster and a question to copy."""
    for path in api.init(folder):
        print(f"Wrote {path}")
    print(f"\nEdit the exam and the roster. Then, in {folder}, run:")
    print("  examsmith build exam.toml --roster roster.csv --out exam")


def build(
    exam: Annotated[Path, Argument(metavar="EXAM.toml", help="The exam file.")],
    out: Annotated[Path, Option(metavar="DIR", help="The folder for the papers.")],
    roster: Annotated[
        Path | None, Option(metavar="FILE", help="The class list: CSV, XLSX or ODS.")
    ] = None,
    count: Annotated[
        int | None, Option(metavar="N", help="Numbered papers, in place of a roster.")
    ] = None,
    solutions: Annotated[bool, Option("--solutions", help="Add a solution per student.")] = False,
    force: Annotated[bool, Option("--force", help="Replace papers already issued.")] = False,
    column: Columns = None,
) -> None:
    """Make a different paper for each student, with the keys.

    Building again into the same folder keeps the issued papers and adds late students.
    """
    with progress_bars() as progress:
        built = api.build(
            exam,
            out=out,
            roster=roster,
            count=count,
            solutions=solutions,
            force=force,
            columns=pairs(column, _COLUMN_EXAMPLE),
            progress=progress,
        )
    _print_build(built)


COMMANDS = (init, build)
