"""Marking, the review list, written parts, overrides and corrections to the key."""

from flask import Blueprint, abort, request, url_for
from werkzeug.wrappers import Response

from examsmith import api
from examsmith.web.context import (
    exam_files,
    going_to,
    in_background,
    page,
    previous_page,
    whole_number,
)
from examsmith.web.jobs import Outcome
from generator.editing import downloads
from generator.editing.own_questions import own_corrections, own_titles
from generator.editing.workspace import ExamFiles
from generator.progress import Progress
from grader.desk import scripts as desk
from grader.desk.answer_set import answer_sources, files_to_grade, is_up_to_date
from grader.kept import kept_notes
from question_bank.errors import InputError, counted

pages = Blueprint("marks", __name__, url_prefix="/exams/<name>/marks")


@pages.get("")
def show(name: str) -> str:
    files = exam_files(name)
    if not files.is_built:
        return page("unbuilt", step="marks")
    with files.record() as record:
        if kept_notes(record) is None:
            return page("unmarked", has_answers=bool(answer_sources(files, record)))
        marked = desk.desk_of(record)
        return page(
            "marks",
            desk=marked,
            maximum=desk.class_maximum(record),
            waiting=sum(case.is_waiting for case in marked.cases()),
            written=[
                (k, record.exam.name_of(k), marked.of_part(k)) for k in desk.written_parts(record)
            ],
            is_current=is_up_to_date(files, record),
            offered=downloads.offered(files, "results"),
            notices=desk.last_notices(files),
        )


def _graded(files: ExamFiles, progress: Progress, *, feedback: bool = False) -> str:
    with files.working():
        answers = files_to_grade(files)
        done = api.grade(
            files.build, answers, out=files.results, feedback=feedback, progress=progress
        )
    said = f"Marked {counted(done.marked, 'script')}."
    if done.changes is None:
        return said
    changed = len({change.student_id for change in done.changes})
    return f"{said} Marks changed for {counted(changed, 'student')}."


@pages.post("/grade")
def grade(name: str) -> Response:
    files, feedback = exam_files(name), "feedback" in request.form

    def work(progress: Progress) -> Outcome:
        return Outcome(_graded(files, progress, feedback=feedback))

    return in_background(files, "Marking the answers", work, url_for("marks.show", name=name))


@pages.get("/review")
def review(name: str) -> str:
    files = exam_files(name)
    with files.record() as record:
        cases = desk.desk_of(record).review_list()
        return page("review", cases=cases, is_current=is_up_to_date(files, record))


@pages.get("/script")
def script(name: str) -> str:
    files, student_id = exam_files(name), request.args["student"]
    with files.record() as record:
        own = desk.desk_of(record, student_id)
        student, result = own.results[0] if own.totals else abort(404)
        return page(
            "script",
            student=student,
            result=result,
            cases={case.item.label: case for case in own.cases()},
            views=desk.script_views(record, student_id),
            is_current=is_up_to_date(files, record),
        )


@pages.get("/written")
def written(name: str) -> str:
    key = (request.args["question"], whole_number(request.args["part"], "The part"))
    with exam_files(name).record() as record:
        cases = desk.desk_of(record).of_part(key) or abort(404)
        asked = (case for case in cases if case.student.id == request.args.get("student"))
        case = next(asked, None) or next((c for c in cases if not c.has_mark), cases[0])
        view, part, answer = desk.marking_guide(record, case)
    later = cases[cases.index(case) + 1 :]
    following = later[0].student.id if later else ""
    shown = {"view": view, "part": part, "answer": answer, "following": following}
    return page("written", cases=cases, case=case, **shown)


@pages.post("/decide")
def decide(name: str) -> Response:
    form, files = request.form, exam_files(name)
    student, item, ruling = form["student"], form["item"], form.get("verdict") or form["mark"]
    if not ruling.strip() and not form["note"].strip():
        raise InputError(f"Type a mark for {item} of {student} first.")
    desk.decide(files, student, item, ruling, form["note"], form["version"])
    saved, overview = f"Saved {item} of {student}.", url_for("marks.show", name=name)
    if "following" not in form:
        return going_to(f"{previous_page() or overview}#{form['form']}", saved)
    if not form["following"]:
        return going_to(overview, f"{saved} That was the last script.")
    question, part, following = form["question"], form["part"], form["following"]
    onward = url_for("marks.written", name=name, question=question, part=part, student=following)
    return going_to(onward, saved)


@pages.get("/corrections")
def corrections(name: str) -> str:
    files = exam_files(name)
    with files.record() as record:
        own = own_titles(files.workspace)
        return page("corrections", exam=record.exam, void=record.void_parts(), own=own)


@pages.post("/corrections")
def amend(name: str) -> Response:
    files, form = exam_files(name), request.form
    void, restore = form.getlist("void"), form.getlist("restore")
    is_tolerance = "item" in form and not (void or restore)
    tolerances = {form["item"]: form["tolerance"]} if is_tolerance else {}

    def work(progress: Progress) -> Outcome:
        with files.working():
            done = api.amend(
                files.build,
                correct=() if "item" in form else own_corrections(files),
                tolerances=tolerances,
                void=void,
                restore=restore,
                progress=progress,
            )
            with files.record() as record:
                is_graded = kept_notes(record) is not None
            return Outcome(" ".join([*done, _graded(files, progress)] if is_graded else done))

    return in_background(
        files, "Correcting the exam", work, url_for("marks.corrections", name=name)
    )
