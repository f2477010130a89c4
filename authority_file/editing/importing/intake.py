"""Deciding, record by record, what an incoming record is: new, or a copy of one that is held."""

from collections.abc import Callable

from authority_file.editing.importing.overlay import overlay
from authority_file.editing.importing.spool import ADDED, UNCHANGED, UPDATED, Spool
from authority_file.headings.authority import Authority, control_number
from authority_file.marc import stored
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field, Record
from authority_file.store import git, paths
from authority_file.store.session import Session

# How surely two records with one number are the same record, least first.
_ANOTHER, _POSSIBLY, _SAME_HEADING, _SAME_LCCN, _IDENTICAL = range(5)


class Intake:
    def __init__(self, session: Session, spool: Spool, *, replace: bool = False) -> None:
        self.spool = spool
        self.older: list[Authority] = []
        """Held records for which the input had only an earlier copy."""
        self.repeated = 0
        """Records that the input had more than once."""
        self._cancelled: dict[str, set[str]] = {}
        self._repository = session.repository
        self._settings = session.settings
        self._catalog = session.catalog
        self._replace = replace
        self._unreadable = {paths.split_name(p)[0].lower() for p in self._catalog.unreadable()}
        self._undated: dict[str, list[str]] = {}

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

    def keep_later_edits(self) -> None:
        """Take back each update whose copy Git has seen before: the file has been edited since.

        Edits do not stamp 005, so that field cannot tell.
        """
        if not self._repository.git_folder:
            return
        blobs = [blob for copies in self._undated.values() for blob in copies]
        known = git.known_objects(self._repository.root, blobs)
        seen_before = [path for path, copies in self._undated.items() if known.intersection(copies)]
        for held in filter(None, map(self._catalog.at, seen_before)):
            self.older.append(held)
            self._put(held, UNCHANGED)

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
        return self._put(incoming, ADDED)

    def _update(self, match: Authority, incoming: Authority) -> Authority:
        held = self._catalog.at(match.path)
        is_repeat = self.spool.has_path(match.path)
        self.repeated += is_repeat
        date, held_date = (_date(copy.record) for copy in (incoming, match))
        if date and date < held_date and (is_repeat or not self._replace):
            if not is_repeat:
                self.older.append(match)
                self._put(match, UNCHANGED)
            return match
        record = incoming.record
        if held and self._replace:
            bare = held.record.with_fields(held.record.tagged("001", "003"))
            record = overlay(held.with_record(bare), incoming, self._settings)
        elif held:
            record = overlay(held, incoming, self._settings)
        result = match.with_record(record)
        self._undated.pop(match.path, None)
        if held is None:
            return self._put(result, ADDED)
        if record == held.record:
            return self._put(result, UNCHANGED)
        if date <= _date(held.record) and not self._replace:
            copies = (match.with_record(incoming.record), result)
            self._undated[match.path] = [self._repository.object_id(_bytes(c)) for c in copies]
        return self._put(result, UPDATED)

    def _put(self, authority: Authority, outcome: str) -> Authority:
        data = _bytes(authority)
        self.spool.put(authority, outcome, self._repository.object_id(data), data)
        return authority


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


def _date(record: Record) -> str:
    """A record's 005 in a form that sorts, or an empty string if that holds no date."""
    date = record.control("005").strip()
    if not date[:8].isdigit():
        return ""
    return date.ljust(14, "0").removesuffix(".0")


def _bytes(authority: Authority) -> bytes:
    return stored.serialize(authority.record, paths.split_name(authority.path)[1])
