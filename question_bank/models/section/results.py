"""Each result as the hand method reaches it from whatever earlier results are assumed.

| Route | Centroid: moments about | Second moments | Q: the area |
|---|---|---|---|
| 0 | the origin, or by symmetry | Σ(own I + A h²) | beyond the level |
| 1 | the bottom and left edges | I about those edges − A ȳ² | on the other side |
| 2 | the top and right edges | Σ(own I + A h²) | beyond the level |
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.models.base import Assumptions, Query, Signature
from question_bank.solver.section.properties import (
    Principal,
    Section,
    principal_axes,
    without_dust,
)
from question_bank.solver.section.shear import peak_cut

ROUTES = 3
_FROM_THE_BASE, _FROM_THE_TOP = 1, 2
X, Y = 0, 1
CENTROIDS = ("centroid_x", "centroid_y")
FIBRES = (("x_left", "x_right"), ("y_bottom", "y_top"))


def _ratio(above: float, below: float) -> float:
    return above / below if below else math.nan


def _root(value: float) -> float:
    return math.sqrt(value) if value >= 0 else math.nan


def extent(section: Section, axis: int) -> tuple[float, float]:
    return (section.bottom, section.top) if axis else (section.left, section.right)


@dataclass(frozen=True)
class Student:
    """Someone who works without a slip from the results they already have."""

    section: Section
    assumed: Assumptions

    def __call__(self, function: str, *arguments: float | str) -> float:
        if (known := self.assumed.values.get(Query(function, arguments))) is not None:
            return known
        return _RULES[function][1](self, *arguments)

    def _true_centroid(self, axis: int) -> float:
        return self.section.whole.y if axis else self.section.whole.x

    def centroid(self, axis: int) -> float:
        section, known, route = self.section, self.assumed.values, self.assumed.route
        low, high = extent(section, axis)
        # A distance to an extreme fibre places the centroid just as well as its coordinate does.
        for name, edge, sense in zip(FIBRES[axis], (low, high), (1, -1), strict=True):
            if Query(name) in known:
                return edge + sense * known[Query(name)]
        true, area = self._true_centroid(axis), self("area")
        if area == section.whole.area or (route == 0 and section.is_symmetric(axis)):
            return true
        datum = {_FROM_THE_BASE: low, _FROM_THE_TOP: high}.get(route, 0.0)
        return datum + _ratio(section.whole.area * (true - datum), area)

    def second_moment(self, true: float, first: int, second: int) -> float:
        """`true` is the centroidal integral of the product of the coordinates `first`, `second`."""
        area = self.section.whole.area
        actual = [self._true_centroid(axis) for axis in (first, second)]
        taken = [self(CENTROIDS[axis]) for axis in (first, second)]
        if self.assumed.route != _FROM_THE_BASE:
            # Σ(own I + A h²) is the true second moment about whichever axis h is measured from.
            return true + area * (taken[0] - actual[0]) * (taken[1] - actual[1])
        base = [extent(self.section, axis)[0] for axis in (first, second)]
        added = area * (actual[0] - base[0]) * (actual[1] - base[1])
        return true + (added - self("area") * (taken[0] - base[0]) * (taken[1] - base[1]))

    def fibre(self, axis: int, end: int) -> float:
        edge = extent(self.section, axis)[end]
        return (edge - self(CENTROIDS[axis])) * (1 if end else -1)

    def principal(self) -> Principal:
        return principal_axes(self("Ixx"), self("Iyy"), self("Ixy"))

    def q(self, level: float) -> float:
        section, axis = self.section, self("centroid_y")
        if is_above(section, level, axis) != (self.assumed.route == _FROM_THE_BASE):
            return section.first_moment(level, math.inf, axis)
        return 0.0 - section.first_moment(-math.inf, level, axis)

    def peak_shear_level(self) -> float:
        peak = peak_cut(self.section)
        if peak is None:
            return math.nan
        at_centroid = not without_dust(peak.level - self.section.whole.y, self.section.size)
        return self("centroid_y") if at_centroid else peak.level


def is_above(section: Section, level: float, axis: float) -> bool:
    """Whether Q at `level` is worked from the area above it. At the axis itself, it is."""
    return level >= axis - section.tolerance


_LENGTH, _MODULUS, _INERTIA = Signature("m"), Signature("m^3"), Signature("m^4")
_WIDTH = Signature("m", ("length",))
_RULES: dict[str, tuple[Signature, Callable[..., float]]] = {
    "area": (Signature("m^2"), lambda s: s.section.whole.area),
    "centroid_x": (_LENGTH, lambda s: s.centroid(X)),
    "centroid_y": (_LENGTH, lambda s: s.centroid(Y)),
    "x_left": (_LENGTH, lambda s: s.fibre(X, 0)),
    "x_right": (_LENGTH, lambda s: s.fibre(X, 1)),
    "y_bottom": (_LENGTH, lambda s: s.fibre(Y, 0)),
    "y_top": (_LENGTH, lambda s: s.fibre(Y, 1)),
    "Ixx": (_INERTIA, lambda s: s.second_moment(s.section.whole.ixx, Y, Y)),
    "Iyy": (_INERTIA, lambda s: s.second_moment(s.section.whole.iyy, X, X)),
    "Ixy": (_INERTIA, lambda s: s.second_moment(s.section.whole.ixy, X, Y)),
    "I_polar": (_INERTIA, lambda s: s("Ixx") + s("Iyy")),
    "I1": (_INERTIA, lambda s: s.principal().major),
    "I2": (_INERTIA, lambda s: s.principal().minor),
    "principal_angle": (Signature("rad"), lambda s: s.principal().angle),
    "Z_top": (_MODULUS, lambda s: _ratio(s("Ixx"), s("y_top"))),
    "Z_bottom": (_MODULUS, lambda s: _ratio(s("Ixx"), s("y_bottom"))),
    "Z_left": (_MODULUS, lambda s: _ratio(s("Iyy"), s("x_left"))),
    "Z_right": (_MODULUS, lambda s: _ratio(s("Iyy"), s("x_right"))),
    "k_x": (_LENGTH, lambda s: _root(_ratio(s("Ixx"), s("area")))),
    "k_y": (_LENGTH, lambda s: _root(_ratio(s("Iyy"), s("area")))),
    "k_min": (_LENGTH, lambda s: _root(_ratio(s("I2"), s("area")))),
    "Q": (Signature("m^3", ("length",)), Student.q),
    "width_above": (_WIDTH, lambda s, level: s.section.width_above(level)),
    "width_below": (_WIDTH, lambda s, level: s.section.width_below(level)),
    "peak_shear_level": (_LENGTH, Student.peak_shear_level),
}
FUNCTIONS = {name: signature for name, (signature, _) in _RULES.items()}


def check_query(query: Query) -> None:
    if query.function not in FUNCTIONS:
        advice = did_you_mean(query.function, FUNCTIONS)
        raise InputError(f"a section has no result '{shortened(query.function)}'.{advice}")
    takes = FUNCTIONS[query.function].takes
    if len(query.arguments) != len(takes) or any(isinstance(a, str) for a in query.arguments):
        raise InputError(f"write {query.function}({'y' if takes else ''}).")


def result(section: Section, query: Query, assumed: Assumptions) -> float:
    check_query(query)
    if any(math.isnan(float(level)) for level in query.arguments):
        return math.nan
    return Student(section, assumed)(query.function, *query.arguments)
