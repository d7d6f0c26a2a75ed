"""The teacher's own logo, fonts and templates, found beside the exam file."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from generator.exams.file import ExamFile
from question_bank.errors import InputError, located
from question_bank.toml_file import read_source

MAX_LOGO_BYTES = 2_000_000
_LOGO_TYPES = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpg"}


@dataclass(frozen=True)
class Logo:
    """`name` is what documents call it: logo.png or logo.jpg."""

    name: str
    content: bytes


@dataclass(frozen=True)
class Look:
    logo: Logo | None = None
    fonts: Path | None = None
    templates: Path | None = None

    @property
    def digest(self) -> str:
        """Changes when papers would look different."""
        digest = sha256(self.logo.content if self.logo else b"")
        for path in sorted(self.templates.glob("*/*.j2")) if self.templates else ():
            digest.update((path.name + read_source(path)).encode())
        return digest.hexdigest()


def _logo(path: Path) -> Logo:
    if not path.is_file():
        raise InputError(f"there is no file '{path}'. Check its name.")
    if path.stat().st_size > MAX_LOGO_BYTES:
        raise InputError(f"'{path.name}' is over 2 MB, and goes into every paper. Shrink it.")
    content = path.read_bytes()
    for start, suffix in _LOGO_TYPES.items():
        if content.startswith(start):
            return Logo(f"logo.{suffix}", content)
    raise InputError(f"'{path.name}' is not a PNG or JPEG picture. Save it as one.")


def _folder(path: Path) -> Path:
    if not path.is_dir():
        raise InputError(f"the folder '{path}' does not exist. Create it, or correct its name.")
    return path


def look_of(settings: ExamFile, exam_path: Path) -> Look:
    """Folders named `fonts` and `templates` are used without being named."""

    def beside(name: str) -> Path:
        return exam_path.parent / name.replace("\\", "/")

    def folder(key: str, name: str | None) -> Path | None:
        with located(file=exam_path, place=key):
            return _folder(beside(name or key)) if name or beside(key).is_dir() else None

    with located(file=exam_path, place="logo"):
        logo = _logo(beside(settings.logo)) if settings.logo else None
    return Look(logo, folder("fonts", settings.fonts), folder("templates", settings.templates))
