"""Searching the bank, previewing a question, and adding it to an exam."""

from functools import partial

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from examsmith.web.context import exam_files, going_to, page, previous_page, state, whole_number
from generator.editing import exam_editing
from generator.editing.exam_editing import Edit
from generator.editing.outline import outline_of, title_of
from generator.editing.own_questions import bank_for, matching, own_titles
from generator.preview import seeded_view
from question_bank.bank import KINDS, Bank
from question_bank.courses import courses
from question_bank.loading.question import load_question

pages = Blueprint("bank", __name__)

_TARGET = ("exam", "section", "swap", "version")
"""These say where in an exam a chosen question is to go, and are passed from page to page."""


def _choosing() -> tuple[Bank, dict[str, object]]:
    target = {key: request.args[key] for key in _TARGET if request.args.get(key)}
    files = exam_files(target["exam"]) if "exam" in target else None
    outline = outline_of(files) if files else None
    return bank_for(state().workspace, files), {"target": target, "outline": outline}


@pages.get("/bank")
def search() -> str:
    bank, choosing = _choosing()
    asked = {key: request.args.get(key, "") for key in ("q", "unit", "topic", "kind", "level")}
    course, _, unit = asked["unit"].partition(":")
    entries = bank.fitting(
        course=course or None,
        units=unit or None,
        topics=[asked["topic"]] if asked["topic"] else [],
        kinds=[asked["kind"]] if asked["kind"] else [],
        levels=[whole_number(asked["level"], "The level")] if asked["level"] else [],
    )
    return page(
        "bank",
        entries=matching(bank, entries, asked["q"]),
        own=own_titles(state().workspace),
        asked=asked,
        courses=courses(),
        topics=bank.topics,
        kinds=KINDS,
        **choosing,
    )


@pages.get("/bank/question")
def question() -> str:
    (bank, choosing), workspace = _choosing(), state().workspace
    seed = whole_number(request.args.get("seed", "1"), "The seed")
    source = bank.source(request.args["id"])
    loaded = load_question(source)
    return page(
        "question",
        question=loaded,
        view=seeded_view(loaded, seed)[0],
        seed=seed,
        is_built_in=source.is_built_in,
        is_own=loaded.id in own_titles(workspace),
        exams={name: title_of(workspace.exam(name)) for name in workspace.exam_names()},
        **choosing,
    )


@pages.post("/bank/add")
def add() -> Response:
    form = request.form
    files, question_id = exam_files(form["exam"]), form["id"]
    title = load_question(bank_for(files.workspace, files).source(question_id)).title
    section = whole_number(form.get("section", "-1"), "The section")
    edits: list[Edit] = []
    if question_id in own_titles(files.workspace):
        edits.append(exam_editing.use_own_bank)
    questions = url_for("exam.questions", name=files.name)
    if "swap" in form:
        pick = whole_number(form["swap"], "The question")
        edits.append(lambda text: exam_editing.replace_question(text, section, pick, question_id))
        exam_editing.edit_exam(files, edits, form["version"])
        return going_to(f"{questions}#pick-{section}-{pick}", f"Swapped in “{title}”.")
    edits.append(partial(exam_editing.add_question, index=section, question_id=question_id))
    exam_editing.edit_exam(files, edits, None)
    if "section" in form and (back := previous_page()):
        return going_to(f"{back}#{question_id}", f"Added “{title}”.")
    return going_to(questions, f"Added “{title}”.")
