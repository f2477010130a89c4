"""`batch`: adding, removing and replacing in all the records that meet conditions."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.editing import batch_fields
from authority_file.editing.batch import change_each
from authority_file.editing.draft import Draft
from authority_file.editing.query import Query, matches
from authority_file.editing.typed_fields import Typed
from authority_file.errors import AuthorityError
from authority_file.remedy import again_with
from authority_file.service.change_set import ChangeSet, TakeProposed, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session


class Batch(NamedTuple):
    """Which records, and what to do in each: first `remove`, then `replace`, then `add`."""

    where: Sequence[str] = ()
    without: Sequence[str] = ()
    rule: str | None = None
    add: Sequence[Typed] = ()
    remove: Sequence[str] = ()
    replace: Sequence[tuple[str, str]] = ()
    every_record: bool = False
    """Says that adding without a condition is meant."""


@retry_on_damaged_cache
def batch(
    repository: Repository,
    wanted: Batch,
    *,
    previewed: ChangeSet | None = None,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> ChangeSet:
    """Given what a dry run `previewed`, it stops if the records to change are no longer those."""
    query = Query.parse(wanted.where, wanted.without, wanted.rule)
    additions = [*map(batch_fields.addition, wanted.add)]
    replacements = [*map(batch_fields.removal, wanted.remove)]
    replacements += [batch_fields.replacement(*pair) for pair in wanted.replace]
    if not (additions or replacements):
        raise AuthorityError("Say what to add, remove or replace.")
    if not additions:
        query = query._replace(any_of=[condition for condition, _ in replacements])
    if not any(query) and not wanted.every_record:
        raise AuthorityError(
            "That would add to every record. Give a condition, or say that you mean them all.",
            remedy=again_with(every_record=""),
        )
    with open_session(repository) as session:
        paths = [match.path for match in matches(session, query) if not match.is_deleted]
        authorities = [*filter(None, map(session.catalog.at, paths))]
        draft = Draft(session, take_proposed)
        attention = change_each(draft, authorities, replacements, additions)
        if previewed and not _was_shown(draft, previewed):
            raise AuthorityError("The records have changed since the preview. Look again.")
        return conclude(draft, attention, dry_run=dry_run, force=force)


def _was_shown(draft: Draft, previewed: ChangeSet) -> bool:
    shown = {before.record for before, _ in previewed.changes if before}
    return all(before.record in shown for before, _ in draft.edits if before)
