"""Sharing work among processes. Results and errors come in order, as they do from `map`.

The standard library's pools outlive a parent that is killed, and can hang if a worker is.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from io import BytesIO
from itertools import count, islice
from multiprocessing.connection import wait
from typing import Any, TypeVar

from question_bank.errors import InputError

MAX_WORKERS = 60
"""Windows cannot wait for more."""
_AHEAD = 4
"""So many tasks a worker may be handed out beyond one that is slow, which bounds the memory."""
_STOPPED = "a worker stopped, perhaps for lack of memory. Run again with fewer --jobs, such as 1."

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def batched(items: Iterable[_Task], size: int) -> Iterator[list[_Task]]:
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, size)), [])


def _packed(value: object, shared: Sequence[object]) -> bytes:
    places = {id(each): at for at, each in enumerate(shared)}

    class Packer(pickle.Pickler):
        def persistent_id(self, each: object) -> int | None:
            return places.get(id(each))

    Packer(stream := BytesIO()).dump(value)
    return stream.getvalue()


def _unpacked(data: bytes, shared: Sequence[object]) -> Any:
    class Unpacker(pickle.Unpickler):
        def persistent_load(self, place: int) -> object:
            return shared[place]

    return Unpacker(BytesIO(data)).load()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to report.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(50_000)  # The usual 700 spends a tenth of the time looking for cycles.
    with suppress(EOFError, OSError):
        shared = pipe.recv()()
        while True:
            data = pipe.recv_bytes()
            try:
                work, task = _unpacked(data, shared)
                outcome = work(task)
            except InputError as error:
                outcome = InputError(error.problem, file=error.file, place=error.place)
            except Exception as error:
                error.add_note(traceback.format_exc())
                outcome = error
            pipe.send_bytes(_packed(outcome, shared))


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise InputError(_STOPPED) from None


@dataclass(frozen=True)
class Workers:
    """With no pipes, the work is done in this process."""

    _pipes: Sequence[Any] = ()
    _shared: Sequence[object] = ()

    def map(self, work: Callable[[_Task], _Result], tasks: Iterable[_Task]) -> Iterator[_Result]:
        """Take every result before calling again. `work` and the tasks must pickle."""
        return self._shared_out(work, tasks) if self._pipes else map(work, tasks)

    def _shared_out(self, work: Callable[[Any], Any], tasks: Iterable[Any]) -> Iterator[Any]:
        waiting, idle = enumerate(tasks), list(self._pipes)
        busy: dict[Any, int] = {}
        done: dict[int, bytes] = {}
        for turn in count():
            while True:
                ready: list[Any] = wait(list(busy), 0 if turn in done else None) if busy else []
                with _explained():
                    for pipe in ready:
                        done[busy.pop(pipe)] = pipe.recv_bytes()
                        idle.append(pipe)
                room = _AHEAD * len(self._pipes) - len(busy) - len(done)
                for number, task in islice(waiting, min(len(idle), room)):
                    busy[pipe := idle.pop()] = number
                    with _explained():
                        pipe.send_bytes(_packed((work, task), self._shared))
                if turn in done:
                    break
                if not busy:
                    return
            outcome = _unpacked(done.pop(turn), self._shared)
            if isinstance(outcome, Exception):
                raise outcome
            yield outcome


@contextmanager
def workers(
    jobs: int,
    worthwhile: int,
    shared: Sequence[object] = (),
    remake: Callable[[], Sequence[object]] = tuple,
) -> Iterator[Workers]:
    """Up to `jobs` processes, but no more than the work makes `worthwhile`.

    The `shared` objects are never sent. Each worker makes its own, in that order, with `remake`.
    """
    if jobs < 1:
        raise InputError("--jobs must be 1 or more.")
    wanted, context = min(jobs, worthwhile, MAX_WORKERS), multiprocessing.get_context("spawn")
    pipes, processes = [], []
    try:
        with _explained():
            for _ in range(wanted if wanted > 1 else 0):
                ours, theirs = context.Pipe()
                pipes.append(ours)
                with theirs:
                    (process := context.Process(target=_serve, args=[theirs], daemon=True)).start()
                processes.append(process)
            for pipe in pipes:
                pipe.send(remake)
        yield Workers(pipes, shared)
    finally:
        for process in processes:
            process.kill()
            process.join()
        for pipe in pipes:
            pipe.close()
