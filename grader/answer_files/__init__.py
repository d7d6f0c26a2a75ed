"""From the files in which answers were collected to an entry per student and item."""

from grader.answer_files.answers import Answers, Entry, Notice, NoticeKind, UnplacedRow
from grader.answer_files.reading import read_answers

__all__ = ["Answers", "Entry", "Notice", "NoticeKind", "UnplacedRow", "read_answers"]
