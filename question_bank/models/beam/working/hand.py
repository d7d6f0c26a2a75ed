"""What every stage of the working draws on: the solved beam, its units and its names."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from question_bank.models.base import Working
from question_bank.models.beam.own_units import OwnUnits
from question_bank.models.beam.statics import Unknown
from question_bank.models.beam.working.sums import CARRIED_FIGURES, with_unit
from question_bank.numbers import number_latex
from question_bank.prose import Block, paragraph
from question_bank.solver.beam import Beam, Solution


@dataclass(frozen=True)
class Hand:
    """`solution` and the positions in `names` are in `units`, so no line converts anything.

    `compatibility` keeps the long working for an indeterminate beam's reactions once it is
    written, since nearly every result starts with it.
    """

    solution: Solution
    units: OwnUnits
    names: Mapping[float, str]
    compatibility: list[Working] = field(default_factory=list, compare=False, repr=False)

    @property
    def beam(self) -> Beam:
        return self.solution.beam

    def x(self, x: float, figures: int = CARRIED_FIGURES) -> str:
        return f"$x = {with_unit(x, self.units.length, figures) if x else 0}$"

    def place(self, x: float) -> str:
        return self.names.get(x) or self.x(x)

    def between(self, left: float, right: float) -> str:
        end = with_unit(right, self.units.length)
        return f"${number_latex(left, CARRIED_FIGURES)} < x < {end}$"

    def subscripted(self, letter: str, x: float) -> str:
        name = self.names.get(x)
        if name is None:
            return letter
        return f"{letter}_{{{name}}}" if len(name) == 1 else rf"{letter}_{{\text{{{name}}}}}"

    def symbol(self, unknown: Unknown) -> str:
        if unknown.kind == "hinge" and unknown.at not in self.names:
            return f"S_{{{self.beam.hinges.index(unknown.at) + 1}}}"
        return self.subscripted(
            {"force": "R", "moment": "M", "hinge": "S"}[unknown.kind], unknown.at
        )

    def value(self, unknown: Unknown) -> float:
        if unknown.kind == "hinge":
            return self.solution.shear.right(unknown.at)
        reaction = next(item for item in self.solution.reactions if item.at == unknown.at)
        return reaction.force if unknown.kind == "force" else reaction.moment


def stage(key: str, *blocks: Block | str) -> Working:
    """Text among the blocks is markup for a paragraph."""
    made = (paragraph(block) if isinstance(block, str) else block for block in blocks)
    return Working(f"beam:{key}", tuple(made))
