"""Choosing the stages of working that one query needs."""

from collections.abc import Callable
from functools import partial

from question_bank.models.base import Query, once_each
from question_bank.models.section.results import X, Y
from question_bank.models.section.working import centroid, moduli, principal, second_moments, shear
from question_bank.models.section.working.notation import Stages
from question_bank.models.section.working.sheet import Sheet

_WORKINGS: dict[str, Callable[..., Stages]] = {
    "area": centroid.area,
    "centroid_x": partial(centroid.centroid, axis=X),
    "centroid_y": partial(centroid.centroid, axis=Y),
    "x_left": partial(moduli.fibre, axis=X, end=0),
    "x_right": partial(moduli.fibre, axis=X, end=1),
    "y_bottom": partial(moduli.fibre, axis=Y, end=0),
    "y_top": partial(moduli.fibre, axis=Y, end=1),
    "Ixx": partial(second_moments.inertia, axis=Y),
    "Iyy": partial(second_moments.inertia, axis=X),
    "Ixy": second_moments.product,
    "I_polar": second_moments.polar,
    "I1": principal.principal_values,
    "I2": principal.principal_values,
    "principal_angle": principal.principal_angle,
    "Z_left": partial(moduli.modulus, axis=X, end=0),
    "Z_right": partial(moduli.modulus, axis=X, end=1),
    "Z_bottom": partial(moduli.modulus, axis=Y, end=0),
    "Z_top": partial(moduli.modulus, axis=Y, end=1),
    "k_x": partial(moduli.gyration, axis=Y),
    "k_y": partial(moduli.gyration, axis=X),
    "k_min": partial(moduli.gyration, axis=None),
    "Q": shear.first_moment,
    "width_above": partial(shear.width, side=1),
    "width_below": partial(shear.width, side=-1),
    "peak_shear_level": shear.peak_level,
}


def stages_for(sheet: Sheet, query: Query) -> Stages:
    return once_each(_WORKINGS[query.function](sheet, *query.arguments))
