"""The working for reactions and member forces: equilibrium with the numbers in."""

import math
from collections.abc import Sequence

import numpy as np

from question_bank.models.arithmetic import (
    THEREFORE,
    Rounding,
    figures_needed,
    listed,
    operand,
    signed_sum,
)
from question_bank.models.truss.notation import Notation, subscript
from question_bank.numbers import number_latex, number_text
from question_bank.prose import Block, Equation, paragraph
from question_bank.solver.truss.equations import TINY, X_AXIS, Y_AXIS, Balance, Term
from question_bank.solver.truss.method import Stage, solving_order
from question_bank.solver.truss.parts import Vector
from question_bank.units import Quantity

CONVENTION = paragraph(
    "Take each member force $F$ as a tension, pulling away from the joint: a negative value is a "
    "compression. Angles are measured from the horizontal."
)


def _angle(term: Term) -> float | None:
    if abs(term.share) > 1 - 1e-14:
        return None
    return math.degrees((math.asin if term.is_sine else math.acos)(abs(term.share)))


def _size(term: Term, values: Sequence[float], notation: Notation) -> float:
    return (term.load if term.unknown is None else values[term.unknown]) / notation.force.factor


def _keyed_factor(term: Term, notation: Notation, keyed: Rounding) -> float:
    angle = _angle(term)
    ratio = math.sin if term.is_sine else math.cos
    share = math.copysign(1.0 if angle is None else ratio(math.radians(keyed(angle))), term.share)
    return share * (1.0 if term.arm is None else keyed(term.arm / notation.length.factor))


def _figures(
    unknowns: Sequence[int],
    balances: Sequence[Balance],
    values: Sequence[float],
    notation: Notation,
) -> int:
    def solved(keyed: Rounding) -> list[float]:
        matrix, sums = np.zeros((len(balances), len(unknowns))), np.zeros(len(balances))
        for row, balance in enumerate(balances):
            for term in balance.terms:
                factor = _keyed_factor(term, notation, keyed)
                if term.unknown is not None and term.unknown in unknowns:
                    matrix[row, unknowns.index(term.unknown)] += factor
                else:
                    sums[row] -= factor * keyed(_size(term, values, notation))
        return list(np.linalg.lstsq(matrix, sums)[0])

    scale = max(abs(_size(term, values, notation)) for b in balances for term in b.terms)
    return figures_needed(solved, [values[u] / notation.force.factor for u in unknowns], scale)


def _term_latex(term: Term, size: str | float, notation: Notation, figures: int) -> str:
    is_negative = term.share < 0
    if isinstance(size, str):
        latex = size
    elif term.unknown is None:
        latex, is_negative = operand(abs(size), figures), is_negative != (size < 0)
    else:
        latex = operand(size, figures)
    if (angle := _angle(term)) is not None:
        latex += rf" \{'sin' if term.is_sine else 'cos'} {number_latex(angle, figures)}^\circ"
    if term.arm is not None:
        latex += rf" \times {operand(term.arm / notation.length.factor, figures)}"
    return "-" * is_negative + latex


def _joint_at(point: Vector, notation: Notation) -> str | None:
    truss = notation.truss
    near = (name for name, at in truss.joints.items() if math.dist(at, point) < TINY * truss.size)
    return next(near, None)


def _heading(balance: Balance, notation: Notation) -> str:
    if balance.about is None:
        return r"\sum F_" + {X_AXIS: "x", Y_AXIS: "y", None: ""}.get(balance.axis, "n")
    joint = _joint_at(balance.about, notation)
    return rf"\sum M_{{{subscript(joint)}}}" if joint else r"\sum M"


def _balance_latex(
    balance: Balance,
    unknowns: Sequence[int],
    values: Sequence[float],
    notation: Notation,
    figures: int,
) -> str:
    sought, known = [], []
    for term in balance.terms:
        if term.unknown is not None and term.unknown in unknowns:
            sought.append(_term_latex(term, notation.symbol(term.unknown), notation, figures))
        elif size := _size(term, values, notation):
            known.append(_term_latex(term, size, notation, figures))
    return f"{_heading(balance, notation)} = {signed_sum(sought + known)} = 0"


def result_latex(unknown: int, values: Sequence[float], notation: Notation) -> str:
    return f"{notation.symbol(unknown)} = {notation.force_latex(values[unknown])}"


def _aside(balance: Balance, notation: Notation) -> list[Block]:
    """Says where an equation is taken, if its heading cannot."""
    if balance.about is not None and _joint_at(balance.about, notation) is None:
        x, y = (
            Quantity.from_si(along if abs(along) > TINY else 0.0, notation.length)
            for along in balance.about
        )
        return [paragraph(f"Take moments about ({x}, {y}), where the other two unknowns meet.")]
    if balance.axis is not None and balance.axis not in (X_AXIS, Y_AXIS):
        return [
            paragraph("Resolve along $n$, square to the two parallel members. Angles are from $n$.")
        ]
    return []


def stage_equations(stage: Stage, values: Sequence[float], notation: Notation) -> list[Block]:
    blocks: list[Block] = []
    for unknowns, balances in solving_order(stage):
        figures = _figures(unknowns, balances, values, notation)
        lines = [_balance_latex(b, unknowns, values, notation, figures) for b in balances]
        results = [result_latex(unknown, values, notation) for unknown in unknowns]
        senses = [notation.sense(unknown, values[unknown]) for unknown in unknowns]
        if len(unknowns) == 1:
            blocks += _aside(balances[0], notation)
            is_evident = lines[0].endswith(f"= {results[0]}")
            line = lines[0] if is_evident else f"{lines[0]} {THEREFORE} {results[0]}"
            blocks.append(Equation(line, senses[0]))
            continue
        for line, balance in zip(lines, balances, strict=True):
            joint = stage.body[stage.balances.index(balance)] if stage.kind == "together" else ""
            blocks.append(Equation(line, joint and f"joint {joint}"))
        blocks.append(paragraph("Solve these together:"))
        blocks += map(Equation, results, senses)
    return blocks


def _slopes(stage: Stage, notation: Notation) -> str:
    """Where the angle of each newly met sloping member comes from."""
    truss, slopes = notation.truss, []
    for member in (truss.members[index] for index in stage.finds if index < len(truss.members)):
        ends = zip(truss.joints[member.start], truss.joints[member.end], strict=True)
        run, rise = (abs(end - start) / notation.length.factor for start, end in ends)
        if min(run, rise) > TINY * max(run, rise):
            angle = number_text(math.degrees(math.atan2(rise, run)))
            slopes.append(
                f" {member.name} slopes {number_text(rise)} in {number_text(run)}, at {angle}°."
            )
    return "".join(slopes)


def _opening(stage: Stage, notation: Notation) -> str:
    symbols = listed(f"${notation.symbol(unknown)}$" for unknown in stage.finds)
    members = notation.truss.members
    units = f"Forces are in {notation.force} and arms in {notation.length}"
    match stage.kind:
        case "whole":
            return (
                "**Reactions.** Take the whole truss as the free body, with $H$ positive to the "
                f"right, $V$ upward and moments anticlockwise. {units}."
            )
        case "joint":
            verb = "unknown is" if len(stage.finds) == 1 else "unknowns are"
            return f"**Joint {stage.body[0]}.** The {verb} {symbols}.{_slopes(stage, notation)}"
        case "section":
            return (
                f"**Section.** Cut {listed(members[index].name for index in stage.finds)}, and "
                f"keep the part with {listed(stage.body)}. For each force, use the equation that "
                f"leaves out the other two. {units}, with anticlockwise moments positive."
                + _slopes(stage, notation)
            )
        case "idle":
            name = members[stage.finds[0]].name
            return f"The supports hold both ends of {name}, so it cannot stretch: {symbols} is 0."
    return (
        "**Remaining joints.** No joint is left with only two unknowns, so write the equations of "
        "several joints as one set."
    )


def stage_blocks(stage: Stage, values: Sequence[float], notation: Notation) -> tuple[Block, ...]:
    equations = stage_equations(stage, values, notation) if stage.balances else []
    return (paragraph(_opening(stage, notation)), *equations)


def length_blocks(index: int, notation: Notation) -> tuple[Block, ...]:
    truss, unit = notation.truss, notation.length
    member = truss.members[index]
    ends = zip(truss.joints[member.start], truss.joints[member.end], strict=True)
    sides = [abs(end - start) / unit.factor for start, end in ends]
    length = Quantity.from_si(truss.lengths[index], unit)
    if min(sides) <= TINY * max(sides):
        return (paragraph(f"The dimensions give the length of {member.name} directly."),)
    figures = figures_needed(lambda keyed: [math.hypot(*map(keyed, sides))], [length.value])
    squares = " + ".join(f"{operand(side, figures)}^2" for side in sides)
    return (Equation(rf"L{notation.symbol(index)[1:]} = \sqrt{{{squares}}} = {length.latex}"),)
