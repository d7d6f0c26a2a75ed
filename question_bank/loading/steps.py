"""The `[[step]]` tables, and the `[model]` that steps may call."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from question_bank.errors import InputError, located, shortened
from question_bank.formula.dimensions import Choice
from question_bank.formula.inlining import with_calculus_expanded
from question_bank.formula.tree import Node, uses_model
from question_bank.loading.names import Names, check_cost, check_unit
from question_bank.models.kinds import split_kind
from question_bank.question import Model, Slip, Step
from question_bank.question_file import SlipTable, StepTable
from question_bank.resolver import TrialResolver
from question_bank.units import Unit, parse_unit


def _expanded(formula: Node, earlier: Mapping[str, Node]) -> Node:
    expanded = with_calculus_expanded(formula, earlier)
    check_cost(expanded)
    return expanded


def _slip(table: SlipTable, step: str, names: Names, earlier: Mapping[str, Node]) -> Slip:
    if step not in names.units:
        raise InputError("a step that gives a word cannot have slips. Remove them.")
    return Slip(
        step=step,
        formula=_expanded(names.formula(table.formula, names.units[step]), earlier),
        say=names.wording(table.say),
        credit=table.credit,
        when=names.condition(table.when) if table.when else None,
        label=f"the slip '{shortened(table.formula)}' in step {step}",
    )


def _step(table: StepTable, before: Names, earlier: Mapping[str, Node]) -> tuple[Step, Names]:
    with located(place="unit"):
        unit = parse_unit(table.unit)
    with located(place="formula"):
        written, measure = before.measured(table.formula)
        what: Unit | Choice = measure if isinstance(measure, Choice) else unit
        if what is unit or table.within:
            check_unit(measure, unit)
        formula = _expanded(written, earlier)
    names = before.defining(table.name, what)
    slips = []
    for number, slip in enumerate(table.slips, 1):
        with located(place=f"slips {number}"):
            slips.append(_slip(slip, table.name, names, earlier))
    with located(place="equals"):
        equals = _expanded(before.formula(table.equals, unit), earlier) if table.equals else None
    with located(place="when"):
        when = names.condition(table.when) if table.when else None
    with located(place="say"):
        say = names.wording(table.say)
    with located(place="then"):
        then = names.wording(table.then)
    step = Step(
        name=table.name,
        written=written,
        formula=formula,
        say=say,
        then=then,
        within=table.within,
        slips=tuple(slips),
        equals=equals,
        hidden=table.hidden or isinstance(what, Choice),
        when=when,
        figure=table.figure,
    )
    return step, names


def load_steps(
    tables: list[StepTable], model_table: Mapping[str, Any] | None, names: Names
) -> tuple[tuple[Step, ...], Model | None, Names]:
    model = None
    if model_table is not None:
        with located(place="model"):
            model = Model(*split_kind(model_table))
        names = replace(names, scope=replace(names.scope, functions=model.kind.functions))
    steps: list[Step] = []
    known_to_model, definitions = names, dict[str, Node]()
    for number, table in enumerate(tables, 1):
        with located(place=f"step {number} ({shortened(table.name, 30)})"):
            step, names = _step(table, names, definitions)
        steps.append(step)
        has_closed_form = step.equals is not None and not uses_model(step.equals)
        definitions[step.name] = step.equals if step.equals and has_closed_form else step.formula
        # The model is built once, so it can use only what comes before the first call to it.
        if known_to_model.scope.names.keys() | {step.name} == names.scope.names.keys() and not any(
            uses_model(node) for node in (step.formula, *(slip.formula for slip in step.slips))
        ):
            known_to_model = names
    if model:
        with located(place="model"):
            scope = replace(known_to_model.scope, functions={})
            model.kind.spec.read(model.table, TrialResolver(replace(known_to_model, scope=scope)))
    return tuple(steps), model, names
