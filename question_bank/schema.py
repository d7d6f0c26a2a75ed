"""The base of every file schema, and the plain-words message for a file that breaks one."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from question_bank.errors import InputError, did_you_mean, shortened

_EXPECTED = {
    "string_type": "text in quotes",
    "list_type": "a list in [brackets]",
    "tuple_type": "a list in [brackets]",
    "dict_type": "a table of keys and values",
    "model_type": "a table of keys and values",
    "model_attributes_type": "a table of keys and values",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "float_type": "a number",
    "float_parsing": "a number",
    "finite_number": "a finite number",
}


class Schema(BaseModel):
    """A table in a user's file. Unknown keys are errors, since they are usually misspellings."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def read(cls, data: object, context: object = None) -> Self:
        try:
            return cls.model_validate(data, context=context)
        except ValidationError as error:
            # A misspelt key also makes the right one missing: the misspelling is the news.
            first = min(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
            raise _explained(first, cls, data) from None


def _schemas_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _schemas_in(argument)


def _keys_at(schema: type[BaseModel], location: tuple[int | str, ...]) -> list[str]:
    schemas = [schema]
    for key in location:
        fields = [
            field
            for owner in schemas
            for name, field in owner.model_fields.items()
            if key == (field.alias or name)
        ]
        inner = [found for field in fields for found in _schemas_in(field.annotation)]
        tagged = [
            owner
            for owner in schemas
            if any(key in get_args(field.annotation) for field in owner.model_fields.values())
        ]
        schemas = tagged or inner or schemas
    keys = (field.alias or name for owner in schemas for name, field in owner.model_fields.items())
    return list(dict.fromkeys(keys))


def _place(location: tuple[int | str, ...], data: Any) -> str:
    """Follow the file's own data, so that pydantic's names for union members drop out."""
    place = ""
    for key in location:
        if isinstance(key, int) and isinstance(data, list) and key < len(data):
            data = data[key]
            name = data.get("name") if isinstance(data, Mapping) else None
            place += f" {key + 1}" + (f" ({shortened(name, 30)})" if isinstance(name, str) else "")
        elif isinstance(data, Mapping) and key in data:
            data = data[key]
            place += f", {shortened(key, 30)}"
    return place.lstrip(", ")


def _explained(detail: ErrorDetails, schema: type[BaseModel], data: object) -> InputError:
    kind, location, context = detail["type"], detail["loc"], detail.get("ctx", {})
    found = shortened(detail["input"], 40)
    if kind == "extra_forbidden":
        *location_list, key = location
        location = tuple(location_list)
        advice = did_you_mean(str(key), _keys_at(schema, location)) or " Remove it."
        problem = f"unknown key '{shortened(key)}'.{advice}"
    elif kind == "missing" and isinstance(location[-1], str):
        problem = f"'{location[-1]}' is missing. Add it."
    elif kind == "union_tag_not_found":
        problem = f"{context['discriminator']} is missing. Add it."
    elif kind in ("literal_error", "union_tag_invalid"):
        word = shortened(context.get("tag", found))
        options = re.findall("'([^']*)'", context.get("expected") or context["expected_tags"])
        problem = f"'{word}' is not allowed here.{did_you_mean(word, options)}"
    elif kind == "value_error":
        problem = str(context["error"])
    elif kind in _EXPECTED:
        problem = f"expected {_EXPECTED[kind]}, but found '{found}'."
    elif kind in ("too_short", "too_long"):
        bound = "at least {min_length}" if kind == "too_short" else "at most {max_length}"
        problem = f"give {bound.format(**context)} here."
    else:
        problem = re.sub("^(Input|String)", "this", detail["msg"]) + f", but it is '{found}'."
    return InputError(problem, place=_place(location, data))
