"""Printed arithmetic that comes out right when a student keys it into a calculator."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from question_bank.numbers import RESULT_FIGURES, number_latex, number_text, rounded
from question_bank.prose import Table, parse_line

Rounding = Callable[[float], float]
THEREFORE = r"\quad \Rightarrow \quad"
_MOST_FIGURES = 8


def figures_needed(
    keyed: Callable[[Rounding], Sequence[float]], results: Sequence[float], scale: float = 0.0
) -> int:
    """The fewest figures in the operands with which `keyed` gives the results as printed.

    Rounded operands seldom cancel exactly, so a result of 0 need only be small beside `scale`.
    """
    for figures in range(RESULT_FIGURES, _MOST_FIGURES):
        if all(
            rounded(got, RESULT_FIGURES) == rounded(result, RESULT_FIGURES)
            if result
            else abs(got) <= 1e-4 * scale
            for got, result in zip(keyed(partial(rounded, figures=figures)), results, strict=True)
        ):
            return figures
    return _MOST_FIGURES


def signed_sum(terms: Iterable[str]) -> str:
    """LaTeX terms, each with a leading minus or none, as a sum."""
    joined = " ".join(f"- {term[1:]}" if term[0] == "-" else f"+ {term}" for term in terms)
    return "-" + joined[2:] if joined.startswith("-") else joined[2:] or "0"


def operand(value: float, figures: int) -> str:
    """A number in LaTeX, in brackets if it would be misread in a product or under a power."""
    latex = number_latex(value, figures)
    return f"({latex})" if value < 0 or "times" in latex else latex


def table(
    header: Iterable[str], rows: Iterable[Iterable[str | float]], figures: int = RESULT_FIGURES
) -> Table:
    """Cells are markup, or numbers to print with `figures`."""
    cells = ([c if isinstance(c, str) else number_text(c, figures) for c in row] for row in rows)
    return Table(
        tuple(map(parse_line, header)), tuple(tuple(map(parse_line, row)) for row in cells)
    )


def listed(words: Iterable[str]) -> str:
    *rest, last = words
    return f"{', '.join(rest)} and {last}" if rest else last
