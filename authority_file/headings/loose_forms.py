"""A heading as people type it outside a catalog: without dates or additions, or in direct order."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority_file.headings.elements import MEETING, PERSON, TITLE, display
from authority_file.headings.life_dates import MONTHS
from authority_file.headings.naco import flatten, naco_key, normalize
from authority_file.marc.record import Field

_DASH = "[-‐-―−]"
_DATE = re.compile(
    rf"""(?<!\w)(?P<word>(?:b\.|d\.|born|died|fl\.|flourished|active|jin\ shi|ju\ ren)\ ?)?
    (?:(?:approximately|circa|ca\.?|c\.)\ ?)?
    (?P<date>\d{{3,4}}(?!\w)\??(?:\ (?i:{"|".join(MONTHS)})(?:\ \d\d?(?!\d))?)?
        |\d\d?(?:st|nd|rd|th)(?=\ cent))
    (?:\ or\ \d+|\ cent(?:ury|\.)?)?(?:\ [AB]\.[CD]\.?)?""",
    re.VERBOSE,
)
_QUALIFIER = re.compile(r"\([^()]*\)")


class Dates(NamedTuple):
    """Each is a year, perhaps with its month and day, in normalized words."""

    birth: str = ""
    death: str = ""
    others: tuple[str, ...] = ()
    """Dates of activity, and a year that stands alone."""

    @property
    def every(self) -> list[str]:
        return [date for date in (self.birth, self.death, *self.others) if date]


class Spelling(NamedTuple):
    key: str
    """The normalized text without dates."""
    is_whole: bool
    """Whether it has every addition: a fuller form, a title of honor, a qualifier."""
    direct_name: str = ""
    """The normalized name, if it has been put in direct order."""


def split_dates(text: str) -> tuple[str, Dates]:
    """The normalized text without its dates, and the dates."""
    dates = Dates()
    for found in _DATE.finditer(text):
        word, date = (found["word"] or "").strip(), normalize(found["date"])
        follows_dash = re.search(rf"{_DASH} ?$", text[: found.start()])
        precedes_dash = re.match(rf" ?{_DASH}", text[found.end() :])
        is_of_life = not word and not dates.others
        if not dates.death and (word in ("d.", "died") or (is_of_life and follows_dash)):
            dates = dates._replace(death=date)
        elif not dates.birth and (word in ("b.", "born") or (is_of_life and precedes_dash)):
            dates = dates._replace(birth=date)
        else:
            dates = dates._replace(others=(*dates.others, date))
    rest = _DATE.sub(" ", text)
    if not any(map(str.isalnum, rest)):
        return normalize(text), Dates()
    return normalize(rest), dates


def dates_agree(typed: Dates, known: Dates) -> bool | None:
    """Whether they are one person's dates, or None if they have nothing to compare."""
    pairs = [(typed.birth, known.birth), (typed.death, known.death)]
    verdicts = [_is_same(one, other) for one, other in pairs if one and other]
    if known.every:
        verdicts += [any(_is_same(date, other) for other in known.every) for date in typed.others]
    if not verdicts:
        return None
    return all(verdicts)


def spellings(field: Field) -> Iterator[Spelling]:
    """The ways in which a heading or a variant may be typed, the fullest first."""
    whole, _ = split_dates(display(field))
    yield Spelling(whole, True)
    if field.tag[1:] == PERSON:
        yield from _personal_spellings(field, whole)
        return
    if field.tag[1:] == TITLE:
        # The key lacks an initial article.
        yield Spelling(split_dates(flatten(naco_key(field)))[0], True)
    shorter = [_QUALIFIER.sub(" ", display(field))]
    if field.tag[1:] == MEETING:
        shorter += [display(field.without("d")), display(field.without("ndc"))]
    for text in shorter:
        yield Spelling(split_dates(text)[0], False)


def _personal_spellings(field: Field, whole: str) -> Iterator[Spelling]:
    surname, comma, forenames = field.get("a").strip(" ,").partition(",")
    direct = f"{forenames} {surname}"
    # $d is left out as well, for the dates that are not written as any pattern expects.
    for left_out in ("", "d", "q", "c", "qc", "dq", "dc", "dqc"):
        if not all(map(field.has, left_out)):
            continue
        shorter = field.without(left_out)
        key, _ = split_dates(display(shorter))
        yield Spelling(key, key == whole)
        if comma:
            turned = [(code, direct if code == "a" else value) for code, value in shorter.subfields]
            turned_key, _ = split_dates(display(shorter.with_subfields(turned)))
            yield Spelling(turned_key, key == whole, normalize(direct))


def _is_same(one: str, other: str) -> bool:
    """`1950` is the same as `1950 MAY 3`, but `1950 JUNE` is not."""
    return all(a == b for a, b in zip(one.split(), other.split(), strict=False))
