"""One entry out of several for the same student and item."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader.answer_files.answers import Entry, NoticeKind
from grader.answer_files.timestamps import latest
from question_bank.errors import shortened

_MOST_QUOTED = 10


@dataclass(frozen=True, slots=True)
class Submission:
    """When a form's row was sent, and from which account if the form recorded it."""

    stamp: str
    email: str


Submissions = Mapping[tuple[Path, int], Submission]


def _quoted(entries: Sequence[Entry]) -> str:
    quotes = [f"'{shortened(entry.text, 200)}' ({entry.place})" for entry in entries]
    more = len(quotes) - _MOST_QUOTED
    return ", ".join(quotes[:_MOST_QUOTED]) + (f" and {more:,} more" if more > 0 else "")


def _latest_entries(entries: Sequence[Entry], submissions: Submissions) -> list[Entry]:
    sent = [each for entry in entries if (each := submissions.get((entry.file, entry.line)))]
    # From another account, it is more likely someone else who mistyped an id.
    if len(sent) < len(entries) or len({each.email for each in sent}) > 1:
        return []
    return [entries[index] for index in sorted(latest([each.stamp for each in sent]))]


def _combined(entries: Sequence[Entry]) -> tuple[Entry, bool]:
    """The entry to keep, and whether the texts disagree."""
    distinct: dict[str, Entry] = {}
    for entry in entries:
        if entry.text:
            distinct.setdefault(" ".join(entry.text.split()), entry)
    filled = list(distinct.values())
    doubts = [entry.doubt for entry in entries if entry.doubt][:1]
    if len(filled) > 1:
        doubts.insert(0, f"Different answers were given: {_quoted(filled)}.")
    return replace((filled or entries)[0], doubt=" ".join(doubts)), len(filled) > 1


def settled(entries: Sequence[Entry], submissions: Submissions) -> tuple[Entry, NoticeKind]:
    """The entry to mark, and which kind of repeat this was."""
    last = _latest_entries(entries, submissions)
    resubmitted = 0 < len(last) < len(entries)
    entry, disagree = _combined(last if resubmitted else entries)
    if resubmitted and not entry.text and (earlier := [each for each in entries if each.text]):
        # The student may have sent only the answers that they wanted to change.
        doubt = f"The latest submission leaves this blank; an earlier one has {_quoted(earlier)}."
        return replace(entry, doubt=doubt), NoticeKind.RESUBMITTED
    if disagree:
        return entry, NoticeKind.CONFLICT
    return entry, NoticeKind.RESUBMITTED if resubmitted else NoticeKind.MERGED
