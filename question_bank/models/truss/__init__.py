"""The plane truss as a model for questions. Route 1 works from the other end of the truss."""

from question_bank.models.base import ModelKind
from question_bank.models.truss.spec import TrussSpec
from question_bank.models.truss.structure import FUNCTIONS, solve

TRUSS = ModelKind("truss", TrussSpec, solve, FUNCTIONS, routes=2)
