"""The first buckling mode of a uniform column, for any ends and braces."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from generator.figures.geometry import Strand

_ELEMENTS = 32
_END_SPRING = 6.0
"""In units of EI/L: a restraint that looks neither pinned nor fixed."""


@lru_cache(maxsize=256)
def buckled_shape(bottom: str, top: str, braces: tuple[float, ...]) -> Strand:
    """(height, sway) pairs, each as a share of its greatest value. The ends must be stable."""
    stops = sorted({0.0, 1.0, *(round(brace, 3) for brace in braces)})
    heights = [0.0]
    for low, high in pairwise(stops):
        count = max(2, round((high - low) * _ELEMENTS))
        heights += np.linspace(low, high, count + 1)[1:].tolist()
    size = 2 * len(heights)
    bending, geometric = np.zeros((size, size)), np.zeros((size, size))
    cubic = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    sway = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    for index, h in enumerate(np.diff(heights)):
        block = slice(2 * index, 2 * index + 4)
        lengths = np.outer([1, h, 1, h], [1, h, 1, h])
        bending[block, block] += cubic * lengths / h**3
        geometric[block, block] += sway * lengths / (30 * h)
    held = {2 * heights.index(round(brace, 3)) for brace in braces}
    for end, first in ((bottom, 0), (top, size - 2)):
        if end in ("pinned", "fixed", "spring"):
            held.add(first)
        if end in ("fixed", "guided"):
            held.add(first + 1)
        if end == "spring":
            bending[first + 1, first + 1] += _END_SPRING
    free = [index for index in range(size) if index not in held]
    inverse = np.linalg.inv(np.linalg.cholesky(bending[np.ix_(free, free)]))
    _, modes = np.linalg.eigh(inverse @ geometric[np.ix_(free, free)] @ inverse.T)
    movements = np.zeros(size)
    movements[free] = inverse.T @ modes[:, -1]
    sways = movements[::2] / np.abs(movements[::2]).max()
    # The sign of a mode is arbitrary: fix it, so that every machine draws the same figure.
    sways *= np.sign(sways[np.abs(sways) > 0.3][0])
    return tuple(zip(heights, sways.tolist(), strict=True))
