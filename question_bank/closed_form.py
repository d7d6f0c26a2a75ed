"""Formula answers: the steps put into each other, and comparing two formulas at sample points."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from question_bank.chain import Cases
from question_bank.errors import InputError
from question_bank.formula.algebra import tidy_text
from question_bank.formula.evaluation import evaluate
from question_bank.formula.inlining import inlined, with_calculus_expanded
from question_bank.formula.parser import parse_formula
from question_bank.formula.text import formula_text
from question_bank.formula.tree import (
    BINDERS,
    Apply,
    Name,
    Node,
    Number,
    Word,
    names_in,
    substituted,
    uses_model,
    walk,
)
from question_bank.numbers import figures_in
from question_bank.question import Part, Question
from question_bank.streams import indexes
from question_bank.units import PURE

_SPARE_NODES = 1
_SAMPLES = 24
_SPREAD = 0.15
_EXACTLY = 1e-7
_AS_DECIMALS = 3e-3
"""A formula written with decimals, such as 0.333 or 20.2, need agree only this closely."""


def _definitions(question: Question, part: Part, changes: Mapping[str, Node]) -> dict[str, Node]:
    """The formula of everything that is not one of the part's symbols, in the chain's order."""
    definitions = {given.name: given.formula for given in question.derived}
    changed = set(changes)
    for step in question.steps:
        if changed.intersection(names_in(step.written)):
            changed.add(step.name)
        is_stated = step.equals and not uses_model(step.equals) and step.name not in changed
        formula = step.equals if step.equals and is_stated else step.written
        if step.name in changes:
            formula = substituted(changes[step.name], {step.name: step.equals or step.written})
        definitions[step.name] = with_calculus_expanded(formula, definitions)
    return {name: formula for name, formula in definitions.items() if name not in part.in_terms_of}


def closed_form(
    part: Part, cases: Cases, row: int, step: str = "", changes: Mapping[str, Node] | None = None
) -> Node:
    """A step (by default the part's own) in the part's symbols, for the layout of one draw.

    `changes` puts other formulas in place of steps: a slip's, or a student's earlier answer.
    """
    question, resolver = cases.question, cases.resolver(row)
    definitions = {
        name: cases.as_it_applies(formula, row)
        for name, formula in _definitions(question, part, changes or {}).items()
    }
    formula = inlined(Name(step or part.answer), definitions)
    if uses_model(formula):
        raise InputError("a formula answer cannot come from the model. Write out its steps.")
    fixed: dict[str, Node] = {}
    for name in (name for name in names_in(formula) if name not in part.in_terms_of):
        if name in question.units and question.units[name].dimension != PURE:
            raise InputError(f"the answer depends on {name}. Add it to 'in_terms_of'.")
        value = resolver.values[name]
        fixed[name] = Word(value) if isinstance(value, str) else Number(value)
    return substituted(formula, fixed)


def symbols_for(part: Part, cases: Cases, row: int) -> tuple[str, ...]:
    """The symbols to name on the paper: the part's, less any that only another layout uses."""
    question = cases.question
    anywhere, here = {part.answer}, {part.answer}
    for step in reversed(question.steps):
        if step.name in anywhere and step.name not in part.in_terms_of:
            anywhere.update(names_in(step.formula))
        if step.name in here and step.name not in part.in_terms_of:
            here.update(names_in(cases.as_it_applies(step.formula, row)))
    return tuple(name for name in part.in_terms_of if name in here or name not in anywhere)


@lru_cache(maxsize=1024)
def _shortest_text(formula: Node, positive: frozenset[str]) -> str:
    """The author's own form, which is the textbook's, unless collecting terms much shortens it."""
    tidy, nodes = tidy_text(formula, positive), list(walk(formula))
    is_typeable = not any(
        (isinstance(node, Apply) and node.operation in BINDERS)
        or (isinstance(node, Number) and (node.unit.atoms or figures_in(node.value) > 6))
        for node in nodes
    )
    is_short = len(nodes) <= len(list(walk(parse_formula(tidy)))) + _SPARE_NODES
    return formula_text(formula) if is_typeable and is_short else tidy


def key_text(part: Part, cases: Cases, row: int) -> str:
    formula = closed_form(part, cases, row)
    positive = frozenset(name for name in names_in(formula) if cases.values[name][row] > 0)
    return _shortest_text(formula, positive)


def _has_decimals(formula: Node) -> bool:
    numbers = (node.value for node in walk(formula) if isinstance(node, Number))
    return any(value != int(value) and figures_in(value) >= 3 for value in numbers)


def is_same_formula(answer: Node, key: Node, part: Part, cases: Cases, row: int) -> bool:
    """Whether the two agree at points scattered about this draw's values.

    A symbol that the part's other symbols determine, such as L = a + b, keeps to its formula.
    """
    question = cases.question
    streams, attempts = np.zeros(_SAMPLES, np.uint64), np.arange(_SAMPLES)
    points = {}
    for name in part.in_terms_of:
        scatter = 1 + _SPREAD * (indexes(streams, attempts, name, 2001) / 1000 - 1)
        points[name] = (cases.values[name][row] or 1.0) * scatter
    formulas = {given.name: given.formula for given in question.derived}
    for name, formula in (formulas | {s.name: s.formula for s in question.steps}).items():
        is_determined = names_in(formula) and points.keys() >= set(names_in(formula))
        if is_determined and not uses_model(formula):
            points[name] = evaluate(formula, points)
    if not points.keys() >= set(names_in(answer)):
        return False
    found, wanted = (np.broadcast_to(evaluate(f, points), _SAMPLES) for f in (answer, key))
    usable = np.isfinite(wanted)
    closeness = _AS_DECIMALS if _has_decimals(answer) or _has_decimals(key) else _EXACTLY
    # Near a zero of the key, its typical size is the fair yardstick.
    size = np.maximum(
        np.abs(wanted[usable]), np.median(np.abs(wanted[usable])) if usable.any() else 0
    )
    return bool(usable.any() and np.all(np.abs(found[usable] - wanted[usable]) <= closeness * size))
