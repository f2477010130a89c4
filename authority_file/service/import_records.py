"""`import`: adding records, and updating those that are held."""

from collections.abc import Sequence
from pathlib import Path

from authority_file.editing.basis import EditedCopy, joined
from authority_file.editing.importing import import_records as importing
from authority_file.editing.importing.import_records import Imported
from authority_file.editing.importing.sources import Rejected, Sources
from authority_file.headings.authority import control_number
from authority_file.marc.record import Record
from authority_file.service.operation import operation
from authority_file.store.catalog import Catalog
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["Imported", "Rejected", "Sources", "import_records"]


@operation
def import_records(
    repository: Repository,
    sources: Sequence[Path | Record | EditedCopy],
    *,
    accept: bool = False,
    only_held: bool = False,
    needed: bool = False,
    replace: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
) -> Imported:
    """A copy of a held record is first joined with what has happened to that, unless `replace`."""
    with open_session(repository) as session:
        inputs = [_current(source, session.catalog, replace) for source in sources]
        return importing.import_records(
            session,
            inputs,
            accept=accept,
            only_held=only_held,
            needed=needed,
            replace=replace,
            dry_run=dry_run,
            encoding=encoding,
        )


def _current(source: Path | Record | EditedCopy, catalog: Catalog, replace: bool) -> Path | Record:
    if not isinstance(source, EditedCopy):
        return source
    agency, number = control_number(source.record)
    held = [other for other in catalog.numbered(number) if other.number == (agency, number)]
    if replace or len(held) != 1 or control_number(source.basis) != (agency, number):
        return source.record
    return joined(source, held[0].record, held[0].id)
