"""Which authority records a bibliographic heading belongs to.

The NACO key must be equal, and so must the kind of heading and the thesaurus. Nothing is dropped
from a heading to make it match.
"""

from collections.abc import Collection
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.naco import DELIMITER
from authority_file.headings.pools import (
    CHILDRENS,
    LCSH,
    MESH,
    NAMES,
    THESAURI,
    UNSPECIFIED,
    thesaurus_source,
)
from authority_file.headings.tracing import Tracing
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog

KINDS = {
    "00": "person",
    "10": "body",
    "11": "meeting",
    "30": "title",
    "47": "event",
    "48": "period",
    "50": "topic",
    "51": "place",
    "55": "genre",
}
"""The kinds of heading, by the last two digits of a tag."""

_THESAURUS_IN_040 = "z"
_BORROWING_NAMES = (CHILDRENS, MESH)


class Match(NamedTuple):
    """More than one record in a list is for a person to decide between."""

    established: list[Authority]
    variants: list[Authority]
    """The records that have the heading as a 4XX."""
    deleted: list[Authority]


def match(key: str, kinds: Collection[str], pool: str, catalog: Catalog) -> Match:
    """The records for a heading given by its key, its `kinds_of` and its pool.

    Children's headings and MeSH take their names from the name file, if they have none themselves.
    """
    found = _match_in(key, kinds, pool, catalog)
    if any(found) or pool not in _BORROWING_NAMES:
        return found
    borrowed = _match_in(key, kinds, LCSH, catalog)
    names = Match(*([other for other in records if other.is_name] for records in borrowed))
    if pool == MESH and "place" in kinds:
        # MeSH has forms of its own for places, such as London, which are not to be corrected.
        return Match(names.established, [], [])
    return names


def _match_in(key: str, kinds: Collection[str], pool: str, catalog: Catalog) -> Match:
    found = established(key, kinds, pool, catalog)
    variants = [
        other
        for other in catalog.with_variant_text(key)
        if pool in pools_served(other)
        and other.is_established
        and any(is_of_kind(tracing.field, kinds) for tracing in tracings_for(key, other))
    ]
    exact = [other for other in variants if key in [tracing.key for tracing in other.variants]]
    return Match(
        [other for other in found if pool in pools_served(other)],
        exact or [other for other in variants if _uncoded(other.key) != _uncoded(key)],
        [
            o
            for o in catalog.deleted(key)
            if pool in pools_served(o) and is_of_kind(o.heading, kinds)
        ],
    )


def tracings_for(key: str, authority: Authority) -> list[Tracing]:
    """The record's 4XX with this key, or else with $x for its $v or the reverse."""
    exact = [tracing for tracing in authority.variants if tracing.key == key]
    return exact or [t for t in authority.variants if _uncoded(t.key) == _uncoded(key)]


def _uncoded(key: str) -> str:
    """The key as it was until 1999, when form subdivisions got a code of their own."""
    return key.replace(DELIMITER + "v", DELIMITER + "x")


def established(key: str, kinds: Collection[str], pool: str, catalog: Catalog) -> list[Authority]:
    return [
        other
        for other in catalog.established(key)
        if other.is_established and serves(other, pool) and is_of_kind(other.heading, kinds)
    ]


def serves(authority: Authority, pool: str) -> bool:
    """Whether a record can govern headings of this pool, as its own or as a borrowed name."""
    pools = pools_served(authority)
    return pool in pools or (pool in _BORROWING_NAMES and authority.is_name and LCSH in pools)


def kinds_of(field: Field) -> tuple[str, ...]:
    """A jurisdiction is a place in 151 and 651, and a body in `110 1#`: there it is both."""
    kind = KINDS.get(field.tag[1:], "")
    if kind == "body" and is_jurisdiction(field):
        return "place", "body"
    return (kind,)


def is_of_kind(field: Field, kinds: Collection[str]) -> bool:
    return any(kind in kinds for kind in kinds_of(field))


def is_jurisdiction(field: Field) -> bool:
    """Whether this is an X10 that names a government and nothing under it."""
    return field.tag[1:] == "10" and field.indicators[:1] == "1" and not field.has("bktnd")


def pools_served(authority: Authority) -> tuple[str, ...]:
    """The pools of the bibliographic headings that a record can govern.

    A name is also a subject in the thesaurus that its 008/11 gives. A record that gives none is
    taken for LC's, as library systems take it.
    """
    if not authority.is_name:
        if authority.pool == UNSPECIFIED:
            return UNSPECIFIED, LCSH
        return (authority.pool,)
    code = authority.fixed.thesaurus
    if code in THESAURI:
        return NAMES, THESAURI[code]
    source = thesaurus_source(authority.record)
    if code == _THESAURUS_IN_040 and source:
        return NAMES, source
    return NAMES, LCSH, UNSPECIFIED
