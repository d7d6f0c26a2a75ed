"""Imports run one way, wherever in a file they stand."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ["templates", "question_bank", "generator", "grader", "examsmith"]
"""Each may import only those before it."""
UNSHIPPED = ["tests", "benchmarks"]
FOR_THE_SOLVER = ("question_bank.solver.", "question_bank.errors.")


def imports_in(source, package):
    """Full names, each with a final dot."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names):
                yield from (f"{each.name}." for each in names)
            case ast.ImportFrom(module, names, level):
                base = resolve_name("." * level + (module or ""), package)
                yield from (f"{base}.{each.name}." for each in names)
            case ast.Call(
                ast.Name("import_module" | "__import__") | ast.Attribute(attr="import_module"),
                [ast.Constant(str(name)), *_],
            ):
                yield f"{resolve_name(name, package)}."


def own_imports(folder):
    paths = sorted((ROOT / folder).rglob("*.py"))
    assert paths
    for path in paths:
        package = ".".join(path.parent.relative_to(ROOT).parts)
        for name in imports_in(path.read_text(encoding="utf-8"), package):
            if name.partition(".")[0] in LAYERS + UNSHIPPED:
                yield path.relative_to(ROOT).as_posix(), name


@pytest.mark.parametrize("layer", LAYERS)
def test_a_package_imports_only_those_below_it(layer):
    allowed = tuple(f"{each}." for each in LAYERS[: LAYERS.index(layer) + 1])
    assert [each for each in own_imports(layer) if not each[1].startswith(allowed)] == []


def test_the_solver_knows_nothing_of_questions_or_exams():
    found = own_imports("question_bank/solver")
    assert [each for each in found if not each[1].startswith(FOR_THE_SOLVER)] == []


def test_lazy_relative_and_dynamic_imports_are_seen():
    source = "def f():\n import grader.grade\n from .. import bank\n import_module('examsmith')"
    found = set(imports_in(source, "question_bank.solver"))
    assert found == {"grader.grade.", "question_bank.bank.", "examsmith."}
