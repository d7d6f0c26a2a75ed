"""The beam model: its file format, its functions for formulas and its hand solutions."""

from question_bank.models.base import ModelKind
from question_bank.models.beam.follow_through import ROUTES
from question_bank.models.beam.functions import FUNCTIONS
from question_bank.models.beam.spec import BeamSpec
from question_bank.models.beam.structure import BeamStructure, solve

__all__ = ["BEAM", "BeamSpec", "BeamStructure"]

BEAM = ModelKind("beam", BeamSpec, solve, FUNCTIONS, len(ROUTES))
