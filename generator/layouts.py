"""Finding Jinja templates: the teacher's own first, then the built-in ones."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined, TemplateError, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

import templates
from question_bank.errors import InputError, shortened

BUILT_IN_TEMPLATES = Path(templates.__file__).parent


class Layouts:
    """The templates in `family`, a folder such as `typst`. `own` is laid out like the built-in."""

    def __init__(self, family: str, own: Path | None = None, **options: Any) -> None:
        self.folders = [folder / family for folder in (own, BUILT_IN_TEMPLATES) if folder]
        self.environment = ImmutableSandboxedEnvironment(
            loader=FileSystemLoader(self.folders, encoding="utf-8-sig"),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            **options,
        )

    @contextmanager
    def _explained(self, name: str) -> Iterator[None]:
        try:
            yield
        except TemplateSyntaxError as error:
            problem = f"{shortened(error.message, 120)} Correct the template."
            raise InputError(problem, file=error.filename, place=f"line {error.lineno}") from None
        except (TemplateError, UnicodeDecodeError, RecursionError) as error:
            problem = (
                f"cannot be filled ({shortened(error, 120)}). Correct it, or what it includes."
            )
            path = next(folder / name for folder in self.folders if (folder / name).exists())
            raise InputError(problem, file=path) from None

    def render(self, name: str, values: Mapping[str, object]) -> str:
        with self._explained(name):
            return self.environment.get_template(name).render(values)
