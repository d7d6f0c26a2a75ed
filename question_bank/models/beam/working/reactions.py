"""Working for reactions: equilibrium, and compatibility where that is not enough."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from question_bank.models.arithmetic import listed
from question_bank.models.base import Working
from question_bank.models.beam.statics import Part, Unknown, parts_in_order, support_unknowns
from question_bank.models.beam.working.conditions import Answers, Condition, solve_by_hand
from question_bank.models.beam.working.hand import Hand, stage
from question_bank.models.beam.working.loads import (
    Action,
    actions,
    gradient_stages,
    load_stages,
    split_loads,
)
from question_bank.models.beam.working.macaulay import Macaulay
from question_bank.models.beam.working.sums import CARRIED_FIGURES, Term, worked
from question_bank.prose import Equation
from question_bank.solver.beam import Load, PointLoad
from question_bank.solver.beam.piecewise import SAME_PLACE
from question_bank.solver.beam.reactions import sideways_shares


def _loads_on(hand: Hand, part: Part) -> list[Load]:
    return [load for load in split_loads(hand) if any(part.holds(a.at) for a in actions(load))]


def _actions_on(hand: Hand, part: Part) -> list[Action]:
    unknown = [
        Action(each.at, part.sense(each), each.kind == "moment", hand.symbol(each))
        for each in part.unknowns
    ]
    return unknown + [action for load in _loads_on(hand, part) for action in actions(load)]


def _vertical(acting: Iterable[Action]) -> Condition:
    terms = tuple(Term(each.value, each.symbol) for each in acting if not each.is_couple)
    return Condition("The vertical forces balance.", terms)


def _moments(hand: Hand, acting: Iterable[Action], pivot: float, reason: str = "") -> Condition:
    terms = []
    for each in acting:
        if each.is_couple:
            terms.append(Term(each.value, each.symbol))
        elif (arm := abs(pivot - each.at)) > SAME_PLACE * hand.beam.length:
            sign = 1 if each.at < pivot else -1
            terms.append(Term(sign * each.value, each.symbol, arm=arm, power=1))
    reason = reason or f"Take moments about {hand.place(pivot)}, clockwise positive."
    return Condition(reason, tuple(terms))


def _answers(hand: Hand, unknowns: Iterable[Unknown]) -> Answers:
    units = hand.units
    return {
        hand.symbol(each): (
            hand.value(each),
            units.moment if each.kind == "moment" else units.force,
        )
        for each in unknowns
    }


def _senses(hand: Hand) -> Working:
    walls = [f"${hand.symbol(u)}$" for u in support_unknowns(hand.beam) if u.kind == "moment"]
    text = "Take the reactions as upward"
    if walls:
        text += f", and the fixing moment{'s' * (len(walls) > 1)} {listed(walls)} as clockwise"
    text += "."
    if hand.beam.hinges and not hand.beam.redundancy:
        forces = [
            f"${hand.symbol(Unknown('hinge', x))}$ at {hand.place(x)}" for x in hand.beam.hinges
        ]
        text += (
            f" A hinge carries no moment, so part the beam there. It passes on only a force, "
            f"{listed(forces)}, taken as down on the left part and up on the right."
        )
    return stage("senses", text)


def _part_conditions(hand: Hand) -> Iterator[tuple[Part, Condition]]:
    known: set[Unknown] = set()
    for part in parts_in_order(hand.beam):
        first, second = (unknown for unknown in part.unknowns if unknown not in known)
        known.update(part.unknowns)
        acting = _actions_on(hand, part)
        pair = [_moments(hand, acting, second.at), _vertical(acting)]
        for condition in reversed(pair) if first.at == second.at else pair:
            if hand.beam.hinges:
                reason = condition.reason[0].lower() + condition.reason[1:]
                where = hand.between(part.left, part.right)
                condition = replace(condition, reason=f"For the part {where}, {reason}")
            yield part, condition


def _determinate(hand: Hand, wanted: Sequence[Unknown]) -> list[Working]:
    parts, conditions = zip(*_part_conditions(hand), strict=True)
    steps = solve_by_hand(conditions, _answers(hand, (u for p in parts for u in p.unknowns)))
    needed, stages = {hand.symbol(unknown) for unknown in wanted}, list[Working]()
    for part, step in reversed(list(zip(parts, steps, strict=True))):
        if step.finds & needed:
            needed |= step.uses
            found = stage(f"reaction {min(step.finds)}", *step.blocks)
            stages = [*load_stages(hand, _loads_on(hand, part)), found, *stages]
    return [_senses(hand), *stages]


def _indeterminate(hand: Hand) -> list[Working]:
    beam, macaulay = hand.beam, Macaulay(hand)
    unknowns = support_unknowns(beam)
    acting = _actions_on(hand, Part(0.0, beam.length, tuple(unknowns)))
    pivot = min(unknowns, key=lambda unknown: unknown.kind != "moment").at
    conditions = [_vertical(acting), _moments(hand, acting, pivot)]
    for x in beam.hinges:
        reason = f"The forces left of the hinge at {hand.place(x)} have no moment about it."
        conditions.append(_moments(hand, (each for each in acting if each.at < x), x, reason))
    answers = {**_answers(hand, unknowns), **macaulay.constants}
    steps = solve_by_hand([*macaulay.conditions(), *conditions], answers)
    opening = (
        f"There are {len(unknowns)} unknown reactions but only {len(conditions)} equations of "
        "statics, so the shape of the bent beam must supply the rest."
    )
    blocks = [block for step in steps for block in step.blocks]
    return [
        _senses(hand),
        *load_stages(hand, split_loads(hand)),
        *gradient_stages(hand, beam.loads),
        stage("compatibility", opening, *macaulay.integration({}), *blocks),
    ]


def reaction_stages(hand: Hand, wanted: Sequence[Unknown]) -> list[Working]:
    if not wanted:
        return []
    if not hand.beam.redundancy:
        return _determinate(hand, wanted)
    if not hand.compatibility:
        hand.compatibility[:] = _indeterminate(hand)
    return list(hand.compatibility)


def sideways_loads(hand: Hand) -> list[PointLoad]:
    return [load for load in split_loads(hand) if isinstance(load, PointLoad) and load.rightward]


def horizontal_stages(hand: Hand, x: float) -> list[Working]:
    holds = [support.at for support in hand.beam.supports if support.holds_sideways]
    symbol, loads = hand.subscripted("H", x), sideways_loads(hand)
    if x not in holds or not loads:
        cause = "No load acts along the beam" if x in holds else f"{hand.names[x]} is free to slide"
        return [stage(f"horizontal {x}", f"{cause}, so ${symbol} = 0$.")]
    value = next(item.horizontal for item in hand.solution.reactions if item.at == x)
    if len(holds) == 1:
        reason = f"Only {hand.names[x]} resists horizontal forces. Take rightward as positive."
        balance = Condition(reason, (Term(1, symbol), *(Term(load.rightward) for load in loads)))
        (step,) = solve_by_hand([balance], {symbol: (value, hand.units.force)})
        return [*load_stages(hand, loads), stage(f"horizontal {x}", *step.blocks)]
    terms = []
    for load in loads:
        shares = sideways_shares(hand.beam, load.at)
        if x in shares:
            span = max(shares) - min(shares)
            terms.append(Term(-load.rightward, "", span or 1, shares[x] * span, int(span > 0)))
    reason = (
        "The beam cannot change length between the supports that hold it, so with uniform $EA$ "
        "they share each horizontal force by the lever rule. Take rightward as positive."
    )
    equation = Equation(worked(symbol, terms, value, hand.units.force, CARRIED_FIGURES))
    return [*load_stages(hand, loads), stage("lever", reason), stage(f"horizontal {x}", equation)]
