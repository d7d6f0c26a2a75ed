"""An author's text with `{{ placeholders }}`: a small, sandboxed part of Jinja."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from jinja2 import StrictUndefined, Template, TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment

from question_bank.errors import InputError, did_you_mean
from question_bank.prose import Block, embedded, parse_blocks
from question_bank.units import NO_UNIT, Quantity, parse_unit

MAX_TEXT_LENGTH = 20_000

Printable = Mapping[str, Quantity | str]


class _Value(float):
    """Compares as its printed number, so that `{% if P > 0 %}` works, and prints with its unit."""

    quantity: Quantity

    def __new__(cls, quantity: Quantity) -> "_Value":
        value = super().__new__(cls, quantity.value)
        value.quantity = quantity
        return value


def _quantity(value: object) -> Quantity:
    if not isinstance(value, _Value):
        raise InputError(f"'{value}' is not a quantity, so it cannot take that filter.")
    return value.quantity


def _with_figures(value: object, figures: object) -> _Value:
    if figures not in range(1, 13):
        raise InputError("figures() takes a whole number from 1 to 12.")
    return _Value(replace(_quantity(value), figures=int(float(str(figures)))))


_ENVIRONMENT = ImmutableSandboxedEnvironment(
    undefined=StrictUndefined,
    finalize=lambda value: embedded(value.quantity) if isinstance(value, _Value) else value,
    # LaTeX may hold `{#`, so Jinja's comments are moved out of reach.
    comment_start_string="\ue010",
    comment_end_string="\ue011",
)
_ENVIRONMENT.globals.clear()
_ENVIRONMENT.filters = {
    "abs": lambda value: _Value(abs(_quantity(value))),
    "number": lambda value: _Value(replace(_quantity(value), unit=NO_UNIT)),
    "to": lambda value, unit: _Value(_quantity(value).to(parse_unit(str(unit)))),
    "figures": _with_figures,
    "capitalize": lambda text: str(text)[:1].upper() + str(text)[1:],
}
_ALLOWED = (
    *(nodes.Output, nodes.TemplateData, nodes.Name, nodes.Const, nodes.Filter, nodes.Neg),
    *(nodes.If, nodes.CondExpr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not),
)


@dataclass(frozen=True)
class Wording:
    """`names` are the givens and steps that the text mentions."""

    source: str
    names: tuple[str, ...] = ()
    template: Template | None = None

    def __bool__(self) -> bool:
        return bool(self.source.strip())

    def markup(self, values: Printable) -> str:
        if self.template is None:
            return self.source
        mentioned = ((name, values[name]) for name in self.names)
        context = {name: _Value(v) if isinstance(v, Quantity) else v for name, v in mentioned}
        try:
            return self.template.render(context)
        except (TemplateError, TypeError) as error:
            raise InputError(f"a placeholder cannot be filled ({error}). Correct it.") from None

    def blocks(self, values: Printable) -> tuple[Block, ...]:
        return _blocks(self.markup(values))


_blocks = lru_cache(maxsize=2048)(parse_blocks)


def _vetted_names(syntax: nodes.Template) -> tuple[str, ...]:
    for node in syntax.find_all(nodes.Node):
        negates_name = isinstance(node, nodes.Neg) and not isinstance(node.node, nodes.Const)
        if not isinstance(node, _ALLOWED) or negates_name:
            raise InputError(
                "text can hold only {{ name }}, filters and {% if %}. To print the result of a "
                "calculation, make it a given with a formula."
            )
        if isinstance(node, nodes.Filter) and node.name not in _ENVIRONMENT.filters:
            advice = did_you_mean(node.name, _ENVIRONMENT.filters)
            raise InputError(f"'{node.name}' is not a filter.{advice}")
    return tuple(dict.fromkeys(node.name for node in syntax.find_all(nodes.Name)))


@lru_cache(maxsize=4096)
def parse_wording(source: str) -> Wording:
    if len(source) > MAX_TEXT_LENGTH:
        raise InputError(f"the text is over {MAX_TEXT_LENGTH:,} characters. Shorten it.")
    if any(control in source for control in "\b\f\a\v"):
        raise InputError("a backslash was read as a control code. Use 'single quotes' for LaTeX.")
    if "{{" not in source and "{%" not in source:
        return Wording(source)
    try:
        syntax = _ENVIRONMENT.parse(source)
        return Wording(source, _vetted_names(syntax), _ENVIRONMENT.from_string(syntax))
    except TemplateSyntaxError as error:
        problem = f"line {error.lineno} of the text has a broken placeholder ({error.message})"
        raise InputError(f"{problem.rstrip('.')}. Write it like {{{{ D }}}}.") from None
    except (RecursionError, SyntaxError, MemoryError, ValueError):
        raise InputError("the placeholders are nested too deeply. Simplify them.") from None
