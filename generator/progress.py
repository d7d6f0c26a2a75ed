"""Telling whoever is waiting how far long work has got."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how much of it is finished, and how much there is."""

_Item = TypeVar("_Item")


def reporting(
    items: Iterable[_Item], doing: str, total: int, progress: Progress | None
) -> Iterator[_Item]:
    if not (progress and total):
        yield from items
        return
    progress(doing, 0, total)
    for finished, item in enumerate(items, 1):
        yield item
        progress(doing, finished, total)
