"""Which of two duplicates a merge keeps."""

from collections.abc import Sequence
from functools import reduce

from authority_file.editing.heading_change.merge_fields import (
    is_from_lc,
    is_minimal,
    is_reported_for_deletion,
)
from authority_file.errors import AmbiguousError
from authority_file.headings.authority import Authority
from authority_file.headings.pools import may_point_to
from authority_file.headings.stems import can_lead
from authority_file.remedy import again_with
from authority_file.store.lookup import candidates, listing

_ENCODING_LEVEL, _INCOMPLETE = slice(17, 18), "o"
_REASONS = (
    "it establishes the heading",
    "a name record is kept before a subject record",
    "it is LC's record",
    "a 667 reports the other for deletion",
    "the other is a vendor's minimal record",
    "it is a complete record",
    "it cancels the other's LCCN",
    "it has more fields",
)


def standing(authority: Authority) -> tuple[bool, ...]:
    """A record's merits, weightiest first. Of two duplicates, the higher is kept."""
    return (
        authority.is_established,
        authority.is_name,
        is_from_lc(authority),
        not is_reported_for_deletion(authority),
        not is_minimal(authority),
        authority.record.leader[_ENCODING_LEVEL] != _INCOMPLETE,
    )


def choose_survivor(one: Authority, other: Authority) -> tuple[Authority, str]:
    """The record to keep of two duplicates, and the reason."""
    if not can_lead(one.heading, other.heading) or not may_point_to(one.pool, other.pool):
        raise AmbiguousError(
            "These differ in kind or in thesaurus. If they are one all the same, name the record "
            f"to keep:{listing([one, other])}",
            candidates([one, other]),
            remedy=again_with(into="RECORD"),
        )
    for reason, first, second in zip(_REASONS, _rank(one, other), _rank(other, one), strict=True):
        if first > second:
            return one, reason
        if second > first:
            return other, reason
    return one, "it was named first"


def choose_among(records: Sequence[Authority]) -> tuple[Authority, str]:
    """The record to keep of any number, and why it is kept before its nearest rival."""

    def best(rivals: Sequence[Authority]) -> Authority:
        return reduce(lambda one, other: choose_survivor(one, other)[0], rivals)

    survivor = best(records)
    rival = best([record for record in records if record is not survivor])
    return survivor, choose_survivor(survivor, rival)[1]


def _rank(authority: Authority, rival: Authority) -> tuple[int, ...]:
    """A record's claim to be kept, by each of `_REASONS`."""
    cancels_rival = bool(rival.lccn) and rival.lccn in authority.cancelled_lccns
    return *standing(authority), cancels_rival, len(authority.record.fields)
