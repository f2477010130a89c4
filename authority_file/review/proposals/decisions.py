"""Accepting, rejecting and withdrawing a proposal, and taking one up again."""

from contextlib import suppress

from authority_file.checks.check import Outcome
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.review.clone import Clone, GitRefusedError
from authority_file.review.hosts import request_address, without_credentials
from authority_file.review.proposals import server, work
from authority_file.review.proposals.endings import (
    ACCEPTED,
    NOTED,
    OPEN,
    SHARED,
    Proposed,
    write_ending,
)
from authority_file.review.proposals.merging import brought_in, merge_commit
from authority_file.review.proposals.server import ServerError
from authority_file.review.trial_merge import Trial, check_trial, try_merge
from authority_file.store import snapshot as snapshots
from authority_file.store.session import trial_session

REVIEWED = "refs/authority/reviewed/"
"""The commit at which this clone's user last looked at each proposal."""
_MOST_TRIES = 3


class ProtectedError(ServerError):
    """The server takes no direct change to the main branch. Merge the request at its `address`."""

    address = ""


def require_open(proposed: Proposed) -> None:
    if proposed.state != OPEN:
        raise AuthorityError(f"{proposed.name} was {proposed.state} already.")


def merged_by_fields(clone: Clone, proposed: Proposed) -> Trial:
    base = clone.accepted
    return try_merge(clone.repository, base, proposed.commit, clone.main, by_fields=True)


def accept(clone: Clone, proposed: Proposed, *, dry_run: bool = False) -> Outcome:
    """Check the merged result and, unless that fails, make it the main branch."""
    require_open(proposed)
    _require_as_reviewed(clone, proposed)
    if clone.remote and not clone.on_server(proposed.name):
        raise AuthorityError(f"{proposed.name} is not on the server. Propose it again first.")
    for tries_left in reversed(range(_MOST_TRIES)):
        main = clone.repository.resolve(clone.accepted) or ""
        trial = merged_by_fields(clone, proposed)
        with trial_session(clone.repository, trial.after) as session:
            outcome = check_trial(session, trial)
        if outcome.fails() or dry_run:
            return outcome
        message = f"{proposed.title}\n\nAccepts {proposed.name}, proposed by {proposed.author}."
        commit = merge_commit(clone, trial, [main, proposed.commit], message)
        try:
            _publish(clone, proposed, commit)
            break
        except GitRefusedError as refusal:
            server.require_fetched(clone)
            # If someone else got in first, the merge is made and checked again.
            if clone.repository.resolve(clone.accepted) == main or not tries_left:
                raise _protected(clone, proposed, refusal) from None
            _require_unmoved(clone, proposed)
    return outcome


def end(clone: Clone, proposed: Proposed, state: str, reason: str = "") -> Proposed:
    """Record the ending and delete the proposal's branch on the server, both or neither."""
    ended = proposed._replace(state=state, reason=reason, ended_by=clone.user)
    name, ending = ended.name, write_ending(clone, ended)
    if not clone.on_server(name):
        clone.run("update-ref", NOTED + name, ending)
        return ended
    try:
        server.push(
            clone, f"+{ending}:{SHARED}{name}", f":refs/heads/{name}", lease=(name, ended.commit)
        )
    except GitRefusedError as error:
        raise ServerError.of("The server refused", error, f"{name} is still open.") from None
    clone.run("update-ref", SHARED + name, ending)
    clone.run("update-ref", "-d", REVIEWED + name)
    return ended


def resume(clone: Clone, proposed: Proposed) -> list[str]:
    """Go on with an open proposal, or make an ended one's changes again. Returns what clashes."""
    repository = clone.repository
    if proposed.state == ACCEPTED:
        raise AuthorityError(
            f"{proposed.name} was accepted, so it is in the file.", remedy=by("sync")
        )
    clone.require_no_operation()
    clone.require_no_merge()
    with repository.locked():
        if proposed.state == OPEN:
            return _go_to(clone, proposed)
        fork = clone.fork_point(clone.accepted, proposed.commit) or proposed.commit
        now = work.present_work(repository)
        before, after = (snapshots.commit(repository, end) for end in (fork, proposed.commit))
        carried = work.carry(repository, before, after, now)
        work.put(repository, clone.branch, repository.resolve("HEAD") or "", now, carried)
    return sorted(carried.clashes)


def _go_to(clone: Clone, proposed: Proposed) -> list[str]:
    name = proposed.name
    own = f"refs/heads/{name}" if clone.has_branch(name) else proposed.commit
    # Where the two copies clash, proposing will join them and ask.
    commit = brought_in(clone, own, proposed.commit) or clone.repository.resolve(own) or own
    return work.move(clone.repository, "HEAD", name, commit)


def _publish(clone: Clone, proposed: Proposed, commit: str) -> None:
    if clone.remote:
        server.push(clone, f"{commit}:refs/heads/{clone.main}")
    elif clone.branch == clone.main:
        with clone.repository.locked():
            work.move(clone.repository, "HEAD", clone.main, commit)
    else:
        clone.run("update-ref", f"refs/heads/{clone.main}", commit)
    # The main branch tells of the acceptance even if this fails.
    with suppress(AuthorityError):
        end(clone, proposed, ACCEPTED)


def _require_as_reviewed(clone: Clone, proposed: Proposed) -> None:
    reviewed = clone.repository.resolve(REVIEWED + proposed.name)
    if reviewed not in (None, proposed.commit):
        raise AuthorityError(
            f"{proposed.name} has changed since you reviewed it. Look at it again.",
            remedy=by("review", proposed.name),
        )


def _require_unmoved(clone: Clone, proposed: Proposed) -> None:
    if clone.tip_on_server(proposed.name) != proposed.commit:
        raise AuthorityError(
            f"{proposed.name} was changed or ended just now. Nothing was accepted here.",
            remedy=by("review", proposed.name),
        )


def _protected(clone: Clone, proposed: Proposed, refusal: GitRefusedError) -> ProtectedError:
    url = clone.setting(f"remote.{clone.remote}.url")
    address = request_address(url, proposed.name, clone.main) or without_credentials(url)
    error = ProtectedError.of(
        f"The proposal passes the checks, but the server refused the change to {clone.main}",
        refusal,
        f"If {clone.main} is protected there, merge {proposed.name} at:\n  {address}",
    )
    error.address = address
    return error
