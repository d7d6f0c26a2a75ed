"""The answers of a student whose calculator was in the wrong angle mode."""

import math
from collections.abc import Iterator
from dataclasses import replace

from question_bank.chain import Cases, answers_to, worked
from question_bank.formula.evaluation import Array
from question_bank.formula.tree import TRIGONOMETRY, Apply, Node, Number
from question_bank.question import Part


def _with_angles_scaled(node: Node, factor: float) -> Node:
    if not isinstance(node, Apply):
        return node
    operands = tuple(_with_angles_scaled(operand, factor) for operand in node.operands)
    if node.operation in TRIGONOMETRY:
        operands = (Apply("*", (Number(factor), operands[0])),)
    return Apply(node.operation, operands)


def wrong_mode_answers(part: Part, cases: Cases) -> Iterator[Array]:
    """Degrees taken as radians, then the reverse. Nothing, if no step uses trigonometry."""
    question = cases.question
    for factor in (180 / math.pi, math.pi / 180):
        steps = tuple(
            replace(step, formula=_with_angles_scaled(step.formula, factor))
            for step in question.steps
        )
        if steps != question.steps:
            mistaken = worked(replace(cases, question=replace(question, steps=steps)))
            yield answers_to(part, mistaken.values)
