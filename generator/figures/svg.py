"""A scene as SVG, for Typst and for web pages. It has no ids, so many can share a page."""

from html import escape

from generator.figures.geometry import Strand
from generator.figures.lettering import Run
from generator.figures.scene import DASHES, INK_PERCENT, STROKE_WIDTHS, Path, Scene

_FONTS = "Libertinus Serif,Linux Libertine,Times New Roman,Liberation Serif,Times,serif"
# Browsers round or enlarge very small font sizes, so the user unit is a tenth of a millimetre.
_UNITS_PER_MM = 10


def _units(millimetres: float) -> str:
    return f"{round(millimetres * _UNITS_PER_MM, 1) + 0.0:g}"


def _points(strand: Strand, height: float) -> str:
    numbers = [each * _UNITS_PER_MM for x, y in strand for each in (x, height - y)]
    return " ".join(["%.1f,%.1f"] * len(strand)) % tuple(numbers)


def _path(path: Path, height: float) -> str:
    ending = "Z" if path.closed else ""
    outline = "".join(f"M{_points(strand, height)}{ending}" for strand in path.strands)
    style = ""
    if path.fill != "none":
        style += ' fill="#' + f"{round(255 - 2.55 * INK_PERCENT[path.fill]):02x}" * 3 + '"'
    if path.stroke != "none":
        style += f' stroke="#000" stroke-width="{_units(STROKE_WIDTHS[path.stroke])}"'
    if path.stroke in DASHES:
        style += f' stroke-dasharray="{" ".join(map(_units, DASHES[path.stroke]))}"'
    return f'<path d="{outline}"{style}/>'


def _spans(line: tuple[Run, ...], size: float) -> str:
    pieces, rise = [], 0.0
    for run in line:
        style = ' font-style="italic"' * run.italic + ' font-weight="bold"' * run.bold
        if run.scale != 1:
            style += f' font-size="{_units(size * run.scale)}"'
        if run.rise != rise:
            style += f' dy="{_units(size * (rise - run.rise))}"'
        rise = run.rise
        pieces.append(f"<tspan{style}>{escape(run.text)}</tspan>" if style else escape(run.text))
    return "".join(pieces)


def scene_svg(scene: Scene) -> str:
    width, height, alt = _units(scene.width), _units(scene.height), escape(scene.alt)
    texts = (
        f'<text x="{_units(label.box.centre[0])}" y="{_units(scene.height - level)}" '
        f'font-size="{_units(label.lettering.size)}">{_spans(line, label.lettering.size)}</text>'
        for label in scene.labels
        for line, level, _ in label.baselines()
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{scene.width:.2f}mm" '
        f'height="{scene.height:.2f}mm" viewBox="0 0 {width} {height}" role="img" '
        f'aria-label="{alt}"><title>{alt}</title>'
        f'<rect width="{width}" height="{height}" fill="#fff"/>'
        '<g fill="none" fill-rule="evenodd" stroke-linejoin="round">'
        f"{''.join(_path(path, scene.height) for path in scene.paths)}</g>"
        f'<g fill="#000" font-family="{_FONTS}" font-style="normal" font-weight="normal" '
        f'text-anchor="middle">{"".join(texts)}</g></svg>'
    )
