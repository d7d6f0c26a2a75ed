"""Telling whoever is waiting how far long work has got."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how much of it is finished, and how much there is."""

_Item = TypeVar("_Item")


def reporting(
    items: Iterable[_Item], doing: str, total: int, progress: Progress | None
) -> Iterator[_Item]:
    for finished, item in enumerate(items):
        if progress:
            progress(doing, finished, total)
        yield item
    if progress and total:
        progress(doing, total, total)
