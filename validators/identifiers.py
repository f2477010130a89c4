"""Control numbers."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    by,
    listed,
    rule,
)
from authority_file.checks.formats import is_lccn

_HAYS, _JARA = "100 1# $a Hays, James D.", "100 1# $a Jara S., Arturo"


@rule(
    WARNING,
    "Structure of the LC Control Number",
    tags=("010",),
    example=Example(f"010 ## $a n 79-1234\n{_HAYS}", f"010 ## $a n  79001234\n{_HAYS}"),
)
def invalid_lccn(authority: Authority, catalog: Catalog) -> Problems:
    """A number in 010 fits neither structure of the LCCN.

    Updates from LC are matched on this number, as it is stored: without a hyphen.
    """
    field = authority.fields("010")[0]
    for code, value in field.subfields:
        # $z is for invalid numbers as well as cancelled ones.
        if code == "a" and value.strip() and not is_lccn(value):
            advice = "An LCCN is a lower-case prefix, a year of 2 or 4 digits, and 6 digits."
            yield Problem("is not in the form of an LCCN.", advice, field)


@rule(
    ERROR,
    "MARC 21 Authority, 001 and 010",
    example=Example(
        wrong=f"010 ## $a n  79001234\n{_HAYS}\n\n010 ## $a n  79001234\n{_JARA}",
        right=f"010 ## $a n  79001234\n{_HAYS}\n\n010 ## $a n  79004321\n{_JARA}",
    ),
)
def duplicate_id(authority: Authority, catalog: Catalog) -> Problems:
    """Two live records share their 003 and 001, or their 010 $a.

    A system that loads both overlays one with the other.
    """
    (_, control_number), lccn = authority.number, authority.lccn
    found = _others(authority, catalog, control_number)
    twins = [other for other in found if other.number == authority.number]
    if twins:
        advice = "Give one of them a new number, or merge them."
        yield Problem(
            f"is also the number of {listed(twins)}.", advice, authority.record.get("001"), twins
        )
    if lccn != control_number:
        found = _others(authority, catalog, lccn)
    others = [other for other in found if other.lccn == lccn and other not in twins]
    if others:
        yield Problem(
            f"is also the LCCN of {listed(others)}.",
            "If they are one record, merge them.",
            authority.record.get("010"),
            others,
            remedy=by("merge", authority.id, others[0].id),
        )


@rule(
    WARNING,
    "DCM Z1, 010",
    example=Example(
        wrong=f"010 ## $a n  79001234\n{_HAYS}\n\n010 ## $a n  79004321 $z n  79001234\n{_JARA}",
        right=f"010 ## $a n  79004321 $z n  79001234\n{_JARA}",
    ),
)
def cancelled_id_in_use(authority: Authority, catalog: Catalog) -> Problems:
    """A live record's number is in another record's 010 $z.

    The number was cancelled when the two were merged, so this record should have gone.
    """
    _, control_number = authority.number
    own = authority.lccn or control_number.lower()
    others = [other for other in _others(authority, catalog, own) if own in other.cancelled_lccns]
    if others:
        yield Problem(
            f"is listed as cancelled in 010 $z of {listed(others)}.",
            "If they are one, merge this record into that one.",
            authority.record.get("010" if authority.lccn else "001"),
            others,
            remedy=by("merge", authority.id, others[0].id, into=others[0].id),
        )


def _others(authority: Authority, catalog: Catalog, number: str) -> list[Authority]:
    if not number:
        return []
    found = catalog.numbered(number)
    if len(found) == 1 and found[0] is authority:
        return []
    return [other for other in found if other.path != authority.path and not other.is_deleted]
