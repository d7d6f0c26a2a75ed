"""The commands that work on questions and models."""

import os
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from examsmith import api
from examsmith.cli.console import pairs, print_json, print_notices, print_rows, progress_bars
from question_bank.errors import counted

FAULT_FOUND = 1

AsJson = Annotated[bool, Option("--json", help="Print JSON and nothing else.")]
Banks = Annotated[
    list[Path] | None, Option("--bank", metavar="DIR", help="A folder of your own questions.")
]
Course = Annotated[
    str | None,
    Option(metavar="NAME", help="solid-mechanics, strength-of-materials, gate or advanced."),
]
Units = Annotated[
    str | None,
    Option("--units", "--unit", metavar="LIST", help="The course's units: 2, 1-3 or 1,4."),
]
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
Jobs = Annotated[
    int,
    Option(
        metavar="N", show_default=False, help="The most processes to use; by default, one a core."
    ),
]
Seed = Annotated[int, Option(metavar="N", help="Which variant to draw.")]
Targets = Annotated[
    list[str] | None,
    Argument(metavar="[ID_OR_PATH]...", help="Ids, topics, files or folders; by default, all."),
]


def list_(
    course: Course = None,
    units: Units = None,
    topic: Annotated[str | None, Option(metavar="NAME", help="Only this topic.")] = None,
    kind: Annotated[str | None, Option(metavar="NAME", help="numeric, formula or concept.")] = None,
    bank: Banks = None,
    as_json: AsJson = False,
) -> None:
    """List the questions in the bank."""
    entries = api.list_questions(
        course=course, units=units, topic=topic, kind=kind, banks=bank or ()
    )
    if as_json:
        print_json([asdict(entry) for entry in entries])
        return
    rows = [(e.id, e.kind, e.level, f"{e.marks:g}", e.title) for e in entries]
    print_rows([("ID", "KIND", "LEVEL", "MARKS", "TITLE"), *rows])
    print(f"\n{counted(len(entries), 'question')}. See one with: examsmith show ID")


def show(
    question: Annotated[str, Argument(metavar="ID_OR_FILE", help="A question's id or file.")],
    seed: Seed = 1,
    set_: Annotated[
        list[str] | None,
        Option("--set", metavar="NAME=VALUE", help='Set a given, in range or not: D="80 mm".'),
    ] = None,
    out: Annotated[Path | None, Option(metavar="FILE.pdf", help="Also write it as a PDF.")] = None,
    solution: Annotated[bool, Option(help="Whether the PDF includes the solution.")] = True,
    bank: Banks = None,
    as_json: AsJson = False,
) -> None:
    """Show one variant of a question, with its solution."""
    given = pairs(set_, '--set D="80 mm"')
    shown = api.show(question, seed=seed, given=given, out=out, solution=solution, banks=bank or ())
    if as_json:
        print_json(asdict(shown))
        return
    print(shown)
    print_notices(shown.notices)
    if out:
        print(f"\nWrote {out}")


def check(
    targets: Targets = None,
    draws: Annotated[int, Option(metavar="N", help="How many variants to try.")] = 200,
    bank: Banks = None,
    jobs: Jobs = CORES,
    as_json: AsJson = False,
) -> None:
    """Stress-test questions. The exit status is 1 if any has a fault."""
    with progress_bars() as progress:
        checks = api.check(
            targets or (), draws=draws, banks=bank or (), jobs=jobs, progress=progress
        )
    failed = sum(not each.passed for each in checks)
    if as_json:
        print_json([{**asdict(each), "passed": each.passed} for each in checks])
    else:
        for each in checks:
            variety = f" (about {each.variants:,} variants)" if each.variants > 1 else ""
            print(f"{'ok   ' if each.passed else 'FAULT'} {each.question}{variety}")
            for finding in each.findings:
                print(f"      {'' if finding.is_fault else 'advice: '}{finding}")
        print(
            f"\n{len(checks) - failed} of {len(checks)} passed, at {counted(draws, 'draw')} each."
        )
        if failed:
            print("See a failing variant with: examsmith show ID_OR_FILE --seed N")
    if failed:
        raise typer.Exit(FAULT_FOUND)


def catalogue(
    out: Annotated[Path, Option(metavar="FILE.pdf", help="The PDF to write.")],
    targets: Targets = None,
    seed: Seed = 1,
    solutions: Annotated[bool, Option(help="Whether to include the solutions.")] = True,
    bank: Banks = None,
) -> None:
    """Print questions with their solutions into one PDF."""
    with progress_bars() as progress:
        api.catalogue(
            targets or (),
            out=out,
            seed=seed,
            solutions=solutions,
            banks=bank or (),
            progress=progress,
        )
    print(f"Wrote {out}")


def copy(
    question: Annotated[str, Argument(metavar="ID", help="The question.")],
    folder: Annotated[Path, Argument(metavar="DIR", help="Your folder of questions.")],
    issued_in: Annotated[
        Path | None, Option("--from", metavar="DIR", help="Take it from this build's record.")
    ] = None,
) -> None:
    """Copy a question to edit as your own."""
    path = api.copy_question(question, folder, issued_in=issued_in)
    print(f"Wrote {path}")
    if issued_in:
        print(f"Once it is corrected, run: examsmith amend {issued_in} --correct {path}")
    else:
        print(f"An exam whose `banks` list {folder} uses this copy in place of the built-in one.")


def solve(
    model: Annotated[Path, Argument(metavar="MODEL.toml", help="The model file.")],
    out: Annotated[Path | None, Option(metavar="FILE", help="Draw it: .pdf, .svg or .png.")] = None,
    as_json: AsJson = False,
) -> None:
    """Solve and draw one beam, section, truss, bar or shaft."""
    solved = api.solve(model, out=out)
    if as_json:
        print_json(solved.results)
        return
    print(solved.summary)
    if out:
        print(f"\nWrote {out}")


COMMANDS = (list_, show, check, catalogue, copy, solve)
