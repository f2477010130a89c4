"""`import`: adding records, and updating those that are held."""

from collections.abc import Sequence
from pathlib import Path
from typing import TypedDict, Unpack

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

__all__ = [
    "Imported",
    "Importing",
    "LocalChange",
    "Rejected",
    "Sources",
    "Taking",
    "import_records",
]


class Taking(TypedDict, total=False):
    """The options of any import, whether of files or of what a source sent."""

    accept: bool
    replace: bool
    take_proposed: TakeProposed
    dry_run: bool
    in_full: bool
    """Also give the findings, and the added records of a large import."""


class Importing(Taking, total=False):
    only_held: bool
    needed: bool


@retry_on_damaged_cache
def import_records(
    repository: Repository,
    sources: Sequence[Path | Record | EditedCopy],
    *,
    encoding: str | None = None,
    **options: Unpack[Importing],
) -> Imported:
    """A copy of a held record is first joined with what has happened to that, unless `replace`."""
    with open_session(repository) as session:
        return importing.import_records(
            session,
            sources,
            encoding=encoding,
            distribute=lambda authority: exported(authority, "", session.catalog),
            **options,
        )
