"""The text of a file whose encoding nobody stated."""

import codecs
import re

from question_bank.errors import InputError

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LATIN_PAGES = ("cp1252", "mac_roman", "cp1250", "cp850")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949")
_SAMPLE_BYTES = 20_000
_HIGH_BYTES = range(0x80, 0x100)
_UNDECODED = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_ODD_IN_LATIN_TEXT = re.compile(
    r"""
      [^\x00-\x7fÀ-ž°µ²³×·±½¼¾€£–—‘’“”…\xa0ºªμπ−]  # a sign that neither names nor answers use
    | (?<=[a-z])[À-ÖØ-ÞŠŽŒŸ]                     # a capital inside a word
    | (?<=[a-zA-Z])[–—‘“…½¼¾±°€£³](?=[a-z]{2})   # a sign inside a word
    | (?<![\d\s])£(?=[a-z]) | (?<=[a-z]{2}[a-lo-su-z])³
    | (?<=[^\x00-\x7f]{2})[^\x00-\x7f]           # a run of accents: another alphabet
    """,
    re.VERBOSE,
)


def decoded(data: bytes) -> tuple[str, str]:
    """The text, and a notice if the encoding had to be guessed."""
    notice = ""
    if encoding := _wide_encoding(data):
        text = data.decode(encoding, errors="replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        _refuse_binary(data[:_SAMPLE_BYTES].decode("latin-1"))
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text, encoding = _legacy_text(data)
            notice = (
                f"The file is not in UTF-8, so it was read as {encoding}. If names or symbols "
                "look wrong, save it as 'CSV UTF-8' or as XLSX."
            )
    _refuse_binary(text[:_SAMPLE_BYTES])
    # Files joined end to end carry byte-order marks in the middle; DOS ends a file with
    # Ctrl-Z; fixed-width exports pad with NUL.
    return text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a"), notice


def _refuse_binary(sample: str) -> None:
    if len(_CONTROL.findall(sample.rstrip("\0"))) > 2 + len(sample) / 50:
        raise InputError("This is not a table. Save it as CSV, XLSX or ODS.")


def _wide_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES].rstrip(b"\0")
    if sample.count(0) * 10 <= len(sample):
        return ""

    # Digits and separators are ASCII, so the right reading shows the most of it.
    def ascii_share(encoding: str) -> float:
        text = sample.decode(encoding, errors="replace")
        return sum("\t" <= letter <= "~" for letter in text) / len(text)

    best = max((encoding for _, encoding in _MARKS), key=ascii_share)
    return best if ascii_share(best) > 0.2 else ""


def _legacy_text(data: bytes) -> tuple[str, str]:
    text = data.decode("utf-8", errors="surrogateescape")
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    as_utf8 = sample.decode("utf-8", errors="surrogateescape")
    valid = len(sample) - len(as_utf8)
    # Pieces pasted together from two sources: UTF-8, with a few bytes of the Western page.
    if valid >= len(_UNDECODED.findall(as_utf8)):
        western = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in _HIGH_BYTES}
        return text.translate(western), "a mixture of UTF-8 and cp1252"
    page = _code_page(sample)
    return data.decode(page, errors="replace"), page


def _code_page(sample: bytes) -> str:
    """Statistical detectors do badly on a few accented names, so Latin pages are tried first."""

    def oddities(page: str) -> int:
        return len(_ODD_IN_LATIN_TEXT.findall(sample.decode(page, errors="replace")))

    latin = min(_LATIN_PAGES, key=oddities)
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{4,}", sample)))
    high_bytes = sum(byte in _HIGH_BYTES for byte in sample)
    if in_runs * 3 < high_bytes and (high_bytes < 8 or oddities(latin) * 4 < high_bytes):
        return latin

    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample))
    guess = from_bytes(words, cp_isolation=list(_OTHER_PAGES)).best()
    return guess.encoding if guess else latin
