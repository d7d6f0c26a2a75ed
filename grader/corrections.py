"""Whether a corrected question still describes the papers that were issued."""

from collections.abc import Iterator, Sequence

from question_bank.chain import cases_of
from question_bank.errors import InputError, shortened
from question_bank.question import Item, Part, Question
from question_bank.sampling import described
from question_bank.screening import names_without_value, why_no_value
from question_bank.variant import Variant


def _same_unit(issued: Question, corrected: Question, name: str) -> bool:
    before, after = (question.units.get(name) for question in (issued, corrected))
    return (before and before.atoms) == (after and after.atoms)


def _given_misfits(
    issued: Question, corrected: Question, variants: Sequence[Variant]
) -> Iterator[str]:
    if odd := sorted(set(issued.given_names) ^ set(corrected.given_names)):
        yield f"the given {odd[0]} has been added or removed"
        return
    for name in (name for name in issued.given_names if not _same_unit(issued, corrected, name)):
        yield f"the given {name} has another unit"
    for given in (given for given in corrected.derived if given not in issued.derived):
        yield f"the given {given.name} is worked out differently"
    for axis in corrected.axes:
        allowed = set(zip(*(column.tolist() for column in axis.columns.values()), strict=True))
        rows = (tuple(variant.given[name] for name in axis.columns) for variant in variants)
        if lost := next((row for row in rows if row not in allowed), None):
            values = ", ".join(f"{n} = {v}" for n, v in zip(axis.columns, lost, strict=True))
            yield f"a paper has {shortened(values, 100)}, which its givens no longer allow"


def _as_printed(item: Item) -> object:
    options = [
        (option.text.source.split(), option.prompt.source.split(), option.figure)
        for option in item.options
    ]
    return item.kind, options


def _part_misfit(issued: Part, corrected: Part) -> str:
    if (issued.kind, issued.from_pool) != (corrected.kind, corrected.from_pool):
        return "is of another kind"
    if issued.marks != corrected.marks:
        return "has other marks"
    if issued.unit.atoms != corrected.unit.atoms and issued.kind not in ("formula", "written"):
        return f"is no longer in {str(issued.unit) or 'a pure number'}, as the papers ask"
    if list(map(_as_printed, issued.items)) != list(map(_as_printed, corrected.items)):
        return "has other options, or the same ones in another order"
    return ""


def _misfits(issued: Question, corrected: Question, variants: Sequence[Variant]) -> Iterator[str]:
    yield from _given_misfits(issued, corrected, variants)
    if len(issued.parts) != len(corrected.parts):
        yield "it has another number of parts"
    for number, pair in enumerate(zip(issued.parts, corrected.parts, strict=False), 1):
        if misfit := _part_misfit(*pair):
            yield f"part {number} {misfit}"


def check_fit(issued: Question, corrected: Question, variants: Sequence[Variant]) -> None:
    if misfit := next(_misfits(issued, corrected, variants), ""):
        raise InputError(
            f"this no longer fits the issued papers: {misfit}. Correct only formulas, tolerances "
            "and which option is right, or void the question.",
            file=corrected.file,
        )
    cases = cases_of(corrected, [variant.given for variant in variants])
    for row, name in enumerate(names_without_value(cases)):
        if name:
            why = why_no_value(cases, row, name).partition(" Narrow")[0]
            problem = f"a paper has {described(cases, row)}, and there {why} Correct the formula."
            raise InputError(problem, file=corrected.file)
