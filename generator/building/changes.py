"""Whether an edit would change a paper that has been issued, or only its wording."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from generator.exams.file import ExamFile
from generator.exams.selection import seed_of
from question_bank.toml_file import parse_toml

_ONLY_EXPLAINS = {
    *("title", "topic", "level", "minutes", "format", "example", "solution_figure"),
    *("say", "then", "explain", "symbol", "slips", "equals", "hidden", "rubric", "alt"),
}
_WORDING = ("text", "ask", "prompt")
_MEANING = {
    "given": "its givens",
    "step": "its steps",
    "part": "its parts",
    "item": "its items",
    "text": "the values in its text",
    "require": "its conditions",
}


def _substance(key: str, value: Any) -> Any:
    if isinstance(value, Mapping):
        return {k: _substance(k, v) for k, v in value.items() if k not in _ONLY_EXPLAINS}
    if isinstance(value, list):
        return [_substance(key, item) for item in value]
    if key in _WORDING and isinstance(value, str):
        return set(re.findall(r"\{\{.*?\}\}|\d+(?:\.\d+)?", re.sub(r"\s", "", value)))
    return re.sub(r"\s", "", value) if key in ("formula", "require") else value


def question_changes(issued: str, edited: str) -> list[str]:
    """What differs between two sources of a question, apart from wording."""
    before, after = parse_toml(issued), parse_toml(edited)
    keys = [key for key in {**before, **after} if key not in _ONLY_EXPLAINS]

    def substance(data: Mapping[str, Any], key: str) -> Any:
        if key == "given":  # Its keys are names, which may be any word.
            return [_substance("", table) for _, table in sorted(data.get(key, {}).items())]
        return _substance(key, data.get(key))

    changed = (key for key in keys if substance(before, key) != substance(after, key))
    return [_MEANING.get(key, f"its {key}") for key in changed]


def exam_changes(issued: ExamFile, edited: ExamFile) -> Iterator[str]:
    if seed_of(issued) != seed_of(edited):
        yield "the seed" if edited.seed is not None else "the title, which serves as the seed"
    for key in ("tolerance", "course", "sets"):
        if getattr(issued, key) != getattr(edited, key):
            yield f"the {key}"
    if len(issued.section) != len(edited.section):
        yield "the number of sections"
    for number, (before, after) in enumerate(zip(issued.section, edited.section, strict=False), 1):
        for key in ("questions", "attempt", "marks", "form", "negative", "shuffle"):
            if getattr(before, key) != getattr(after, key):
                yield f"'{key.replace('form', 'as')}' in section {number}"
