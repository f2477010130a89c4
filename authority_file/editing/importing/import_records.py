"""`import`: bringing records in, all or nothing."""

from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path

from authority_file.checks import baseline
from authority_file.checks.baseline_update import accept as accept_findings
from authority_file.checks.check import check_change
from authority_file.editing.agency import is_changing_anothers, notice
from authority_file.editing.attention import TakeProposed
from authority_file.editing.basis import EditedCopy
from authority_file.editing.draft import Draft
from authority_file.editing.importing.arrival import Distribute
from authority_file.editing.importing.changed_headings import changes_heading, follow
from authority_file.editing.importing.export_notes import note_export
from authority_file.editing.importing.imported import Imported
from authority_file.editing.importing.intake import Intake
from authority_file.editing.importing.joining import Joining
from authority_file.editing.importing.selection import take_held, take_needed
from authority_file.editing.importing.sources import REJECTED, Sources
from authority_file.editing.importing.spool import ADDED, UNCHANGED, UPDATED, Spool
from authority_file.editing.originals import first_changed, write_originals
from authority_file.marc.record import Record
from authority_file.store.cache import naming_full_disk
from authority_file.store.history import RecordChange
from authority_file.store.session import Session
from authority_file.store.snapshot import with_blobs

_MOST_ADDED_SHOWN = 20
_MOST_SHOWN = 5_000


def import_records(
    session: Session,
    inputs: Sequence[Path | Record | EditedCopy],
    *,
    accept: bool = False,
    only_held: bool = False,
    needed: bool = False,
    replace: bool = False,
    dry_run: bool = False,
    take_proposed: TakeProposed = False,
    encoding: str | None = None,
    in_full: bool = False,
    distribute: Distribute = lambda authority: authority.record,
    store: Callable[[bytes], None] | None = None,
) -> Imported:
    """Add new records and join held ones. `replace` takes each as it comes, even if older.

    `store` is given the content of each file as soon as it is known.
    """
    plain = [each.record if isinstance(each, EditedCopy) else each for each in inputs]
    copies = [each for each in inputs if isinstance(each, EditedCopy)]
    files = [each for each in inputs if isinstance(each, Path)]
    sources = Sources(plain, session.repository.runtime, encoding)
    start = session.snapshot
    with naming_full_disk("Nothing was imported"), closing(Spool(store)) as spool:
        try:
            intake = Intake(session, spool, replace=replace)
            if needed:
                take_needed(intake, sources, session.catalog, and_held=only_held)
            elif only_held:
                take_held(intake, sources)
            else:
                for record in sources:
                    intake.take(record)
            joining = Joining(session, copies, distribute)
            joining.join_all(intake, files, sources.read)
            imported = _finish(
                session, intake, joining, sources, accept, dry_run, take_proposed, in_full
            )
            if joining.edited:
                session.repository.runtime.tell(notice(joining.edited, session.settings))
            if joining.returned and len(files) == 1 and not dry_run:
                # Further edits in the same file count from what it has now.
                note_export(session.repository, files[0], joining.returned)
            return imported
        finally:
            session.move_to(start)


def _finish(
    session: Session,
    intake: Intake,
    joining: Joining,
    sources: Sources,
    accept: bool,
    dry_run: bool,
    take_proposed: TakeProposed,
    in_full: bool,
) -> Imported:
    spool, cancelled = intake.spool, intake.cancelled()
    added = spool.count(ADDED)
    shown = {}
    if in_full or added <= _MOST_ADDED_SHOWN:
        first_added = islice(spool.with_outcome(ADDED), _MOST_SHOWN)
        shown = {new.path: RecordChange(None, new) for new in first_added}
    of_headings, other_updates = _updates(session, spool)
    shown |= other_updates
    start = session.snapshot
    if accept or in_full or of_headings or cancelled:
        # Only the changes of heading go through the draft, which holds its records in memory.
        blobs = {path: blob for path, blob, _ in spool.files() if path not in of_headings}
        session.move_to(with_blobs(session.repository, session.snapshot, blobs, spool))
    draft = Draft(session, take_proposed)
    attention = []
    if of_headings or cancelled:
        attention = follow(draft, of_headings.values(), cancelled)
    for before, after in draft.edits:
        if after:
            first = shown.get(after.path, RecordChange(before, after))
            shown[after.path] = first._replace(after=after)
    accepted = _accept(draft, spool) if accept else None
    findings = check_change(draft.updated_session(), start).findings if in_full else []
    if not dry_run:
        _save(draft, spool, sources, _originals(draft, spool, joining, intake.replace))
    unchanged = spool.count(UNCHANGED) - len(joining.older)
    return Imported(
        sources,
        added,
        spool.count(UPDATED),
        unchanged,
        joining.older,
        intake.repeated,
        list(shown.values()),
        joining.attention + attention,
        accepted,
        joining.kept,
        joining.replaced,
        findings,
    )


def _updates(
    session: Session, spool: Spool
) -> tuple[dict[str, RecordChange], dict[str, RecordChange]]:
    """By path: all the updates that change a heading, and as many of the others as are shown."""
    of_headings: dict[str, RecordChange] = {}
    others: dict[str, RecordChange] = {}
    for new in spool.with_outcome(UPDATED):
        old = session.catalog.at(new.path)
        if old and changes_heading(old, new):
            of_headings[new.path] = RecordChange(old, new)
        elif len(others) < _MOST_SHOWN:
            others[new.path] = RecordChange(old, new)
    return of_headings, others


def _accept(draft: Draft, spool: Spool) -> int:
    """Accept the findings on the incoming records, and those that name one of them."""
    accepted = accept_findings(
        draft.updated_session(),
        lambda f: spool.has_path(f.path) or any(map(spool.has_id, f.related)),
    )
    if accepted.added or accepted.dropped:
        draft.write(baseline.FILE_NAME, accepted.content)
    return len(accepted.added)


def _originals(
    draft: Draft, spool: Spool, joining: Joining, replace: bool
) -> dict[str, Record | None]:
    """By id, the agencies' copies to keep or drop. A carried heading is a local change too."""
    org, originals = draft.settings.org, dict(joining.originals)
    if replace:
        originals = {taken.id: None for taken in spool.with_outcome(UPDATED)}
    others = []
    for change in draft.edits:
        after = change.latest
        came = spool.at(after.path)
        if came is None or (came.id not in originals and not spool.is_added(came.path)):
            others.append(change)
        elif not originals.get(came.id) and is_changing_anothers(came, after.record, org):
            originals[came.id] = came.record
    return first_changed(draft.session.repository, draft.start, others, org) | originals


def _save(
    draft: Draft, spool: Spool, sources: Sources, originals: dict[str, Record | None]
) -> None:
    repository = draft.session.repository
    total = spool.count(ADDED) + spool.count(UPDATED)
    with repository.writing() as pending:
        for path, _, data in repository.runtime.track(spool.files(), "Writing records", total):
            if not draft.writes(path):
                pending.write(path, data)
        saved = [rejected for rejected in sources.rejected if rejected.saved_as]
        if saved:
            pending.write(f"{REJECTED}/.gitignore", b"*\n")
            for rejected in saved:
                pending.write(rejected.saved_as, rejected.raw)
        draft.write_to(pending)
        write_originals(repository, pending, originals)
