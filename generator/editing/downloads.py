"""The files of an exam that a teacher takes away. A folder of PDFs is offered as one ZIP file."""

import shutil
import tempfile
import zipfile
from pathlib import Path
from typing import IO

from generator.editing.workspace import ExamFiles

_PATTERNS = {
    "papers": ("print/*.pdf", "key.pdf", "keys.csv", "answers*.xlsx", "answers*.csv"),
    "results": ("*.csv", "marks.xlsx", "report.html", "notices.txt"),
    "online": ("[!.]*",),
}
_ZIPPED = {"papers": ("papers", "solutions"), "results": ("feedback",), "online": ()}


def _folder(files: ExamFiles, area: str) -> Path:
    return {"papers": files.build, "results": files.results, "online": files.online}[area]


def offered(files: ExamFiles, area: str) -> list[str]:
    """Names with forward slashes. `area` is papers, results or online."""
    folder = _folder(files, area)
    paths = sorted(path for pattern in _PATTERNS[area] for path in folder.glob(pattern))
    names = [path.relative_to(folder).as_posix() for path in paths if path.is_file()]
    return names + [f"{name}.zip" for name in _ZIPPED[area] if any((folder / name).glob("*.pdf"))]


def blank_sheet(files: ExamFiles) -> str:
    """A build leaves alone a sheet that has been typed in, and numbers the blank one."""
    numbered = (path.name for path in files.build.glob("answers-*.xlsx"))
    return max(numbered, key=lambda name: (len(name), name), default="answers.xlsx")


def content(files: ExamFiles, area: str, name: str) -> IO[bytes] | None:
    """A copy, so that a slow download never holds a file that a grading must replace."""
    if area not in _PATTERNS or name not in offered(files, area):
        return None
    path, inside = _folder(files, area) / name, files.workspace.inside
    copy = tempfile.TemporaryFile()  # noqa: SIM115 (the caller closes it)
    try:
        if name.removesuffix(".zip") in _ZIPPED[area]:
            with zipfile.ZipFile(copy, "w", strict_timestamps=False) as archive:
                for each in sorted(inside(path.with_suffix("")).glob("*.pdf")):
                    archive.write(inside(each), each.name)
        else:
            with inside(path).open("rb") as file:
                shutil.copyfileobj(file, copy)
    except BaseException:
        copy.close()
        raise
    copy.seek(0)
    return copy
