"""Joining each copy that differs from its held record, once the whole input has been read."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from authority_file.editing.agency import credited, is_changing_anothers
from authority_file.editing.attention import Attention
from authority_file.editing.basis import EditedCopy, Joined, joined
from authority_file.editing.importing.arrival import ArrivingCopy, Distribute
from authority_file.editing.importing.export_notes import Sent, sent_versions
from authority_file.editing.importing.intake import Intake
from authority_file.editing.importing.next_copy import LocalChange
from authority_file.editing.importing.spool import UNCHANGED, UPDATED
from authority_file.editing.originals import original_in_history, stored_original
from authority_file.editing.versions import Past, Versions
from authority_file.headings.authority import Authority, control_number
from authority_file.marc.record import Record
from authority_file.records.spelling import numbered_as
from authority_file.remedy import by
from authority_file.store.runtime import batched
from authority_file.store.session import Session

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
            pasts, sent = versions.of(paths), sent_versions(repository, paths, files, size)
            for held in filter(None, map(catalog.at, paths)):
                copies = intake.spool.copies(held.path)
                result = self._join(held, copies, pasts[held.path], sent[held.path])
                intake.put(result, UNCHANGED if result.record == held.record else UPDATED)

    def _join(
        self, held: Authority, copies: list[Record], past: Past, sent: list[Sent]
    ) -> Authority:
        settings = self._session.settings
        original = stored_original(self._session.repository, held.id, held.record)
        original = original or original_in_history(past, held.record, settings.org)
        now, older = held, 0
        for copy in copies:
            incoming = ArrivingCopy(now, copy, original, past, sent, settings)
            basis = self._bases.get(copy.fields)
            if basis and control_number(basis) == held.number:
                record = joined(EditedCopy(copy, basis), now.record, held.id)
                record = numbered_as(held.record, record)
                if is_changing_anothers(now, record, settings.org):
                    record = credited(record, settings.org)
            else:
                arrival = incoming.arrival(self._distribute, self._is_history_whole)
                if arrival is None:
                    older += 1
                    continue
                record = arrival.joined.record
                doubts = list(_doubts(held, arrival.joined))
                self.attention += doubts
                self.replaced += arrival.replaced
                if record != now.record or copy.tagged("1") != record.tagged("1"):
                    self.kept += arrival.kept
                if record != now.record and not (doubts or incoming.is_next_copy):
                    self.returned.append((held.path, copy, record))
                if incoming.is_next_copy:
                    original = incoming.copy
                    self.originals[held.id] = original if arrival.kept or doubts else None
                    now = held.with_record(record)
            if is_changing_anothers(now, record, settings.org):
                self.originals[held.id] = original
                self.edited.append(held)
            past = past._replace(versions=[*past.versions, now.record])
            now = held.with_record(record)
        if older == len(copies):
            self.older.append(held)
        return now


def _doubts(held: Authority, joined: Joined) -> Iterator[Attention]:
    fields = joined.record.fields
    lines = [f"Kept, though the copy lacks it: {field}" for field in joined.only_here]
    for field in joined.only_there:
        fate = "Added from the copy" if field in fields else "Not taken from the copy"
        lines.append(f"{fate}: {field}")
    if lines:
        yield Attention("\n  ".join([*lines, _DOUBT]), held, remedy=by("edit", held.id))
