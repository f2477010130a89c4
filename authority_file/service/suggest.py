"""`suggest`: the see references that records lack."""

from collections.abc import Sequence

from authority_file.editing.draft import Draft
from authority_file.editing.suggest import all_suggestions, with_suggestions
from authority_file.headings.authority import Authority
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session, reading_session

__all__ = ["Suggested", "Suggestion", "suggest"]

Suggested = list[tuple[Authority, list[Suggestion]]]
"""Each record that lacks any, with its suggestions."""


@retry_on_damaged_cache
def suggest(
    repository: Repository,
    names: Sequence[str] = (),
    *,
    all_kinds: bool = False,
    apply: bool = False,
    dry_run: bool = False,
) -> Suggested:
    """For the records named, or for all. `apply` adds the references to them.

    `all_kinds` gives RDA records the kinds of reference that LC seldom traces in them.
    """
    if not apply:
        with reading_session(repository) as session:
            return _suggested(session, names, all_kinds)
    with open_session(repository) as session:
        found, draft = _suggested(session, names, all_kinds), Draft(session)
        for authority, suggestions in found:
            draft.put(authority, with_suggestions(authority.record, suggestions))
        draft.credit()
        draft.save(dry_run=dry_run)
    return found


def _suggested(session: Session, names: Sequence[str], all_kinds: bool) -> Suggested:
    catalog = session.catalog
    if names:
        named = [find_record(session, name) for name in names]
        distinct = {each.path: each for each in named}.values()
        return list(all_suggestions(distinct, catalog, all_kinds=all_kinds))
    every = session.repository.runtime.track(catalog.records(), "Suggesting", catalog.count())
    return list(all_suggestions(every, catalog, all_kinds=all_kinds))
