"""Rows of separated text. Unlike the `csv` module, a stray quote spoils only its own cell."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from generator.tables.formula_guard import unguarded
from generator.tables.rows import MAX_COLUMNS, NO_MARKS, Mark, Row, check_extent

SEPARATORS = "\t;|,"
"""In order of preference: a comma is the likeliest to be part of a cell."""
_LINES_SAMPLED = 60
_DECLARATION = re.compile(r'\s*"?sep=([^\w\n"])"?[\t;|, ]*\n', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def prepared(text: str) -> tuple[str, str]:
    """The text with plain line endings, and the separators that it may be using."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\n")
    check_extent(text.count("\n") + 1, 1)
    if declared := _DECLARATION.match(text):
        return "\n" * declared[0].count("\n") + text[declared.end() :] + "\n", declared[1]
    return text + "\n", "".join(each for each in SEPARATORS if each in text) or ","


def usual_width(text: str, separator: str) -> tuple[int, int]:
    """The commonest number of cells in the first rows, and how many of them have it."""
    rows = islice(delimited_rows(text, separator, width=0), _LINES_SAMPLED)
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    return widths.most_common(1)[0] if widths else (1, 0)


def delimited_rows(text: str, separator: str, width: int) -> Iterator[Row]:
    """The rows that hold anything. `width` is the usual number of cells, or 0 if unknown."""
    quoted = re.compile(rf' *+"((?:[^"]++|"")*+)" *+(?=[{re.escape(separator)}\n])')
    start, line = 0, 1
    while start < len(text):
        end = text.index("\n", start)
        content = text[start:end]
        marks = NO_MARKS
        if '"' not in content:
            cells = content.split(separator, MAX_COLUMNS)
        else:
            line_end = end
            cells, marks, end = _quoted_row(text, start, separator, quoted)
            if end > line_end and _swallows_rows(text[start:end], separator, len(cells), width):
                cells, marks, _ = _quoted_row(content + "\n", 0, separator, quoted)
                end = line_end
            content = text[start:end]
        if "'" in content or '="' in content:
            cells = [_as_meant(cell) for cell in cells]
        trimmed = tuple(map(str.strip, cells))
        if any(trimmed):
            yield Row(line, trimmed, marks)
        line += content.count("\n") + 1
        start = end + 1


def _as_meant(cell: str) -> str:
    # Some systems write ="007" so that Excel keeps the zeros.
    kept = _KEPT_AS_TEXT.fullmatch(cell)
    return kept[1] if kept else unguarded(cell)


def _quoted_row(
    text: str, start: int, separator: str, quoted: re.Pattern[str]
) -> tuple[list[str], dict[int, Mark], int]:
    """The cells from `start`, their marks, and the position of the line break that ends them."""
    cells: list[str] = []
    marks: dict[int, Mark] = {}
    line_end = -1
    while len(cells) <= MAX_COLUMNS:
        if match := quoted.match(text, start):
            cells.append(match[1].replace('""', '"'))
            end = match.end()
        else:
            if line_end < start:
                line_end = text.index("\n", start)
            end = text.find(separator, start, line_end)
            end = line_end if end < 0 else end
            cell = text[start:end]
            if cell.lstrip().startswith('"') and cell.count('"') % 2:
                marks[len(cells)] = Mark.STRAY_QUOTE
            cells.append(cell)
        if text[end] == "\n":
            return cells, marks, end
        start = end + 1
    return cells, marks, text.index("\n", end)


def _swallows_rows(span: str, separator: str, cells: int, width: int) -> bool:
    """Whether a 'cell with line breaks' is really whole rows lying between two stray quotes."""
    if width < 2:
        return False
    widths = [line.count(separator) + 1 for line in span.split("\n") if line.strip()]
    full = sum(each >= width for each in widths)
    if cells != width:
        return full * 2 > len(widths)
    return widths[0] == widths[-1] == width and full * 2 > len(widths)
