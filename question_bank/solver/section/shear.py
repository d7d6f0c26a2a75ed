"""Where Q/b, and so the mean shear stress VQ/(Ib) across the width, is greatest."""

import math
from dataclasses import dataclass
from itertools import pairwise

from question_bank.solver.section.bands import Band
from question_bank.solver.section.edges import Straight
from question_bank.solver.section.properties import Section, without_dust

_STEPS = 24


@dataclass(frozen=True, slots=True)
class Cut:
    """A level, Q there, and the width on the narrower side of it."""

    level: float
    q: float
    width: float

    @property
    def ratio(self) -> float:
        """Q/b: infinite where material lies beyond the level but none joins it on."""
        if not self.q:
            return 0.0
        return self.q / self.width if self.width else math.inf


def cut_at(section: Section, level: float) -> Cut:
    return Cut(level, section.q(level), min(section.width_above(level), section.width_below(level)))


def _summits(section: Section, band: Band) -> list[float]:
    """Levels inside a band where Q/b stops rising."""
    edges = [edge for span in band.spans for edge in (span.left, span.right)]
    if all(isinstance(edge, Straight) and not edge.lean for edge in edges):
        return []

    def rises(y: float) -> bool:
        # (Q/b)' has the sign of Q'b − Qb', and Q' = −b (y − ȳ).
        widening = sum(span.right.lean_at(y) - span.left.lean_at(y) for span in band.spans)
        return (section.whole.y - y) * band.width_at(y) ** 2 > section.q(y) * widening

    def summit(low: float, high: float) -> float:
        for _ in range(48):
            middle = (low + high) / 2
            low, high = (middle, high) if rises(middle) else (low, middle)
        return low

    # The steps crowd towards the ends, where the width of a circle changes fastest.
    shares = [1e-7, *(math.sin(math.pi / 2 * n / _STEPS) ** 2 for n in range(1, _STEPS)), 1 - 1e-7]
    levels = [band.bottom + share * (band.top - band.bottom) for share in shares]
    trend = pairwise((level, rises(level)) for level in levels)
    return [summit(low, high) for (low, before), (high, after) in trend if before and not after]


def critical_cuts(section: Section) -> tuple[Cut, ...]:
    """The centroid, the junctions and the summits of Q/b between them, from the top down."""
    levels = [section.whole.y]
    found = [level for band in section.bands for level in (band.bottom, band.top)]
    found += [level for band in section.bands for level in _summits(section, band)]
    for level in found:
        if all(abs(level - known) > section.tolerance for known in levels):
            levels.append(without_dust(level, section.size))
    cuts = (cut_at(section, level) for level in sorted(levels, reverse=True))
    return tuple(cut for cut in cuts if cut.q)


def peak_cut(section: Section) -> Cut | None:
    """The cut of greatest Q/b (the highest of equals); None if the section is not joined up."""
    cuts = critical_cuts(section)
    greatest = max((cut.ratio for cut in cuts), default=math.inf)
    if math.isinf(greatest):
        return None
    return next(cut for cut in cuts if cut.ratio >= greatest * (1 - 1e-12))
