"""`import`: bringing records in, all or nothing."""

import sqlite3
from collections.abc import Iterable
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.accepting import accept as accept_findings
from authority_file.editing.draft import Draft, Edit
from authority_file.editing.intake import Intake
from authority_file.editing.sources import REJECTED, Sources
from authority_file.editing.spool import ADDED, UNCHANGED, UPDATED, Spool
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.store.session import Session
from authority_file.store.snapshot import with_blobs

_MOST_NAMED = 20


class Imported(NamedTuple):
    sources: Sources
    added: int
    first_added: list[Authority]
    updated: list[Edit]
    unchanged: int
    older: list[Authority]
    """Held records that were left alone because the input's copy is an earlier one."""
    repeated: int
    passed_over: int
    followed: list[Edit]
    """What changed in other records in consequence."""
    for_a_person: list[str]
    accepted: int | None


def import_records(
    session: Session,
    inputs: Iterable[Path | Record],
    *,
    accept: bool = False,
    only_held: bool = False,
    needed: bool = False,
    replace: bool = False,
    dry_run: bool = False,
) -> Imported:
    """Add new records and overlay held ones. `replace` takes each as it comes, even if older."""
    sources = Sources(inputs, session.repository.runtime)
    start = session.snapshot
    with closing(Spool()) as spool:
        try:
            intake = Intake(session, spool, replace=replace)
            _take(intake, sources, session, only_held, needed)
            intake.keep_later_edits()
            updated = [Edit(session.catalog.at(a.path), a) for a in spool.with_outcome(UPDATED)]
            if accept or updated or intake.successors:
                blobs = {path: blob for path, blob, _ in spool.files()}
                after = with_blobs(session.repository, start, blobs)
                session.move_to(after._replace(spooled=spool.content))
            draft = Draft(session)
            for_a_person: list[str] = []
            accepted = _accept(draft, spool) if accept else None
            _save(draft, spool, sources, dry_run)
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF not in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                raise
            raise AuthorityError(f"Nothing was imported: {error}. Is the disk full?") from None
        finally:
            session.move_to(start)
        added, unchanged = spool.count(ADDED), spool.count(UNCHANGED)
        return Imported(
            sources,
            added,
            list(islice(spool.with_outcome(ADDED), _MOST_NAMED)) if added <= _MOST_NAMED else [],
            updated,
            unchanged - len(intake.older),
            intake.older,
            intake.repeated,
            sources.read - added - len(updated) - unchanged - intake.repeated,
            draft.edits,
            for_a_person,
            accepted,
        )


def _take(
    intake: Intake, sources: Sources, session: Session, only_held: bool, needed: bool
) -> None:
    for record in sources:
        if not only_held or intake.concerns_held(record):
            intake.take(record, lambda incoming, is_held: is_held or not only_held)


def _accept(draft: Draft, spool: Spool) -> int:
    """Accept the findings on the incoming records, and those that name one of them."""
    _ = draft.catalog
    accepted = accept_findings(
        draft.session, lambda f: spool.has_path(f.path) or any(map(spool.has_id, f.related))
    )
    if accepted.added or accepted.dropped:
        draft.write(baseline.FILE_NAME, accepted.content)
    return len(accepted.added)


def _save(draft: Draft, spool: Spool, sources: Sources, dry_run: bool) -> None:
    if dry_run:
        return
    repository = draft.session.repository
    total = spool.count(ADDED) + spool.count(UPDATED)
    with repository.writing() as pending:
        for path, _, data in repository.runtime.track(spool.files(), "Writing records", total):
            if not draft.writes(path):
                pending.write(path, data)
        if saved := [rejected for rejected in sources.rejected if rejected.saved_as]:
            pending.write(f"{REJECTED}/.gitignore", b"*\n")
            for rejected in saved:
                pending.write(rejected.saved_as, rejected.raw)
        draft.write_to(pending)
