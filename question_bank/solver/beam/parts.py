"""A beam and what acts on it. The package's docstring states the signs."""

import math
from dataclasses import dataclass
from typing import Literal

SupportType = Literal["pin", "roller", "fixed", "spring"]


@dataclass(frozen=True)
class Support:
    """`stiffness` is a spring's. `settlement` is how far the support has sunk."""

    at: float
    type: SupportType
    stiffness: float = math.inf
    settlement: float = 0.0

    @property
    def holds_sideways(self) -> bool:
        return self.type in ("pin", "fixed")

    def deflection(self, force: float) -> float:
        return -self.settlement - force / self.stiffness


@dataclass(frozen=True)
class PointLoad:
    """`angle` turns clockwise from the x axis: 0 is to the right and π/2 straight down."""

    at: float
    value: float
    angle: float = math.pi / 2

    @property
    def downward(self) -> float:
        sine = math.sin(self.angle)
        return self.value * sine if abs(sine) > 1e-12 else 0.0

    @property
    def rightward(self) -> float:
        cosine = math.cos(self.angle)
        return self.value * cosine if abs(cosine) > 1e-12 else 0.0


@dataclass(frozen=True)
class Couple:
    at: float
    value: float


@dataclass(frozen=True)
class DistributedLoad:
    """Force per length, varying linearly from `start` at x = `left` to `end` at x = `right`."""

    left: float
    right: float
    start: float
    end: float

    @property
    def gradient(self) -> float:
        return (self.end - self.start) / (self.right - self.left)

    def intensity(self, x: float) -> float:
        return self.end if x == self.right else self.start + self.gradient * (x - self.left)


@dataclass(frozen=True)
class DistributedCouple:
    """A uniform couple per length."""

    left: float
    right: float
    value: float


Load = PointLoad | Couple | DistributedLoad | DistributedCouple


@dataclass(frozen=True)
class Segment:
    """A stretch with its own EI, which is infinite where the beam is rigid."""

    left: float
    right: float
    rigidity: float


@dataclass(frozen=True)
class Beam:
    """`rigidity` is EI wherever no segment gives it. With neither, the beam is taken as uniform."""

    length: float
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()
    hinges: tuple[float, ...] = ()
    rigidity: float | None = None
    segments: tuple[Segment, ...] = ()

    @property
    def redundancy(self) -> int:
        """How many vertical reactions and fixing moments there are beyond what statics finds."""
        unknowns = sum(2 if support.type == "fixed" else 1 for support in self.supports)
        return unknowns - 2 - len(self.hinges)

    @property
    def has_rigidity(self) -> bool:
        return self.rigidity is not None or bool(self.segments)

    def rigidity_after(self, x: float) -> float | None:
        covering = (part.rigidity for part in self.segments if part.left <= x < part.right)
        return next(covering, self.rigidity)


@dataclass(frozen=True)
class Reaction:
    """What a support does to the beam: upward, clockwise and to the right."""

    at: float
    force: float = 0.0
    moment: float = 0.0
    horizontal: float = 0.0
