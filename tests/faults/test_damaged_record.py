"""A record is either used as it was written or refused. It never gives other marks."""

import random
import shutil
import sqlite3
from contextlib import closing

import pytest

import examsmith
from examsmith import InputError
from generator.storage.record import open_record
from tests.faults.jobs import GRADE, contents, prepare, succeed

DAMAGED = r"record\.sqlite: the record is damaged.*Restore it from a backup"


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("graded")
    prepare("grade", folder)
    succeed(folder, GRADE)
    return folder


@pytest.fixture
def record(graded, tmp_path):
    return shutil.copytree(graded, tmp_path / "job") / "exam/record.sqlite"


def assert_refused(record, message=DAMAGED):
    exam, folder = record.parent, record.parents[1]
    before = contents(folder)
    for job in (
        lambda: examsmith.grade(exam, out=folder / "results"),
        lambda: examsmith.amend(exam, void=["1a"]),
        lambda: examsmith.build(folder / "exam.toml", count=3, out=exam, force=True),
    ):
        with pytest.raises(InputError, match=message):
            job()
    assert contents(folder) == before


def run_sql(record, statement):
    with closing(sqlite3.connect(record)) as connection:
        connection.executescript(statement)


@pytest.mark.parametrize("share", [0, 0.0005, 0.5, 0.95])
def test_a_truncated_record(record, share):
    content = record.read_bytes()
    record.write_bytes(content[: int(share * len(content))])
    assert_refused(record)


@pytest.mark.parametrize(
    "statement",
    [
        *(
            f"DELETE FROM {table} WHERE rowid = (SELECT max(rowid) FROM {table})"
            for table in ("questions", "students", "papers", "draws", "answers", "decisions")
        ),
        "DELETE FROM facts",
        "DROP TABLE results",
        """UPDATE draws SET variant = replace(variant, '"key":', '"key":1')""",
        "UPDATE answers SET cells = substr(cells, 2)",
        "PRAGMA user_version = 0",
    ],
)
def test_missing_or_altered_rows(record, statement):
    run_sql(record, statement)
    assert_refused(record)


def test_a_record_from_a_newer_version(record):
    run_sql(record, "PRAGMA user_version = 2; DROP TABLE draws")
    assert_refused(record, r"a newer Examsmith wrote this record \(format 2\)\. Upgrade")


def test_a_record_cannot_name_a_file_outside_its_folder(record):
    with open_record(record) as opened:
        opened.connection.execute("UPDATE papers SET file = '../../' || file")
    assert_refused(record)


def test_a_flipped_bit_is_refused_unless_it_changes_nothing(record):
    def read():
        with open_record(record) as opened:
            return list(opened.connection.iterdump())

    def stored(dump):
        return [line for line in dump if line.startswith("INSERT")]

    content, whole, chance, refused = record.read_bytes(), read(), random.Random(1), 0
    for at in chance.sample([at for at, byte in enumerate(content) if byte], 300):
        flipped = content[at] ^ 1 << chance.randrange(8)
        record.write_bytes(content[:at] + bytes([flipped]) + content[at + 1 :])
        try:
            assert stored(read()) == stored(whole), at
        except InputError as error:
            assert "damaged" in error.problem or "newer" in error.problem, at
            refused += 1
    assert refused > 150
