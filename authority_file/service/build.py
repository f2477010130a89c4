"""`build`: the files that library systems load."""

from pathlib import Path

from authority_file.checks import runner
from authority_file.publish import build as building
from authority_file.publish.build import SITE_FOLDER, Build, BuildRefusedError
from authority_file.publish.changes import FILES as CHANGE_FILES
from authority_file.publish.changes import FOLDER as CHANGES_FOLDER
from authority_file.publish.distributed_record import TYPES
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import Session, reading_session
from authority_file.store.stamps import stamps_at

__all__ = [
    "CHANGES_FOLDER",
    "CHANGE_FILES",
    "SITE_FOLDER",
    "TYPES",
    "Build",
    "BuildRefusedError",
    "build",
]


@retry_on_damaged_cache
def build(
    repository: Repository,
    out: Path | None = None,
    *,
    since: str | None = None,
    site: bool = False,
    allow_loss: bool = False,
) -> Build:
    """Raises `BuildRefusedError` if the file has errors outside the baseline."""
    with reading_session(repository, _prepare, moves=since is not None) as session:
        return building.build(session, out, since=since, site=site, allow_loss=allow_loss)


def _prepare(session: Session) -> None:
    runner.update(session)
    stamps_at(session, session.repository.resolve("HEAD"))
