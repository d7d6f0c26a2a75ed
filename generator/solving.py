"""`solve`: one model file, solved and drawn."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generator.figures.catalogue import draw_figure, read_figure
from generator.figures.scene import Scene
from generator.figures.svg import scene_svg
from generator.pdf.typesetter import typesetter
from generator.preview import check_suffix
from generator.storage.publishing import write_whole
from question_bank.errors import located
from question_bank.fields import Literals
from question_bank.models.base import Structure
from question_bank.models.kinds import split_kind
from question_bank.plain_text import blocks_text
from question_bank.toml_file import parse_toml, read_source

_RESULT_FIGURES = {
    "beam": "beam-diagrams",
    "section": "section-axes",
    "truss": "truss-forces",
    "bar": "bar-diagram",
    "shaft": "shaft-diagram",
}


@dataclass(frozen=True)
class Solved:
    """`results` are plain numbers in N, m and rad. `summary` is in the model's own units."""

    kind: str
    results: Mapping[str, Any]
    summary: str


def _scene(figure: str, model: str, structure: Structure) -> Scene:
    return draw_figure(read_figure({"kind": figure}, Literals(), model), structure)


def _drawn(kind: str, structure: Structure, title: str, suffix: str) -> bytes:
    results = _scene(_RESULT_FIGURES[kind], kind, structure)
    if suffix == ".svg":
        return scene_svg(results).encode()
    figures = [_scene(kind, kind, structure), results]
    with typesetter() as setter:
        values = {"title": title, "figures": figures, "summary": structure.summary()}
        source = setter.source("model", **values, is_picture=suffix == ".png")
        return setter.picture(source) if suffix == ".png" else setter.typeset(source)


def solve_file(path: Path, out: Path | None) -> Solved:
    source = read_source(path)
    with located(file=path):
        kind, table = split_kind(parse_toml(source))
        structure = kind.solve(kind.spec.read(table, Literals()))
        solved = Solved(kind.name, structure.report(), blocks_text(structure.summary()))
        if out:
            check_suffix(out, ".pdf", ".svg", ".png")
            write_whole(out, _drawn(kind.name, structure, path.name, out.suffix.lower()))
    return solved
