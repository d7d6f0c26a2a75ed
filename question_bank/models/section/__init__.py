"""The `section` model: a plane cross-section, with x to the right and y up."""

from question_bank.models.base import ModelKind
from question_bank.models.section.results import FUNCTIONS, ROUTES
from question_bank.models.section.spec import SectionSpec
from question_bank.models.section.structure import solve

SECTION = ModelKind("section", SectionSpec, solve, FUNCTIONS, ROUTES)
