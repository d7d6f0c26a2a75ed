"""The templates of HTML pages, with filters for prose, figures and marks."""

from pathlib import Path

from markupsafe import Markup

from generator.exams.marks import marks_text
from generator.html.markup import blocks_html, figure_html, line_html
from generator.layouts import Layouts


def _css_string(text: str) -> Markup:
    return Markup('"' + "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in text) + '"')


FILTERS = {
    "css_string": _css_string,
    "blocks": blocks_html,
    "line": line_html,
    "figure": figure_html,
    "marks": marks_text,
}


def html_layouts(family: str, own: Path | None = None) -> Layouts:
    layouts = Layouts(family, own, autoescape=True)
    layouts.environment.filters.update(FILTERS)
    return layouts
