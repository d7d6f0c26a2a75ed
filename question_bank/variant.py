"""One student's version of a question: its values, the order of its options, and its keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Any

from question_bank.chain import Cases, Departure, answers_to, is_within, reworked, worked
from question_bank.closed_form import key_text
from question_bank.distractors import numeric_options
from question_bank.errors import InputError, located
from question_bank.question import GivenValues, Item, Part, Question
from question_bank.sampling import (
    Candidate,
    Sampler,
    UnmetError,
    candidates_in,
    described,
    draw_run,
)
from question_bank.screening import (
    broken_constraints,
    least_broken,
    names_without_value,
    why_no_value,
)
from question_bank.streams import shuffled, stable_hash

LETTERS = ascii_uppercase


@dataclass(frozen=True)
class PartDraw:
    """`key` is a number in the part's unit, option letters, a formula, or empty.

    An options part shows `part.items[item]`, with option `order[0]` as A, and so on.
    A numeric choice shows `numbers`.
    """

    key: float | str = ""
    tolerance: float = 0.0
    item: int = 0
    order: tuple[int, ...] = ()
    numbers: tuple[float, ...] = ()


@dataclass(frozen=True)
class Variant:
    given: GivenValues
    parts: tuple[PartDraw, ...]

    def as_data(self) -> dict[str, Any]:
        unset = vars(PartDraw())
        parts = [{k: v for k, v in vars(part).items() if v != unset[k]} for part in self.parts]
        return {"given": dict(self.given), "parts": parts}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Variant":
        parts = (
            PartDraw(**{k: tuple(v) if isinstance(v, list) else v for k, v in part.items()})  # type: ignore[arg-type]
            for part in data["parts"]
        )
        return cls(data["given"], tuple(parts))


def matches(item: Item, order: Sequence[int]) -> list[int]:
    """For each prompt of a matching item, the position at which its option is shown."""
    return [order.index(index) for index, option in enumerate(item.options) if option.prompt]


def _option_key(item: Item, order: Sequence[int], cases: Cases, row: int) -> str:
    if item.kind == "matching":
        return ",".join(f"{n}{LETTERS[place]}" for n, place in enumerate(matches(item, order), 1))
    conditions = (item.options[index].right for index in order)
    right = [LETTERS[at] for at, test in enumerate(conditions) if test and cases.holds(test, row)]
    if not right or (item.kind == "choice" and len(right) > 1):
        advice = "Correct 'right'" + (', or use kind = "multiple".' if right else ".")
        raise InputError(f"{len(right)} options are right. {advice}")
    return ",".join(right)


def _keyed(draw: PartDraw, number: int, found: Candidate, cases: Cases, row: int) -> PartDraw:
    part, key, tolerance = (
        cases.question.parts[number],
        found.keys[number],
        found.tolerances[number],
    )
    match part.kind:
        case "number" | "integer":
            return replace(draw, key=round(key, 9) if part.whole else key, tolerance=tolerance)
        case "numeric_choice":
            near = [is_within(part, option, key, tolerance) for option in draw.numbers]
            letters = ",".join(LETTERS[at] for at, is_near in enumerate(near) if is_near)
            return replace(draw, key=letters, tolerance=tolerance)
        case "formula":
            return replace(draw, key=key_text(part, cases, row))
        case "options":
            return replace(draw, key=_option_key(part.items[draw.item], draw.order, cases, row))
    return draw


def keyed(cases: Cases, layouts: Sequence[Sequence[PartDraw]]) -> list[Variant]:
    """Give each row's layout the keys of its case. Regrading calls this with issued layouts."""
    variants = []
    for row, (found, layout) in enumerate(zip(candidates_in(cases), layouts, strict=True)):
        parts = []
        for number, draw in enumerate(layout):
            with located(file=cases.question.file, place=f"part {number + 1}"):
                parts.append(_keyed(draw, number, found, cases, row))
        variants.append(Variant(found.given, tuple(parts)))
    return variants


def _option_layout(part: Part, taken: int, stream: int, own_stream: int) -> PartDraw:
    """The parts that share a pool deal from one shuffle of it, and from each group only once."""
    groups: dict[str | int, int] = {}
    for index in shuffled(range(len(part.items)), stream, "pool"):
        groups.setdefault(part.items[index].group or index, index)
    index = list(groups.values())[taken if part.from_pool else 0]
    item = part.items[index]
    order = list(range(len(item.options)))
    return PartDraw(item=index, order=tuple(shuffled(order, own_stream) if item.shuffle else order))


def variants_of(cases: Cases, streams: Sequence[int]) -> list[Variant]:
    question = cases.question
    has_numeric_choice = any(part.kind == "numeric_choice" for part in question.parts)
    slipped = [reworked(cases, Departure(slip=s)) for s in question.slips if has_numeric_choice]
    slip_answers = [[answers_to(p, each) for each in slipped if p.answer] for p in question.parts]

    def layout(row: int, found: Candidate, number: int) -> PartDraw:
        part = question.parts[number]
        if part.kind not in ("options", "numeric_choice"):
            return PartDraw()
        own_stream = stable_hash(streams[row], number)
        if part.kind == "options":
            taken = sum(earlier.from_pool for earlier in question.parts[:number])
            return _option_layout(part, taken, streams[row], own_stream)
        slips = [float(answers[row]) for answers in slip_answers[number]]
        key, tolerance = found.keys[number], found.tolerances[number]
        options = numeric_options(part, key, tolerance, slips, own_stream)
        return PartDraw(numbers=tuple(shuffled(options, own_stream, "order")))

    layouts = [
        [layout(row, found, number) for number in range(len(question.parts))]
        for row, found in enumerate(candidates_in(cases))
    ]
    return keyed(cases, layouts)


def seed_stream(seed: int) -> int:
    """The stream behind `show --seed` and `check`. It is never a student's."""
    return stable_hash("preview", seed)


def values_for_seed(
    question: Question, seed: int, settings: GivenValues
) -> tuple[GivenValues, list[str]]:
    """A draw, and the constraints that it breaks because `settings` leave no other way."""
    stream = seed_stream(seed)
    sampler = Sampler(question, [stream], settings)
    try:
        found = next(sampler.candidates(0))
    except UnmetError:
        if not settings:
            raise
    else:
        if sampler.failed_first and not settings:
            raise InputError(sampler.failure(0), file=question.file, place=f"seed {seed}")
        return found.given, []
    cases = worked(draw_run(question, stream, range(50), settings))
    lacking = names_without_value(cases)
    if (lacking != "").all():
        problem = f"with {described(cases)}, {why_no_value(cases, 0, lacking[0])}"
        raise InputError(problem, file=question.file)
    cases = cases.take(lacking == "")
    cases = cases.take([least_broken(cases)])
    return cases.given_at(0), broken_constraints(cases)
