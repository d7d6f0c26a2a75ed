"""The Flask application: guards, templates, pages, and errors in plain words."""

import re

from flask import Flask, jsonify, request
from jinja2 import FileSystemLoader, StrictUndefined
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.wrappers import Response

from examsmith.web.context import (
    State,
    entered,
    failure,
    fault_in,
    going_to,
    page,
    previous_page,
    state,
)
from examsmith.web.guards import (
    MAX_FORM_BYTES,
    MAX_UPLOAD_BYTES,
    Gate,
    limit_size,
    with_safe_headers,
)
from examsmith.web.jobs import UNEXPECTED, Outcome, explained
from examsmith.web.pages import answers, bank, class_list, exam, home, marks, own, papers
from examsmith.web.wording import in_plain_words
from generator.editing.workspace import Workspace
from generator.exams.marks import marks_phrase
from generator.html.pages import FILTERS
from generator.layouts import BUILT_IN_TEMPLATES
from question_bank.errors import counted

_TOO_LARGE = (
    f"That is too large: the app takes files up to {MAX_UPLOAD_BYTES // 10**6} MB, and typed or "
    f"pasted text up to {MAX_FORM_BYTES // 10**6} MB. Split it, or save it as CSV."
)
_NOT_FOUND = "There is no such page or file. It may have been renamed or removed."
_NOT_UNDERSTOOD = "The app did not understand that request. Go back, and load the page again."


def _on_error(error: Exception) -> Response | tuple[Response | str, int]:
    is_too_large = isinstance(error, RequestEntityTooLarge)
    if isinstance(error, HTTPException):
        status = error.code or 400
        message = _TOO_LARGE if is_too_large else _NOT_FOUND if status == 404 else _NOT_UNDERSTOOD
    else:
        message = explained(error)
        status = 500 if message == UNEXPECTED else 400
    if request.accept_mimetypes.best == "application/json":
        return jsonify(error=in_plain_words(message, state().workspace.root)), status
    if request.method == "POST" and (back := previous_page()):
        outcome = Outcome(message, is_error=True) if is_too_large else failure()(message)
        return going_to(back, outcome)
    return page("error", message=message, back=previous_page()), status


def create_app(workspace: Workspace, gate: Gate) -> Flask:
    app = Flask("examsmith", static_folder=BUILT_IN_TEMPLATES / "web" / "static")
    app.extensions["examsmith"] = State(workspace)
    app.jinja_options = {
        "autoescape": True,
        "undefined": StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
        "loader": FileSystemLoader(BUILT_IN_TEMPLATES),
    }
    app.jinja_env.filters.update(
        FILTERS,
        counted=counted,
        marks_phrase=marks_phrase,
        plain=lambda text: in_plain_words(text, workspace.root),
        pairs=lambda first, second: list(zip(first, second, strict=True)),
        sentences=lambda text: "\n".join(map(str, text)) if isinstance(text, list) else text,
        unit_title=lambda name: re.sub(r"^(\d+) \((.*)\)$", r"\1. \2", name),
    )
    app.jinja_env.globals.update(entered=entered, fault_in=fault_in, folder=workspace.root)
    app.before_request(gate.check)
    app.before_request(limit_size)
    app.after_request(with_safe_headers)
    app.register_error_handler(Exception, _on_error)
    for module in (home, bank, own, exam, class_list, papers, answers, marks):
        app.register_blueprint(module.pages)
    return app
