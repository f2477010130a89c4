"""`baseline`: accepting the present findings, so that only new ones block."""

from authority_file.checks.baseline import FILE_NAME, Entry
from authority_file.checks.baseline_update import Accepted, accept
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["Accepted", "Entry", "update_baseline"]


@retry_on_damaged_cache
def update_baseline(
    repository: Repository, *, prune: bool = False, dry_run: bool = False
) -> Accepted:
    """With `prune` nothing is accepted, and only the entries that are not needed are dropped."""
    with open_session(repository) as session:
        accepted = accept(session, _none) if prune else accept(session)
        with repository.writing(dry_run=dry_run) as pending:
            pending.write(FILE_NAME, accepted.content)
    return accepted


def _none(finding: object) -> bool:
    return False
