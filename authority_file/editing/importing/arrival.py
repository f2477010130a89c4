"""What a copy of a held record is: one that left here and has come back, or its agency's next."""

import time
from collections.abc import Callable
from functools import cached_property

from authority_file.editing.agency import credited, is_changing_anothers, is_credited, other_agency
from authority_file.editing.basis import Joined, joined_on_any, likely_bases
from authority_file.editing.importing.export_notes import SAME_FILE, SAME_NAME, UNRELATED, Sent
from authority_file.editing.importing.next_copy import (
    Arrival,
    local_changes,
    own_fields,
    take_next_copy,
)
from authority_file.editing.importing.overlay import date_of, overlay
from authority_file.editing.versions import Past
from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.marc.record import Record
from authority_file.records.diff import pair_fields
from authority_file.records.spelling import dated_as, numbered_as, spelled_as
from authority_file.settings import Settings

Distribute = Callable[[Authority], Record]
"""Gives a record as a build would."""

_TIME_ZONES = 14 * 3600


class ArrivingCopy:
    """A copy, and all that is known of the record's versions, spelled as the held one is."""

    def __init__(
        self,
        held: Authority,
        copy: Record,
        original: Record,
        past: Past,
        sent: list[Sent],
        settings: Settings,
    ) -> None:
        self._held, self._past, self._settings = held, past, settings
        self.copy, self._original = self._aligned(copy), self._aligned(original)
        self._status = copy.leader[fixed.STATUS : fixed.STATUS + 1]
        self._is_foreign = bool(other_agency(held, settings.org))
        history = [*past.versions, held.record]
        # An import that was taken back afterwards has not moved its file's basis.
        self._sent = [each for each in sent if each.result is None or each.result in history]
        exported = [each.record for each in sent if each.result is None]
        self._versions = list(dict.fromkeys(map(self._aligned, [*history, original, *exported])))

    @property
    def is_from_here(self) -> bool:
        return self._is_marked or self._is_built or self._is_noted

    @cached_property
    def is_next_copy(self) -> bool:
        """Whether it is the agency's own, with nothing to show that it has been here."""
        date, held_date = date_of(self.copy), date_of(self._held.record)
        if not self._is_foreign or self.is_from_here:
            return False
        if date:
            return date > held_date
        return self.copy not in self._versions

    def arrival(self, distribute: Distribute, is_history_whole: bool) -> Arrival | None:
        """None for a copy that is only an earlier version."""
        held = self._held
        if self.is_next_copy:
            return take_next_copy(held, self.copy, self._original, self._settings)
        if self._status in fixed.DELETED_STATUSES and not self.copy.tagged("1"):
            return self._notice_of_deletion()
        if self._is_noted and self._is_unedited(self._noted):
            return Arrival(Joined(held.record, [], []), [], [])
        built = [self._aligned(distribute(held.with_record(each))) for each in self._versions]
        versions = list(dict.fromkeys([*self._versions, *built]))
        if not self._is_noted:
            if self._is_unedited([held.record, built[self._versions.index(held.record)]]):
                return Arrival(Joined(held.record, [], []), [], [])
            if self._is_unedited(versions) or self._is_from_before():
                return None
        bases: list[Record | None] = [dated_as(held.record, b) for b in self._bases(versions)]
        if not (is_history_whole or self._is_noted):
            bases.append(None)
        return self._returned(bases)

    def _returned(self, bases: list[Record | None]) -> Arrival:
        held, settings = self._held, self._settings
        now, copy = held.record, self._unstamped()
        joined = joined_on_any(bases, copy, now)
        record = joined.record
        is_from_here = self.is_from_here
        if not (is_from_here or self._shares_own_fields(now)):
            # It may never have had the local data, so its lack of them deletes nothing.
            record = overlay(held, held.with_record(record), settings)
        stored = {field for version in self._versions for field in version.fields}
        doubts = {*joined.only_here, *joined.only_there}
        kept = [
            change
            for change in local_changes(held.with_record(record), copy, settings.org)
            if doubts.isdisjoint((change.before, change.after))
            if change.after or change.before in stored  # Not what a build has added.
        ]
        if is_from_here and is_changing_anothers(held, record, settings.org):
            record = credited(record, settings.org)
        elif record != now and not (self._is_foreign or is_from_here):
            record = dated_as(max(now, self.copy, key=date_of), record)
        return Arrival(joined._replace(record=record), kept, [])

    def _notice_of_deletion(self) -> Arrival | None:
        if self._is_from_before():
            return None
        record = overlay(self._held, self._held.with_record(self.copy), self._settings)
        return Arrival(Joined(record, [], []), [], [])

    def _bases(self, versions: list[Record]) -> list[Record]:
        noted = self._noted if self._is_noted else []
        likely = likely_bases(self.copy, [*versions, *noted])
        return [version for version in noted if version in likely] or likely + noted

    @cached_property
    def _matching(self) -> list[Sent]:
        """The notes that fit the input best. Of those for one file, the last overwrote the rest."""
        best = max((each.match for each in self._sent), default=UNRELATED)
        matching = [each for each in self._sent if each.match == best != UNRELATED]
        if best == SAME_FILE:
            return list({each.export.file: each for each in matching}.values())
        return matching

    @cached_property
    def _noted(self) -> list[Record]:
        return [self._aligned(each.record) for each in self._matching]

    @cached_property
    def _is_noted(self) -> bool:
        """Whether the copy is one that a noted file held."""
        date, org = date_of(self.copy), self._settings.org
        for each in self._matching:
            lacks_credit = is_credited(each.record, org) and not is_credited(self.copy, org)
            if self._is_foreign and lacks_credit:
                continue
            is_restamped = _is_about(date, each.saved)
            is_named = each.match >= SAME_NAME and date > date_of(each.record)
            if is_named or is_restamped or date == date_of(each.record):
                return True
        return False

    @cached_property
    def _is_marked(self) -> bool:
        """Whether the copy has the library's 040 $d or a local field, which its agency's lacked."""
        org, source = self._settings.org, self.copy.get("040")
        is_our_source = any(source == version.get("040") for version in self._versions)
        if is_our_source and is_credited(self.copy, org) and not is_credited(self._original, org):
            return True
        if self._shares_own_fields(self._original):
            return False
        return any(map(self._shares_own_fields, self._versions))

    @property
    def _is_built(self) -> bool:
        return self.copy.control("005") in self._past.stamps

    def _shares_own_fields(self, version: Record) -> bool:
        sides = (own_fields(record, self._settings) for record in (self.copy, version))
        return bool(pair_fields(*sides))

    def _is_unedited(self, versions: list[Record]) -> bool:
        return self._unstamped() in [dated_as(self._held.record, each) for each in versions]

    def _is_from_before(self) -> bool:
        """Whether it is older than the held record, and no version here had its date."""
        date = date_of(self.copy)
        if not date or self._is_marked or self._is_built:
            return False
        return date < date_of(self._held.record) and date not in map(date_of, self._versions)

    def _unstamped(self) -> Record:
        """The copy without what a build or an editing program stamps on it."""
        copy = dated_as(self._held.record, self.copy)
        if self._is_built and self._status == fixed.CORRECTED and self._held.status == fixed.NEW:
            return copy.with_leader(fixed.STATUS, fixed.NEW)
        return copy

    def _aligned(self, record: Record) -> Record:
        held = self._held.record
        return held if record == held else spelled_as(held, numbered_as(held, record))


def _is_about(date: str, seconds: float) -> bool:
    """Whether a 005 could have been stamped at this time, somewhere on earth."""
    limits = (time.gmtime(seconds - _TIME_ZONES), time.gmtime(seconds + _TIME_ZONES))
    earliest, latest = (time.strftime("%Y%m%d%H%M%S", limit) for limit in limits)
    return earliest <= date <= latest
