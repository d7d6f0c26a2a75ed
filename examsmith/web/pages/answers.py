"""Getting answers in: typing them, or uploading a file and confirming its columns."""

from flask import Blueprint, jsonify, render_template, request, url_for
from werkzeug.wrappers import Response

from examsmith.web.context import exam_files, going_to, held_upload, page
from generator.editing.uploads import held, release
from grader.desk import answer_set
from grader.desk.typed_answers import TYPED_NAME, Conflict, entry_sheet, save_entry, typed_cells
from question_bank.errors import InputError

pages = Blueprint("answers", __name__, url_prefix="/exams/<name>/answers")

_COLUMN, _SHOWN = "column:", "shown:"


@pages.get("")
def show(name: str) -> str:
    files = exam_files(name)
    if not files.is_built:
        return page("unbuilt", step="answers")
    with files.record() as record:
        return page(
            "answers",
            sources=answer_set.answer_sources(files, record),
            typed=len(typed_cells(files, record)),
            typed_name=TYPED_NAME,
            students=len(record.students()),
        )


@pages.get("/typing")
def typing(name: str) -> str:
    files = exam_files(name)
    with files.record() as record:
        return page("typing", students=record.students(), typed=typed_cells(files, record))


@pages.get("/sheet")
def sheet(name: str) -> Response:
    found = entry_sheet(exam_files(name), request.args["student"])
    return jsonify(student=found.student.id, html=render_template("web/sheet.html.j2", sheet=found))


@pages.post("/entry")
def entry(name: str) -> Response | tuple[Response, int]:
    cell = (request.form[key] for key in ("student", "item", "text", "was"))
    try:
        return jsonify(saved=save_entry(exam_files(name), *cell))
    except Conflict as conflict:
        return jsonify(error=str(conflict), saved=conflict.saved), 409


@pages.post("/upload")
def upload(name: str) -> Response:
    files = exam_files(name)
    if not (ticket := held_upload()):
        raise InputError("Choose a file first.")
    answer_set.preview_mapping(files, held(files.workspace, ticket), {})
    return going_to(url_for("answers.mapping", name=name, ticket=ticket))


def _columns() -> dict[str, str]:
    """Only the teacher's own choices: what was guessed may change with them."""
    form = request.form
    chosen = {k.removeprefix(_COLUMN): v for k, v in form.items() if k.startswith(_COLUMN)}
    headers = {at: form[f"header:{at}"] for at in chosen}
    return {headers[at]: target for at, target in chosen.items() if target != form[_SHOWN + at]}


@pages.route("/upload/<ticket>", methods=["GET", "POST"])
def mapping(name: str, ticket: str) -> Response | str:
    files, columns = exam_files(name), _columns()
    path = held(files.workspace, ticket)
    preview = answer_set.preview_mapping(files, path, columns)
    if request.form.get("do") == "add" and preview.students:
        added = answer_set.add_answer_file(files, path, columns)
        release(path)
        return going_to(url_for("answers.show", name=name), f"Added {added.name}.")
    return page("mapping", preview=preview, file=path.name, chosen=columns)


@pages.post("/remove")
def remove(name: str) -> Response:
    answer_set.remove_answer_file(exam_files(name), request.form["file"])
    removed = "Removed the file. Mark the answers again to bring the marks up to date."
    return going_to(url_for("answers.show", name=name), removed)
