"""A truss and what acts on it. The package's docstring states the signs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from question_bank.errors import InputError, did_you_mean, shortened

Vector = tuple[float, float]
DUST = 1e-10


@dataclass(frozen=True)
class Member:
    start: str
    end: str
    rigidity: float | None = None

    @property
    def name(self) -> str:
        return self.start + ("" if len(self.start + self.end) == 2 else "-") + self.end


@dataclass(frozen=True)
class Restraint:
    """One reaction component: `axis` is 0 for x and 1 for y. A pin is two restraints."""

    joint: str
    axis: int


@dataclass(frozen=True)
class Load:
    joint: str
    x: float = 0.0
    y: float = 0.0


@dataclass(frozen=True)
class Truss:
    joints: Mapping[str, Vector]
    members: tuple[Member, ...]
    restraints: tuple[Restraint, ...]
    loads: tuple[Load, ...] = ()

    @cached_property
    def lengths(self) -> tuple[float, ...]:
        return tuple(math.dist(self.joints[m.start], self.joints[m.end]) for m in self.members)

    @cached_property
    def size(self) -> float:
        xs, ys = [x for x, _ in self.joints.values()], [y for _, y in self.joints.values()]
        return max(max(xs) - min(xs), max(ys) - min(ys))

    @cached_property
    def acting(self) -> dict[str, list[tuple[int, Vector]]]:
        """For each joint, its unknowns and the direction in which each pulls it when positive."""
        acting: dict[str, list[tuple[int, Vector]]] = {joint: [] for joint in self.joints}
        for index, (member, length) in enumerate(zip(self.members, self.lengths, strict=True)):
            (x1, y1), (x2, y2) = self.joints[member.start], self.joints[member.end]
            cosine, sine = (x2 - x1) / length, (y2 - y1) / length
            acting[member.start].append((index, (cosine, sine)))
            acting[member.end].append((index, (-cosine, -sine)))
        for index, restraint in enumerate(self.restraints, len(self.members)):
            acting[restraint.joint].append((index, (0.0, 1.0) if restraint.axis else (1.0, 0.0)))
        return acting

    @property
    def has_rigidity(self) -> bool:
        return self.members[0].rigidity is not None

    def check_joint(self, name: str, place: str = "") -> None:
        if name not in self.joints:
            advice = did_you_mean(name, self.joints)
            raise InputError(f"there is no joint '{shortened(name)}'.{advice}", place=place)

    def member_between(self, one: str, other: str) -> int:
        for index, member in enumerate(self.members):
            if (one, other) in ((member.start, member.end), (member.end, member.start)):
                return index
        self.check_joint(one)
        self.check_joint(other)
        advice = did_you_mean("", (member.name for member in self.members))
        raise InputError(f"no member joins {one} and {other}.{advice}")
