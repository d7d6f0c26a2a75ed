"""The PDF files of a build: papers, solutions, print files and the key."""

import math
from collections.abc import Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

from generator.building.formats import SUFFIXES, Lacking, Renderer, glyph_notices
from generator.exams.exam import Exam, Paper
from generator.exams.look import Look, look_of
from generator.paper_view import heading_of, paper_views
from generator.pdf.merging import merged
from generator.pdf.typesetter import Typesetter, typesetter
from generator.progress import Progress, reporting
from generator.question_view import key_line
from generator.storage.publishing import Staging
from generator.storage.record import Cover, Record
from generator.workers import Workers, batched
from question_bank.errors import InputError
from question_bank.prose import Line, Words

PAPERS_PER_PRINT_FILE = 250
_KEY_BATCH = 125
"""Typst holds about 0.7 MB for each paper's rows of the key."""
_PAPERS_PER_TASK = 20


@dataclass(frozen=True)
class KeyRow:
    id: str
    name: str
    keys: tuple[tuple[str, Line], ...]
    formulas: tuple[tuple[str, Line], ...]


def _key_row(paper: Paper) -> KeyRow:
    keys: list[tuple[str, Line]] = []
    formulas: list[tuple[str, Line]] = []
    for asked in paper.questions:
        for item in asked.items:
            line = key_line(item, asked.question) or (Words("by the rubric"),)
            (formulas if item.part.kind == "formula" else keys).append((item.label, line))
    return KeyRow(paper.id, paper.name, tuple(keys), tuple(formulas))


def _key_pdf(exam: Exam, setter: Typesetter, papers: Sequence[Paper]) -> bytes:
    pdf = setter.pdf("key", heading=heading_of(exam), rows=list(map(_key_row, papers)))
    setter.forget()
    return pdf


def _rendered(
    exam: Exam, setter: Typesetter, formats: Sequence[str], worked: bool, papers: Sequence[Paper]
) -> list[tuple[dict[str, bytes], Lacking]]:
    """For each paper, its files by name, and the characters that they lack."""
    renderer, results = Renderer(setter), []
    for paper in paper_views(exam, papers):
        files = {
            f"{paper.file}.{SUFFIXES[format_]}": renderer.render(paper, format_, worked=worked)
            for format_ in formats
        }
        results.append((files, renderer.lacking))
    return results


@dataclass(frozen=True)
class Printer:
    record: Record
    staging: Staging
    typesetter: Typesetter
    progress: Progress | None
    workers: Workers = field(default_factory=Workers)
    _lacking: Lacking = field(default_factory=dict)

    @property
    def formats(self) -> list[str]:
        """Every format that the folder has ever been built in, so that none falls behind."""
        return self.record.fact("formats").split() or ["pdf"]

    def _write(self, covers: Sequence[Cover], folder: str) -> None:
        formats, worked = self.formats, folder == "solutions"
        render = partial(_rendered, self.record.exam, self.typesetter, formats, worked)
        batches = self.workers.map(render, batched(self.record.papers(covers), _PAPERS_PER_TASK))
        doing, papers = f"Typesetting {folder}", chain.from_iterable(batches)
        for files, lacking in reporting(papers, doing, len(covers), self.progress):
            self._lacking.update(lacking)
            for name, content in files.items():
                self.staging.path(f"{folder}/{name}").write_bytes(content)
        if (logo := self.typesetter.look.logo) and "latex" in formats:
            self.staging.path(f"{folder}/{logo.name}").write_bytes(logo.content)

    def papers(self, covers: Sequence[Cover]) -> None:
        self._write(covers, "papers")

    def solutions(self, covers: Sequence[Cover]) -> None:
        self._write(covers, "solutions")

    def print_files(self, covers: Sequence[Cover], stem: str) -> None:
        size, width = PAPERS_PER_PRINT_FILE, len(str(len(covers)))
        files = (self.staging.latest(f"papers/{cover.file}.pdf") for cover in covers)
        starts = range(0, len(covers), size)
        piles = self.workers.map(partial(merged, duplex=True), batched(files, size))
        piles = reporting(piles, "Joining print files", len(starts), self.progress)
        for start, pile in zip(starts, piles, strict=True):
            end = min(start + size, len(covers))
            span = f"-{start + 1:0{width}}-{end:0{width}}" if len(starts) > 1 else ""
            self.staging.path(f"print/{stem}{span}.pdf").write_bytes(pile)

    def key(self) -> None:
        typeset = partial(_key_pdf, self.record.exam, self.typesetter)
        pieces = self.workers.map(typeset, batched(self.record.papers(), _KEY_BATCH))
        total = math.ceil(len(self.record.covers()) / _KEY_BATCH)
        pieces = reporting(pieces, "Typesetting the key", total, self.progress)
        self.staging.path("key.pdf").write_bytes(merged(list(pieces)))

    @property
    def lacks_glyphs(self) -> bool:
        return any(format_ == "pdf" for format_, _ in self._lacking)

    def notices(self) -> list[str]:
        return glyph_notices(self._lacking)


def typesetter_for(record: Record) -> AbstractContextManager[Typesetter]:
    """With the exam's own fonts and templates, if they are still where they were."""
    look = Look()
    with suppress(InputError):
        look = look_of(record.exam.settings, record.exam_path())
    return typesetter(look, record.exam.settings.paper)
