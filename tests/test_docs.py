"""The manual's commands and examples run, and its links lead somewhere."""

import re
import shlex
import shutil
import tomllib
from contextlib import chdir
from pathlib import Path

import pytest

import examsmith
from generator.building.reissue import load_exam
from question_bank.bank import Bank
from tests.commands import status_of
from tests.samples import SHAFT, edited, write_exam

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
EXAM = """
title = "Class test"
banks = ["questions"]

[[section]]
questions = ["thermal/restrained-bar", "axial/uniform-bar", "shaft", "thermal/concepts"]
"""


def blocks(page, language):
    found = FENCE.findall(page.read_text(encoding="utf-8"))
    return [body for kind, body in found if kind == language]


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    wanted = (line for line in lines if re.match(r"(examsmith|cd)\b", line))
    return [shlex.split(line, comments=True) for line in wanted]


def each(values):
    return pytest.mark.parametrize("page", list(values), ids=lambda page: page.name)


@pytest.fixture(scope="module")
def furnished(tmp_path_factory):
    """The folder of a teacher who has built an exam and has the answers."""
    folder = tmp_path_factory.mktemp("furnished")
    (folder / "questions").mkdir()
    (folder / "questions/shaft.toml").write_text(SHAFT, encoding="utf-8")
    exam = write_exam(folder, EXAM, shaft=edited(SHAFT, '"1.5%"', '"2%"'))
    (folder / "roster.csv").write_text("student_id,name\nA1,Ann\nB2,Ben\n")
    (folder / "answers.csv").write_text("student_id,3a,3b\nA1,5,6\nB2,7,8\n")
    (folder / "answers").mkdir()
    shutil.copy(folder / "answers.csv", folder / "answers")
    (folder / "beam.toml").write_text(blocks(ROOT / "docs/models-beam.md", "toml")[0], "utf-8")
    examsmith.build(exam, roster=folder / "roster.csv", out=folder / "exam")
    return folder


@pytest.fixture
def shortened_jobs(monkeypatch):
    """The web app would never return, and work on the whole bank takes minutes."""
    api, practice, fitting = examsmith.api, examsmith.practice, Bank.fitting

    def on_one_question_by_default(job):
        return lambda targets, **options: job(targets or "axial/uniform-bar", **options)

    def small_quiz(exam, **options):
        """A course's questions are chosen, but only the first is set."""
        with monkeypatch.context() as patch:
            patch.setattr(Bank, "fitting", lambda *a, **named: fitting(*a, **named)[:1])
            return practice(exam, **options | {"variants": 1})

    monkeypatch.setattr(api, "serve", lambda *_, **__: None)
    monkeypatch.setattr(api, "practice", small_quiz)
    for name in ("check", "catalogue"):
        monkeypatch.setattr(api, name, on_one_question_by_default(getattr(api, name)))


def expanded(word, folder):
    return sorted(map(str, folder.glob(word))) if "*" in word and " " not in word else [word]


@each(filter(commands, PAGES))
def test_the_commands_of_a_page_run_in_order(page, furnished, shortened_jobs, tmp_path, capsys):
    folder = shutil.copytree(furnished, tmp_path / "folder")
    for program, *words in commands(page):
        arguments = [name for word in words for name in expanded(word, folder) or [word]]
        if program != "cd":
            assert status_of(folder, *arguments) == 0, (arguments, capsys.readouterr().err)
        elif arguments != ["examsmith"]:  # The checkout, which the scratch folder stands for.
            folder /= arguments[0]
            assert folder.is_dir()


@each(page for page in PAGES if blocks(page, "python"))
def test_the_python_of_a_page_runs(page, furnished, tmp_path):
    names = {}
    with chdir(shutil.copytree(furnished, tmp_path / "folder")):
        for block in blocks(page, "python"):
            exec(compile(block, page.name, "exec"), names)  # noqa: S102


@each(page for page in PAGES if blocks(page, "toml"))
def test_the_files_on_a_page_load(page, tmp_path):
    """A fragment of a file need only be TOML."""
    path = tmp_path / "example.toml"
    for block in blocks(page, "toml"):
        keys = tomllib.loads(block).keys()
        path.write_text(block, encoding="utf-8")
        if {"title", "part"} <= keys:
            (check,) = examsmith.check(path, draws=20)
            assert check.passed, check.findings
        elif {"title", "section"} <= keys:
            assert load_exam(path).total > 0
        elif "kind" in keys or {"length", "supports"} <= keys:
            assert examsmith.solve(path).results


def prose_of(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def anchors_in(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_links_between_pages_resolve():
    broken = []
    for page in PAGES:
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub("`.*?`", "", prose_of(page))):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors_in(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []
