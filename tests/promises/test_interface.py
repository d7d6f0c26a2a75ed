"""What outside programs rely on. Add to `interface.json` with each release; never remove."""

import dataclasses
import importlib
import inspect
import json
import re
from pathlib import Path

import pytest
import typer

import examsmith
from examsmith.cli import app

PROMISED = json.loads(Path(__file__).with_name("interface.json").read_text(encoding="utf-8"))
COMMANDS = typer.main.get_command(app).commands


def parameters_of(name):
    """Those that may be given by position, and those that are named, each with any default."""
    listed = inspect.signature(getattr(examsmith, name)).parameters.values()
    written = {p: p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in listed}
    return {
        "positional": [text for p, text in written.items() if p.kind is not p.KEYWORD_ONLY],
        "named": [text for p, text in written.items() if p.kind is p.KEYWORD_ONLY],
    }


def options_of(name):
    """A required one ends in `!`; an option that takes a value has `=`."""
    found = {"positional": [], "named": []}
    for each in COMMANDS[name].params:
        mark = "..." * (each.nargs == -1 or each.multiple) + "!" * each.required
        if each.param_type_name == "argument":
            found["positional"].append(f"ARGUMENT{mark}")
        else:
            value = "" if each.is_flag else "="
            found["named"] += [f"{word}{value}{mark}" for word in each.opts + each.secondary_opts]
    return found


def assert_only_optional_additions(now, promised, is_required):
    count = len(promised["positional"])
    assert now["positional"][:count] == promised["positional"]
    assert set(promised["named"]) <= set(now["named"])
    added = {*now["positional"][count:], *now["named"]} - set(promised["named"])
    assert [each for each in added if is_required(each)] == []


def test_the_public_names():
    assert {*PROMISED["functions"], "InputError", "__version__"} <= set(examsmith.__all__)
    assert re.match(r"\d+\.\d+", examsmith.__version__)
    error = examsmith.InputError("why", file="a.toml", place="line 1")
    assert (error.file, error.place, error.problem) == ("a.toml", "line 1", "why")


@pytest.mark.parametrize(
    ("name", "promised"), PROMISED["functions"].items(), ids=PROMISED["functions"]
)
def test_a_function_keeps_its_parameters(name, promised):
    assert_only_optional_additions(parameters_of(name), promised, lambda each: "=" not in each)


@pytest.mark.parametrize(
    ("name", "promised"), PROMISED["commands"].items(), ids=PROMISED["commands"]
)
def test_a_command_keeps_its_options(name, promised):
    assert_only_optional_additions(options_of(name), promised, lambda each: "!" in each)


@pytest.mark.parametrize("name", PROMISED["results"])
def test_a_result_keeps_its_fields(name):
    """The classes are internal: if one moves, correct its name in the file."""
    module, _, class_name = name.rpartition(".")
    result = getattr(importlib.import_module(module), class_name)
    fields = {field.name for field in dataclasses.fields(result)} | set(dir(result))
    assert set(PROMISED["results"][name]) <= fields
