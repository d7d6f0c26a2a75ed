"""Which givens a question prints, and which its answers rest on."""

import re
from collections.abc import Iterable
from functools import lru_cache

from question_bank.formula.evaluation import evaluate
from question_bank.formula.parser import parse_formula
from question_bank.formula.tree import Node, names_in, uses_model, with_branches_taken
from question_bank.question import Question


def _words_in(value: object) -> set[str]:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return {word for inner in value for word in _words_in(inner)}
    return set(re.findall(r"\w+", value)) if isinstance(value, str) else set()


def _with_sources(question: Question, names: Iterable[str]) -> set[str]:
    """These names, and all that the steps among them are worked out from."""
    found = set(names)
    for step in reversed(question.steps):
        if step.name in found:
            found.update(step.uses)
            if step.calls_model and question.model:
                found |= _words_in(dict(question.model.table))
    return found


@lru_cache(maxsize=512)
def printed_givens(question: Question) -> tuple[str, ...]:
    """The givens that reach the page, in the text or the figure."""
    items = [item for part in question.parts for item in part.items]
    wordings = [question.text, *(p.ask for p in question.parts), *(item.ask for item in items)]
    wordings += [text for item in items for o in item.options for text in (o.text, o.prompt)]
    printed = {name for wording in wordings for name in wording.names}
    if question.figure:
        tables = [question.figure, *([question.model.table] if question.model else [])]
        printed |= _with_sources(question, _words_in(list(map(dict, tables))))
    return tuple(name for name in question.given_names if name in printed)


def needed_givens(question: Question, steps: Iterable[str]) -> list[str]:
    needed = _with_sources(question, steps)
    return [name for name in question.given_names if name in needed]


def unprinted_givens(question: Question) -> list[str]:
    """Quantities that a student needs but is not told. A row's pure factor is theirs to know."""
    printed = set(printed_givens(question))
    known = set(printed)
    for axis in question.axes:
        for name, column in axis.columns.items():
            is_pure = name not in question.units or not question.units[name].atoms
            if is_pure and (len(set(column)) == 1 or printed.intersection(axis.columns)):
                known.add(name)
    for given in question.derived:
        if known.issuperset(names_in(given.formula)) and not given.step:
            known.add(given.name)
    asked = (part.answer for part in question.parts if part.is_numeric)
    return [name for name in needed_givens(question, asked) if name not in known]


@lru_cache(maxsize=4096)
def telling_givens(question: Question, words: tuple[tuple[str, str], ...] = ()) -> tuple[str, ...]:
    """The givens by which two variants differ: those that answers rest on.

    `words` are the drawn words. A given that only another layout uses is then left out.
    """
    known = dict(words)

    def decide(test: Node) -> bool | None:
        is_known = known.keys() >= set(names_in(test)) and not uses_model(test)
        return bool(evaluate(test, known)) if is_known else None

    def is_left_out(entry: object) -> bool:
        when = entry.get("when") if isinstance(entry, dict) else None
        return isinstance(when, str) and decide(parse_formula(when)) is False

    found = {*known, *(part.answer for part in question.parts)}
    for step in (step for step in reversed(question.steps) if step.name in found):
        found.update(names_in(with_branches_taken(step.formula, decide)))
        for value in question.model.table.values() if step.calls_model and question.model else ():
            entries = value if isinstance(value, list) else [value]
            found |= _words_in([entry for entry in entries if not is_left_out(entry)])
    return tuple(name for name in question.given_names if name in found)
