"""How often the copying search is right: `python benchmarks/copying_simulation.py [EXAM.toml]`.

Without an exam file it uses ten numeric questions of the built-in bank. Values are dealt once, as
`build` deals them, to a long roster. Each class takes its own stretch of that roster for each
question, and makes its own mistakes.
"""

import argparse
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from generator.building.drawing import deal
from generator.building.reissue import load_exam
from generator.exams.exam import Exam, Paper, PaperQuestion
from generator.roster import Student
from grader.copying import flags_among
from grader.results import MarkedItem, Script, Verdict
from grader.sample.working import abilities, work
from question_bank.chain import Cases, cases_of, is_within
from question_bank.formula.evaluation import Array
from question_bank.question import Question

QUESTIONS = [
    "sections/centroid-cutout",
    "springs/close-coiled-torque",
    "sections/inertia-composite",
    "springs/leaf-spring",
    "beams/single-overhang",
    "sections/inertia-simple-shapes",
    "springs/close-coiled-design",
    "sections/mass-inertia-plate",
    "springs/square-wire",
    "springs/open-coiled-axial",
]
COPIERS = 5
"""In each class that has any."""
_NONE = Decimal(0)


@dataclass(frozen=True)
class Pool:
    """One question's draws for the long roster. `keys` and `tolerances` are by row and part."""

    asked: list[PaperQuestion]
    cases: Cases
    keys: Array
    tolerances: Array


@dataclass(frozen=True)
class Sitting:
    """For each pool: the row dealt to each student, and their answers, with NaN for a blank."""

    pools: Sequence[Pool]
    rows: list[Array]
    answers: list[Array]


@dataclass(frozen=True)
class Copying:
    """With `as_written`, the source is any classmate, and their mistakes are copied too."""

    questions: int
    as_written: bool = False


def _numbers_in(question: Question) -> list[int]:
    return [at for at, part in enumerate(question.parts) if part.kind in ("number", "integer")]


def pools_of(exam: Exam, size: int) -> list[Pool]:
    pools = []
    for number, setting in enumerate(exam.questions.values(), 1):
        question, numbers = setting.question, _numbers_in(setting.question)
        dealt = deal(question, exam.seed, {at: str(at) for at in range(size)}, {})
        variants = list(dealt.variants.values())
        keys = [
            [p.key if at in numbers else np.nan for at, p in enumerate(v.parts)] for v in variants
        ]
        pool = Pool(
            [PaperQuestion(number, setting, variant) for variant in variants],
            cases_of(question, [variant.given for variant in variants]),
            np.array(keys),
            np.array([[part.tolerance for part in variant.parts] for variant in variants]),
        )
        pools.append(pool)
    return pools


def _rounded(values: Array, figures: int | Array) -> Array:
    grain = 10.0 ** (np.floor(np.log10(np.maximum(np.abs(values), 1e-99))) + 1 - figures)
    return np.asarray(np.round(values / grain) * grain)


def honest_sitting(pools: Sequence[Pool], size: int, random: np.random.Generator) -> Sitting:
    ability, all_rows, all_answers = abilities(size, random), [], []
    for pool in pools:
        rows = (random.integers(len(pool.asked)) + np.arange(size)) % len(pool.asked)
        working = work(pool.cases.take(rows), ability, random)
        answers = np.full(pool.keys[rows].shape, np.nan)
        for at in _numbers_in(pool.cases.question):
            written = _rounded(working.answers[at], random.choice((3, 4), size))
            answers[:, at] = np.where(at < working.stops_at, written, np.nan)
        all_rows.append(rows)
        all_answers.append(answers)
    return Sitting(pools, all_rows, all_answers)


def with_copiers(
    honest: Sitting, sources: dict[int, int], copying: Copying, random: np.random.Generator
) -> Sitting:
    """A copier takes whole multi-part questions, picked at random, and rounds to 3 figures."""
    pools, answers = honest.pools, [each.copy() for each in honest.answers]
    multi_part = [at for at, pool in enumerate(pools) if len(_numbers_in(pool.cases.question)) > 1]
    for copier, source in sources.items():
        for at in random.choice(multi_part, copying.questions, replace=False):
            keys = pools[at].keys[honest.rows[at][source]]
            careful = _rounded(keys * random.normal(1, 0.001, len(keys)), 4)
            answers[at][copier] = _rounded(
                honest.answers[at][source] if copying.as_written else careful, 3
            )
    return replace(honest, answers=answers)


def _marked(pool: Pool, rows: Array, answers: Array) -> list[list[MarkedItem]]:
    """For each numeric part, every student's answer. Follow-through is just wrong here."""
    question, columns = pool.cases.question, []
    for at in _numbers_in(question):
        label = pool.asked[0].items[at].label
        values, keys, tolerances = answers[:, at], pool.keys[rows, at], pool.tolerances[rows, at]
        is_right = is_within(question.parts[at], values, keys, tolerances)
        verdicts = np.where(is_right, "correct", np.where(np.isnan(values), "blank", "wrong"))
        columns.append(
            [
                MarkedItem(label, question.id, at, "", "", v, "", _NONE, _NONE, _NONE, value=value)
                for v, value in zip(map(Verdict, verdicts.tolist()), values.tolist(), strict=True)
            ]
        )
    return columns


def scripts_of(sitting: Sitting) -> list[Script]:
    """Each student's id is their place in the class."""
    each_pool = list(zip(sitting.pools, sitting.rows, sitting.answers, strict=True))
    columns = [column for each in each_pool for column in _marked(*each)]
    scripts = []
    for place, items in enumerate(zip(*columns, strict=True)):
        id_ = str(place)
        paper = Paper(id_, "", id_, tuple(pool.asked[rows[place]] for pool, rows, _ in each_pool))
        scripts.append(Script(Student(id_), paper, items, _NONE, _NONE))
    return scripts


def honest_classes_flagged(pools: Sequence[Pool], size: int, classes: int) -> int:
    random = np.random.default_rng([1, size])
    sittings = (honest_sitting(pools, size, random) for _ in range(classes))
    return sum(bool(flags_among(scripts_of(sitting))) for sitting in sittings)


def share_caught(pools: Sequence[Pool], size: int, classes: int, copying: Copying) -> float:
    """A copier is caught only if the flag names the true source."""
    random, caught = np.random.default_rng([2, size]), 0
    for _ in range(classes):
        sources = dict(random.choice(size, (COPIERS, 2), replace=False).tolist())
        sitting = with_copiers(honest_sitting(pools, size, random), sources, copying, random)
        flags = flags_among(scripts_of(sitting))
        caught += sum(sources.get(int(flag.student.id)) == int(flag.source.id) for flag in flags)
    return caught / (classes * COPIERS)


def _built_in_exam() -> Exam:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "exam.toml"
        path.write_text(f'title = "Simulation"\n[[section]]\nquestions = {QUESTIONS}', "utf-8")
        return load_exam(path)


def _print_speed(pools: Sequence[Pool]) -> None:
    for size in (1_000, 10_000, 50_000):
        scripts = scripts_of(honest_sitting(pools, size, np.random.default_rng(size)))
        start = time.process_time()
        flags = flags_among(scripts)
        print(f"{size:,} honest scripts: {time.process_time() - start:.2f} s, {len(flags)} flags")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exam", nargs="?", type=Path)
    parser.add_argument("--classes", type=int, default=500, help="honest classes of each size")
    arguments = parser.parse_args()
    exam = load_exam(arguments.exam) if arguments.exam else _built_in_exam()
    print("Questions:", ", ".join(exam.questions))
    pools, classes = pools_of(exam, 1500), arguments.classes
    copying_classes = max(1, classes // 5)
    for size in (300, 30):
        flagged = honest_classes_flagged(pools, size, classes)
        print(f"Classes of {size}: {flagged} of {classes} honest classes got a flag")
        for copying in (Copying(3), Copying(4), Copying(4, as_written=True)):
            share = share_caught(pools, size, copying_classes, copying)
            print(f"  {copying}: {share:.1%} of {copying_classes * COPIERS} caught", flush=True)
    _print_speed(pools)


if __name__ == "__main__":
    main()
