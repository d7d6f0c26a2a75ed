"""Evidence that a student's wrong answers came from another paper. It never changes a mark."""

from grader.copying.flags import Flag, Match, QuestionEvidence
from grader.copying.search import FLAG_BELOW, find_copying, flags_among

__all__ = ["FLAG_BELOW", "Flag", "Match", "QuestionEvidence", "find_copying", "flags_among"]
