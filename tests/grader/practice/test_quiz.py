"""What goes into the file."""

import base64
import json
import re
import zlib

import pytest
from typer.testing import CliRunner

import examsmith
from examsmith.cli import app
from generator.building.drawing import deal
from grader.practice.contents import from_exam, practice_views
from tests.browser import chromium_path
from tests.samples import EXAM, SHAFT, edited, write_exam

POOL = 'title = "Pool"\ntext = ""\n' + '[[part]]\nkind = "pool"\nmarks = 1\n' * 2
POOL += "".join(
    f'[[item]]\nask = "Item {n}?"\n'
    f'options = [{{ text = "Yes", right = true }}, {{ text = "No" }}, {{ text = "Maybe" }}]\n'
    for n in range(25)
)


def packs_in(file):
    found = re.findall(r'<script id="pack-\d+"[^>]*>(.*?)</script>', file.read_text("utf-8"))
    return [json.loads(zlib.decompress(base64.b64decode(pack))) for pack in found]


def test_the_seed_leaves_no_trace(tmp_path):
    picked = edited(EXAM, '["shaft"]', '["shaft", { topic = "torsion", count = 2 }]')
    pages = set()
    for seed in ("first", "second"):
        exam = write_exam(tmp_path, edited(picked, "first", seed))
        pages.add(examsmith.practice(exam, out=tmp_path / "q.html", variants=2).file.read_bytes())
    assert len(pages) == 1


def test_a_title_that_serves_as_the_seed_is_not_shown(tmp_path):
    exam = write_exam(tmp_path, edited(EXAM, 'seed = "first"', ""))
    quiz = examsmith.practice(exam, out=tmp_path / "q.html", variants=1)
    assert "Class test" not in quiz.file.read_text("utf-8")


@pytest.mark.parametrize("seed", ["", "practice"])
def test_no_exam_shares_its_stream(tmp_path, seed):
    setting = from_exam(write_exam(tmp_path)).questions[0]
    issued = deal(setting.question, seed, {n: str(n) for n in range(10)}, {}).variants.values()
    practised = [view.asked.variant for view in practice_views(setting, 10)]
    assert not any(variant in practised for variant in issued)


@pytest.mark.parametrize("variants", [1, 13, 20])
def test_a_pool_is_covered(tmp_path, variants):
    exam = write_exam(tmp_path, shaft=POOL)
    (pack,) = packs_in(examsmith.practice(exam, out=tmp_path / "q.html", variants=variants).file)
    assert len(set(re.findall(r"Item \d+", str(pack["pieces"])))) == 25
    for *parts, markings in zip(*pack["pieces"][1:], pack["markings"], strict=True):
        assert len({re.search(r"Item \d+", part)[0] for part in parts}) == 2
        for part, marking in zip(parts, markings, strict=True):
            assert marking["right"] == re.findall(r"<b>(\w)</b><div>Yes", part)


def test_thirty_questions_with_diagrams_stay_under_5_mb(tmp_path):
    """Each question is packed alone, so three heavy ones show what thirty would weigh."""
    ids = ["beams/single-overhang", "trusses/joints-simply-supported", "plane-stress/mohr-circle"]
    exam = write_exam(tmp_path, edited(EXAM, '["shaft"]', str(ids)))
    quiz = examsmith.practice(exam, out=tmp_path / "q.html")
    for pack in packs_in(quiz.file):
        assert len(pack["markings"]) == 20 and str(pack["pieces"]).count("<svg") >= 20
    assert 10 * quiz.file.stat().st_size < 5_000_000


def test_the_command_takes_topics_and_a_bank(tmp_path):
    for topic in ("drive-shafts", "axles", "others"):
        (tmp_path / topic).mkdir()
        (tmp_path / topic / "tube.toml").write_text(SHAFT, encoding="utf-8")
    out = tmp_path / "q.html"
    options = ["--topic", "drive-shafts", "--topic", "axles", "--variants", "2"]
    done = CliRunner().invoke(
        app, ["practice", *options, "--bank", str(tmp_path), "--out", str(out)]
    )
    assert "2 questions in 2 topics" in done.output
    assert [len(pack["markings"]) for pack in packs_in(out)] == [2, 2]


def test_a_course_unit_gives_its_questions(tmp_path):
    chosen = {"course": "solid-mechanics", "units": "1-3"}
    quiz = examsmith.practice(out=tmp_path / "q.html", topics="thermal", variants=1, **chosen)
    assert quiz.topics == ("Thermal",)
    assert quiz.questions == len(examsmith.list_questions(topic="thermal", **chosen))


def test_the_teacher_can_restyle_it(tmp_path):
    (tmp_path / "own" / "practice").mkdir(parents=True)
    (tmp_path / "own" / "practice" / "quiz.css").write_text("h1 { color: teal; }")
    exam = write_exam(tmp_path, f'templates = "own"\n{EXAM}')
    quiz = examsmith.practice(exam, out=tmp_path / "q.html", variants=1)
    assert "color: teal" in quiz.file.read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either an exam file"),
        ({"exam": "exam.toml", "topics": ["torsion"]}, "either an exam file"),
        ({"units": "1-3"}, "needs its course"),
        ({"topics": ["torsoin"]}, "Did you mean 'torsion'"),
        ({"exam": "exam.toml", "variants": 0}, "--variants must be from 1"),
        ({"exam": "exam.toml", "out": "exam.toml"}, "ends in .html"),
    ],
)
def test_bad_input_is_explained(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(write_exam(tmp_path).parent)
    with pytest.raises(examsmith.InputError, match=message):
        examsmith.practice(**{"out": "q.html"} | options)
    assert not (tmp_path / "q.html").exists()


def test_without_chromium_browser_tests_skip_but_fail_in_ci(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    for is_ci, outcome in ((False, pytest.skip.Exception), (True, pytest.fail.Exception)):
        monkeypatch.setenv("CI", "true") if is_ci else monkeypatch.delenv("CI", raising=False)
        with pytest.raises(BaseException, match="not on PATH") as raised:
            chromium_path()
        assert raised.type is outcome
