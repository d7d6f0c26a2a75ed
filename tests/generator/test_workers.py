import os
import subprocess
import sys
from operator import call

import pytest

from generator.workers import batched, workers
from question_bank.errors import InputError
from question_bank.toml_file import parse_toml


def test_batches_keep_the_order_and_the_remainder():
    assert list(batched("abcde", 2)) == [["a", "b"], ["c", "d"], ["e"]]


@pytest.mark.parametrize(("jobs", "worthwhile", "processes"), [(1, 9, 0), (9, 1, 0), (2, 9, 2)])
def test_processes_are_started_only_if_asked_for_and_worthwhile(jobs, worthwhile, processes):
    with workers(jobs, worthwhile) as pool:
        assert len(set(pool.map(call, [os.getpid] * 4)) - {os.getpid()}) == processes


def test_results_and_the_first_error_come_in_order():
    with workers(3, 3) as pool:
        assert list(pool.map(abs, range(0, -100, -1))) == list(range(100))
        assert list(pool.map(abs, [])) == []
        results = pool.map(parse_toml, ["a = 1", "a = 1\n" + "#\n" * 50_000 + "b = ", "c = "])
        assert next(results) == {"a": 1}
        with pytest.raises(InputError, match="not valid TOML"):
            next(results)


def test_shared_objects_come_back_as_themselves():
    def unpicklable():
        pass

    with workers(2, 2, [unpicklable], remake=["its copy"].copy) as pool:
        assert list(pool.map(str, [unpicklable, 5])) == [unpicklable, "5"]
        assert list(pool.map(len, [unpicklable])) == [8]


def test_a_worker_that_dies_is_reported():
    with pytest.raises(InputError, match="fewer --jobs"), workers(2, 2) as pool:
        list(pool.map(os._exit, [1]))


def test_no_jobs_is_refused():
    with pytest.raises(InputError, match="1 or more"), workers(0, 5):
        pass


def test_busy_workers_end_when_their_parent_is_killed():
    script = (
        "import time\nfrom generator.workers import workers\n"
        "with workers(2, 2) as pool:\n"
        "    for _ in pool.map(time.sleep, [0, 100, 100]): print(flush=True)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        parent.kill()
        # The workers share the pipe, so it closes only when the last has gone.
        parent.communicate(timeout=30)
