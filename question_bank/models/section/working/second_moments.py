"""Working for second moments and the product of inertia, by the parallel-axis theorem."""

from question_bank.models.section.results import X, Y
from question_bank.models.section.working.centroid import area, centroid
from question_bank.models.section.working.notation import (
    INERTIAS,
    LETTERS,
    PART,
    Stages,
    barred,
    stage,
)
from question_bank.models.section.working.pieces import Triangle
from question_bank.models.section.working.sheet import Row, Sheet
from question_bank.prose import Equation, Table, paragraph
from question_bank.solver.section.shapes import Circle, Rectangle


def _own_formula(row: Row, axis: int) -> tuple[str, int]:
    """A piece's own second moment: the factors above the line, and the number below it."""
    cubed = "b d^3" if axis else "d b^3"
    if isinstance(row.piece.shape, Circle):
        return r"\pi d^4", 64
    if isinstance(row.piece.shape, Rectangle):
        return cubed, 12
    if axis or row.apex in (0, row.width):
        return cubed, 36
    return (cubed, 48) if 2 * row.apex == row.width else ("b d (b^2-ab+a^2)", 36)


def _own_numbers(sheet: Sheet, row: Row, axis: int) -> str:
    a, b, d = map(sheet.operand, (row.apex, row.width, row.height))
    factors, divisor = _own_formula(row, axis)
    above = {
        "b d^3": rf"{b} \times {d}^3",
        "d b^3": rf"{d} \times {b}^3",
        r"\pi d^4": rf"\pi \times {d}^4",
    }.get(factors, rf"{b} \times {d} \times ({b}^2 - {a} \times {b} + {a}^2)")
    return rf"\frac{{{above}}}{{{divisor}}}"


def _own_rules(sheet: Sheet, axis: int) -> str:
    """Such as "$b d^3/12$ for a rectangle", for each kind of piece there is."""
    rules: dict[str, None] = {}
    for row in sheet.rows:
        factors, divisor = _own_formula(row, axis)
        kind = f"a {type(row.piece.shape).__name__.lower()}"
        if isinstance(row.piece.shape, Triangle) and not axis:
            kind = "an isosceles triangle" if divisor == 48 else "a right-angled triangle"
            if "a" in factors:
                kind = "a triangle whose apex is $a$ to the right of the left end of its base"
        rules[f"${factors}/{divisor}$ for {kind}"] = None
    return " and ".join(rules)


def inertia(sheet: Sheet, axis: int) -> Stages:
    """The second moment of the coordinate `axis`: Ixx for y, and Iyy for x."""
    rows, symbol, letter = sheet.rows, INERTIAS[axis], LETTERS[axis]
    key, answer = f"inertia {letter}", sheet.amount(sheet.inertia[axis], 4)
    direction, offsets = "horizontal" if axis else "vertical", sheet.offsets(axis)
    rules = f"About its own {direction} centroidal axis, $I$ is {_own_rules(sheet, axis)}."
    if not any(offsets):
        if len(rows) > 1:
            rules += " Every part has its centroid on the section's axis, so no $A h^2$ is needed."
        terms = " ".join(
            f"{'-' if row.piece.sign < 0 else '+'} {_own_numbers(sheet, row, axis)}" for row in rows
        ).removeprefix("+ ")
        if len(rows) > 1:
            terms += f" = {sheet.sum_latex(row.own[axis] for row in rows)}"
        worked = stage(key, paragraph(rules), Equation(f"{symbol} = {terms} = {answer}"))
        return worked if len(rows) == 1 else area(sheet) + worked
    own, moved = sheet.columns(axis, axis)
    columns = zip(rows, offsets, sheet.transfers(axis, axis), strict=True)
    table = Table(
        (PART, *map(sheet.heading, ("I", "A", "h", "A h^2"), (4, 2, 1, 4))),
        (
            *(sheet.cells(r.piece.name, r.own[axis], r.area, h, term) for r, h, term in columns),
            sheet.cells("Total", own, "", "", moved),
        ),
    )
    first = next(row for row in rows if row.piece.sign > 0)
    example = f"I = {_own_numbers(sheet, first, axis)} = {sheet.amount(first.own[axis], 4)}"
    theorem = paragraph(
        "The parallel-axis theorem moves each part to the section's axis by adding "
        f"$A h^2$, where $h = {letter} - {barred(axis)}$."
    )
    words = paragraph(f"{rules} For example:"), Equation(example, first.piece.name), theorem
    total = rf"{symbol} = \Sigma I + \Sigma A h^2 = {sheet.sum_latex((own, moved))} = {answer}"
    return area(sheet) + centroid(sheet, axis) + stage(key, *words, table, Equation(total))


def product(sheet: Sheet) -> Stages:
    if any(sheet.symmetric):
        return stage("product", paragraph("The section has an axis of symmetry, so $I_{xy} = 0$."))
    own, moved = sheet.columns(X, Y)
    words = (
        r"For the product of inertia, each part adds $A h_x h_y$, where $h_x = x - \bar{x}$ and "
        r"$h_y = y - \bar{y}$ keep their signs. "
    )
    has_own = any(row.own[2] for row in sheet.rows)
    if has_own:
        words += (
            "A triangle also has its own product, $I = b d^2 (2a - b)/72$, where its apex is $a$ "
            "to the right of the left end of its base. The sign changes if the apex points down."
        )
    else:
        words += "Each part is symmetric, so its own product is zero."
    columns = zip(
        sheet.rows, sheet.offsets(X), sheet.offsets(Y), sheet.transfers(X, Y), strict=True
    )
    lines = [
        (PART, *map(sheet.heading, ("A", "h_x", "h_y", "A h_x h_y", "I"), (2, 1, 1, 4, 4))),
        *(sheet.cells(row.piece.name, row.area, *rest, row.own[2]) for row, *rest in columns),
        sheet.cells("Total", "", "", "", moved, own),
    ]
    header, *body = (line if has_own else line[:-1] for line in lines)
    terms = r"\Sigma A h_x h_y"
    if has_own:
        terms += rf" + \Sigma I = {sheet.sum_latex((moved, own))}"
    # Terms that cancel exactly may not quite do so once rounded.
    equals = "=" if sheet.total((moved, own)) == sheet.inertia[2] else r"\approx"
    total = Equation(f"I_{{xy}} = {terms} {equals} {sheet.amount(sheet.inertia[2], 4)}")
    worked = stage("product", paragraph(words), Table(header, tuple(body)), total)
    return centroid(sheet, X) + centroid(sheet, Y) + worked


def both_inertias(sheet: Sheet) -> Stages:
    return inertia(sheet, Y) + inertia(sheet, X)


def polar(sheet: Sheet) -> Stages:
    iyy, ixx, _ = sheet.inertia
    return both_inertias(sheet) + stage(
        "polar",
        paragraph("The perpendicular-axis theorem gives the polar moment about the centroid."),
        Equation(
            f"I_p = I_{{xx}} + I_{{yy}} = {sheet.sum_latex((ixx, iyy))} = "
            + sheet.amount(sheet.total((ixx, iyy)), 4)
        ),
    )
