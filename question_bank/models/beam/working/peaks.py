"""Working for the greatest shear force and bending moment, and for points of contraflexure."""

from bisect import bisect_right
from collections.abc import Sequence

from question_bank.models.arithmetic import table
from question_bank.models.base import Working
from question_bank.models.beam.working.hand import Hand, stage
from question_bank.models.beam.working.sections import (
    Cut,
    convention,
    section_stages,
    stretch_stages,
)
from question_bank.models.beam.working.sums import CARRIED_FIGURES, expanded, root_latex
from question_bank.numbers import RESULT_FIGURES, number_text
from question_bank.prose import Equation
from question_bank.solver.beam import DistributedCouple, Ordinate, Piecewise
from question_bank.solver.beam.piecewise import derivative

_COLUMNS = 8
_PEAKS_COMPARED = 3


def _key_values(hand: Hand, name: str) -> list[Working]:
    """A table of the shear or moment at each change of loading."""
    diagram: Piecewise = getattr(hand.solution, name)
    breaks, letter = diagram.breaks, "V" if name == "shear" else "M"
    unit = hand.units.of(name)
    readings = {f"${letter}$ ({unit})": diagram.at}
    if any(map(diagram.jumps_at, breaks[1:-1])):
        readings = {
            f"${letter}$ just left ({unit})": diagram.left,
            f"${letter}$ just right ({unit})": diagram.right,
        }
    tables = []
    for start in range(0, len(breaks), _COLUMNS):
        places = breaks[start : start + _COLUMNS]
        rows = [[title, *(number_text(at(x)) for x in places)] for title, at in readings.items()]
        tables.append(table([f"$x$ ({hand.units.length})", *map(number_text, places)], rows))
    summed = "the forces" if name == "shear" else "the moments"
    text = f"Sum {summed} on one side of each point where the loading changes."
    last_cut = Cut(hand, max((r.at for r in hand.solution.reactions), default=0.0), just_left=True)
    needs = last_cut.groundwork(name) if last_cut.x else [convention(name)]
    return [*needs, stage(f"{name} table", text, *tables)]


def _stationary(hand: Hand, x: float) -> list[Working]:
    solution = hand.solution
    index = bisect_right(solution.breaks, x) - 1
    spread = (load for load in hand.beam.loads if isinstance(load, DistributedCouple))
    if any(load.left < x < load.right for load in spread):
        name, polynomial = "moment", derivative(expanded(solution.moment, index))
        text = r"Under a distributed couple the moment peaks where $\frac{d M}{d x} = 0$."
    else:
        name, polynomial = "shear", expanded(solution.shear, index)
        text = "The moment peaks where the shear force passes through zero."
    root = Equation(root_latex(polynomial, x, hand.units.length, CARRIED_FIGURES))
    return [*stretch_stages(hand, name, index), stage(f"peak at {x:.9g}", text, root)]


def _located(hand: Hand, x: float) -> list[Working]:
    solution, place = hand.solution, hand.place(x)
    if x not in solution.breaks:
        return _stationary(hand, x)
    before, after = solution.shear.left(x), solution.shear.right(x)
    if x in (0, hand.beam.length):
        text = f"The moment has a peak at the end of the beam, at {place}."
    elif solution.moment.jumps_at(x):
        text = f"The couple at {place} makes the moment jump, which gives a peak there."
    elif before * after < 0:
        text = f"The shear force changes sign at {place}, so the moment peaks there."
    elif not before * after:
        text = f"The shear force is zero at {place}, so the moment peaks there."
    else:
        text = f"The moment stops growing at {place}, where a distributed couple starts or ends."
    return [stage(f"peak at {x:.9g}", text)]


def contenders(diagram: Piecewise, sign: int, count: int) -> Sequence[Ordinate]:
    """The true peak and its nearest rivals of this sign, from the left."""
    best = diagram.peak(sign)
    rivals = [peak for peak in diagram.local_peaks if sign * peak.value >= 0 and peak != best]
    rivals.sort(key=lambda peak: -abs(peak.value))
    return sorted([best, *rivals[: count - 1]]) if best else []


def peak_moment_stages(hand: Hand, sign: int, wants_value: bool) -> list[Working]:
    moment = hand.solution.moment
    word = {1: "sagging ", -1: "hogging ", 0: ""}[sign]
    peaks = contenders(moment, sign, _PEAKS_COMPARED)
    if not (best := moment.peak(sign)):
        return [*_key_values(hand, "moment"), stage(f"no {word}", f"There is no {word}moment.")]
    stages = _key_values(hand, "shear")
    for x, value in peaks:
        stages += _located(hand, x)
        if wants_value or len(peaks) > 1:
            stages += section_stages(hand, "moment", x, just_left=value != moment.right(x))
    if len(peaks) > 1:
        text = f"Of these peaks, the {word}moment is greatest in size at {hand.place(best.at)}."
        stages.append(stage(f"greatest {word}moment", text))
    return stages


def peak_shear_stages(hand: Hand) -> list[Working]:
    shear, stages = hand.solution.shear, _key_values(hand, "shear")
    if not (peak := shear.largest):
        return stages
    if peak.at in shear.breaks:
        text = f"The shear force is greatest in size beside {hand.place(peak.at)}."
        return [*stages, stage("greatest shear", text)]
    index = bisect_right(shear.breaks, peak.at) - 1
    root = root_latex(
        derivative(expanded(shear, index)), peak.at, hand.units.length, CARRIED_FIGURES
    )
    text = r"The shear force peaks where the load is zero, so that $\frac{d V}{d x} = 0$."
    stages += [*stretch_stages(hand, "shear", index), stage("greatest shear", text, Equation(root))]
    return stages + section_stages(hand, "shear", peak.at, just_left=False)


def _sign_change(hand: Hand, x: float) -> list[Working]:
    moment, key = hand.solution.moment, f"contraflexure {x:.9g}"
    if x in moment.breaks:
        how = "jumps through zero at the couple at" if moment.jumps_at(x) else "is zero at"
        return [stage(key, f"The moment {how} {hand.place(x)}, and changes sign there.")]
    index = bisect_right(moment.breaks, x) - 1
    polynomial = expanded(moment, index)
    text = "At a point of contraflexure the moment passes through zero."
    if any(polynomial[2:]):
        left, right = moment.breaks[index : index + 2]
        inside = [each for each in moment.sign_changes if left < each < right]
        rank = ("first ", "second ", "third ")[inside.index(x)] if len(inside) > 1 else ""
        text += f" Take the {rank}root that lies in {hand.between(left, right)}."
    root = Equation(root_latex(polynomial, x, hand.units.length, RESULT_FIGURES))
    return [*stretch_stages(hand, "moment", index), stage(key, text, root)]


def contraflexure_stages(hand: Hand, function: str) -> list[Working]:
    places, stages = hand.solution.contraflexure, _key_values(hand, "moment")
    if not places:
        return [*stages, stage("no contraflexure", "The moment never changes sign.")]
    chosen = {"first_contraflexure": places[:1], "last_contraflexure": places[-1:]}
    return stages + [each for x in chosen.get(function, places) for each in _sign_change(hand, x)]
