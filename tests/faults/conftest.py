import os
import shutil
from functools import cache

import pytest

from tests.faults.jobs import COMMANDS, Job, outcome, prepare
from tests.faults.victim import Victim


@pytest.fixture(scope="session")
def victim():
    if not hasattr(os, "fork"):
        pytest.skip("needs POSIX processes and signals")
    server = Victim()
    yield server
    server.close()


@pytest.fixture(scope="session")
def job_named(victim, tmp_path_factory):
    @cache
    def job(name):
        start = tmp_path_factory.mktemp(name)
        prepare(name, start)
        done = shutil.copytree(start, tmp_path_factory.mktemp(name) / "done")
        ending = victim.run(done, COMMANDS[name])
        assert (ending.status, ending.errors) == (0, "")
        return Job(COMMANDS[name], start, ending.changes, outcome(done))

    return job
