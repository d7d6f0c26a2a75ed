"""A scene as a TikZ picture in plain ASCII. It needs only `\\usepackage{tikz}`."""

from collections.abc import Iterator

from generator.figures.lettering import MM_PER_POINT, Run
from generator.figures.scene import DASHES, INK_PERCENT, STROKE_WIDTHS, Path, PlacedLabel, Scene
from generator.latex.characters import ascii_latex

_POINTS_PER_LINE = 6


def _run(run: Run, size: float) -> str:
    latex = ascii_latex(run.text, exact=True)
    style = r"\itshape" * run.italic + r"\bfseries" * run.bold
    if run.scale != 1:
        style += _font(size * run.scale)
    latex = f"{{{style} {latex}}}" if style else latex
    return rf"\raisebox{{{run.rise * size:.2f}mm}}{{{latex}}}" if run.rise else latex


def _font(size: float) -> str:
    # Whole sizes only, since Computer Modern comes in no others.
    return rf"\fontsize{{{max(5, int(size / MM_PER_POINT + 0.25))}}}{{0}}\selectfont"


def _path(path: Path) -> str:
    options = []
    if path.stroke != "none":
        options.append(f"draw=black,line width={STROKE_WIDTHS[path.stroke]}mm")
    if path.stroke in DASHES:
        lengths = enumerate(DASHES[path.stroke])
        options.append(
            "dash pattern="
            + " ".join(f"{('on', 'off')[index % 2]} {length}mm" for index, length in lengths)
        )
    if path.fill != "none":
        options.append(f"fill=black!{INK_PERCENT[path.fill]}")
    lines = []
    for strand in path.strands:
        points = [f"({x:.2f},{y:.2f})" for x, y in strand] + ["cycle"] * path.closed
        starts = range(0, len(points), _POINTS_PER_LINE)
        lines.append("--\n".join("--".join(points[at : at + _POINTS_PER_LINE]) for at in starts))
    return rf"\path[{','.join(options)}] " + "\n".join(lines) + ";"


def _nodes(label: PlacedLabel) -> Iterator[str]:
    size = label.lettering.size
    for line, level, width in label.baselines():
        text = "".join(_run(run, size) for run in line)
        yield (
            rf"\node[anchor=base,inner sep=0,text=black,font=\normalfont{_font(size)}] "
            rf"at ({label.box.centre[0]:.2f},{level:.2f}) "
            rf"{{\fitlabel{{{width + 0.4:.2f}mm}}{{{text}}}}};"
        )


def scene_tikz(scene: Scene) -> str:
    """Labels take the document's typeface, and shrink if that is wider than the room kept."""
    return "\n".join(
        (
            r"\begin{tikzpicture}[x=1mm,y=1mm,line join=round,even odd rule]",
            r"\def\fitlabel#1#2{\sbox0{#2}\ifdim\wd0>#1\resizebox{#1}{!}{#2}\else\usebox0\fi}",
            rf"\useasboundingbox (0,0) rectangle ({scene.width:.2f},{scene.height:.2f});",
            *map(_path, scene.paths),
            *(node for label in scene.labels for node in _nodes(label)),
            r"\end{tikzpicture}",
        )
    )
