"""Runs commands in real processes that meet a fault at a chosen change to the disk.

A server imports Examsmith once and forks for each command, which saves a second a time.
"""

import errno
import gc
import json
import os
import signal
import subprocess
import sys
import tempfile
import traceback
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import examsmith

_CHANGES = ("open", "os.rename", "os.remove", "os.mkdir", "os.rmdir", "sqlite3.connect")
_MEMORY_CAP = 1_500_000_000
_FEW_THREADS = dict.fromkeys(("OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS", "MALLOC_ARENA_MAX"), "1")
"""Each thread reserves memory, so a machine with many cores would pass the cap."""


@dataclass(frozen=True)
class Ending:
    """`status` is minus the signal if one ended it. `changes` are like "os.rename PATH"."""

    status: int
    errors: str
    changes: list[str]


class Victim:
    def __init__(self):
        self._server = subprocess.Popen(
            [sys.executable, "-m", __name__],
            cwd=Path(__file__).parents[2],
            env={**os.environ, **_FEW_THREADS},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def run(self, folder, command, faults=None, file_size=None):
        """`faults` says what happens just before which change: kill, ctrl-c, full or held."""
        request = [str(folder), command.split(), list((faults or {}).items()), file_size]
        print(json.dumps(request), file=self._server.stdin, flush=True)
        return Ending(*json.loads(self._server.stdout.readline()))

    def close(self):
        self._server.communicate()


def _inflict(faults, log):
    count, own = 0, os.getpid()

    def hook(event, details):
        nonlocal count
        if event not in _CHANGES or os.getpid() != own or "__pycache__" in str(details[0]):
            return
        if event == "open" and (isinstance(details[0], int) or not details[2] & os.O_ACCMODE):
            return
        os.write(log, f"{event} {details[0]}\n".encode())
        fault, count = faults.get(count), count + 1
        if fault == "full":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        if fault == "held":
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        if fault:
            signal.raise_signal(signal.SIGKILL if fault == "kill" else signal.SIGINT)

    sys.addaudithook(hook)


def _run(folder, arguments, file_size):
    import resource

    from examsmith.cli import main

    os.chdir(folder)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_CAP, _MEMORY_CAP))
    # A command that would never end fails its test instead.
    resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if file_size is not None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_size, file_size))
    sys.argv = ["examsmith", *arguments]
    status = 1
    try:
        main()
    except SystemExit as stop:
        status = stop.code
    except BaseException:
        traceback.print_exc()
    gc.collect()  # What was left half done may complain as it goes.
    sys.stderr.flush()
    os._exit(status)


def _serve():
    for module in (
        "examsmith.cli",
        "generator.building.build",
        "grader.grade",
        "grader.regrading",
        "openpyxl",
    ):
        import_module(module)
    examsmith.show("deflection/derive-cantilever")  # This loads the units and the algebra.
    gc.freeze()
    for line in sys.stdin:
        folder, arguments, faults, file_size = json.loads(line)
        reader, writer = os.pipe()
        with tempfile.TemporaryFile("w+") as log, os.fdopen(reader) as errors:
            if not (child := os.fork()):
                os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
                os.dup2(writer, 2)
                sys.stdout, sys.stderr = os.fdopen(1, "w"), os.fdopen(2, "w")
                tempfile.tempdir = str(Path(folder).parent)  # A killed run cannot clear up.
                if file_size is None:
                    _inflict(dict(faults), log.fileno())
                _run(folder, arguments, file_size)
            os.close(writer)
            said = errors.read()
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            log.seek(0)
            print(json.dumps([status, said, log.read().splitlines()]), flush=True)


if __name__ == "__main__":
    _serve()
