"""The suggested references that the rest of the file and the rules allow, and adding them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from authority_file.checks.checker import Checker
from authority_file.editing.heading_change.coding import evaluated
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.suggestions.suggest import suggest_references
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.marc.record import Record
from authority_file.store.catalog import Catalog


def suggestions_for(authority: Authority, catalog: Catalog) -> list[Suggestion]:
    """The references that could be added with no conflict and no finding, singly or together."""
    return _allowed(authority, Checker(catalog))


def all_suggestions(
    authorities: Iterable[Authority], catalog: Catalog, *, all_kinds: bool = False
) -> Iterator[tuple[Authority, list[Suggestion]]]:
    """Each of the records that has any, with its suggestions."""
    checker = Checker(catalog)
    for authority in authorities:
        suggestions = _allowed(authority, checker, all_kinds=all_kinds)
        if suggestions:
            yield authority, suggestions


def with_suggestions(record: Record, suggestions: Sequence[Suggestion]) -> Record:
    """The record with the references traced, and 008/29 to match."""
    if not suggestions:
        return record
    return evaluated(record.add(*(each.field for each in suggestions)))


def _allowed(
    authority: Authority, checker: Checker, *, all_kinds: bool = False
) -> list[Suggestion]:
    candidates = [
        suggestion
        for suggestion in suggest_references(authority, all_kinds=all_kinds)
        if not _is_heading(naco_key(suggestion.field), authority.pool, checker.catalog)
    ]
    if not candidates:
        return []

    def findings(suggestions: list[Suggestion]) -> Counter[tuple[str, str]]:
        changed = authority.with_record(with_suggestions(authority.record, suggestions))
        return Counter((finding.rule, finding.subject) for finding in checker.check(changed))

    before = findings([])
    if findings(candidates) <= before:
        return candidates
    kept: list[Suggestion] = []
    for suggestion in candidates:
        if findings([*kept, suggestion]) <= before:
            kept.append(suggestion)
    return kept


def _is_heading(key: str, pool: str, catalog: Catalog) -> bool:
    """A form that a 5XX names is a heading too, though its record may be only in a larger file."""
    return bool(catalog.established(key, pool) or catalog.with_see_also(key))
