"""What differs between two states of the file, in the order in which people read it."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from authority_file.review import diff_text
from authority_file.store.history import RecordChange, changes_in
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot, differences

T = TypeVar("T")


class Diff(NamedTuple, Generic[T]):
    changes: list[T]
    """Added, then changed, then deleted records, each in filing order."""
    unreadable: list[str]
    """Changed files that cannot be read."""
    other_files: list[str]


def compare(
    repository: Repository, before: Snapshot, after: Snapshot, describe: Callable[[RecordChange], T]
) -> Diff[T]:
    """Only what `describe` makes of each change is kept: an import can change a million records."""
    unreadable: list[str] = []
    changed = list(differences(repository, before, after))
    changes = changes_in(repository, changed, after.unwritten, unreadable.append)
    found = [(diff_text.filing_order(change), describe(change)) for change in changes]
    found.sort(key=lambda pair: pair[0])
    return Diff([described for _, described in found], unreadable, diff_text.other_files(changed))
