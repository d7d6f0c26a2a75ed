"""Working for shear force, bending moment and thrust, from the free body on one side of a cut."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from question_bank.models.base import Working
from question_bank.models.beam.statics import Unknown, is_free_beyond, support_unknowns
from question_bank.models.beam.working.hand import Hand, stage
from question_bank.models.beam.working.loads import (
    Action,
    Spread,
    actions,
    gradient_stages,
    load_stages,
    split_loads,
)
from question_bank.models.beam.working.reactions import (
    horizontal_stages,
    reaction_stages,
    sideways_loads,
)
from question_bank.models.beam.working.sums import (
    CARRIED_FIGURES,
    Term,
    expanded,
    polynomial_latex,
    raised,
    sum_latex,
    worked,
)
from question_bank.numbers import RESULT_FIGURES, number_latex
from question_bank.prose import Equation
from question_bank.solver.beam import DistributedCouple, DistributedLoad, Load, Piecewise

_LETTERS = {"shear": "V", "moment": "M", "thrust": "N"}
_CONVENTIONS = {
    "shear": "Shear force $V$ is positive for upward forces left of the cut, or downward forces "
    "right of it.",
    "moment": "Bending moment $M$ is positive when sagging, which an upward force on either side "
    "of the cut causes.",
    "thrust": "Axial force $N$ is positive in tension, which a force pointing away from the cut "
    "causes.",
}


@dataclass(frozen=True)
class Cut:
    """A cut at `x`. `side` is 1 where the left part is the free body, and −1 for the right part."""

    hand: Hand
    x: float
    just_left: bool

    @property
    def side(self) -> int:
        return -1 if is_free_beyond(self.hand.beam, self.x, self.just_left) else 1

    @property
    def body(self) -> str:
        return "left" if self.side > 0 else "right"

    def holds(self, at: float) -> bool:
        is_left = at < self.x or (at == self.x and not self.just_left)
        return is_left == (self.side > 0)

    @property
    def unknowns(self) -> list[Unknown]:
        return [each for each in support_unknowns(self.hand.beam) if self.holds(each.at)]

    def _is_whole(self, load: Load) -> bool:
        if isinstance(load, Spread):
            return load.right <= self.x if self.side > 0 else load.left >= self.x
        return self.holds(load.at)

    @property
    def whole_loads(self) -> list[Load]:
        return [load for load in split_loads(self.hand) if self._is_whole(load)]

    @property
    def cut_loads(self) -> list[Spread]:
        spread = (load for load in split_loads(self.hand) if isinstance(load, Spread))
        return [load for load in spread if load.left < self.x < load.right]

    def terms(self, name: str) -> list[tuple[float, Term]]:
        """The shear or moment, as terms in the distance from the position paired with each."""
        terms = self._shear() if name == "shear" else self._moment()
        return sorted(terms, key=lambda pair: self.side * pair[0])

    def _actions(self) -> list[Action]:
        reactions = [Action(u.at, self.hand.value(u), u.kind == "moment") for u in self.unknowns]
        return reactions + [action for load in self.whole_loads for action in actions(load)]

    def _edge(self, load: Spread) -> float:
        return load.left if self.side > 0 else load.right

    def _shear(self) -> Iterator[tuple[float, Term]]:
        yield from ((a.at, Term(self.side * a.value)) for a in self._actions() if not a.is_couple)
        for load in self.cut_loads:
            if isinstance(load, DistributedLoad):
                edge = self._edge(load)
                yield edge, Term(-self.side * load.intensity(edge), power=1)
                yield edge, Term(-load.gradient, divisor=2, power=2)

    def _moment(self) -> Iterator[tuple[float, Term]]:
        for each in self._actions():
            term = Term(self.side * each.value) if each.is_couple else Term(each.value, power=1)
            yield each.at, term
        for load in self.cut_loads:
            edge = self._edge(load)
            if isinstance(load, DistributedCouple):
                yield edge, Term(self.side * load.value, power=1)
            else:
                yield edge, Term(-load.intensity(edge), divisor=2, power=2)
                yield edge, Term(-self.side * load.gradient, divisor=6, power=3)

    def groundwork(self, name: str) -> list[Working]:
        hand = self.hand
        # A force at the cut has no arm, and a couple gives no shear.
        needed = [
            each
            for each in self.unknowns
            if (name == "moment" if each.kind == "moment" else name == "shear" or each.at != self.x)
        ]
        sloping = [
            load
            for load in hand.beam.loads
            if isinstance(load, DistributedLoad) and load.left < self.x < load.right
        ]
        return [
            *reaction_stages(hand, needed),
            *load_stages(hand, self.whole_loads),
            *gradient_stages(hand, sloping if self.cut_loads else ()),
            convention(name),
        ]


def convention(name: str) -> Working:
    return stage(f"sign of {name}", _CONVENTIONS[name])


def _thrust(cut: Cut) -> tuple[list[Working], list[Term]]:
    hand = cut.hand
    held = [item for item in hand.solution.reactions if item.horizontal and cut.holds(item.at)]
    loads = [load for load in sideways_loads(hand) if cut.holds(load.at)]
    forces = [(r.at, r.horizontal) for r in held] + [(p.at, p.rightward) for p in loads]
    stages = [each for reaction in held for each in horizontal_stages(hand, reaction.at)]
    terms = [Term(-cut.side * force) for _, force in sorted(forces)]
    return [*stages, *load_stages(hand, loads), convention("thrust")], terms


def section_stages(hand: Hand, name: str, x: float, just_left: bool) -> list[Working]:
    diagram: Piecewise = getattr(hand.solution, name)
    jumps = diagram.jumps_at(x)
    if not jumps:
        just_left = False
    cut = Cut(hand, x, just_left)
    if name == "thrust":
        stages, terms = _thrust(cut)
    else:
        stages = cut.groundwork(name)
        terms = [replace(term, arm=abs(x - origin)) for origin, term in cut.terms(name)]
    where = f"just {'left' if just_left else 'right'} of" if jumps else "at"
    value = diagram.left(x) if just_left else diagram.right(x)
    equation = worked(_LETTERS[name], terms, value, hand.units.of(name), RESULT_FIGURES)
    text = f"Cut {where} {hand.place(x)} and take the part to the {cut.body}."
    return [*stages, stage(f"{name} {where} {x:.9g} {just_left}", text, Equation(equation))]


def stretch_stages(hand: Hand, name: str, index: int) -> list[Working]:
    """V(x) or M(x) between one change of loading and the next."""
    left, right = hand.solution.breaks[index : index + 2]
    cut, terms = Cut(hand, (left + right) / 2, just_left=False), []
    for origin, term in cut.terms(name):
        start = number_latex(origin, CARRIED_FIGURES)
        distance = f"({start} - x)" if cut.side < 0 else f"(x - {start})" if origin else "x"
        terms.append(replace(term, power=0, tail=raised(distance, term.power)))
    tidy = polynomial_latex(expanded(getattr(hand.solution, name), index))
    equation = " = ".join(dict.fromkeys((_LETTERS[name], sum_latex(terms), tidy)))
    text = f"For a cut in {hand.between(left, right)}, take the part to the {cut.body}."
    return [*cut.groundwork(name), stage(f"{name} in stretch {index}", text, Equation(equation))]
