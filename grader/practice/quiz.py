"""`practice`: questions, their marking and the scripts, packed into one page."""

import json
import zlib
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from itertools import zip_longest
from pathlib import Path

from markupsafe import Markup

from generator.exams.exam import SetQuestion
from generator.exams.marks import marks_phrase
from generator.html.markup import blocks_html, figure_html
from generator.html.pages import html_layouts
from generator.layouts import Layouts
from generator.progress import Progress, reporting
from generator.question_view import QuestionView
from generator.storage.publishing import write_whole
from grader.practice.contents import Contents, practice_views, topic_name
from grader.practice.marking import Scheme
from grader.practice.tables import reading_tables
from question_bank.errors import InputError, located
from question_bank.toml_file import read_source

_SCRIPTS = ("patterns", "amounts", "units", "reading", "judging", "progress", "quiz")


@dataclass(frozen=True)
class Quiz:
    """`size` is in bytes."""

    file: Path
    questions: int
    topics: tuple[str, ...]
    size: int


def _pieces(view: QuestionView, layouts: Layouts) -> Iterator[str]:
    """As HTML: the text, each part, and each step of the solution."""
    yield Markup('<div class="stem">{}{}</div>').format(
        blocks_html(view.text), figure_html(view.figure)
    )
    for part, answer in zip(view.parts, view.solution.answers, strict=True):
        values = {"part": part, "answer": answer, "marks": marks_phrase(part.marks)}
        yield layouts.render("part.html.j2", values)
    for step in view.solution.steps:
        yield blocks_html(step.blocks) + figure_html(step.figure)


def _pack(setting: SetQuestion, count: int, contents: Contents, layouts: Layouts) -> str:
    """One question's different variants, deflated and in base 64."""
    question, views = setting.question, practice_views(setting, count)
    scheme = Scheme(views[0].cases, contents.decimal, contents.near)
    with located(file=question.file):
        different = {tuple(_pieces(view, layouts)): view for view in views}
        parts = range(len(question.parts))
        markings = [[scheme.marking(view, at) for at in parts] for view in different.values()]
    pack = {
        "boxes": list(map(scheme.box, question.parts)),
        "markings": markings,
        # Deflate looks back only 32 kB, so each piece stands beside its like in other variants.
        "pieces": list(zip_longest(*different)),
        "hasNewNumbers": len(different) > 1 and any(part.is_numeric for part in question.parts),
    }
    text = json.dumps(pack, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return b64encode(zlib.compress(text.encode(), 9)).decode()


def _inlined(*files: tuple[Layouts, str]) -> Markup:
    """Line ends are as a browser will hash them."""
    paths = (next(f / name for f in own.folders if (f / name).exists()) for own, name in files)
    return Markup("\n".join(line for path in paths for line in read_source(path).splitlines()))


def _allowed(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def write_quiz(contents: Contents, count: int, out: Path, progress: Progress | None) -> Quiz:
    if out.suffix.lower() not in (".html", ".htm"):
        raise InputError("a quiz is a web page. Give --out a name that ends in .html.", file=out)
    layouts = html_layouts("practice", contents.templates)
    by_topic: dict[str, list[SetQuestion]] = {}
    for setting in contents.questions:
        by_topic.setdefault(topic_name(setting.question.topic), []).append(setting)
    listed = [(topic, setting) for topic, own in by_topic.items() for setting in own]
    each = reporting(listed, "Writing the quiz", len(listed), progress)
    packs = [_pack(setting, count, contents, layouts) for _, setting in each]

    questions = [{"id": s.question.id, "title": s.question.title, "topic": t} for t, s in listed]
    topics = {
        topic: [(n, q["title"]) for n, q in enumerate(questions, 1) if q["topic"] == topic]
        for topic in by_topic
    }
    tables = reading_tables(part.unit for _, setting in listed for part in setting.question.parts)
    style = _inlined((Layouts("html", contents.templates), "prose.css"), (layouts, "quiz.css"))
    script = Markup('"use strict";\n') + _inlined(*((layouts, f"{name}.js") for name in _SCRIPTS))
    values = {
        "title": contents.title,
        "topics": topics,
        "data": {"title": contents.title, "questions": questions, "tables": tables},
        "packs": packs,
        "style": style,
        "script": script,
        "policy": f"default-src 'none'; script-src {_allowed(script)}; "
        f"style-src {_allowed(style)}; base-uri 'none'; form-action 'none'",
    }
    page = layouts.render("quiz.html.j2", values).encode()
    write_whole(out, page)
    return Quiz(out, len(listed), tuple(by_topic), len(page))
