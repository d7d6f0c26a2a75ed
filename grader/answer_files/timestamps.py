"""Which of several submissions came last."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

_STAMP = re.compile(
    r"(\d{1,4})[-/.] ?(\d\d?)[-/.] ?(\d{1,4})[\sT,]+(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:\.\d+)?)?"
    r"\s*(?:([ap])\.? ?m\.?)?\s*(?:[a-z]{1,5})?(?:([+-])(\d\d?):?(\d\d)?)?",
    re.IGNORECASE,
)


def _moment(text: str, day_first: bool) -> datetime | None:
    stamp = _STAMP.fullmatch(text)
    if stamp is None:
        return None
    first, second, third, hour, minute, seconds = (int(part or 0) for part in stamp.groups()[:6])
    if len(stamp[1]) == 4:
        year, month, day = first, second, third
    else:
        year = third if third > 99 else 2000 + third
        day, month = (first, second) if day_first else (second, first)
    if stamp[7]:
        hour = hour % 12 + 12 * (stamp[7].lower() == "p")
    offset = timedelta(hours=int(stamp[9] or 0), minutes=int(stamp[10] or 0))
    try:
        moment = datetime(year, month, day, hour, minute, seconds)
        return moment + offset if stamp[8] == "-" else moment - offset
    except (ValueError, OverflowError):
        return None


def latest(stamps: Sequence[str]) -> set[int]:
    """The positions of the latest stamp; none if that hangs on whether day or month is first."""
    verdicts = []
    for day_first in (True, False):
        moments = [moment for stamp in stamps if (moment := _moment(stamp, day_first))]
        if len(moments) == len(stamps):
            last = max(moments)
            verdicts.append({index for index, moment in enumerate(moments) if moment == last})
    return verdicts[0] if verdicts and verdicts[0] == verdicts[-1] else set()
