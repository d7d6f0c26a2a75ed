"""Long work in the background, and what an action has to tell the teacher afterwards."""

import logging
import secrets
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from generator.progress import Progress
from question_bank.errors import InputError

UNEXPECTED = (
    "Something went wrong inside Examsmith, and this was not done. The window in which you "
    "started the app has the details."
)
_MOST_KEPT = 200
_Kept = TypeVar("_Kept")


@dataclass(frozen=True)
class Outcome:
    """After an error, `entered` is what had been typed into the page's form named `form`."""

    message: str
    notices: Sequence[str] = ()
    is_error: bool = False
    form: str = ""
    entered: Mapping[str, str] = field(default_factory=dict)


Work = Callable[[Progress], Outcome]


def explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        problem = f"{error.strerror or error}. Close any program that has it open, and try again."
        return str(InputError(problem, file=error.filename or ""))
    logging.getLogger("examsmith").error("Unexpected error", exc_info=error)
    return UNEXPECTED


@dataclass
class Job:
    """`onward` is the page to show once it is done, and `back` the one to show if it fails.

    `asked` is the request itself, so that a double click starts the work only once.
    """

    exam: str
    title: str
    asked: object
    onward: str
    back: str
    progress: tuple[str, int, int] = ("Starting", 0, 0)
    outcome: Outcome | None = None

    def run(self, work: Work, failure: Callable[[str], Outcome]) -> None:
        def advance(doing: str, finished: int, total: int) -> None:
            self.progress = (doing, finished, total)

        try:
            self.outcome = work(advance)
        except Exception as error:
            self.outcome = failure(explained(error))


@dataclass
class Recent(Generic[_Kept]):
    """The latest things of one kind, each under a key that can stand in an address."""

    _kept: dict[str, _Kept] = field(default_factory=dict)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def add(self, thing: _Kept) -> str:
        key = secrets.token_hex(6)
        with self._lock:
            self._kept[key] = thing
            if len(self._kept) > _MOST_KEPT:
                del self._kept[next(iter(self._kept))]
        return key

    def get(self, key: str) -> _Kept | None:
        return self._kept.get(key)

    def pop(self, key: str) -> _Kept | None:
        with self._lock:
            return self._kept.pop(key, None)

    def items(self) -> list[tuple[str, _Kept]]:
        with self._lock:
            return list(self._kept.items())


@dataclass
class Jobs:
    recent: Recent[Job] = field(default_factory=Recent)
    _starting: threading.Lock = field(default_factory=threading.Lock)

    def running(self, exam: str) -> tuple[str, Job] | None:
        own = ((key, job) for key, job in self.recent.items() if job.exam == exam)
        return next(((key, job) for key, job in own if job.outcome is None), None)

    def start(self, job: Job, work: Work, failure: Callable[[str], Outcome]) -> str:
        """An exam has one job at a time."""
        with self._starting:
            if running := self.running(job.exam):
                if running[1].asked == job.asked:
                    return running[0]
                raise InputError(f"{running[1].title} is still going on. Let it finish first.")
            key = self.recent.add(job)
        threading.Thread(target=job.run, args=(work, failure), daemon=True).start()
        return key
