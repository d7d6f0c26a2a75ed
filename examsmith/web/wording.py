"""Messages that were written for the command line, in the app's own terms."""

import os
import re
from pathlib import Path

_COLUMN = r'--column "[^"]*"'
_REWORDINGS = (
    (rf"Name the column of ids with {_COLUMN}", "Choose the column of ids"),
    (rf"To use another, add {_COLUMN}", "You can choose another"),
    (rf"use another column: {_COLUMN}", "choose another column"),
    (rf"Use {_COLUMN} to mark a column, or {_COLUMN}", "To mark a column, say what it holds"),
    (rf"Leave one out with {_COLUMN}", "Leave one out when you upload the file"),
    (rf"Head each with its item .*{_COLUMN}", "Say what each column holds"),
    (rf"Head it student_id, or name it with {_COLUMN}", "Say which column holds them"),
    (rf" If they are under another header, add {_COLUMN}\.", ""),
    (r"was found among .*\. (?=Say|Choose)", "was found. "),
    (r"Restore it, or add --force to start over", "Restore it, or move that folder away"),
    (r"Undo the edit, or build into a new folder\..*", "Undo the edit, or replace the papers."),
    (r"--variants", "The number of variants"),
    (r"`examsmith list` shows the ids", "Choose another from the bank"),
    (r"New answer files replace the earlier ones, so name all .*", "Check the answer files."),
    (r"Type the marks in the answer sheet or in review\.csv", "Mark them under Written parts"),
    (r"report\.html has", "the class report has"),
    (r"To mark any that were handed out, grade the folder", "Their record and marks are kept in"),
    (r"\band run again\b", "and try again"),
    (r'write a percentage in quotes, such as "1%".*', "write a percentage, such as 1%."),
    (r"\.uploads[\\/][0-9a-f]{16}[\\/]", ""),
    (r"^pasted\.txt: ", ""),
    (r"^(?:working_space|follow_through|answer_sheet)", lambda key: key[0].replace("_", " ")),
)


def in_plain_words(message: str, root: Path) -> str:
    message = message.replace(f"{root}{os.sep}", "")
    for pattern, replacement in _REWORDINGS:
        message = re.sub(pattern, replacement, message)
    # A file's name keeps its small letters.
    return message[:1].upper() + message[1:] if re.match(r"[a-z]+[ ,:]", message) else message
