"""Common sections as the parts a hand calculation uses. (x, y) is the lower left of the whole."""

from typing import Literal

from question_bank.errors import InputError
from question_bank.solver.section.shapes import (
    TOLERANCE,
    Circle,
    Part,
    Point,
    Polygon,
    Rectangle,
    require_sizes,
)

Corner = Literal["bottom left", "bottom right", "top left", "top right"]
Direction = Literal["right", "left", "up", "down"]
Parts = tuple[Part, ...]


def _require_less(smaller: float, what: str, larger: float, than: str) -> None:
    if smaller >= larger * (1 - TOLERANCE):
        raise InputError(f"{what} must be less than {than}.")


def _plate(name: str, at: Point, x: float, y: float, width: float, height: float) -> Part:
    return Part(Rectangle(at[0] + x, at[1] + y, width, height), name=name)


def i_section(
    at: Point, height: float, web: float, top: tuple[float, float], bottom: tuple[float, float]
) -> Parts:
    """`top` and `bottom` are the width and thickness of each flange."""
    require_sizes(height=height, web_thickness=web, width=top[0], flange_thickness=top[1])
    require_sizes(bottom_width=bottom[0], bottom_thickness=bottom[1])
    _require_less(top[1] + bottom[1], "the two flange thicknesses together", height, "the height")
    _require_less(web, "the web thickness", min(top[0], bottom[0]), "the width of each flange")
    middle = max(top[0], bottom[0]) / 2
    return (
        _plate("top flange", at, middle - top[0] / 2, height - top[1], *top),
        _plate("web", at, middle - web / 2, bottom[1], web, height - top[1] - bottom[1]),
        _plate("bottom flange", at, middle - bottom[0] / 2, 0, *bottom),
    )


def t_section(
    at: Point, width: float, height: float, flange: float, web: float, *, inverted: bool
) -> Parts:
    require_sizes(width=width, height=height, flange_thickness=flange, web_thickness=web)
    _require_less(flange, "the flange thickness", height, "the height")
    _require_less(web, "the web thickness", width, "the width")
    stem = _plate("web", at, (width - web) / 2, flange if inverted else 0, web, height - flange)
    table = _plate("flange", at, 0, 0 if inverted else height - flange, width, flange)
    return (stem, table) if inverted else (table, stem)


def l_section(
    at: Point, width: float, height: float, upright: float, flat: float, corner: Corner
) -> Parts:
    """`upright` and `flat` are the legs' thicknesses. The upright leg takes the corner."""
    require_sizes(width=width, height=height, thickness=upright, horizontal_thickness=flat)
    _require_less(upright, "the thickness", width, "the width")
    _require_less(flat, "the thickness", height, "the height")
    on_left, level = corner.endswith("left"), 0 if corner.startswith("bottom") else height - flat
    return (
        _plate("vertical leg", at, 0 if on_left else width - upright, 0, upright, height),
        _plate("horizontal leg", at, upright if on_left else 0, level, width - upright, flat),
    )


def channel(
    at: Point, width: float, height: float, flange: float, web: float, opening: Direction
) -> Parts:
    """`width` and `height` are overall, as drawn. The flanges take the corners."""
    require_sizes(width=width, height=height, flange_thickness=flange, web_thickness=web)
    if opening in ("right", "left"):
        _require_less(2 * flange, "twice the flange thickness", height, "the height")
        _require_less(web, "the web thickness", width, "the width")
        x = 0 if opening == "right" else width - web
        return (
            _plate("top flange", at, 0, height - flange, width, flange),
            _plate("web", at, x, flange, web, height - 2 * flange),
            _plate("bottom flange", at, 0, 0, width, flange),
        )
    _require_less(2 * flange, "twice the flange thickness", width, "the width")
    _require_less(web, "the web thickness", height, "the height")
    return (
        _plate("left flange", at, 0, 0, flange, height),
        _plate("web", at, flange, 0 if opening == "up" else height - web, width - 2 * flange, web),
        _plate("right flange", at, width - flange, 0, flange, height),
    )


def box(at: Point, width: float, height: float, thickness: float, side: float) -> Parts:
    """`thickness` is that of the top and bottom walls, and `side` of the other two."""
    require_sizes(width=width, height=height, thickness=thickness, side_thickness=side)
    _require_less(2 * thickness, "twice the thickness", height, "the height")
    _require_less(2 * side, "twice the thickness of the sides", width, "the width")
    inner = Rectangle(at[0] + side, at[1] + thickness, width - 2 * side, height - 2 * thickness)
    return _plate("outer rectangle", at, 0, 0, width, height), Part(inner, True, "hole")


def tube(at: Point, diameter: float, bore: float) -> Parts:
    require_sizes(diameter=diameter, bore=bore)
    _require_less(bore, "the bore", diameter, "the diameter")
    x, y = at[0] + diameter / 2, at[1] + diameter / 2
    return Part(Circle(x, y, diameter), name="outer circle"), Part(Circle(x, y, bore), True, "bore")


def triangle(at: Point, width: float, height: float, apex: float, *, inverted: bool) -> Polygon:
    """The base is horizontal, and `apex` is measured along it from its left end."""
    require_sizes(width=width, height=height)
    left = at[0] - min(apex, 0)
    base, tip = (at[1] + height, at[1]) if inverted else (at[1], at[1] + height)
    return Polygon(((left, base), (left + width, base), (left + apex, tip)))
