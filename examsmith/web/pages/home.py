"""The list of exams, starting a new one, and waiting for long work."""

from flask import Blueprint, abort, jsonify, request, send_file, url_for
from werkzeug.wrappers import Response

from examsmith.web.context import exam_files, going_to, page, state, whole_number
from generator.editing.exam_editing import create_exam
from generator.exams.patterns import PATTERNS
from generator.layouts import BUILT_IN_TEMPLATES
from grader.desk.stages import stage_of
from question_bank.courses import courses

pages = Blueprint("home", __name__)


@pages.get("/")
def exams() -> str:
    workspace = state().workspace
    stages = [stage_of(workspace, name) for name in workspace.exam_names()]
    return page("home", stages=stages) if stages else new(is_first=True)


@pages.get("/new")
def new(is_first: bool = False) -> str:
    return page("new", patterns=PATTERNS, courses=courses(), is_first=is_first)


@pages.post("/new")
def create() -> Response:
    form = request.form
    course = form["course"]
    ticked = (key.rpartition(":") for key in form)
    units = [whole_number(number, "A unit") for own, _, number in ticked if own == course != ""]
    files = create_exam(state().workspace, form["title"], form["pattern"], course, units)
    return going_to(url_for("exam.questions", name=files.name))


@pages.get("/jobs/<key>")
def job(key: str) -> Response | str:
    found = state().jobs.recent.get(key) or abort(404)
    outcome, (doing, finished, total) = found.outcome, found.progress
    if request.accept_mimetypes.best == "application/json":
        return jsonify(doing=doing, finished=finished, total=total, done=outcome is not None)
    if outcome:
        return going_to(found.back if outcome.is_error else found.onward, outcome)
    exam_files(found.exam)
    return page("job", job=found)


@pages.get("/prose.css")
def prose_style() -> Response:
    return send_file(BUILT_IN_TEMPLATES / "html" / "prose.css", mimetype="text/css")
