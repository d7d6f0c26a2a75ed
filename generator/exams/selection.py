"""Turning an exam's picks into question ids."""

from collections.abc import Iterator

from generator.exams.file import ExamFile, PickTable
from question_bank.bank import Bank, Entry
from question_bank.courses import course_named
from question_bank.errors import InputError, counted, located
from question_bank.streams import stable_hash

MAX_QUESTIONS = 200

Selection = tuple[tuple[str, ...], ...]
"""For each pick of the exam, in order, its questions; for a pool, all that may be drawn."""

_HOW_TO_SET = {"marks", "form", "parts"}


def seed_of(exam: ExamFile) -> str:
    return exam.title if exam.seed is None else exam.seed


def picks_of(exam: ExamFile) -> Iterator[tuple[int, PickTable, str]]:
    """Each pick, with the index of its section and its place in the file."""
    for index, section in enumerate(exam.section):
        for number, pick in enumerate(section.questions, 1):
            yield index, pick, f"section {index + 1}, questions {number}"


def _fitting(pick: PickTable, bank: Bank, exam: ExamFile) -> list[Entry]:
    if not pick.model_fields_set - {"count", "pool", *_HOW_TO_SET} and not exam.course:
        raise InputError("say which questions: give an id, or a course, unit, topic or kind.")
    takes_exam_course = pick.unit is not None or not (pick.topic or pick.among)
    entries = bank.fitting(
        course=pick.course or (exam.course if takes_exam_course else None),
        units=pick.unit,
        topics=pick.topic,
        kinds=pick.kind,
        levels=pick.level,
    )
    among = {bank.source(question_id).id for question_id in pick.among}
    return [entry for entry in entries if not among or entry.id in among]


def _offered(pick: PickTable, bank: Bank, exam: ExamFile) -> list[str]:
    """The questions that would do, in the order in which the seed prefers them."""
    if pick.id is None:
        # Ranked by id, so that a new question in the bank reorders none of the others.
        ids = (entry.id for entry in _fitting(pick, bank, exam))
        return sorted(ids, key=lambda each: stable_hash(seed_of(exam), "pick", each))
    if extra := pick.model_fields_set - {"id", *_HOW_TO_SET}:
        raise InputError(f"'id' names one question, so '{min(extra)}' has no use. Remove it.")
    return [bank.source(pick.id).id]


def _claim(pick: int, offers: list[list[str]], owners: dict[str, int], tried: set[str]) -> bool:
    """Give a pick one more question, moving other picks to their next choices if need be."""
    for each in sorted(offers[pick], key=owners.__contains__):
        if each not in tried and owners.get(each) != pick:
            tried.add(each)
            if each not in owners or _claim(owners[each], offers, owners, tried):
                owners[each] = pick
                return True
    return False


def _too_few(pick: PickTable, wanted: int, found: int) -> InputError:
    if pick.id is not None:
        return InputError(f"'{pick.id}' is in the exam twice. Remove one.")
    return InputError(
        f"this asks for {counted(wanted, 'question')}, but only {found} unused fit. "
        f"Lower '{'count' if wanted == pick.count else 'pool'}' or widen the choice."
    )


def select(exam: ExamFile, bank: Bank) -> Selection:
    """No question is picked twice. Pools of no stated size share out what is left."""
    picks = [(pick, place) for _, pick, place in picks_of(exam)]
    if sum(pick.count for pick, _ in picks) > MAX_QUESTIONS:
        raise InputError(f"the exam has over {MAX_QUESTIONS} questions. Split it.")
    if exam.course:
        with located(place="course"):
            course_named(exam.course)
    offers: list[list[str]] = []
    owners: dict[str, int] = {}
    for index, (pick, place) in enumerate(picks):
        with located(place=place):
            offers.append(_offered(pick, bank, exam))
            wanted = max(pick.count, pick.pool)
            for found in range(wanted):
                if not _claim(index, offers, owners, set()):
                    raise _too_few(pick, wanted, found)
    for each in dict.fromkeys(each for offer in offers for each in offer if each not in owners):
        open_pools = [i for i, (p, _) in enumerate(picks) if p.pool is True and each in offers[i]]
        if open_pools:
            owners[each] = min(open_pools, key=list(owners.values()).count)
    return tuple(tuple(e for e in offer if owners.get(e) == i) for i, offer in enumerate(offers))
