"""Bringing a clone up to the main branch, with its unproposed work kept on top."""

from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.review.clone import Clone
from authority_file.review.proposals import open_merge, work
from authority_file.review.proposals.endings import NOTED, OPEN, Proposed, write_ending
from authority_file.review.proposals.merging import brought_in
from authority_file.review.proposals.server import SENT
from authority_file.review.proposals.states import Proposals
from authority_file.review.uncommitted import uncommitted
from authority_file.store import snapshot as snapshots


class CaughtUp(NamedTuple):
    branch: str
    """Where the clone is now: the main branch, unless the work in hand belongs to another."""
    ended: list[Proposed]
    """This clone's proposals that have ended since it last looked."""
    clashes: list[str]
    """The files in which the user's work and others' clash."""
    is_behind: bool = False
    """Whether the branch clashes with accepted work, and so could not take it in."""


def catch_up(clone: Clone) -> CaughtUp:
    """Go by what was last fetched."""
    repository = clone.repository
    with repository.locked():
        proposals, branch = Proposals(clone), clone.branch
        own = proposals.on_branch(branch)
        if own and own.state != OPEN and clone.is_merging:
            open_merge.call_off(clone)
        clone.require_no_operation()
        if work.unsettled(repository):
            return CaughtUp(branch, [], work.unsettled(repository), is_behind=True)
        if _is_in_hand(clone, own):
            caught_up = _stay(clone)
        else:
            clashes = _go_to_main(clone, own)
            caught_up = CaughtUp(clone.main, [], clashes)
        ended = [p for p in proposals.current() if p.state != OPEN and proposals.is_here(p)]
        for each in ended:
            put_away(clone, each)
    return caught_up._replace(ended=ended)


def leave(clone: Clone, own: Proposed) -> list[str]:
    """Go from a proposal to the main branch with only what it never held. Returns what clashes."""
    with clone.repository.locked():
        if clone.is_merging:
            open_merge.call_off(clone)
        clashes = _go_to_main(clone, own)
        if own.state != OPEN:
            put_away(clone, own)
    return clashes


def put_away(clone: Clone, ended: Proposed) -> None:
    """Drop the branch of an ended proposal. A note keeps all that it held within reach."""
    tip = clone.repository.resolve(f"refs/heads/{ended.name}")
    if tip and not clone.contains(ended.commit, tip):
        ended = ended._replace(commit=tip)
    clone.run("update-ref", NOTED + ended.name, write_ending(clone, ended))
    if tip:
        clone.run("branch", "--delete", "--force", ended.name)
    clone.run("update-ref", "-d", SENT + ended.name)


def start_of_work(clone: Clone, own: Proposed | None) -> str:
    """The revision since which everything is unproposed work, commits that were never sent too."""
    if own and own.state == OPEN:
        return "HEAD"
    accepted = clone.fork_point(clone.accepted, "HEAD") or "HEAD"
    if own is None:
        return accepted
    proposed = clone.fork_point(own.commit, "HEAD") or "HEAD"
    return brought_in(clone, proposed, accepted) or proposed


def builds_on(clone: Clone, own: Proposed) -> bool:
    """Whether the uncommitted work changes a file that the proposal changes too."""
    repository = clone.repository
    fork = clone.fork_point(clone.accepted, "HEAD") or own.commit
    ends = snapshots.commit(repository, fork), snapshots.head(repository)
    proposed = {found.path for found in snapshots.differences(repository, *ends)}
    return not proposed.isdisjoint(uncommitted(repository).paths)


def _is_in_hand(clone: Clone, own: Proposed | None) -> bool:
    """Whether leaving the branch would part the user from work that is still going on."""
    if own is None:
        return clone.branch not in ("", clone.main) and not clone.contains(clone.accepted, "HEAD")
    return own.state == OPEN and (clone.is_merging or not own.is_sent or builds_on(clone, own))


def _stay(clone: Clone) -> CaughtUp:
    branch, accepted = clone.branch, clone.accepted
    main = brought_in(clone, clone.local_main, accepted)
    if main:
        clone.run("update-ref", f"refs/heads/{clone.main}", main)
    commit = None if clone.is_merging else brought_in(clone, "HEAD", accepted)
    if commit is None:
        return CaughtUp(branch, [], [], is_behind=True)
    if commit == clone.repository.resolve("HEAD"):
        return CaughtUp(branch, [], [])
    return CaughtUp(branch, [], work.move(clone.repository, "HEAD", branch, commit))


def _go_to_main(clone: Clone, own: Proposed | None) -> list[str]:
    repository, main, accepted = clone.repository, clone.main, clone.accepted
    clone.require_no_merge()
    commit = brought_in(clone, clone.local_main, accepted)
    if commit is None and clone.branch != main:
        raise AuthorityError(
            f"Commits that were made on {main} in this clone clash with accepted work. "
            f"Go to {main} and propose them."
        )
    if clone.branch == main and commit == repository.resolve("HEAD"):
        return []
    has_own_commits_kept = commit and clone.branch == main
    base = "HEAD" if has_own_commits_kept else start_of_work(clone, own)
    target = commit or repository.resolve(accepted)
    assert target
    return work.move(repository, base, main, target)
