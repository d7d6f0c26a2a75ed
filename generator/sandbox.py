"""A Jinja sandbox that also bounds the work and memory of a teacher's own templates."""

import re
from collections.abc import Callable, Iterable, Iterator, Sized
from functools import wraps
from typing import Any

from jinja2 import TemplateError, nodes, pass_context
from jinja2.compiler import CodeGenerator, Frame
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer

MAX_STEPS = 500_000
MAX_CHARACTERS = 50_000_000
"""Both are for filling one document, and count every value made on the way."""
_MAX_BITS = 1000
_MAKERS = (nodes.BinExpr, nodes.Concat, nodes.List, nodes.Dict, nodes.Call, nodes.Filter)
_AMPLIFIERS = {
    *("batch", "center", "expandtabs", "format", "indent", "join", "ljust", "replace", "rjust"),
    *("slice", "to_bytes", "tojson", "translate", "wordwrap", "zfill"),
}
"""Filters and methods whose result can be as large as the product of their arguments."""


def _refuse_if(is_excessive: bool) -> None:
    if is_excessive:
        raise TemplateError("it repeats too often, or makes too large a value")


def _leaves(value: object) -> Iterator[object]:
    """Lists may share their items, and so be far larger written out than they are in memory."""
    waiting, seen = [value], 0
    while waiting:
        each, seen = waiting.pop(), seen + 1
        _refuse_if(seen + len(waiting) > MAX_STEPS)
        if isinstance(each, dict | list | tuple):
            waiting += each.items() if isinstance(each, dict) else each
        yield each


def _extent(value: object) -> int:
    if isinstance(value, int):
        return abs(value)
    return sum(len(each) for each in _leaves(value) if isinstance(each, Sized))


def _check_product(*values: object) -> None:
    second, first = sorted([1, 1, *map(_extent, values)])[-2:]
    _refuse_if(first * second > MAX_CHARACTERS)


def _check_widths(*values: object) -> None:
    """A format's field is padded to its width, which may be in the pattern or an argument."""
    _refuse_if(any(re.search(r"(?<![\d.])\d{7}", str(each)) for each in _leaves(values)))


def _checked(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def checked(*values: Any, **named: Any) -> Any:
        _check_product(*values, *named.values())
        if name == "format":
            _check_widths(values[0], *(each for each in values if isinstance(each, int)))
        return function(*values, **named)

    return checked


class _Metering(NodeTransformer):
    """Passes each loop, and each value that is made or printed, through the meter."""

    def generic_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> nodes.Node:
        def metered(value: nodes.Node, by: str = "_spend") -> nodes.Expr:
            return nodes.Filter(value, by, [], [], None, None, lineno=value.lineno)

        node = super().generic_visit(node)
        if isinstance(node, nodes.For):
            node.iter = metered(node.iter, "_spend_on_loop")
        elif isinstance(node, nodes.Output):
            node.nodes = [
                each if isinstance(each, nodes.TemplateData) else metered(each)
                for each in node.nodes
            ]
            fixed = sum(len(n.data) for n in node.nodes if isinstance(n, nodes.TemplateData))
            charge = metered(nodes.Const(fixed, lineno=node.lineno), "_spend_on_text")
            return nodes.Scope([nodes.ExprStmt(charge, lineno=node.lineno), node])
        elif isinstance(node, nodes.CallBlock):
            node.call = next(node.find_all(nodes.Call))  # Jinja needs the bare call here.
        elif isinstance(node, _MAKERS) or (isinstance(node, nodes.Tuple) and node.ctx == "load"):
            return metered(node)
        return node


class _Generator(CodeGenerator):
    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        _Metering().visit(node)
        node.set_environment(self.environment)
        super().visit_Template(node, frame)


class BoundedEnvironment(ImmutableSandboxedEnvironment):
    code_generator_class = _Generator
    intercepted_binops = frozenset(("*", "**", "%"))

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.restart()
        del self.globals["lipsum"]
        for name in _AMPLIFIERS & self.filters.keys():
            self.filters[name] = _checked(name, self.filters[name])
        self.filters |= {
            each.__name__: each for each in (self._spend, self._spend_on_loop, self._spend_on_text)
        }

    def restart(self) -> None:
        self._steps = self._characters = 0

    def _charge(self, steps: int, characters: int = 0) -> None:
        self._steps += steps
        self._characters += characters
        _refuse_if(self._steps > MAX_STEPS or self._characters > MAX_CHARACTERS)

    # Asking for the context stops Jinja from calling these once, while it compiles.
    @pass_context
    def _spend(self, _: Context, value: object) -> object:
        if isinstance(value, Iterator):
            value = [self._spend(_, each) for each in value]
        for each in _leaves(value):
            _refuse_if(isinstance(each, int) and each.bit_length() > _MAX_BITS)
            self._charge(1, len(each) if isinstance(each, str | bytes | range) else 0)
        return value

    @pass_context
    def _spend_on_loop(self, _: Context, values: Iterable[object]) -> list[object]:
        listed = list(values)
        self._charge(len(listed))
        return listed

    @pass_context
    def _spend_on_text(self, _: Context, length: int) -> None:
        self._charge(1, length)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "**":
            _refuse_if(abs(right) > _MAX_BITS)
        elif operator == "*" and (isinstance(left, Sized) or isinstance(right, Sized)):
            _check_product(left, right)
        elif operator == "%" and isinstance(left, str):
            _check_widths(left, *(each for each in _leaves(right) if isinstance(each, int)))
        return super().call_binop(context, operator, left, right)

    def call(self, context: Context, function: Any, /, *values: Any, **named: Any) -> Any:
        if (name := getattr(function, "__name__", "")) in _AMPLIFIERS:
            owner = getattr(getattr(function, "__wrapped__", function), "__self__", "")
            _checked(name, lambda *_, **__: None)(owner, *values, **named)
        return super().call(context, function, *values, **named)
