"""Records that neither the catalog nor another record needs."""

from collections.abc import Iterable, Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import stem_keys
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import flatten
from authority_file.headings.tracing import INDEXES
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.usage.codes import forced_indexes
from authority_file.usage.jurisdictions import is_place, subdivision_uses
from authority_file.usage.matching import Match, match
from authority_file.usage.related import in_qualifiers, related_headings, related_records
from authority_file.usage.reports.scope import Row, Scope, is_made_by, record_cells, sorted_rows
from authority_file.usage.series import transcribed_keys
from authority_file.usage.shards import PART, TRANSCRIBED
from authority_file.usage.uses import all_uses, uses_under


def unused(scope: Scope) -> list[Row]:
    """The unneeded records. With a revision: only those that lost a use, and what they needed."""
    catalog = scope.catalog
    needed, released = set[str](), set[str]()
    _add_with_what_they_need(_in_use(catalog), needed, catalog)
    if scope.before:
        _add_with_what_they_need(_formerly_in_use(scope), released, catalog)
    found = {}
    for authority in catalog.records(passing_over=needed):
        if _is_needed_without_use(authority, catalog):
            _add_with_what_they_need([authority], needed, catalog)
            continue
        if scope.before:
            is_in_scope = authority.path in released
        else:
            is_in_scope = scope.unit is None or is_made_by(authority, scope.unit)
        if is_in_scope and _can_tell(authority):
            row = record_cells(authority) | {"codes": authority.fixed.use_codes}
            found[authority.path] = (filing_key(authority.key), row)
    return sorted_rows(row for path, row in found.items() if path not in needed)


def _can_tell(authority: Authority) -> bool:
    """No bibliographic heading shows whether a reference record or a phrase is needed."""
    return bool(authority.key) and authority.is_established and not authority.is_series_like_phrase


def _in_use(catalog: Catalog) -> Iterator[Authority]:
    held = {*catalog.texts(keys.HEADING), *catalog.texts(keys.VARIANT)}
    for uses in all_uses(catalog):
        is_held = flatten(uses[0].key) in held
        for use in uses:
            if use.role not in INDEXES:
                continue
            found = Match([], [], [])
            if is_held and use.kind == PART:
                yield from (o for o in catalog.established(use.key) if o.is_series)
            elif is_held:
                found = match(use.key, use.kinds, use.pool, catalog)
            yield from found.established or found.variants
            if use.kind != PART and not found.established and "(" in use.text:
                for related in in_qualifiers(use.field):
                    yield from related_records(related, catalog)


def _is_needed_without_use(authority: Authority, catalog: Catalog) -> bool:
    """Whether it is marked as used, or is used in a $z or a 490, which are no headings."""
    return bool(
        forced_indexes(authority)
        or (is_place(authority) and subdivision_uses(authority, catalog))
        or (authority.is_series and _is_transcribed(authority, catalog))
    )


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


def _add_with_what_they_need(
    start: Iterable[Authority], needed: set[str], catalog: Catalog
) -> None:
    """Add the paths of these records, and of all that their headings and references lead to."""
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
