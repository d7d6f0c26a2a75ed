"""The hand method for Q and the width at a level, and for the level of greatest Q/b."""

import math

from question_bank.models.section.results import Y, is_above
from question_bank.models.section.working.centroid import centroid
from question_bank.models.section.working.notation import PART, Stages, datum, stage
from question_bank.models.section.working.pieces import (
    Piece,
    Segment,
    Triangle,
    beyond,
    level_range,
)
from question_bank.models.section.working.sheet import Row, Sheet
from question_bank.prose import Block, Equation, Paragraph, Table, Words, paragraph
from question_bank.solver.section.shapes import Circle
from question_bank.solver.section.shear import critical_cuts, peak_cut


def _chord(sheet: Sheet, circle: Circle, level: float) -> tuple[str, float]:
    radius = sheet.length(circle.diameter / 2)
    distance = min(sheet.length(abs(level - circle.y)), radius)
    latex = rf"2 \sqrt{{{sheet.operand(radius)}^2 - {sheet.operand(distance)}^2}}"
    return latex, 2 * math.sqrt(radius**2 - distance**2)


def _segment(sheet: Sheet, segment: Segment, name: str) -> tuple[list[Block], float, float]:
    """The working for part of a circle, with its area and the level of its centroid."""
    circle, side = segment.circle, segment.side
    radius, centre = sheet.length(circle.diameter / 2), sheet.length(circle.y)
    distance = sheet.length(side * (segment.level - circle.y))
    r, e, sign = sheet.operand(radius), sheet.operand(distance), "+" if side > 0 else "-"
    if not distance:
        area = sheet.keep(math.pi * radius**2 / 2)
        level = sheet.total((centre, side * 4 * radius / (3 * math.pi)))
        return (
            [
                paragraph(r"Half a circle has its centroid $4r/(3\pi)$ from the centre."),
                Equation(rf"A = \frac{{\pi \times {r}^2}}{{2}} = {sheet.amount(area, 2)}", name),
                Equation(
                    rf"y = {sheet.latex(centre)} {sign} \frac{{4 \times {r}}}{{3 \pi}} = "
                    + sheet.amount(level)
                ),
            ],
            area,
            level,
        )
    root = math.sqrt(radius**2 - distance**2)
    area = sheet.keep(radius**2 * math.acos(distance / radius) - distance * root)
    level = sheet.total((centre, side * 2 * root**3 / (3 * area) if area else side * radius))
    blocks: list[Block] = [
        paragraph(
            f"The level cuts a circle of radius $r = {sheet.amount(radius)}$ at "
            f"$e = {sheet.amount(distance)}$ {'above' if side > 0 else 'below'} its centre, "
            f"$y_0 = {sheet.amount(centre)}$. This leaves a segment (work in radians)."
        ),
        Equation(
            r"A = r^2 \cos^{-1}(e/r) - e \sqrt{r^2 - e^2} = "
            rf"{r}^2 \cos^{{-1}}({e}/{r}) - {e} \sqrt{{{r}^2 - {e}^2}} = {sheet.amount(area, 2)}",
            name,
        ),
        Equation(
            rf"y = y_0 {sign} \frac{{2 (r^2 - e^2)^{{3/2}}}}{{3 A}} = {sheet.latex(centre)} {sign} "
            rf"\frac{{2 ({r}^2 - {e}^2)^{{3/2}}}}{{3 \times {sheet.operand(area)}}} = "
            + sheet.amount(level),
        ),
    ]
    return blocks, area, level


def first_moment(sheet: Sheet, level: float) -> Stages:
    section, shown = sheet.section, sheet.length(level)
    side = 1 if is_above(section, level, section.whole.y) else -1
    where = f"{'above' if side > 0 else 'below'} the level $y = {sheet.amount(shown)}$"
    blocks: list[Block] = []
    entries: list[tuple[str, str, float, float]] = []
    for piece in (row.piece for row in sheet.rows):
        for shape in beyond(piece.shape, level, side, section.tolerance):
            if isinstance(shape, Segment):
                steps, area, centre = _segment(sheet, shape, piece.name)
                blocks += steps
                entries.append((piece.name, "segment", piece.sign * area, centre))
            else:
                row = sheet.row(Piece(piece.name, shape, piece.sign))
                entries.append((piece.name, sheet.size_text(shape), row.area, row.centre[Y]))
    if not entries or not section.q(level):
        return stage(f"Q {shown}", paragraph(f"No material lies {where}, so $Q = 0$ there."))
    arms = [sheet.total((side * entry[3], -side * sheet.centroid[Y])) for entry in entries]
    moments = [sheet.keep(entry[2] * arm) for entry, arm in zip(entries, arms, strict=True)]
    total = sheet.total(moments)
    size = (Words(f"Size ({sheet.unit_text()})"),)
    table = Table(
        (PART, size, *map(sheet.heading, ("A", "y", "h", "A h"), (2, 1, 1, 3))),
        tuple(
            sheet.cells(*entry, arm, moment)
            for entry, arm, moment in zip(entries, arms, moments, strict=True)
        ),
    )
    arm = r"y - \bar{y}" if side > 0 else r"\bar{y} - y"
    opening = paragraph(
        f"$Q$ is the first moment, about the centroidal axis, of the area {where}. "
        f"Each part of that area has its centroid at a level $y$, and the arm $h = {arm}$."
    )
    terms = f"{sheet.sum_latex(moments)} = " if len(moments) > 1 else ""
    closing = Equation(rf"Q = \Sigma A h = {terms}{sheet.amount(total, 3)}")
    return centroid(sheet, Y) + stage(f"Q {shown}", opening, *blocks, table, closing)


def _width_term(sheet: Sheet, row: Row, level: float) -> tuple[str, float]:
    shape = row.piece.shape
    if isinstance(shape, Circle):
        return _chord(sheet, shape, level)
    if isinstance(shape, Triangle):
        from_apex = sheet.length(abs(shape.y + shape.rise - level))
        share = rf"\frac{{{sheet.latex(from_apex)}}}{{{sheet.latex(row.height)}}}"
        return rf"{sheet.operand(row.width)} \times {share}", row.width * from_apex / row.height
    return sheet.latex(row.width), row.width


def width(sheet: Sheet, level: float, side: int) -> Stages:
    """The width just above (`side` 1) or below (−1) a level."""
    word, shown = "above" if side > 0 else "below", sheet.length(level)
    inside = level + side * sheet.section.tolerance
    ranges = ((row, *level_range(row.piece.shape)) for row in sheet.rows)
    rows = [row for row, low, high in ranges if low <= inside <= high]
    key, opening = f"width {word} {shown}", f"Just {word} $y = {sheet.amount(shown)}$"
    if not rows:
        return stage(key, paragraph(f"{opening} there is no material, so $b = 0$."))
    terms = [(row.piece.sign, *_width_term(sheet, row, level)) for row in rows]
    latex = " ".join(f"{'-' if sign < 0 else '+'} {term}" for sign, term, _ in terms)
    latex = latex.removeprefix("+ ")
    total = sheet.total(sign * value for sign, _, value in terms)
    worked = "" if latex == sheet.latex(total) else f"{latex} = "
    # Names are the author's words, so they stay out of the markup.
    names = Words(f", a cut crosses: {', '.join(row.piece.name for row in rows)}.")
    words = paragraph(opening)
    return stage(
        key, Paragraph((*words.line, names)), Equation(f"b = {worked}{sheet.amount(total)}")
    )


def peak_level(sheet: Sheet) -> Stages:
    peak = peak_cut(sheet.section)
    if peak is None:
        return stage("peak", paragraph("The parts are not joined, so $Q/b$ has no greatest value."))
    rows = []
    for cut in critical_cuts(sheet.section):
        q, b = sheet.keep(cut.q / sheet.unit.factor**3), sheet.length(cut.width)
        rows.append(sheet.cells(sheet.text(sheet.length(cut.level)), q, b, sheet.keep(q / b)))
    words = paragraph(
        "The shear stress $VQ/(Ib)$ is greatest where $Q/b$ is. Compare the centroid, the narrow "
        "side of each junction and, where the width varies, any level at which $Q/b$ stops "
        f"rising. Measure $y$ {datum(sheet, Y)}."
    )
    table = Table(tuple(map(sheet.heading, ("y", "Q", "b", "Q/b"), (1, 3, 1, 2))), tuple(rows))
    verdict = paragraph(f"$Q/b$ is greatest at $y = {sheet.amount(sheet.length(peak.level))}$.")
    return centroid(sheet, Y) + stage("peak", words, table, verdict)
