"""The last copy that another agency sent of a record that has been changed here.

It is kept in a file of its own, since history may lack it: a clone may be shallow, and an import
may be committed together with an edit. Where that file is missing, history is asked.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import pairwise

from authority_file.editing.agency import is_changing_anothers, is_credited
from authority_file.editing.exact_line import as_line, from_line
from authority_file.editing.versions import Past, Versions
from authority_file.marc.record import Record
from authority_file.records.merge import merge_records
from authority_file.store.history import RecordChange
from authority_file.store.paths import ORIGINALS, RECORDS, record_path
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched
from authority_file.store.snapshot import Snapshot
from authority_file.store.transaction import Transaction

ATTRIBUTES = f"{ORIGINALS}/.gitattributes"
# A copy is one line. Where two branches bring different ones both stay, and 005 tells them apart.
_MERGING = b"* merge=union linguist-generated\n"


def stored_original(repository: Repository, id: str, held: Record) -> Record | None:
    """Edits do not stamp 005, so a copy with another date is not this record's original."""
    for line in (repository.read(original_path(id)) or b"").splitlines():
        with suppress(ValueError, TypeError):
            original = from_line(line)
            if original.control("005") == held.control("005"):
                return original
    return None


def original_in_history(past: Past, held: Record, org: str) -> Record:
    """The version that brought the present 005, less the local changes that it carried over."""
    line = [*past.line, held]
    original = line[0]
    for before, after in pairwise(line):
        if before.control("005") == after.control("005"):
            continue
        if is_credited(before, org) and not is_credited(after, org):
            original = after
        else:
            original = merge_records(before, after, original).record
    return original


def first_changed(
    repository: Repository, start: Snapshot, changes: Iterable[RecordChange], org: str
) -> dict[str, Record | None]:
    """By id, the originals to keep for these changes to other agencies' records."""
    lacking = {
        before.path: (before, after.id)
        for before, after in changes
        if before and after and is_changing_anothers(before, after.record, org)
        if not stored_original(repository, after.id, before.record)
    }
    versions = Versions(repository, start, lacking)
    originals: dict[str, Record | None] = {}
    for paths in batched(lacking):
        for path, past in versions.of(paths).items():
            before, id = lacking[path]
            originals[id] = original_in_history(past, before.record, org)
    return originals


def write_originals(
    repository: Repository, pending: Transaction, originals: Mapping[str, Record | None]
) -> None:
    """None is for a record that has no local change left."""
    for id, original in originals.items():
        if original:
            pending.write(original_path(id), f"{as_line(original)}\n".encode())
        elif repository.read(original_path(id)) is not None:
            pending.delete(original_path(id))
    if any(originals.values()) and repository.read(ATTRIBUTES) is None:
        pending.write(ATTRIBUTES, _MERGING)


def leaves_none(repository: Repository, files: Mapping[str, bytes | None]) -> bool:
    """Whether writing these files would leave no original."""
    held = (repository.root / ORIGINALS).rglob("*.txt")
    paths = (file.relative_to(repository.root).as_posix() for file in held)
    return all(files.get(path, b"") is None for path in paths)


def original_path(id: str) -> str:
    return ORIGINALS + record_path(id, ".txt").removeprefix(RECORDS)
