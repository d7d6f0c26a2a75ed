"""Made-up answers for the class of a built exam, with the blemishes of a real answer sheet."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

import numpy as np

from generator.exams.exam import Exam, Paper, PaperItem, PaperQuestion
from generator.exams.marks import marks_text
from generator.roster import id_key
from generator.storage.record import RECORD_NAME, open_record
from generator.tables.writing import write_csv
from grader.sample.working import Working, abilities, work
from grader.sample.writing import typed_formula, typed_letters, typed_matching, typed_number
from question_bank.chain import Cases, Departure, answers_to, cases_of, is_within, reworked
from question_bank.formula.evaluation import Array
from question_bank.question import Question, Slip
from question_bank.streams import stable_hash
from question_bank.variant import LETTERS, matches

SMALLEST_CLASS = 10
"""A smaller class has no absentee, no copier and no blemishes."""
_UNREADABLE = ("see sheet", "12.5 or 13", "illegible", "03-Apr")
_COPIED_QUESTIONS = 6

_Row = dict[str, str]
"""One student's cells, by item label."""


def _is_typed_number(item: PaperItem) -> bool:
    return item.part.kind in ("number", "integer")


def _is_compulsory(exam: Exam, asked: PaperQuestion) -> bool:
    return exam.settings.section[asked.setting.section].attempt is None


def _picked_options(item: PaperItem, is_right: bool, random: Random) -> str:
    shown, count = item.part.items[item.draw.item], len(item.draw.order)
    if shown.kind == "matching":
        positions = matches(shown, item.draw.order)
        return typed_matching(positions if is_right else positions[1::-1] + positions[2:], random)
    right = {LETTERS.index(letter) for letter in str(item.draw.key).split(",")}
    other = random.choice([at for at in range(count) if at not in right] or sorted(right))
    wrong = (right ^ {other} or right) if shown.kind == "multiple" else {other}
    return typed_letters(list(right if is_right else wrong), random)


def _cell(item: PaperItem, number: float, ability: float, random: Random) -> str:
    """`number` is what the student's working gave, if the part has a numeric answer."""
    is_right = random.random() < 0.15 + 0.85 * ability
    match item.part.kind:
        case "number" | "integer":
            return typed_number(number, item, random)
        case "numeric_choice":
            nearest = np.abs(np.subtract(item.draw.numbers, number)).argmin()
            return typed_letters([int(nearest)], random)
        case "formula":
            return typed_formula(str(item.draw.key), is_right, random)
        case "options":
            return _picked_options(item, is_right, random)
    share = min(1.0, max(0.0, random.gauss(ability + 0.1, 0.2)))
    return marks_text(min(item.marks, round(item.marks * 2 * round(share * 100) / 100, 0) / 2))


def _cells(
    asked: PaperQuestion, working: Working, row: int, ability: float, random: Random
) -> _Row:
    numbers = {index: float(column[row]) for index, column in working.answers.items()}
    return {
        item.label: _cell(item, numbers.get(index, 0.0), ability, random)
        for index, item in enumerate(asked.items[: working.stops_at[row]])
    }


def _visible_slip(cases: Cases) -> Slip | None:
    """A slip that spoils a typed number on nearly every paper."""
    question = cases.question
    for slip in question.slips:
        values = reworked(cases, Departure(slip=slip))
        for part in (part for part in question.parts if part.kind == "number"):
            key, answer = answers_to(part, cases.values), answers_to(part, values)
            if np.mean(np.isfinite(answer) & ~is_within(part, answer, key, 0.1 * abs(key))) > 0.95:
                return slip
    return None


def _honest_rows(exam: Exam, papers: Sequence[Paper], ability: Array, seed: int) -> list[_Row]:
    numbers, random = np.random.default_rng(seed), Random(seed)
    holders: dict[Question, list[tuple[int, PaperQuestion]]] = defaultdict(list)
    for place, paper in enumerate(papers):
        for asked in paper.questions:
            holders[asked.question].append((place, asked))
    rows: list[_Row] = [{} for _ in papers]
    has_shared_slip = False
    for question, own in sorted(
        holders.items(), key=lambda h: not _is_compulsory(exam, h[1][0][1])
    ):
        cases = cases_of(question, [asked.variant.given for _, asked in own])
        working = work(cases, ability[[place for place, _ in own]], numbers)
        misled = None
        if not has_shared_slip and (slip := _visible_slip(cases)):
            misled, has_shared_slip = work(cases, np.ones(len(own)), numbers, slip), True
        for row, (place, asked) in enumerate(own):
            followed = misled if misled and row % 4 else working
            rows[place] |= _cells(asked, followed, row, float(ability[place]), random)
    return rows


def _not_chosen(exam: Exam, paper: Paper, extra: int, random: Random) -> Iterator[PaperQuestion]:
    for index, section in enumerate(exam.settings.section):
        offered = [asked for asked in paper.questions if asked.setting.section == index]
        spare = len(offered) - (section.attempt or len(offered)) - extra
        yield from random.sample(offered, max(0, spare))


def _copied(exam: Exam, own: Paper, source: Paper, random: Random) -> _Row:
    """The source's keys, in the questions with the most numbers, compulsory ones first."""
    theirs = {asked.question.id: asked for asked in source.questions}

    def appeal(asked: PaperQuestion) -> tuple[bool, bool, int]:
        numbers = sum(map(_is_typed_number, asked.items))
        return numbers > 0, _is_compulsory(exam, asked), numbers

    shared = (asked for asked in own.questions if asked.question.id in theirs)
    return {
        item.label: typed_number(float(other.draw.key), other, random)
        for asked in sorted(shared, key=appeal, reverse=True)[:_COPIED_QUESTIONS]
        for item, other in zip(asked.items, theirs[asked.question.id].items, strict=True)
        if _is_typed_number(item)
    }


def _spoil_cells(papers: Sequence[Paper], rows: Sequence[_Row], random: Random) -> None:
    for paper, row, text in zip(papers, rows, _UNREADABLE, strict=False):
        items = (item for asked in paper.questions for item in asked.items)
        if labels := [i.label for i in items if _is_typed_number(i) and i.label in row]:
            row[random.choice(labels)] = text


def _with_clerical_errors(entries: list[tuple[str, _Row]]) -> list[tuple[str, _Row]]:
    """The first student's id loses its zeros, the next is entered twice, and one is absent."""
    ids = {id_key(id_).lstrip("0") for id_, _ in entries}
    unknown = entries[-1][0] + "9"
    while id_key(unknown).lstrip("0") in ids:
        unknown += "9"
    (first, row), repeated, (_, unclaimed), *rest = entries
    is_number = first.isascii() and first.isdigit()
    shortened = first.lstrip("0") or "0" if is_number else first
    return [(shortened, row), repeated, *rest, repeated, (unknown, unclaimed)]


def write_sample_answers(folder: Path, path: Path) -> None:
    """Write a wide CSV for the exam built in `folder`. The same exam gives the same file."""
    with open_record(folder / RECORD_NAME) as record:
        exam, papers = record.exam, list(record.papers())
    seed = stable_hash("sample answers", exam.seed)
    random = Random(seed)
    ability = abilities(len(papers), np.random.default_rng([seed, 1]))
    has_blemishes, copier = len(papers) >= SMALLEST_CLASS, len(papers) - 2
    source = copier - 1
    if has_blemishes:
        ability[[copier, source]] = 0.3, 1.0
    rows = _honest_rows(exam, papers, ability, seed)
    for place, (paper, row) in enumerate(zip(papers, rows, strict=True)):
        for asked in _not_chosen(exam, paper, int(place % 5 == 4), random):
            for item in asked.items:
                row.pop(item.label, None)
    entries = [(paper.id, row) for paper, row in zip(papers, rows, strict=True)]
    if has_blemishes:
        rows[copier] |= _copied(exam, papers[copier], papers[source], random)
        _spoil_cells(papers[3:], rows[3:], random)
        entries = _with_clerical_errors(entries)
    lines = ([id_, *(row.get(label, "") for label in exam.items)] for id_, row in entries)
    write_csv(path, [["student_id", *exam.items], *lines])
