"""Student ids as file names that are safe on Linux, macOS and Windows."""

import re
import unicodedata
from itertools import count

_RESERVED_ON_WINDOWS = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")
_MAX_BYTES = 100


def safe_name(student_id: str, taken: set[str]) -> str:
    """`taken` holds the names in use, in lower case as some disks ignore case, and gains this."""
    name = re.sub(r"[^\w.-]|^[.-]|\.$", "_", unicodedata.normalize("NFC", student_id))
    name = name.encode()[:_MAX_BYTES].decode(errors="ignore")
    if _RESERVED_ON_WINDOWS.fullmatch(name):
        name = f"_{name}"
    options = (name if number == 1 else f"{name}~{number}" for number in count(1))
    name = next(option for option in options if option.casefold() not in taken)
    taken.add(name.casefold())
    return name
