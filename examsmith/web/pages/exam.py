"""Arranging an exam's sections and questions, and its heading and rules."""

from functools import partial

from flask import Blueprint, abort, request, url_for
from werkzeug.wrappers import Response

from examsmith.web.context import changed_fields, exam_files, going_to, page, whole_number
from generator.editing import exam_editing as editing
from generator.editing.exam_editing import Edit, edit_exam
from generator.editing.outline import outline_of
from question_bank.courses import courses

pages = Blueprint("exam", __name__, url_prefix="/exams/<name>")


@pages.get("/")
def questions(name: str) -> str:
    return page("questions", outline=outline_of(exam_files(name)))


def _asked_edit() -> tuple[Edit, str]:
    """The edit for the button that was pressed, and the place on the page to return to."""
    form = request.form
    at = whole_number(form.get("section", "0"), "The section")
    pick = whole_number(form.get("pick", "0"), "The question")
    section = f"section-{at}"
    edits: dict[str, tuple[Edit, str]] = {
        "add-section": (editing.add_section, "add-section"),
        "set-section": (partial(editing.set_section, index=at, typed=changed_fields()), section),
        "remove-section": (partial(editing.remove_section, index=at), ""),
        "raise-section": (partial(editing.move_section, index=at, step=-1), f"section-{at - 1}"),
        "lower-section": (partial(editing.move_section, index=at, step=1), f"section-{at + 1}"),
        "set": (partial(editing.set_pick, index=at, pick=pick, typed=changed_fields()), section),
        "remove": (partial(editing.remove_pick, index=at, pick=pick), section),
        "raise": (partial(editing.move_pick, index=at, pick=pick, step=-1), section),
        "lower": (partial(editing.move_pick, index=at, pick=pick, step=1), section),
        "free-total": (partial(editing.set_settings, typed={"total": ""}), ""),
    }
    return edits.get(form["do"]) or abort(400)


@pages.post("/edit")
def edit(name: str) -> Response:
    files, (asked, anchor) = exam_files(name), _asked_edit()
    edit_exam(files, [asked], request.form["version"])
    return going_to(url_for("exam.questions", name=name, _anchor=anchor or None))


@pages.get("/details")
def details(name: str) -> str:
    return page("details", outline=outline_of(exam_files(name)), courses=courses())


@pages.post("/details")
def save_details(name: str) -> Response:
    asked = partial(editing.set_settings, typed=changed_fields())
    edit_exam(exam_files(name), [asked], request.form["version"])
    return going_to(url_for("exam.questions", name=name), "Saved the heading and rules.")
