"""Answers and marks in the app, beside the command line."""

import io
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import examsmith
from generator.storage.publishing import locked
from tests.examsmith.web.serving import EXAM, ROD, build, keys, totals, write_folder
from tests.samples import rows

ANSWERS, MARKS = "/exams/exam/answers", "/exams/exam/marks"


def typed(teacher):
    return {row.pop("student_id"): row for row in rows(teacher.folder / "answers/typed.csv")}


def case(student, item):
    return f"case-{student.encode().hex()}-{item}"


def add_file(teacher, name, text, **columns):
    page = teacher.upload(ANSWERS, name, text.encode())
    chosen = {f"column:{at[1:]}": target for at, target in columns.items()}
    return teacher.submit(page, page.address, do="add", **chosen)


def sheet(teacher, student):
    reply = teacher.ask(f"{ANSWERS}/sheet?student={student}")
    reply.body = reply.data.get("html", reply.data.get("error")).encode()
    return reply.words


def test_whatever_is_typed_reaches_the_grader_as_typed(teacher):
    texts = [
        "=1+1",
        "-5 kN",
        '12,5 "or" 13',
        "3/4",
        "a;b;c;d;e;f",
        "σ = 4 N/mm²",
        "'7",
        "student_id",
    ]
    cells = [(student, item) for student in ("001", "002", "003") for item in ("1a", "1b", "2")]
    for cell, text in zip(cells, texts, strict=False):
        assert teacher.enter(*cell, text).data == {"saved": text}
    examsmith.grade(
        teacher.folder / "exam",
        teacher.folder / "answers/typed.csv",
        out=teacher.folder / "results",
    )
    assert [row["typed"].removeprefix("'") for row in rows(teacher.folder / "results/details.csv")][
        :8
    ] == [text.removeprefix("'") for text in texts]
    assert "Marks for Excel" in teacher.open(MARKS).words


def test_entries_made_at_once_are_all_kept_even_while_the_build_is_in_use(teacher):
    cells = [(student, item) for student in ("001", "002", "003") for item in ("1a", "1b", "2")]
    with locked(teacher.folder / "exam"), ThreadPoolExecutor(len(cells)) as pool:
        replies = list(pool.map(lambda cell: teacher.enter(*cell, " ".join(cell)), cells))
    assert {reply.status for reply in replies} == {200}
    assert all(typed(teacher)[student][item] == f"{student} {item}" for student, item in cells)


def test_a_box_changed_elsewhere_is_not_overwritten_unseen(teacher):
    teacher.enter("001", "1a", "5")
    refused = teacher.enter("001", "1a", "6")
    assert (refused.status, refused.data["saved"], typed(teacher)["001"]["1a"]) == (409, "5", "5")
    assert teacher.enter("001", "1a", "6", was="5").status == 200
    for student, item in (("009", "1a"), ("001", "9z"), ("001", "student_id")):
        assert teacher.enter(student, item, "1").status == 400
    assert typed(teacher) == {"001": {"1a": "6", "1b": "", "2": "", "paper": ""}}


def test_the_typed_file_may_be_edited_in_a_spreadsheet(teacher):
    (teacher.folder / "answers").mkdir()
    (teacher.folder / "answers/typed.csv").write_text("student_id;remark;1a\n1;torn;4,5\n77;;9\n")
    assert teacher.enter("001", "1b", "8").status == 200
    assert typed(teacher)["1"].items() >= {("remark", "torn"), ("1a", "4,5"), ("1b", "8")}
    assert typed(teacher)["77"]["1a"] == "9"


def test_the_boxes_follow_the_code_of_a_set_or_spare(visitor):
    folder = build(write_folder(visitor.folder, "sets = 2\nspare = 1"))
    assert "MPa" not in sheet(visitor, "001") and "A, B, X01" in sheet(visitor, "001")
    assert "The codes are A, B, X01" in visitor.enter("001", "paper", "Q").data["error"]
    visitor.enter("001", "paper", "b")
    assert "1a MPa" in sheet(visitor, "1") and "not on the class list" in sheet(visitor, "x1")
    assert "Did you mean" in sheet(visitor, "0021")
    visitor.enter("001", "1b", keys(folder)["B", "1b"])
    visitor.enter("X01", "1a", keys(folder)["X01", "1a"])
    visitor.grade()
    assert totals(folder) == {"001": "3", "002": "", "003": "", "X01": "2"}


def test_each_student_of_a_shuffled_exam_gets_the_units_of_their_own_paper(visitor):
    roster = "student_id\n" + "".join(f"{n}\n" for n in range(101, 107))
    folder = build(write_folder(visitor.folder, exam=EXAM + "shuffle = true\n", roster=roster))
    stresses = {
        r["student_id"]: r["item"] for r in rows(folder / "exam/keys.csv") if r["unit"] == "MPa"
    }
    assert set(stresses.values()) == {"1a", "2a"}
    assert all(f"{item} MPa" in sheet(visitor, student) for student, item in stresses.items())


def test_each_file_keeps_its_own_mapping_for_the_command_line_too(teacher):
    key, folder = keys(teacher.folder), teacher.folder
    page = teacher.upload(ANSWERS, "room.csv", b"Who,Result\n001,1\n")
    assert "Say what each column holds" in page.words and "--column" not in page.words
    add_file(teacher, "room.csv", f"Who,Result\n001,{key['001', '1a']}\n", _1="student_id", _2="1a")
    add_file(teacher, "room.csv", f"Who,Result\n002,{key['002', '1b']}\n", _1="student_id", _2="1b")
    teacher.grade()
    assert totals(folder) == {"001": "2", "002": "3", "003": ""}
    files = sorted((folder / "answers").glob("[!.]*"))
    assert [file.name for file in files] == ["room-2.csv", "room.csv"]
    assert examsmith.grade(folder / "exam", files, out=folder / "results").changes == ()
    page = teacher.submit(ANSWERS, "/remove", file=files[0])
    assert "Update the marks" in teacher.open(MARKS).words
    teacher.grade()
    assert totals(folder) == {"001": "2", "002": "", "003": ""}
    assert (folder / "answers/.removed/room-2.csv").is_file()


def test_looking_at_an_upload_changes_nothing(teacher):
    record = (teacher.folder / "exam/record.sqlite").read_bytes()
    assert "from 1 student" in teacher.upload(ANSWERS, "a.csv", b"id,1a\nX01,5\n").words
    assert "not a table" in teacher.upload(ANSWERS, "a.csv", b"%PDF-1.7").words
    assert (teacher.folder / "exam/record.sqlite").read_bytes() == record
    assert not (teacher.folder / "answers").exists()


def graded_by_command(teacher, path):
    path.write_text(f"Who,First\n001,{keys(teacher.folder)['001', '1a']}\n")
    columns = {"Who": "student_id", "First": "1a"}
    examsmith.grade(teacher.folder / "exam", path, out=teacher.folder / "results", columns=columns)


def test_the_app_carries_on_from_the_command_line(teacher):
    graded_by_command(teacher, teacher.folder / "class-answers.csv")
    assert "1 script marked" in teacher.open("/").words
    assert "class-answers.csv marked" in teacher.open(ANSWERS).words
    assert "class-answers.csv has" in sheet(teacher, "001")
    teacher.enter("001", "1b", keys(teacher.folder)["001", "1b"])
    assert "Marks changed for 1 student." in teacher.grade().words
    assert totals(teacher.folder)["001"] == "5"


def test_answers_graded_from_elsewhere_are_never_dropped_unasked(teacher, tmp_path):
    graded_by_command(teacher, outside := tmp_path / "elsewhere.csv")
    assert "Marked 1 script." in teacher.grade().words
    teacher.enter("002", "1a", keys(teacher.folder)["002", "1a"])
    assert "its answers would be lost" in teacher.grade().words
    add_file(teacher, outside.name, outside.read_text(), _1="student_id", _2="1a")
    teacher.grade()
    assert totals(teacher.folder) == {"001": "2", "002": "2", "003": ""}


@pytest.fixture
def marked(teacher):
    """001 has 1b right, and 1a in review; 002 has 1a right."""
    key = keys(teacher.folder)
    teacher.enter("001", "1a", "see overleaf")
    teacher.enter("001", "1b", key["001", "1b"])
    teacher.enter("002", "1a", key["002", "1a"])
    teacher.grade()
    return teacher


def test_a_decision_counts_for_the_command_line_and_can_be_undone(marked):
    folder, name = marked.folder, case("001", "1a")
    page = marked.submit(f"{MARKS}/review", name, mark="7", note="Half for the method.")
    assert "from 0 to 2" in page.words and page.form(name)[1]["note"] == "Half for the method."
    marked.submit(page, name, mark="1")
    assert "Marks for Excel" not in marked.open(MARKS).words
    examsmith.grade(folder / "exam", out=folder / "results")
    assert totals(folder)["001"] == "4" and "Marks for Excel" in marked.open(MARKS).words
    assert rows(folder / "results/review.csv")[0]["note"] == "Half for the method."
    marked.submit(f"{MARKS}/review", name, verdict="auto")
    assert "1 answer for you to decide" in marked.grade().words


def test_decisions_in_two_tabs_and_in_a_spreadsheet_are_all_kept(marked):
    review = marked.folder / "results/review.csv"
    review.write_text(review.read_text(encoding="utf-8-sig") + "002,,1b,,,,0.5\n", encoding="utf-8")
    first, second = (marked.open(f"{MARKS}/script?student=001") for _ in range(2))
    marked.submit(first, case("001", "1a"), verdict="correct")
    marked.submit(second, case("001", "1b"), mark="1")
    refused = marked.submit(second, case("001", "1a"), mark="0.25")
    assert "another window" in refused.words and "You decided: correct" in refused.words
    assert refused.form(case("001", "1a"))[1]["mark"] == "0.25"
    marked.grade()
    assert totals(marked.folder) == {"001": "3", "002": "2.5", "003": ""}


def test_written_parts_are_marked_in_turn_against_the_rubric(marked):
    page = marked.open(f"{MARKS}/written?question=essay&part=0")
    assert "States the law [2.5]" in page.words
    assert "Type a mark" in marked.submit(page, case("001", "2")).words
    page = marked.submit(page, case("001", "2"), mark="2.5")
    assert "2: 2 of 2 marked" in marked.submit(page, case("002", "2"), verdict="blank").words
    marked.open(f"{MARKS}/grade", {"feedback": "on"})
    assert totals(marked.folder) == {"001": "5.5", "002": "2", "003": ""}
    feedback = marked.send("/exams/exam/files/results/feedback.zip").body
    assert zipfile.ZipFile(io.BytesIO(feedback)).namelist() == ["001.pdf", "002.pdf"]
    report = marked.send("/exams/exam/files/results/report.html?view=1")
    assert "2 scripts marked" in report.words
    assert "script-src" not in report.headers["Content-Security-Policy"]


def test_a_key_is_corrected_loosened_or_voided(marked):
    corrections, folder = f"{MARKS}/corrections", marked.folder
    marked.enter("003", "1b", str(1.5 * float(keys(folder)["003", "1b"])))
    marked.submit("/own/edit?id=rod", "editor", text=ROD.replace("2 * P", "3 * P"))
    assert "The key to 1b changed on 4 papers" in marked.open(corrections, {}).words
    assert totals(folder) == {"001": "0", "002": "2", "003": "3"}
    page = marked.submit(corrections, "part-rod-1", tolerance="wide")
    assert "not a tolerance" in page.words and page.form("part-rod-1")[1]["tolerance"] == "wide"
    marked.submit(page, "part-rod-1", tolerance="40%")
    marked.submit(corrections, "part-rod-0", void="1a")
    assert totals(folder) == {"001": "3", "002": "0", "003": "3"}
    marked.submit(corrections, "part-rod-0", restore="1a")
    assert totals(folder)["002"] == "2"


def test_work_waits_for_another_run_and_no_request_is_dropped_unsaid(marked):
    corrections = f"{MARKS}/corrections"
    with locked(marked.folder / "exam"):
        first, again = (marked.send(corrections, {"item": "1a", "void": "1a"}) for _ in range(2))
        job = first.headers["Location"]
        assert again.headers["Location"] == job and not marked.ask(job).data["done"]
        assert "still going on" in marked.open(corrections, {"item": "1b", "void": "1b"}).words
    assert "1a is void" in marked.open(job).words


def test_lost_results_are_made_again(marked):
    before = totals(marked.folder)
    shutil.rmtree(marked.folder / "results")
    marked.submit(MARKS, "/grade")
    assert totals(marked.folder) == before
