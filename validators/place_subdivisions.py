"""A place's form as a geographic subdivision (781)."""

import re
from collections.abc import Sequence

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    When,
    fixed,
    normalize,
    rule,
)
from authority_file.checks.headings import (
    LCSH,
    SUBDIVISION_CODES,
    heading_subfields,
)
from authority_file.checks.names import (
    larger_place_headings,
    qualifier_parts,
    split_qualifier,
)

_PARIS = "151 ## $a Paris (France)"
_RIVER = "008/10 nannbab\n151 ## $a Wabash River"
_LCSH_FORM = "0"
# Their states qualify a place, but do not stand in the first $z.
_DIVIDED_BY_COUNTRY = ("Australia", "Malaysia")
# A region that is larger than their states is used directly.
_DIVIDED_BY_STATE = ("U.S.", "Canada", "Great Britain")
_DIRECT = ("Washington (D.C.)",)


@rule(
    WARNING,
    "DCM Z1, 781; LC Guidelines, 781",
    when=When.LC | When.PLACE,
    tags=("781",),
    since=2,
    example=Example(
        wrong=f"{_PARIS}\n781 #0 $z France $z Paris (France)",
        right=f"{_PARIS}\n781 #0 $z France $z Paris",
    ),
)
def subdivision_form_differs(authority: Authority, catalog: Catalog) -> Problems:
    """A 781 is not the heading's form as a subdivision, or the heading is no subject.

    A 781 has only $z: the larger place, then the place without that one in its qualifier. A place
    that is used directly has one $z, the same as the heading.
    """
    for field in authority.fields("781"):
        if field.indicators[1:] != _LCSH_FORM:
            continue
        if authority.fixed.subject_use == fixed.NOT_APPROPRIATE:
            message = "is a subdivision, but 008/15 says that the heading is no subject."
            yield Problem(message, "Remove it, or correct 008/15.", field)
        elif any(code != "z" for code, _ in heading_subfields(field)):
            yield Problem("has another subfield than $z.", "Put each place in a $z.", field)
        elif field.has("z") and not authority.heading.has(SUBDIVISION_CODES):
            fault = _difference(authority.heading.get("a"), field.values("z"))
            if fault:
                advice = "Write it like $z France $z Paris, for Paris (France)."
                yield Problem(fault, advice, field)


def _difference(heading: str, places: Sequence[str]) -> str:
    name, qualifier = split_qualifier(heading)
    own_name, own_qualifier = split_qualifier(places[-1])
    if normalize(own_name) != normalize(name) or len(places) > 2:
        return "names another place than the heading."
    larger = _larger_place(qualifier)
    if len(places) == 1:
        is_direct = heading in _DIRECT or larger in _DIVIDED_BY_STATE
        if larger and not is_direct and not re.search(" and |-", qualifier):
            return "does not start with the larger place."
        return "" if normalize(places[0]) == normalize(heading) else "differs from the heading."
    keeps_state = _larger_place(own_qualifier) == larger != places[0]
    if not larger or (keeps_state and places[0] in _DIVIDED_BY_COUNTRY):
        return ""
    # A place in Washington, D.C. stands under the city.
    allowed = [
        *larger_place_headings(larger),
        larger,
        *[city for city in _DIRECT if larger in city],
    ]
    if normalize(places[0]) not in map(normalize, allowed):
        return f"has another larger place than the heading, which has {larger}"
    if _larger_place(own_qualifier) == larger:
        return "keeps the larger place in its qualifier."
    return ""


def _larger_place(qualifier: str) -> str:
    """The country or state that a qualifier ends its places with, as it is written there."""
    for part in qualifier_parts(qualifier):
        last = part.rpartition(",")[2].strip()
        if larger_place_headings(last):
            return last
    return ""


@rule(
    WARNING,
    "Subject Headings Manual, H 836",
    when=When.LC | When.LCSH | When.PLACE,
    since=2,
    example=Example(wrong=_RIVER, right=f"{_RIVER}\n781 #0 $z Wabash River"),
)
def place_without_subdivision_form(authority: Authority, catalog: Catalog) -> Problems:
    """LCSH: a place has neither a 781 nor a 667.

    The 781 shows how the place is written as a subdivision. One that cannot be a subdivision has a
    667 that says so.
    """
    heading = authority.heading
    is_place = authority.is_established and not heading.has(SUBDIVISION_CODES)
    if is_place and authority.pool == LCSH and authority.tags.isdisjoint(("667", "781")):
        advice = "Add a 781, or a 667 that says why it is not used as one."
        yield Problem("has no form as a subdivision.", advice, heading, detail="781")
