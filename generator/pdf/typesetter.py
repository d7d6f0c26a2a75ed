"""Filling a Typst template and typesetting it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from generator.exams.look import Look
from generator.layouts import Layouts
from generator.pdf.markup import typst_value
from generator.pdf.maths import typst_string
from generator.pdf.trial import check_finishes, check_self_contained
from question_bank.errors import InputError, shortened

_REMEMBERED = 11
"""Typst drops a layout from its cache after so many documents that do not use it."""


def without_positions(source: str) -> bytes:
    """Typst's cache tells content apart by its place in the file, and one more word moves every
    place. Inside `eval` all has one place, so a paper reuses what it shares with the last.
    """
    quoted = source.replace("\\", "\\\\").replace('"', '\\"')
    return f'#eval("{quoted}", mode: "markup")'.encode()


@dataclass(frozen=True)
class Typesetter:
    """It reuses one compiler, which is several times quicker than making one for each paper."""

    _layouts: Layouts
    _compiler: typst.Compiler
    look: Look
    _paper_size: str
    _root: str
    _tried: set[str] = field(default_factory=set)
    _has_glyph: dict[str, bool] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        """Sent to a worker, it becomes that process's own."""
        return _workers_own, (self.look, self._paper_size, self._root)

    def source(self, template: str, **values: object) -> str:
        source = self._layouts.render(f"{template}.typ.j2", values)
        if self._layouts.has_own and template not in self._tried:
            check_finishes(source, self._root, self._layouts.folders[0])
            self._tried.add(template)
        return source

    def typeset(self, source: str) -> bytes:
        document = without_positions(source)
        try:
            pdf = self._compiler.compile(document, format="pdf", timestamp=0, pdf_tags=False)
        except typst.TypstError as error:
            unknown = re.match(r"unknown variable: (\S+)", error.message)
            problem = f"\\{unknown[1]} is not known" if unknown else shortened(error.message, 120)
            if "image" in problem:
                raise InputError(f"the logo cannot be used ({problem}). Save it again.") from None
            own = f", and the templates in {self.look.templates}" * bool(self.look.templates)
            raise InputError(f"cannot be typeset ({problem}). Check its $maths${own}.") from None
        assert isinstance(pdf, bytes)
        return pdf

    def picture(self, source: str, ppi: int = 200) -> bytes:
        """A PNG of a document that has one page."""
        png = self._compiler.compile(source.encode(), format="png", ppi=ppi)
        assert isinstance(png, bytes)
        return png

    def pdf(self, template: str, **values: object) -> bytes:
        return self.typeset(self.source(template, **values))

    def forget(self) -> None:
        """Free the memory that a long document leaves in Typst's cache."""
        for _ in range(_REMEMBERED):
            self.typeset("")

    def _can_print(self, character: str) -> bool:
        # Typst prints an empty box without a word, except when asked for archival PDF.
        try:
            source = f"#{typst_string(character)}".encode()
            self._compiler.compile(source, format="pdf", timestamp=0, pdf_standards="a-2b")
        except typst.TypstError:
            return False
        return True

    def missing_glyphs(self, text: str) -> str:
        """The characters of `text` that no available font can print."""
        unusual = sorted(set(re.findall(r"[^\x00-\xff]", text)))
        for character in unusual:
            if character not in self._has_glyph:
                self._has_glyph[character] = self._can_print(character)
        return "".join(character for character in unusual if not self._has_glyph[character])


def _made(look: Look, paper_size: str, root: str) -> Typesetter:
    layouts = Layouts(
        "typst",
        look.templates,
        check_self_contained,
        finalize=typst_value,
        comment_start_string="{##",
        comment_end_string="##}",
    )
    layouts.environment.globals["paper_size"] = paper_size.replace("letter", "us-letter")
    compiler = typst.Compiler(root=root, font_paths=[look.fonts] if look.fonts else [])
    return Typesetter(layouts, compiler, look, paper_size, root)


@cache
def _workers_own(look: Look, paper_size: str, root: str) -> Typesetter:
    return _made(look, paper_size, root)


@contextmanager
def typesetter(look: Look | None = None, paper_size: str = "a4") -> Iterator[Typesetter]:
    look = look or Look()
    # The root holds only the logo, so that a document has no other file to read.
    with TemporaryDirectory() as root:
        if look.logo:
            Path(root, look.logo.name).write_bytes(look.logo.content)
        yield _made(look, paper_size, root)
