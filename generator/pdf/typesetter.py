"""Filling a Typst template and typesetting it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from generator.layouts import Layouts
from generator.look import Look
from generator.pdf.markup import typst_value
from generator.pdf.maths import typst_string
from question_bank.errors import InputError, shortened


@dataclass(frozen=True)
class Typesetter:
    """It reuses one compiler, which is several times quicker than making one for each paper."""

    _layouts: Layouts
    _compiler: typst.Compiler
    look: Look
    _has_glyph: dict[str, bool] = field(default_factory=dict)

    def source(self, template: str, **values: object) -> str:
        return self._layouts.render(f"{template}.typ.j2", values)

    def typeset(self, source: str) -> bytes:
        try:
            pdf = self._compiler.compile(source.encode(), format="pdf", timestamp=0, pdf_tags=False)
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
        unusual = [] if text.isascii() else [c for c in sorted(set(text)) if ord(c) > 0xFF]
        for character in unusual:
            if character not in self._has_glyph:
                self._has_glyph[character] = self._can_print(character)
        return "".join(character for character in unusual if not self._has_glyph[character])


@contextmanager
def typesetter(look: Look | None = None, paper_size: str = "a4") -> Iterator[Typesetter]:
    look = look or Look()
    layouts = Layouts(
        "typst",
        look.templates,
        finalize=typst_value,
        comment_start_string="{##",
        comment_end_string="##}",
    )
    layouts.environment.globals["paper_size"] = paper_size.replace("letter", "us-letter")
    # The root holds only the logo, so that a document has no other file to read.
    with TemporaryDirectory() as root:
        if look.logo:
            Path(root, look.logo.name).write_bytes(look.logo.content)
        fonts = [look.fonts] if look.fonts else []
        yield Typesetter(layouts, typst.Compiler(root=root, font_paths=fonts), look)
