"""From changed files to a proposal on the server. No step discards anything."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from authority_file.checks.check import Outcome, check_change
from authority_file.errors import AuthorityError
from authority_file.remedy import again_with, by
from authority_file.review import diff_text, uncommitted
from authority_file.review.clone import Clone, GitRefusedError
from authority_file.review.comparison import compare
from authority_file.review.proposals import sending, server, sync, work
from authority_file.review.proposals.endings import ACCEPTED, OPEN, Proposed
from authority_file.review.proposals.states import Proposals
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import snapshot as snapshots
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import LOCK_HELD
from authority_file.store.session import trial_session
from authority_file.wording import counted, listed

Say = Callable[[str], None]

_NOTHING = "Nothing has changed, so there is nothing to propose."


class Proposal(NamedTuple):
    outcome: Outcome
    """The outcome of the last check. With errors, nothing was pushed."""
    branch: str = ""
    """The proposal's branch, or an empty string if nothing was committed."""
    main: str = ""
    pushed: bool = False
    address: str = ""
    """Where to open the pull request, if that is known."""
    holds: Sequence[str] = ()
    """A line for each record and other file that it changes, earlier parts of it included."""
    left_out: Sequence[str] = ()
    """New files that are no part of the authority file, and so were not sent."""


def propose(
    clone: Clone, message: str, branch: str, *, new: bool | None, dry_run: bool, say: Say
) -> Proposal:
    """Check, commit on a branch, check against the main branch, and push. Safe to run again.

    `new` says whether the work is a proposal of its own or part of the one in hand; None decides.
    """
    if not message.strip():
        remedy = again_with(message="Establish Twain, Mark")
        raise AuthorityError("Say what you changed and why.", remedy=remedy)
    clone.require_no_operation()
    clone.require_identity()
    unreachable = "" if dry_run else server.fetch(clone)
    with clone.repository.locked():
        own = Proposals(clone).on_branch(clone.branch)
        _require_work(clone, own)
        if branch and branch != clone.branch:
            _require_usable(clone, branch)
        is_apart = own is not None and _is_apart(clone, own, message, branch, new)
        if own and is_apart and not dry_run:
            say(_leaving(own))
            sync.leave(clone, own)

        outcome = uncommitted.check_work(clone.repository)
        if outcome.fails():
            return Proposal(outcome)
        if not branch:
            is_in_hand = clone.branch not in ("", clone.main) and not is_apart
            branch = clone.branch if is_in_hand else clone.unused_name(message)
        elif branch == clone.main:
            _require_usable(clone, branch)
        files = uncommitted.uncommitted(clone.repository)
        if files.left_out:
            say(f"Left out, as no part of the authority file: {listed(files.left_out)}.")
        if dry_run:
            say(f"Would commit {counted(len(files.paths), 'file')} on the branch {branch}.")
            return Proposal(outcome, left_out=files.left_out)
        _commit(clone, files, branch, message, say)
    return _send(clone, branch, unreachable, say)._replace(left_out=files.left_out)


def _require_work(clone: Clone, own: Proposed | None) -> None:
    if uncommitted.uncommitted(clone.repository).paths or clone.is_merging:
        return
    if own and own.state != OPEN and clone.contains(own.commit, "HEAD"):
        fate = f"is in {clone.main} now" if own.state == ACCEPTED else f"was {own.state}"
        raise AuthorityError(
            f"{_NOTHING} This proposal {fate}. {own.reason}".strip(), remedy=by("sync")
        )
    if clone.contains(clone.accepted, "HEAD"):
        raise AuthorityError(_NOTHING)


def _require_usable(clone: Clone, branch: str) -> None:
    if branch == clone.main:
        raise AuthorityError(f"A proposal needs a branch other than {branch}.")
    if clone.is_taken(branch):
        raise AuthorityError(f"There is a branch {branch} already. Choose another name.")
    try:
        clone.run("check-ref-format", "--branch", branch)
    except GitRefusedError:
        raise AuthorityError(f'"{branch}" cannot name a branch. Use letters and hyphens.') from None


def _is_apart(clone: Clone, own: Proposed, message: str, branch: str, new: bool | None) -> bool:
    """Whether the work is no part of the proposal that the clone is on."""
    if own.state != OPEN:
        if branch == own.name:
            raise AuthorityError(f"{own.name} was {own.state}, and is never sent again.")
        return True
    repository = clone.repository
    if branch == own.name or clone.is_merging or not uncommitted.uncommitted(repository).paths:
        return False
    if new is not None:
        return new
    settings = read_settings(repository, repository.read(SETTINGS_FILE))
    is_continued = not own.is_sent or message.strip().split("\n")[0] == own.title
    if settings.propose.other_work == "add" or is_continued or sync.builds_on(clone, own):
        return False
    return _stands_alone(clone)


def _stands_alone(clone: Clone) -> bool:
    """Whether the work draws no finding without the proposal that it does not draw with it."""
    repository = clone.repository
    if work.unsettled(repository):
        return False
    head, main = snapshots.head(repository), snapshots.commit(repository, clone.accepted)
    now = work.present_work(repository)
    alone = work.carry(repository, head, now, main)
    found = []
    for before, after in ((head, now), (main, alone.snapshot)):
        with trial_session(repository, after) as session:
            found.append({(f.id, f.rule) for f in check_change(session, before).findings})
    with_it, without_it = found
    return not alone.clashes and without_it <= with_it


def _leaving(own: Proposed) -> str:
    if own.state == OPEN:
        return f'This is a new proposal. "{own.title}" still waits for review, as {own.name}.'
    ending = f'Your proposal "{own.title}" was {own.state}. {own.reason}'.strip()
    return f"{ending} This is a new one, without it."


def _commit(clone: Clone, files: uncommitted.Work, branch: str, message: str, say: Say) -> None:
    try:
        uncommitted.stage(clone.repository, files.unstaged)
        if branch != clone.branch:
            _start(clone, branch)
            say(f"Started the branch {branch}.")
        staged = clone.repository.git("diff-index", "--cached", "--name-only", "HEAD", "--")
        if staged or clone.is_merging:
            clone.run(*LOCK_HELD, "commit", "--quiet", "--message", message)
            say(f"Committed {counted(len(staged.splitlines()), 'file')} on {branch}.")
    except GitRefusedError as error:
        state = "Your files are as you left them"
        raise sending.stopped("Git would not commit", error, state) from None


def _start(clone: Clone, branch: str) -> None:
    was_on_main = clone.branch == clone.main
    # Not `git switch`, which refuses in the middle of a merge.
    clone.run("branch", "--no-track", branch)
    clone.run("symbolic-ref", "-m", "Start a proposal", "HEAD", f"refs/heads/{branch}")
    fork = clone.fork_point(clone.accepted, "HEAD")
    if was_on_main and fork:
        # Commits made on the main branch go with the proposal, and must not outlive its rejection.
        clone.run("update-ref", f"refs/heads/{clone.main}", fork)


def _send(clone: Clone, branch: str, unreachable: str, say: Say) -> Proposal:
    on_server = clone.tip_on_server(branch)
    outcome = sending.made_ready(clone, branch, say)
    if outcome.fails():
        return Proposal(outcome, branch, clone.main)
    holds, tally = _contents(clone)
    if not clone.remote:
        return Proposal(outcome, branch, clone.main, holds=holds)
    if unreachable:
        raise sending.stopped("The server could not be reached", unreachable, sending.kept(branch))
    address = sending.push(clone, branch, on_server, [tally, *holds], say)
    return Proposal(outcome, branch, clone.main, True, address, holds)


def _contents(clone: Clone) -> tuple[list[str], str]:
    """A line for each thing that the proposal changes, and their count in words."""
    repository = clone.repository
    fork = snapshots.commit(repository, clone.fork_point(clone.accepted, "HEAD") or "HEAD")
    head = snapshots.head(repository)
    found = compare(repository, fork, head, lambda change: (change.kind, diff_text.title(change)))
    holds = [title for _, title in found.changes] + found.other_files
    return holds, diff_text.tally(Counter(kind for kind, _ in found.changes))
