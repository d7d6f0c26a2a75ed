"""Trying a teacher's own Typst layouts in another process, since Typst cannot be interrupted."""

import re
import subprocess
import sys
from pathlib import Path

from question_bank.errors import InputError

MAX_SECONDS = 20
MAX_MEMORY_BYTES = 1_500_000_000

_JINJA = re.compile(r"\{%.*?%\}|\{##.*?##\}", re.DOTALL)
_IMPORT = re.compile(r'#(?:import|include)\b|\b(?:import|include)\s*"|"@[\w-]+/|\beval\(')
# Any other error is left for the real run to explain.
_TRIAL = """
import contextlib, sys, typst
with contextlib.suppress(ImportError, ValueError, OSError):
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_DATA, (int(sys.argv[2]),) * 2)
with contextlib.suppress(typst.TypstError):
    typst.compile(sys.stdin.buffer.read(), root=sys.argv[1], ignore_system_fonts=True)
"""


def check_self_contained(text: str, file: Path) -> None:
    """Typst would fetch a package from the internet."""
    if _IMPORT.search(_JINJA.sub("", text)):
        problem = "a layout cannot use Typst's import, include or eval. Paste in what it needs."
        raise InputError(problem, file=file)


def check_finishes(source: str, root: str, folder: Path) -> None:
    command = [sys.executable, "-P", "-c", _TRIAL, root, str(MAX_MEMORY_BYTES)]
    try:
        subprocess.run(
            command, input=source.encode(), capture_output=True, timeout=MAX_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        problem = (
            f"these layouts take over {MAX_SECONDS} seconds, or too much memory, for one "
            "document. Look for a loop or a repeat that is too large."
        )
        raise InputError(problem, file=folder) from None
