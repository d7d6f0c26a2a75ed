"""What every kind of model offers to questions, figures and `solve`."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

from question_bank.fields import Spec
from question_bank.prose import Block


class Query(NamedTuple):
    """A call to a model from a formula: `reaction("A")`, or `moment(x)` with x in metres."""

    function: str
    arguments: tuple[float | str, ...] = ()


@dataclass(frozen=True)
class Signature:
    """The unit of a model function's result, and what it takes: a name or a length for each."""

    unit: str
    takes: tuple[Literal["name", "length"], ...] = ()


@dataclass(frozen=True)
class Assumptions:
    """Earlier results as a student has them, which later results must follow from.

    Wrong reactions are out of equilibrium, so the free body chosen changes what follows. `route`
    picks one of the model kind's `routes`; route 0 is the one that the worked solution takes.
    """

    values: Mapping[Query, float] = field(default_factory=dict)
    route: int = 0


@dataclass(frozen=True)
class Working:
    """One stage of a hand solution. A solution prints each `key` once, where first needed."""

    key: str
    blocks: tuple[Block, ...]


def once_each(stages: Iterable[Working]) -> tuple[Working, ...]:
    """The stages in the order in which they are first needed, without repeats."""
    return tuple({stage.key: stage for stage in stages}.values())


class Structure(Protocol):
    """A solved model. Values are in N, m and rad."""

    def result(self, query: Query, assumed: Assumptions) -> float:
        """NaN where there is none (no second contraflexure); InputError for an unknown name."""

    def working(self, query: Query) -> tuple[Working, ...]:
        """Every stage of the hand method that leads to this result, in order."""

    def report(self) -> dict[str, Any]:
        """The results as `solve --json` prints them."""

    def summary(self) -> tuple[Block, ...]:
        """The results for people to read, in the units of the model."""


@dataclass(frozen=True)
class ModelKind:
    """`solve` takes an instance of `spec`, and raises InputError for an unsound structure."""

    name: str
    spec: type[Spec]
    solve: Callable[[Any], Structure]
    functions: Mapping[str, Signature]
    routes: int = 1
