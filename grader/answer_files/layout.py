"""What each column of an answer file holds."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from generator.tables.headers import IdRank, header_key, id_rank, listed, mapped_columns, name_part
from grader.answer_files.item_labels import ItemLabels, is_companion
from question_bank.errors import InputError, did_you_mean, shortened

ID_SCORE = 1000
"""What a header scores for naming the students' ids."""
_ROLES = ("student_id", "item", "answer", "ignore")
# Each list is in order of preference.
_ITEM_HEADERS = ("item", "itemno", "itemid", "label", "questionpart")
_QUESTION_HEADERS = ("question", "questionno", "questionnumber", "qno", "q", "problem")
_PART_HEADERS = ("part", "subpart")
_ANSWER_HEADERS = ("answer", "youranswer", "studentanswer", "answers", "ans", "response", "typed")
_TIME_HEADERS = (
    *("completiontime", "timestamp", "submittedat", "submitted", "submissiontime", "completed"),
    *("zeitstempel", "horodateur", "marcatemporal", "carimbodedatahora"),
)
_FORM_HEADERS = ("starttime", "lastmodifiedtime", "started", "startedon", "timetaken", "duration")
_TOTALS = re.compile(r"(?:total)?(?:score|points|marks|grade\d*)|total|quizfeedback")


@dataclass(frozen=True)
class Layout:
    """Columns count from 0. The wide form has `items`; the long form, `label` and `answer`."""

    ids: Mapping[int, IdRank]
    """The columns that may hold the student's id."""
    items: Mapping[int, str]
    label: tuple[int, ...]
    """One column, or the question's and the part's."""
    answer: int | None
    email: int | None
    name: int | None
    time: int | None
    skipped: tuple[int, ...]
    """Scores and feedback."""
    unmatched: tuple[int, ...]


def checked_mapping(columns: Mapping[str, str], labels: ItemLabels) -> dict[str, str]:
    """The user's mapping with each target spelled as a role or as the paper's item."""
    roles = {header_key(role): role for role in _ROLES}
    mapping = {}
    for header, target in columns.items():
        known = roles.get(header_key(target)) or labels.find(target)
        if known is None:
            raise InputError(
                f"Column '{shortened(header)}' cannot be mapped to '{shortened(target)}'. Use an "
                f"item of the paper, student_id, item, answer or ignore."
                f"{did_you_mean(target, (*labels.items, *_ROLES))}"
            )
        mapping[header] = known
    return mapping


def header_score(cells: Sequence[str], labels: ItemLabels, mapping: Mapping[str, str]) -> int:
    """An id's header counts most, because a row of small whole answers also reads as items."""
    items = {labels.find(cell) for cell in cells} - {None}
    long_form = {*_ITEM_HEADERS, *_QUESTION_HEADERS, *_ANSWER_HEADERS} & set(map(header_key, cells))
    targets = mapped_columns(cells, mapping).values()
    has_id = "student_id" in targets or any(id_rank(cell) > IdRank.SERIAL for cell in cells)
    return ID_SCORE * has_id + len(items) + len(long_form) + len(targets)


def read_layout(header: Sequence[str], labels: ItemLabels, mapping: Mapping[str, str]) -> Layout:
    targets = mapped_columns(header, mapping)
    free = {column: cell for column, cell in enumerate(header) if cell and column not in targets}
    keys = {header_key(cell): column for column, cell in reversed(free.items())}

    def mapped(role: str) -> list[int]:
        return [column for column, target in targets.items() if target == role]

    def first(wanted: Iterable[str]) -> list[int]:
        return [keys[key] for key in wanted if key in keys][:1]

    for role in ("student_id", "answer"):
        if len(mapped(role)) > 1:
            raise InputError(f"More than one column is mapped to {role}. Keep one.")
    ranks = {column: rank for column, cell in free.items() if (rank := id_rank(cell))}
    names = {column: part for column, cell in free.items() if (part := name_part(cell))}
    others = {column: cell for column, cell in free.items() if column not in ranks | names}
    skipped = _skipped_columns(others)
    items = {column: target for column, target in targets.items() if target not in _ROLES}
    items |= {
        column: item
        for column, cell in others.items()
        if column not in skipped and (item := labels.find(cell))
    }
    label = (
        mapped("item") or first(_ITEM_HEADERS) or first(_QUESTION_HEADERS) + first(_PART_HEADERS)
    )
    answer = mapped("answer") or first((*_ANSWER_HEADERS, "value"))
    if label and answer and (not items or mapped("item") or mapped("answer")):
        items = {}
    elif items:
        label, answer = [], []
    else:
        raise InputError(
            f"No column of answers was found among {listed(header)}. Head each with its item "
            f'({listed(labels.items, 4)}), or map it with --column "HEADER={labels.items[0]}". '
            'With a row per answer, use --column "HEADER=item" and --column "HEADER=answer".'
        )
    time = first(_TIME_HEADERS)
    known = {*targets, *ranks, *names, *skipped, *items, *label, *answer, *time}
    known |= {keys[key] for key in _FORM_HEADERS if key in keys}
    return Layout(
        ids=dict.fromkeys(mapped("student_id"), IdRank.OURS) or _id_columns(header, ranks),
        items=dict(sorted(items.items())),
        label=tuple(label),
        answer=next(iter(answer), None),
        email=next((column for column in ranks if ranks[column] is IdRank.EMAIL), None),
        name=next((column for column in names if names[column] == "full"), None),
        time=next(iter(time), None),
        skipped=tuple(skipped),
        unmatched=tuple(column for column in free if column not in known),
    )


def _skipped_columns(headers: Mapping[int, str]) -> list[int]:
    # Beside Moodle's 'Response 1', 'Question 1' holds the question's text.
    keys = set(map(header_key, headers.values()))
    question_texts = {key.replace("response", "question") for key in keys if "response" in key}
    return [
        column
        for column, cell in headers.items()
        if is_companion(cell)
        or _TOTALS.fullmatch(key := header_key(cell))
        or (key in question_texts and key[-1].isdigit())
    ]


def no_id_column(header: Sequence[str], detail: str = "") -> InputError:
    return InputError(
        f"No column of student ids was found among {listed(header)}.{detail} Head it student_id, "
        'or name it with --column "HEADER=student_id".'
    )


def _id_columns(header: Sequence[str], ranks: Mapping[int, IdRank]) -> dict[int, IdRank]:
    ids = dict(ranks)
    # Microsoft Forms starts, in any language, with ID, two times and the email.
    keys = [header_key(cell) for cell in header]
    if {"starttime", "completiontime"} <= set(keys) or (
        keys[0] == "id" and ranks.get(3) is IdRank.EMAIL and not name_part(header[1])
    ):
        ids = {column: rank for column, rank in ids.items() if keys[column] != "id"}
    ids = {column: rank for column, rank in ids.items() if rank > IdRank.SERIAL} or ids
    if not ids:
        raise no_id_column(header)
    return ids
