"""What every page shares: the workspace, the form just sent, and going on to the next page."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlencode, urlsplit

from flask import abort, current_app, g, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from examsmith.web.jobs import Job, Jobs, Outcome, Recent, Work
from generator.editing.outline import title_of
from generator.editing.uploads import hold
from generator.editing.workspace import ExamFiles, Workspace
from question_bank.errors import InputError, shortened

_WAS = "was:"
_SAID = "said"


@dataclass(frozen=True)
class State:
    workspace: Workspace
    jobs: Jobs = field(default_factory=Jobs)
    outcomes: Recent[Outcome] = field(default_factory=Recent)


def state() -> State:
    found: State = current_app.extensions["examsmith"]
    return found


def exam_files(name: str) -> ExamFiles:
    if name not in state().workspace.exam_names():
        abort(404)
    g.files = files = state().workspace.exam(name)
    return files


def page(template: str, **values: object) -> str:
    """The outcome of the last action is shown once, on the page that it led to."""
    files: ExamFiles | None = g.get("files")
    g.outcome = state().outcomes.pop(request.args.get(_SAID, ""))
    return render_template(
        f"web/{template}.html.j2",
        files=files,
        exam_title=title_of(files) if files else "",
        running=state().jobs.running(files.name) if files else None,
        outcome=g.outcome,
        **values,
    )


def entered(form: str, name: str, saved: object) -> object:
    """What a field shows: what was typed into it before an error, or else what is saved."""
    outcome: Outcome | None = g.get("outcome")
    return outcome.entered.get(name, saved) if outcome and outcome.form == form else saved


def fault_in(form: str, name: str) -> str:
    """What the last error said of this field, if it named the field's key."""
    outcome: Outcome | None = g.get("outcome")
    message = outcome.message if outcome and outcome.form == form else ""
    named = re.search(rf"(?:^|, ){re.escape(name)}: (.*)", message)
    return named[1] if named else ""


def whole_number(text: str, what: str) -> int:
    if not (text := text.strip()).removeprefix("-").isdecimal() or len(text) > 9:
        raise InputError(f"{what} must be a whole number, not '{shortened(text)}'.")
    return int(text)


def changed_fields() -> dict[str, str]:
    """The fields that the teacher altered. Each comes with a hidden one, of what it showed."""
    shown = {k.removeprefix(_WAS): v for k, v in request.form.items() if k.startswith(_WAS)}
    typed = {name: request.form.get(name, "") for name in shown}
    return {name: text for name, text in typed.items() if text != shown[name]}


def failure() -> Callable[[str], Outcome]:
    """Makes the outcome of an error in the form just sent, even after its request is over."""
    form, typed = request.form.get("form", ""), changed_fields()
    return lambda message: Outcome(message, is_error=True, form=form, entered=typed)


def previous_page() -> str:
    """Empty unless the request came from a page of the app."""
    place = urlsplit(request.referrer or "")
    if place.netloc != request.host or place.path[1:2] in ("/", "\\"):
        return ""
    query = urlencode([pair for pair in parse_qsl(place.query) if pair[0] != _SAID])
    return f"{place.path or '/'}{'?' * bool(query)}{query}"


def going_to(address: str, outcome: Outcome | str | None = None) -> Response:
    if outcome:
        key = state().outcomes.add(Outcome(outcome) if isinstance(outcome, str) else outcome)
        place, mark, anchor = address.partition("#")
        address = f"{place}{'&' if '?' in place else '?'}{_SAID}={key}{mark}{anchor}"
    return redirect(address, 303)


def in_background(files: ExamFiles, title: str, work: Work, onward: str) -> Response:
    asked = (request.path, request.form.to_dict(flat=False))
    job = Job(files.name, title, asked, onward, previous_page() or onward)
    return going_to(url_for("home.job", key=state().jobs.start(job, work, failure())))


def held_upload() -> str | None:
    """The ticket of the file that was sent, if one was."""
    upload = request.files.get("file")
    if not upload or not upload.filename:
        return None
    return hold(state().workspace, upload.filename, upload.read())
