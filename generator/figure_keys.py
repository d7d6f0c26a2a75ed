"""Checking the keys, names and units of a question's figures before any is drawn."""

from collections.abc import Iterator

from generator.figures.catalogue import read_figure
from question_bank.errors import InputError, located
from question_bank.loading.names import Names
from question_bank.question import FigureTable, Question
from question_bank.resolver import TrialResolver


def _tables(question: Question) -> Iterator[tuple[str, FigureTable | None]]:
    yield "figure", question.figure
    for number, step in enumerate(question.steps, 1):
        yield f"step {number} ({step.name}), figure", step.figure
    for number, table in enumerate(question.solution_figures, 1):
        yield f"solution_figure {number}", table
    for number, part in enumerate(question.parts, 1):
        for index, item in enumerate(part.items, 1):
            place = f"item {index}" if part.from_pool else f"part {number}"
            yield f"{place}, figure", item.figure
            for at, option in enumerate(item.options, 1):
                yield f"{place}, options {at}, figure", option.figure


def check_figure_keys(question: Question) -> None:
    resolver = TrialResolver(Names(question.scope, question.units))
    model = question.model.kind.name if question.model else None
    for place, table in _tables(question):
        if table is not None:
            with located(file=question.file, place=place):
                if read_figure(table, resolver, model).shows_results and place == "figure":
                    raise InputError("this kind shows answers. Make it a [[solution_figure]].")
