"""The apostrophe that stops a spreadsheet from running a cell as a formula, and its removal."""

import re

# Text that already starts with apostrophes is guarded too, so that removing one is always right.
_FORMULA_START = re.compile(r"'*+(?: *+[\t\r]|[\s\x00-\x1f]*+[=+\-@＝＋－＠])")
_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?")


def could_run(text: str) -> bool:
    return bool(_FORMULA_START.match(text)) and not _PLAIN_NUMBER.fullmatch(text)


def guarded(text: str) -> str:
    return f"'{text}" if could_run(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_START.match(text) else text
