"""Dealing one question's values to a class: no repeats, and neighbours' keys far apart."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import numpy as np

from generator.roster import id_key
from question_bank.chain import cases_of
from question_bank.checks import chance_alike
from question_bank.errors import counted
from question_bank.question import DEFAULT_TOLERANCE, GivenValues, Question
from question_bank.sampling import (
    Candidate,
    Outcomes,
    Sampler,
    combinations,
    is_costly,
    with_other_answers,
)
from question_bank.screening import APART, faint_slips, is_wide
from question_bank.streams import stable_hash
from question_bank.variant import Variant, variants_of
from question_bank.variety import Identity, every_variant, identity

NEIGHBOURS = 4
_BATCH = 500
_HOPELESS = 0.5
"""A part whose keys are alike for more pairs than this cannot be spread among neighbours."""
_STUDENTS_WASTED = 30
"""Once so many students' worth of tries have met values already dealt, a list is quicker."""
_MAX_LISTED_TRIES = 2000
_MAX_REMEMBERED = 500_000
"""A large class draws the same values again and again from a question with fewer combinations."""


@dataclass(frozen=True)
class Deal:
    """The new papers' variants by place on the roster, and what fell short of the rules."""

    variants: dict[int, Variant]
    notices: tuple[str, ...]


def _sample(question: Question) -> list[Candidate]:
    """Sound draws that depend on neither the seed nor the roster."""
    size = 40 if is_costly(question) else 200
    return list(islice(Sampler(question, [0]).candidates(0), size))


def _with_faint_slips(question: Question) -> Question:
    """A wide tolerance is the teacher's choice, so it must not leave nothing to draw."""
    parts = (*question.parts, *question.unasked)
    if not (question.slips and any(is_wide(question, part) for part in parts if part.is_numeric)):
        return question
    lenient = replace(question, faint_slips=frozenset(slip.label for slip in question.slips))
    faint = faint_slips(cases_of(question, [each.given for each in _sample(lenient)]))
    return replace(question, faint_slips=faint) if faint else question


@dataclass
class _Dealer:
    question: Question
    dealt: dict[int, Candidate] = field(default_factory=dict)
    uses: Counter[Identity] = field(default_factory=Counter)
    unused: list[Candidate] | None = None
    """Once random draws seldom find fresh values: every variant not yet dealt."""
    wasted: int = 0

    def give(self, place: int, candidate: Candidate) -> None:
        self.dealt[place] = candidate
        self.uses[identity(self.question, candidate.given)] += 1

    @cached_property
    def numeric(self) -> list[int]:
        return [index for index, part in enumerate(self.question.parts) if part.is_numeric]

    @cached_property
    def spreadable(self) -> list[int]:
        sample = _sample(self.question)
        keys = np.array([each.keys for each in sample]).T
        tolerances = np.array([each.tolerances for each in sample]).T
        parts = self.question.parts
        return [
            i for i in self.numeric if chance_alike(parts[i], keys[i], tolerances[i]) < _HOPELESS
        ]

    def _neighbours(self, place: int) -> list[Candidate]:
        nearby = range(place - NEIGHBOURS, place + NEIGHBOURS + 1)
        return [self.dealt[other] for other in nearby if other != place and other in self.dealt]

    def _would_earn(self, place: int, own: Candidate) -> bool:
        """Whether a key copied either way would earn part marks, as a slip or another method."""
        return any(
            abs(value - source.keys[index]) * abs(copier.keys[index])
            < APART * copier.tolerances[index] * abs(value)
            for other in self._neighbours(place)
            for copier, source in ((own, other), (other, own))
            for index in self.spreadable
            for value in copier.others[index]
        )

    def clashes(self, place: int, own: Candidate, parts: Iterable[int]) -> int:
        others, clashes = self._neighbours(place), 0
        for index in parts:
            period = self.question.parts[index].period
            for other in others:
                gap = abs(own.keys[index] - other.keys[index])
                gap = min(gap % period, -gap % period) if period else gap
                tolerance = max(own.tolerances[index], other.tolerances[index])
                clashes += gap <= APART * tolerance * (1 + 1e-6)
        return clashes

    def _is_used(self, candidate: Candidate) -> bool:
        return identity(self.question, candidate.given) in self.uses

    def _best(self, place: int, candidates: Iterable[Candidate]) -> Candidate:
        best: tuple[tuple[bool, int, bool], Candidate] | None = None
        for candidate in candidates:
            is_repeat = self.unused != [] and self._is_used(candidate)
            self.wasted += is_repeat
            clashes = self.clashes(place, candidate, self.spreadable)
            faults = (is_repeat, clashes, bool(clashes) or self._would_earn(place, candidate))
            if not any(faults):
                return candidate
            if best is None or faults < best[0]:
                best = (faults, candidate)
        assert best is not None
        return best[1]

    @cached_property
    def _listed(self) -> dict[Identity, Candidate] | None:
        return every_variant(self.question)

    def choose(self, place: int, stream: int, candidates: Iterator[Candidate]) -> Candidate:
        if not self.numeric:
            return next(candidates)
        tries = 60 if is_costly(self.question) else 400
        if self.unused is None:
            choice = self._best(place, islice(candidates, tries))
            is_scarce = self._is_used(choice) or self.wasted > _STUDENTS_WASTED * tries
            if not is_scarce or self._listed is None:
                return choice
            self.unused = [each for key, each in self._listed.items() if key not in self.uses]
        if not self.unused:
            return self._best(place, islice(candidates, tries))
        size = len(self.unused)
        places = [(stream + at) % size for at in range(min(size, _MAX_LISTED_TRIES))]
        choice = self._best(place, (self.unused[at] for at in places))
        return self.unused.pop(next(at for at in places if self.unused[at] is choice))

    def notices(self) -> Iterator[str]:
        name = self.question.id
        if faint := self.question.faint_slips:
            yield (
                f"{name}: the tolerance is so wide that {' or '.join(sorted(faint))} may be marked "
                f"correct. Values were drawn to tell it apart at {DEFAULT_TOLERANCE.percent} only."
            )
        if self.numeric and (repeats := len(self.dealt) - len(self.uses)):
            yield (
                f"{name} is too narrow for this class: {counted(repeats, 'paper')} repeat "
                "another's values. Widen its ranges to avoid that."
            )
        for index in self.numeric:
            if close := sum(self.clashes(at, own, [index]) > 0 for at, own in self.dealt.items()):
                yield (
                    f"{name}, part {index + 1} is too narrow to keep all neighbours apart: "
                    f"{counted(close, 'student')} have a key close to a neighbour's."
                )


def deal(
    question: Question, seed: str, owners: Mapping[int, str], issued: Mapping[int, GivenValues]
) -> Deal:
    """Draw for `owners`, around the values already `issued`. Both are by place on the roster."""
    question = _with_faint_slips(question)
    dealer = _Dealer(question)
    if issued:
        earlier = with_other_answers(cases_of(question, list(issued.values())))
        for place, candidate in zip(issued, earlier, strict=True):
            dealer.give(place, candidate)
    variants: dict[int, Variant] = {}
    places: Sequence[int] = sorted(owners)
    outcomes: Outcomes | None = {} if combinations(question) <= _MAX_REMEMBERED else None
    for first in range(0, len(places), _BATCH):
        batch = places[first : first + _BATCH]
        streams = [stable_hash(seed, id_key(owners[place]), question.id) for place in batch]
        sampler = Sampler(question, streams, outcomes=outcomes)
        sampler.prepare(1 if is_costly(question) or not dealer.numeric else 4)
        for index, (place, stream) in enumerate(zip(batch, streams, strict=True)):
            dealer.give(place, dealer.choose(place, stream, sampler.candidates(index)))
        draws = [dealer.dealt[place].given for place in batch]
        variants.update(zip(batch, variants_of(cases_of(question, draws), streams), strict=True))
    return Deal(variants, tuple(dealer.notices()))
