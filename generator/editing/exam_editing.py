"""Edits to an exam file. Each leaves the teacher's comments and all other keys as they were.

Sections and picks count from 0. Values arrive as typed, and an empty one removes its key.
"""

import re
import secrets
from collections.abc import Callable, Mapping, Sequence
from string import ascii_uppercase
from typing import Any

import tomlkit
from tomlkit.items import AoT

from generator.editing.exam_text import ExamText, swapped
from generator.editing.outline import draft_settings
from generator.editing.workspace import OWN_BANK, ExamFiles, Workspace, check_version
from generator.exams.file import parse_exam
from generator.exams.patterns import pattern_exam
from generator.exams.selection import select
from question_bank.bank import Bank
from question_bank.errors import InputError, shortened
from question_bank.toml_file import parse_toml, read_source

Typed = Mapping[str, str]
Edit = Callable[[ExamText], None]
_Readers = Mapping[str, Callable[[str], object]]

_HOW_TO_SET = ("marks", "as", "parts")


def _number(text: str) -> object:
    """Anything else is left as text: a share such as 1/3, or a mistake for the schema to name."""
    if not re.fullmatch(r"-?\d{1,9}(?:[.,]\d{1,6})?", text):
        return text
    return float(text.replace(",", ".")) if re.search("[.,]", text) else int(text)


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _percentage(text: str) -> str:
    return text.replace(",", ".").removesuffix("%").strip() + "%"


_SETTINGS: _Readers = {
    **dict.fromkeys(("title", "institution", "subject", "code", "date", "time"), str),
    **dict.fromkeys(("course", "paper", "decimal"), str),
    **dict.fromkeys(("total", "sets", "spare", "working_space", "follow_through"), _number),
    **{"instructions": _lines, "tolerance": _percentage, "answer_sheet": bool},
}
_SECTION: _Readers = {
    **dict.fromkeys(("attempt", "marks", "negative"), _number),
    **{"title": str, "instructions": _lines, "shuffle": bool},
}
_PICK: _Readers = {"marks": _number, "parts": _number, "as": str}


def _set(table: Any, readers: _Readers, typed: Typed) -> None:
    for key, read in readers.items():
        if text := typed.get(key, "").strip():
            table[key] = read(text)
        elif key in typed and key in table:
            del table[key]


def _pick(keys: Mapping[str, object], questions: Any) -> Any:
    if isinstance(questions, AoT):
        return tomlkit.item(dict(keys))
    if keys.keys() == {"id"}:
        return keys["id"]
    pairs = (f"{key} = {tomlkit.item(value).as_string()}" for key, value in keys.items())
    return tomlkit.value(f"{{ {', '.join(pairs)} }}")


def _keys_of(section: Any, pick: int) -> dict[str, Any]:
    if not 0 <= pick < len(section.get("questions", ())):
        raise InputError("That question is no longer in the exam. Choose another.")
    written = section["questions"][pick].unwrap()
    return {"id": written} if isinstance(written, str) else dict(written)


def set_settings(text: ExamText, typed: Typed) -> None:
    if not typed.get("title", "unchanged").strip():
        raise InputError("The exam needs a title. Type one.")
    with text.settings() as settings:
        # The title stands in for a missing seed, and a new title must not redraw the papers.
        if "title" in typed and "seed" not in settings and "title" in settings:
            settings["seed"] = str(settings["title"])
        _set(settings, _SETTINGS, typed)


def add_section(text: ExamText) -> None:
    titles = {section.get("title") for section in parse_toml(str(text)).get("section", ())}
    free = (title for letter in ascii_uppercase if (title := f"Section {letter}") not in titles)
    text.sections.append(f'[[section]]\ntitle = "{next(free, "")}"\nquestions = []')


def set_section(text: ExamText, index: int, typed: Typed) -> None:
    with text.section(index) as section:
        _set(section, _SECTION, typed)


def remove_section(text: ExamText, index: int) -> None:
    text.check_section(index)
    del text.sections[index]


def move_section(text: ExamText, index: int, step: int) -> None:
    text.check_section(index)
    text.check_section(index + step)
    text.sections.insert(index + step, text.sections.pop(index))


def _append(text: ExamText, index: int, keys: Mapping[str, object]) -> None:
    with text.section(index) as section:
        if not section.get("questions") and "#" not in section.as_string():
            section["questions"] = tomlkit.array().multiline(True)
        questions = section.setdefault("questions", tomlkit.array())
        questions.append(_pick(keys, questions))


def _check_unused(text: ExamText, question_id: str) -> None:
    for section in parse_toml(str(text)).get("section", ()):
        ids = (p.get("id") if isinstance(p, dict) else p for p in section.get("questions", ()))
        if question_id in ids:
            raise InputError(f"'{shortened(question_id)}' is already in this exam.")


def add_question(text: ExamText, index: int, question_id: str) -> None:
    """An `index` of -1 is the last section."""
    _check_unused(text, question_id)
    if not text.sections:
        add_section(text)
    _append(text, len(text.sections) - 1 if index == -1 else index, {"id": question_id})


def replace_question(text: ExamText, index: int, pick: int, question_id: str) -> None:
    """The new question is set in the same way as the old."""
    _check_unused(text, question_id)
    with text.section(index) as section:
        kept = {key: value for key, value in _keys_of(section, pick).items() if key in _HOW_TO_SET}
        section["questions"][pick] = _pick({"id": question_id, **kept}, section["questions"])


def use_own_bank(text: ExamText) -> None:
    with text.settings() as settings:
        banks = settings.unwrap().get("banks", [])
        if OWN_BANK not in (banks := banks if isinstance(banks, list) else [banks]):
            settings["banks"] = [*banks, OWN_BANK]


def set_pick(text: ExamText, index: int, pick: int, typed: Typed) -> None:
    with text.section(index) as section:
        keys, questions = _keys_of(section, pick), section["questions"]
        if isinstance(questions, AoT):
            _set(questions[pick], _PICK, typed)
        else:
            _set(keys, _PICK, typed)
            questions[pick] = _pick(keys, questions)


def remove_pick(text: ExamText, index: int, pick: int) -> None:
    with text.section(index) as section:
        _keys_of(section, pick)
        del section["questions"][pick]


def move_pick(text: ExamText, index: int, pick: int, step: int) -> None:
    """Past the end of its section, a question goes into the next one."""
    with text.section(index) as section:
        keys, questions = _keys_of(section, pick), section["questions"]
        if 0 <= pick + step < len(questions):
            if (moved := swapped(questions, pick, pick + step)) is not questions:
                section["questions"] = moved
            return
    text.check_section(index + step)
    remove_pick(text, index, pick)
    if step < 0:
        _append(text, index + step, keys)
        return
    with text.section(index + step) as section:
        if questions := section.get("questions"):
            questions.insert(0, _pick(keys, questions))
            return
    _append(text, index + step, keys)


def _problem(source: str) -> str:
    try:
        draft_settings(parse_toml(source))
    except InputError as error:
        return str(error)
    return ""


def edit_exam(files: ExamFiles, edits: Sequence[Edit], version: str | None) -> None:
    """With no `version`, the edits are made to the file as it now stands."""
    with files.workspace.editing():
        source = read_source(files.exam)
        if version is not None:
            check_version(source, version, "The exam")
        text = ExamText.of(source)
        for edit in edits:
            edit(text)
        # A file that is already faulty may be mended a step at a time.
        if (problem := _problem(str(text))) not in ("", _problem(source)):
            raise InputError(problem)
        files.workspace.write(files.exam, str(text).encode())


def _pinned(text: ExamText) -> None:
    """Name each picked question, so that swapping one leaves all the others where they are."""
    settings = parse_exam(str(text), "")
    chosen = iter(select(settings, Bank()))
    for index, section in enumerate(settings.section):
        for pick in range(len(section.questions)):
            replace_question(text, index, pick, next(chosen)[0])


def create_exam(
    workspace: Workspace, title: str, pattern: str, course: str, units: Sequence[int]
) -> ExamFiles:
    """With no `pattern`, it has one empty section."""
    if pattern:
        text = ExamText.of(pattern_exam(pattern, course or None, list(units) or None))
    else:
        text = ExamText(f'title = "Exam"\nseed = ""\nbanks = ["{OWN_BANK}"]', [])
        add_section(text)
    with text.settings() as settings:
        settings["seed"] = secrets.token_hex(8)
    set_settings(text, {k: v for k, v in (("title", title.strip()), ("course", course)) if v})
    if problem := _problem(str(text)):
        raise InputError(problem)
    if pattern:
        _pinned(text)
    with workspace.editing():
        files = workspace.unused_exam(title or pattern)
        commands = (
            f"# Build the papers with:   examsmith build {files.exam.name} "
            f"--roster {files.roster.name} --out {files.build.name}\n"
            f"# Mark the answers with:   examsmith grade {files.build.name} "
            f"{files.answers.name}/* --out {files.results.name}\n\n"
        )
        text.head = commands + re.sub(r"\A(?:#.*\n|\n)*|# Each \{.*\n", "", text.head)
        workspace.own_bank.mkdir(exist_ok=True)
        workspace.write(files.exam, str(text).encode())
    return files
