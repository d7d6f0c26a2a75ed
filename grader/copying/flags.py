"""What the search for copying finds."""

from dataclasses import dataclass

from generator.roster import Student


@dataclass(frozen=True)
class Match:
    """A wrong answer that fits the other paper. `label` is the item on the student's own."""

    label: str
    typed: str
    own_key: str
    other_key: str


@dataclass(frozen=True)
class QuestionEvidence:
    """`fitting` papers fit this question at least as well as the flagged one, itself included."""

    question: str
    matches: tuple[Match, ...]
    fitting: int


@dataclass(frozen=True)
class Flag:
    """`student` has wrong answers that fit the keys of the paper issued to `source`.

    `chance` bounds the probability that an honest class of this size holds any pair as
    remarkable. `compared` counts the other papers, and `wrong_questions` the questions in which
    the student has a wrong number, whether or not it fits.
    """

    student: Student
    source: Student
    source_is_absent: bool
    evidence: tuple[QuestionEvidence, ...]
    wrong_questions: int
    compared: int
    chance: float
