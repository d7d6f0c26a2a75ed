"""Stress over the depth of a section that bends about its horizontal centroidal axis.

`section-stress` sets the profiles, with their values, beside the section. `section-profile` is the
bare shape of one, for the options of a choice question.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from generator.figures.kinds.section.outline import SectionSource, ShadedSection, foothold
from generator.figures.primitives import (
    Dimension,
    Drawing,
    Label,
    Line,
    Panel,
    Point,
    Polygon,
    Primitive,
    Row,
    Side,
)
from generator.figures.spec import FigureKind
from question_bank.errors import InputError
from question_bank.fields import Force, Moment, Text, Worded
from question_bank.models.section.structure import SolvedSection
from question_bank.numbers import number_text
from question_bank.prose import embedded
from question_bank.solver.section.properties import Section, without_dust
from question_bank.solver.section.shear import Cut, peak_cut
from question_bank.units import Quantity, Unit, parse_unit

_HEIGHT = 42.0
_STEPS = 48
Profile = Sequence[tuple[float, float]]
"""(stress, level) from the bottom up."""


class SectionStressSpec(ShadedSection):
    """A sagging `moment` and a tensile `axial_force` are positive. Stresses print in `unit`."""

    moment: Moment | None = None
    axial_force: Force | None = None
    shear_force: Force | None = None
    unit: Text = "MPa"


class SectionProfileSpec(SectionSource):
    stress: Worded[Literal["bending", "shear"]]


def _direct_profile(section: Section, moment: float, force: float) -> Profile:
    """The extreme fibres, and between them the level of zero stress if there is one."""
    mean, slope = force / section.whole.area, -moment / section.whole.ixx
    low, high = (
        without_dust(mean + slope * (y - section.whole.y), mean)
        for y in (section.bottom, section.top)
    )
    zero = [(0.0, section.whole.y - mean / slope)] if low * high < 0 else []
    return [(low, section.bottom), *zero, (high, section.top)]


def _peak(section: Section) -> Cut:
    if peak := peak_cut(section):
        return peak
    raise InputError("the parts are not joined, so they cannot share a shear force. Join them.")


def _shear_profile(section: Section) -> Profile:
    """Q/b, with two points at each junction."""
    points, peak = [], _peak(section)
    for band in section.bands:
        count = 4 + math.ceil(_STEPS * (band.top - band.bottom) / (section.top - section.bottom))
        shares = (math.sin(math.pi / 2 * step / count) ** 2 for step in range(count + 1))
        levels = [band.bottom + share * (band.top - band.bottom) for share in shares]
        for y in sorted([*levels, peak.level] if band.bottom < peak.level < band.top else levels):
            q = section.q(y)
            points.append((q / band.width_at(y) if q else 0.0, y))
    return points


def _shaded(profile: Profile) -> Iterator[Primitive]:
    """Scaled so that the greatest stress is 1, with tension to the right of the base line."""
    greatest = max(abs(stress) for stress, _ in profile) or 1.0
    base = [(0.0, profile[-1][1]), (0.0, profile[0][1])]
    yield Polygon([*((stress / greatest, y) for stress, y in profile), *base], "light")
    yield Line(base, "thick")


def _direct_panel(profile: Profile, unit: Unit, title: str) -> tuple[Panel, str]:
    items, words = list(_shaded(profile)), []
    greatest = max(abs(stress) for stress, _ in profile) or 1.0
    ends: tuple[tuple[int, Side, str], ...] = ((-1, "above", "top"), (0, "below", "bottom"))
    for index, side, place in ends:
        stress, y = profile[index]
        sense = "" if not stress else " tension" if stress > 0 else " compression"
        items.append(
            Label((stress / greatest / 2, y), number_text(abs(stress) / unit.factor) + sense, side)
        )
        words.append(f"{embedded(Quantity.from_si(abs(stress), unit))}{sense} at the {place}")
    panel = Panel(
        items, 26 if len(profile) > 2 else 18, _HEIGHT, stretch=True, title=f"{title} ({unit})"
    )
    return panel, f"{title} is linear, from {words[0]} to {words[1]}."


def _jumps(section: Section) -> list[float]:
    """The levels at which the width changes suddenly, from the top down."""
    return [
        upper.bottom
        for upper, _ in pairwise(reversed(section.bands))
        if abs(section.width_above(upper.bottom) - section.width_below(upper.bottom))
        > 1e-6 * section.size
    ]


def _shear_panel(section: Section, force: float, unit: Unit) -> tuple[Panel, str]:
    peak, scale = _peak(section), abs(force) / section.whole.ixx
    values: list[tuple[float, float, Side]] = [(peak.ratio, peak.level, "right")]
    for y in _jumps(section):
        above, below = (section.q(y) / b for b in (section.width_above(y), section.width_below(y)))
        # Each value stands on its own side of the step, the smaller in the notch that it leaves.
        values.append((max(above, below), y, "right"))
        values.append((min(above, below), y, "above-right" if above < below else "below-right"))
    centre = section.whole.y
    width = min(section.width_above(centre), section.width_below(centre))
    values.append((section.q(centre) / width, centre, "right"))
    items, shown = list(_shaded(_shear_profile(section))), set()
    for ratio, y, side in values:
        # A symmetric section repeats its values, and once is enough.
        if (text := number_text(ratio * scale / unit.factor)) not in shown:
            shown.add(text)
            items.append(Label((ratio / peak.ratio, y), text, side))
    greatest = embedded(Quantity.from_si(peak.ratio * scale, unit))
    panel = Panel(items, 26, _HEIGHT, stretch=True, title=f"Shear stress ({unit})")
    return panel, f"Shear stress is zero at the top and bottom, and {greatest} at its greatest."


def _section_panel(spec: SectionStressSpec, model: SolvedSection, neutral: float | None) -> Panel:
    section = model.section
    items = spec.shading(section)
    if neutral is not None:
        start, end = Point(section.left, neutral, -2), Point(section.right, neutral, 2)
        items += (Line((start, end), "centre"), Label(end, "NA", "right"))
        for edge in (section.bottom, section.top):
            text = embedded(Quantity.from_si(abs(edge - neutral), model.unit))
            ends = foothold(section, 1, edge), (section.left, neutral)
            items.append(Dimension(*ends, text, "vertical", "left"))
    return Panel(items, 50, _HEIGHT)


def draw_section_stress(spec: SectionStressSpec, structure: object) -> Drawing:
    model, unit = spec.solved(structure), parse_unit(spec.unit)
    section = model.section
    if unit.dimension != parse_unit("MPa").dimension:
        raise InputError(f"'{unit}' is not a unit of stress. Give one such as MPa.", place="unit")
    profiles, neutral = [], None
    guides = [section.bottom, section.top]
    if spec.moment or spec.axial_force:
        moment, force = (load.si if load else 0.0 for load in (spec.moment, spec.axial_force))
        profile = _direct_profile(section, moment, force)
        neutral = profile[1][1] if len(profile) > 2 else None
        title = "Bending stress" if not force else "Total stress" if moment else "Direct stress"
        profiles.append(_direct_panel(profile, unit, title))
    else:
        neutral = section.whole.y
    if spec.shear_force:
        profiles.append(_shear_panel(section, spec.shear_force.si, unit))
        guides += _jumps(section)
    if not profiles:
        raise InputError(
            "there is no stress to draw. Add 'moment', 'axial_force' or 'shear_force'."
        )
    panels = [_section_panel(spec, model, neutral), *(panel for panel, _ in profiles)]
    guides += [] if neutral is None else [neutral]
    alt = " ".join(
        ["The section, with the stress over its depth.", *(text for _, text in profiles)]
    )
    return Drawing(Row(panels, gap=5, guides=guides), alt)


def draw_section_profile(spec: SectionProfileSpec, structure: object) -> Drawing:
    section = spec.solved(structure).section
    if spec.stress == "shear":
        profile, level = _shear_profile(section), _peak(section).level
        steps = ("no steps", "one step", "steps")[min(len(_jumps(section)), 2)]
        words = f"A curve with {steps}, zero at the top and bottom and greatest"
    else:
        profile, level = _direct_profile(section, 1.0, 0.0), section.whole.y
        words = "A straight line that crosses zero"
    share = (level - section.bottom) / (section.top - section.bottom)
    panel = Panel(list(_shaded(profile)), 18, 24, stretch=True)
    return Drawing(panel, f"{words} at {share:.0%} of the height.")


KINDS = (
    FigureKind("section-stress", SectionStressSpec, draw_section_stress, shows_results=True),
    FigureKind("section-profile", SectionProfileSpec, draw_section_profile),
)
