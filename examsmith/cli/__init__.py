"""The command line: a thin layer on `examsmith.api`."""

import gc
import io
import sys
from typing import Annotated

import typer

from examsmith.cli import exams, online, questions
from examsmith.version import __version__
from question_bank.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130

app = typer.Typer(
    help="A different exam paper for every student, marked fairly from a spreadsheet.",
    epilog="New here? Run `examsmith demo`, then `examsmith init my-exam`.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _command in (*exams.COMMANDS, *questions.COMMANDS, *online.COMMANDS):
    app.command(_command.__name__.rstrip("_"))(_command)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"examsmith {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    gc.set_threshold(50_000)  # The usual 700 spends a tenth of the time looking for cycles.
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may have no σ or ⁴.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="examsmith")
    except SystemExit as stop:
        if stop.code == INTERRUPTED:
            print("\nStopped. Nothing was lost: run the command again to finish.", file=sys.stderr)
        raise
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        problem = f"{error.strerror or error}. Check the name, and that you may use it."
        print(f"Error: {InputError(problem, file=error.filename or '')}", file=sys.stderr)
        sys.exit(BAD_INPUT)
