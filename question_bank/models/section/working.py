"""The hand method for area, centroid, second moments and what follows from them."""

import math

from question_bank.models.base import Working
from question_bank.models.section.pieces import Triangle
from question_bank.models.section.results import FIBRES, X, Y, extent
from question_bank.models.section.sheet import Row, Sheet
from question_bank.prose import Block, Equation, Table, Words, paragraph
from question_bank.solver.section.shapes import Circle, Rectangle

Stages = tuple[Working, ...]

PART = (Words("Part"),)
_LETTERS = "xy"
_INERTIAS = ("I_{yy}", "I_{xx}")
_EDGES = (("left", "right"), ("bottom", "top"))


def stage(key: str, *blocks: Block) -> Stages:
    return (Working(f"section {key}", blocks),)


def _bar(axis: int) -> str:
    return rf"\bar{{{_LETTERS[axis]}}}"


def datum(sheet: Sheet, axis: int) -> str:
    """Where a coordinate is measured from, in words."""
    low, high = extent(sheet.section, axis)
    sense = "up" if axis else "to the right"
    if not low or not high:
        return f"{sense} from the {_EDGES[axis][1 if low else 0]} edge"
    discs = [r for r in sheet.rows if isinstance(r.piece.shape, Circle) and r.piece.sign > 0]
    if len(discs) == 1 and not discs[0].centre[axis]:
        return f"{sense} from the centre of the circle"
    return f"{sense} from the origin"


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
    letter, bar, key = _LETTERS[axis], _bar(axis), f"centroid {_LETTERS[axis]}"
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
    rows, symbol, letter = sheet.rows, _INERTIAS[axis], _LETTERS[axis]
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
        f"$A h^2$, where $h = {letter} - {_bar(axis)}$."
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


def _both_inertias(sheet: Sheet) -> Stages:
    return inertia(sheet, Y) + inertia(sheet, X)


def polar(sheet: Sheet) -> Stages:
    iyy, ixx, _ = sheet.inertia
    return _both_inertias(sheet) + stage(
        "polar",
        paragraph("The perpendicular-axis theorem gives the polar moment about the centroid."),
        Equation(
            f"I_p = I_{{xx}} + I_{{yy}} = {sheet.sum_latex((ixx, iyy))} = "
            + sheet.amount(sheet.total((ixx, iyy)), 4)
        ),
    )


def principal_values(sheet: Sheet) -> Stages:
    (iyy, ixx, ixy), (major, minor) = sheet.inertia, sheet.principal
    earlier = _both_inertias(sheet) + product(sheet)
    if not ixy:
        larger, smaller = _INERTIAS if iyy > ixx else reversed(_INERTIAS)
        words = paragraph(
            "With $I_{xy} = 0$, the horizontal and vertical axes are the principal axes: "
            f"$I_1 = {larger} = {sheet.amount(major, 4)}$ and "
            f"$I_2 = {smaller} = {sheet.amount(minor, 4)}$."
        )
        return earlier + stage("principal", words)
    centre, radius = sheet.mohr
    x, y, c, r = map(sheet.latex, (ixx, iyy, centre, radius))
    return earlier + stage(
        "principal",
        paragraph("The principal values lie a distance $R$ either side of the mean, $I_m$."),
        Equation(
            rf"I_m = \frac{{I_{{xx}} + I_{{yy}}}}{{2}} = \frac{{{x} + {y}}}{{2}} = "
            + sheet.amount(centre, 4)
        ),
        Equation(
            r"R = \sqrt{\left(\frac{I_{xx} - I_{yy}}{2}\right)^2 + I_{xy}^2} = "
            rf"\sqrt{{\left(\frac{{{x} - {y}}}{{2}}\right)^2 + {sheet.operand(ixy)}^2}} = "
            + sheet.amount(radius, 4)
        ),
        Equation(f"I_1 = I_m + R = {c} + {r} = {sheet.amount(major, 4)}"),
        Equation(f"I_2 = I_m - R = {c} - {r} = {sheet.amount(minor, 4)}"),
    )


def principal_angle(sheet: Sheet) -> Stages:
    iyy, ixx, ixy = sheet.inertia
    earlier = _both_inertias(sheet) + product(sheet)
    if not ixy:
        upright = bool(sheet.section.principal.angle)
        words = (
            f"With $I_{{xy}} = 0$, the axis of $I_1$ is {'vertical' if upright else 'horizontal'}, "
            f"since $I_{{xx}}$ is {'less' if upright else 'no less'} than $I_{{yy}}$. "
            rf"So $\theta = {90 if upright else 0}^\circ$."
        )
        return earlier + stage("angle", paragraph(words))
    opening = paragraph(r"Let $\theta$ run anticlockwise from the $x$ axis to the axis of $I_1$.")
    rule = r"\tan 2\theta = \frac{-2 I_{xy}}{I_{xx} - I_{yy}}"
    sense = f"$I_{{xy}}$ is {'negative' if ixy < 0 else 'positive'}"
    if ixx == iyy:
        words = (
            rf"Here $I_{{xx}} = I_{{yy}}$, so $2\theta$ is a right angle. As {sense}, "
            rf"$\theta = {45 if ixy < 0 else -45}^\circ$."
        )
        return earlier + stage("angle", opening, Equation(rule), paragraph(words))
    tangent = sheet.keep(-2 * ixy / (ixx - iyy))
    turn = 0 if ixx > iyy else math.copysign(180, -ixy)
    angle = sheet.keep((math.degrees(math.atan(tangent)) + turn) / 2)
    blocks: list[Block] = [
        opening,
        Equation(
            rf"{rule} = \frac{{-2 \times {sheet.operand(ixy)}}}"
            f"{{{sheet.latex(ixx)} - {sheet.latex(iyy)}}} = {sheet.latex(tangent)}"
        ),
    ]
    double = rf"\tan^{{-1}}({sheet.latex(tangent)})"
    if turn:
        double += rf" {'+' if turn > 0 else '-'} 180^\circ"
        words = (
            r"As $I_{xx} < I_{yy}$, the calculator's angle gives the axis of $I_2$. Turn $2\theta$"
        )
        blocks.append(paragraph(rf"{words} through $180^\circ$."))
    blocks.append(Equation(rf"\theta = \frac{{{double}}}{{2}} = {sheet.latex(angle)}^\circ"))
    return earlier + stage("angle", *blocks)


def _fibre_distance(sheet: Sheet, axis: int, end: int) -> tuple[str, float, float]:
    """Its symbol, and the two coordinates whose difference it is."""
    edge, centre = sheet.length(extent(sheet.section, axis)[end]), sheet.centroid[axis]
    symbol = rf"{_LETTERS[axis]}_{{\mathrm{{{_EDGES[axis][end]}}}}}"
    return (symbol, edge, centre) if end else (symbol, centre, edge)


def fibre(sheet: Sheet, axis: int, end: int) -> Stages:
    symbol, high, low = _fibre_distance(sheet, axis, end)
    difference = f"{sheet.latex(high)} - {sheet.operand(low)} = " if low else ""
    words = paragraph(
        f"The {_EDGES[axis][end]} edge is "
        f"${symbol} = {difference}{sheet.amount(sheet.total((high, -low)))}$ from the centroid."
    )
    return centroid(sheet, axis) + stage(FIBRES[axis][end], words)


def modulus(sheet: Sheet, axis: int, end: int) -> Stages:
    symbol, high, low = _fibre_distance(sheet, axis, end)
    moment, distance, edge = sheet.inertia[axis], sheet.total((high, -low)), _EDGES[axis][end]
    worked = Equation(
        rf"Z_{{\mathrm{{{edge}}}}} = \frac{{{_INERTIAS[axis]}}}{{{symbol}}} = "
        rf"\frac{{{sheet.latex(moment)}}}{{{sheet.latex(distance)}}} = "
        + sheet.amount(sheet.keep(moment / distance), 3)
    )
    return inertia(sheet, axis) + fibre(sheet, axis, end) + stage(f"Z {edge}", worked)


def gyration(sheet: Sheet, axis: int | None) -> Stages:
    """The radius of gyration that goes with `inertia(axis)`, or the least one for None."""
    if axis is None:
        name, symbol, moment = r"\mathrm{min}", "I_2", sheet.principal[1]
    else:
        name, symbol, moment = _LETTERS[1 - axis], _INERTIAS[axis], sheet.inertia[axis]
    worked = Equation(
        rf"k_{{{name}}} = \sqrt{{\frac{{{symbol}}}{{A}}}} = "
        rf"\sqrt{{\frac{{{sheet.latex(moment)}}}{{{sheet.latex(sheet.area)}}}}} = "
        + sheet.amount(sheet.keep(math.sqrt(moment / sheet.area)))
    )
    earlier = principal_values(sheet) if axis is None else inertia(sheet, axis)
    return area(sheet) + earlier + stage(f"k {symbol}", worked)
