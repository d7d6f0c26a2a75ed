"""Stepped bars and shafts as models for questions."""

from question_bank.models.bar.follow_through import ROUTES
from question_bank.models.bar.notation import AXIAL, TORSION
from question_bank.models.bar.spec import BarSpec, ShaftSpec
from question_bank.models.bar.structure import solve
from question_bank.models.base import ModelKind

BAR = ModelKind("bar", BarSpec, solve, AXIAL.functions("kN", "mm^2", "mm"), ROUTES)
SHAFT = ModelKind("shaft", ShaftSpec, solve, TORSION.functions("kN*m", "mm^4", "rad"), ROUTES)
