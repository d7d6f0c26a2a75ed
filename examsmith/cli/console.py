"""What the commands share: progress bars, notices, JSON and NAME=VALUE options."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from question_bank.errors import InputError, shortened

_MOST_NOTICES = 15


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None] | None]:
    """Bars are drawn on standard error, and only on a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, TaskID

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    tasks: dict[str, TaskID] = {}
    with Progress(*columns, console=Console(stderr=True), transient=True) as bars:

        def advance(doing: str, finished: int, total: int) -> None:
            if doing not in tasks:
                tasks[doing] = bars.add_task(doing)
            bars.update(tasks[doing], completed=finished, total=total)

        yield advance


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2))


def print_notices(notices: Sequence[str], rest_in: object = None) -> None:
    shown = notices[:_MOST_NOTICES] if rest_in else notices
    for notice in shown:
        print(f"Note: {notice}")
    if len(shown) < len(notices):
        print(f"Note: {len(notices) - len(shown)} more are in {rest_in}.")


def print_rows(rows: Sequence[Sequence[object]], indent: str = "") -> None:
    cells = [list(map(str, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print(indent + "  ".join(map(str.ljust, row, widths)).rstrip())


def pairs(written: Sequence[str] | None, example: str) -> dict[str, str]:
    """Options of the form NAME=VALUE. The name may hold `=`, as a column's header can."""
    found = {}
    for each in written or ():
        name, _, value = each.rpartition("=")
        if not name.strip() or not value.strip():
            raise InputError(f"cannot read '{shortened(each)}'. Write it like {example}.")
        found[name.strip()] = value.strip()
    return found
