"""What the answer files held, and everything about them that the teacher should know."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Entry:
    """One student's answer to one item. `text` is as typed, less any spaces at its ends."""

    text: str
    file: Path
    line: int
    native_number: bool = False
    """The workbook stored a number, so a point in `text` is a decimal point."""
    doubt: str = ""
    """Why the entry must go to review, even if `text` is empty or looks readable."""

    @property
    def place(self) -> str:
        return f"{self.file.name}, line {self.line}"


class NoticeKind(StrEnum):
    FILE = "file"
    UNMATCHED_COLUMN = "unmatched_column"
    SKIPPED_COLUMNS = "skipped_columns"
    REPEATED_COLUMN = "repeated_column"
    MISSING_ITEM = "missing_item"
    UNKNOWN_ITEM = "unknown_item"
    UNKNOWN_ID = "unknown_id"
    LOOSE_ID = "loose_id"
    MERGED = "merged"
    RESUBMITTED = "resubmitted"
    CONFLICT = "conflict"
    DOUBTFUL_CELLS = "doubtful_cells"
    ABSENT = "absent"
    EMPTY_ROW = "empty_row"


@dataclass(frozen=True)
class Notice:
    """`message` stands alone, naming its file. `subjects` are the ids, headers or items meant."""

    kind: NoticeKind
    message: str
    subjects: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class UnplacedRow:
    """Answers that belong to no known student or item, kept for the teacher to see."""

    typed_id: str
    file: Path
    line: int
    answers: Mapping[str, str]
    reason: str


@dataclass(frozen=True)
class Answers:
    """Every student is in exactly one of `entries`, `absent` and `empty`, in roster order."""

    entries: Mapping[str, Mapping[str, Entry]]
    """By roster id, then by item. Every item is there; a blank one has empty text."""
    absent: tuple[str, ...]
    """Students with no row."""
    empty: tuple[str, ...]
    """Students whose rows hold no answer at all."""
    unplaced: tuple[UnplacedRow, ...]
    notices: tuple[Notice, ...]
