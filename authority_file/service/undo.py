"""`undo`: taking back unproposed work, a past change, or some records' part of either."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.editing.draft import Draft
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.review import diff_text
from authority_file.review.clone import Clone
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.proposals.states import Proposals
from authority_file.review.proposals.sync import start_of_work
from authority_file.review.undoing.keeping import keep
from authority_file.review.undoing.reverting import UndoClashError
from authority_file.review.undoing.spans import Span, span_of
from authority_file.review.undoing.undo import Drafted, undo_change, undo_everything
from authority_file.service.change_set import ChangeSet, RefusedError
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import snapshot as snapshots
from authority_file.store.history import changes_in
from authority_file.store.paths import is_record_path
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["UndoClashError", "Undone", "undo"]


class Undone(NamedTuple):
    change_set: ChangeSet
    other_files: list[str]
    """The files that are put back besides: settings, unreadable records and so on."""
    kept_as: str
    """Undoing the change of this name takes this undo back. Empty if no file was changed."""
    ended_merge: bool
    """Whether a merge that was under way is called off."""


@retry_on_damaged_cache
def undo(
    repository: Repository,
    names: Sequence[str] = (),
    change: str | None = None,
    *,
    dry_run: bool = False,
    force: bool = False,
) -> Undone:
    """Without `change`, it is unproposed work that goes back. Raises `UndoClashError`."""
    is_everything = not names and change is None
    with working_on_proposals(repository) as clone, repository.locked():
        clone.require_no_operation()
        is_merging = clone.is_merging
        if is_merging and not is_everything:
            raise AuthorityError(
                "Your proposal is being joined with accepted work. Settle its clashes and propose "
                "again, or call that off by undoing everything.",
                remedy=by("undo"),
            )
        own = Proposals(clone).on_branch(clone.branch)
        start = start_of_work(clone, own)
        with open_session(repository) as session:
            draft, before = Draft(session), snapshots.commit(repository, start)
            if is_everything:
                undo_everything(clone, draft, before)
                drafted = Drafted()
            else:
                span = Span(before, draft.start) if change is None else span_of(clone, change)
                drafted = undo_change(clone, draft, span, names)
            errors = [finding for finding in drafted.findings if finding.is_error]
            if errors and not force:
                raise RefusedError(errors, drafted.attention)
            undone = _saved(clone, draft, drafted, dry_run=dry_run)
        if is_everything and not dry_run:
            # Commits that were never proposed go too. A proposal's own stay.
            repository.git("reset", "--quiet", "HEAD" if own else start, "--")
    return undone._replace(ended_merge=is_merging)


def _saved(clone: Clone, draft: Draft, drafted: Drafted, *, dry_run: bool) -> Undone:
    repository, now = clone.repository, draft.start.in_full()
    result = snapshots.proposed(repository, now, draft.files)
    differing = list(snapshots.differences(repository, now, result))
    changes = sorted(
        changes_in(repository, differing, result.unwritten), key=diff_text.filing_order
    )
    paths = [found.path for found in differing]
    shown = {side.path for change in changes for side in change if side}
    other_files = diff_text.other_files([d for d in differing if d.path != baseline.FILE_NAME])
    other_files += [path for path in paths if is_record_path(path) and path not in shown]
    kept_as = "" if dry_run or not differing else keep(clone, now, result)
    with repository.writing(dry_run=dry_run) as pending:
        draft.write_to(pending)
    if not dry_run:
        _unstage(repository, draft)
    findings, attention = list(drafted.findings), list(drafted.attention)
    change_set = ChangeSet(changes, findings, [], attention, baseline.FILE_NAME in paths)
    return Undone(change_set, other_files, kept_as, ended_merge=False)


def _unstage(repository: Repository, draft: Draft) -> None:
    """Git's index may hold the undone version of a file, or its clash."""
    staged = snapshots.staged(repository)
    paths = draft.files.keys() & {*staged.changes, *staged.conflicts}
    if paths:
        names = "\0".join(paths).encode(errors="surrogateescape")
        options = ("--quiet", "--pathspec-from-file=-", "--pathspec-file-nul")
        repository.git("--literal-pathspecs", "reset", *options, input=names)
