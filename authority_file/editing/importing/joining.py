"""Joining each copy that differs from its held record, once the whole input has been read."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from authority_file.editing.agency import credited, is_changing_anothers
from authority_file.editing.attention import Attention
from authority_file.editing.basis import EditedCopy, Joined, joined
from authority_file.editing.importing.arrival import ArrivingCopy, Distribute
from authority_file.editing.importing.export_notes import Sent, sent_versions
from authority_file.editing.importing.intake import Intake
from authority_file.editing.importing.next_copy import Arrival, LocalChange
from authority_file.editing.importing.spool import UNCHANGED, UPDATED
from authority_file.editing.originals import original_in_history, stored_original
from authority_file.editing.versions import Past, Versions
from authority_file.headings.authority import Authority, control_number
from authority_file.marc.record import Record
from authority_file.records.conditions import LEADER
from authority_file.records.spelling import numbered_as
from authority_file.remedy import by
from authority_file.store.runtime import batched
from authority_file.store.session import Session
from authority_file.wording import listed

_DOUBT = "Either both sides changed this, or it is not known which version the copy was made from."


class Joining:
    def __init__(
        self, session: Session, copies: Sequence[EditedCopy], distribute: Distribute
    ) -> None:
        """`copies` are the incoming records whose basis came with them."""
        self.older: list[Authority] = []
        """Held records for which the input had only an earlier copy."""
        self.kept: list[LocalChange] = []
        self.replaced: list[LocalChange] = []
        self.attention: list[Attention] = []
        self.originals: dict[str, Record | None] = {}
        """By id, what to keep as the agency's last copy; None where the record is that copy."""
        self.returned: list[tuple[str, Record, Record]] = []
        """For each edited copy that was taken: its path, the copy, and the record it gave."""
        self.edited: list[Authority] = []
        """The records of other agencies that copies from here have changed."""
        self._unsure: list[str] = []
        self._session = session
        self._bases = {copy.record.fields: copy.basis for copy in copies}
        self._distribute = distribute
        repository = session.repository
        self._is_history_whole = not (repository.git_folder and repository.is_shallow)

    def join_all(self, intake: Intake, files: Sequence[Path], size: int) -> None:
        """The input was `size` records in `files`."""
        repository, catalog = self._session.repository, self._session.catalog
        differing = intake.spool.paths_with_copies()
        versions = Versions(repository, self._session.snapshot, set(differing))
        for paths in batched(repository.runtime.track(differing, "Joining", len(differing))):
            pasts, helds = versions.of(paths), list(filter(None, map(catalog.at, paths)))
            sole = {held.path: None if pasts[held.path].versions else held.record for held in helds}
            sent = sent_versions(repository, sole, files, size)
            for held in helds:
                copies = intake.spool.copies(held.path)
                record = self._join(held, copies, pasts[held.path], sent[held.path])
                if record == held.record:
                    intake.put(held, UNCHANGED)
                elif record != copies[-1]:  # Which the spool has already.
                    intake.put(held.with_record(record), UPDATED)
        if self._unsure:
            message = (
                "This clone is shallow, so it cannot tell whether what the update took from "
                f"{listed(self._unsure, 10)} was a local change. To be sure, take the import back, "
                "fetch the whole history and import again."
            )
            self.attention.append(Attention(message, remedy=by("fetch-history")))

    def _join(self, held: Authority, copies: list[Record], past: Past, sent: list[Sent]) -> Record:
        settings, repository = self._session.settings, self._session.repository
        stored = stored_original(repository, held.id, held.record)
        original = stored or original_in_history(past, held.record, settings.org)
        record, is_older = held.record, True
        for copy in copies:
            now = held if record == held.record else held.with_record(record)
            arriving = ArrivingCopy(now, copy, original, past, sent, settings)
            known = self._with_known_basis(now, copy)
            arrival = known or arriving.arrival(self._distribute, self._is_history_whole)
            if arrival is None:
                continue
            is_older = False
            if now.is_deleted and LEADER in [field.tag for field in arrival.joined.only_there]:
                self.attention.append(_too_late(now, arrival.joined))
                continue
            record = arrival.joined.record
            doubts = list(_doubts(held, arrival.joined))
            self.attention += doubts
            self.replaced += arrival.replaced
            if record != now.record or arriving.copy.tagged("1") != record.tagged("1"):
                self.kept += arrival.kept
            if arriving.is_next_copy and not known:
                if not (stored or self._is_history_whole) and _takes_away(now.record, record):
                    self._unsure.append(held.id)
                original = arriving.copy
                self.originals[held.id] = original if arrival.kept or doubts else None
            elif record != now.record:
                if arriving.is_from_here and not doubts:
                    self.returned.append((held.path, copy, record))
                if is_changing_anothers(now, record, settings.org):
                    self.originals[held.id] = original
                    self.edited.append(held)
            past = past._replace(versions=[*past.versions, now.record])
        if is_older:
            self.older.append(held)
        return record

    def _with_known_basis(self, held: Authority, copy: Record) -> Arrival | None:
        """Join a copy from the Python interface, whose caller can catch `StaleError`."""
        org, basis = self._session.settings.org, self._bases.get(copy.fields)
        if basis is None or control_number(basis) != held.number:
            return None
        record = numbered_as(held.record, joined(EditedCopy(copy, basis), held.record, held.id))
        if is_changing_anothers(held, record, org):
            record = credited(record, org)
        return Arrival(Joined(record, [], []), [], [])


def _takes_away(before: Record, after: Record) -> bool:
    lost = set(before.fields).difference(after.fields)
    return any(not field.is_control and field.tag != "040" for field in lost)


def _too_late(gone: Authority, joined: Joined) -> Attention:
    """Edits to a record that was deleted meanwhile. Nobody would see them again in that record."""
    now, edited = gone.record.fields, (*joined.record.fields, *joined.only_there)
    added = [f for f in dict.fromkeys(edited) if f not in now and f.tag not in (LEADER, "040")]
    removed = [f for f in now if f not in edited and f.tag != "040"]
    lines = [
        "It was deleted after the copy was made, so the copy's edits were not taken:",
        *(f"- {field}" for field in removed),
        *(f"+ {field}" for field in added),
        " ".join(gone.record.values("682", "ia")),
    ]
    return Attention("\n  ".join(filter(None, lines)), gone)


def _doubts(held: Authority, joined: Joined) -> Iterator[Attention]:
    fields = joined.record.fields
    lines = [f"Kept, though the copy lacks it: {field}" for field in joined.only_here]
    for field in joined.only_there:
        fate = "Added from the copy" if field in fields else "Not taken from the copy"
        lines.append(f"{fate}: {field}")
    if lines:
        yield Attention("\n  ".join([*lines, _DOUBT]), held, remedy=by("edit", held.id))
