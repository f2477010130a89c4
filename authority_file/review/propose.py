"""From changed files to a branch on the server. No step resets, forces or discards anything."""

from collections.abc import Callable
from contextlib import closing
from typing import NamedTuple

from authority_file.checks.check import Outcome
from authority_file.errors import AuthorityError
from authority_file.remedy import again_with, by
from authority_file.review import uncommitted as working
from authority_file.review.clone import Clone, GitRefusedError
from authority_file.review.drivers import driver_options
from authority_file.review.hosts import request_address
from authority_file.review.trial_merge import Trial, check_trial, try_merge
from authority_file.store.repository import LOCK_HELD, Repository
from authority_file.store.session import open_session
from authority_file.store.snapshot import differences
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


def propose(
    repository: Repository,
    message: str,
    *,
    branch: str = "",
    dry_run: bool = False,
    say: Say = lambda step: None,
) -> Proposal:
    """Check, commit on a branch, check against the main branch, and push. Safe to run again."""
    with closing(Clone(repository)) as clone:
        return _propose(clone, message, branch, dry_run, say)


def _propose(clone: Clone, message: str, branch: str, dry_run: bool, say: Say) -> Proposal:
    repository = clone.repository
    if not message.strip():
        raise AuthorityError(
            "Say what you changed and why.", remedy=again_with(message="Establish Twain, Mark")
        )
    clone.require_ready()
    with repository.locked():
        work = working.uncommitted(repository)
    outcome = working.check_work(repository)
    if outcome.fails():
        return Proposal(outcome)
    if work.left_out:
        say(f"Left out, as no part of the authority file: {listed(work.left_out)}.")
    unreachable = "" if dry_run else _fetch(clone)
    main = clone.main
    base = clone.on_server(main) or main
    is_accepted = _is_accepted(clone, main, base)
    has_work = bool(work.paths) or clone.is_merging
    if not has_work and is_accepted:
        raise AuthorityError(
            f"{_NOTHING} This proposal is in {main} now.", remedy=by("return-to", main)
        )
    if not has_work and clone.contains(base, "HEAD"):
        raise AuthorityError(_NOTHING)
    is_on_proposal = clone.branch not in ("", main) and not is_accepted
    if not branch and is_on_proposal:
        branch = clone.branch
    branch = branch or clone.unused_name(message)
    _require_usable(clone, branch, main)
    if dry_run:
        say(f"Would commit {counted(len(work.paths), 'file')} on the branch {branch}.")
        return Proposal(outcome)

    with repository.locked():
        # Asked again, or half of a change made during the fetch could be committed.
        _commit(clone, working.uncommitted(repository), branch, message, say)
    copy = clone.on_server(branch)
    if copy and not clone.contains("HEAD", copy):
        _, outcome = _tried(repository, copy)
        if not _bring_in(clone, copy, say):
            return Proposal(outcome, branch, main)
    trial, outcome = _tried(repository, base)
    # The server cannot join fields, and the cataloger cannot mend what is not in the clone.
    needs_base = trial.conflicts or outcome.fails() or is_accepted
    if needs_base and not clone.contains("HEAD", base) and _bring_in(clone, base, say):
        _, outcome = _tried(repository, base)
    if outcome.fails() or not clone.remote:
        return Proposal(outcome, branch, main)
    reply = _push(clone, branch, main, unreachable, say)
    address = request_address(clone.setting(f"remote.{clone.remote}.url"), branch, main, reply)
    return Proposal(outcome, branch, main, True, address)


def _fetch(clone: Clone) -> str:
    """Why the server cannot be reached, if it cannot. The work is committed all the same."""
    try:
        if clone.remote:
            clone.run("fetch", "--quiet", "--prune", clone.remote)
    except GitRefusedError as error:
        return str(error)
    return ""


def _is_accepted(clone: Clone, main: str, base: str) -> bool:
    """Whether this is a proposal that the main branch has taken: merged, squashed or rebased."""
    if clone.branch in ("", main) or clone.is_merging or not clone.was_pushed(clone.branch):
        return False
    trial = try_merge(clone.repository, base)
    return not trial.conflicts and not any(differences(clone.repository, trial.before, trial.after))


def _require_usable(clone: Clone, branch: str, main: str) -> None:
    if branch == main:
        raise AuthorityError(f"A proposal needs a branch other than {main}.")
    if branch != clone.branch and (clone.has_branch(branch) or clone.on_server(branch)):
        raise AuthorityError(f"There is a branch {branch} already. Choose another name.")
    try:
        clone.run("check-ref-format", "--branch", branch)
    except GitRefusedError:
        raise AuthorityError(f'"{branch}" cannot name a branch. Use letters and hyphens.') from None


def _commit(clone: Clone, work: working.Work, branch: str, message: str, say: Say) -> None:
    try:
        working.stage(clone.repository, work.unstaged)
        if branch != clone.branch:
            # Not `git switch`, which refuses in the middle of a merge.
            clone.run("branch", "--no-track", branch)
            clone.run("symbolic-ref", "-m", "Start a proposal", "HEAD", f"refs/heads/{branch}")
            say(f"Started the branch {branch}.")
        staged = clone.repository.git("diff-index", "--cached", "--name-only", "HEAD", "--")
        if staged or clone.is_merging:
            clone.run(*LOCK_HELD, "commit", "--quiet", "--message", message)
            say(f"Committed {counted(len(staged.splitlines()), 'file')} on {branch}.")
    except GitRefusedError as error:
        raise _stopped("Git would not commit", error, "Your files are as you left them") from None


def _tried(repository: Repository, base: str) -> tuple[Trial, Outcome]:
    trial = try_merge(repository, base)
    with open_session(repository, trial.after) as session:
        return trial, check_trial(session, trial)


def _bring_in(clone: Clone, other: str, say: Say) -> bool:
    """Merge another branch into this one. False if a clash is left for the cataloger to settle."""
    repository = clone.repository
    with repository.locked():
        try:
            clone.run(
                *LOCK_HELD, *driver_options(repository), "merge", "--no-ff", "--no-commit", other
            )
        except GitRefusedError as error:
            if not clone.is_merging:
                raise _stopped(f"Git would not merge {other}", error, _kept(clone.branch)) from None
        if repository.git("ls-files", "--unmerged"):
            say(f"Began to merge {other} into your branch. A clash is left for you to settle.")
            return False
        # Without the hook: the result is checked next, and what is wrong is mended on top of it.
        clone.run(*LOCK_HELD, "commit", "--quiet", "--no-verify", "--message", f"Merge {other}")
        say(f"Merged the newer work in {other} into your branch.")
        return True


def _push(clone: Clone, branch: str, main: str, unreachable: str, say: Say) -> str:
    if unreachable:
        raise _stopped("The server could not be reached", unreachable, _kept(branch))
    try:
        if not clone.on_server(main):
            # An empty server would take the first branch that it gets for the main one.
            clone.run("push", "--set-upstream", clone.remote, main)
            say(f"Pushed {main}, which {clone.remote} did not have yet.")
        return clone.run("push", "--set-upstream", clone.remote, f"refs/heads/{branch}")
    except GitRefusedError as error:
        raise _stopped("The push was refused", error, _kept(branch)) from None


def _kept(branch: str) -> str:
    return f"Your work is committed on the branch {branch}"


def _stopped(what: str, cause: object, state: str) -> AuthorityError:
    quoted = "".join(f"\n  {line}" for line in str(cause).split("\n"))
    return AuthorityError(f"{what}:{quoted}\n{state}. Once that is put right, propose again.")
