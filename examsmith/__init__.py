"""Examsmith: a different exam paper for every student, marked fairly from a spreadsheet.

The names here are the whole public API; docs/api.md describes them.
"""

from examsmith.api import (
    amend,
    build,
    catalogue,
    check,
    copy_question,
    demo,
    export,
    grade,
    init,
    list_questions,
    practice,
    serve,
    show,
    solve,
)
from examsmith.version import __version__
from question_bank.errors import InputError

__all__ = [
    "InputError",
    "__version__",
    "amend",
    "build",
    "catalogue",
    "check",
    "copy_question",
    "demo",
    "export",
    "grade",
    "init",
    "list_questions",
    "practice",
    "serve",
    "show",
    "solve",
]
