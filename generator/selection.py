"""Turning an exam's picks into question ids."""

from collections.abc import Iterator

from generator.exam_file import ExamFile, PickTable
from question_bank.bank import Bank, Entry
from question_bank.errors import InputError, counted, located
from question_bank.streams import stable_hash

MAX_QUESTIONS = 200

Selection = tuple[tuple[str, ...], ...]
"""For each pick of the exam, in order, its questions."""


def seed_of(exam: ExamFile) -> str:
    return exam.title if exam.seed is None else exam.seed


def picks_of(exam: ExamFile) -> Iterator[tuple[int, PickTable, str]]:
    """Each pick, with the index of its section and its place in the file."""
    for index, section in enumerate(exam.section):
        for number, pick in enumerate(section.questions, 1):
            yield index, pick, f"section {index + 1}, questions {number}"


def _fitting(pick: PickTable, bank: Bank) -> list[Entry]:
    if not pick.model_fields_set - {"count", "marks", "form"}:
        raise InputError("say which questions: give an id, or a topic, kind or level.")
    entries = [entry for topic in pick.topic for entry in bank.in_topic(topic)] or bank.entries
    return [
        entry
        for entry in dict.fromkeys(entries)
        if (not pick.kind or entry.kind in pick.kind)
        and (not pick.level or entry.level in pick.level)
    ]


def _named(pick: PickTable, bank: Bank, taken: set[str]) -> tuple[str, ...]:
    if extra := pick.model_fields_set - {"id", "marks", "form"}:
        raise InputError(f"'id' names one question, so '{min(extra)}' has no use. Remove it.")
    question_id = bank.source(str(pick.id)).id
    if question_id in taken:
        raise InputError(f"'{question_id}' is in the exam twice. Remove one.")
    return (question_id,)


def _chosen(pick: PickTable, bank: Bank, taken: set[str], seed: str) -> tuple[str, ...]:
    free = [entry.id for entry in _fitting(pick, bank) if entry.id not in taken]
    if len(free) < pick.count:
        raise InputError(
            f"this asks for {counted(pick.count, 'question')}, but only {len(free)} unused "
            "fit. Lower 'count' or widen the choice."
        )
    # Ranked by id, so that a new question in the bank reorders none of the others.
    return tuple(sorted(free, key=lambda each: stable_hash(seed, "pick", each))[: pick.count])


def select(exam: ExamFile, bank: Bank) -> Selection:
    """Questions named by id are reserved first, so that no pick repeats one."""
    picks = list(picks_of(exam))
    if sum(pick.count for _, pick, _ in picks) > MAX_QUESTIONS:
        raise InputError(f"the exam has over {MAX_QUESTIONS} questions. Split it.")
    chosen: dict[int, tuple[str, ...]] = {}
    taken: set[str] = set()
    for index, (_, pick, place) in sorted(enumerate(picks), key=lambda each: not each[1][1].id):
        with located(place=place):
            is_named = pick.id is not None
            ids = (
                _named(pick, bank, taken) if is_named else _chosen(pick, bank, taken, seed_of(exam))
            )
        chosen[index] = ids
        taken.update(ids)
    return tuple(chosen[index] for index in range(len(picks)))
