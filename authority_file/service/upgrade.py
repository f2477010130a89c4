"""`upgrade`: adopting this release's rules, templates and defaults."""

from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.setup import upgrade as upgrading
from authority_file.setup.source import SETTING as SOURCE_SETTING
from authority_file.setup.upgrade import Default, Upgraded
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["SOURCE_SETTING", "Default", "Upgraded", "upgrade"]


@retry_on_damaged_cache
def upgrade(
    repository: Repository,
    *,
    defaults: bool = False,
    source: str | None = None,
    dry_run: bool = False,
) -> Upgraded:
    """`defaults` also takes the newer defaults. `source` is where CI is to install from."""
    with open_session(repository) as session:
        return upgrading.upgrade(session, defaults=defaults, source=source, dry_run=dry_run)
