"""Choosing the stages of working that one query needs."""

from question_bank.models.base import Working, once_each
from question_bank.models.beam.functions import BENDING, PEAKS, REACTIONS, SECTIONS, is_on
from question_bank.models.beam.statics import Unknown, support_unknowns
from question_bank.models.beam.working.bending import bending_stages, peak_deflection_stages
from question_bank.models.beam.working.hand import Hand, stage
from question_bank.models.beam.working.peaks import (
    contraflexure_stages,
    peak_moment_stages,
    peak_shear_stages,
)
from question_bank.models.beam.working.reactions import horizontal_stages, reaction_stages
from question_bank.models.beam.working.sections import section_stages


def _for_reaction(hand: Hand, field: str, x: float) -> list[Working]:
    if field == "horizontal":
        return horizontal_stages(hand, x)
    unknown = Unknown("force" if field == "force" else "moment", x)
    if unknown not in support_unknowns(hand.beam):
        return [stage(f"no moment {x}", f"The beam is free to turn at {hand.names[x]}.")]
    return reaction_stages(hand, [unknown])


def _for_section(hand: Hand, function: str, x: float) -> list[Working]:
    name, side = SECTIONS[function]
    beyond = (side == "left" and x == 0) or (side == "right" and x == hand.beam.length)
    if beyond or not is_on(hand.solution.moment, x):
        return [stage(f"off {x}", f"That section, at {hand.x(x)}, is beyond the end of the beam.")]
    just_left = side == "left" or x == hand.beam.length
    return (bending_stages if name in BENDING else section_stages)(hand, name, x, just_left)


def _for_peak(hand: Hand, function: str) -> list[Working]:
    name, sign = PEAKS[function.removesuffix("_at")]
    wants_value = not function.endswith("_at")
    if name == "shear":
        return peak_shear_stages(hand)
    if name == "moment":
        return peak_moment_stages(hand, sign, wants_value)
    return peak_deflection_stages(hand, wants_value)


def stages_for(hand: Hand, function: str, x: float) -> tuple[Working, ...]:
    """`x` is the position of the support or section, for the functions that take one."""
    if function in REACTIONS:
        stages = _for_reaction(hand, REACTIONS[function], x)
    elif function in SECTIONS:
        stages = _for_section(hand, function, x)
    elif function.removesuffix("_at") in PEAKS:
        stages = _for_peak(hand, function)
    else:
        stages = contraflexure_stages(hand, function)
    units = hand.units
    opening = f"Work in {units.force} and {units.length}, with $x$ from the left end of the beam."
    return once_each((stage("units", opening), *stages))
