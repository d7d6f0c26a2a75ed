"""The keys of an exam file. docs/exam-file.md explains each."""

import datetime
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from question_bank.errors import InputError, located
from question_bank.question import DEFAULT_TOLERANCE, Form
from question_bank.question_file import Marks, Real, Share, ToleranceField
from question_bank.schema import Schema
from question_bank.toml_file import parse_toml


def _as_text(value: object) -> object:
    if isinstance(value, datetime.date):
        return f"{value.day} {value:%B %Y}"
    return str(value) if isinstance(value, int) and not isinstance(value, bool) else value


def _as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


Label = Annotated[str, BeforeValidator(_as_text), Field(max_length=300)]
Sentences = Annotated[list[Annotated[str, Field(max_length=2000)]], BeforeValidator(_as_list)]
Words = Annotated[list[str], BeforeValidator(_as_list)]
Numbers = Annotated[list[int], BeforeValidator(_as_list)]


class PickTable(Schema):
    """One question by `id`, or `count` of those that fit the other keys."""

    id: str | None = None
    among: Words = []
    course: str | None = None
    unit: Any = None
    topic: Words = []
    kind: Annotated[list[Literal["numeric", "formula", "concept"]], BeforeValidator(_as_list)] = []
    level: Numbers = []
    count: int = Field(1, ge=1, le=100)
    pool: bool | Annotated[int, Field(ge=2, le=100)] = False
    parts: int | None = Field(None, ge=1)
    marks: Marks | None = None
    form: Form | None = Field(None, alias="as")


Pick = Annotated[PickTable, BeforeValidator(lambda v: {"id": v} if isinstance(v, str) else v)]


class SectionTable(Schema):
    title: Label = ""
    instructions: Sentences = []
    questions: list[Pick] = Field(min_length=1, max_length=200)
    attempt: int | None = Field(None, ge=1)
    counting: Literal["best", "first"] = "best"
    marks: Marks | None = None
    form: Form = Field("usual", alias="as")
    negative: Share = Decimal(0)
    shuffle: bool = False


class NearTable(Schema):
    """Part credit for an answer that misses the tolerance but is within this wider one."""

    within: ToleranceField
    credit: Share = Decimal("0.5")


class ExamFile(Schema):
    format: Literal[1] = 1
    title: Label
    seed: Label | None = None
    banks: Words = []
    course: str | None = None
    institution: Label = ""
    subject: Label = ""
    code: Label = ""
    date: Label = ""
    time: Label = ""
    instructions: Sentences = []
    total: Marks | None = None
    sets: int | None = Field(None, ge=1, le=26)
    spare: int = Field(0, ge=0, le=999)
    paper: Annotated[Literal["a4", "letter"], BeforeValidator(lambda v: str(v).lower())] = "a4"
    working_space: Annotated[Real, Field(ge=0, le=50)] = 0
    answer_sheet: bool = False
    logo: str | None = None
    fonts: str | None = None
    templates: str | None = None
    tolerance: ToleranceField = DEFAULT_TOLERANCE
    decimal: Literal["point", "comma"] = "point"
    follow_through: Share = Decimal(1)
    near: NearTable | None = None
    lowest_total: Real = 0
    section: list[SectionTable] = Field(min_length=1, max_length=50)


def parse_exam(source: str, file: object) -> ExamFile:
    with located(file=file):
        exam = ExamFile.read(parse_toml(source))
        if not exam.tolerance.relative:
            problem = 'a whole exam needs a percentage above 0, such as "1%".'
            raise InputError(problem, place="tolerance")
    return exam
