"""A record's heading and tracings, sorted once for all the rules about their form."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from authority_file.checks import Authority, Field, Fix, naco_key
from authority_file.checks.headings import BODY, MEETING, PERSON, is_family, is_non_latin

from ._forms import replacing

TEXT_CODES = "abcdefghjklmnopqrstvxyz"
"""The subfields that a catalog prints."""
_PUNCTUATION_OMITTED = "c"


class AccessPoints(NamedTuple):
    """Former headings and non-Latin tracings stay as they were found, so only `every` has them."""

    every: list[Field]
    current: list[Field]
    persons: list[Field]
    corporate: list[Field]
    """Bodies and meetings."""
    text: str
    """The current ones, a line each and a tab before each code: a quick way out for a rule."""
    codes: set[str]
    """Their subfield codes."""


@lru_cache(maxsize=1)
def access_points(authority: Authority) -> AccessPoints:
    every = [authority.heading] if authority.heading.subfields else []
    current = every.copy()
    for tracing in authority.tracings:
        field = tracing.field
        every.append(field)
        # A key keeps the letters of other scripts, and drops diacritics.
        if not tracing.is_former_heading and (tracing.key.isascii() or not is_non_latin(field)):
            current.append(field)
    persons, corporate, codes, text = [], [], set(), ""
    for field in current:
        kind = field.tag[1:]
        if kind == PERSON and not is_family(field):
            persons.append(field)
        elif kind in (BODY, MEETING):
            corporate.append(field)
        for code, value in field.subfields:
            codes.add(code)
            text += f"\t{code}{value}"
        text += "\n"
    return AccessPoints(every, current, persons, corporate, text, codes)


def is_punctuated(authority: Authority) -> bool:
    """Whether leader/18 lets the record have marks between subfields."""
    return authority.record.leader[18:19] != _PUNCTUATION_OMITTED


def with_values(field: Field, codes: str, change: Callable[[str], str]) -> Field:
    """The field with each subfield of these codes changed."""
    return field.with_subfields(
        (code, change(value) if code in codes else value) for code, value in field.subfields
    )


def respelling(authority: Authority, old: Field, new: Field, *, safe: bool = True) -> Fix:
    """The fix for a heading or tracing. A new NACO key is unsafe where links rest on the old."""
    keeps_links = old.tag.startswith("4") or naco_key(old) == naco_key(new)
    return replacing(authority, old, new, safe=safe and keeps_links and authority.follows_lc)
