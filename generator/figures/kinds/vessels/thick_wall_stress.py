"""Lamé's stresses through a thick wall: radius in metres across, and pascals of tension upward."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from generator.figures.geometry import XY
from generator.figures.kinds.vessels.thick_cylinders import WallSpec, pascals, wall_radii
from generator.figures.primitives import (
    Column,
    Curve,
    Dot,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Primitive,
    Row,
    Side,
)
from generator.figures.spec import FigureKind
from question_bank.errors import InputError
from question_bank.fields import Length
from question_bank.prose import embedded
from question_bank.units import Quantity, Unit

_HOOP, _RADIAL = 1, -1
_CURVE_PIECES = 24
_MARGIN = 6.0
_DUST = 1e-9


class ProfileSpec(WallSpec):
    probe: Length | None = None


@dataclass(frozen=True)
class _Tube:
    """Lamé's solution: the hoop stress is a + b/r², and the radial stress a − b/r²."""

    inner: float
    outer: float
    a: float
    b: float

    def stress(self, radius: float, sign: int) -> XY:
        return radius, self.a + sign * self.b / radius**2

    def curve(self, sign: int) -> list[XY]:
        ratio = (self.outer / self.inner) ** (1 / _CURVE_PIECES)
        return [self.stress(self.inner * ratio**index, sign) for index in range(_CURVE_PIECES + 1)]


def _lame(inner: float, outer: float, inside: float, outside: float) -> XY:
    spread = outer**2 - inner**2
    a = (inside * inner**2 - outside * outer**2) / spread
    b = (inside - outside) * (inner * outer) ** 2 / spread
    return a, b


def _tubes(radii: list[float], inside: float, fit: float, outside: float) -> list[_Tube]:
    """The fit loads each tube alone. The other pressures load the wall as one, of one material."""
    a, b = _lame(radii[0], radii[-1], inside, outside)
    from_fit = [0.0, fit, 0.0] if len(radii) == 3 else [0.0, 0.0]
    tubes = []
    for (inner, outer), pressures in zip(pairwise(radii), pairwise(from_fit), strict=True):
        own_a, own_b = _lame(inner, outer, *pressures)
        tubes.append(_Tube(inner, outer, a + own_a, b + own_b))
    return tubes


def _faces(spec: ProfileSpec, limits: XY) -> Iterator[Primitive]:
    """An upright line at each face of the wall, with its size below."""
    radii = wall_radii(spec)
    sides = (-110, -90, -70) if len(radii) == 3 else (-90, -90)
    for radius, label, side in zip(radii, spec.usual_labels, sides, strict=True):
        foot = Point(radius, limits[0], 0, -_MARGIN)
        yield Line([foot, Point(radius, limits[1], 0, _MARGIN / 2)], "thin")
        yield Label(foot, label, side, small=True)
    if spec.probe:
        foot = Point(spec.probe.si, limits[0], 0, -_MARGIN)
        yield Line([foot, (spec.probe.si, limits[1])], "dotted")
        yield Label(foot, f"$r$ = {embedded(spec.probe)}", "below", small=True)


def _key_points(tubes: Sequence[_Tube], probe: Quantity | None, sign: int) -> list[tuple[XY, Side]]:
    """From the bore outward, each with the side that its value stands on."""
    first, last = tubes[0], tubes[-1]
    points: list[tuple[XY, Side]] = [(first.stress(first.inner, sign), "left")]
    if len(tubes) == 2 and sign == _HOOP:
        inside = first.stress(first.outer, sign)
        points.append((inside, "below-left" if inside[1] < 0 else "above-left"))
    if len(tubes) == 2:
        points.append(
            (last.stress(last.inner, sign), "above-right" if sign == _HOOP else "below-right")
        )
    if probe:
        tube = first if probe.si <= first.outer else last
        points.append(
            (tube.stress(probe.si, sign), "above-right" if sign == _HOOP else "below-right")
        )
    points.append((last.stress(last.outer, sign), "right"))
    return sorted(points, key=lambda point: point[0][0])


def _profile(
    tubes: Sequence[_Tube], spec: ProfileSpec, unit: Unit, limits: XY
) -> tuple[list[Primitive], str]:
    def value(si: float) -> str:
        is_dust = abs(si) < _DUST * (limits[1] - limits[0])
        return embedded(Quantity(0.0 if is_dust else si / unit.factor))

    items: list[Primitive] = [Curve(tube.curve(_HOOP), fill="light") for tube in tubes]
    items += [Curve(tube.curve(_RADIAL), "dashed") for tube in tubes]
    items += [Line([(tubes[0].inner, 0), (tubes[-1].outer, 0)], "thin"), *_faces(spec, limits)]
    # With pressure on both faces, no value marks the level of zero.
    if len(tubes) == 1 and pascals(spec.internal_pressure) and pascals(spec.external_pressure):
        items.append(Label((tubes[0].inner, 0), "0", "left"))
    words = []
    for name, sign in (("hoop", _HOOP), ("radial", _RADIAL)):
        points = _key_points(tubes, spec.probe, sign)
        items += [Dot(at, value(at[1]), side=side, hollow=sign == _RADIAL) for at, side in points]
        words.append(f"{name} stress {', '.join(value(at[1]) for at, _ in points)}")
    return items, "; ".join(words)


def draw_profile(spec: ProfileSpec, structure: None) -> Drawing:
    radii = wall_radii(spec)
    given = (spec.internal_pressure, spec.junction_pressure, spec.external_pressure)
    inside, fit, outside = map(pascals, given)
    unit = next((each.unit for each in given if each and each.si), None)
    if unit is None:
        raise InputError("give an internal, external or junction pressure above zero.")
    if spec.probe and not radii[0] < spec.probe.si < radii[-1]:
        raise InputError("give a radius inside the wall.", place="probe")
    stages = {"": _tubes(radii, inside, fit, outside)}
    if fit and (inside or outside):
        stages = {"Shrink fit alone": _tubes(radii, 0, fit, 0), "Fit and pressure": stages[""]}
    every_tube = [tube for tubes in stages.values() for tube in tubes]
    stresses = [y for tube in every_tube for sign in (_HOOP, _RADIAL) for _, y in tube.curve(sign)]
    limits = (min(0, *stresses), max(0, *stresses))
    panels, alt = [], f"Stresses in {unit} from the bore outward, tension positive."
    for title, tubes in stages.items():
        items, words = _profile(tubes, spec, unit, limits)
        panels.append(Panel(items, 70 if len(stages) == 1 else 48, 44, stretch=True, title=title))
        alt += f" {title or 'In the wall'}: {words}."
    legend = f"Solid: hoop stress. Dashed: radial stress. In {unit}, tension upward."
    caption = Panel([Label((0, 0), legend, "centre", small=True)])
    return Drawing(Column([Row(panels, gap=5), caption], shared=False, gap=1), alt)


KINDS = (FigureKind("thick-wall-stress", ProfileSpec, draw_profile, shows_results=True),)
