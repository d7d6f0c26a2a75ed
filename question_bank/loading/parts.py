"""The `[[part]]` tables, and the `[[item]]` pool that parts may draw from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from question_bank.errors import InputError, did_you_mean, located
from question_bank.loading.names import Names
from question_bank.question import Criterion, Item, Option, Part, Step
from question_bank.question_file import ItemTable, OptionTable, PartTable
from question_bank.wording import Wording

_NUMERIC_KEYS = ("answer", "tolerance", "floor", "sign", "positive", "negative", "also", "period")
_KEYS = {
    "number": _NUMERIC_KEYS,
    "integer": ("answer", "sign", "positive", "negative", "also"),
    "formula": ("answer", "in_terms_of", "also"),
    "choice": (*_NUMERIC_KEYS, "options", "shuffle"),
    "multiple": ("options", "shuffle"),
    "matching": ("options",),
    "pool": (),
    "written": ("answer", "rubric"),
}


@dataclass(frozen=True)
class PartReader:
    """What students read may use only `givens`; what explains the answer may use `everything`."""

    givens: Names
    everything: Names
    steps: Sequence[Step]

    def _option(self, table: OptionTable) -> Option:
        if not table.text and not table.figure:
            raise InputError("an option needs 'text' or a 'figure'.")
        return Option(
            text=self.givens.wording(table.text),
            figure=table.figure,
            right=self.everything.condition(table.right) if table.right else None,
            prompt=self.givens.wording(table.prompt),
            say=self.everything.wording(table.say),
        )

    def item(self, table: ItemTable) -> Item:
        options = []
        for number, option in enumerate(table.options, 1):
            with located(place=f"options {number}"):
                options.append(self._option(option))
        if table.kind == "matching" and sum(bool(option.prompt) for option in options) < 2:
            raise InputError("a matching list needs two or more options with a 'prompt'.")
        if table.kind != "matching" and not any(option.right for option in options):
            raise InputError("no option is right. Add right = true to one.")
        if len({str((option.text, option.figure)) for option in table.options}) < len(options):
            raise InputError("two options are the same. Change or remove one.")
        with located(place="ask"):
            ask = self.givens.wording(table.ask)
        with located(place="explain"):
            explain = self.everything.wording(table.explain)
        return Item(
            table.kind, ask, tuple(options), explain, table.figure, table.shuffle, table.group
        )

    def _check_step(self, name: str | None) -> str:
        numeric = [step.name for step in self.steps if step.name in self.everything.units]
        if name is None:
            raise InputError("'answer' is missing. Name the step that answers this part.")
        if name not in numeric:
            advice = did_you_mean(name, numeric) or " Add a [[step]] with that name."
            raise InputError(f"'{name}' is not a step.{advice}", place="answer")
        return name

    def _terms(self, table: PartTable, answer: str) -> tuple[str, ...]:
        """The symbols of a formula answer: those listed, or else the givens it rests on."""
        if table.in_terms_of is None:
            used = {answer, *table.also}
            for step in reversed(self.steps):
                used.update(step.uses if step.name in used else ())
            return tuple(name for name in self.givens.units if name in used)
        listed = tuple(table.in_terms_of)
        allowed = [name for name in self.everything.units if name != answer]
        for name in listed:
            if name not in allowed:
                problem = f"'{name}' is not a given or another step.{did_you_mean(name, allowed)}"
                raise InputError(problem, place="in_terms_of")
        return listed

    def _answered(self, table: PartTable, part: Part) -> Part:
        answer = self._check_step(table.answer)
        unit = self.everything.units[answer]
        for other in table.also:
            if self.everything.units[self._check_step(other)].dimension != unit.dimension:
                raise InputError(f"'{other}' is not in the unit of '{answer}'.", place="also")
        if table.sign == "magnitude" and (table.positive or table.negative):
            raise InputError("a magnitude has no sense. Remove 'sign', or 'positive'/'negative'.")
        return replace(
            part,
            answer=answer,
            unit=unit,
            tolerance=table.tolerance,
            floor=table.floor,
            sign="signed" if table.positive or table.negative else table.sign,
            positive=table.positive,
            negative=table.negative,
            also=tuple(table.also),
            period=table.period,
            whole=table.kind == "integer",
            in_terms_of=self._terms(table, answer) if table.kind == "formula" else (),
        )

    def _written(self, table: PartTable, part: Part) -> Part:
        rubric = tuple(Criterion(self.everything.wording(c.say), c.marks) for c in table.rubric)
        if rubric and (total := sum(criterion.marks for criterion in rubric)) != part.marks:
            raise InputError(f"the rubric adds up to {total}, not {part.marks}. Correct either.")
        part = replace(part, kind="written", rubric=rubric)
        return self._answered(table, part) if table.answer else part

    def part(self, table: PartTable, pool: tuple[Item, ...]) -> Part:
        misplaced = table.model_fields_set - {"kind", "ask", "marks", "explain", *_KEYS[table.kind]}
        if misplaced:
            raise InputError(f"a {table.kind} part takes no '{min(misplaced)}'. Remove it.")
        if table.kind == "pool":
            return Part("options", Wording(""), table.marks, items=pool, from_pool=True)
        if table.ask is None:
            raise InputError("'ask' is missing. Add it.")
        if table.kind in ("multiple", "matching") or table.options:
            if not table.options or table.answer:
                raise InputError("list the 'options', and leave out 'answer'.")
            keys = {"kind", "ask", "options", "explain", "shuffle"}
            item = self.item(ItemTable.model_construct(**{k: getattr(table, k) for k in keys}))
            return Part("options", Wording(""), table.marks, items=(item,))
        with located(place="ask"):
            ask = self.givens.wording(table.ask)
        with located(place="explain"):
            part = Part("number", ask, table.marks, explain=self.everything.wording(table.explain))
        if table.kind == "written":
            return self._written(table, part)
        kind = table.kind
        return self._answered(
            table, replace(part, kind="numeric_choice" if kind == "choice" else kind)
        )


def load_parts(
    tables: list[PartTable], item_tables: list[ItemTable], reader: PartReader
) -> tuple[Part, ...]:
    pool, parts = [], []
    for number, item in enumerate(item_tables, 1):
        with located(place=f"item {number}"):
            pool.append(reader.item(item))
    for number, table in enumerate(tables, 1):
        with located(place=f"part {number}"):
            parts.append(reader.part(table, tuple(pool)))
    drawing = sum(part.from_pool for part in parts)
    if drawing > len({item.group or index for index, item in enumerate(pool)}):
        raise InputError("the pool has too few items, or groups, for its parts. Add an [[item]].")
    if pool and not drawing:
        raise InputError('no part uses the [[item]] pool. Add a [[part]] with kind = "pool".')
    return tuple(parts)
