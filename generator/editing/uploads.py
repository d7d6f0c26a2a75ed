"""Files that wait in a hidden folder while the teacher checks how they were read."""

import re
import secrets
import shutil
import time
from pathlib import Path

from generator.editing.workspace import Workspace
from generator.storage.file_names import safe_name
from question_bank.errors import InputError

_FOLDER = ".uploads"
_KEPT_SECONDS = 24 * 3600


def hold(workspace: Workspace, name: str, content: bytes) -> str:
    """It returns the ticket by which the file is found again."""
    folder, ticket = workspace.wholly_inside(workspace.root / _FOLDER), secrets.token_hex(8)
    for old in folder.glob("*"):
        if time.time() - old.lstat().st_mtime > _KEPT_SECONDS:
            shutil.rmtree(old, ignore_errors=True)
    name = safe_name(re.split(r"[\\/]", name)[-1] or "upload.csv", set())
    workspace.write(folder / ticket / name, content)
    return ticket


def held(workspace: Workspace, ticket: str) -> Path:
    if re.fullmatch(r"[0-9a-f]{16}", ticket):
        for path in workspace.inside(workspace.root / _FOLDER / ticket).glob("*"):
            return workspace.inside(path)
    raise InputError("That upload is no longer waiting. If it was not added, upload it again.")


def release(path: Path) -> None:
    shutil.rmtree(path.parent, ignore_errors=True)
