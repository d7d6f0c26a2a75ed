"""The functions that a question's formulas may call on a beam."""

from typing import Literal

from question_bank.models.base import Signature
from question_bank.solver.beam import Piecewise

Side = Literal["left", "right", "at"]

REACTIONS = {"reaction": "force", "reaction_moment": "moment", "horizontal_reaction": "horizontal"}
"""Function -> the field of the solver's `Reaction`."""

SECTIONS: dict[str, tuple[str, Side]] = {
    "deflection": ("deflection", "at"),
    **{name: (name, "at") for name in ("shear", "moment", "thrust", "slope")},
    **{f"{name}_left": (name, "left") for name in ("shear", "moment", "thrust", "slope")},
    **{f"{name}_right": (name, "right") for name in ("shear", "moment", "thrust", "slope")},
}
"""Function -> the diagram and the side of the section."""

PEAKS = {
    "max_sagging": ("moment", 1),
    "max_hogging": ("moment", -1),
    "max_moment": ("moment", 0),
    "max_shear": ("shear", 0),
    "max_deflection": ("deflection", 0),
}
"""Function -> the diagram and the sign sought. Each has a twin, ending `_at`, for the position."""

MAGNITUDES = ("max_moment", "max_shear")
BENDING = ("slope", "deflection")

UNITS = {
    "force": "kN",
    "horizontal": "kN",
    "shear": "kN",
    "thrust": "kN",
    "moment": "kN*m",
    "slope": "rad",
    "deflection": "mm",
}

FUNCTIONS = {
    **{name: Signature(UNITS[field], ("name",)) for name, field in REACTIONS.items()},
    **{name: Signature(UNITS[diagram], ("length",)) for name, (diagram, _) in SECTIONS.items()},
    **{name: Signature(UNITS[diagram]) for name, (diagram, _) in PEAKS.items()},
    **{f"{name}_at": Signature("m") for name in PEAKS},
    "first_contraflexure": Signature("m"),
    "last_contraflexure": Signature("m"),
    "contraflexure_count": Signature(""),
}


def read(diagram: Piecewise, x: float, side: Side) -> float:
    return {"left": diagram.left, "right": diagram.right, "at": diagram.at}[side](x)


def is_on(diagram: Piecewise, x: float) -> bool:
    return 0 <= diagram.snapped(x) <= diagram.breaks[-1]
