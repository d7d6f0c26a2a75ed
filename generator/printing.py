"""The PDF files of a build: papers, solutions, print files and the key."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from generator.exam import Paper
from generator.paper_view import PaperView, heading_of, paper_views
from generator.pdf.merging import merged
from generator.pdf.typesetter import Typesetter
from generator.progress import Progress, reporting
from generator.publishing import Staging
from generator.question_view import key_line
from generator.record import Cover, Record
from question_bank.errors import counted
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
    _lacking_glyphs: dict[str, str] = field(default_factory=dict)

    def _views(self, covers: Sequence[Cover], doing: str) -> Iterable[PaperView]:
        views = paper_views(self.record.exam, self.record.papers(covers))
        return reporting(views, doing, len(covers), self.progress)

    def papers(self, covers: Sequence[Cover]) -> None:
        for paper in self._views(covers, "Typesetting papers"):
            source = self.typesetter.source("paper", paper=paper)
            if missing := self.typesetter.missing_glyphs(source):
                self._lacking_glyphs[paper.id] = missing
            pdf = self.typesetter.typeset(source)
            self.staging.path(f"papers/{paper.file}.pdf").write_bytes(pdf)

    def solutions(self, covers: Sequence[Cover]) -> None:
        for paper in self._views(covers, "Typesetting solutions"):
            pdf = self.typesetter.pdf(
                "solutions",
                heading="Worked solutions",
                title=paper.heading.title,
                owner=f"{paper.id}  {paper.name}",
                questions=[view for section in paper.sections for view in section.questions],
                boxes=False,
                worked=True,
            )
            self.staging.path(f"solutions/{paper.file}.pdf").write_bytes(pdf)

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

    def notices(self) -> Iterator[str]:
        if lacking := self._lacking_glyphs:
            characters = " ".join(sorted(set("".join(lacking.values())))[:12])
            yield (
                f"No font on this computer has {characters}, so {counted(len(lacking), 'paper')} "
                f"({', '.join(islice(lacking, 5))}{', …' * (len(lacking) > 5)}) will show empty "
                "boxes. Install a font that has them, and build again."
            )
