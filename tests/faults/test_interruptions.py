"""Whatever stops a job, nothing is lost, and running it again finishes it."""

import json
import random
import signal
import subprocess
import sys

import pytest

import examsmith
from examsmith import InputError
from tests.faults.jobs import COMMANDS, TYPED, contents, decide, outcome, succeed
from tests.samples import rows

each_job = pytest.mark.parametrize("name", COMMANDS)


def assert_one_message(ending, advice):
    assert ending.status == 2
    assert len(ending.errors.splitlines()) == 1 and advice in ending.errors
    assert ".staging" not in ending.errors


def assert_finishes(job, folder):
    succeed(folder, job.command)
    assert outcome(folder) == job.outcome


def assert_untouched(job, folder):
    """Grading keeps new decisions in the record at once, so its bytes may differ."""
    before, after = contents(job.start), contents(folder)
    if job.command.startswith("grade"):
        del before["exam/record.sqlite"], after["exam/record.sqlite"]
    assert after == before


@each_job
@pytest.mark.parametrize("phase", ["any", "move", "roll-back"])
def test_a_killed_job(job_named, victim, tmp_path, name, phase):
    job, chance = job_named(name), random.Random(name + phase)
    moves = job.moments("os.rename", ".staging/new")
    if phase == "any":
        faults = {chance.randrange(moves[0]): "kill"}
    elif phase == "move":
        faults = {chance.choice(moves[1:]): "kill"}
    else:
        faults = {moves[-1]: "held", moves[-1] + chance.randint(2, 2 * len(moves) - 2): "kill"}
    folder = job.copy(tmp_path / "job")
    assert victim.run(folder, job.command, faults).status == -signal.SIGKILL
    assert_finishes(job, folder)


def test_a_decision_survives_a_kill_between_the_results_and_the_record(job_named, victim, tmp_path):
    job = job_named("grade")
    folder = job.copy(tmp_path / "job")
    victim.run(folder, job.command, {job.moments("os.remove", "journal.json")[-1]: "kill"})
    assert_finishes(job, folder)
    assert rows(folder / "results/marks.csv")[0]["1a"] == "1.5"


def test_what_is_typed_after_a_kill_is_not_replaced(job_named, victim, tmp_path):
    job = job_named("forced")
    folder = job.copy(tmp_path / "built")
    victim.run(folder, job.command, {job.moments("os.rename", ".staging/new")[0]: "kill"})
    (folder / "exam/answers.csv").write_text(TYPED)
    succeed(folder, job.command)
    assert (folder / "exam/answers.csv").read_text() == TYPED

    job = job_named("grade")
    folder = job.copy(tmp_path / "graded")
    victim.run(folder, job.command, {job.moments("os.rename", ".staging/new")[0]: "kill"})
    decide(folder, "B2", "0.5")
    succeed(folder, job.command)
    assert [row["1a"] for row in rows(folder / "results/marks.csv")] == ["1.5", "0.5"]


def test_a_decision_saved_while_grading_runs_is_not_replaced(job_named, tmp_path):
    job = job_named("grade")
    folder = job.copy(tmp_path / "job")
    examsmith.grade(
        folder / "exam", out=folder / "results", progress=lambda *_: decide(folder, "B2", "0.5")
    )
    succeed(folder, job.command)
    assert [row["1a"] for row in rows(folder / "results/marks.csv")] == ["1.5", "0.5"]


@each_job
def test_ctrl_c(job_named, victim, tmp_path, name):
    job = job_named(name)
    folder = job.copy(tmp_path / "job")
    moment = random.Random(name).choice(job.moments(".staging/new"))
    ending = victim.run(folder, job.command, {moment: "ctrl-c"})
    assert ending.status == 130
    assert len(ending.errors.strip().splitlines()) == 1 and "again" in ending.errors
    assert_untouched(job, folder)


@each_job
def test_a_file_that_cannot_be_replaced(job_named, victim, tmp_path, name):
    job = job_named(name)
    folder = job.copy(tmp_path / "job")
    file = "marks.xlsx" if name == "grade" else "keys.csv"
    ending = victim.run(folder, job.command, {job.moments("os.rename", file)[0]: "held"})
    assert_one_message(ending, f"{file}: cannot be written (Permission denied). Close it")
    assert_untouched(job, folder)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("first", "os.mkdir exam"),
        ("first", "open exam/.staging/new/papers/B2.pdf"),
        ("late", "open exam/.staging/new/record.sqlite"),
        ("late", "open exam/.staging/new/answers.xlsx"),
        ("late", "os.remove openpyxl"),
        ("forced", "os.mkdir exam/.staging/old"),
        ("grade", "open results/.staging/new/details.csv"),
        ("grade", "openpyxl"),
        ("grade", "open results/.staging/new/report.html"),
        ("amend", "open exam/.staging/.journal"),
    ],
)
def test_a_full_disk(job_named, victim, tmp_path, name, write):
    job = job_named(name)
    folder = job.copy(tmp_path / "job")
    ending = victim.run(folder, job.command, {job.moments(*write.split())[0]: "full"})
    assert_one_message(ending, "Free some disk space")
    assert_untouched(job, folder)


@pytest.mark.parametrize(
    ("name", "size"), [("first", 5000), ("late", 5000), ("grade", 0), ("grade", 20_000)]
)
def test_a_write_that_stops_half_way(job_named, victim, tmp_path, name, size):
    """A limit on the size of files reaches SQLite's own writes too."""
    job = job_named(name)
    folder = job.copy(tmp_path / "job")
    assert_one_message(victim.run(folder, job.command, file_size=size), "Free some disk space")
    assert_finishes(job, folder)


_HOLDING = """
import sys, pathlib, generator.storage.publishing
with generator.storage.publishing.publishing(pathlib.Path(sys.argv[1])) as staging:
    staging.path("theirs.txt").write_text("whole")
    print(flush=True)
    sys.stdin.read()
"""


@pytest.mark.parametrize("busy", ["exam", "results"])
def test_two_runs_at_once(job_named, victim, tmp_path, busy):
    job = job_named("grade")
    folder = job.copy(tmp_path / "job")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", _HOLDING, folder / busy], **pipes) as other:
        other.stdout.readline()
        for name in ("late", "grade", "amend") if busy == "exam" else ("grade",):
            assert_one_message(victim.run(folder, COMMANDS[name]), "Let it finish")
    assert (folder / busy / "theirs.txt").read_text() == "whole"
    (folder / busy / "theirs.txt").unlink()
    assert_finishes(job, folder)


@pytest.mark.parametrize(
    "journal",
    [
        *(b"", b'[["keys.csv"], [', b"\xff\xfe", b"{}", b"[[1], [], {}]", b"[" * 100_000),
        *([[], [name], {}] for name in ("../roster.csv", "link/roster.csv", "C:x")),
    ],
    ids=lambda journal: ascii(journal)[:30],
)
def test_a_damaged_or_forged_journal_moves_nothing(job_named, tmp_path, journal):
    folder = job_named("amend").copy(tmp_path / "job")
    (folder / "exam/link").symlink_to(folder)
    (folder / "exam/.staging").mkdir()
    content = journal if isinstance(journal, bytes) else json.dumps(journal).encode()
    (folder / "exam/.staging/journal.json").write_bytes(content)
    before = contents(folder, "*", "exam/*")
    with pytest.raises(InputError, match=r"list of files is damaged.*delete \.staging"):
        examsmith.amend(folder / "exam", void=["1a"])
    assert contents(folder, "*", "exam/*") == before


def test_the_workers_of_a_killed_build_end_and_free_the_folder(job_named, victim, tmp_path):
    """`run` returns only once every process that shares the command's error stream has ended."""
    folder = job_named("first").copy(tmp_path / "job")
    command = "build exam.toml --count 60 --out exam --jobs 2"
    ending = victim.run(folder, command, {30: "kill"})
    assert ending.status == -signal.SIGKILL and "papers" in ending.changes[-1]
    assert "Traceback" not in ending.errors
    succeed(folder, COMMANDS["first"])
    assert outcome(folder) == job_named("first").outcome
