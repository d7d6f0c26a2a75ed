"""What a column's header says about who a row belongs to."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from enum import IntEnum
from functools import lru_cache

from question_bank.errors import shortened

_LONGEST_HEADER = 300
_NUMBER = "(?:id|no|nos|num|number|nr|code)"
_PERSON = "(?:students?|candidates?|learner|pupil|participant)"
_OWNER = f"(?:{_PERSON}|university|univ|college|class|exam|examination|institute|campus|school)"
_REGISTER = (
    "(?:roll|reg|regd|regn|register|registration|enroll?|enroll?ment|admission|adm|matric"
    "|matriculation|hallticket|ht|seat|index|entry|scholar)"
)
_POLITE = "(?:please)?(?:enter|type|write|whatis)?(?:your)?"


class IdRank(IntEnum):
    """How surely a header names the students' ids."""

    NONE = 0
    SERIAL = 1
    EMAIL = 2
    BARE = 3
    LOGIN = 4
    NUMBER = 5
    OURS = 6


_ID_HEADERS = {
    IdRank.OURS: "studentid",
    IdRank.NUMBER: (
        f"{_OWNER}*{_REGISTER}{_NUMBER}{{0,2}}(?<!index)(?<!entry)(?<!seat)(?<!ht)"
        f"|{_OWNER}+{_NUMBER}{{1,2}}(?<!examid)(?<!classid)(?<!code)|candidatecode"
        "|id(?:no|num|number)|sisuserid|sisid|orgdefinedid|usn|prn|urn|sid|uid|uin|rno|nim|npm"
        "|matrikel(?:nummer|nr)|matricul[ae]|matricola|numero(?:d?etudiant)|studentnummer"
    ),
    IdRank.LOGIN: "sisloginid|login(?:id)?|user(?:name|id)|netid",
    IdRank.BARE: "id2?|identifier",
    IdRank.EMAIL: f"{_OWNER}*e?mail(?:address|id|adresse)?2?|adressedecourriel|correoelectronico",
    IdRank.SERIAL: "(?:s|sl|sr|ser|serial)?(?:no|num|number|nr)|sn|sl|sr|serial|index|#",
}
_ID_PATTERNS = {rank: re.compile(_POLITE + f"(?:{words})") for rank, words in _ID_HEADERS.items()}
_NAME_PATTERNS = {
    "full": re.compile(
        f"{_POLITE}(?:{_PERSON}?(?:full)?names?2?|name(?:of)(?:the)?{_PERSON}|{_PERSON}"
        "|displayname|nombrecompleto|nome|nama)"
    ),
    "first": re.compile(f"{_PERSON}?(?:(?:first|given|fore)names?|first|vorname|prenom|nombre)"),
    "middle": re.compile(f"{_PERSON}?middlenames?"),
    "last": re.compile(f"{_PERSON}?(?:(?:last|family|sur)name|last|nachname|nom|apellidos?)"),
}


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """A header without case, accents, spaces or punctuation: 'Roll No.' gives 'rollno'."""
    plain = unicodedata.normalize("NFKD", header[:_LONGEST_HEADER]).casefold()
    return "".join(filter(str.isalnum, plain)) or plain.strip()


def _keys(header: str) -> tuple[str, str]:
    """The header's key, and that of its words before any remark, as in 'Roll no (8 digits)'."""
    unnumbered = re.sub(r"^\d\d?[.)] ", "", header[:_LONGEST_HEADER])
    return header_key(header), header_key(re.split(r"[(\[\n/]| - ", unnumbered, maxsplit=1)[0])


def id_rank(header: str) -> IdRank:
    for key in _keys(header):
        for rank, pattern in _ID_PATTERNS.items():
            if pattern.fullmatch(key):
                return rank
    return IdRank.NONE


def name_part(header: str) -> str:
    """'full', 'first', 'middle' or 'last' for a column of names; otherwise empty."""
    keys = _keys(header)
    matches = (part for key in keys for part, each in _NAME_PATTERNS.items() if each.fullmatch(key))
    return next(matches, "")


def mapped_columns(header: Sequence[str], columns: Mapping[str, str]) -> dict[int, str]:
    """The target of each column that the user mapped. An exact header beats a similar one."""
    targets = {}
    for wanted, target in columns.items():
        exact = [index for index, cell in enumerate(header) if cell == wanted.strip()]
        key = header_key(wanted)
        for index in exact or (i for i, cell in enumerate(header) if header_key(cell) == key):
            targets[index] = target
    return targets


def listed(header: Sequence[str], most: int = 12) -> str:
    """Headers as a message shows them."""
    shown = [f"'{shortened(cell, 30)}'" for cell in header if cell]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most:,} more" if shown[most:] else "")
