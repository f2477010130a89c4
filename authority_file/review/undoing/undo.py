"""Drafting an undo: of all unproposed work, or of a change or some records' part of it."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.check import check_change
from authority_file.checks.findings import Finding
from authority_file.editing import originals
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import check_draft
from authority_file.errors import AmbiguousError, AuthorityError
from authority_file.marc.record import Record
from authority_file.remedy import by
from authority_file.review.clone import Clone
from authority_file.review.uncommitted import belongs
from authority_file.review.undoing import files
from authority_file.review.undoing.parts import descents, part_of
from authority_file.review.undoing.reverting import Reverting
from authority_file.review.undoing.spans import Span
from authority_file.store import snapshot as snapshots
from authority_file.store.git_output import blobs_in
from authority_file.store.history import RecordChange, changes_in
from authority_file.store.loading import load_records
from authority_file.store.lookup import candidates, find_record, listing, matching_records
from authority_file.store.paths import is_original_path, is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.snapshot import Difference, Snapshot


class Drafted(NamedTuple):
    attention: Sequence[Attention] = ()
    findings: Sequence[Finding] = ()
    """Those that the undo brings about, and that proposing would report."""


def undo_everything(clone: Clone, draft: Draft, start: Snapshot) -> None:
    """Back to the start, byte for byte. A new file that is no part of the authority file stays."""
    repository = clone.repository
    staged = snapshots.staged(repository)
    now = draft.start.in_full()
    # In a merge, such a file is a colleague's.
    merged_in = staged.changes if clone.is_merging else {}
    changed = snapshots.differences(repository, start, now)
    files.put_back(draft, (d for d in changed if d.old or belongs(d.path) or d.path in merged_in))


def undo_change(clone: Clone, draft: Draft, span: Span, names: Sequence[str]) -> Drafted:
    """With `names`, only those records' part. Raises `UndoClashError`."""
    session, repository = draft.session, clone.repository
    after, now = span.after.in_full(), draft.start.in_full()
    differing = {d.path: d for d in snapshots.differences(repository, span.before, after)}
    changes = _record_changes(session, list(differing.values()))
    others = differing.keys() - {side.path for change in changes for side in change if side}
    session.move_to(span.after)
    lines = descents(changes, session.catalog)
    if names:
        involved = {*differing, *lines, *(h.path for _, heirs in lines.values() for h in heirs)}
        named = set()
        for name in names:
            named |= _in_folder(name, others) or {_path_named(draft, span, name, involved)}
        named |= {c.latest.path for c in changes if c.before and c.before.path in named}
        session.move_to(span.before)
        changes = part_of(session, changes, lines, named)
        others &= named
    session.move_to(draft.start)

    added = [change.latest.path for change in changes if change.before is None]
    accepted = snapshots.commit(repository, clone.accepted).tree
    loaded = set() if span.is_an_undo else set(blobs_in(repository, accepted, added))
    reverting = Reverting(draft, lines, loaded)
    reverting.revert(changes)
    earlier = partial(_record_in, repository, span.before)
    attention = reverting.follow(earlier, is_mistake=not span.is_an_undo)

    later = {d.path: d.new for d in snapshots.differences(repository, after, now)}
    others = {path for path in others if not is_original_path(path)} - {baseline.FILE_NAME}
    files.revert_files(draft, [differing[path] for path in sorted(others)], later)
    exact = _as_they_were(draft, span, differing)
    files.put_back(draft, [differing[path] for path in sorted(exact)])
    if originals.ATTRIBUTES in differing and originals.leaves_none(repository, draft.files):
        files.put_back(draft, [differing[originals.ATTRIBUTES]])
    files.revert_baseline(draft, span, is_whole=not names)
    return Drafted(attention, _findings(draft))


def _record_changes(session: Session, differing: list[Difference]) -> list[RecordChange]:
    """A file that could not be read before the change is no new record."""
    had = {path for path, old, _ in differing if old}
    changes = changes_in(session.repository, differing, {})
    return [change for change in changes if change.before or change.latest.path not in had]


def _in_folder(name: str, paths: set[str]) -> set[str]:
    """A usage snapshot is named by its folder, as in `usage/MAIN`."""
    folder = name.replace("\\", "/").rstrip("/")
    return {path for path in paths if "/" in folder and path.startswith(folder + "/")}


def _path_named(draft: Draft, span: Span, name: str, involved: set[str]) -> str:
    """A record may be named as it is now, as the change left it, or as it was before."""
    session = draft.session
    for path in (session.repository.relative(Path(name)), name.replace("\\", "/")):
        if path and path in involved:
            return path
    for snapshot in (draft.start, span.after, span.before):
        session.move_to(snapshot)
        found = [each for each in matching_records(session, name) if each.path in involved]
        if len(found) > 1:
            message = f'"{name}" matches {len(found)} changed records. Give the id:{listing(found)}'
            raise AmbiguousError(message, candidates(found))
        if found:
            return found[0].path
    for path in sorted(involved):
        if is_record_path(path) and split_name(path)[0] == name:
            return path
    session.move_to(draft.start)
    authority = find_record(session, name)
    what = "unproposed change" if span.after is draft.start else "part in that change"
    raise AuthorityError(
        f"{authority} has no {what}. Its log names the changes that can be undone.",
        remedy=by("log", authority.id),
    )


def _record_in(repository: Repository, snapshot: Snapshot, path: str) -> Record | None:
    held = [(path, blob) for blob in blobs_in(repository, snapshot.tree, [path]).values() if blob]
    return next((found.record for found in load_records(repository, held, {})), None)


def _as_they_were(draft: Draft, span: Span, differing: dict[str, Difference]) -> set[str]:
    """The files of the records that have no difference left, with their originals."""
    restored = {after.path: after for _, after in draft.edits if after}
    had = [(path, old) for path, old, _ in differing.values() if old and path in restored]
    paths = set()
    for before in load_records(draft.session.repository, had, span.before.unwritten):
        if before.record == restored[before.path].record:
            paths |= {before.path, originals.original_path(before.id)}
    return paths & differing.keys()


def _findings(draft: Draft) -> list[Finding]:
    """Taking back what was never proposed drops no heading and deletes no record."""
    new = check_draft(draft).new
    if not new:
        return []
    proposing = check_change(draft.updated_session(), Snapshot(draft.start.tree)).findings
    reported = set(map(baseline.Entry.of, proposing))
    return [finding for finding in new if baseline.Entry.of(finding) in reported]
