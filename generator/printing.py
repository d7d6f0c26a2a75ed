"""The PDF files of a build: papers, solutions, print files and the key."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field
from itertools import islice

from generator.exam import Paper
from generator.formats import SUFFIXES, Lacking, Renderer, glyph_notices
from generator.look import Look, look_of
from generator.paper_view import heading_of, paper_views
from generator.pdf.merging import merged
from generator.pdf.typesetter import Typesetter, typesetter
from generator.progress import Progress, reporting
from generator.publishing import Staging
from generator.question_view import key_line
from generator.record import Cover, Record
from question_bank.errors import InputError
from question_bank.prose import Line

PAPERS_PER_PRINT_FILE = 250
_KEY_BATCH = 250


@dataclass(frozen=True)
class KeyRow:
    id: str
    name: str
    keys: tuple[tuple[str, Line], ...]


def _key_row(paper: Paper) -> KeyRow:
    pairs = ((item, asked.question) for asked in paper.questions for item in asked.items)
    return KeyRow(paper.id, paper.name, tuple((i.label, key_line(i, q)) for i, q in pairs))


@dataclass(frozen=True)
class Printer:
    record: Record
    staging: Staging
    typesetter: Typesetter
    progress: Progress | None
    _lacking: Lacking = field(default_factory=dict)

    @property
    def formats(self) -> list[str]:
        """Every format that the folder has ever been built in, so that none falls behind."""
        return self.record.fact("formats").split() or ["pdf"]

    def _write(self, covers: Sequence[Cover], folder: str) -> None:
        renderer, formats = Renderer(self.typesetter, self._lacking), self.formats
        views = paper_views(self.record.exam, self.record.papers(covers))
        for paper in reporting(views, f"Typesetting {folder}", len(covers), self.progress):
            for format_ in formats:
                content = renderer.render(paper, format_, worked=folder == "solutions")
                self.staging.path(f"{folder}/{paper.file}.{SUFFIXES[format_]}").write_bytes(content)
        if (logo := self.typesetter.look.logo) and "latex" in formats:
            self.staging.path(f"{folder}/{logo.name}").write_bytes(logo.content)

    def papers(self, covers: Sequence[Cover]) -> None:
        self._write(covers, "papers")

    def solutions(self, covers: Sequence[Cover]) -> None:
        self._write(covers, "solutions")

    def print_files(self, covers: Sequence[Cover], stem: str) -> None:
        starts = range(0, len(covers), PAPERS_PER_PRINT_FILE)
        for start in reporting(starts, "Joining print files", len(starts), self.progress):
            batch = covers[start : start + PAPERS_PER_PRINT_FILE]
            width = len(str(len(covers)))
            span = f"-{start + 1:0{width}}-{start + len(batch):0{width}}" if len(starts) > 1 else ""
            files = [self.staging.latest(f"papers/{cover.file}.pdf") for cover in batch]
            self.staging.path(f"print/{stem}{span}.pdf").write_bytes(merged(files, duplex=True))

    def key(self) -> None:
        rows, heading = map(_key_row, self.record.papers()), heading_of(self.record.exam)
        batches = iter(lambda: list(islice(rows, _KEY_BATCH)), [])
        pieces = [self.typesetter.pdf("key", heading=heading, rows=batch) for batch in batches]
        self.staging.path("key.pdf").write_bytes(merged(pieces))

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
