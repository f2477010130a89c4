"""The dates in a person's references."""

import re
from collections.abc import Iterator
from itertools import takewhile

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
    naco_key,
    normalize,
    rule,
)
from authority_file.checks.headings import is_family, with_dates, without_final_mark

from ._abbreviations import may_end_in_abbreviation
from ._forms import current_forms, name_and_title, replacing

_BOUDIN = "100 1# $a Boudin, Eugène, $d 1824-1898\n400 1# $a Boudin, Louis Eugène"


@rule(
    ERROR,
    "LCRI 26.1",
    when=When.AACR2 | When.PERSON | When.VARIANTS,
    fix="safe",
    example=Example(wrong=f"008/10 c\n{_BOUDIN}", right=f"008/10 c\n{_BOUDIN}, $d 1824-1898"),
)
def reference_lacks_dates(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: the heading has dates and a 400 has none.

    A reference is built as it would be if it were the heading. Former headings and non-Latin forms
    are exempt, and so is another person's name before a title. Another agency's record gets a
    warning and an unsafe fix. The fix punctuates the dates as the heading does.
    """
    for field, own, dates in _undated_or_different(authority, catalog):
        if own:
            continue
        years = set(re.findall(r"\d{3,}", dates))
        name, _ = name_and_title(field)
        if years.intersection(normalize(" ".join(name.values("abcq"))).split()):
            problem = Problem("has its dates outside $d.", "Put $d before them.", field)
        else:
            safe = authority.follows_lc and not may_end_in_abbreviation(name)
            fix = replacing(authority, field, _dated(field, dates, authority.heading), safe=safe)
            advice = f"Add $d {dates} (LCRI 26.1)."
            problem = Problem("lacks the heading's dates.", advice, field, fix=fix)
        yield problem._replace(warning=not authority.follows_lc)


@rule(
    WARNING,
    "LCRI 26.1",
    when=When.PERSON | When.VARIANTS,
    fix="unsafe",
    example=Example(wrong=f"{_BOUDIN}, $d 1824-", right=f"{_BOUDIN}, $d 1824-1898"),
)
def reference_dates_differ(authority: Authority, catalog: Catalog) -> Problems:
    """A 400's dates differ from the heading's.

    It is usually a slip, or a date of death that was added to the heading alone. Dates that only
    the reference has are fine: they break a conflict.
    """
    for field, own, dates in _undated_or_different(authority, catalog):
        if own:
            subfields = list(field.subfields)
            subfields.remove(("d", own))
            mended = _dated(field.with_subfields(subfields), dates, authority.heading)
            yield Problem(
                f"has other dates than the heading, which has {dates}",
                "Correct whichever is wrong, or code a former heading $w nne.",
                field,
                fix=replacing(authority, field, mended),
            )


def _dated(field: Field, dates: str, heading: Field) -> Field:
    """The field with dates, after a comma if the heading has one there."""
    before = takewhile(lambda subfield: subfield[0] != "d", heading.subfields)
    name = "".join(value for _, value in before)
    return with_dates(field, dates, punctuated=name.rstrip().endswith(","))


def _undated_or_different(
    authority: Authority, catalog: Catalog
) -> Iterator[tuple[Field, str, str]]:
    """Each 400 of the same person without the heading's dates, with its own and the heading's."""
    heading = authority.heading
    given = heading.get("d")
    # A family's dates stand inside its qualifier.
    if not given or is_family(heading):
        return
    if all(tracing.field.get("d") == given for tracing in authority.variants):
        return
    name, title = name_and_title(heading)
    dates = without_final_mark(name.get("d").strip())
    if not dates:
        return
    for field in current_forms(authority, "400"):
        other, other_title = name_and_title(field)
        own = other.get("d")
        if normalize(own) == normalize(dates) or is_family(field) or not other.get("a"):
            continue
        # A work is also referred to from its other authors.
        is_work = title.has("t") or other_title.has("t")
        if not is_work or _is_same_person(other, name, catalog):
            yield field, own, dates


def _is_same_person(other: Field, name: Field, catalog: Catalog) -> bool:
    """Whether a name is the heading's, or a variant in that person's own record."""
    forms = [name, *(t.field for own in catalog.established(naco_key(name)) for t in own.variants)]
    return any(normalize(form.get("a")) == normalize(other.get("a")) for form in forms)
