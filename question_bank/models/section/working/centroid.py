"""Working for the area and the centroid."""

from question_bank.models.section.working.notation import (
    LETTERS,
    PART,
    Stages,
    barred,
    datum,
    stage,
)
from question_bank.models.section.working.pieces import Triangle
from question_bank.models.section.working.sheet import Row, Sheet
from question_bank.prose import Equation, Table, Words, paragraph
from question_bank.solver.section.shapes import Circle, Rectangle


def _area_latex(sheet: Sheet, row: Row) -> str:
    b, d = sheet.operand(row.width), sheet.operand(row.height)
    if isinstance(row.piece.shape, Circle):
        return rf"\frac{{\pi \times {d}^2}}{{4}}"
    product = rf"{b} \times {d}"
    return product if isinstance(row.piece.shape, Rectangle) else rf"\frac{{{product}}}{{2}}"


def area(sheet: Sheet) -> Stages:
    rows = sheet.rows
    if len(rows) == 1:
        worked = f"A = {_area_latex(sheet, rows[0])} = {sheet.amount(sheet.area, 2)}"
        return stage("area", Equation(worked))
    notes = ["Split the section into simple parts, with sizes as width × height."]
    if all(isinstance(row.piece.shape, Circle) for row in rows):
        notes = ["Take the circles one at a time."]
    if any(isinstance(row.piece.shape, Circle) for row in rows):
        notes.append(r"A circle has $A = \pi d^2/4$.")
    if any(row.piece.sign < 0 for row in rows):
        notes.append("A hole counts as a negative area.")
    table = Table(
        (PART, (Words(f"Size ({sheet.unit_text()})"),), sheet.heading("A", 2)),
        (
            *(sheet.cells(r.piece.name, sheet.size_text(r.piece.shape), r.area) for r in rows),
            sheet.cells("Total", "", sheet.area),
        ),
    )
    return stage("area", paragraph(" ".join(notes)), table)


def centroid(sheet: Sheet, axis: int) -> Stages:
    letter, bar, key = LETTERS[axis], barred(axis), f"centroid {LETTERS[axis]}"
    value, measured = sheet.centroid[axis], datum(sheet, axis)
    if sheet.symmetric[axis]:
        return stage(
            key,
            paragraph(
                f"The centroid lies on the {'horizontal' if axis else 'vertical'} axis of "
                f"symmetry: ${bar} = {sheet.amount(value)}$, measured {measured}."
            ),
        )
    if len(sheet.rows) == 1 and isinstance(shape := sheet.rows[0].piece.shape, Triangle):
        start = shape.y if axis else shape.x
        steps = (0, 0, shape.rise) if axis else (0, shape.width, shape.apex)
        corners = sheet.sum_latex(sheet.length(start + step) for step in steps)
        return stage(
            key,
            paragraph(
                "The centroid of a triangle is the mean of its three corners. "
                f"Measure ${letter}$ {measured}."
            ),
            Equation(rf"{bar} = \frac{{{corners}}}{{3}} = {sheet.amount(value)}"),
        )
    moments = sheet.first_moments(axis)
    total = sheet.total(moments)
    words = f"Measure ${letter}$ {measured} to the centroid of each part."
    if any(isinstance(row.piece.shape, Triangle) for row in sheet.rows):
        words += " A triangle's centroid is the mean of its three corners."
    table = Table(
        (PART, sheet.heading("A", 2), sheet.heading(letter), sheet.heading(f"A {letter}", 3)),
        (
            *(
                sheet.cells(row.piece.name, row.area, row.centre[axis], moment)
                for row, moment in zip(sheet.rows, moments, strict=True)
            ),
            sheet.cells("Total", sheet.area, "", total),
        ),
    )
    quotient = Equation(
        rf"{bar} = \frac{{\Sigma A {letter}}}{{\Sigma A}} = "
        rf"\frac{{{sheet.latex(total)}}}{{{sheet.latex(sheet.area)}}} = {sheet.amount(value)}"
    )
    return area(sheet) + stage(key, paragraph(words), table, quotient)
