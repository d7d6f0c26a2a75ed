"""Searching the bank, and keeping the teacher's own questions in a workspace."""

import re
from collections.abc import Sequence
from pathlib import Path

from generator.building.reissue import is_superseded
from generator.editing.outline import draft_settings
from generator.editing.workspace import ExamFiles, Workspace, check_version
from generator.layouts import BUILT_IN_TEMPLATES
from generator.storage.file_names import safe_name
from question_bank.bank import MAX_BANK_DEPTH, Bank, Entry, Source
from question_bank.errors import InputError, shortened
from question_bank.loading.question import load_question
from question_bank.toml_file import MAX_FILE_BYTES, parse_toml, read_source

_STARTER = BUILT_IN_TEMPLATES / "starter" / "questions" / "my-question.toml"


def bank_for(workspace: Workspace, files: ExamFiles | None = None) -> Bank:
    """The teacher's own questions and the built-in ones, after any banks that an exam names."""
    names = draft_settings(parse_toml(read_source(files.exam))).banks if files else []
    named = [workspace.beside(files.exam, name) for name in names] if files else []
    return Bank([each for each in dict.fromkeys([*named, workspace.own_bank]) if each.is_dir()])


def matching(bank: Bank, entries: Sequence[Entry], search: str) -> list[Entry]:
    """Those that hold every word, starting with the ones that have them all in their titles."""
    words = search[:200].casefold().split()

    def holds(text: str) -> bool:
        return all(word in text.casefold() for word in words)

    titled = [entry for entry in entries if holds(f"{entry.id} {entry.title} {entry.topic}")]
    others = (entry for entry in entries if entry not in titled)
    return titled + [entry for entry in others if holds(entry.id + bank.source(entry.id).text)]


def own_titles(workspace: Workspace) -> dict[str, str]:
    """By id. A file that cannot be read is listed too, with no title, so that it can be mended."""
    folder, titles = workspace.own_bank, {}
    for path in sorted(folder.rglob("[!.]*.toml")):
        try:
            title = str(parse_toml(read_source(path)).get("title", ""))
        except InputError:
            title = ""
        titles[path.relative_to(folder).as_posix().removesuffix(".toml")] = title
    return titles


def own_text(workspace: Workspace, question_id: str) -> str:
    if question_id not in own_titles(workspace):
        raise InputError(f"You have no question '{shortened(question_id)}'.")
    return read_source(workspace.own_bank / f"{question_id}.toml")


def own_corrections(files: ExamFiles) -> list[str]:
    """For `amend`: the questions of built papers that the teacher has since edited or copied.

    A copy counts even if the exam was built before the teacher had a bank.
    """
    bank = bank_for(files.workspace, files)
    with files.record() as record:
        recorded, superseded = record.exam.sources, record.superseded()
    current = (bank.source(id_) for id_ in recorded if id_ in bank)
    return [
        f"{each.id}={each.file}"
        for each in current
        if not each.is_built_in
        and each.text != recorded[each.id].text
        and not is_superseded(each.text, recorded[each.id].text, superseded.get(each.id, ()))
    ]


def starter_text() -> str:
    return re.sub(r"\A(?:#.*\n|\n)*", "", read_source(_STARTER))


def draft_source(question_id: str, typed: str) -> Source:
    text = re.sub(r"\r\n?", "\n", typed)
    if len(text.encode(errors="replace")) > MAX_FILE_BYTES:
        raise InputError(f"The question is over {MAX_FILE_BYTES // 1000} kB. Shorten it.")
    return Source(question_id or "draft", text, "")


def _new_path(workspace: Workspace, question_id: str) -> Path:
    pieces = question_id.split("/")
    is_plain = all(piece and piece == safe_name(piece, set()) for piece in pieces)
    if not is_plain or len(pieces) > MAX_BANK_DEPTH or question_id.endswith(".toml"):
        raise InputError(
            f"'{shortened(question_id)}' cannot be a question's name. Use letters, digits and "
            "hyphens, perhaps after a topic, as in torsion/my-shaft."
        )
    path = workspace.own_bank / f"{question_id}.toml"
    if path.exists():
        raise InputError(f"You already have a question named {question_id}. Choose another name.")
    return path


def save_question(workspace: Workspace, question_id: str, typed: str, version: str | None) -> None:
    """`version` is None for a new question. One that cannot be loaded would stop every build."""
    source = draft_source(question_id, typed)
    load_question(source)
    with workspace.editing():
        if version is None:
            path = _new_path(workspace, question_id)
        else:
            check_version(own_text(workspace, question_id), version, "The question")
            path = workspace.own_bank / f"{question_id}.toml"
        workspace.write(path, source.text.encode())
