"""Finding the paper that best fits a student's wrong answers, and the odds of so good a fit.

Each question's values are drawn on their own. So, for an honest student, whatever mistakes they
make, another paper is as likely to fit as one put together by taking each question from a
classmate picked at random. The chance that such a paper scores as well is worked out exactly.
That allows for related parts, for popular keys, and for the choice of questions at once.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from generator.exams.exam import Paper, PaperQuestion
from generator.question_view import key_line
from generator.roster import Student
from generator.storage.record import Record
from grader.copying.fits import Fit, Survey
from grader.copying.flags import Flag, Match, QuestionEvidence
from grader.results import Script
from question_bank.formula.evaluation import Array
from question_bank.plain_text import line_text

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
    return line_text(key_line(asked.items[part], asked.question))


def _matches(fits: Sequence[Fit], script: Script, paper: Paper) -> Iterator[Match]:
    items = {(item.question, item.part): item for item in script.items}
    theirs = {asked.question.id: asked for asked in paper.questions}
    for fit in fits:
        item = items[fit.question, fit.part]
        other_key = _key_text(theirs[fit.question], fit.part)
        yield Match(item.label, item.typed, item.expected, other_key)


def _points_by_question(fits: Sequence[Fit], papers: int) -> dict[str, Array]:
    grouped = defaultdict(list)
    for fit in fits:
        grouped[fit.question].append(fit)
    return {question: _tally(own, papers) for question, own in grouped.items()}


@dataclass(frozen=True)
class _Suspicion:
    """Papers are by index. `questions` has the fits in each, and how many papers fit as well."""

    own: int
    other: int
    questions: Mapping[str, tuple[list[Fit], int]]
    wrong_questions: int
    chance: float


def _suspicions(survey: Survey, scripts: int) -> Iterator[_Suspicion]:
    papers = len(survey.ids)
    pairs = scripts * (papers - 1)
    if not pairs:
        return
    least = math.log2(pairs / FLAG_BELOW) - _SCREEN_SLACK
    for own, fits in enumerate(survey.fits()):
        if len({fit.question for fit in fits}) < FEWEST_QUESTIONS:
            continue
        totals = _tally(fits, papers)
        totals[own] = 0
        if totals.max() < least:
            continue
        points = _points_by_question(fits, papers)
        totals[sum(tally > 0 for tally in points.values()) < FEWEST_QUESTIONS] = 0
        other = int(totals.argmax())
        others = {question: np.delete(tally, own) for question, tally in points.items()}
        chance = pairs * chance_of_total(list(others.values()), int(totals[other]))
        if chance <= FLAG_BELOW:
            questions = {
                question: (
                    [fit for fit in fits if fit.question == question and other in fit.loose],
                    int((others[question] >= tally[other]).sum()),
                )
                for question, tally in points.items()
                if tally[other]
            }
            yield _Suspicion(own, other, questions, len(points), chance)


def _flags(
    survey: Survey, scripts: Sequence[Script], unsat: Callable[[str], Paper] | None = None
) -> tuple[Flag, ...]:
    def flag(found: _Suspicion) -> Flag:
        script = scripts[found.own]
        if is_absent := found.other >= len(scripts):
            assert unsat is not None
            paper = unsat(survey.ids[found.other])
        else:
            paper = scripts[found.other].paper
        evidence = tuple(
            QuestionEvidence(question, tuple(_matches(fits, script, paper)), fitting)
            for question, (fits, fitting) in found.questions.items()
        )
        return Flag(
            student=script.student,
            source=Student(paper.id, paper.name) if is_absent else scripts[found.other].student,
            source_is_absent=is_absent,
            evidence=evidence,
            wrong_questions=found.wrong_questions,
            compared=len(survey.ids) - 1,
            chance=found.chance,
        )

    return tuple(sorted(map(flag, _suspicions(survey, len(scripts))), key=lambda f: f.chance))


def _survey_of(scripts: Sequence[Script]) -> Survey:
    survey = Survey()
    for script in scripts:
        survey.add_script(script)
    return survey


def flags_among(scripts: Sequence[Script]) -> tuple[Flag, ...]:
    """As `find_copying`, for a class in which nobody is absent."""
    return _flags(_survey_of(scripts), scripts)


def find_copying(
    record: Record, scripts: Sequence[Script], survey: Survey | None = None
) -> tuple[Flag, ...]:
    """Students whose wrong numbers fit another issued paper's keys, the strongest case first.

    With their `survey`, the scripts are not read again.
    """
    survey = survey or _survey_of(scripts)
    sat = set(survey.ids)
    unsat = {cover.id: cover for cover in record.covers() if cover.id not in sat}
    for paper in record.papers(unsat.values()):
        survey.add_paper(paper)
    return _flags(survey, scripts, lambda id_: next(record.papers([unsat[id_]])))
