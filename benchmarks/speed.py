"""Time whole commands side by side: `python benchmarks/speed.py [--large 10000 50000]`.

It prints Markdown tables for docs/performance.md. It needs Linux or macOS, for `ps` and the CPU
time of child processes; without pdflatex, that one comparison is left out.
"""

import argparse
import os
import platform
import resource
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from examsmith.cli.questions import CORES
from generator.building.formats import Renderer
from generator.paper_view import PaperView, paper_views
from generator.pdf.typesetter import typesetter, without_positions
from generator.storage.record import RECORD_NAME, open_record
from grader.sample.answers import write_sample_answers

EXAM = Path(__file__).with_name("exam.toml")
EXAMSMITH = (sys.executable, "-m", "examsmith")
TYPST_PAPERS = 200
LATEX_PAPERS = 10
ROUNDS = 9
_SAMPLE_EVERY = 0.25
_BARE_TYPST = """
import pathlib, sys, time, typst
sources = [path.read_bytes() for path in sorted(pathlib.Path().glob("*.typ"))]
compiler = typst.Compiler()
compiler.compile(sources.pop(), format="pdf", pdf_tags=False)
start = time.process_time()
for source in sources:
    compiler.compile(source, format="pdf", pdf_tags=False)
print((time.process_time() - start) / len(sources))
"""


@dataclass(frozen=True)
class Cost:
    """`megabytes` is the most that the process and all its workers held at one time."""

    seconds: float
    cpu_seconds: float
    megabytes: float


@dataclass(frozen=True)
class Sitting:
    students: int
    build: Cost
    grade: Cost
    gigabytes_written: float


def _cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _megabytes(pid: int) -> float:
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss="], text=True)
    rows = (map(int, line.split()) for line in table.splitlines())
    return sum(size for own, parent, size in rows if pid in (own, parent)) * 1024 / 1e6


def cost_of(*command: object) -> Cost:
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while True:
            peak, before = max(peak, _megabytes(process.pid)), _cpu_seconds()
            try:
                status = process.wait(_SAMPLE_EVERY)
            except subprocess.TimeoutExpired:
                continue
            if status:
                raise SystemExit(f"Failed: {process.args}")
            return Cost(time.perf_counter() - start, _cpu_seconds() - before, peak)


def seconds_of(command: Sequence[str], folder: Path | None = None) -> float:
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def sit(students: int, folder: Path) -> Sitting:
    print(f"Building and grading {students:,} papers...", file=sys.stderr)
    exam, answers = folder / "exam", folder / "answers.csv"
    build = cost_of(*EXAMSMITH, "build", EXAM, "--count", students, "--out", exam)
    write_sample_answers(exam, answers)
    grade = cost_of(*EXAMSMITH, "grade", exam, answers, "--out", folder / "results")
    written = sum(path.stat().st_size for path in folder.rglob("*"))
    return Sitting(students, build, grade, written / 1e9)


def _papers(folder: Path, count: int) -> Iterator[PaperView]:
    with open_record(folder / "exam" / RECORD_NAME) as record:
        yield from paper_views(record.exam, record.papers(record.covers()[:count]))


def typst_seconds(folder: Path) -> tuple[float, float]:
    """For one paper: from the source as written, and as the build hands it to the compiler."""
    with typesetter() as setter:
        renderer = Renderer(setter)
        sources = [renderer.typst(each, worked=False) for each in _papers(folder, TYPST_PAPERS)]

    def timed(documents: Sequence[bytes]) -> float:
        for number, document in enumerate(documents):
            (folder / f"{number:04}.typ").write_bytes(document)
        one_core = {**os.environ, "RAYON_NUM_THREADS": "1"}
        command = [sys.executable, "-c", _BARE_TYPST]
        return float(subprocess.check_output(command, cwd=folder, env=one_core))

    return timed([each.encode() for each in sources]), timed([*map(without_positions, sources)])


def latex_seconds(folder: Path) -> float:
    times = []
    with typesetter() as setter:
        for paper in _papers(folder, LATEX_PAPERS):
            source = Renderer(setter).render(paper, "latex", worked=False)
            (folder / "paper.tex").write_bytes(source)
            times.append(seconds_of(["pdflatex", "-interaction=batchmode", "paper.tex"], folder))
    return statistics.median(times)


def row(work: str, measured: str, ratio: float, bound: str, limit: float) -> str:
    is_met = ratio >= limit if bound == "at least" else ratio <= limit
    verdict = "met" if is_met else "**missed**"
    return f"| {work} | {measured} | {ratio:.2f} | {bound} {limit:g} | {verdict} |"


def class_rows(usual: Sitting, folder: Path) -> Iterator[str]:
    each = usual.build.seconds / usual.students
    ours = f"{each * 1e3:.1f} ms"
    if shutil.which("pdflatex"):
        latex = latex_seconds(folder)
        measured = f"{latex * 1e3:.0f} ms / {ours}"
        yield row("One pdflatex pass / `build`, a paper", measured, latex / each, "at least", 30)
    for how, typst in zip(("plain", "wrapped"), typst_seconds(folder), strict=True):
        work = f"`build` / bare Typst on {how} sources, a paper"
        yield row(work, f"{ours} / {typst * 1e3:.1f} ms", each / typst, "at most", 2)
    grade, build = usual.grade.seconds, usual.build.seconds
    yield row("`grade` / `build`", f"{grade:.1f} s / {build:.1f} s", grade / build, "at most", 0.25)


def start_rows() -> Iterator[str]:
    commands = [
        (sys.executable, "-c", "import sympy"),
        (*EXAMSMITH, "--help"),
        (*EXAMSMITH, "list"),
    ]
    rounds = [list(map(seconds_of, commands)) for _ in range(ROUNDS)]
    sympy, *ours = map(statistics.median, zip(*rounds, strict=True))
    for command, seconds in zip(commands[1:], ours, strict=True):
        measured = f"{seconds * 1e3:.0f} ms / {sympy * 1e3:.0f} ms"
        yield row(f"`{command[-1]}` / `import sympy`", measured, seconds / sympy, "at most", 1)


def scale_rows(usual: Sitting, large: Sitting) -> Iterator[str]:
    for name, few, many in (
        ("build", usual.build, large.build),
        ("grade", usual.grade, large.grade),
    ):
        work = f"`{name}` of {large.students:,} / of {usual.students:,}"
        measured = f"{many.seconds:.0f} s / {few.seconds:.1f} s"
        yield row(f"{work}, time", measured, many.seconds / few.seconds, "at most", 11)
        measured = f"{many.megabytes:.0f} MB / {few.megabytes:.0f} MB"
        yield row(f"{work}, memory", measured, many.megabytes / few.megabytes, "at most", 2)
        work, measured = f"`{name}` of {large.students:,} / 1 GB", f"{many.megabytes:.0f} MB"
        yield row(work, measured, many.megabytes / 1000, "at most", 1)


def cost_rows(sitting: Sitting) -> Iterator[str]:
    for name, cost in (("build", sitting.build), ("grade", sitting.grade)):
        times = f"{cost.seconds:,.1f} s | {cost.cpu_seconds:,.1f} s"
        yield f"| `{name}` | {sitting.students:,} | {times} | {cost.megabytes:,.0f} MB |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000, help="the usual class")
    parser.add_argument("--large", type=int, nargs="*", default=[], help="larger classes to run")
    options = parser.parse_args()
    # An installed program does not compile its source at every start.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    load, rows = os.getloadavg()[0], list(start_rows())
    with TemporaryDirectory() as folder:
        sit(2, Path(folder, "warm"))
        sittings = [usual := sit(options.students, Path(folder, "usual"))]
        rows = [*class_rows(usual, Path(folder, "usual")), *rows]
    for students in options.large:
        with TemporaryDirectory() as folder:
            sittings.append(sit(students, Path(folder)))
        rows += scale_rows(usual, sittings[-1]) if students == 10 * usual.students else ()
    machine = f"{platform.system()} {platform.machine()}, {CORES} cores"
    print(f"{machine}, Python {platform.python_version()}. Load before the run: {load:.1f}.\n")
    print("| Ratio | Measured | Value | Target | |\n|---|---|---|---|---|", *rows, sep="\n")
    print("\n| Command | Students | Time | CPU time | Peak memory |\n|---|---|---|---|---|")
    print(*(line for sitting in sittings for line in cost_rows(sitting)), sep="\n")
    largest = sittings[-1]
    print(f"\nThe files for {largest.students:,} students take {largest.gigabytes_written:.2f} GB.")


if __name__ == "__main__":
    main()
