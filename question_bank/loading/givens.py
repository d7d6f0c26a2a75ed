"""The `[given]` table: fixed values, ranges, choices, rows of a table, and derived values."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from question_bank.errors import InputError, located
from question_bank.formula.dimensions import Choice
from question_bank.formula.evaluation import Array
from question_bank.loading.names import Names, check_unit
from question_bank.numbers import rounded
from question_bank.question import Axis, Derived
from question_bank.question_file import GivenTable
from question_bank.units import GIVEN_FIGURES, NO_UNIT, Quantity, Unit, parse_unit, try_quantity

MAX_RANGE_VALUES = 100_000
_TEMPERATURE_SCALES = ("K", "degC", "degF")

Column = tuple[Array, Unit | Choice]


def _round_step(span: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that gives at least twenty steps."""
    power = 10.0 ** math.floor(math.log10(span / 20))
    return rounded(max(size * power for size in (1, 2, 5) if size * power <= span / 19.99))


def _range(table: GivenTable) -> list[float]:
    if table.start is None or table.to is None:
        raise InputError("a range needs both 'from' and 'to'. Add the missing one.")
    if table.start > table.to:
        raise InputError(f"'from' ({table.start:g}) is above 'to' ({table.to:g}). Swap them.")
    if table.step is not None and table.step <= 0:
        raise InputError("'step' must be above 0.")
    if table.to - table.start < 1e-300:
        return [table.start]
    start, end = Decimal(str(table.start)), Decimal(str(table.to))
    step = Decimal(str(table.step or _round_step(table.to - table.start)))
    if (end - start) / step >= MAX_RANGE_VALUES:
        raise InputError(f"the range has over {MAX_RANGE_VALUES:,} values. Use a larger step.")
    return [float(start + index * step) for index in range(int((end - start) / step) + 1)]


def _as_quantity(entry: object, unit: Unit) -> Quantity | None:
    if isinstance(entry, str):
        quantity = try_quantity(entry)
        return Quantity(quantity.value, unit) if quantity and not quantity.unit.atoms else quantity
    if isinstance(entry, bool) or not isinstance(entry, int | float) or not abs(entry) < 1e300:
        raise InputError(f"'{entry}' is neither a number nor a word in quotes. Correct it.")
    return Quantity(float(entry), unit)


def _column(entries: list[Any], unit: Unit = NO_UNIT, *, is_wording: bool = False) -> Column:
    quantities = [_as_quantity(entry, unit) for entry in entries]
    numbers = [quantity for quantity in quantities if quantity is not None]
    if len(numbers) == len(entries) and not is_wording:
        unit = unit if unit.atoms else numbers[0].unit
        return np.array([rounded(q.to(unit).value, GIVEN_FIGURES) for q in numbers]), unit
    if unit.atoms or not all(isinstance(entry, str) for entry in entries):
        word = next(entry for entry in entries if isinstance(entry, str))
        raise InputError(f"'{word}' is not a number. Use all numbers or all words, with no unit.")
    return np.array(entries, dtype=object), Choice(tuple(dict.fromkeys(entries)))


def _table(name: str, rows: list[Any]) -> dict[str, Column]:
    """Each column is a given of its own. The column `name` goes by the table's name."""
    for number, row in enumerate(rows, 1):
        if not isinstance(row, dict) or not row or row.keys() != rows[0].keys():
            raise InputError(f"row {number} must have the same keys as the first row.")
    columns = {}
    for key in rows[0]:
        with located(place=key):
            entries = [row[key] for row in rows]
            is_name = key == "name" and all(isinstance(entry, str) for entry in entries)
            columns[name if key == "name" else key] = _column(entries, is_wording=is_name)
    return columns


def _columns(name: str, table: GivenTable) -> dict[str, Column]:
    unit = parse_unit(table.unit)
    if table.round is not None:
        raise InputError("'round' goes with 'formula'. Remove it.")
    if table.one_of and isinstance(table.one_of[0], dict):
        return _table(name, table.one_of)
    entries = table.one_of or ([table.value] if table.value is not None else _range(table))
    return {name: _column(entries, unit)}


def _derived(name: str, table: GivenTable, names: Names) -> tuple[Derived, Unit | Choice]:
    formula, measure = names.measured(str(table.formula))
    if table.round is not None and table.round <= 0:
        raise InputError("'round' must be above 0.")
    if isinstance(measure, Choice):
        return Derived(name, formula, None), measure
    check_unit(measure, unit := parse_unit(table.unit))
    return Derived(name, formula, table.round), unit


def _check_one_form(table: GivenTable) -> None:
    is_range = any(key is not None for key in (table.start, table.to, table.step))
    others = (table.value, table.one_of, table.formula)
    if is_range + sum(key is not None for key in others) != 1:
        raise InputError("give exactly one of: value; from, to and step; one_of; formula.")


def _check_one_temperature_scale(units: Mapping[str, Unit]) -> None:
    kelvin = parse_unit("K").dimension
    scales = {unit.atoms[0][0] for unit in units.values() if unit.dimension == kelvin}
    if len(scales.intersection(_TEMPERATURE_SCALES)) > 1:
        problem = "temperatures are used as printed, so give them all on one scale."
        raise InputError(problem, place="given")


def load_givens(
    tables: Mapping[str, GivenTable],
) -> tuple[tuple[Axis, ...], tuple[Derived, ...], Names]:
    names, axes, derived = Names(), [], []
    for name, table in sorted(tables.items(), key=lambda entry: entry[1].formula is not None):
        with located(place=f"given, {name}"):
            _check_one_form(table)
            if table.formula is None:
                columns = _columns(name, table)
                axes.append(Axis(name, {key: values for key, (values, _) in columns.items()}))
                for key, (_, what) in columns.items():
                    names = names.defining(key, what)
            else:
                given, what = _derived(name, table, names)
                derived.append(given)
                names = names.defining(name, what)
    _check_one_temperature_scale(names.units)
    return tuple(axes), tuple(derived), names
