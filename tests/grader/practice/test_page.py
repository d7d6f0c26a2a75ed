"""The quiz as a student uses it."""

import math
import re

import pytest

import examsmith
from tests.browser import DESKTOP, PHONE, browser, opened, overflows  # noqa: F401
from tests.grader.practice.cases import OPTIONS
from tests.samples import SHAFT, edited, write_exam

MARKUP = "</script><img src=x onerror=alert(1)> & <!--"
EXAM = f"""
title = "Test {MARKUP}"
seed = "first"
banks = ["."]
[[section]]
questions = ["shaft", "choice", "multiple", "matching", "deflection/derive-cantilever",
  "beams/single-overhang"]
"""
NO_STORAGE = """Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("Access is denied.", "SecurityError"); } });"""
WIDTHS = pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quiz")
    shaft = edited(edited(SHAFT, "A drive tube", f"{MARKUP} A tube"), "Drive tube", MARKUP)
    others = dict(zip(("choice", "multiple", "matching"), OPTIONS, strict=True))
    exam = write_exam(folder, EXAM, shaft=edited(shaft, "A turn", f"{MARKUP} A turn"), **others)
    return examsmith.practice(exam, out=folder / "quiz.html", variants=3).file.as_uri()


def torque_on(page):
    """In kN·m, from the values that the page prints."""
    power, speed = re.search(r"(\d+)\skW at (\d+)\srpm", page.inner_text(".stem")).groups()
    return int(power) / (2 * math.pi * int(speed) / 60)


def answer(page, part, typed):
    form = page.locator("form").nth(part)
    form.get_by_role("textbox").fill(typed)
    form.get_by_role("button", name="Check").click()
    return form.get_by_role("status").inner_text()


def tab_to(page, selector):
    for _ in range(25):
        page.keyboard.press("Tab")
        if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
            assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
            return
    pytest.fail(f"Tab never reaches {selector}")


def topics_of(page):
    page.get_by_role("link", name="All topics").click()
    page.locator("#topics").wait_for()
    return page.locator(".topic").first


@WIDTHS
def test_answering_steps_new_numbers_and_progress(browser, address, viewport):  # noqa: F811
    with opened(browser, address, viewport) as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.get_by_text("General", exact=True).click()
        page.get_by_role("link", name=MARKUP).click()
        first = torque_on(page)
        assert answer(page, 0, "5 or 6").startswith("I cannot read that")
        assert page.locator(".answer").first.is_hidden()
        assert answer(page, 0, f"{first * 1000:.1f} Nm").startswith("Correct")
        assert answer(page, 1, "1e9").startswith("Not right")
        assert "MPa" in page.locator(".answer").nth(1).inner_text()
        page.get_by_role("button", name="Show answer").click()
        assert page.inner_text("#score") == "You scored 2 of 7."
        for shown in range(1, 5):
            page.get_by_role("button", name=f"Show step {shown} of 4").click()
            assert page.locator("#steps > li:has(math)").count() == shown
        assert not overflows(page)

        page.get_by_role("button", name="Try new numbers").click()
        assert torque_on(page) != first
        assert f"{MARKUP} A turn" in answer(page, 0, f"{torque_on(page) * 2 * math.pi:.4f}")
        assert MARKUP in page.inner_text(".stem") and MARKUP in page.inner_text("h1")
        assert page.locator("img").count() == 0 and requests == []

        page.reload()
        topic = topics_of(page)
        assert "Best 28%" in topic.inner_text()
        page.on("dialog", lambda dialog: dialog.accept())
        page.get_by_role("button", name="Reset progress").click()
        assert "Best" not in topic.inner_text()
        assert page.evaluate("Object.values(localStorage)") == ["[]"]


def test_the_keyboard_is_enough(browser, address):  # noqa: F811
    with opened(browser, address, PHONE) as page:
        keys = page.keyboard

        def use(selector, *presses):
            page.locator(selector).first.wait_for()
            tab_to(page, selector)
            for key in presses:
                keys.press(key)

        use("summary", "Enter")
        use(".topic a", "Enter")
        use("[type=text]")
        keys.type(f"{torque_on(page):.4f}\n")
        assert page.locator(".verdict .correct").count() == 1
        use("#step", "Enter", "Space", "Enter", "Enter")
        use("#next", "Enter")
        use("[type=radio]", "ArrowDown", "Enter")
        use("#next", "Enter")
        use("[type=checkbox]", "Space", "Tab", "Tab", "Space", "Enter")
        use("#next", "Enter")
        for effect in ("Tension", "Compression", "Torsion", "Bending"):
            use("select", page.inner_text(f".matches li:has-text('{effect}') b"))
        use(".primary", "Enter")
        assert "3 of 4 done" in topics_of(page).inner_text()


def test_a_formula_is_marked_by_the_student(browser, address):  # noqa: F811
    with opened(browser, f"{address}#5") as page:
        page.locator("form").first.wait_for()
        for form in page.locator("form").all():
            assert form.locator(".answer").is_hidden()
            form.get_by_role("button", name="Show answer").click()
            assert form.locator(".answer math").first.is_visible()
            form.get_by_role("button", name="Half right").click()
        topics_of(page)
        assert page.inner_text("a[href='#5'] .state") == "Best 50%"


def test_an_answer_after_the_solution_is_no_progress(browser, address):  # noqa: F811
    with opened(browser, f"{address}#1") as page:
        page.click("#step")
        assert answer(page, 0, f"{torque_on(page):.4f}").startswith("Correct")
        assert "Best 0%" in topics_of(page).inner_text()


@pytest.mark.parametrize(
    "before",
    [NO_STORAGE, "Storage.prototype.getItem = () => '[7, {'"],
    ids=["blocked", "damaged"],
)
def test_it_works_without_sound_storage(browser, address, before):  # noqa: F811
    with opened(browser, f"{address}#2", before=before) as page:
        page.get_by_label("Down").check()
        page.get_by_role("button", name="Check").click()
        assert "1 of 4 done" in topics_of(page).inner_text()
        assert ("will not store" in page.inner_text("#kept")) == (before == NO_STORAGE)


def test_a_beam_fits_a_phone_and_everything_has_a_name(browser, address):  # noqa: F811
    with opened(browser, f"{address}#6", PHONE) as page:
        page.click("#step")
        page.evaluate("while (!step.hidden) step.click()")
        figures = page.locator("svg").count()
        assert figures > 1 and not overflows(page)
        assert page.get_by_role("img", name=re.compile(r"\w+ \w+")).count() == figures
        named = page.get_by_role("textbox", name=re.compile(r"Answer to \(\w\)"))
        assert named.count() == page.locator("input").count() > 0
