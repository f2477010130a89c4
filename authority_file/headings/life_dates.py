"""The dates in a person's $d: their form under RDA, and their coded form for 046."""

import re

from authority_file.headings.elements import elements, is_person
from authority_file.marc.coded_dates import EDTF, is_edtf
from authority_file.marc.record import Field, Subfield

BIRTH, DEATH, START, END = "f", "g", "s", "t"
"""Subfields of 046."""

MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
)  # fmt: skip
_DATE = (
    r"(?P<about>approximately )?(?P<year>\d{1,4})(?P<doubt>\?)?"
    rf"(?: (?P<month>{'|'.join(MONTHS)})(?: (?P<day>\d\d?))?)?"
    r"(?: or (?P<other>\d{1,4}))?(?: (?P<era>B\.C|A\.D)\.?)?"
)
_CENTURY = r"(approximately )?\d\d?(st|nd|rd|th)( century)?( B\.C\.?| A\.D\.?)?"
# Chinese degrees are dated, in place of a life.
_ACTIVITY = r"(active|jin shi|ju ren) "
_SPELLED_OUT = (
    (r" ?[-‐-―−] ?", "-"),
    (r"\bca\. ?", "approximately "),
    (r"\b(fl\.|flourished) ?", "active "),
    (r"\bcent\b\.?", "century"),
    (r"^(?=\d+\w\w century)", "active "),
    (r"^(?:b\.|born) ?([^-]+)$", r"\1-"),
    (r"^(?:d\.|died) ?([^-]+)$", r"-\1"),
    *((rf"\b{month[:3]}t?\b\.?", month) for month in MONTHS),
)


def own_dates(field: Field) -> str:
    """The $d of the name that a heading starts with, without the marks around it."""
    for code, value in field.subfields:
        if code == "t":
            break
        if code == "d":
            dates = value.strip(" ,:;")
            if not dates.endswith(("B.C.", "A.D.", "cent.")):
                dates = dates.removesuffix(".")
            return dates.strip("() ")
    return ""


def has_rda_form(dates: str) -> bool:
    """Whether dates are like `1900-1980`, `1900-`, `-1980` or `active 12th century`."""
    activity = re.match(_ACTIVITY, dates)
    if activity:
        ends = dates[activity.end() :].removesuffix("-").split("-")
        return all(re.fullmatch(f"{_DATE}|{_CENTURY}", end) for end in ends)
    if dates.count("-") != 1 or dates == "-" or re.fullmatch(r"\d{4}-\d\d?", dates):
        return False
    return all(re.fullmatch(_DATE, end) for end in dates.split("-") if end)


def spelled_out(dates: str) -> str:
    """Dates with RDA's words and hyphen in place of AACR2's abbreviations."""
    for abbreviation, full in _SPELLED_OUT:
        dates = re.sub(abbreviation, full, dates)
    return dates


def coded_life_dates(heading: Field) -> list[Subfield]:
    """The subfields of 046, in EDTF, that a person's dates give for certain."""
    if not is_person(heading) or len(elements(heading)) != 1:
        return []
    dates = spelled_out(own_dates(heading))
    if not has_rda_form(dates):
        return []
    codes = (START, END) if dates.startswith("active ") else (BIRTH, DEATH)
    first, _, last = dates.removeprefix("active ").partition("-")
    # In "384-322 B.C." the era is that of both years.
    if first and "B.C" in last and "B.C" not in first:
        first += " B.C."
    coded = zip(codes, map(_in_edtf, (first, last)), strict=True)
    return [(code, date) for code, date in coded if is_edtf(date)]


def coded_dates_field(heading: Field) -> Field | None:
    """The 046 for a person's heading, if it has dates."""
    dates = coded_life_dates(heading)
    if not dates:
        return None
    return Field("046", "  ", (*dates, ("2", EDTF)))


def _in_edtf(date: str) -> str:
    match = re.fullmatch(_DATE, date)
    if not match:
        return ""
    coded = _year(match["year"], match["era"])
    if match["other"]:
        # AACR2's "1834 or 5" gives only the digits that differ.
        other = match["year"][: -len(match["other"])] + match["other"]
        return "" if match["month"] else f"[{coded},{_year(other, match['era'])}]"
    if match["month"]:
        coded += f"-{MONTHS.index(match['month']) + 1:02}"
    if match["day"]:
        coded += f"-{int(match['day']):02}"
    if match["about"]:
        return coded + "~"
    return coded + (match["doubt"] or "")


def _year(digits: str, era: str | None) -> str:
    year = int(digits)
    if era == "B.C":
        year = 1 - year  # EDTF has a year 0.
    return f"{year:05}" if year < 0 else f"{year:04}"
