"""Coded dates that are malformed or not in the calendar: in 046, 005 and 008."""

import re

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    rule,
)
from authority_file.checks.values import (
    BIRTH,
    DATE_CODES,
    DEATH,
    EDTF,
    code_list,
    day_of,
    hyphenated,
    is_basic,
    is_day,
    is_edtf,
)

from ._access_points import with_values
from ._forms import replacing, with_value

_USUAL_DATE = re.compile(r"[0-9]{4}(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|1[0-9]|2[0-8]))?)?")
_USUAL_DAY = re.compile(r"(?:0[1-9]|1[0-2])(?:0[1-9]|1[0-9]|2[0-8])")
_TRANSACTION = re.compile(r"[0-9]{8}(?:[01][0-9]|2[0-3])[0-5][0-9][0-5][0-9]\.[0-9]")
_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"


@rule(
    WARNING,
    "MARC 21 Authority, 046; DCM Z1, 046",
    tags=("046",),
    fix="safe",
    since=2,
    example=Example(
        wrong=f"046 ## $f 18351130 $2 edtf\n{_TWAIN}",
        right=f"046 ## $f 1835-11-30 $2 edtf\n{_TWAIN}",
    ),
)
def invalid_coded_date(authority: Authority, catalog: Catalog) -> Problems:
    """A date in 046 is impossible or does not fit its scheme, or $2 names no scheme of dates.

    Under `$2 edtf` a day is yyyy-mm-dd. Without $2, a date is a century, yyyy, yyyy-mm or
    yyyymmdd. The fix adds the hyphens or the $2, where that is all that is wrong.
    """
    for field in authority.fields("046"):
        scheme = field.get("2")
        fault = _coding_fault(field, scheme, authority.follows_lc)
        if not fault:
            continue
        mended = with_values(field, DATE_CODES, hyphenated)
        if field.has("2"):
            mended = with_value(mended, "2", EDTF)
        else:
            mended = mended.with_subfields([*mended.subfields, ("2", EDTF)])
        if _coding_fault(mended, EDTF, authority.follows_lc):
            advice = "Give yyyy, yyyy-mm or yyyy-mm-dd with $2 edtf, and a century without $2."
            yield Problem(fault, advice, field)
        else:
            # 1920-25 and 1920/1921 are EDTF, but may not mean what EDTF reads in them.
            days = [day_of(date) for date in field.values(DATE_CODES)]
            is_plain = all(day and is_day(*day) for day in days)
            safe = is_plain and authority.follows_lc and scheme in ("", EDTF)
            fix = replacing(authority, field, mended, safe=safe)
            yield Problem(fault, f"Write {mended}", field, fix=fix)


def _coding_fault(field: Field, scheme: str, follows_lc: bool) -> str:
    if scheme not in ("", EDTF) and scheme not in code_list("date-sources"):
        return f'has "{scheme}" in $2, which is no scheme of dates.'
    for code, date in field.subfields:
        if code not in DATE_CODES or not date or (scheme == EDTF and _USUAL_DATE.fullmatch(date)):
            continue
        # Nobody is born in a season: 1950-23 is a slip for a day.
        if scheme == EDTF and is_edtf(date, seasons=code not in (BIRTH, DEATH)):
            continue
        day = day_of(date)
        if day and not is_day(*day) and (follows_lc or len(date) != len("yyyymm")):
            return f"has {date} in ${code}, which is not in the calendar."
        if scheme == EDTF:
            return f'has "{date}" in ${code}, which is not EDTF.'
        if not scheme and follows_lc and not is_basic(date):
            return f'has "{date}" in ${code}, and no $2 that allows this form.'
    return ""


@rule(
    WARNING,
    "MARC 21 Authority, 005 and 008/00-05",
    since=2,
    example=Example(wrong=f"008/00 261341\n{_TWAIN}", right=f"008/00 261231\n{_TWAIN}"),
)
def impossible_control_date(authority: Authority, catalog: Catalog) -> Problems:
    """The date entered (008/00-05) is not in the calendar, or the 005 is no date and time.

    Systems compare these dates to decide which copy of a record is the newer.
    """
    record, entered = authority.record, authority.fixed.data[:6]
    # Anything but digits is for the rule on the 008's codes.
    if entered.isdecimal() and not _is_yyyymmdd(f"20{entered}") and record.has_whole_008:
        message = f"has {entered} as the date entered, which is not in the calendar."
        yield Problem(message, "Give it as yymmdd.", record.get("008"), detail="008/00-05")
    for field in authority.fields("005")[:1]:
        if not (_TRANSACTION.fullmatch(field.data) and _is_yyyymmdd(field.data[:8])):
            advice = "Give it as yyyymmddhhmmss.0"
            yield Problem("is no date and time.", advice, field, detail="005")


def _is_yyyymmdd(digits: str) -> bool:
    if _USUAL_DAY.fullmatch(digits, 4):
        return True
    day = day_of(digits)
    return bool(day) and is_day(*day)
