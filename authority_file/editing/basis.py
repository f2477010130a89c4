"""A copy of a record that comes back, joined with what has happened to the record meanwhile."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.marc.record import Field, Record
from authority_file.records.conditions import LEADER
from authority_file.records.diff import identity, pair_fields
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


class Joined(NamedTuple):
    record: Record
    only_here: list[Field]
    """Fields that stay, though the copy may have changed or deleted them."""
    only_there: list[Field]
    """The copy's fields that are in doubt. The record has those that it has room for."""


def joined_on_any(bases: Sequence[Record | None], copy: Record, now: Record) -> Joined:
    """Join a copy that was made from one of these versions; None is for one that is not known.

    What follows from every basis is done. Where they disagree or there is a clash, the fields of
    both sides stay. Of a field that a record has only once, the one that it has now stays.
    """
    outcomes = []
    for basis in bases:
        if basis is None:
            outcomes += [now, copy]
        else:
            merged = merge_records(basis, now, copy)
            outcomes += [merged.record, merged.alternative]
    first = outcomes[0]
    if all(outcome == first for outcome in outcomes):
        return Joined(first, [], [])
    possible = dict.fromkeys(field for outcome in outcomes for field in outcome.fields)
    certain = set(possible).intersection(*(outcome.fields for outcome in outcomes))
    record = now.with_fields(field for field in now.fields if field in possible)
    for field in possible:
        if field not in now.fields and identity(field) not in map(identity, record.fields):
            record = record.add(field)
    only_here = [f for f in now.fields if f in possible and f not in certain]
    only_there = [f for f in possible if f not in now.fields and f not in certain]
    if all(outcome.leader == first.leader for outcome in outcomes):
        record = record._replace(leader=first.leader)
    else:
        only_there.insert(0, Field(LEADER, data=copy.leader))
    return Joined(record, only_here, only_there)


def likely_bases(copy: Record, versions: Sequence[Record]) -> list[Record]:
    """The versions that a copy may have been made from.

    One is ruled out if the copy has all that it shares with it from another version, and more.
    A field that the copy lacks is no evidence, since it may have been deleted.
    """
    shares = {version: _shared(copy, version) for version in versions}
    return [v for v, share in shares.items() if not any(share < other for other in shares.values())]


def _shared(copy: Record, version: Record) -> set[tuple[str, int]]:
    pairs = pair_fields(copy.fields, version.fields)
    same = {("same", i) for i, j in pairs.items() if copy.fields[i] == version.fields[j]}
    return same | {("alike", i) for i in pairs}
