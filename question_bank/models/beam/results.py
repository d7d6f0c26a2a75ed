"""A beam's results: as plain numbers for programs, and as tables for people."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from question_bank.models.arithmetic import table
from question_bank.models.beam.working.hand import Hand
from question_bank.models.beam.working.sums import expanded, polynomial_latex
from question_bank.numbers import RESULT_FIGURES, number_text
from question_bank.prose import Block, Bullets, paragraph, parse_line
from question_bank.solver.beam import Ordinate, Piecewise, Solution


def _bends(solution: Solution) -> bool:
    return solution.beam.has_rigidity and bool(solution.beam.supports)


def _probe(solution: Solution, x: float) -> dict[str, float | None]:
    values: dict[str, float | None] = {"at": x}
    for name in ("shear", "moment", "thrust", "slope"):
        keys = (name, f"{name}_left", f"{name}_right")
        if name == "slope" and not _bends(solution):
            values |= dict.fromkeys(keys)
        else:
            diagram: Piecewise = getattr(solution, name)
            values |= zip(keys, (diagram.at(x), diagram.left(x), diagram.right(x)), strict=True)
    return values | {"deflection": solution.deflection.at(x) if _bends(solution) else None}


def report(
    solution: Solution, names: Mapping[float, str], probes: Sequence[float]
) -> dict[str, Any]:
    def peak(point: Ordinate | None) -> dict[str, float] | None:
        return {"value": point.value, "at": point.at} if point else None

    return {
        "reactions": [{"name": names[item.at], **vars(item)} for item in solution.reactions],
        "probes": [_probe(solution, x) for x in probes],
        "max_sagging": peak(solution.moment.highest),
        "max_hogging": peak(solution.moment.lowest),
        "max_shear": peak(solution.shear.largest),
        "max_deflection": peak(solution.deflection.largest) if _bends(solution) else None,
        "contraflexure": list(solution.contraflexure),
    }


def _reactions(hand: Hand) -> list[Block]:
    reactions, units = hand.solution.reactions, hand.units
    titles = {
        "at": f"$x$ ({units.length})",
        "force": f"Upward force ({units.force})",
        "horizontal": f"Rightward force ({units.force})",
        "moment": f"Clockwise moment ({units.moment})",
    }
    always = ("at", "force")
    shown = [key for key in titles if key in always or any(getattr(r, key) for r in reactions)]
    rows = [[hand.names[r.at], *(number_text(getattr(r, k)) for k in shown)] for r in reactions]
    return [table(["Support", *(titles[key] for key in shown)], rows)] if rows else []


def _stretches(hand: Hand) -> Block:
    solution = hand.solution
    rows = []
    for index, (left, right) in enumerate(pairwise(solution.breaks)):
        both = (expanded(diagram, index) for diagram in (solution.shear, solution.moment))
        formulas = (f"${polynomial_latex(each, RESULT_FIGURES + 1)}$" for each in both)
        rows.append([f"{number_text(left)} to {number_text(right)}", *formulas])
    units = hand.units
    return table([f"$x$ ({units.length})", f"$V$ ({units.force})", f"$M$ ({units.moment})"], rows)


def _shown(hand: Hand, name: str, value: float) -> str:
    scale = hand.units.length.factor / hand.units.deflection.factor if name == "deflection" else 1
    return number_text(value * scale)


def _peaks(hand: Hand) -> Block:
    solution = hand.solution
    peaks = [
        ("Greatest sagging moment", "moment", solution.moment.highest),
        ("Greatest hogging moment", "moment", solution.moment.lowest),
        ("Greatest shear force", "shear", solution.shear.largest),
    ]
    if _bends(solution):
        peaks.append(("Greatest deflection", "deflection", solution.deflection.largest))
    lines = [
        f"{title}: {_shown(hand, name, peak.value)} {hand.units.of(name)} at {hand.x(peak.at, 4)}"
        for title, name, peak in peaks
        if peak
    ]
    places = ", ".join(hand.x(x, RESULT_FIGURES) for x in solution.contraflexure)
    return Bullets(tuple(map(parse_line, (*lines, f"Contraflexure: {places or 'none'}"))))


def _probes(hand: Hand, probes: Sequence[float]) -> list[Block]:
    solution = hand.solution
    names = ["shear", "moment", *["thrust"] * bool(solution.thrust.largest)]
    names += ["slope", "deflection"] * _bends(solution)

    def cell(name: str, x: float) -> str:
        diagram: Piecewise = getattr(solution, name)
        is_inside = 0 < diagram.snapped(x) < solution.beam.length
        sides = (diagram.left(x), diagram.right(x)) if is_inside else (diagram.at(x),)
        return " to ".join(dict.fromkeys(_shown(hand, name, value) for value in sides))

    header = [f"{name.capitalize()} ({hand.units.of(name)})" for name in names]
    rows = [[number_text(x), *(cell(name, x) for name in names)] for x in probes]
    return [table([f"$x$ ({hand.units.length})", *header], rows)] if rows else []


def summary(hand: Hand, probes: Sequence[float]) -> tuple[Block, ...]:
    signs = paragraph(
        "$x$ runs from the left end. Sagging moment, tensile thrust and upward deflection are "
        "positive. Shear is positive when the forces left of the cut sum upward."
    )
    return (*_reactions(hand), _peaks(hand), *_probes(hand, probes), _stretches(hand), signs)
