"""The commands that make and mark exams."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from examsmith import api
from examsmith.cli.console import pairs, print_notices, print_rows, progress_bars
from examsmith.cli.questions import CORES, Course, Jobs, Units
from question_bank.errors import counted

if TYPE_CHECKING:
    from generator.building.build import Build
    from grader.grade import Grading

Built = Annotated[Path, Argument(metavar="DIR", help="The folder that `build` wrote.")]
Columns = Annotated[
    list[str] | None,
    Option("--column", metavar="HEADER=TARGET", help='Say what a column holds: "Roll=student_id".'),
]
_COLUMN_EXAMPLE = '--column "Roll No=student_id"'


def _print_contents(folder: Path, contents: dict[str, str]) -> None:
    rows = [(folder / name, what) for name, what in contents.items()]
    print_rows([row for row in rows if row[0].exists()], indent="  ")


def _print_build(built: "Build") -> None:
    kept = built.papers - built.new_papers
    papers = counted(built.new_papers, "new paper") + f", {kept:,} kept" * bool(kept)
    size = "1 mark" if built.marks == 1 else f"{built.marks:g} marks"
    print(f"{built.title}: {papers}. {size}, about {built.minutes:.0f} minutes.")
    levels = {f"level {level}": marks for level, marks in built.marks_by_level.items()}
    for by, shares in (("unit", built.marks_by_unit), ("level", levels)):
        print(f"Marks set by {by}: " + "; ".join(f"{k}: {v:g}" for k, v in shares.items()))
    contents = {
        "print": "to print: all the papers in roster order, ready for two-sided printing",
        "papers": "a PDF for each student",
        "solutions": "a worked solution for each student",
        "key.pdf": "your key (keys.csv has the same)",
        "answers.xlsx": "the blank sheet for the answers (or answers.csv)",
        "record.sqlite": "what was issued: keep it, as grading needs it",
    }
    _print_contents(built.folder, contents)
    print_notices(built.notices)


def _print_grading(graded: "Grading") -> None:
    print(f"{graded.title}: {counted(graded.marked, 'script')} marked, {graded.absent:,} absent.")
    if graded.mean is not None:
        spread = f"lowest {graded.lowest:g}, highest {graded.highest:g}"
        print(f"Mean {graded.mean:.1f} out of {graded.maximum:g}; {spread}.")
    review = f"{counted(graded.to_review, 'answer')} for you to decide; then grade again"
    flags = f", with {counted(graded.copying_flags, 'copying flag')}" * bool(graded.copying_flags)
    contents = {
        "marks.xlsx": "the marks (also marks.csv, moodle.csv and canvas.csv)",
        "details.csv": "every answer, with its verdict and the reason",
        "review.csv": review if graded.to_review else "nothing to decide; overrides go here",
        "changes.csv": f"{counted(len(graded.changes or ()), 'change')} since the last grading",
        "report.html": f"how the class did{flags}",
        "feedback": "a PDF for each student",
    }
    _print_contents(graded.out, contents)
    print_notices(graded.notices, rest_in=graded.out / "notices.txt")


def demo(
    folder: Annotated[Path, Argument(metavar="[DIR]", help="Where to put it.")] = Path(
        "examsmith-demo"
    ),
    jobs: Jobs = CORES,
) -> None:
    """Build and mark an exam for a sample class of 30."""
    with progress_bars() as progress:
        built, graded = api.demo(folder, jobs=jobs, progress=progress)
    print(f"A sample exam, roster and made-up answers are in {folder}.\n")
    _print_build(built)
    print()
    _print_grading(graded)
    print(
        f"\nOpen {built.folder / 'print' / 'papers.pdf'} first, then {graded.out / 'report.html'}."
    )
    print("To start your own exam: examsmith init my-exam")


def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder to start.")],
    pattern: Annotated[
        str | None,
        Option(metavar="NAME", help="class-test, university-70, university-100 or gate."),
    ] = None,
    course: Course = None,
    units: Units = None,
    templates: Annotated[
        bool, Option("--templates", help="Only copy the page layouts, to edit.")
    ] = False,
) -> None:
    """Start a folder with an exam, a roster and a question."""
    for path in api.init(folder, pattern=pattern, course=course, units=units, templates=templates):
        print(f"Wrote {path}")
    if templates:
        print("\nEdit the ones you want to change, and delete the rest.")
        return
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
    formats: Annotated[
        str, Option("--format", metavar="LIST", help="Any of pdf,latex,html. PDF is always made.")
    ] = "pdf",
    force: Annotated[bool, Option("--force", help="Replace papers already issued.")] = False,
    column: Columns = None,
    jobs: Jobs = CORES,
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
            formats=formats,
            force=force,
            jobs=jobs,
            columns=pairs(column, _COLUMN_EXAMPLE),
            progress=progress,
        )
    _print_build(built)


def grade(
    folder: Built,
    out: Annotated[Path, Option(metavar="RESULTS", help="The folder for the marks.")],
    answers: Annotated[
        list[Path] | None,
        Argument(metavar="[ANSWERS]...", help="CSV, XLSX or ODS files; by default, the last ones."),
    ] = None,
    feedback: Annotated[bool, Option("--feedback", help="Add a PDF per student.")] = False,
    column: Columns = None,
    jobs: Jobs = CORES,
) -> None:
    """Mark the answers.

    Decisions that you have typed into RESULTS/review.csv are taken in and kept.
    """
    columns = pairs(column, _COLUMN_EXAMPLE)
    with progress_bars() as progress:
        graded = api.grade(
            folder,
            answers or (),
            out=out,
            feedback=feedback,
            columns=columns,
            jobs=jobs,
            progress=progress,
        )
    _print_grading(graded)


def amend(
    folder: Built,
    correct: Annotated[
        list[str] | None, Option(metavar="FILE", help="A corrected question file, or 3=FILE.")
    ] = None,
    tolerance: Annotated[
        list[str] | None, Option(metavar="ITEM=VALUE", help="A new tolerance, such as 3b=2%.")
    ] = None,
    void: Annotated[
        list[str] | None, Option(metavar="ITEM", help="A question or item to count for nobody.")
    ] = None,
    restore: Annotated[list[str] | None, Option(metavar="ITEM", help="Undo --void.")] = None,
) -> None:
    """Correct a key or void a question after the exam.

    The issued values stay. With no option, questions edited in your bank are corrected.
    """
    with progress_bars() as progress:
        done = api.amend(
            folder,
            correct=correct or (),
            tolerances=pairs(tolerance, "--tolerance 3b=2%"),
            void=void or (),
            restore=restore or (),
            progress=progress,
        )
    print(*done, sep="\n")
    print(f"To mark the same answers again, run: examsmith grade {folder} --out RESULTS")


COMMANDS = (demo, init, build, grade, amend)
