"""Every kind of model, by the name that files use."""

from collections.abc import Mapping
from typing import Any

from question_bank.errors import InputError, did_you_mean, shortened
from question_bank.models.base import ModelKind


def _kinds() -> dict[str, ModelKind]:
    from question_bank.models.bar import BAR, SHAFT
    from question_bank.models.beam import BEAM
    from question_bank.models.section import SECTION
    from question_bank.models.truss import TRUSS

    return {kind.name: kind for kind in (BEAM, SECTION, TRUSS, BAR, SHAFT)}


def split_kind(table: Mapping[str, Any]) -> tuple[ModelKind, dict[str, Any]]:
    """A model table's kind, and the keys that are left for that kind's spec."""
    kinds = _kinds()
    name = shortened(table.get("kind", ""))
    if name not in kinds:
        problem = f"'{name}' is not a kind of model." if name else "'kind' is missing."
        raise InputError(problem + did_you_mean(name, kinds))
    return kinds[name], {key: value for key, value in table.items() if key != "kind"}
