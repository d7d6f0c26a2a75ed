"""Joining papers into files for the printer."""

from collections.abc import Sequence
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path

import pikepdf

from question_bank.errors import InputError


def merged(
    files: Sequence[Path | bytes], *, duplex: bool = False, bookmarks: Sequence[str] = ()
) -> bytes:
    """With `duplex`, a blank page follows each file of odd length, so the next starts a sheet."""
    starts = []
    with ExitStack() as stack:
        joined = stack.enter_context(pikepdf.new())
        for file in files:
            # Read whole: a few hundred open files would pass macOS's limit.
            content = file if isinstance(file, bytes) else file.read_bytes()
            try:
                pages = stack.enter_context(pikepdf.open(BytesIO(content))).pages
            except pikepdf.PdfError:
                raise InputError("is damaged. Delete it and build again.", file=file) from None
            starts.append(len(joined.pages))
            joined.pages.extend(pages)
            if duplex and len(pages) % 2:
                _, _, width, height = map(float, pages[-1].mediabox.as_list())
                joined.add_blank_page(page_size=(width, height))
        if bookmarks:
            with joined.open_outline() as outline:
                outline.root.extend(map(pikepdf.OutlineItem, bookmarks, starts))
        output = BytesIO()
        joined.save(output, deterministic_id=True)
    return output.getvalue()
