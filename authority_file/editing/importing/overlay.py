"""What a library keeps of its own when another copy of a record takes the place of its one."""

from authority_file.editing.heading_change.coding import evaluated
from authority_file.headings.authority import Authority
from authority_file.headings.use_codes import APPROPRIATE, EITHER, IN_USE, required_codes
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.records.spelling import numbered_as
from authority_file.settings import Settings


def overlay(held: Authority, incoming: Authority, settings: Settings) -> Record:
    """The incoming record, with the held one's number, local fields and use codes."""
    record = incoming.record
    if incoming.is_deleted and not incoming.key:
        # A bare notice of deletion: the record still has to say which heading is gone.
        notes = [f for f in record.tagged("005", "682") if f not in held.record.fields]
        kept = [f for f in held.record.fields if f.tag not in {note.tag for note in notes}]
        return Record(record.leader, tuple(kept)).add(*notes)
    record = numbered_as(held.record, record)
    if record != incoming.record:
        incoming = incoming.with_record(record)
    return with_local_data(incoming, held, settings)


def with_local_data(receiver: Authority, giver: Authority, settings: Settings) -> Record:
    """One record with the local fields, local references and use codes of another."""
    record = receiver.record
    traced = {(tracing.is_see_also, tracing.key) for tracing in receiver.tracings}
    taken = {receiver.key} | {key for is_see_also, key in traced if is_see_also}
    needless = [
        t.field for t in giver.tracings if t.key in taken or (t.is_see_also, t.key) in traced
    ]
    kept = [
        field
        for field in giver.record.fields
        if is_own(field, settings) and field not in record.fields and field not in needless
    ]
    record = record.add(*kept)
    if any(tracing.field in kept for tracing in giver.tracings):
        record = evaluated(record)
    codes = _use_codes(receiver, giver)
    if codes != receiver.fixed.use_codes and record.has_whole_008:
        record = record.with_fixed(fixed.NAME_USE, codes)
    return record


def is_own(field: Field, settings: Settings) -> bool:
    """Whether a field is local by its tag, or is marked with the library's code in $5."""
    marks = (mark.strip(" .").lower() for mark in field.values("5"))
    return settings.local.has_field(field.tag) or settings.org.lower() in marks


def date_of(record: Record) -> str:
    """A record's 005 in a form that sorts, or an empty string if that holds no date."""
    date = record.control("005").strip()
    if not date[:8].isdigit():
        return ""
    return date.ljust(14, "0").removesuffix(".0")


def _use_codes(receiver: Authority, giver: Authority) -> str:
    """The giver's use codes, unless the heading has become another kind or cannot have them."""
    kind = slice(fixed.KIND, fixed.NAME_USE)
    is_same_kind = receiver.fixed.data[kind] == giver.fixed.data[kind]
    requirements, _ = required_codes(receiver)
    uses = zip(receiver.fixed.use_codes, giver.fixed.use_codes, requirements, strict=True)
    codes = ""
    for new, old, required in uses:
        if old == IN_USE:
            stays = new == APPROPRIATE or is_same_kind
        else:
            # A library may bar a use, but cannot allow one that the kind of heading does not have.
            is_allowed = old == APPROPRIATE and required in (EITHER, APPROPRIATE)
            stays = is_same_kind and new != IN_USE and (old == fixed.NOT_APPROPRIATE or is_allowed)
        codes += old if stays else new
    return codes
