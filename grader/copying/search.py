"""Finding the paper that best fits a student's wrong answers, and the odds of so good a fit.

Each question's values are drawn on their own. So, for an honest student, whatever mistakes they
make, another paper is as likely to fit as one put together by taking each question from a
classmate picked at random. The chance that such a paper scores as well is worked out exactly.
That allows for related parts, for popular keys, and for the choice of questions at once.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from generator.exam import Paper, PaperItem, PaperQuestion
from generator.question_view import key_line
from generator.record import Record
from generator.roster import Student
from grader.copying.fits import Fit, fits_of
from grader.copying.flags import Flag, Match, QuestionEvidence
from grader.results import Script
from question_bank.formula.evaluation import Array
from question_bank.prose import line_text

FLAG_BELOW = 1 / 200
"""No more than this share of honest classes gets a flag."""
FEWEST_QUESTIONS = 3
_SCREEN_SLACK = 4
"""A total of n points seldom has a chance below 2^-n, so far lower totals need no exact odds."""


def chance_of_total(points: Sequence[Array], total: int) -> float:
    """The chance of at least `total`, when one entry is picked at random from each array."""
    distribution = np.ones(1)
    for each in points:
        distribution = np.convolve(distribution, np.bincount(each) / len(each))
    return float(distribution[total:].sum())


def _tally(fits: Sequence[Fit], papers: int) -> Array:
    tally = np.zeros(papers, np.int32)
    for fit in fits:
        fit.add_to(tally)
    return tally


def _key_text(asked: PaperQuestion, part: int) -> str:
    item: PaperItem = asked.items[part]
    return line_text(key_line(item, asked.question))


def _evidence(
    fits: Sequence[Fit], points: Mapping[str, Array], own: int, other: int, paper: Paper
) -> Iterator[QuestionEvidence]:
    theirs = {asked.question.id: asked for asked in paper.questions}
    for question, tally in points.items():
        if tally[other]:
            items = (f.item for f in fits if f.item.question == question and other in f.loose)
            matches = tuple(
                Match(item.label, item.typed, item.expected, _key_text(theirs[question], item.part))
                for item in items
            )
            fitting = int((np.delete(tally, own) >= tally[other]).sum())
            yield QuestionEvidence(question, matches, fitting)


def _points_by_question(fits: Sequence[Fit], papers: int) -> dict[str, Array]:
    grouped = defaultdict(list)
    for fit in fits:
        grouped[fit.item.question].append(fit)
    return {question: _tally(own, papers) for question, own in grouped.items()}


def flags_among(scripts: Sequence[Script], unsat: Sequence[Paper] = ()) -> tuple[Flag, ...]:
    """The strongest flag first. `unsat` are the papers that were issued but have no script."""
    papers = [*(script.paper for script in scripts), *unsat]
    pairs = len(scripts) * (len(papers) - 1)
    if not pairs:
        return ()
    least = math.log2(pairs / FLAG_BELOW) - _SCREEN_SLACK
    flags = []
    for own, fits in enumerate(fits_of(papers, scripts)):
        if len({fit.item.question for fit in fits}) < FEWEST_QUESTIONS:
            continue
        totals = _tally(fits, len(papers))
        totals[own] = 0
        if totals.max() < least:
            continue
        points = _points_by_question(fits, len(papers))
        totals[sum(tally > 0 for tally in points.values()) < FEWEST_QUESTIONS] = 0
        other = int(totals.argmax())
        others_points = [np.delete(tally, own) for tally in points.values()]
        chance = pairs * chance_of_total(others_points, int(totals[other]))
        if chance <= FLAG_BELOW:
            paper, is_absent = papers[other], other >= len(scripts)
            flag = Flag(
                student=scripts[own].student,
                source=Student(paper.id, paper.name) if is_absent else scripts[other].student,
                source_is_absent=is_absent,
                evidence=tuple(_evidence(fits, points, own, other, paper)),
                wrong_questions=len(points),
                compared=len(papers) - 1,
                chance=chance,
            )
            flags.append(flag)
    return tuple(sorted(flags, key=lambda flag: flag.chance))


def find_copying(record: Record, scripts: Sequence[Script]) -> tuple[Flag, ...]:
    """Students whose wrong numbers fit the keys of another issued paper too well for chance."""
    sat = {script.paper.id for script in scripts}
    unsat = record.papers(cover for cover in record.covers() if cover.id not in sat)
    return flags_among(scripts, list(unsat))
