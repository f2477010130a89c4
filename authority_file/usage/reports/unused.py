"""Records that neither the catalog nor another record needs."""

from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import filing_key, stem_keys
from authority_file.headings.tracing import INDEXES
from authority_file.store.catalog import Catalog
from authority_file.usage.codes import forced_indexes
from authority_file.usage.jurisdictions import is_place, subdivision_uses
from authority_file.usage.matching import match
from authority_file.usage.related import in_qualifiers, related_headings, related_records
from authority_file.usage.reports.scope import Row, Scope, is_made_by, sorted_rows
from authority_file.usage.series import transcribed_keys
from authority_file.usage.shards import PART, TRANSCRIBED
from authority_file.usage.uses import all_uses, uses_under


def unused(scope: Scope) -> list[Row]:
    """The unneeded records. With a revision: only those that lost a use, and what they needed."""
    catalog = scope.catalog
    needed = _with_what_they_need(_in_use(catalog), catalog)
    released = None
    if scope.before:
        released = _with_what_they_need(_formerly_in_use(scope), catalog)
    found = []
    for authority in catalog.records():
        # No bibliographic heading shows whether a reference record or a phrase is needed.
        can_tell = (
            authority.key and authority.is_established and not authority.is_series_like_phrase
        )
        if released is None:
            is_in_scope = scope.unit is None or is_made_by(authority, scope.unit)
        else:
            is_in_scope = authority.path in released
        if can_tell and is_in_scope and authority.path not in needed:
            row = {
                "id": authority.id,
                "tag": authority.heading.tag,
                "heading": authority.label,
                "codes": authority.fixed.use_codes,
            }
            found.append((filing_key(authority.key), row))
    return sorted_rows(found)


def _in_use(catalog: Catalog) -> Iterator[Authority]:
    for uses in all_uses(catalog):
        for use in uses:
            if use.role not in INDEXES:
                continue
            if use.kind == PART:
                yield from (o for o in catalog.established(use.key) if o.is_series)
                continue
            found = match(use.key, use.kinds, use.pool, catalog)
            yield from found.established or found.variants
            if not found.established and "(" in use.text:
                for related in in_qualifiers(use.field):
                    yield from related_records(related, catalog)
    for authority in catalog.records():
        if (
            forced_indexes(authority)
            or (is_place(authority) and subdivision_uses(authority, catalog))
            or (authority.is_series and _is_transcribed(authority, catalog))
        ):
            yield authority


def _formerly_in_use(scope: Scope) -> Iterator[Authority]:
    for old, now in scope.changed_shards():
        kept = {use.identity for use in now}
        for use in old:
            if use.identity not in kept:
                found = match(use.key, use.kinds, use.pool, scope.catalog)
                yield from found.established or found.variants


def _is_transcribed(series: Authority, catalog: Catalog) -> bool:
    uses = (use for key in transcribed_keys(series) for use in uses_under(key, catalog))
    return any(use.role == TRANSCRIBED for use in uses)


def _with_what_they_need(start: Iterator[Authority], catalog: Catalog) -> set[str]:
    """The paths of these records, and of all that their headings and references lead to."""
    needed: set[str] = set()
    for first in start:
        waiting = [first]
        while waiting:
            authority = waiting.pop()
            if authority.path in needed:
                continue
            needed.add(authority.path)
            for related in related_headings(authority):
                waiting += related_records(related, catalog)
            for key in [*stem_keys(authority.heading), *(t.key for t in authority.see_alsos)]:
                waiting += catalog.targets(key, authority.pool)
    return needed
