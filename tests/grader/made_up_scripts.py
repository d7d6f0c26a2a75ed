"""Scripts marked by the test itself, so that statistics are checked apart from the grader."""

from decimal import Decimal

from generator.roster import Student
from grader.results import MarkedItem, Script, Verdict


def script_of(paper, changes=lambda question, index, item: {}):
    """Full marks, except for the fields that `changes` returns for an item."""
    items = []
    for asked in paper.questions:
        for index, item in enumerate(asked.items):
            fields = {"verdict": Verdict.CORRECT, "typed": str(item.draw.key), "earned": item.marks}
            fields |= changes(asked.question.id, index, item)
            fields["earned"] = Decimal(fields["earned"])
            fields.setdefault("marks", fields["earned"])
            place = {"label": item.label, "question": asked.question.id, "part": index}
            own = {"expected": f"key {item.label}", "reason": "", "maximum": item.marks}
            items.append(MarkedItem(**(place | own | fields)))
    total, maximum = (sum(getattr(i, name) for i in items) for name in ("marks", "maximum"))
    return Script(Student(paper.id, paper.name), paper, tuple(items), total, maximum)


def wrong(value=None, **fields):
    return {"verdict": Verdict.WRONG, "earned": 0, "value": value, "typed": str(value)} | fields


BLANK = {"verdict": Verdict.BLANK, "earned": 0, "typed": ""}


def key_of(paper, question, index):
    return next(q for q in paper.questions if q.question.id == question).variant.parts[index].key
