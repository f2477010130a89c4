"""A heading's neighbors: those that its record traces, and those whose records trace it."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from authority_file.headings import tracing as codes
from authority_file.headings.authority import Authority
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import subfields_key
from authority_file.headings.references import names_heading
from authority_file.headings.relationships import inverse_designator
from authority_file.headings.tracing import Tracing
from authority_file.store.catalog import Catalog

EARLIER, LATER = "Earlier name", "Later name"
BROADER, NARROWER = "Broader term", "Narrower term"
SUPERIOR, SUBORDINATE = "Hierarchical superior", "Hierarchical subordinate"
SEE_ALSO, TRACED_IN = "See also", "Traced in"

_ROLES = {
    codes.EARLIER: (EARLIER, LATER),
    codes.LATER: (LATER, EARLIER),
    codes.BROADER: (BROADER, NARROWER),
    codes.NARROWER: (NARROWER, BROADER),
    codes.PARENT: (SUPERIOR, SUBORDINATE),
}
_RANKS = {EARLIER: 0, LATER: 1, BROADER: 2, NARROWER: 3}
_MOST_HELD = 2_000


class Relation(NamedTuple):
    role: str
    """What the other heading is to this one."""
    label: str
    path: str
    """The other record's file; empty if no record has the heading."""


Relations = Callable[[str], list[Relation]]
"""A function from the path of a record to its relations."""


def relations_in(catalog: Catalog) -> Relations:
    @lru_cache(_MOST_HELD)
    def relations(path: str) -> list[Relation]:
        authority = catalog.at(path)
        if authority is None or authority.is_deleted:
            return []
        found = dict.fromkeys(_own(authority, catalog))
        traced = {relation.path for relation in found} | {path}
        found |= dict.fromkeys(r for r in _inverse(authority, catalog) if r.path not in traced)
        return sorted(found, key=_order)

    return relations


def _own(authority: Authority, catalog: Catalog) -> Iterator[Relation]:
    for tracing in authority.see_alsos:
        if not names_heading(tracing, authority):
            continue
        role, _ = _roles(tracing, authority)
        targets = catalog.targets(tracing.key, authority.pool)
        yield from (Relation(role, other.label, other.path) for other in targets)
        if not targets:
            yield Relation(role, authority.shown(tracing.field), "")


def _inverse(authority: Authority, catalog: Catalog) -> Iterator[Relation]:
    citing = catalog.with_see_also(authority.key)
    pools = {
        pool
        for pool in {other.pool for other in citing}
        if any(target.path == authority.path for target in catalog.targets(authority.key, pool))
    }
    for other in citing:
        for tracing in other.see_alsos:
            if tracing.key == authority.key and other.pool in pools:
                _, role = _roles(tracing, other)
                yield Relation(role, other.label, other.path)


def _roles(tracing: Tracing, authority: Authority) -> tuple[str, str]:
    """What the tracing is to the record's heading, and the reverse."""
    if tracing.relationship == codes.DESIGNATOR and tracing.designator:
        inverse = inverse_designator(tracing.designator, authority.heading) or TRACED_IN
        return tracing.designator.capitalize(), inverse.capitalize()
    return _ROLES.get(tracing.relationship, (SEE_ALSO, TRACED_IN))


def _order(relation: Relation) -> tuple[int, bool, str, str, str]:
    role, label, path = relation
    rank = _RANKS.get(role, len(_RANKS))
    first, *subdivisions = label.split("--")
    # Only a subdivision with a date in it files as a period.
    place = filing_key(subfields_key([("a", first), *(("y", part) for part in subdivisions)]))
    return rank, role in (SEE_ALSO, TRACED_IN), role, place, path
