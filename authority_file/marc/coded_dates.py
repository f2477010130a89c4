"""Dates as 046 codes them: in the Extended Date/Time Format (EDTF), or in ISO 8601's basic form.

The `edtf` package would cost the commit hook a grammar built at each start.
"""

import re
from functools import lru_cache

EDTF = "edtf"
DATE_CODES = "fgklopqrst"
"""The subfields of 046 that hold a date."""

_DAYS_IN_MONTH = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_SEASONS = range(21, 42)
# The draft of 2012, under which many records were made, has u and x for the standard's X.
_EDTF_DATE = r"(-?[\dXux]{4})(?:-([\dXux]{2})(?:-([\dXux]{2})(?:T[\d:+Z-]+)?)?)?"
_LONG_YEAR = r"Y-?\d+(E\d+)?(S\d+)?|\d{4}S\d"
_DAY = re.compile(r"(\d{4})(?:-?(\d\d)(?:-?(\d\d))?)?", re.ASCII)


def is_edtf(text: str, *, seasons: bool = True) -> bool:
    """Whether text is a possible date, interval or set of dates in EDTF."""
    if text[:1] + text[-1:] in ("[]", "{}"):
        inside = text[1:-1].removeprefix("..").removesuffix("..")
        dates = re.split(r", ?|\.\.", inside)
    elif text.count("/") == 1:
        dates = [end for end in text.split("/") if end not in ("", "..", "open", "unknown")]
    else:
        dates = [text]
    return bool(dates) and all(_is_edtf_date(date, seasons) for date in dates)


def _is_edtf_date(text: str, seasons: bool) -> bool:
    match = re.fullmatch(_EDTF_DATE, re.sub("[?~%]", "", text), re.ASCII)
    if not match:
        return bool(re.fullmatch(_LONG_YEAR, text))
    year, month, day = match.groups("")
    if seasons and not day and month.isdigit() and int(month) in _SEASONS:
        return True
    # What is not given may be whatever allows most: a leap year, a long month, its first day.
    return is_day(_number(year, 2000), _number(month, 1), _number(day, 1))


def _number(digits: str, otherwise: int) -> int:
    return int(digits) if digits.lstrip("-").isdigit() else otherwise


def is_basic(text: str) -> bool:
    """Whether text is a century, yyyy, yyyy-mm or yyyymmdd: the forms that need no $2."""
    return bool(re.fullmatch(r"-?(\d\d|\d{4}|\d{4}-\d\d|\d{8})", text))


def is_day(year: int, month: int = 1, day: int = 1) -> bool:
    """Whether the Gregorian calendar, which ISO 8601 uses for all times, has this day."""
    if (month, day) == (2, 29):
        return year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return 1 <= month <= 12 and 1 <= day <= _DAYS_IN_MONTH[month - 1]


@lru_cache(maxsize=4096)
def day_of(text: str) -> tuple[int, ...]:
    """The year, month and day of a plain date, as far as it gives them. Otherwise nothing."""
    match = _DAY.fullmatch(text)
    if not match:
        return ()
    return tuple([int(part) for part in match.groups() if part])


def hyphenated(text: str) -> str:
    """EDTF's yyyy-mm-dd for yyyymmdd. Any other text stays."""
    return re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
