"""The class list: uploading or pasting it, seeing how it was read, and late changes."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from examsmith.web.context import exam_files, going_to, held_upload, page, whole_number
from generator.editing import roster_editing
from generator.editing.uploads import held, hold, release
from generator.roster import Roster, Student, numbered_roster, read_roster
from question_bank.errors import InputError, counted

pages = Blueprint("class_list", __name__, url_prefix="/exams/<name>/class")


@pages.get("")
def show(name: str) -> str:
    files, problem = exam_files(name), ""
    students: list[Student] = []
    try:
        students += roster_editing.class_list(files)
    except InputError as error:
        problem = str(error)
    version = roster_editing.roster_version(files)
    return page("class", students=students, problem=problem, version=version)


@pages.post("/upload")
def upload(name: str) -> Response:
    files, pasted = exam_files(name), request.form.get("pasted", "")
    ticket = held_upload()
    if not ticket and not pasted.strip():
        raise InputError("Choose a file, or paste the list into the box.")
    ticket = ticket or hold(files.workspace, "pasted.txt", pasted.encode(errors="replace"))
    roster_editing.roster_headers(held(files.workspace, ticket))
    return going_to(url_for("class_list.check", name=name, ticket=ticket))


def _columns() -> dict[str, str]:
    chosen = ((request.values.get(target), target) for target in ("name", "student_id"))
    return {header: target for header, target in chosen if header}


@pages.get("/check/<ticket>")
def check(name: str, ticket: str) -> str:
    files = exam_files(name)
    path, roster, problem = held(files.workspace, ticket), Roster(()), ""
    try:
        roster = read_roster(path, _columns())
    except InputError as error:
        problem = str(error)
    return page(
        "class_check",
        ticket=ticket,
        roster=roster,
        problem=problem,
        headers=roster_editing.roster_headers(path),
        pasted=path.read_bytes().decode(errors="replace") if path.name == "pasted.txt" else None,
        version=roster_editing.roster_version(files),
    )


@pages.post("/check/<ticket>")
def accept(name: str, ticket: str) -> Response:
    files = exam_files(name)
    path = held(files.workspace, ticket)
    students = read_roster(path, _columns()).students
    roster_editing.save_class_list(files, students, request.form["version"])
    release(path)
    saved = f"Saved the class list: {counted(len(students), 'student')}."
    return going_to(url_for("papers.show", name=name), saved)


@pages.post("/numbered")
def numbered(name: str) -> Response:
    students = numbered_roster(whole_number(request.form["count"], "The number of papers")).students
    roster_editing.save_class_list(exam_files(name), students, request.form["version"])
    saved = f"The papers will be numbered {students[0].id} to {students[-1].id}."
    return going_to(url_for("papers.show", name=name), saved)


@pages.post("/add")
def add(name: str) -> Response:
    roster_editing.add_student(exam_files(name), request.form["id"], request.form["student"])
    return going_to(url_for("class_list.show", name=name), f"Added {request.form['id']}.")


@pages.post("/remove")
def remove(name: str) -> Response:
    roster_editing.remove_student(exam_files(name), request.form["id"])
    return going_to(url_for("class_list.show", name=name), f"Removed {request.form['id']}.")
