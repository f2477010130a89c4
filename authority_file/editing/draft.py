"""A change to the work tree that can be looked at and checked before any of it is written."""

from collections.abc import Callable, Mapping
from copy import deepcopy

from authority_file.checks.changes import caused_findings
from authority_file.checks.findings import Finding, in_order
from authority_file.editing.agency import credited, is_changing_anothers, notice
from authority_file.editing.attention import Attention, TakeProposed
from authority_file.editing.originals import first_changed, write_originals
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc import stored
from authority_file.marc.record import Record
from authority_file.store import paths
from authority_file.store.catalog import Catalog
from authority_file.store.history import RecordChange
from authority_file.store.session import Session
from authority_file.store.snapshot import proposed
from authority_file.store.transaction import Transaction


class Draft:
    def __init__(self, session: Session, take_proposed: TakeProposed = False) -> None:
        self.session = session
        self.take_proposed = take_proposed
        self.settings = session.settings
        self.start = session.snapshot
        self.heirs: dict[str, list[str]] = {}
        """For the id of a merged or split record, the ids of those that took its fields."""
        self._files: dict[str, bytes | None] = {}
        self._unseen: dict[str, bytes | None] = {}
        self._edits: dict[str, RecordChange] = {}

    @property
    def catalog(self) -> Catalog:
        """The records as the draft would leave them. Ask again after each change.

        That costs a few milliseconds, so make a large change in rounds and not record by record.
        """
        return self.updated_session().catalog

    def updated_session(self) -> Session:
        """The session, moved to the files as the draft would leave them."""
        session = self.session
        if self._unseen:
            session.move_to(proposed(session.repository, session.snapshot, self._unseen))
            self._unseen = {}
        return session

    @property
    def edits(self) -> list[RecordChange]:
        """What has changed so far, in the order in which each record was first touched."""
        return [edit for edit in self._edits.values() if _differs(edit)]

    @property
    def files(self) -> Mapping[str, bytes | None]:
        """What would be written, with None for a file to delete."""
        return self._files

    def latest(self, authority: Authority) -> Authority:
        """The record with the draft's changes to it, without the cost of `catalog`."""
        edit = self._edits.get(authority.path)
        if edit and edit.after:
            return edit.after
        return authority

    def original(self, authority: Authority) -> Authority | None:
        """The record as it was before the draft, or None if the draft added it."""
        edit = self._edits.get(authority.path)
        return edit.before if edit else authority

    def takes(self, item: Attention) -> bool:
        """Whether the user has asked for the field that this proposes."""
        if isinstance(self.take_proposed, bool):
            return self.take_proposed and item.proposed is not None
        return item.proposed is not None and item.key in self.take_proposed

    def put(self, authority: Authority, record: Record) -> Authority:
        """Give a record new content, in canonical form and in a file named after its id."""
        folder = authority.path.rpartition("/")[0]
        id = paths.id_in(authority.path, record)
        name, suffix = paths.split_name(authority.path)
        path, before = authority.path, self.original(authority)
        if name != id:
            path = f"{folder}/{id}{suffix}"
            if any(o.path != authority.path and _is_named(o, id) for o in self._numbered(id)):
                raise AuthorityError(f"{authority.path} cannot be named {id}: another file is.")
            self.write(authority.path, None)
            self._edits.pop(authority.path, None)
        return self._store(before, Authority(record, id, path))

    def add(self, record: Record) -> Authority:
        """Add a record, whose 001 should come from `new_id`."""
        id = paths.plain_id(record)
        if not id or any(_is_named(other, id) for other in self._numbered(id)):
            raise AuthorityError(f'A new record needs a 001 of its own, and "{id}" is not.')
        path = paths.record_path(id, "." + self.settings.record_format)
        return self._store(None, Authority(record, id, path))

    def exchange(self, held: Authority | None, new: Authority | None) -> None:
        """Put a record, at its own path, in the place of another. None adds or removes a file."""
        before = held and self.original(held)
        if held and (new is None or new.path != held.path):
            self.write(held.path, None)
            self._edits.pop(held.path, None)
        if new:
            self._store(before, new)
        elif before:
            self._edits[before.path] = RecordChange(before, None)

    def new_id(self) -> str:
        seed = self.session.repository.id_seed or None
        while True:
            id = paths.local_id(self.settings.org, seed)
            if not self._numbered(id):
                return id
            seed = seed and seed + id

    def write(self, path: str, data: bytes | None) -> None:
        """Write, or for None delete, a file that is no record."""
        self._files[path] = self._unseen[path] = data

    def mark(self) -> Callable[[], None]:
        """A function that takes the draft back to how it is now."""
        files, unseen, edits = dict(self._files), dict(self._unseen), dict(self._edits)
        heirs, snapshot = deepcopy(self.heirs), self.session.snapshot

        def undo() -> None:
            self._files, self._unseen, self._edits = dict(files), dict(unseen), dict(edits)
            self.heirs = deepcopy(heirs)
            self.session.move_to(snapshot)

        return undo

    def findings(self) -> list[Finding]:
        """What the draft would bring about that was not there before."""
        after = self.updated_session().snapshot
        return in_order(caused_findings(self.session, self.start, after, only_new=True))

    def save(self, *, dry_run: bool = False) -> None:
        """Write everything, or nothing."""
        repository = self.session.repository
        originals = first_changed(repository, self.start, self.edits, self.settings.org)
        with repository.writing(dry_run=dry_run) as pending:
            self.write_to(pending)
            write_originals(repository, pending, originals)

    def credit(self) -> None:
        """Put the library in 040 $d of the other agencies' records that it changes, and say so."""
        org, changed = self.settings.org, []
        for before, after in self.edits:
            if before and after and is_changing_anothers(before, after.record, org):
                self.put(after, credited(after.record, org))
                changed.append(before)
        if changed:
            self.session.repository.runtime.tell(notice(changed, self.settings))

    def write_to(self, pending: Transaction) -> None:
        for path, data in self._files.items():
            if data is None:
                pending.delete(path)
            elif data != self.session.repository.read(path):
                pending.write(path, data)

    def writes(self, path: str) -> bool:
        return path in self._files

    def _store(self, before: Authority | None, after: Authority) -> Authority:
        self.write(after.path, stored.serialize(after.record, paths.split_name(after.path)[1]))
        self._edits[after.path] = RecordChange(before, after)
        return after

    def _numbered(self, id: str) -> list[Authority]:
        drafted = [e.after for e in self._edits.values() if e.after and _is_named(e.after, id)]
        held = self.session.catalog.numbered(id)
        return drafted + [other for other in held if other.path not in self._files]


def _is_named(authority: Authority, id: str) -> bool:
    return paths.split_name(authority.path)[0].lower() == id.lower()


def _differs(edit: RecordChange) -> bool:
    before, after = edit
    if before is None or after is None:
        return before is not after
    return (before.record, before.path, before.lines) != (after.record, after.path, None)
