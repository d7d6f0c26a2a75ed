"""The working that needs EA: unit-load deflections, strain energy and redundant forces."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from question_bank.models.arithmetic import (
    Rounding,
    figures_needed,
    listed,
    operand,
    signed_sum,
    table,
)
from question_bank.models.truss.notation import Notation, direction, subscript
from question_bank.models.truss.statics_working import result_latex, stage_equations
from question_bank.numbers import number_latex
from question_bank.prose import Block, Equation, paragraph
from question_bank.solver.dust import net
from question_bank.solver.truss.method import Stage, follow, plan, stages_for
from question_bank.solver.truss.parts import DUST, Load, Truss
from question_bank.solver.truss.solution import flexibilities
from question_bank.units import NO_UNIT, Quantity, Unit, parse_unit

MOST_REDUNDANTS_SHOWN = 3


def released_forces(truss: Truss, redundant: int | None = None) -> list[float]:
    """Every unknown with all redundants released, or with just this one set to 1."""
    released = [0.0] * (len(truss.members) + len(truss.restraints))
    if redundant is not None:
        released[redundant] = 1.0
    return follow(plan(truss), released, {})


def with_unit_load(truss: Truss, joint: str, axis: int) -> Truss:
    return replace(truss, loads=(Load(joint, 1.0 - axis, float(axis)),))


def _rigidities(notation: Notation) -> list[float]:
    return [(member.rigidity or 1.0) / notation.force.factor for member in notation.truss.members]


def _sum_table(
    forces: Sequence[float], virtual: Sequence[float] | None, notation: Notation
) -> tuple[Block, str, float]:
    """The table of F f L/EA, or of F² L/2EA; the total as LaTeX; and that total in model units."""
    truss, force, length = notation.truss, notation.force, notation.length
    rigidities = _rigidities(notation)
    is_uniform = len(set(rigidities)) == 1
    members = [i for i in range(len(truss.members)) if virtual is None or virtual[i]]
    rows = [
        (
            forces[i] / force.factor,
            forces[i] / force.factor if virtual is None else virtual[i],
            truss.lengths[i] / length.factor,
            rigidities[i],
        )
        for i in members
    ]
    half = 2 if virtual is None else 1

    def products(keyed: Rounding) -> list[float]:
        return [
            keyed(F) * keyed(f) * keyed(L) / (1 if is_uniform else keyed(EA))
            for F, f, L, EA in rows
        ]

    parts = products(float)
    total = net(parts, DUST)
    divisor = rigidities[0] if is_uniform else 1.0
    result = total / divisor / half

    def keyed_sums(keyed: Rounding) -> list[float]:
        return [sum(map(keyed, parts)), keyed(total) / keyed(divisor) / half]

    figures = figures_needed(products, parts)
    scale = max(map(abs, parts), default=0.0)
    figures = max(figures, figures_needed(keyed_sums, [total, result], scale))
    top = "F^2 L" if virtual is None else "F f L"
    unit = f"{force}²·{length}" if virtual is None else f"{force}·{length}"
    if not is_uniform:
        unit = f"{force}·{length}" if virtual is None else f"{length}"
    last = f"${top}$ ({unit})" if is_uniform else f"${top}/(E A)$ ({unit})"
    header = ["Member", f"$F$ ({force})", "$f$", f"$L$ ({length})", f"$E A$ ({force})", last]
    body: list[list[str | float]] = [
        [truss.members[i].name, *row, part]
        for i, row, part in zip(members, rows, parts, strict=True)
    ]
    body.append(["Sum", "", "", "", "", total])
    shown = [0, 1, *([] if virtual is None else [2]), 3, *([] if is_uniform else [4]), 5]
    sums = table([header[c] for c in shown], ([row[c] for c in shown] for row in body), figures)
    latex = rf"\sum \frac{{{top}}}{{{'2 ' if virtual is None else ''}E A}}"
    below = ["2"] * (virtual is None) + [number_latex(divisor, figures)] * is_uniform
    if below:
        divided_by = r" \times ".join(below)
        latex += rf" = \frac{{{number_latex(total, figures)}}}{{{divided_by}}}"
    return sums, latex, result


def _unit_load_forces(
    virtual: Sequence[float], unit_truss: Truss, notation: Notation
) -> list[Block]:
    notation = Notation(unit_truss, NO_UNIT, notation.length, is_virtual=True)
    stages = plan(unit_truss)
    blocks: list[Block] = []
    if any(stage.kind == "redundants" for stage in stages):
        blocks.append(
            paragraph(
                "Any set of forces in equilibrium with it will do, so leave the redundants at 0."
            )
        )
    for stage in stages_for(stages, range(len(unit_truss.members))):
        if any(virtual[unknown] for unknown in stage.finds):
            where = {"joint": f"Joint {stage.body[0]}:", "whole": "The whole truss:"}
            blocks.append(paragraph(where.get(stage.kind, "The remaining joints:")))
            blocks += stage_equations(stage, virtual, notation)
    return blocks


def deflection_blocks(
    joint: str, axis: int, forces: Sequence[float], notation: Notation
) -> tuple[Block, ...]:
    truss = notation.truss
    unit_truss = with_unit_load(truss, joint, axis)
    virtual = released_forces(unit_truss)
    blocks: list[Block] = [
        paragraph(
            f"**Unit load at {joint}.** Remove the loads, put a load of 1 at {joint} acting "
            f"{direction(axis, 1)}, and find the force $f$ that it causes in each member."
        )
    ]
    loads = [(load.joint, (load.x, load.y)) for load in truss.loads if load.x or load.y]
    only = loads[0][1][axis] if len(loads) == 1 and loads[0][0] == joint else 0.0
    if only and np.allclose(np.array(virtual) * only, forces, atol=DUST * abs(only)):
        size = operand(only / notation.force.factor, 10)
        blocks.append(paragraph(f"The real load acts on the same line, so $f = F / {size}$."))
    else:
        blocks += _unit_load_forces(virtual, unit_truss, notation)
    if not all(virtual[: len(truss.members)]):
        blocks.append(paragraph("Members with $f = 0$ add nothing, and are left out of the table."))
    sums, latex, result = _sum_table(forces, virtual, notation)
    movement = Quantity(result, notation.length)
    values = dict.fromkeys((movement.latex, movement.to(notation.movement).latex))
    symbol = rf"\delta_{{{subscript(joint)},{'xy'[axis]}}}"
    return (*blocks, sums, Equation(" = ".join((symbol, latex, *values)), direction(axis, result)))


def energy_blocks(forces: Sequence[float], notation: Notation) -> tuple[Block, ...]:
    sums, latex, result = _sum_table(forces, None, notation)
    force, length = notation.force, notation.length
    work = Unit(
        "",
        force.atoms + length.atoms,
        force.factor * length.factor,
        force.dimension * length.dimension,
    )
    energy = Quantity(result, work)
    return (
        paragraph("**Strain energy.** Ties and struts alike store energy."),
        sums,
        Equation(f"U = {latex} = {energy.latex} = {energy.to(parse_unit('J')).latex}"),
    )


def redundant_blocks(
    stage: Stage, values: Sequence[float], notation: Notation
) -> tuple[Block, ...]:
    """The force method: release the redundants, then close the gaps that this opens."""
    truss, count = notation.truss, len(stage.finds)
    symbols = [notation.symbol(unknown) for unknown in stage.finds]
    results = [
        Equation(result_latex(u, values, notation), notation.sense(u, values[u]))
        for u in stage.finds
    ]
    opening = (
        "**Redundant forces.** Equilibrium alone cannot solve this truss. Release "
        f"{listed(f'${symbol}$' for symbol in symbols)} to leave a determinate one."
    )
    if count > MOST_REDUNDANTS_SHOWN:
        method = (
            f" Each release must close up again, which gives {count} equations of the form "
            r"$\sum F f L/(E A) = 0$. That is too many to solve by hand; by computer they give:"
        )
        return (paragraph(opening + method), *results)
    members = len(truss.members)
    base = np.array(released_forces(truss)[:members]) / notation.force.factor
    unloaded = replace(truss, loads=())
    units = np.array([released_forces(unloaded, unknown)[:members] for unknown in stage.finds])
    # Only the ratios of EA matter, so lengths are weighted against the stiffest member.
    stiffest = max(member.rigidity or 1.0 for member in truss.members)
    weights = flexibilities(truss)[:members] * stiffest / notation.length.factor
    is_uniform = len(set(_rigidities(notation))) == 1
    weight = "L" if is_uniform else "L'"
    gaps = [net(unit * base * weights, DUST) for unit in units]
    closing = [[net(one * other * weights, DUST) for other in units] for one in units]
    answers = [values[unknown] / notation.force.factor for unknown in stage.finds]

    def solved(keyed: Rounding) -> list[float]:
        matrix = [[keyed(entry) for entry in row] for row in closing]
        return list(np.linalg.lstsq(matrix, [-keyed(gap) for gap in gaps])[0])

    figures = figures_needed(solved, answers, max(abs(base)))
    names = [f"f_{number}" for number in range(1, count + 1)]
    causes = listed(
        f"${name}$ under ${symbol} = 1$" for name, symbol in zip(names, symbols, strict=True)
    )
    opening += f" Joint by joint, its member forces are $F_0$ under the loads, {causes}."
    opening += (
        " $E A$ is the same throughout, so it cancels."
        if is_uniform
        else " $L'$ is $L$ times the greatest $E A$, over the member's own."
    )
    rows = (
        [member.name, base[i], *units[:, i], weights[i]]
        for i, member in enumerate(truss.members)
        if units[:, i].any()
    )
    header = [
        "Member",
        f"$F_0$ ({notation.force})",
        *(f"${n}$" for n in names),
        f"${weight}$ ({notation.length})",
    ]
    equations = []
    for name, gap, row in zip(names, gaps, closing, strict=True):
        general = [rf"\sum F_0 {name} {weight}"]
        general += [rf"{s} \sum {name} {n} {weight}" for s, n in zip(symbols, names, strict=True)]
        terms = [
            rf"{number_latex(c, figures)} \, {s}" for c, s in zip(row, symbols, strict=True) if c
        ]
        equations.append(
            Equation(
                f"{signed_sum(general)} = {signed_sum([number_latex(gap, figures), *terms])} = 0"
            )
        )
    closes = paragraph("Nothing really moves at a release, so:")
    return (paragraph(opening), table(header, rows, figures + 1), closes, *equations, *results)
