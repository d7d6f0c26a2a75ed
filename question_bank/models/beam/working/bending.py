"""Working for slope and deflection by Macaulay's method."""

from bisect import bisect_right

from question_bank.models.base import Working
from question_bank.models.beam.statics import support_unknowns
from question_bank.models.beam.working.conditions import Condition, solve_by_hand, with_known
from question_bank.models.beam.working.hand import Hand, stage
from question_bank.models.beam.working.loads import gradient_stages, load_stages
from question_bank.models.beam.working.macaulay import DEFLECTION, SLOPE, Macaulay
from question_bank.models.beam.working.peaks import contenders
from question_bank.models.beam.working.reactions import reaction_stages, sideways_loads
from question_bank.models.beam.working.sums import (
    CARRIED_FIGURES,
    Term,
    expanded,
    root_latex,
    worked,
)
from question_bank.numbers import RESULT_FIGURES
from question_bank.prose import Equation

_PEAKS_COMPARED = 2


def _elastic_curve(macaulay: Macaulay) -> list[Working]:
    hand, beam = macaulay.hand, macaulay.hand.beam
    needed = [
        unknown
        for unknown in support_unknowns(beam)
        if unknown.at < beam.length
        or beam.redundancy
        or any(s.type == "spring" for s in beam.supports)
    ]
    stages = reaction_stages(hand, needed)
    if beam.redundancy:
        return stages
    known = macaulay.reactions
    conditions = [
        Condition(each.reason, tuple(with_known(each.terms, known)))
        for each in macaulay.conditions()
    ]
    steps = solve_by_hand(conditions, macaulay.constants)
    return [
        *stages,
        *load_stages(hand, sideways_loads(hand)),
        *gradient_stages(hand, beam.loads),
        stage("macaulay", *macaulay.integration(known)),
        stage("constants", *(block for step in steps for block in step.blocks)),
    ]


def _at_point(macaulay: Macaulay, name: str, x: float, just_left: bool) -> Working:
    hand, order = macaulay.hand, SLOPE if name == "slope" else DEFLECTION
    diagram = hand.solution.slope if order == SLOPE else hand.solution.deflection
    kinked = order == SLOPE and x in hand.beam.hinges
    just_left = just_left and kinked
    value = diagram.left(x) if just_left else diagram.at(x)
    symbol = r"\frac{d y}{d x}" if order == SLOPE else "y"
    terms = with_known(macaulay.at(order, x, just_left), macaulay.known)
    product = value * macaulay.rigidity
    lines = [worked(rf"EI \, {symbol}", terms, product, macaulay.unit(order), CARRIED_FIGURES)]
    if hand.beam.has_rigidity and value:
        unit = hand.units.of("slope") if order == SLOPE else hand.units.length
        quotient = [Term(product, divisor=macaulay.rigidity)]
        lines.append(worked(symbol, quotient, value, unit, RESULT_FIGURES))
    side = f" just {'left' if just_left else 'right'} of the hinge" if kinked else ""
    text = f"For the {name}{side}, put {hand.x(x)}."
    return stage(f"{name} {x:.9g} {just_left}", text, *map(Equation, lines))


def bending_stages(hand: Hand, name: str, x: float, just_left: bool) -> list[Working]:
    macaulay = Macaulay(hand)
    return [*_elastic_curve(macaulay), _at_point(macaulay, name, x, just_left)]


def _located(macaulay: Macaulay, x: float) -> Working:
    hand, slope = macaulay.hand, macaulay.hand.solution.slope
    key = f"deflection peak {x:.9g}"
    if x in slope.breaks:
        cause = "the slope is zero"
        if slope.at(x):
            cause = "the beam kinks" if x in hand.beam.hinges else "the beam ends"
        return stage(key, f"The deflection has a peak at {hand.place(x)}, where {cause}.")
    index = bisect_right(slope.breaks, x) - 1
    polynomial = tuple(value * macaulay.rigidity for value in expanded(slope, index))
    text = (
        "The deflection peaks where the slope is zero. The slope changes sign in "
        f"{hand.between(*slope.breaks[index : index + 2])}, so expand "
        r"$EI \, \frac{d y}{d x}$ there and take the root in that range."
    )
    return stage(key, text, Equation(root_latex(polynomial, x, hand.units.length, CARRIED_FIGURES)))


def peak_deflection_stages(hand: Hand, wants_value: bool) -> list[Working]:
    macaulay, deflection = Macaulay(hand), hand.solution.deflection
    stages, peaks = _elastic_curve(macaulay), contenders(deflection, 0, _PEAKS_COMPARED)
    for peak in peaks:
        stages.append(_located(macaulay, peak.at))
        if wants_value or len(peaks) > 1:
            stages.append(_at_point(macaulay, "deflection", peak.at, just_left=False))
    if len(peaks) > 1 and (best := deflection.largest):
        text = f"Of these peaks, the deflection is greatest in size at {hand.place(best.at)}."
        stages.append(stage("greatest deflection", text))
    return stages
