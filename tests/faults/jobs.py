"""Each job that changes a folder, with the state that it starts from."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from tests.commands import status_of
from tests.samples import EXAM, edited, write_exam

BUILD = "build exam.toml --roster roster.csv --out exam"
GRADE = "grade exam answers.csv --out results"
COMMANDS = {
    "first": BUILD,
    "late": BUILD,
    "forced": f"{BUILD} --force",
    "grade": GRADE,
    "amend": "amend exam --tolerance 1b=5% --void 1c",
}
TYPED = "student_id,1a,1b,1c\nA1,about five,6,7\nB2,see back,2,3\n"


def succeed(folder, command):
    assert status_of(folder, *command.split()) == 0


def decide(folder, student, mark):
    """Type a decision into the review list, as the teacher does."""
    path = folder / "results/review.csv"
    lines = [line.split(",", 7) for line in path.read_text(encoding="utf-8").splitlines()]
    (cells,) = (cells for cells in lines if cells[0] == student)
    cells[6] = mark
    path.write_text("".join(",".join(cells) + "\n" for cells in lines), encoding="utf-8")


def contents(folder, *patterns):
    paths = (path for pattern in patterns or ["**/*"] for path in folder.glob(pattern))
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file() and path.name != ".lock"
    }


def outcome(folder):
    """Every file's name, and the bytes of those that do not depend on how many runs it took."""
    varying = (".xlsx", "exam/record.sqlite", "changes.csv", ".html")
    return {name: name.endswith(varying) or data for name, data in contents(folder).items()}


@dataclass(frozen=True)
class Job:
    """`changes` and `outcome` are those of a run that meets no fault."""

    command: str
    start: Path
    changes: list[str]
    outcome: dict

    def copy(self, folder):
        return shutil.copytree(self.start, folder)

    def moments(self, *words):
        return [at for at, change in enumerate(self.changes) if all(w in change for w in words)]


def prepare(name, folder):
    write_exam(folder)
    (folder / "roster.csv").write_text("student_id\nA1\nB2\n")
    if name == "first":
        return
    succeed(folder, BUILD)
    (folder / "answers.csv").write_text(TYPED)
    succeed(folder, GRADE)
    if name == "late":
        (folder / "exam/answers.csv").write_text(TYPED)
        (folder / "roster.csv").write_text("student_id\nA1\nB2\nC3\n")
    elif name == "forced":
        write_exam(folder, edited(EXAM, "first", "second"))
        (folder / "roster.csv").write_text("student_id\nA1\nC3\n")
    elif name == "grade":
        decide(folder, "A1", "1.5")
        (folder / "answers.csv").write_text(TYPED.replace("2,3", "4,5"))
