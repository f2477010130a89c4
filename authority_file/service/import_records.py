"""`import`: adding records, and updating those that are held."""

from collections.abc import Sequence
from pathlib import Path

from authority_file.editing.attention import TakeProposed
from authority_file.editing.basis import EditedCopy
from authority_file.editing.importing import import_records as importing
from authority_file.editing.importing.imported import Imported
from authority_file.editing.importing.next_copy import LocalChange
from authority_file.editing.importing.sources import Rejected, Sources
from authority_file.marc.record import Record
from authority_file.publish.distributed_record import exported
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["Imported", "LocalChange", "Rejected", "Sources", "import_records"]


@retry_on_damaged_cache
def import_records(
    repository: Repository,
    sources: Sequence[Path | Record | EditedCopy],
    *,
    accept: bool = False,
    only_held: bool = False,
    needed: bool = False,
    replace: bool = False,
    dry_run: bool = False,
    take_proposed: TakeProposed = False,
    encoding: str | None = None,
    in_full: bool = False,
) -> Imported:
    """A copy of a held record is first joined with what has happened to that, unless `replace`.

    `in_full` also gives the findings, and the added records of a large import.
    """
    with open_session(repository) as session:
        return importing.import_records(
            session,
            sources,
            accept=accept,
            only_held=only_held,
            needed=needed,
            replace=replace,
            dry_run=dry_run,
            take_proposed=take_proposed,
            encoding=encoding,
            in_full=in_full,
            distribute=lambda authority: exported(authority, "", session.catalog),
        )
