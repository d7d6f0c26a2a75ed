"""One paper in each output format. All read the same view, so the values cannot differ."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from generator.paper_view import PaperView
from generator.pdf.typesetter import Typesetter
from question_bank.errors import InputError, counted, did_you_mean, shortened, some_of

SUFFIXES = {"pdf": "pdf", "latex": "tex", "html": "html"}
_ADVICE = {
    "pdf": "No font has {}, so {} will show empty boxes. Put a font that has them in a folder "
    "named `fonts` beside the exam file, and build again.",
    "latex": "pdflatex cannot print {}, so {} will show […] instead. Compile those with lualatex "
    "and a font that has them.",
}


def read_formats(names: str | Iterable[str]) -> tuple[str, ...]:
    """PDF is always among them, since the print files are made from it."""
    words = [
        word.strip().lower() for word in (names.split(",") if isinstance(names, str) else names)
    ]
    for word in words:
        if word not in SUFFIXES:
            raise InputError(f"'{shortened(word)}' is not a format.{did_you_mean(word, SUFFIXES)}")
    return tuple(dict.fromkeys(("pdf", *words)))


Writer = Callable[[PaperView, bool], str]
Lacking = dict[tuple[str, str], str]
"""By format and paper, the characters that cannot be printed."""


@dataclass(frozen=True)
class Renderer:
    typesetter: Typesetter
    lacking: Lacking = field(default_factory=dict)

    @cached_property
    def _latex(self) -> Writer:
        from generator.latex.papers import LatexWriter

        return LatexWriter(self.typesetter.look).source

    @cached_property
    def _html(self) -> Writer:
        from generator.html.pages import html_layouts

        layouts, logo = (
            html_layouts("html", self.typesetter.look.templates),
            self.typesetter.look.logo,
        )
        kind = "png" if logo and logo.name.endswith("png") else "jpeg"
        address = f"data:image/{kind};base64,{b64encode(logo.content).decode()}" if logo else ""
        return lambda paper, worked: layouts.render(
            "paper.html.j2", {"paper": paper, "worked": worked, "logo": address}
        )

    def typst(self, paper: PaperView, *, worked: bool) -> str:
        if not worked:
            logo = self.typesetter.look.logo.name if self.typesetter.look.logo else None
            return self.typesetter.source("paper", paper=paper, logo=logo)
        return self.typesetter.source(
            "solutions",
            heading="Worked solutions",
            title=paper.heading.title,
            owner=f"Paper code {paper.id}" if paper.is_unnamed else f"{paper.id}  {paper.name}",
            questions=paper.questions,
            boxes=False,
            worked=True,
        )

    def render(self, paper: PaperView, format_: str, *, worked: bool) -> bytes:
        if format_ == "html":
            return self._html(paper, worked).encode()
        if format_ == "latex":
            source = self._latex(paper, worked)
            missing, content = (
                "".join(re.findall(r"\\foreign\{([^#}]+)\}", source)),
                source.encode(),
            )
        else:
            source = self.typst(paper, worked=worked)
            missing, content = (
                self.typesetter.missing_glyphs(source),
                self.typesetter.typeset(source),
            )
        if missing:
            self.lacking[format_, paper.id] = missing
        return content


def glyph_notices(lacking: Lacking) -> list[str]:
    notices = []
    for format_, advice in _ADVICE.items():
        papers = {paper: text for (kind, paper), text in lacking.items() if kind == format_}
        if papers:
            characters = " ".join(sorted(set("".join(papers.values())) - {" "})[:12])
            which = f"{counted(len(papers), 'paper')} ({some_of(papers)})"
            notices.append(advice.format(characters, which))
    return notices
