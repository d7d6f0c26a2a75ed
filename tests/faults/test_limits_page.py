"""The figures in docs/limits.md are the ones in force."""

from pathlib import Path
from pkgutil import resolve_name

import pytest

PAGE = Path(__file__).parents[2] / "docs/limits.md"
STATED = {
    "question_bank.toml_file:MAX_NESTING": "TOML nested {} deep",
    "generator.exams.selection:MAX_QUESTIONS": "{} questions",
    "question_bank.bank:MAX_BANK_DEPTH": "Folders {} deep",
    "question_bank.loading.givens:MAX_RANGE_VALUES": "{} values in a range",
    "question_bank.formula.parser:MAX_FORMULA_LENGTH": "{} characters, nested",
    "question_bank.formula.parser:MAX_DEPTH": "characters, nested {} deep",
    "question_bank.loading.names:MAX_BINDER_DEPTH": "`integral` {} deep",
    "question_bank.loading.names:MAX_CALCULUS_DEPTH": "{} with `derivative`",
    "question_bank.formula.inlining:MAX_INLINED_NODES": "{} symbols and operations",
    "question_bank.formula.inlining:MAX_INLINED_DEPTH": "operations, {} deep",
    "question_bank.wording:MAX_TEXT_LENGTH": "A text | {} characters",
    "generator.pdf.maths:MAX_COMMAND_DEPTH": "{} commands deep",
    "generator.pdf.maths:MAX_ROOT_DEPTH": "roots {} deep",
    "question_bank.unit_spelling:MAX_UNIT_LENGTH": "A unit | {} characters",
    "question_bank.units:MAX_POWER": "powers up to {} |",
    "question_bank.solver.beam.checks:MAX_SUPPORTS": "{} supports",
    "question_bank.solver.truss.checks:MAX_JOINTS": "{} joints",
    "question_bank.solver.section.properties:MAX_CORNERS": "{} corners",
    "question_bank.fields:MAX_ITEMS": "{} items in a list",
    "grader.reading.cell:MAX_CELL_LENGTH": "An answer | {} characters",
    "grader.reading.formula_tokens:MAX_TOKENS": "{} symbols in a formula",
    "question_bank.sampling:MAX_ATTEMPTS": "{} tries",
    "generator.variants:MAX_VARIANTS": "{} variants",
    "generator.sandbox:MAX_STEPS": "{} steps and",
    "generator.sandbox:MAX_CHARACTERS": "{} characters for one document",
    "generator.pdf.trial:MAX_SECONDS": "{} seconds",
}


@pytest.mark.parametrize("constant", STATED)
def test_a_stated_limit(constant):
    phrase = STATED[constant].format(f"{resolve_name(constant):,}")
    assert f" {phrase}" in PAGE.read_text(encoding="utf-8")
