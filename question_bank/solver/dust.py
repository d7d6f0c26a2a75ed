"""Telling a true zero from the rounding error that floating point leaves in its place."""

from collections.abc import Iterable


def cleaned(value: float, dust: float) -> float:
    """Exactly 0 for a value no larger than `dust`."""
    return 0.0 if abs(value) <= dust else value


def net(values: Iterable[float], share: float = 1e-11) -> float:
    """The sum, and exactly 0 where the values cancel to within `share` of their sizes."""
    parts = list(values)
    total = sum(parts, 0.0)
    return 0.0 if abs(total) < share * sum(map(abs, parts)) else total
