"""Assembling a whole question."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from question_bank.bank import Entry, Source
from question_bank.errors import InputError, did_you_mean, located
from question_bank.loading.givens import load_givens
from question_bank.loading.names import Names
from question_bank.loading.parts import PartReader, load_parts
from question_bank.loading.steps import load_steps
from question_bank.question import Example, FigureTable, Model, Question, Requirement
from question_bank.question_file import ExampleTable, QuestionFile
from question_bank.settings import read_settings
from question_bank.toml_file import parse_toml

MINUTES_PER_MARK = 1.5


def _with_bare_givens(data: dict[str, Any]) -> dict[str, Any]:
    """`g = "9.81 m/s^2"` is short for a table with that value."""
    givens = data.get("given")
    if not isinstance(givens, dict):
        return data
    tables = {name: v if isinstance(v, dict) else {"value": v} for name, v in givens.items()}
    return {**data, "given": tables}


def _figure(written: object, model: Model | None) -> FigureTable | None:
    """A question with a model shows it, unless it says `figure = false`."""
    if written is False or (written is None and model is None):
        return None
    if not isinstance(written, dict | None):
        raise InputError("write a [figure] table, or figure = false for none.", place="figure")
    return {**({"kind": model.kind.name} if model else {}), **(written or {})}


def _requirements(texts: list[str], names: Names) -> tuple[Requirement, ...]:
    requirements = []
    for number, text in enumerate(texts, 1):
        with located(place=f"require {number}"):
            requirements.append(Requirement(text, names.condition(text)))
    return tuple(requirements)


def _check_example(table: ExampleTable, question: Question) -> None:
    with located(place="given"):
        read_settings(question, table.given)
    for name in table.expect:
        if name not in question.units:
            advice = did_you_mean(name, question.step_named)
            raise InputError(f"'{name}' is not a step.{advice}", place="expect")


def _assembled(source: Source, data: Mapping[str, Any], file: QuestionFile) -> Question:
    axes, derived, givens = load_givens(file.given)
    steps, model, names = load_steps(file.step, file.model, givens)
    parts = load_parts(file.part, file.item, PartReader(givens, names, steps))
    with located(place="text"):
        text = givens.wording(file.text)
    entry = Entry.of(source.id, data)
    symbols = {name: table.symbol for name, table in file.given.items()}
    symbols |= {table.name: table.symbol for table in file.step}
    return Question(
        id=source.id,
        file=source.file,
        source=source.text,
        title=file.title,
        topic=entry.topic,
        kind=entry.kind,
        level=file.level,
        minutes=file.minutes or entry.marks * MINUTES_PER_MARK,
        text=text,
        axes=axes,
        derived=derived,
        requirements=_requirements(file.require, names),
        steps=steps,
        parts=parts,
        examples=(),
        model=model,
        figure=_figure(file.figure, model),
        solution_figures=tuple(file.solution_figure),
        units=names.units,
        symbols={name: symbol.strip("$ ") for name, symbol in symbols.items() if symbol},
        scope=names.scope,
    )


def load_question(source: Source) -> Question:
    with located(file=source.file):
        data = _with_bare_givens(parse_toml(source.text))
        file = QuestionFile.read(data)
        question = _assembled(source, data, file)
        for number, example in enumerate(file.example, 1):
            with located(place=f"example {number}"):
                _check_example(example, question)
    return replace(question, examples=tuple(Example(e.given, e.expect) for e in file.example))
