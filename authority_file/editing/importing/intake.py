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
        numbers = {control_number(record)[1], *map(normalize_lccn, record.values("010", "az"))}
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
        if self._repository.git_folder:
            blobs = [blob for some in self._undated.values() for blob in some]
            known = git.known_objects(self._repository.root, blobs)
            for path, some in self._undated.items():
                if known.intersection(some) and (held := self._catalog.at(path)):
                    self.older.append(held)
                    self._put(held, UNCHANGED)

    def _numbered(self, record: Record) -> Record:
        record = Record(stored.zero_lengths(record.leader), record.fields)
        if control_number(record)[1]:
            return record
        # The same record must get the same number the next time that it is imported.
        seed = normalize_lccn("".join(record.values("010", "a")[:1])) or str(record)
        record = record.with_control("001", paths.local_id(self._settings.org, seed))
        return record if record.get("003") else record.add(Field("003", data=self._settings.org))

    def _match(self, incoming: Authority) -> Authority | None:
        number = incoming.number
        seen = {other.path: other for other in self.spool.numbered(number[1])}
        held = {other.path: other for other in self._catalog.numbered(number[1])}
        candidates = [other for other in (held | seen).values() if other.number == number]
        if not candidates and incoming.lccn:
            candidates = [
                self.spool.at(other.path) or other
                for other in self._catalog.with_lccn(incoming.lccn)
                if other.number[1] != number[1]
                and (other.key == incoming.key or number[1] == incoming.lccn)
            ]
        likeness = [_likeness(incoming, other, other.path in seen) for other in candidates]
        best = max(likeness, default=0)
        is_clear = best == _IDENTICAL or (best and likeness.count(best) == 1)
        return candidates[likeness.index(best)] if is_clear else None

    def _cancelled_by(self, incoming: Authority) -> list[Authority]:
        return [
            other
            for lccn in (() if incoming.is_deleted else incoming.cancelled_lccns)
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
        outcome = ADDED if held is None else UNCHANGED if record == held.record else UPDATED
        self._undated.pop(match.path, None)
        if held and outcome == UPDATED and date <= _date(held.record) and not self._replace:
            copies = (match.with_record(incoming.record), result)
            self._undated[match.path] = [self._repository.object_id(_bytes(c)) for c in copies]
        return self._put(result, outcome)

    def _put(self, authority: Authority, outcome: str) -> Authority:
        data = _bytes(authority)
        self.spool.put(authority, outcome, self._repository.object_id(data), data)
        return authority


_IDENTICAL = 4


def _likeness(incoming: Authority, other: Authority, is_from_input: bool) -> int:
    """How surely a record with the same number is the same record; 0 if it is another.

    Exports do give one number to different records, and then both must survive.
    """
    if incoming.record == other.record:
        return _IDENTICAL
    if incoming.lccn and other.lccn:
        if other.lccn in (incoming.lccn, *incoming.cancelled_lccns):
            return 3
        return int(incoming.key == other.key and not is_from_input)
    if incoming.key == other.key:
        return 2
    return int(incoming.is_deleted or not is_from_input)


def _date(record: Record) -> str:
    date = record.control("005").strip()
    return date.ljust(14, "0").removesuffix(".0") if date[:8].isdigit() else ""


def _bytes(authority: Authority) -> bytes:
    return stored.serialize(authority.record, paths.split_name(authority.path)[1])
