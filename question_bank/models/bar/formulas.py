"""The formulas of a bar's or shaft's working, with the numbers in."""

import math
from collections.abc import Callable, Iterable, Sequence

from question_bank.models.arithmetic import (
    THEREFORE,
    Rounding,
    figures_needed,
    operand,
    signed_sum,
    table,
)
from question_bank.models.bar.notation import TORSION, Terms, Units, span_name
from question_bank.numbers import number_latex
from question_bank.prose import Block, Equation, Table, paragraph
from question_bank.solver.bar import BarSolution, Flat, Piece, Round
from question_bank.solver.dust import net
from question_bank.units import Quantity, Unit


def value_latex(si: float, unit: Unit) -> str:
    return Quantity.from_si(si, unit).latex if si else "0"


def worked(
    pattern: str, compute: Callable[..., float], operands: Sequence[float], unit: Unit
) -> str:
    """`pattern` with a number at each %s, then its value in `unit`."""
    result = compute(*operands)
    figures = figures_needed(lambda keyed: [compute(*map(keyed, operands))], [result])
    numbers = tuple(operand(value, figures) for value in operands)
    return f"{pattern % numbers} = {Quantity(result, unit).latex}"


def added(values: Iterable[float], unit: Unit) -> str:
    """A sum with its numbers in, then its value."""
    parts = [value / unit.factor for value in values if value]
    total = net(parts)
    result = Quantity(total, unit).latex if total else "0"
    if len(parts) < 2:
        return result
    figures = figures_needed(lambda keyed: [sum(map(keyed, parts))], [total], max(map(abs, parts)))
    return f"{signed_sum(number_latex(part, figures) for part in parts)} = {result}"


def size_latex(piece: Piece, terms: Terms, units: Units) -> str:
    """A or J of the smallest section."""
    size, unit = units.size.factor, units.constant
    n, k = (4, 32) if terms is TORSION else (2, 4)
    match piece.section:
        case Round(first, last, 0):
            pattern = rf"\frac{{\pi d^{n}}}{{{k}}} = \frac{{\pi \times %s^{n}}}{{{k}}}"
            return worked(pattern, lambda d: math.pi * d**n / k, [min(first, last) / size], unit)
        case Round(first, _, bore):
            pattern = rf"\frac{{\pi (D^{n} - d^{n})}}{{{k}}}"
            pattern += rf" = \frac{{\pi \times (%s^{n} - %s^{n})}}{{{k}}}"
            sizes = (first / size, bore / size)
            return worked(pattern, lambda a, b: math.pi * (a**n - b**n) / k, sizes, unit)
        case Flat(first, last, thickness):
            sizes = (min(first, last) / size, thickness / size)
            return worked(r"b t = %s \times %s", lambda b, t: b * t, sizes, unit)
    return value_latex(piece.constant, unit)


def taper_blocks(piece: Piece, name: str, units: Units) -> tuple[Block, ...]:
    size, section = units.size.factor, piece.section
    if isinstance(section, Flat):
        narrow, wide = sorted((section.width / size, section.end_width / size))
        latex = worked(
            r"\frac{t (b_1 - b_2)}{\ln(b_1 / b_2)} = \frac{%s \times (%s - %s)}{\ln(%s / %s)}",
            lambda t, a, b, c, d: t * (a - b) / math.log(c / d) if c != d else 0.0,
            (section.thickness / size, wide, narrow, wide, narrow),
            units.constant,
        )
    else:
        assert isinstance(section, Round)
        latex = worked(
            r"\frac{\pi d_1 d_2}{4} = \frac{\pi \times %s \times %s}{4}",
            lambda a, b: math.pi * a * b / 4,
            (section.diameter / size, section.end_diameter / size),
            units.constant,
        )
    reason = (
        rf"{name} tapers. Integrating $N \, d x / (A E)$ along it shows that it stretches as much "
        "as a uniform bar of this area, which is used for it below:"
    )
    return paragraph(reason), Equation(f"A = {latex}")


def _sizes(piece: Piece, units: Units) -> tuple[float, float, float]:
    modulus = piece.modulus / units.stress.factor if piece.modulus else 1.0
    return piece.length / units.size.factor, piece.constant / units.constant.factor, modulus


def _size_headings(terms: Terms, units: Units) -> list[str]:
    return [
        f"$L$ ({units.size})",
        f"${terms.symbols['constant']}$ ({units.constant})",
        f"${terms.symbols['modulus']}$ ({units.stress})",
    ]


def stretch_latex(action: float, piece: Piece, terms: Terms, units: Units) -> str:
    length, constant, modulus = _sizes(piece, units)
    below = (modulus, constant) if terms is TORSION else (constant, modulus)
    pattern = rf"\frac{{{terms.symbols['action']} L}}{{{terms.symbols['rigidity']}}}"
    pattern += r" = \frac{%s \times %s}{%s \times %s}"
    operands = (action / units.action.factor, length, *below)
    return worked(pattern, lambda a, b, c, d: a * b / (c * d), operands, units.movement)


def sum_table(
    solution: BarSolution, indices: range, terms: Terms, units: Units, *, of_energy: bool = False
) -> tuple[Table, str]:
    """N L/AE of each part, or else N² L/2AE; and their sum as LaTeX."""
    power, unit = (2, units.energy) if of_energy else (1, units.movement)
    action = terms.symbols["action"]
    above, below = f"{action}{'^2' * of_energy} L", "2 " * of_energy + terms.symbols["rigidity"]
    rows = [
        (solution.actions[i] / units.action.factor, *_sizes(solution.pieces[i], units))
        for i in indices
    ]

    def products(keyed: Rounding) -> list[float]:
        return [keyed(N) ** power * keyed(L) / (power * keyed(A) * keyed(E)) for N, L, A, E in rows]

    parts = products(float)
    total, scale = net(parts), max(map(abs, parts))
    figures = figures_needed(
        lambda keyed: [*products(keyed), sum(map(keyed, parts))], [*parts, total], scale
    )
    header = [
        "Part",
        f"${action}$ ({units.action})",
        *_size_headings(terms, units),
        f"${above}/({below})$ ({unit})",
    ]
    body: list[list[str | float]] = [
        [span_name(i, i + 1), *row, part] for i, row, part in zip(indices, rows, parts, strict=True)
    ]
    body.append(["Sum", "", "", "", "", total])
    latex = rf"\sum \frac{{{above}}}{{{below}}} = {value_latex(total * unit.factor, unit)}"
    return table(header, body, figures), latex


def compatibility_blocks(solution: BarSolution, terms: Terms, units: Units) -> tuple[Block, ...]:
    """The left reaction of a bar that is fixed at both ends."""
    symbols, unit, reaction = terms.symbols, units.load, solution.reactions[0]
    sizes = [_sizes(piece, units) for piece in solution.pieces]
    passed = [net(solution.applied[: i + 1]) / unit.factor for i in range(len(sizes))]
    flexibilities = [length / (constant * modulus) for length, constant, modulus in sizes]

    def solved(keyed: Rounding) -> list[float]:
        stretch = sum(keyed(s) * keyed(f) for s, f in zip(passed, flexibilities, strict=True))
        each = [keyed(L) / (keyed(A) * keyed(E)) for L, A, E in sizes]
        return [-stretch / sum(map(keyed, flexibilities)), *each]

    figures = figures_needed(
        solved, [reaction / unit.factor, *flexibilities], max(map(abs, passed))
    )
    actions = [signed_sum(["-R_A", *([number_latex(-s, figures)] if s else [])]) for s in passed]
    opening = (
        "**Compatibility.** Both ends are fixed, so equilibrium alone cannot give the reactions. "
        f"Cut each part and write its {terms.action} in terms of $R_A$, from the left."
    )
    shown, below = 3, f"({symbols['rigidity']})"
    if solution.movements is None:
        shown, below = 2, symbols["constant"]
        opening += f" ${symbols['modulus']}$ is the same throughout, so it cancels."
    header = [
        "Part",
        f"${symbols['action']}$ ({unit})",
        *_size_headings(terms, units)[:shown],
        f"$f = L/{below}$",
    ]
    rows: list[list[str | float]] = [
        [span_name(i, i + 1), f"${actions[i]}$", *sizes[i][:shown], flexibilities[i]]
        for i in range(len(sizes))
    ]
    total = " + ".join(
        rf"({a}) \times {operand(f, figures)}" for a, f in zip(actions, flexibilities, strict=True)
    )
    answer = f"R_A = {value_latex(reaction, unit)}"
    return (
        paragraph(opening),
        table(header, rows, figures),
        paragraph(f"The ends cannot move, so the {terms.stretch}s add to zero:"),
        Equation(
            rf"\sum {symbols['action']} f = {total} = 0 {THEREFORE} {answer}",
            terms.direction(reaction),
        ),
    )
