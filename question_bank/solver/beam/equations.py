"""Small linear systems, in which earlier equations outrank later ones."""

from collections.abc import Iterable, Sequence

Row = tuple[Sequence[float], float]
"""The coefficients of the unknowns, scaled to like sizes, and the value of their sum."""

_DEPENDENT = 1e-12


def solve_in_order(rows: Iterable[Row], count: int) -> list[float] | None:
    """Satisfy the first `count` independent rows. None if there are too few of them."""
    kept: list[tuple[int, list[float]]] = []
    for coefficients, total in rows:
        if len(kept) == count:
            break
        row = [*coefficients, total]
        for column, earlier in kept:
            if factor := row[column]:
                row = [mine - factor * other for mine, other in zip(row, earlier, strict=True)]
        sizes = [abs(value) for value in row[:-1]]
        pivot = sizes.index(max(sizes))
        if sizes[pivot] > _DEPENDENT * max(map(abs, coefficients)):
            kept.append((pivot, [value / row[pivot] for value in row]))
    if len(kept) < count:
        return None
    values = [0.0] * count
    for column, row in reversed(kept):
        values[column] = row[-1] - sum(a * b for a, b in zip(row, values, strict=False))
    return values
