"""A loaded question: givens, a chain of steps, and parts that ask for steps."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

import numpy as np

from question_bank.formula.dimensions import Scope
from question_bank.formula.evaluation import Array
from question_bank.formula.tree import Apply, Node, is_model_call, names_in, uses_model
from question_bank.models.base import ModelKind
from question_bank.numbers import number_plain
from question_bank.units import NO_UNIT, Unit
from question_bank.wording import Wording

GivenValues = Mapping[str, float | str]
"""Each given as it is printed: a number in its own unit, or a word."""

FigureTable = Mapping[str, Any]
PartKind = Literal["number", "integer", "formula", "numeric_choice", "options", "written"]
Form = Literal["usual", "choice", "written"]


@dataclass(frozen=True)
class Tolerance:
    """An answer may differ from its key by the larger of the two."""

    relative: float = 0.0
    absolute: float = 0.0

    def around(self, key: Any) -> Any:
        return np.maximum(self.relative * np.abs(key), self.absolute)

    @property
    def percent(self) -> str:
        return f"{number_plain(self.relative * 100)}%"


DEFAULT_TOLERANCE = Tolerance(relative=0.01)


@dataclass(frozen=True)
class Axis:
    """One independent choice in a draw. A table's row sets several givens at once."""

    name: str
    columns: Mapping[str, Array]

    @property
    def size(self) -> int:
        return len(next(iter(self.columns.values())))


@dataclass(frozen=True)
class Derived:
    """A given worked out from others, then rounded (to a multiple of `step`, if set)."""

    name: str
    formula: Node
    step: float | None


@dataclass(frozen=True)
class Requirement:
    text: str
    condition: Node


@dataclass(frozen=True)
class Slip:
    """A named mistake: `formula` stands in for that of `step`."""

    step: str
    formula: Node
    say: Wording
    credit: Decimal
    when: Node | None
    label: str


@dataclass(frozen=True)
class Step:
    """`written` is the author's formula. In `formula`, calculus sees through earlier steps."""

    name: str
    written: Node
    formula: Node
    say: Wording
    then: Wording
    within: tuple[float, ...] | None
    slips: tuple[Slip, ...]
    equals: Node | None
    hidden: bool
    when: Node | None
    figure: FigureTable | None

    @cached_property
    def uses(self) -> tuple[str, ...]:
        return names_in(self.formula)

    @cached_property
    def calls_model(self) -> bool:
        return uses_model(self.formula)

    @cached_property
    def stands_for(self) -> Apply | None:
        """The model's result that this step is, if any. A wrong value carries into the rest."""
        calls = (node for node in (self.formula, self.equals) if isinstance(node, Apply))
        return next((call for call in calls if is_model_call(call)), None)


@dataclass(frozen=True)
class Option:
    """In a matching item, `prompt` is the entry on the left that this option belongs to."""

    text: Wording
    figure: FigureTable | None
    right: Node | None
    prompt: Wording
    say: Wording


@dataclass(frozen=True)
class Item:
    kind: Literal["choice", "multiple", "matching"]
    ask: Wording
    options: tuple[Option, ...]
    explain: Wording
    figure: FigureTable | None
    shuffle: bool
    group: str = ""


@dataclass(frozen=True)
class Criterion:
    say: Wording
    marks: Decimal


@dataclass(frozen=True)
class Part:
    """An `options` part shows one of its `items`. `tolerance` is None for the exam's own."""

    kind: PartKind
    ask: Wording
    marks: Decimal
    answer: str = ""
    unit: Unit = NO_UNIT
    tolerance: Tolerance | None = None
    floor: float | None = None
    sign: Literal["signed", "magnitude"] | None = None
    positive: str | None = None
    negative: str | None = None
    also: tuple[str, ...] = ()
    period: float | None = None
    whole: bool = False
    in_terms_of: tuple[str, ...] = ()
    items: tuple[Item, ...] = ()
    from_pool: bool = False
    explain: Wording = field(default_factory=lambda: Wording(""))
    rubric: tuple[Criterion, ...] = ()

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "integer", "numeric_choice")


@dataclass(frozen=True)
class Example:
    given: Mapping[str, Any]
    expect: Mapping[str, Any]


@dataclass(frozen=True)
class Model:
    kind: ModelKind
    table: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Question:
    """`units` has every given and step that is a number; the other names are words."""

    id: str
    file: str
    source: str
    title: str
    topic: str
    kind: str
    level: int
    minutes: float
    text: Wording
    axes: tuple[Axis, ...]
    derived: tuple[Derived, ...]
    requirements: tuple[Requirement, ...]
    steps: tuple[Step, ...]
    parts: tuple[Part, ...]
    examples: tuple[Example, ...]
    model: Model | None
    figure: FigureTable | None
    solution_figures: tuple[FigureTable, ...]
    units: Mapping[str, Unit]
    symbols: Mapping[str, str]
    scope: Scope
    tolerance: Tolerance = DEFAULT_TOLERANCE
    unasked: tuple[Part, ...] = ()
    """The parts that an exam has left out."""
    faint_slips: frozenset[str] = frozenset()
    """The labels of slips that a wide tolerance hides. They are screened at the default one."""

    @cached_property
    def given_names(self) -> tuple[str, ...]:
        drawn = (name for axis in self.axes for name in axis.columns)
        return (*drawn, *(given.name for given in self.derived))

    @cached_property
    def step_named(self) -> Mapping[str, Step]:
        return {step.name: step for step in self.steps}

    @cached_property
    def slips(self) -> tuple[Slip, ...]:
        return tuple(slip for step in self.steps for slip in step.slips)

    @property
    def marks(self) -> Decimal:
        return sum((part.marks for part in self.parts), Decimal(0))

    def tolerance_of(self, part: Part) -> Tolerance:
        if part.whole:
            return Tolerance()
        tolerance = part.tolerance or self.tolerance
        return replace(tolerance, absolute=max(tolerance.absolute, part.floor or 0.0))

    def posed(
        self, form: Form, tolerance: Tolerance = DEFAULT_TOLERANCE, first: int | None = None
    ) -> "Question":
        """As an exam sets it: as choices or written work, and perhaps only its `first` parts."""

        def recast(part: Part) -> Part:
            if form == "choice" and part.is_numeric:
                return replace(part, kind="numeric_choice")
            if form == "written" and part.answer:
                return replace(part, kind="written")
            return part

        asked = tuple(map(recast, self.parts[:first]))
        minutes = self.minutes * float(sum(part.marks for part in asked) / self.marks)
        unasked = self.parts[len(asked) :]
        return replace(self, parts=asked, unasked=unasked, tolerance=tolerance, minutes=minutes)
