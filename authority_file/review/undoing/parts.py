"""The part of a change that belongs to some records: their own edits, and all that those carried.

History does not say why a field changed. So the records' renames, merges, splits and deletions are
made again on the file as it was, and what that touches is what they carried.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from authority_file.editing.agency import credited
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.coding import evaluated
from authority_file.editing.heading_change.former_headings import OLD_HEADING, with_heading
from authority_file.editing.heading_change.replacing import Replacing
from authority_file.editing.operations import divide
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.marc import fixed
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field, Record
from authority_file.records.merge import merge_records
from authority_file.store.catalog import Catalog
from authority_file.store.history import ADDED, DELETED, RecordChange
from authority_file.store.session import Session
from authority_file.store.successors import named_successors

_SPLIT_OFF = re.compile(r"Formerly on (?:undifferentiated name )?record: (.+)")


class Descent(NamedTuple):
    """A record that a change merged or split, and those that came of it."""

    source: Authority
    heirs: list[Authority]
    """With the source itself, if it was split and stayed."""


def descents(changes: Iterable[RecordChange], catalog: Catalog) -> dict[str, Descent]:
    """By the source's path. The catalog shows the file after the change."""
    found: dict[str, Descent] = {}
    for change in changes:
        before, after = change
        if after and change.kind == DELETED:
            heirs = named_successors(after, catalog)
            if heirs:
                found[after.path] = Descent(after, heirs)
        elif after:
            notes = set(after.record.values("667", "a"))
            notes -= set(before.record.values("667", "a") if before else ())
            for note in filter(None, map(_SPLIT_OFF.fullmatch, notes)):
                for source in catalog.numbered(note[1]):
                    if note[1] in (source.id, source.lccn) and not source.is_deleted:
                        found.setdefault(source.path, Descent(source, [source])).heirs.append(after)
    return found


def part_of(
    session: Session, changes: Sequence[RecordChange], lines: dict[str, Descent], named: set[str]
) -> list[RecordChange]:
    """The change with only the named paths' part. The session shows the file before it."""
    by_path = {change.latest.path: change for change in changes}
    whole = _with_partners(named, by_path, lines)
    part = [by_path[path] for path in sorted(whole & by_path.keys())]
    own_lines = [lines[path] for path in sorted(whole & lines.keys())]
    made_again = _made_again(session, part, own_lines)
    # Another merge into the same record, which stays, may account for the very same field.
    heirs = {heir.path for line in own_lines for heir in line.heirs}
    staying = [
        line for path, line in lines.items() if path not in whole and line.heirs[0].path in heirs
    ]
    owed = {each.path: each.record.fields for each in _made_again(session, [], staying)}
    lccns = {before.lccn for before, _ in part if before}
    retired = {after.key for _, after in part if after and after.is_deleted}
    for carried in made_again:
        before, after = by_path.get(carried.path, (None, None))
        if after and after.path not in whole:
            before = before or _as_established(after)
            record = _less_carried(before, carried, after, lccns, session.settings.org)
            record = _without_former(record, before, retired)
            record = _with_owed(record, after.record, owed.get(after.path, ()))
            part.append(RecordChange(before.with_record(record), after))
    return part


def _with_partners(
    named: set[str], changes: dict[str, RecordChange], lines: dict[str, Descent]
) -> set[str]:
    """With the records that were merged or split into these, and those that a split made."""
    partners = defaultdict(set)
    for path, (_, heirs) in lines.items():
        for heir in heirs:
            partners[heir.path].add(path)
            is_made = heir.path in changes and changes[heir.path].kind == ADDED
            if heir.is_deleted or (is_made and len(heirs) > 1):
                partners[path].add(heir.path)
    found, waiting = set(named), list(named)
    while waiting:
        new = partners[waiting.pop()] - found
        found |= new
        waiting += new
    return found


def _made_again(
    session: Session, part: Sequence[RecordChange], lines: Sequence[Descent]
) -> list[Authority]:
    """The records that these changes of heading touch, as they leave them."""
    draft = Draft(session, take_proposed=True)
    catalog = session.catalog
    sources = {source.path for source, _ in lines}

    def as_it_was(authority: Authority) -> Authority:
        held = catalog.at(authority.path)
        return held or draft.put(authority, _as_established(authority).record)

    def as_cited(heir: Authority) -> Authority:
        """An heir may have been renamed afterwards, and the citations with it."""
        held = draft.latest(as_it_was(heir))
        return held if held.key == heir.key else draft.put(held, with_heading(held, heir.heading))

    # A record may have been renamed before it was merged or split.
    renaming = Replacing(draft)
    for before, after in part:
        if before and after and after.is_deleted and before.heading != after.heading:
            renaming.rename(before, after.heading)
    renaming.finish(join=False)

    replacing = Replacing(draft)
    for change in part:
        before, after = change
        if before and after and change.is_renamed:
            replacing.rename(before, after.heading)
        elif before and change.kind == DELETED and before.path not in sources:
            replacing.delete(draft.latest(before))
    for source, heirs in lines:
        heirs = [*map(as_cited, heirs)]
        if len(heirs) == 1:
            replacing.merge(as_it_was(source), heirs[0])
        else:
            divide(replacing, as_it_was(source), heirs)
    replacing.finish(join=bool(lines))
    session.move_to(draft.start)
    return [edit.latest for edit in draft.edits]


def _as_established(authority: Authority) -> Authority:
    """A record that the change made. One that lives may have all but its heading from a merge."""
    record = authority.record
    if authority.is_deleted:
        return authority.with_record(revived(record))
    return authority.with_record(evaluated(record.with_fields(record.tagged("00", "040", "1"))))


def revived(record: Record) -> Record:
    """A record that the change retired, as it was just before."""
    live = record.with_leader(fixed.STATUS, fixed.NEW)
    return live.with_fields(field for field in record.fields if field.tag != "682")


def _less_carried(
    before: Authority, carried: Authority, after: Authority, lccns: set[str], org: str
) -> Record:
    """The record after the change, but for what was carried into it."""
    if carried.is_deleted and after.is_deleted:
        return before.record
    record = merge_records(carried.record, after.record, before.record).record
    if carried.key != before.key:
        # Each heading that it passed through has left a reference.
        gained = [field for field in _former_headings(after) if field not in before.record.fields]
        record = record.with_fields(field for field in record.fields if field not in gained)
        if Authority(record).key != before.key:
            # It was renamed in its own right too, so catalogs still have to be led from there.
            record = record.add(*[field for field in gained if naco_key(field) == before.key])
        record = evaluated(record) if gained else record
    record = without_cancelled(record, lccns - set(before.cancelled_lccns))
    return before.record if record == credited(before.record, org) else record


def _without_former(record: Record, before: Authority, keys: set[str]) -> Record:
    """The record without the references that it gained from these headings."""
    former = [field for field in _former_headings(Authority(record)) if naco_key(field) in keys]
    gained = [field for field in former if field not in before.record.fields]
    if not gained:
        return record
    return evaluated(record.with_fields(field for field in record.fields if field not in gained))


def _with_owed(record: Record, after: Record, owed: Sequence[Field]) -> Record:
    lost = [field for field in after.fields if field not in record.fields and not field.is_control]
    kept = [field for field in lost if field in owed]
    return evaluated(record.add(*kept)) if kept else record


def _former_headings(authority: Authority) -> Iterator[Field]:
    yield from (tracing.field for tracing in authority.variants if tracing.is_former_heading)
    yield from (f for f in authority.record.tagged("667") if f.get("a").startswith(OLD_HEADING))


def without_cancelled(record: Record, lccns: set[str]) -> Record:
    """The record without these numbers in its 010 $z."""
    field = record.get("010")
    if field is None:
        return record
    kept = [(c, v) for c, v in field.subfields if c != "z" or normalize_lccn(v) not in lccns]
    return record.replace(field, field.with_subfields(kept)) if kept else record.remove(field)
