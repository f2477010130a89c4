"""Dates that are out of order, or that disagree: in headings, 046 and 37X."""

import re
import time
from functools import lru_cache

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    When,
    rule,
)
from authority_file.checks.headings import (
    BODY,
    MEETING,
    is_name_or_title,
    is_person,
)
from authority_file.checks.values import (
    BIRTH,
    DEATH,
    START,
    day_of,
    own_dates,
)

from ._access_points import access_points

_LONGEST_LIFE = 120
_LIFE = BIRTH + DEATH
_SPANS = (_LIFE, "kl", "op", "qr", "st")
"""The codes of a start and of its end."""
_DATED_TAGS = frozenset({"046", "368", "370", "371", "372", "373", "374", "375", "376"})
_PLAIN_DATES = re.compile(
    r"([0-9]{3,4})?(?: [A-Z][a-z]+(?: \d\d?)?)?-([0-9]{3,4})?(?: [A-Z][a-z]+(?: \d\d?)?)?"
)
_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"


@rule(
    WARNING,
    "DCM Z1, 046",
    when=When.NAME,
    tags=("046",),
    since=2,
    example=Example(
        wrong=f"046 ## $f 1853 $g 1910 $2 edtf\n{_TWAIN}",
        right=f"046 ## $f 1835 $g 1910 $2 edtf\n{_TWAIN}",
    ),
)
def coded_date_differs(authority: Authority, catalog: Catalog) -> Problems:
    """A year of birth or death in 046, or the year of a meeting, is not the one in the heading.

    One of them is usually a slip, though a heading is sometimes left at an older date on purpose.
    Approximate dates are not compared.
    """
    years = _years_in(authority.heading)
    if not years:
        return
    for field in authority.fields("046"):
        for code, date in field.subfields:
            year = years.get(code)
            if not year or date.startswith(year) or not day_of(date):
                continue
            # Dates in the wrong order are reported as that.
            if not _coded_disorder(field) and not _disorder_in(authority.heading):
                message = f"has {date} in ${code}, but the heading has {year}."
                yield Problem(message, "Correct whichever is wrong.", field)
                break


def _years_in(heading: Field) -> dict[str, str]:
    """The plain years of a heading, by the subfield of 046 that would have them."""
    dates = own_dates(heading)
    if is_person(heading):
        life = _PLAIN_DATES.fullmatch(dates)
        years = zip(_LIFE, life.groups(), strict=True) if life else ()
        return {code: year.zfill(4) for code, year in years if year}
    is_meeting = heading.tag[1:] in (BODY, MEETING) and not heading.has("t")
    return {START: dates} if is_meeting and re.fullmatch("[0-9]{4}", dates) else {}


@rule(
    ERROR,
    "MARC 21 Authority, X00 $d, 046 and 368-376",
    since=2,
    example=Example(wrong="100 1# $a Twain, Mark, $d 1910-1835", right=_TWAIN),
)
def dates_out_of_order(authority: Authority, catalog: Catalog) -> Problems:
    """A death comes before the birth, or an end before its start.

    A life of over 120 years, or a birth or death in a year still to come, is a warning. Dates B.C.,
    former headings and non-Latin forms are not checked.
    """
    points = access_points(authority)
    found = []
    if "d" in points.codes:
        found += [_disorder_in(field, authority.follows_lc) for field in points.current]
    if not _DATED_TAGS.isdisjoint(authority.tags):
        dated = [field for field in authority.record.fields if field.tag in _DATED_TAGS]
        found += [_coded_disorder(field) for field in dated if field.tag == "046" or field.has("t")]
    return filter(None, found)


def _disorder_in(field: Field, follows_lc: bool = True) -> Problem | None:
    first, last = _span(own_dates(field))
    if not (first or last) or not is_name_or_title(field):
        return None
    problem = _disorder(field, first, last, is_life=is_person(field))
    # Early years may be B.C. without saying so, which only LC's practice forbids.
    if problem and first and first < (1000,):
        return problem._replace(warning=True) if follows_lc else None
    return problem


@lru_cache(maxsize=4096)
def _span(dates: str) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The years of a $d. Any word that may name an era or another calendar gives none."""
    bare = re.sub(r"\b(?:b|d|ca|fl)\. ?|active |approximately | or \d+|\?", "", dates)
    match = _PLAIN_DATES.fullmatch(re.sub(" ?[-–] ?", "-", bare))
    if not match:
        return (), ()
    first, last = ((int(year),) if year else () for year in match.groups())
    return first, last


def _coded_disorder(field: Field) -> Problem | None:
    values = dict(field.subfields)
    for span in _SPANS if field.tag == "046" else ("st",):
        start, end = span[0], span[1]
        is_life = span == _LIFE
        if end not in values and not (is_life and start in values):
            continue
        # With several periods in one field, there is no telling which end is whose.
        if len(values) < len(field.subfields) and len(field.values(span)) > len(span):
            continue
        first, last = day_of(values.get(start, "")), day_of(values.get(end, ""))
        problem = _disorder(field, first, last, is_life=is_life)
        if problem:
            return problem
    return None


def _disorder(
    field: Field, first: tuple[int, ...], last: tuple[int, ...], *, is_life: bool
) -> Problem | None:
    advice = "Correct the dates from the source."
    # 1950 is not before 1950-06.
    if first and last and last[: len(first)] < first[: len(last)]:
        return Problem("has dates that end before they start.", advice, field)
    if not is_life or not (first or last):
        return None
    year = max(first, last)[0]
    if year > time.gmtime().tm_year:
        return Problem(f"has the year {year}, which is still to come.", advice, field, warning=True)
    if first and last and last[0] - first[0] > _LONGEST_LIFE:
        return Problem(f"has a life of {last[0] - first[0]} years.", advice, field, warning=True)
    return None


@rule(
    WARNING,
    "MARC 21 Authority, 046",
    tags=("046",),
    since=2,
    example=Example(
        wrong="046 ## $f 1876 $2 edtf\n110 2# $a American Library Association",
        right="046 ## $q 1876 $2 edtf\n110 2# $a American Library Association",
    ),
)
def life_dates_on_non_person(authority: Authority, catalog: Catalog) -> Problems:
    """046 has a date of birth or death, but the heading is not a person's.

    A body has $q and $r, a work $k and $l, and a meeting or a family $s and $t.
    """
    if is_person(authority.heading) or not authority.key:
        return
    for field in authority.fields("046"):
        if field.has(_LIFE):
            advice = "Use $q and $r for a body, $k and $l for a work, and otherwise $s and $t."
            yield Problem("has a date of birth or death, but this is no person.", advice, field)
