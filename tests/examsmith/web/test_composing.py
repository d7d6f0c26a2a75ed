"""Making an exam in the app: the bank, the exam file, the class list and the papers."""

import io
import re
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import examsmith
from generator.roster import read_roster
from tests.examsmith.web.serving import ESSAY, ROD, keys, totals, write_folder
from tests.samples import pages

QUESTIONS = "/exams/exam/"
COMMENTED = """# Checked by the second examiner.
title = "Class test"  # keep it short
date = 2027-03-15
banks = ["questions"]

# The easy ones.
[[section]]
title = "A"
questions = [
  "rod",    # set last year
  "essay",  # from the notes
]

# The hard ones.
[[section]]
title = "B"  # optional
questions = [{ id = "axial/uniform-bar", marks = 6 }]

[near]  # as the department agreed
within = "5%"
"""


def source(visitor):
    return (visitor.folder / "exam.toml").read_text(encoding="utf-8")


def picks(visitor):
    return [section["questions"] for section in tomllib.loads(source(visitor))["section"]]


@pytest.mark.parametrize("pattern", ["class-test", "university-70"])
def test_a_pattern_gives_a_finished_exam_with_a_secret_seed(visitor, pattern):
    page = visitor.submit("/", "new", title='A "first" test', pattern=pattern)
    written = tomllib.loads(source(visitor))
    assert written["title"] == 'A "first" test' and re.fullmatch("[0-9a-f]{16}", written["seed"])
    assert f"Marks{written['total']}" in page.words and "Next: class list" in page.words
    assert all(isinstance(pick, str) or "id" in pick for each in picks(visitor) for pick in each)


def test_each_further_exam_has_files_of_its_own(teacher):
    before = keys(teacher.folder)
    for _ in range(2):
        page = teacher.submit("/new", "new", title="Quiz", pattern="")
    assert page.address == "/exams/exam-quiz-2/"
    assert "not ready to build" in teacher.open("/exams/exam-quiz/papers").words
    teacher.submit("/bank/question?id=rod", "/bank/add", exam="exam-quiz")
    page = teacher.submit("/exams/exam-quiz/class", "numbered", count="2")
    assert "Built 2 new papers" in teacher.submit(page, "build").words
    assert (teacher.folder / "exam-quiz-exam/papers/S002.pdf").is_file()
    assert keys(teacher.folder) == before


def test_papers_built_into_a_folder_of_another_name_are_found(visitor):
    folder = write_folder(visitor.folder)
    (folder / "roster.csv").unlink()
    examsmith.build(folder / "exam.toml", count=2, out=folder / "out")
    page = visitor.open("/exams/exam/papers")
    assert "2 papers kept the same values" in visitor.submit(page, "build").words


def test_the_bank_is_searched_and_filtered(teacher):
    def found(query):
        rows = teacher.open(f"/bank?{query}").parsed.tags
        return {own["id"] for tag, own in rows if tag == "tr" and own}

    listed = examsmith.list_questions(course="solid-mechanics", units=3, kind="numeric")
    wanted = {entry.id for entry in listed if entry.level == 1}
    assert wanted and found("unit=solid-mechanics:3&kind=numeric&level=1") == wanted
    assert found("topic=general") == {"rod", "essay"}
    assert found("topic=general&q=TWICE+load") == {"rod"}
    first, second = (teacher.open(f"/bank/question?id=rod&seed={n}").words for n in (1, 2))
    assert first != second and "Answer 1a" in first


def test_comments_survive_every_edit_and_move_with_their_lines(visitor):
    write_folder(visitor.folder, exam=COMMENTED)
    visitor.submit(QUESTIONS + "details", "details", title="Test 2", spare="2", tolerance="2")
    visitor.submit(QUESTIONS, "move-pick-0-0", do="lower")
    visitor.submit(QUESTIONS, "pick-0-1", do="set", marks="2,5")
    visitor.submit(QUESTIONS, "section-0", do="set-section", attempt="1", shuffle="on")
    visitor.submit("/bank/question?id=torsion/concepts&exam=exam&section=0", "/bank/add")
    visitor.submit(QUESTIONS, "move-section-1", do="raise-section")
    text = source(visitor)
    assert sorted(re.findall("#.*", text)) == sorted(re.findall("#.*", COMMENTED))
    assert re.search(r'"essay", +# from the notes\n.*"rod".*# set last year', text)
    assert '# The hard ones.\n[[section]]\ntitle = "B"' in text and "date = 2027-03-15" in text
    written = tomllib.loads(text)
    assert (written["title"], written["seed"]) == ("Test 2", "Class test")
    assert (written["spare"], written["tolerance"], written["near"]) == (2, "2%", {"within": "5%"})
    assert written["section"][1] == {
        "title": "A",
        "questions": ["essay", {"id": "rod", "marks": 2.5}, "torsion/concepts"],
        "attempt": 1,
        "shuffle": True,
    }
    visitor.submit(QUESTIONS, "move-section-0", do="remove-section")
    assert "# The easy ones." in source(visitor)


@pytest.mark.parametrize(
    "first",
    [
        'questions = ["rod", "essay"]',
        "\n".join(f'[[section.questions]]\nid = "{q}"' for q in ("rod", "essay")),
    ],
)
def test_questions_move_between_sections_and_are_swapped(visitor, first):
    def ids():
        return [[p if isinstance(p, str) else p["id"] for p in own] for own in picks(visitor)]

    write_folder(visitor.folder, exam=f'title = "T"\nbanks = "questions"\n[[section]]\n{first}\n')
    assert "Section A has no questions" in visitor.submit(QUESTIONS, "add", do="add-section").words
    visitor.submit(QUESTIONS, "move-pick-0-1", do="raise")
    visitor.submit(QUESTIONS, "move-pick-0-1", do="lower")
    assert ids() == [["essay"], ["rod"]]
    visitor.submit(QUESTIONS, "move-pick-1-0", do="raise")
    assert ids() == [["essay", "rod"], []]
    page = visitor.submit(QUESTIONS, "pick-0-1", do="set", marks="7")
    swap = next(own["href"] for _, own in page.parsed.tags if "swap=1" in own.get("href", ""))
    assert "already in this exam" in visitor.submit(swap, "/bank/add", id="essay").words
    assert "Marks11" in visitor.submit(swap, "/bank/add", id="axial/uniform-bar").words
    visitor.submit(QUESTIONS, "move-pick-0-0", do="remove")
    assert picks(visitor) == [[{"id": "axial/uniform-bar", "marks": 7}], []]


def test_a_refused_edit_changes_nothing_and_keeps_what_was_typed(teacher):
    before = source(teacher)
    page = teacher.submit(QUESTIONS + "details", "details", institution="Civil", spare="two")
    assert "expected a whole number" in page.words and source(teacher) == before
    assert [own["name"] for _, own in page.parsed.tags if "aria-invalid" in own] == ["spare"]
    assert page.form("details")[1].items() >= {("institution", "Civil"), ("spare", "two")}


def test_two_tabs_lose_no_edit(teacher):
    first, second = (teacher.open(QUESTIONS + "details") for _ in range(2))
    arranging = teacher.open(QUESTIONS)
    teacher.submit(first, "details", institution="Civil")
    refused = teacher.submit(second, "details", date="1 May")
    assert "changed in another window" in refused.words
    teacher.submit(refused, "details")
    assert tomllib.loads(source(teacher)).items() >= {("institution", "Civil"), ("date", "1 May")}
    assert "another window" in teacher.submit(arranging, "move-pick-0-0", do="remove").words
    ids = [entry.id for entry in examsmith.list_questions(topic="axial")[:6]]
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda id_: teacher.send("/bank/add", {"exam": "exam", "id": id_}), ids))
    assert sorted(picks(teacher)[0]) == sorted(["rod", "essay", *ids])


def test_a_faulty_exam_is_explained_and_can_be_mended(visitor):
    write_folder(
        visitor.folder, exam=COMMENTED.replace('"rod"', '"rood"').replace("date =", "total = 9 #")
    )
    page = visitor.open(QUESTIONS)
    assert "Did you mean 'rod'" in page.words
    page = visitor.submit(page, "move-pick-0-0", do="remove")
    assert "add up to 10 marks, but the exam is meant to have 9" in page.words
    assert "Next: class list" in visitor.submit(page, "total", do="free-total").words
    (visitor.folder / "exam.toml").write_text("title = [")
    assert "not valid TOML" in visitor.open(QUESTIONS).words


def test_a_class_list_is_shown_as_read_and_keeps_its_other_columns(teacher):
    table = b"Code word,Called,Email\nA7,First Student,one@example.edu\n=B8,Second Student,\n"
    page = teacher.upload("/exams/exam/class", "list.csv", table)
    assert "You can choose another" in page.words and "--column" not in page.words
    page = teacher.open(page.address + "?student_id=Code+word&name=Called")
    assert read_roster(teacher.folder / "roster.csv").students[0].id == "001"
    teacher.submit(page, page.address.split("?")[0])
    page = teacher.submit("/exams/exam/class", "late", id="a7", student="Twin")
    assert "already on the class list" in page.words and page.form("late")[1]["student"] == "Twin"
    teacher.submit(page, "late", id="C9")
    students = read_roster(teacher.folder / "roster.csv").students
    assert [(each.id, each.name) for each in students] == [
        ("A7", "First Student"),
        ("=B8", "Second Student"),
        ("C9", "Twin"),
    ]
    assert students[0].details["email"] == "one@example.edu"


def test_a_pasted_list_that_is_refused_can_be_corrected_and_undoes_no_other_edit(teacher):
    page = teacher.submit("/exams/exam/class", "list", pasted="101, One\n101, Two")
    assert "already on line 1" in page.words
    assert page.form("list")[1]["pasted"] == "101, One\n101, Two"
    page = teacher.submit(page, "list", pasted="101, One\n102, Two")
    teacher.submit("/exams/exam/class", "late", id="004")
    assert "changed in another window" in teacher.submit(page, page.address).words


def test_a_late_student_gets_a_paper_and_no_other_changes(teacher):
    before = keys(teacher.folder)
    teacher.submit("/exams/exam/class", "late", id="004")
    page = teacher.open("/exams/exam/papers")
    assert "1 new or renamed student" in page.words
    assert "Only the papers just added" in teacher.submit(page, "build", solutions="on").words
    assert keys(teacher.folder).items() > before.items()
    archive = zipfile.ZipFile(
        io.BytesIO(teacher.send("/exams/exam/files/papers/solutions.zip").body)
    )
    assert archive.namelist() == ["001.pdf", "002.pdf", "003.pdf", "004.pdf", "X01.pdf"]
    specimen = pages(io.BytesIO(teacher.send("/exams/exam/specimen.pdf").body))[0]
    assert "SPECIMEN" in specimen and "Find the stress" in specimen


def test_papers_are_replaced_only_on_request_and_their_answers_go_with_them(teacher):
    teacher.enter("001", "1a", keys(teacher.folder)["001", "1a"])
    teacher.grade()
    teacher.submit(QUESTIONS, "move-pick-0-0", do="lower")
    page = teacher.submit("/exams/exam/papers", "build")
    assert "Undo the edit, or replace the papers" in page.words and "--force" not in page.words
    assert "Built 4 new papers" in teacher.submit(page, "build", replace="on").words
    assert "Typed so far: 0" in teacher.open("/exams/exam/answers").words
    assert totals(teacher.folder / "exam/replaced-1")["001"] == "2"
    assert (teacher.folder / "exam/replaced-1/answers/typed.csv").is_file()


@pytest.mark.parametrize(
    ("kind", "file", "start"),
    [
        ("practice", "practice.html", b"<!doc"),
        ("moodle", "moodle.xml", b"<?xml"),
        ("qti", "canvas-qti.zip", b"PK"),
    ],
)
def test_a_quiz_or_an_export_is_made_from_the_exam(teacher, kind, file, start):
    page = teacher.submit("/exams/exam/online", kind, variants="0")
    assert "The number of variants must be" in page.words and page.form(kind)[1]["variants"] == "0"
    assert f"Download {file}" in teacher.submit(page, kind, variants="2").words
    reply = teacher.send(f"/exams/exam/files/online/{file}?view=1")
    assert reply.body[:5].lower().startswith(start.lower())
    assert reply.headers["Content-Disposition"].startswith("attachment")


def test_a_built_in_question_is_copied_checked_and_saved(visitor):
    page = visitor.open("/own/edit?copy=axial/uniform-bar")
    text = re.sub(r"(?m)^title = .*", 'title = "My bar"', page.form("editor")[1]["text"], count=1)
    draft = {"id": "mine", "text": text, "seed": 1}
    assert "My bar" in visitor.ask("/own/preview", draft).data["html"]
    wrong = ROD + '[[example]]\ngiven = { A = 100, P = 10 }\nexpect = { sigma = "99 MPa" }\n'
    for question, verdict in ((ROD, "Passed"), (wrong, "Failed")):
        assert verdict in visitor.ask("/own/check", draft | {"text": question}).data["html"]
    broken = ROD.replace("P / A", "P / Z")
    assert "'Z'" in visitor.ask("/own/preview", draft | {"text": broken}).data["error"]
    refused = visitor.submit(page, "editor", text=broken)
    assert (
        refused.form("editor")[1]["text"] == broken and not (visitor.folder / "questions").exists()
    )
    visitor.submit(refused, "editor", id="axial/mine", text=text.replace("\n", "\r\n"))
    assert (visitor.folder / "questions/axial/mine.toml").read_bytes() == text.encode()
    assert "already have a question" in visitor.submit(page, "editor", id="axial/mine").words
    (visitor.folder / "exam.toml").write_text('title = "T"\n[[section]]\nquestions = []\n')
    assert "Next: class list" in visitor.submit("/bank/question?id=axial/mine", "/bank/add").words


def test_a_question_edited_in_two_places_loses_neither_text(teacher):
    page, path = teacher.open("/own/edit?id=essay"), teacher.folder / "questions/essay.toml"
    path.write_text(ESSAY.replace("a spring", "a wire"))
    page = teacher.submit(page, "editor", text=ESSAY.replace("a spring", "a band"))
    assert "a wire" in path.read_text() and "a wire" in page.words
    assert "a band" in page.form("editor")[1]["text"]
