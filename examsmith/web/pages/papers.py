"""Building the papers, the practice quiz and LMS exports, and handing over the files."""

import io
from contextlib import suppress

from flask import Blueprint, abort, request, send_file, url_for
from werkzeug.wrappers import Response

from examsmith import api
from examsmith.web.context import exam_files, in_background, page, whole_number
from examsmith.web.guards import PDF_POLICY, REPORT_POLICY
from examsmith.web.jobs import Outcome
from generator.editing import downloads
from generator.editing.outline import outline_of, ready_exam, specimen_pdf
from generator.editing.roster_editing import class_list, roster_file, without_papers
from generator.progress import Progress
from generator.roster import Student
from question_bank.errors import InputError, counted

pages = Blueprint("papers", __name__, url_prefix="/exams/<name>")

_ONLINE = {"practice": "practice.html", "moodle": "moodle.xml", "qti": "canvas-qti.zip"}


@pages.get("/papers")
def show(name: str) -> str:
    files = exam_files(name)
    students: list[Student] = []
    with suppress(InputError):  # The page of the class list says what is wrong with it.
        students += class_list(files)
    return page(
        "papers",
        outline=outline_of(files),
        students=students,
        late=without_papers(files, students),
        offered=downloads.offered(files, "papers"),
        blank_sheet=downloads.blank_sheet(files),
    )


@pages.get("/specimen.pdf")
def specimen(name: str) -> Response:
    response = send_file(io.BytesIO(specimen_pdf(exam_files(name))), "application/pdf")
    response.headers["Content-Security-Policy"] = PDF_POLICY
    return response


@pages.post("/build")
def build(name: str) -> Response:
    files = exam_files(name)
    solutions, force = "solutions" in request.form, "replace" in request.form
    ready_exam(files)
    roster = roster_file(files)

    def work(progress: Progress) -> Outcome:
        with files.working():
            built = api.build(
                files.exam,
                roster=roster,
                out=files.build,
                solutions=solutions,
                force=force,
                progress=progress,
            )
            files.set_marks_aside(built.files)
        kept = built.papers - built.new_papers
        made = f"Built {counted(built.new_papers, 'new paper')}." * bool(built.new_papers)
        same = f" {counted(kept, 'paper')} kept the same values." * bool(kept)
        return Outcome((made + same).strip(), built.notices)

    return in_background(files, "Building the papers", work, url_for("papers.show", name=name))


@pages.get("/online")
def online(name: str) -> str:
    files = exam_files(name)
    offered = downloads.offered(files, "online")
    return page("online", outline=outline_of(files), offered=offered, names=_ONLINE)


@pages.post("/online/<kind>")
def make_online(name: str, kind: str) -> Response:
    files = exam_files(name)
    out = files.workspace.wholly_inside(files.online) / (_ONLINE.get(kind) or abort(404))
    variants = whole_number(request.form["variants"], "The number of variants")
    ready_exam(files)

    def work(progress: Progress) -> Outcome:
        if kind == "practice":
            api.practice(files.exam, out=out, variants=variants, progress=progress)
            return Outcome(f"{out.name} is ready to download.")
        done = api.export(files.exam, to=kind, out=out, variants=variants, progress=progress)
        return Outcome(f"{out.name} is ready to download.", done.notices)

    return in_background(files, f"Making {out.name}", work, url_for("papers.online", name=name))


@pages.get("/files/<area>/<path:file>")
def download(name: str, area: str, file: str) -> Response:
    """Only a PDF or the class report is ever shown in the browser: all else is saved."""
    found = downloads.content(exam_files(name), area, file) or abort(404)
    is_report = (area, file) == ("results", "report.html")
    is_shown = "view" in request.args and (is_report or file.endswith(".pdf"))
    response = send_file(found, as_attachment=not is_shown, download_name=file.rpartition("/")[2])
    if is_shown:
        response.headers["Content-Security-Policy"] = REPORT_POLICY if is_report else PDF_POLICY
    return response
