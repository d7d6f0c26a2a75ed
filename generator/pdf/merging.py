"""Joining papers into files for the printer."""

from collections.abc import Sequence
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path

import pikepdf

from question_bank.errors import InputError


def merge(files: Sequence[Path | bytes], target: Path, *, duplex: bool = True) -> None:
    """With `duplex`, a blank page follows each file of odd length, so the next starts a sheet."""
    with ExitStack() as stack:
        merged = stack.enter_context(pikepdf.new())
        for file in files:
            # Read whole: a few hundred open files would pass macOS's limit.
            content = file if isinstance(file, bytes) else file.read_bytes()
            try:
                pages = stack.enter_context(pikepdf.open(BytesIO(content))).pages
            except pikepdf.PdfError:
                raise InputError("is damaged. Delete it and build again.", file=file) from None
            merged.pages.extend(pages)
            if duplex and len(pages) % 2:
                _, _, width, height = map(float, pages[-1].mediabox.as_list())
                merged.add_blank_page(page_size=(width, height))
        output = BytesIO()
        merged.save(output, deterministic_id=True)
    target.write_bytes(output.getvalue())
