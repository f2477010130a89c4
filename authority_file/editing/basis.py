"""A copy of a record that comes back, joined with what has happened to the record meanwhile."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.marc.record import Record
from authority_file.records.merge import Clash, merge_records
from authority_file.wording import listed


class EditedCopy(NamedTuple):
    record: Record
    basis: Record
    """The version that the copy was made from."""


class StaleError(AuthorityError):
    """Since a copy was made, someone has changed the same fields of the record with this `id`.

    In each of the `clashes`, `ours` is the copy's field and `theirs` is the file's.
    """

    def __init__(self, message: str, id: str = "", clashes: Sequence[Clash] = ()) -> None:
        super().__init__(message)
        self.id = id
        self.clashes = list(clashes)


def joined(copy: EditedCopy, now: Record, id: str) -> Record:
    """The record as it is now, with the copy's edits. Raises `StaleError` where they clash."""
    merged = merge_records(copy.basis, copy.record, now)
    if merged.clashes:
        places = listed([clash.place for clash in merged.clashes])
        message = f"Someone else has changed {id} since this copy was made, also in {places}."
        raise StaleError(f"{message} Nothing was changed.", id, merged.clashes)
    return merged.record
