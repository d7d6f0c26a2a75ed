"""Finding Jinja templates: the teacher's own first, then the built-in ones."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateError, TemplateSyntaxError
from jinja2.loaders import split_template_path
from jinja2.sandbox import ImmutableSandboxedEnvironment

import templates
from generator.sandbox import BoundedEnvironment
from question_bank.errors import InputError, shortened
from question_bank.toml_file import read_source

BUILT_IN_TEMPLATES = Path(templates.__file__).parent
# What Python raises for a slip in a template's own expressions, or for deep nesting.
_SLIPS = (ArithmeticError, LookupError, AttributeError, TypeError, ValueError)
_TOO_DEEP = (RecursionError, SyntaxError, MemoryError)


class Layouts:
    """The templates in `family`, a folder such as `typst`. `own` is laid out like the built-in.

    `vet` is given the text and path of each template as it is read, and may refuse it.
    """

    def __init__(
        self,
        family: str,
        own: Path | None = None,
        vet: Callable[[str, Path], None] | None = None,
        /,
        **options: Any,
    ) -> None:
        self.folders = [folder / family for folder in (own, BUILT_IN_TEMPLATES) if folder]
        self.has_own = bool(own and any((own / family).glob("*.j2")))
        self._vet = vet
        # With nothing of the teacher's to read, a sandbox would only slow every paper down.
        usual = ImmutableSandboxedEnvironment if own else Environment
        self.environment = (BoundedEnvironment if self.has_own else usual)(
            loader=FunctionLoader(self._load),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            **options,
        )

    def _load(self, name: str) -> tuple[str, str, None] | None:
        for path in (folder.joinpath(*split_template_path(name)) for folder in self.folders):
            if path.is_file():
                text = read_source(path)
                if self._vet:
                    self._vet(text, path)
                return text, str(path), None
        return None

    @contextmanager
    def _explained(self, name: str) -> Iterator[None]:
        try:
            yield
        except TemplateSyntaxError as error:
            problem = f"{shortened(error.message, 120)} Correct the template."
            raise InputError(problem, file=error.filename, place=f"line {error.lineno}") from None
        except (TemplateError, *_SLIPS, *_TOO_DEEP) as error:
            if not self.has_own and not isinstance(error, TemplateError | RecursionError):
                raise
            problem = (
                f"cannot be filled ({shortened(error, 120)}). Correct it, or what it includes."
            )
            path = next(folder / name for folder in self.folders if (folder / name).exists())
            raise InputError(problem, file=path) from None

    def render(self, name: str, values: Mapping[str, object]) -> str:
        if isinstance(self.environment, BoundedEnvironment):
            self.environment.restart()
        with self._explained(name):
            return self.environment.get_template(name).render(values)
