"""A formula as students write it, with its products and brackets made explicit for the parser."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import chain, islice, product

from grader.reading.cell import MAX_CELL_LENGTH, MAX_NESTING, TOO_LONG, CannotRead, Unreadable
from grader.reading.formula_tokens import EULER, Token, tokenisations
from question_bank.errors import InputError
from question_bank.formula.parser import parse_formula
from question_bank.formula.tree import TRIGONOMETRY, Node

MAX_READINGS = 8

_Texts = list[str]
"""The explicit forms that a piece of a formula may have, likeliest first."""

_END = Token("mark", "")
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}


@dataclass(frozen=True)
class FormulaReading:
    """`alternatives` are less likely meanings, such as (a/b)c for `a/bc`."""

    formula: Node
    alternatives: tuple[Node, ...] = ()


def _first_few(texts: Iterable[str]) -> _Texts:
    return list(islice(dict.fromkeys(texts), MAX_READINGS))


def _filled(template: str, *pieces: _Texts) -> _Texts:
    return [template.format(*choice) for choice in islice(product(*pieces), MAX_READINGS)]


def _multiplied(factors: list[_Texts]) -> _Texts:
    return _filled("*".join(["{}"] * len(factors)), *factors)


def _reaching(template: str, factors: list[_Texts], reaches: Iterable[int]) -> _Texts:
    """Put the first few factors into `template` and multiply by the rest, for each reach."""
    return _first_few(
        text
        for reach in dict.fromkeys(reaches)
        for text in _multiplied([_filled(template, _multiplied(factors[:reach])), *factors[reach:]])
    )


class _Parser:
    def __init__(self, tokens: tuple[Token, ...]) -> None:
        self.tokens, self.position, self.depth = tokens, 0, 0

    def peek(self, offset: int = 0) -> Token:
        index = self.position + offset
        return self.tokens[index] if 0 <= index < len(self.tokens) else _END

    def take(self, *marks: str) -> str:
        token = self.peek()
        if token.kind != "mark" or token.text not in marks:
            return ""
        self.position += 1
        return token.text

    def stuck(self) -> CannotRead:
        marks = [token.text for token in self.tokens]
        if marks.count("(") != marks.count(")"):
            return CannotRead("The brackets of the formula do not match.")
        if self.peek() is _END:
            return CannotRead("The formula is unfinished.")
        return CannotRead(f"The formula cannot be read at '{self.peek().text}'.")

    def whole(self) -> _Texts:
        texts = self.sum()
        if self.peek() is not _END:
            raise self.stuck()
        return texts

    def sum(self) -> _Texts:
        texts = self.term()
        while sign := self.take("+", "-"):
            texts = _filled(f"{{}}{sign}{{}}", texts, self.term())
        return texts

    def sign(self) -> str:
        return "-" if self.take("+", "-") == "-" else ""

    def term(self) -> _Texts:
        texts = _filled(self.sign() + "{}", _multiplied(self.run()[0]))
        while operator := self.take("*", "/"):
            is_numeric_fraction = self.peek(-2).kind == self.peek().kind == "number" and (
                self.peek(-3).text != "^"
            )
            sign = self.sign()
            factors, unspaced = self.run()
            if operator == "*":
                reaches = [len(factors)]
            elif is_numeric_fraction and unspaced == 1:
                reaches = [1, len(factors)]
            else:
                reaches = [len(factors), unspaced, 1]
            texts = _filled("{}{}", texts, _reaching(f"{operator}({sign}{{}})", factors, reaches))
        return texts

    def continues_product(self) -> bool:
        token = self.peek()
        if token.kind == "number" and token.text != EULER.text:
            # "(a+b)2" may be a square that lost its raising, and "2 3" is two numbers.
            return token.follows_space and (
                self.peek(-1).kind != "number" or self.peek(-2).text == "^"
            )
        return token.kind != "mark" or token.text == "("

    def run(self) -> tuple[list[_Texts], int]:
        """Factors written side by side, and how many of them come before the first space."""
        factors, unspaced = [self.power()], 0
        while self.continues_product():
            if self.peek().follows_space and not unspaced:
                unspaced = len(factors)
            factors.append(self.power())
        return factors, unspaced or len(factors)

    def close_run(self, first: _Texts, *, allow_space: bool = False) -> list[_Texts]:
        """`first` and the names written hard against it: the 2θ of sin 2θ cos θ."""
        factors = [first]
        while self.peek().kind == "name" and (allow_space or not self.peek().follows_space):
            factors.append(self.power())
            allow_space = False
        return factors

    def exponent(self) -> _Texts:
        return _filled(self.sign() + "{}", self.atom())

    def power(self) -> _Texts:
        is_euler = self.peek().text == EULER.text
        base = self.atom()
        if self.take("°"):
            return _filled("({}*pi/180)", base)
        if not self.take("^"):
            return base
        is_bracketed = self.peek().text == "("
        exponent = self.exponent()
        if is_euler:
            factors = [exponent] if is_bracketed else self.close_run(exponent)
            return _reaching("exp({})", factors, [len(factors), 1])
        if self.peek().text == "^":
            raise CannotRead("A power of a power needs brackets.")
        return _filled("{}^({})", base, exponent)

    def atom(self) -> _Texts:
        token = self.peek()
        if token.kind == "mark" and token.text != "(":
            raise self.stuck()
        self.position += 1
        if token.kind in ("number", "name"):
            return [token.text]
        self.depth += 1
        if self.depth > 2 * MAX_NESTING:
            raise CannotRead("The formula is nested too deeply.")
        texts = self.call(token.text) if token.kind == "function" else self.bracketed()
        self.depth -= 1
        return texts

    def bracketed(self, *, allow_list: bool = False) -> _Texts:
        texts = self.sum()
        while allow_list and self.take(","):
            texts = _filled("{},{}", texts, self.sum())
        if not self.take(")"):
            raise self.stuck()
        return _filled("({})", texts)

    def call(self, function: str) -> _Texts:
        if function == "frac":
            return _filled("({}/{})", self.atom(), self.atom())
        exponent = self.exponent()[0] if self.take("^") else ""
        if function in _INVERSES and exponent.strip("()") == "-1":
            function, exponent = _INVERSES[function], ""
        raised = f"^({exponent})" if exponent else ""
        meanings = ("ln", "log10") if function == "log" else (function,)
        if self.take("("):
            arguments = self.bracketed(allow_list=function in ("min", "max"))
            return _first_few(f"{name}{text}{raised}" for name in meanings for text in arguments)
        is_root, starts_with_number = function in ("sqrt", "cbrt"), self.peek().kind == "number"
        factors = self.close_run(self.power(), allow_space=starts_with_number and not is_root)
        reaches = [1, len(factors)] if is_root else [len(factors), 1 + starts_with_number]
        forms = (_reaching(f"{name}({{}}){raised}", factors, reaches) for name in meanings)
        return _first_few(chain(*forms))


def _with_divided_angle(tokens: tuple[Token, ...]) -> list[tuple[Token, ...]]:
    """`cos θ/2` as written, and then as cos(θ/2)."""
    for at in range(len(tokens) - 3):
        function, angle, stroke, divisor = tokens[at : at + 4]
        shape = (angle.kind, stroke.text, divisor.kind)
        if function.text in TRIGONOMETRY and shape == ("name", "/", "number"):
            inside = (Token("mark", "("), angle, stroke, divisor, Token("mark", ")"))
            return [tokens, (*tokens[: at + 1], *inside, *tokens[at + 4 :])]
    return [tokens]


def read_formula(text: str, names: Collection[str]) -> FormulaReading | Unreadable:
    """Read a formula in which only `names`, π and the usual functions may appear."""
    if len(text) > MAX_CELL_LENGTH:
        return TOO_LONG
    try:
        ways = chain(*map(_with_divided_angle, tokenisations(text, tuple(sorted(names)))))
        explicit = _first_few(chain(*(_Parser(tokens).whole() for tokens in ways)))
        formula, *alternatives = dict.fromkeys(map(parse_formula, explicit))
    except CannotRead as error:
        return Unreadable(str(error))
    except InputError:
        return Unreadable("The formula is too long or too deeply nested, or misuses a function.")
    return FormulaReading(formula, tuple(alternatives))
