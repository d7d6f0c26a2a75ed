"""Numbers, odds and names as the report prints them."""

from generator.roster import Student
from question_bank.numbers import rounded


def fixed(value: float | None, places: int = 1) -> str:
    if value is None:
        return "–"
    return f"{round(value, places) + 0.0:,.{places}f}".replace("-", "−")


def marks(value: float) -> str:
    return fixed(value, 2).rstrip("0").rstrip(".")


def percent(share: float | None) -> str:
    return "–" if share is None else f"{fixed(100 * share, 0)}%"


def odds(chance: float) -> str:
    """Rounded against the accuser, and claiming no more than the model can bear."""
    if chance <= 1e-6:
        return "less than 1 in a million"
    one_in = rounded(1 / chance)
    step = 10 ** max(0, len(str(int(one_in))) - 2)
    return f"at most 1 in {int(one_in // step * step):,}"


def who(student: Student) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id
