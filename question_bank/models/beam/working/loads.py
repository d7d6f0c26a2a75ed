"""Loads made ready for statics: components, resultants and rates of change."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from question_bank.models.base import Working
from question_bank.models.beam.working.hand import Hand, stage
from question_bank.models.beam.working.sums import CARRIED_FIGURES, figures_for, with_unit
from question_bank.numbers import number_latex, rounded
from question_bank.prose import Equation
from question_bank.solver.beam import Couple, DistributedCouple, DistributedLoad, Load, PointLoad

Spread = DistributedLoad | DistributedCouple


@dataclass(frozen=True)
class Action:
    """An upward force or a clockwise couple: `value`, or `value` (a sign) times `symbol`."""

    at: float
    value: float
    is_couple: bool = False
    symbol: str = ""


def _number(value: float, figures: int = CARRIED_FIGURES) -> str:
    return number_latex(value, figures)


def split_loads(hand: Hand) -> list[Load]:
    """The loads from the left, each cut at any hinge so that it acts on one part."""
    loads: list[Load] = []
    for load in hand.beam.loads:
        if isinstance(load, PointLoad | Couple):
            loads.append(load)
            continue
        cuts = (x for x in hand.beam.hinges if load.left < x < load.right)
        for left, right in pairwise((load.left, *cuts, load.right)):
            if isinstance(load, DistributedCouple):
                loads.append(replace(load, left=left, right=right))
            else:
                dust = 1e-12 * abs(load.end - load.start)
                start, end = (w * (abs(w) > dust) for w in map(load.intensity, (left, right)))
                loads.append(DistributedLoad(left, right, start, end))
    return sorted(loads, key=lambda load: load.left if isinstance(load, Spread) else load.at)


def _shapes(load: DistributedLoad) -> list[tuple[float, int]]:
    """Rectangles and triangles, as the height and the thirds along to the centroid (0: half)."""
    same_sense = load.start * load.end > 0
    base = min(load.start, load.end, key=abs) if same_sense else 0.0
    shapes = ((base, 0), (load.start - base, 1), (load.end - base, 2))
    return [(height, thirds) for height, thirds in shapes if height]


def actions(load: Load) -> list[Action]:
    if isinstance(load, PointLoad):
        return [Action(load.at, -load.downward)]
    if isinstance(load, Couple):
        return [Action(load.at, load.value, is_couple=True)]
    width = load.right - load.left
    if isinstance(load, DistributedCouple):
        return [Action(load.left + width / 2, load.value * width, is_couple=True)]
    return [
        Action(load.left + width * (thirds / 3 or 0.5), -height * width / (2 if thirds else 1))
        for height, thirds in _shapes(load)
    ]


def _product(first: float, second: float, result: float, divisor: int = 1) -> str:
    def keyed(figures: int) -> float:
        return rounded(first, figures) * rounded(second, figures) / divisor

    figures = figures_for(keyed, result, CARRIED_FIGURES)
    return f"({_number(first, figures)})({_number(second, figures)})"


def _resultant(hand: Hand, load: Spread) -> Iterator[str]:
    width, where = load.right - load.left, hand.between(load.left, load.right)
    if isinstance(load, DistributedCouple):
        size = abs(load.value) * width
        total = f"{_product(abs(load.value), width, size)} = {with_unit(size, hand.units.moment)}"
        sense = "clockwise" if load.value > 0 else "anticlockwise"
        yield f"The couple spread over {where} totals ${total}$ {sense}."
        return
    shapes, parts = _shapes(load), []
    for (height, thirds), action in zip(shapes, actions(load), strict=True):
        size = abs(action.value)
        half = r"\frac{1}{2}" if thirds else ""
        product = _product(abs(height), width, size, 2 if thirds else 1)
        total = f"${half}{product} = {with_unit(size, hand.units.force)}$"
        shape = ("a triangle, " if thirds else "a rectangle, ") if len(shapes) > 1 else ""
        parts.append(f"{shape}{total}{' upward' if height < 0 else ''} at {hand.x(action.at)}")
    if len(parts) > 1:
        yield f"Split the load on {where} into {', and '.join(parts)}."
    elif parts:
        kind = "triangular" if shapes[0][1] else "uniform"
        yield f"The {kind} load on {where} has the resultant {parts[0]}."


def _components(hand: Hand, load: PointLoad) -> Iterator[str | Equation]:
    if not load.rightward:
        return
    angle = math.degrees(math.atan2(abs(load.downward), abs(load.rightward)))
    if angle:
        yield f"Resolve the inclined load at {hand.place(load.at)}."
        vertical = ("sin", load.downward, "downward", "upward")
        for name, value, *senses in (vertical, ("cos", load.rightward, "rightward", "leftward")):
            result = with_unit(abs(value), hand.units.force)
            latex = rf"{_number(abs(load.value), 10)} \{name} {_number(angle, 10)}^\circ = {result}"
            yield Equation(latex, senses[value < 0])


def load_stages(hand: Hand, loads: Iterable[Load]) -> list[Working]:
    """How each of these loads is replaced by vertical and horizontal forces at points."""
    stages = []
    for load in loads:
        blocks: list[str | Equation] = []
        if isinstance(load, PointLoad):
            blocks += _components(hand, load)
        elif isinstance(load, Spread):
            blocks += _resultant(hand, load)
        if blocks:
            stages.append(stage(f"resultant {load}", *blocks))
    return stages


def gradient_stages(hand: Hand, loads: Iterable[Load]) -> list[Working]:
    stages = []
    for load in loads:
        if isinstance(load, DistributedLoad) and load.start != load.end:
            high, low = sorted((load.start, load.end), reverse=True)
            change = f"{_number(high, 10)} {'+' if low < 0 else '-'} {_number(abs(low), 10)}"
            width = _number(load.right - load.left, 10)
            rate = with_unit(abs(load.gradient), hand.units.force_times_length(-2))
            text = (
                f"On {hand.between(load.left, load.right)} the downward load "
                f"{'rises' if load.gradient > 0 else 'falls'} at "
                rf"$k = \frac{{{change if low else _number(high, 10)}}}{{{width}}} = {rate}$. "
                r"Over a length $d$ this change makes a triangle of area $\frac{k}{2} d^{2}$, "
                r"whose moment about its tall side is $\frac{k}{6} d^{3}$."
            )
            stages.append(stage(f"gradient {load}", text))
    return stages
