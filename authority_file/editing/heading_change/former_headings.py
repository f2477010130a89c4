"""What happens within a record when its heading changes."""

from collections.abc import Iterable

from authority_file.citations.pairs import pair, partners, replace_paired, unpaired
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.coding import evaluated, with_coding_in_step
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.headings.authority import Authority
from authority_file.headings.elements import (
    PERSON,
    display,
    elements,
    heading_subfields,
    is_non_latin,
    is_person,
)
from authority_file.headings.naco import naco_key, normalize
from authority_file.headings.punctuation import with_dates
from authority_file.headings.stems import are_comparable, as_tracing, rebased
from authority_file.headings.tracing import Tracing
from authority_file.marc import fixed
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog

FORMER = "nne"
"""The $w of a heading that was once established."""
OLD_HEADING = "Old catalog heading: "
"""Starts the 667 for a former heading that cannot be a 4XX."""
# 008/32
_DIFFERENTIATED, _NOT_A_PERSON = "a", "n"
_FAMILY = "3"


def with_heading(authority: Authority, heading: Field) -> Record:
    """The record under another heading, without the 4XX that this promotes."""
    old, key = authority.heading, naco_key(heading)
    if key == authority.key and not heading.has("0123456789"):
        own = heading_subfields(old)
        heading = heading.with_subfields(
            [*heading.subfields, *(other for other in old.subfields if other not in own)]
        )
    record = _with_heading_field(authority.record, old, heading)
    taken = {key, *(tracing.key for tracing in authority.variants)}
    # By identity, since a record may have a field twice. All at once, since it may have thousands.
    successors: dict[int, Field | None] = {}
    promoted_scripts: list[Field] = []
    for tracing in authority.variants:
        dated = redated(tracing, old, heading, authority.is_aacr2)
        if tracing.key == key != authority.key and are_comparable(tracing.field, heading):
            promoted_scripts += partners(record, tracing.field)
            successors[id(tracing.field)] = None
        elif dated != tracing.field:
            dated_key = naco_key(dated)
            is_repeat = dated_key in taken and dated_key != tracing.key
            successors[id(tracing.field)] = None if is_repeat else dated
            taken.add(dated_key)
    for tracing in authority.variants:
        if successors.get(id(tracing.field), tracing.field) is None:
            record = _released(record, tracing.field)
    fields = (successors.get(id(field), field) for field in record.fields)
    record = record.with_fields(field for field in fields if field)
    if promoted_scripts:
        waiting = [unpaired(script) for script in promoted_scripts]
        record = record.with_fields(field for field in record.fields if field not in waiting)
        record = pair(record, Authority(record).heading, promoted_scripts)
    if is_person(old) != is_person(heading) and record.has_whole_008:
        code = _DIFFERENTIATED if is_person(heading) else _NOT_A_PERSON
        record = record.with_fixed(fixed.UNDIFFERENTIATED, code)
    if len(record.fields) != len(authority.record.fields):
        record = evaluated(record)
    return with_coding_in_step(record, authority, heading)


def _with_heading_field(record: Record, old: Field, new: Field) -> Record:
    """A heading without $6 leaves the old one's 880s, which wait for that to become a 4XX."""
    if new.has("6"):
        return replace_paired(record, old, new)
    return _released(record, old).replace(old, new)


def _released(record: Record, field: Field) -> Record:
    """The record with a field's 880s unpaired."""
    for script in partners(record, field):
        record = record.replace(script, unpaired(script))
    return record


def redated(tracing: Tracing, old: Field, new: Field, is_aacr2: bool) -> Field:
    """A 400 that followed the dates of one heading, with those of another (LCRI 26.2)."""
    field = tracing.field
    if tracing.is_former_heading or {f.tag[1:] for f in (field, old, new)} != {PERSON}:
        return field
    own, was, now = (normalize(_name(f).get("d")) for f in (field, old, new))
    lacks_dates = not own and is_aacr2 and not is_non_latin(field)
    followed = bool(own) and own == was
    if not now or own == now or not (lacks_dates or followed):
        return field
    name, dates = _name(field), _name(new).get("d")
    # A family's dates stand inside its qualifier.
    if not name.subfields or _FAMILY in (field.indicators[0], new.indicators[0]):
        return field
    return rebased(field, name, with_dates(name.without("d"), dates)) or field


def keep_former_headings(draft: Draft, changes: Iterable[HeadingChange]) -> None:
    """Put each old heading into the record that now stands for it."""
    catalog = draft.catalog
    for old, new in changes:
        if new and _was_established(draft, old):
            now = draft.latest(new)
            record = _with_former(now, old.heading, catalog)
            draft.put(now, _with_former_scripts(now.with_record(record), old))


def _with_former(authority: Authority, former: Field, catalog: Catalog) -> Record:
    """The record with a heading that it replaces: as a 4XX, or in a 667 where that would conflict.

    The catalog must already show every heading as it will be.
    """
    record, key = authority.record, naco_key(former)
    reads_the_same = display(former).rstrip(".,") == authority.label.rstrip(".,")
    if not key or (key == authority.key and reads_the_same):
        return record
    if would_conflict(former, authority, catalog):
        return with_note(record, OLD_HEADING + display(former))
    for tracing in authority.variants:
        if tracing.key == key and are_comparable(tracing.field, former):
            if tracing.field.has("w"):
                return record
            marked = tracing.field.with_subfields([("w", FORMER), *tracing.field.subfields])
            return replace_paired(record, tracing.field, marked)
    return evaluated(record.add(as_tracing(former, "4", FORMER)))


def _with_former_scripts(authority: Authority, old: Authority) -> Record:
    """The record with the 880s of a heading that it replaces, paired with that heading's 4XX."""
    record = authority.record
    kept = [script.without("6") for script in partners(record, authority.heading)]
    scripts = [s for s in partners(old.record, old.heading) if s.without("6") not in kept]
    waiting = [unpaired(script) for script in scripts]
    record = record.with_fields(field for field in record.fields if field not in waiting)
    for field in (authority.heading, *(tracing.field for tracing in authority.variants)):
        if naco_key(field) == old.key:
            return pair(record, field, scripts)
    return record.add(*waiting)


def _was_established(draft: Draft, authority: Authority) -> bool:
    """Whether the record had this heading before the draft, and did not only pass through it."""
    original = draft.original(authority)
    return original is None or original.heading == authority.heading


def would_conflict(variant: Field, authority: Authority, catalog: Catalog) -> bool:
    """Whether a 4XX would equal a heading of the pool, or the record's own heading or a 5XX."""
    key = naco_key(variant)
    others = [
        other.heading
        for other in catalog.established(key, authority.pool)
        if other.path != authority.path and not other.is_traced_reference
    ]
    others += [tracing.field for tracing in authority.see_alsos if tracing.key == key]
    if key == authority.key:
        others.append(authority.heading)
    return any(are_comparable(variant, other) for other in others)


def with_note(record: Record, text: str) -> Record:
    note = Field("667", "  ", (("a", text),))
    if note in record.fields:
        return record
    return record.add(note)


def _name(field: Field) -> Field:
    """A field's first element."""
    return field.with_subfields(next(iter(elements(field)), ()))
