"""Files for a teacher to start from. None replaces a file that is already there."""

from pathlib import Path

from generator.exams.patterns import pattern_exam
from generator.layouts import BUILT_IN_TEMPLATES
from generator.storage.publishing import write_whole
from question_bank.bank import Bank
from question_bank.errors import InputError


def _write_new(files: dict[Path, bytes]) -> list[Path]:
    for path, content in files.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise InputError(
                "already exists, and was left alone. Choose another folder.", file=path
            )
    for path, content in files.items():
        write_whole(path, content)
    return list(files)


def _files_of(name: str, folder: Path) -> dict[Path, bytes]:
    source = BUILT_IN_TEMPLATES / name
    files = sorted(path for path in source.rglob("*") if path.is_file())
    return {folder / path.relative_to(source): path.read_bytes() for path in files}


def copy_starter(name: str, folder: Path) -> list[Path]:
    return _write_new(_files_of(name, folder))


def start_folder(
    folder: Path, pattern: str | None, course: str | None, units: object
) -> list[Path]:
    files = _files_of("starter", folder)
    if pattern or course or units is not None:
        files[folder / "exam.toml"] = pattern_exam(pattern or "class-test", course, units).encode()
    return _write_new(files)


def copy_layouts(folder: Path) -> list[Path]:
    families = (
        _files_of(name, folder / "templates" / name)
        for name in ("typst", "latex", "html", "practice")
    )
    return _write_new({path: content for files in families for path, content in files.items()})


def copy_built_in(question_id: str, folder: Path) -> Path:
    source = Bank().source(question_id)
    return _write_new({folder / f"{source.id}.toml": source.text.encode()})[0]
