"""Working for the principal second moments and their axes."""

import math

from question_bank.models.section.working.notation import (
    INERTIAS,
    Stages,
    stage,
)
from question_bank.models.section.working.second_moments import both_inertias, product
from question_bank.models.section.working.sheet import Sheet
from question_bank.prose import Block, Equation, paragraph


def principal_values(sheet: Sheet) -> Stages:
    (iyy, ixx, ixy), (major, minor) = sheet.inertia, sheet.principal
    earlier = both_inertias(sheet) + product(sheet)
    if not ixy:
        larger, smaller = INERTIAS if iyy > ixx else reversed(INERTIAS)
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
    earlier = both_inertias(sheet) + product(sheet)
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
