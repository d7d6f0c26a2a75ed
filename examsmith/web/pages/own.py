"""The teacher's own questions: an editor beside a live preview and the results of a check."""

from flask import Blueprint, jsonify, render_template, request, url_for
from werkzeug.wrappers import Response

from examsmith.web.context import going_to, page, state, whole_number
from generator.editing.own_questions import (
    draft_source,
    own_text,
    own_titles,
    save_question,
    starter_text,
)
from generator.editing.workspace import version_of
from generator.preview import seeded_view
from generator.proofs import check_sources
from question_bank.bank import Bank
from question_bank.loading.question import load_question

pages = Blueprint("own", __name__, url_prefix="/own")

_DRAWS = 100


@pages.get("")
def listing() -> str:
    return page("own", titles=own_titles(state().workspace))


@pages.get("/edit")
def editor() -> str:
    if question_id := request.args.get("id"):
        text = own_text(state().workspace, question_id)
        return page("editor", id=question_id, text=text, version=version_of(text), copied="")
    copied = request.args.get("copy", "")
    text = Bank().source(copied).text if copied else starter_text()
    return page("editor", id=copied, text=text, version=None, copied=copied)


@pages.post("/save")
def save() -> Response:
    form = request.form
    question_id = form["id"].strip()
    save_question(state().workspace, question_id, form["text"], form.get("version"))
    return going_to(url_for("own.editor", id=question_id), f"Saved {question_id} in your bank.")


@pages.post("/preview")
def preview() -> Response:
    question = load_question(draft_source(request.form["id"], request.form["text"]))
    view, _ = seeded_view(question, whole_number(request.form["seed"], "The seed"))
    return jsonify(html=render_template("web/draft.html.j2", view=view))


@pages.post("/check")
def check() -> Response:
    (checked,) = check_sources(
        [draft_source(request.form["id"], request.form["text"])], _DRAWS, None
    )
    return jsonify(html=render_template("web/check.html.j2", check=checked, draws=_DRAWS))
