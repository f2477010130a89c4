"""Another agency's next copy of a record, joined with what was changed here since its last."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_file.editing.agency import credited, is_credited, with_use_codes_of
from authority_file.editing.basis import Joined, joined_on_any
from authority_file.editing.heading_change.coding import evaluated
from authority_file.editing.importing.overlay import is_own, overlay
from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.records.diff import code_changes, field_changes, pair_fields
from authority_file.records.merge import merge_records
from authority_file.records.spelling import dated_as
from authority_file.settings import Settings

# The library's codes of use, and the one that follows from the references.
_NOT_EDITS = ("008/14", "008/15", "008/16", "008/29")


class LocalChange(NamedTuple):
    """Something in which the record here differs from the copy that came."""

    authority: Authority
    before: Field | None
    """None for a field that was added here. A code is a field tagged as its place: `008/32`."""
    after: Field | None
    """None for a field that was deleted here."""

    def __str__(self) -> str:
        if self.before and self.after:
            return f"{self.after} (was {self.before})"
        if self.after:
            return f"{self.after} (added here)"
        return f"{self.before} (deleted here)"


class Arrival(NamedTuple):
    """What a copy comes to."""

    joined: Joined
    kept: list[LocalChange]
    replaced: list[LocalChange]


def take_next_copy(held: Authority, copy: Record, original: Record, settings: Settings) -> Arrival:
    """`original` is the agency's last copy, as far as that is known."""
    org, now = settings.org, held.record
    incoming = held.with_record(copy)
    keeps = settings.importing.keeps_local_changes and not incoming.is_deleted
    if is_credited(original, org) and not is_credited(copy, org):
        return _without_original(held, incoming, keeps, settings)
    if now == original:
        return Arrival(Joined(overlay(held, incoming, settings), [], []), [], [])
    record = copy
    if keeps:
        record = _with_local_changes(held, copy, original, org)
    record = overlay(held, held.with_record(record), settings)
    kept, replaced = [], []
    for change in local_changes(held, original, org):
        if _holds(record, change) and not _holds(copy, change):
            kept.append(change)
        elif not _holds(record, change):
            replaced.append(change)
    if keeps and kept and is_credited(now, org):
        record = credited(record, org)
    return Arrival(Joined(record, [], []), kept, replaced)


def _without_original(
    held: Authority, incoming: Authority, keeps: bool, settings: Settings
) -> Arrival:
    """The earliest version known had been changed here already, and nothing says in what."""
    record = overlay(held, incoming, settings)
    now = dated_as(record, held.record)._replace(leader=record.leader)
    if not keeps:
        lost = [f for f in now.fields if f not in record.fields and f.tag != "040"]
        return Arrival(Joined(record, [], []), [], [LocalChange(held, None, f) for f in lost])
    source, old_source = record.get("040"), now.get("040")
    if source and old_source:
        now = now.replace(old_source, source)
    joined = joined_on_any([None], record, now)
    doubts = [field for field in joined.only_there if field not in joined.record.fields]
    return Arrival(Joined(credited(joined.record, settings.org), joined.only_here, doubts), [], [])


def _with_local_changes(held: Authority, copy: Record, original: Record, org: str) -> Record:
    mine = with_use_codes_of(original, _uncredited(held.record, original, org))
    record, clashes, _ = merge_records(original, copy, mine)
    for _, base, _, local in clashes:
        # A field that was written afresh has only its place in common with the agency's.
        if base and local and not pair_fields([base], [local]):
            record = record.add(local)
    if held.is_deleted and original.leader[fixed.STATUS] not in fixed.DELETED_STATUSES:
        return record.with_leader(fixed.STATUS, held.status)
    # A reference made here may be what the agency has since made the heading.
    merged = held.with_record(record)
    needless = [t.field for t in merged.variants if t.key == merged.key != held.key]
    if not needless:
        return record
    fields = (f for f in record.fields if f in copy.fields or f not in needless)
    return evaluated(record.with_fields(fields))


def _uncredited(record: Record, original: Record, org: str) -> Record:
    """The record without the library's 040 $d, which only says that there are changes."""
    source, old = record.get("040"), original.get("040")
    if source and old and source == credited(original, org).get("040"):
        return record.replace(source, old)
    return record


def local_changes(held: Authority, original: Record, org: str) -> Iterator[LocalChange]:
    """What a record has that this other version of it does not, bookkeeping aside."""
    mine = _uncredited(held.record, original, org)
    if mine == original:
        return
    for place, _, old, new in code_changes(original, mine):
        if place not in _NOT_EDITS:
            yield LocalChange(held, Field(place, data=old), Field(place, data=new))
    for change in field_changes(original, mine):
        if change.field.tag not in ("005", "008"):
            yield LocalChange(held, *change)


def _holds(record: Record, change: LocalChange) -> bool:
    """Whether a record has the change."""
    if change.after is None:
        return change.before not in record.fields
    if "/" in change.after.tag:
        differing = code_changes(change.authority.record, record)
        return change.after.tag not in [code.place for code in differing]
    return change.after in record.fields


def own_fields(record: Record, settings: Settings) -> list[Field]:
    return [field for field in record.fields if is_own(field, settings)]
