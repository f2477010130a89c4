"""Editing one record as text, which also resolves a conflict that Git left in it."""

from pathlib import Path
from typing import NamedTuple

from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.edit.git_conflicts import Conflict, read_conflict, unmerged
from authority_file.editing.heading_change.coding import evaluated
from authority_file.editing.heading_change.former_headings import keep_former_headings
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.propagate import carry
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten, normalize
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.lines import LineError
from authority_file.marc.record import Record
from authority_file.records.merge import Merged, merge_records
from authority_file.remedy import by
from authority_file.store.lookup import find_record
from authority_file.store.paths import id_in, is_record_path, split_name
from authority_file.store.session import Session


class OpenRecord(NamedTuple):
    """The record to edit."""

    authority: Authority
    merged: Merged
    """What the user starts from: the record, or both sides of its conflict joined."""
    conflict: Conflict | None = None

    @classmethod
    def of(cls, authority: Authority) -> "OpenRecord":
        return cls(authority, Merged(authority.record, [], authority.record))

    @property
    def versions(self) -> list[Record]:
        versions = [self.merged.record, self.merged.alternative]
        if self.conflict:
            versions += filter(None, (self.conflict.yours, self.conflict.theirs))
        return versions


def open_record(session: Session, text: str) -> OpenRecord:
    """A file in conflict may not be readable, so it is looked for in Git's index first."""
    repository = session.repository
    stages = {path: found for path, found in unmerged(repository).items() if is_record_path(path)}
    places = (repository.relative(Path(text)), text.replace("\\", "/"))
    named = [path for path in stages if path in places or split_name(path)[0] == text]
    conflicts = [read_conflict(repository, path, stages[path]) for path in named or stages]
    if not named:
        conflicts = [conflict for conflict in conflicts if _is_called(conflict, text)]
    if len(conflicts) == 1:
        return _in_conflict(conflicts[0])
    authority = find_record(session, text)
    if authority.path in stages:
        return _in_conflict(read_conflict(repository, authority.path, stages[authority.path]))
    return OpenRecord.of(authority)


def replace_record(
    draft: Draft, opened: OpenRecord, record: Record, *, keep_former: bool = False
) -> list[Attention]:
    """Put the record as it was typed, and carry a change of its heading into other records."""
    authority = opened.authority
    new = put_typed(draft, authority, record)
    if new.is_deleted or not new.key:
        return []
    olds = {old.key: old for old in map(authority.with_record, reversed(opened.versions))}
    changes = [HeadingChange(old, new) for old in olds.values()]
    attention = carry(draft, changes)
    if keep_former:
        keep_former_headings(draft, changes)
    return attention + loose_ends(draft)


def put_typed(draft: Draft, authority: Authority, record: Record) -> Authority:
    """Put the record as it was typed, and change no other."""
    if bool(record.tagged("4", "5")) != bool(authority.record.tagged("4", "5")):
        record = evaluated(record)
    if len(record.tagged("001")) != 1 and len(authority.record.tagged("001")) == 1:
        raise LineError(f"The record needs one 001: {authority.record.get('001')}")
    try:
        new = draft.put(authority, record)
    except AuthorityError as error:
        raise LineError(str(error)) from None
    if new.id != authority.id:
        draft.heirs[authority.id] = [new.id]
    return new


def put_new(draft: Draft, record: Record) -> Authority:
    """Add a record as it was typed, with 008/29 true to its tracings."""
    return draft.add(evaluated(record))


def _in_conflict(conflict: Conflict) -> OpenRecord:
    path, base, yours, theirs = conflict
    record = yours or theirs
    if record is None:
        raise AuthorityError(
            f"Both sides removed or moved {path}. Agree by letting it go.",
            remedy=by("remove-file", path),
        )
    merged = merge_records(base, yours or record, theirs or record)
    return OpenRecord(Authority(record, id_in(path, record), path), merged, conflict)


def _is_called(conflict: Conflict, text: str) -> bool:
    sides = [Authority(record) for record in (conflict.yours, conflict.theirs) if record]
    return any(
        normalize(text) == flatten(side.key) or normalize_lccn(text) == side.lccn != ""
        for side in sides
    )
