"""The front door of the figures: read a `[figure]` table, and draw it."""

import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from typing import Any

from generator.figures import kinds
from generator.figures.items.listing import primitives_of
from generator.figures.layout import lay_out
from generator.figures.primitives import Drawing, Panel, Part
from generator.figures.scene import Scene
from generator.figures.spec import FigureKind, FigureSpec
from question_bank.errors import InputError, did_you_mean, located, shortened
from question_bank.fields import Resolver
from question_bank.models.base import Structure


@dataclass(frozen=True)
class Figure:
    kind: FigureKind
    spec: FigureSpec

    @property
    def shows_results(self) -> bool:
        return self.kind.shows_results


@cache
def figure_kinds() -> Mapping[str, FigureKind]:
    names = sorted(
        each.name for each in pkgutil.walk_packages(kinds.__path__, f"{kinds.__name__}.")
    )
    modules = map(import_module, names)
    return {kind.name: kind for module in modules for kind in getattr(module, "KINDS", ())}


def read_figure(
    raw: Mapping[str, Any], resolver: Resolver | None, model_kind: str | None
) -> Figure:
    """Check a figure's table without drawing it. With no `kind`, it is the model's own figure."""
    known = figure_kinds()
    name = raw.get("kind", model_kind)
    if name is None:
        raise InputError("'kind' is missing. Add it, such as kind = \"drawing\".")
    if not isinstance(name, str) or name not in known:
        advice = did_you_mean(str(name), known) or " The kinds are listed in docs/figures.md."
        raise InputError(f"'{shortened(name)}' is not a kind of figure.{advice}", place="kind")
    kind = known[name]
    if kind.models and model_kind not in kind.models:
        wanted = " or ".join(f'"{model}"' for model in kind.models)
        raise InputError(
            f"a '{name}' figure is drawn from a model. Add a [model] of kind {wanted}.",
            place="kind",
        )
    keys = {key: value for key, value in raw.items() if key != "kind"}
    return Figure(kind, kind.spec.read(keys, resolver))


def _with_extras(part: Part, spec: FigureSpec) -> Part:
    if isinstance(part, Panel):
        return replace(part, items=primitives_of(spec.extras, spec.extras_space(), part.items))
    return replace(part, parts=[_with_extras(part.parts[0], spec), *part.parts[1:]])


def figure_drawing(figure: Figure, structure: Structure | None) -> Drawing:
    """The figure's primitives, with the author's extras and alternative text."""
    drawing = figure.kind.draw(figure.spec, structure)
    if figure.spec.extras:
        with located(place="extras"):
            drawing = replace(drawing, content=_with_extras(drawing.content, figure.spec))
    return Drawing(drawing.content, figure.spec.alt) if figure.spec.alt else drawing


def draw_figure(figure: Figure, structure: Structure | None) -> Scene:
    return lay_out(figure_drawing(figure, structure), figure.spec.size)
