"""Deciding, record by record, what an incoming record is: new, or a copy of one that is held."""

from collections.abc import Callable

from authority_file.editing.importing.overlay import date_of, overlay
from authority_file.editing.importing.spool import ADDED, UNCHANGED, UPDATED, Spool
from authority_file.headings.authority import Authority, control_number
from authority_file.marc import stored
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field, Record
from authority_file.store import paths
from authority_file.store.session import Session

# How surely two records with one number are the same record, least first.
_ANOTHER, _POSSIBLY, _SAME_HEADING, _SAME_LCCN, _IDENTICAL = range(5)


class Intake:
    def __init__(self, session: Session, spool: Spool, *, replace: bool = False) -> None:
        self.spool = spool
        self.repeated = 0
        """Records that the input had more than once."""
        self._cancelled: dict[str, set[str]] = {}
        self._repository = session.repository
        self._settings = session.settings
        self._catalog = session.catalog
        self.replace = replace
        self._unreadable = {paths.split_name(p)[0].lower() for p in self._catalog.unreadable()}

    def concerns_held(self, record: Record) -> bool:
        """A quick test that passes every copy of a held record, and each that cancels one."""
        _, own = control_number(record)
        numbers = {own, *map(normalize_lccn, record.values("010", "az"))}
        return any(self._catalog.numbered(number) for number in numbers if number)

    def take(
        self, record: Record, wanted: Callable[[Authority, bool], bool] | None = None
    ) -> Authority | None:
        """Spool a record if it is wanted, which may depend on whether it bears on a held one."""
        incoming = Authority(self._numbered(record))
        match = self._match(incoming)
        cancelled = self._cancelled_by(incoming)
        if wanted and not wanted(incoming, bool(match or cancelled)):
            return None
        taken = self._update(match, incoming) if match else self._add(incoming)
        for other in cancelled:
            if other.path != taken.path:
                self._cancelled.setdefault(other.path, set()).add(taken.path)
        return taken

    def cancelled(self) -> dict[str, set[str]]:
        """By path, the held records that an incoming 010 $z cancels, and those that cancel each.

        One that the input also has is left to what the input says of it.
        """
        return {path: by for path, by in self._cancelled.items() if not self.spool.has_path(path)}

    def put(self, authority: Authority, outcome: str) -> Authority:
        data = stored.serialize(authority.record, paths.split_name(authority.path)[1])
        self.spool.put(authority, outcome, self._repository.object_id(data), data)
        return authority

    def _numbered(self, record: Record) -> Record:
        record = Record(stored.zero_lengths(record.leader), record.fields)
        _, number = control_number(record)
        if number:
            return record
        # The same record must get the same number the next time that it is imported.
        lccn = next(iter(record.values("010", "a")), "")
        seed = normalize_lccn(lccn) or str(record)
        id = paths.former_local_id(self._settings.org, seed)
        if not self._catalog.numbered(id):
            id = paths.local_id(self._settings.org, seed)
        record = record.with_control("001", id)
        if not record.get("003"):
            record = record.add(Field("003", data=self._settings.org))
        return record

    def _match(self, incoming: Authority) -> Authority | None:
        _, number = incoming.number
        seen = {other.path: other for other in self.spool.numbered(number)}
        held = {other.path: other for other in self._catalog.numbered(number)}
        candidates = [other for other in (held | seen).values() if other.number == incoming.number]
        if not candidates and incoming.lccn:
            candidates = [
                self.spool.at(other.path) or other
                for other in self._catalog.with_lccn(incoming.lccn)
                if other.number[1] != number
                and (other.key == incoming.key or number == incoming.lccn)
            ]
        likeness = [_likeness(incoming, other, other.path in seen) for other in candidates]
        best = max(likeness, default=_ANOTHER)
        is_clear = best == _IDENTICAL or (best != _ANOTHER and likeness.count(best) == 1)
        if not is_clear:
            return None
        return candidates[likeness.index(best)]

    def _cancelled_by(self, incoming: Authority) -> list[Authority]:
        if incoming.is_deleted:
            return []
        return [
            other
            for lccn in incoming.cancelled_lccns
            for other in self._catalog.numbered(lccn)
            if lccn == other.lccn != incoming.lccn and not other.is_deleted
        ]

    def _add(self, incoming: Authority) -> Authority:
        id, attempt = paths.plain_id(incoming.record), 0
        while self.spool.has_id(id) or self._catalog.has_id(id) or id.lower() in self._unreadable:
            attempt += 1
            id = paths.qualified_id(incoming.record, attempt)
        incoming.id, incoming.path = id, paths.record_path(id, "." + self._settings.record_format)
        return self.put(incoming, ADDED)

    def _update(self, match: Authority, incoming: Authority) -> Authority:
        held = self._catalog.at(match.path)
        is_repeat = self.spool.has_path(match.path)
        self.repeated += is_repeat
        if held and not self.replace:
            if incoming.record == held.record:
                return match if is_repeat else self.put(held, UNCHANGED)
            # What it comes to is decided later, with one look at history for all that differ.
            self.spool.add_copy(held.path, incoming.record)
            incoming.id, incoming.path = held.id, held.path
            return self.put(incoming, UPDATED)
        if is_repeat and "" < date_of(incoming.record) < date_of(match.record):
            return match
        if held is None:
            return self.put(match.with_record(incoming.record), ADDED)
        bare = held.record.with_fields(held.record.tagged("001", "003"))
        record = overlay(held.with_record(bare), incoming, self._settings)
        return self.put(held.with_record(record), UNCHANGED if record == held.record else UPDATED)


def _likeness(incoming: Authority, other: Authority, is_from_input: bool) -> int:
    """How surely a record with the same number is the same record.

    Exports do give one number to different records, and then both must survive.
    """
    if incoming.record == other.record:
        return _IDENTICAL
    if incoming.lccn and other.lccn:
        if other.lccn in (incoming.lccn, *incoming.cancelled_lccns):
            return _SAME_LCCN
        may_be_same = incoming.key == other.key and not is_from_input
    elif incoming.key == other.key:
        return _SAME_HEADING
    else:
        may_be_same = incoming.is_deleted or not is_from_input
    return _POSSIBLY if may_be_same else _ANOTHER
