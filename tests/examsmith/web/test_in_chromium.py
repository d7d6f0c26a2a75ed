"""The app in a real browser."""

import subprocess
import sys

from tests.browser import browser, opened, overflows  # noqa: F401
from tests.examsmith.web.serving import ESSAY, build, keys, serving, write_folder
from tests.samples import pages, rows


def press(page, name):
    page.locator("a, button").and_(page.get_by_text(name, exact=True)).first.click()


def download(page, name, path):
    with page.expect_download() as started:
        press(page, name)
    started.value.save_as(path)
    return path


def make_the_exam(page):
    """Question 1 is the editor's example, with 1a [2] and 1b [3]; question 2 is written [4]."""
    page.get_by_label("Title").fill("First test")
    page.get_by_label("An empty exam").check()
    press(page, "Create the exam")
    for name, text in (("tie", None), ("law", ESSAY)):
        press(page, "My questions")
        press(page, "Write a question" if text else "Start from a short example")
        page.get_by_label("Name").fill(name)
        if text:
            page.get_by_label("Question file").fill(text)
            page.locator("#preview").get_by_text("Think of a spring.").wait_for()
            page.get_by_text("Passed the check").wait_for()
        press(page, "Save to my bank")
        press(page, "Use in an exam")
        press(page, "Add to the exam")
    press(page, "Next: class list")
    page.get_by_label("Or paste the list").fill(
        "101, Student One\n102, Student Two\n103, Student Three"
    )
    press(page, "Read the list")
    press(page, "Use this list")
    press(page, "Build the papers")


def test_from_an_empty_folder_to_the_marks_that_the_command_line_gives(browser, tmp_path):  # noqa: F811
    folder = tmp_path / "teacher"
    with serving(folder) as server, opened(browser, server.address) as page:
        assert "token" not in page.url and page.evaluate("document.cookie") == ""
        make_the_exam(page)
        printed = " ".join(pages(download(page, "Download the papers", tmp_path / "papers.pdf")))
        assert all(f"Student {name}" in printed for name in ("One", "Two", "Three"))
        key = keys(folder)

        press(page, "After the exam: answers")
        press(page, "Start typing")
        page.wait_for_load_state()
        # With no pause for a sheet to load, as a quick typist would.
        page.keyboard.type(f"101\n{key['101', '1a']} MPa\n{key['101', '1b']}\n3\n")
        page.keyboard.type(f"102\n{key['102', '1a']}\nsee overleaf\n\n")
        page.get_by_text("That was 102").wait_for()
        press(page, "Finish typing")

        table = f"Roll No,Stress,1b\n103,{key['103', '1a']},{1000 * float(key['103', '1b'])}\n"
        upload = {"name": "form.csv", "mimeType": "text/csv", "buffer": table.encode()}
        page.get_by_label("File of answers").set_input_files(upload)
        press(page, "Upload and check")
        page.wait_for_load_state()
        with page.expect_navigation():
            page.get_by_label("Stress").select_option("1a")
        press(page, "Add these answers")
        press(page, "Mark the answers")

        press(page, "Review")
        assert page.locator(".beside dd").first.inner_text() == "see overleaf"
        page.get_by_label("Mark out of 3").fill("1.5")
        press(page, "Save mark")
        press(page, "Back to the marks")
        press(page, "Mark 2")
        page.wait_for_load_state()
        page.get_by_label("States the law").check()
        press(page, "Save and next")
        page.get_by_role("heading", name="2 of 103").wait_for()
        press(page, "Not attempted")
        press(page, "Update the marks")
        marks = download(page, "Marks as CSV", tmp_path / "marks.csv")
        page.set_viewport_size({"width": 360, "height": 740})
        assert not overflows(page)

    assert [row["total"] for row in rows(marks)] == ["8", "6", "2"]
    answers = [folder / "answers" / name for name in ("typed.csv", "form.csv")]
    command = [sys.executable, "-m", "examsmith", "grade", folder / "exam", *answers]
    subprocess.run([*command, "--out", tmp_path / "again"], check=True, capture_output=True)
    assert marks.read_bytes() == (tmp_path / "again/marks.csv").read_bytes()


def test_typing_survives_a_second_tab_and_a_failed_save(browser, tmp_path):  # noqa: F811
    folder = build(write_folder(tmp_path, "sets = 2"))
    with serving(folder) as server, opened(browser, server.address) as page:
        other = page.context.new_page()
        address = page.url + "exams/exam/answers/typing"
        page.goto(address)
        page.keyboard.type("001\nB\n")
        page.locator("#box-1a:focus").wait_for()
        other.goto(address + "?student=001")
        other.get_by_label("1a").fill("11")
        other.keyboard.press("Enter")
        other.get_by_text("saved", exact=True).wait_for()
        other.close()

        page.keyboard.type("22\n33\n\n")
        page.get_by_text("Another window saved “11”").wait_for()
        press(page, "Save mine")
        page.locator(".entry", has=page.locator("#box-1a")).get_by_text(
            "saved", exact=True
        ).wait_for()

        page.route("**/entry", lambda route: route.abort())
        page.get_by_label("1b").fill("44")
        page.keyboard.press("Escape")
        page.keyboard.type("002\n")
        page.get_by_role("heading", name="002").wait_for()
        page.unroute("**/entry")
        press(page, "Try again")
        press(page, "Finish typing")
        page.get_by_text("Typed so far: 1 of 3").wait_for()
    assert rows(folder / "answers/typed.csv") == [
        {"student_id": "001", "1a": "22", "1b": "44", "2": "", "paper": "B"}
    ]
