"""Points, directions and radii as a file writes them, and their positions in the drawing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo

from generator.figures.geometry import XY, bearing, projected, step
from generator.figures.primitives import Mm, Point, Size
from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.fields import measured_in, resolving
from question_bank.units import Dimension, Quantity, try_quantity

LONGEST = 200.0
"""The limit on any size in page millimetres."""
_COMPASS = {"right": 0.0, "up": 90.0, "left": 180.0, "down": -90.0}
_ANY, _ANGLE = measured_in(None), measured_in("deg")


def _read(validator: PlainValidator, written: object, info: ValidationInfo) -> Quantity:
    validate: Any = validator.func
    quantity: Quantity = validate(written, info)
    return quantity


@dataclass(frozen=True)
class Position:
    """Coordinates or a point's name; then `distance` along `angle`; then `shift` on the page."""

    base: tuple[Quantity, ...] | str
    distance: Quantity | None = None
    angle: float = 0.0
    shift: XY = (0.0, 0.0)


Heading = float | tuple[Quantity, ...] | Position
"""Degrees, a vector, or a point to face."""


def _millimetres(written: object) -> float:
    if isinstance(written, int | float) and abs(written) <= LONGEST:
        return float(written)
    raise ValueError(f"a size on the page is a plain number of millimetres, up to {LONGEST:g}.")


def _coordinates(written: object, info: ValidationInfo) -> tuple[Quantity, ...]:
    if not isinstance(written, list | tuple) or len(written) not in (2, 3):
        raise ValueError(
            f"expected a point, [x, y] or [x, y, z], but found '{shortened(written)}'."
        )
    return tuple(_read(_ANY, coordinate, info) for coordinate in written)


def _filled(written: str, info: ValidationInfo) -> str:
    return resolving(info, lambda resolver: resolver.text(written)) if "{{" in written else written


def _degrees(written: object, info: ValidationInfo) -> float:
    if isinstance(written, str) and (written := _filled(written, info)) in _COMPASS:
        return _COMPASS[written]
    literal = try_quantity(str(written))
    if literal and not literal.unit.atoms:
        return literal.value
    return round(math.degrees(_read(_ANGLE, written, info).si), 9)


def _position(written: object, info: ValidationInfo) -> Position:
    table = written if isinstance(written, dict) else {"at": written}
    keys = ("at", "distance", "angle", "shift")
    for key in table:
        if key not in keys:
            raise ValueError(f"unknown key '{shortened(key)}'.{did_you_mean(str(key), keys)}")
    if ("distance" in table) != ("angle" in table):
        raise ValueError("give a point both 'distance' and 'angle', or neither.")
    at, shift = table.get("at", [0, 0]), table.get("shift", [0, 0])
    if not isinstance(shift, list | tuple) or len(shift) != 2:
        raise ValueError("write a shift in millimetres on the page, such as [0, 2].")
    return Position(
        _filled(at, info) if isinstance(at, str) else _coordinates(at, info),
        _read(_ANY, table["distance"], info) if "distance" in table else None,
        _degrees(table["angle"], info) if "angle" in table else 0.0,
        (_millimetres(shift[0]), _millimetres(shift[1])),
    )


def _heading(written: object, info: ValidationInfo) -> Heading:
    if isinstance(written, list | tuple):
        return _coordinates(written, info)
    if not isinstance(written, dict):
        return _degrees(written, info)
    if list(written) != ["towards"]:
        raise ValueError('write a direction as 30, "down", [3, 4] or { towards = "B" }.')
    return _position(written["towards"], info)


def _radius(written: object, info: ValidationInfo) -> Quantity | Mm:
    if not isinstance(written, dict):
        return _read(_ANY, written, info)
    if list(written) != ["mm"]:
        raise ValueError('write a radius as "R", or as { mm = 3 } for a size on the page.')
    return Mm(_millimetres(written["mm"]))


Where = Annotated[Position, PlainValidator(_position)]
Way = Annotated[Heading, PlainValidator(_heading)]
Degrees = Annotated[float, PlainValidator(_degrees)]
Radius = Annotated[Quantity | Mm, PlainValidator(_radius)]
PageSize = Annotated[float, Field(gt=0, le=LONGEST)]
PageOffset = Annotated[float, Field(ge=-LONGEST, le=LONGEST)]


class Space:
    """Turns positions into points, and sees that each axis keeps to one kind of unit."""

    def __init__(self, named: Mapping[str, Position], *, isometric: bool = False) -> None:
        self.isometric = isometric
        self._first: dict[int, Quantity] = {}
        self._named: dict[str, tuple[tuple[Quantity, ...], XY]] = {}
        for name, position in named.items():
            self._named[name] = self._resolved(position)

    def _resolved(self, position: Position) -> tuple[tuple[Quantity, ...], XY]:
        base, (dx, dy) = position.base, position.shift
        if isinstance(base, str):
            if base not in self._named:
                advice = did_you_mean(base, self._named) or " Write [x, y]."
                raise InputError(f"no point named '{shortened(base)}' comes before this.{advice}")
            base, shift = self._named[base]
            dx, dy = dx + shift[0], dy + shift[1]
        for axis, coordinate in enumerate(base):
            self.value(coordinate, axis % 2)
        if distance := position.distance:
            moved = step((base[0].si, base[1].si), position.angle, self.value(distance))
            base = (*(Quantity.from_si(value, distance.unit) for value in moved), *base[2:])
        return base, (dx, dy)

    def value(self, quantity: Quantity, axis: int = 0) -> float:
        """A coordinate in SI. A bare 20 among lengths is far likelier a slip than 20 metres."""
        if quantity.value:
            first = self._first.setdefault(axis, quantity)
            if first.unit.dimension != quantity.unit.dimension:
                raise InputError(
                    f"{first} and {quantity} cannot lie on one axis. "
                    "Give every coordinate but 0 a unit, or give none a unit."
                )
        return quantity.si

    @property
    def axis_dimensions(self) -> set[Dimension]:
        return {quantity.unit.dimension for quantity in self._first.values()}

    def coordinates(self, position: Position) -> tuple[Quantity, ...]:
        return self._resolved(position)[0]

    def flat(self, values: tuple[float, ...]) -> XY:
        if len(values) == 3:
            return projected(*values, isometric=self.isometric)
        return values[0], values[1]

    def point(self, position: Position) -> Point:
        coordinates, shift = self._resolved(position)
        return Point(*self.flat(tuple(coordinate.si for coordinate in coordinates)), *shift)

    def points(self, positions: tuple[Position, ...]) -> list[Point]:
        return [self.point(position) for position in positions]

    def angle(self, heading: Heading, origin: Point) -> float:
        if isinstance(heading, Position):
            return bearing(origin[:2], self.point(heading)[:2])
        if isinstance(heading, tuple):
            return bearing((0, 0), self.flat(tuple(component.si for component in heading)))
        return heading

    def size(self, radius: Quantity | Mm, axis: int = 0) -> Size:
        return radius if isinstance(radius, Mm) else abs(self.value(radius, axis))
