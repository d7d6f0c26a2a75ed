"""The keys of a question file. docs/questions.md explains each."""

import re
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, PlainValidator

from question_bank.question import Tolerance
from question_bank.schema import Schema


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _percentage(value: object) -> float | None:
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*%\s*", value) if isinstance(value, str) else None
    return float(Decimal(match[1]) / 100) if match else None


def _tolerance(value: Any) -> Tolerance:
    share = _percentage(value)
    if share is not None and share < 1:
        return Tolerance(relative=share)
    if _is_number(value) and value >= 0:
        return Tolerance(absolute=float(value))
    raise ValueError('write a percentage in quotes, such as "1%", or a number in the part\'s unit.')


def _share(value: Any) -> Decimal:
    share = float(value) if _is_number(value) else _percentage(value)
    if isinstance(value, str) and (ratio := re.fullmatch(r"(\d{1,3})/([1-9]\d{0,2})", value)):
        return min(Decimal(ratio[1]) / Decimal(ratio[2]), Decimal(1))
    if share is None or not 0 <= share <= 1:
        raise ValueError('write a share of the marks from 0 to 1, such as 0.5, "50%" or "1/3".')
    return Decimal(str(share))


def _marks(value: Any) -> Decimal:
    if isinstance(value, str):
        raise ValueError("write the marks as a number, with no quotes.")
    if not _is_number(value) or not 0 < value <= 1000 or round(value, 2) != value:
        raise ValueError("marks must be a number above 0, up to 1000, with at most two decimals.")
    return Decimal(str(value))


def _formula(value: object) -> str:
    if isinstance(value, bool):
        return "0 == 0" if value else "0 == 1"
    if not isinstance(value, str) and not _is_number(value):
        raise ValueError('expected a formula in quotes, such as "P / A".')
    return str(value)


def _number(value: Any) -> float:
    if not _is_number(value):
        raise ValueError("expected a number, with no quotes or unit.")
    return float(value)


def _bounds(bounds: tuple[float, ...]) -> tuple[float, ...]:
    if len(bounds) != 2 or bounds[0] > bounds[1]:
        raise ValueError("write [lowest, highest], in the step's unit.")
    return bounds


ToleranceField = Annotated[Tolerance, PlainValidator(_tolerance)]
Share = Annotated[Decimal, PlainValidator(_share)]
Marks = Annotated[Decimal, PlainValidator(_marks)]
Formula = Annotated[str, PlainValidator(_formula)]
Real = Annotated[float, PlainValidator(_number)]
FigureTable = dict[str, Any]


class GivenTable(Schema):
    value: Any = None
    start: Real | None = Field(None, alias="from")
    to: Real | None = None
    step: Real | None = None
    one_of: list[Any] | None = Field(None, min_length=1, max_length=1000)
    formula: Formula | None = None
    round: Real | None = None
    unit: str = ""
    symbol: str = ""


class SlipTable(Schema):
    formula: Formula
    say: str = ""
    credit: Share = Decimal(0)
    when: Formula | None = None


class StepTable(Schema):
    name: str
    formula: Formula
    unit: str = ""
    say: str = ""
    then: str = ""
    symbol: str = ""
    within: Annotated[tuple[Real, ...], AfterValidator(_bounds)] | None = None
    slips: list[SlipTable] = Field([], max_length=20)
    equals: Formula | None = None
    hidden: bool = False
    when: Formula | None = None
    figure: FigureTable | None = None


class OptionTable(Schema):
    text: str = ""
    figure: FigureTable | None = None
    right: Formula | None = None
    prompt: str = ""
    say: str = ""


class ItemTable(Schema):
    kind: Literal["choice", "multiple", "matching"] = "choice"
    ask: str
    options: list[OptionTable] = Field(min_length=2, max_length=10)
    explain: str = ""
    figure: FigureTable | None = None
    shuffle: bool = True
    group: str = ""


class CriterionTable(Schema):
    say: str
    marks: Marks


class PartTable(Schema):
    kind: Literal[
        "number", "integer", "formula", "choice", "multiple", "matching", "pool", "written"
    ] = "number"
    ask: str | None = None
    answer: str | None = None
    marks: Marks
    tolerance: ToleranceField | None = None
    floor: Annotated[Real, Field(ge=0)] | None = None
    sign: Literal["signed", "magnitude"] | None = None
    positive: str | None = None
    negative: str | None = None
    also: list[str] = Field([], max_length=5)
    period: Annotated[Real, Field(gt=0)] | None = None
    in_terms_of: list[str] | None = None
    options: list[OptionTable] | None = Field(None, min_length=2, max_length=10)
    shuffle: bool = True
    explain: str = ""
    rubric: list[CriterionTable] = Field([], max_length=30)


class ExampleTable(Schema):
    given: dict[str, Any] = Field(default_factory=dict)
    expect: dict[str, Any] = Field(min_length=1)
    source: str = ""


class QuestionFile(Schema):
    format: Literal[1] = 1
    title: str
    topic: str = ""
    level: int = Field(2, ge=1, le=3)
    minutes: Annotated[Real, Field(gt=0, le=600)] | None = None
    text: str
    require: list[Formula] = Field([], max_length=100)
    given: dict[str, GivenTable] = Field({}, max_length=100)
    model: dict[str, Any] | None = None
    figure: Any = None
    step: list[StepTable] = Field([], max_length=200)
    part: list[PartTable] = Field(min_length=1, max_length=26)
    item: list[ItemTable] = Field([], max_length=200)
    solution_figure: list[FigureTable] = Field([], max_length=10)
    example: list[ExampleTable] = Field([], max_length=100)
