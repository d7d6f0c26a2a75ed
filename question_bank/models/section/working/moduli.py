"""Working for the extreme fibres, the section moduli and the radii of gyration."""

import math

from question_bank.models.section.results import FIBRES, extent
from question_bank.models.section.working.centroid import area, centroid
from question_bank.models.section.working.notation import (
    EDGES,
    INERTIAS,
    LETTERS,
    Stages,
    stage,
)
from question_bank.models.section.working.principal import principal_values
from question_bank.models.section.working.second_moments import inertia
from question_bank.models.section.working.sheet import Sheet
from question_bank.prose import Equation, paragraph


def _fibre_distance(sheet: Sheet, axis: int, end: int) -> tuple[str, float, float]:
    """Its symbol, and the two coordinates whose difference it is."""
    edge, centre = sheet.length(extent(sheet.section, axis)[end]), sheet.centroid[axis]
    symbol = rf"{LETTERS[axis]}_{{\mathrm{{{EDGES[axis][end]}}}}}"
    return (symbol, edge, centre) if end else (symbol, centre, edge)


def fibre(sheet: Sheet, axis: int, end: int) -> Stages:
    symbol, high, low = _fibre_distance(sheet, axis, end)
    difference = f"{sheet.latex(high)} - {sheet.operand(low)} = " if low else ""
    words = paragraph(
        f"The {EDGES[axis][end]} edge is "
        f"${symbol} = {difference}{sheet.amount(sheet.total((high, -low)))}$ from the centroid."
    )
    return centroid(sheet, axis) + stage(FIBRES[axis][end], words)


def modulus(sheet: Sheet, axis: int, end: int) -> Stages:
    symbol, high, low = _fibre_distance(sheet, axis, end)
    moment, distance, edge = sheet.inertia[axis], sheet.total((high, -low)), EDGES[axis][end]
    worked = Equation(
        rf"Z_{{\mathrm{{{edge}}}}} = \frac{{{INERTIAS[axis]}}}{{{symbol}}} = "
        rf"\frac{{{sheet.latex(moment)}}}{{{sheet.latex(distance)}}} = "
        + sheet.amount(sheet.keep(moment / distance), 3)
    )
    return inertia(sheet, axis) + fibre(sheet, axis, end) + stage(f"Z {edge}", worked)


def gyration(sheet: Sheet, axis: int | None) -> Stages:
    """The radius of gyration that goes with `inertia(axis)`, or the least one for None."""
    if axis is None:
        name, symbol, moment = r"\mathrm{min}", "I_2", sheet.principal[1]
    else:
        name, symbol, moment = LETTERS[1 - axis], INERTIAS[axis], sheet.inertia[axis]
    worked = Equation(
        rf"k_{{{name}}} = \sqrt{{\frac{{{symbol}}}{{A}}}} = "
        rf"\sqrt{{\frac{{{sheet.latex(moment)}}}{{{sheet.latex(sheet.area)}}}}} = "
        + sheet.amount(sheet.keep(math.sqrt(moment / sheet.area)))
    )
    earlier = principal_values(sheet) if axis is None else inertia(sheet, axis)
    return area(sheet) + earlier + stage(f"k {symbol}", worked)
