"""Real Chromium for tests. Import the `browser` fixture, and open pages with `opened`."""

import os
import shutil
from contextlib import contextmanager

import pytest

DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 360, "height": 740}

_QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-default-apps",
    "--disable-domain-reliability",
    "--disable-sync",
    "--no-first-run",
    "--no-pings",
    "--no-proxy-server",
    # What still tries to call home finds no name but this machine's.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
)


def chromium_path():
    if path := shutil.which("chromium") or shutil.which("chromium-browser"):
        return path
    reason = "Chromium is not on PATH (on Debian: apt install chromium)."
    if "CI" in os.environ:
        pytest.fail(f"{reason} Browser tests may not skip in CI.")
    pytest.skip(reason)


@contextmanager
def launched():
    path = chromium_path()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=list(_QUIET))
        yield chromium
        chromium.close()


# By module, since a thread can run only one Playwright and each importer gets its own fixture.
@pytest.fixture(scope="module")
def browser():
    with launched() as chromium:
        yield chromium


@contextmanager
def opened(browser, address, viewport=DESKTOP, *, before=None):
    """A page with fresh storage. An uncaught error or a breach of its policy fails the test.

    `before` is a script that runs ahead of the page's own.
    """
    faults = []

    def note(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    with browser.new_context(viewport=viewport) as context:
        page = context.new_page()
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", note)
        if before:
            page.add_init_script(before)
        page.goto(address)
        try:
            yield page
        finally:
            assert not faults, faults


def overflows(page):
    """Whether the page scrolls sideways."""
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")
