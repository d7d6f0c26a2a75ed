"""The one error that users see, and help in wording it."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from itertools import islice


class InputError(Exception):
    """Something a user supplied cannot be used. `problem` says what is wrong and the remedy."""

    def __init__(self, problem: str, *, file: object = "", place: str = "") -> None:
        super().__init__(problem)
        self.problem = problem
        self.file = str(file)
        self.place = place

    def __str__(self) -> str:
        return ": ".join(piece for piece in (self.file, self.place, self.problem) if piece)


@contextmanager
def located(*, file: object = "", place: str = "") -> Iterator[None]:
    """Add a file or an outer place to any `InputError` that has not yet named its file."""
    try:
        yield
    except InputError as error:
        if not error.file:
            error.file = str(file)
            error.place = ", ".join(piece for piece in (place, error.place) if piece)
        raise


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest known word or lists a few."""
    options = list(known)
    by_lower_case = {option.lower(): option for option in options}
    close = get_close_matches(word.lower()[:100], by_lower_case, n=1)
    nearest = [by_lower_case[match] for match in close]
    nearest = [option for option in options if option.endswith(f"/{word}")] or nearest
    if nearest:
        return f" Did you mean '{nearest[0]}'?"
    return f" Choose from: {', '.join(options)}." if 0 < len(options) <= 25 else ""


def shortened(text: object, limit: int = 60) -> str:
    """A user's text on one line, cut to fit inside a message."""
    line = " ".join(str(text)[: limit * 4].split())
    return line if len(line) <= limit else line[: limit - 1] + "…"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some_of(names: Collection[str], most: int = 5) -> str:
    return ", ".join(islice(names, most)) + ", …" * (len(names) > most)
