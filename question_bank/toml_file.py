"""Reading TOML files as people save them."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from question_bank.errors import InputError

MAX_FILE_BYTES = 500_000
MAX_NESTING = 20
_KEY = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_LONG_KEY = rf"(?m)(?:^|[{{,\[])[ \t]*+(?:{_KEY}[ \t]*+\.[ \t]*+){{{MAX_NESTING * 5}}}"


def read_source(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("there is no such file. Check the name and folder.", file=path) from None
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}). Name a file.", file=path) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"is over {MAX_FILE_BYTES // 1000} kB. Split or shorten it.", file=path)
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        problem = "this is not UTF-8 text. Save the file again with the encoding UTF-8."
        raise InputError(problem, file=path, place=f"line {line}") from None
    return re.sub(r"\r\n?", "\n", text)


def _is_nested_within(value: object, depth: int) -> bool:
    if not isinstance(value, dict | list):
        return True
    inner = value.values() if isinstance(value, dict) else value
    return depth > 0 and all(_is_nested_within(item, depth - 1) for item in inner)


def _advice(message: str, line: str) -> str:
    if re.search("[“”‘’]", line):
        return "Use straight quotes, not curly ones."
    if re.search(r"[^\S \t]|[\u200b\ufeff]", line):
        return "The line holds a no-break or invisible space, as pasted text may. Type it again."
    if line.lstrip().startswith("```"):
        return "Delete the lines of ``` that were copied with it."
    if "\\" in line:
        return "Put text that holds a backslash in 'single quotes'."
    if "overwrite" in message or "twice" in message:
        return "Give each key once."
    return "Check the quotes, brackets and commas there."


def parse_toml(source: str) -> dict[str, Any]:
    too_deep = InputError(f"is nested more than {MAX_NESTING} levels deep. Flatten it.")
    # The parser takes quadratic time over a long dotted key.
    if re.search(_LONG_KEY, source):
        raise too_deep
    try:
        data = tomllib.loads(source)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        message, _, position = str(error).partition(" (at ")
        number = re.match(r"line (\d+)", position)
        line = source.split("\n")[int(number[1]) - 1] if number else ""
        problem = f"this is not valid TOML ({message[:100]}). {_advice(message, line)}"
        raise InputError(problem, place=position.rstrip(")")) from None
    if not _is_nested_within(data, MAX_NESTING):
        raise too_deep
    return data
