"""`revise`: applying a list of cancelled and replacement headings."""

from pathlib import Path
from typing import NamedTuple

from authority_file.editing.draft import Draft
from authority_file.editing.revise import heading_rows
from authority_file.editing.revise.lists import read_revisions
from authority_file.service.change_set import ChangeSet, TakeProposed, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session


class AppliedList(NamedTuple):
    change_set: ChangeSet
    cancelled: int
    """How many headings the list cancels."""
    unused: list[str]
    """Those of them that are nowhere in the file."""


@retry_on_damaged_cache
def revise(
    repository: Repository,
    file: Path,
    *,
    thesaurus: str | None = None,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
    encoding: str | None = None,
) -> AppliedList:
    """By default the list revises the thesaurus that has most of its cancelled headings."""
    with open_session(repository) as session:
        rows = read_revisions(file, session.catalog, repository.runtime.tell, encoding)
        draft = Draft(session, take_proposed)
        attention, unused = heading_rows.revise(draft, rows, (thesaurus or "").strip().lower())
        change_set = conclude(draft, attention, dry_run=dry_run, force=force)
    return AppliedList(change_set, len(rows), [str(row.cancelled) for row in unused])
