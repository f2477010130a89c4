"""`fix`: applying the rules' own fixes."""

from collections.abc import Sequence

from authority_file.checks.registry import rule_named
from authority_file.editing.draft import Draft
from authority_file.editing.fix import Fixes, fix_records
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.places import places_of
from authority_file.store.history import RecordChange
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["Fixes", "fix"]


@retry_on_damaged_cache
def fix(
    repository: Repository,
    paths: Sequence[str] = (),
    *,
    unsafe: bool = False,
    rules: Sequence[str] = (),
    dry_run: bool = False,
) -> tuple[list[RecordChange], Fixes]:
    """Fix the findings in these files, folders and records, and of these rules; by default, all."""
    names = [rule_named(name).name for name in rules]
    places = places_of(repository, paths)
    with open_session(repository) as session:
        draft = Draft(session)
        fixes = fix_records(draft, places, unsafe=unsafe, rules=names)
        draft.save(dry_run=dry_run)
    remaining = [finding for finding in fixes.remaining if not names or finding.rule in names]
    return draft.edits, fixes._replace(remaining=remaining)
