"""A scene as a TikZ picture in plain ASCII. It needs only `\\usepackage{tikz}`."""

import re
from collections.abc import Iterator

from generator.figures.lettering import MM_PER_POINT, Run, decomposed
from generator.figures.metrics import ACCENTS
from generator.figures.scene import DASHES, INK_PERCENT, STROKE_WIDTHS, Path, PlacedLabel, Scene
from question_bank.symbols import GREEK

_POINTS_PER_LINE = 6
_SIGNS = (
    r"×\times ·\cdot ⋅\cdot ±\pm ÷\div ∞\infty ≤\leq ≥\geq ≈\approx ≠\neq ∝\propto ∑\Sigma ∫\int "
    r"∂\partial ∠\angle ⊥\perp √\surd ←\leftarrow ↑\uparrow →\rightarrow ↓\downarrow −- << >> || "
    r"°^\circ ′' ″'' ˙^\cdot ⁺^+ ⁻^- µ\mu ε\varepsilon ϵ\epsilon φ\varphi ϕ\phi ϑ\vartheta "
    r"ς\varsigma \\backslash {\lbrace }\rbrace ~\sim ¼\frac14 ½\frac12 ¾\frac34 "
    r"$\mathdollar £\mathsterling §\mathsection"
)
_NAMED_LETTERS = "ÆAE æae ØO øo ŒOE œoe ŁL łl ßss ıi ⌀O …dots ©copyright ¥textyen"
_MATHS = {
    **{letter: f"\\{name}" for name, letter in GREEK.items()},
    **{entry[0]: entry[1:] for entry in _SIGNS.split()},
    **{digit: f"^{value}" for value, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{digit: f"_{value}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_TEXT = {
    **{mark: f"\\{mark}" for mark in "#%&_"},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True)),
    **{entry[0]: rf"\{entry[1:]}{{}}" for entry in _NAMED_LETTERS.split()},
    **{
        "\u00a0": "~",
        "\u2009": r"\,",
        "\u202f": r"\kern.1em{}",
        " ": r"\ ",
        "^": r"\^{}",
        '"': "''",
    },
    **{"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''"},
    **{"¡": "!`", "¿": "?`", "-": "{-}", "`": "{`}"},
}
_MATHS_ACCENTS = {"\u0304": "bar", "\u0302": "hat", "\u0307": "dot"}
_CLUSTER = re.compile(f"(.)([{''.join(ACCENTS)}]*)", re.S)


def _cluster(match: re.Match[str]) -> str:
    base, accents = match.groups()
    latex = _MATHS.get(base) or _TEXT.get(base, base)
    for accent in accents:
        command = _MATHS_ACCENTS.get(accent, "acute") if base in _MATHS else ACCENTS[accent]
        latex = f"\\{command}{{{latex}}}"
    return f"${{{latex}}}$" if base in _MATHS else latex


def _run(run: Run, size: float) -> str:
    latex = _CLUSTER.sub(_cluster, decomposed(run.text))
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
