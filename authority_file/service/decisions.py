"""`accept`, `reject`, `withdraw` and `resume`: what becomes of a proposal."""

from typing import NamedTuple

from authority_file.checks.check import Outcome
from authority_file.errors import AuthorityError, NotFoundError
from authority_file.remedy import again_with, by
from authority_file.review.clone import Clone
from authority_file.review.proposals import decisions, server
from authority_file.review.proposals.decisions import ProtectedError
from authority_file.review.proposals.endings import ACCEPTED, OPEN, REJECTED, WITHDRAWN, Proposed
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.proposals.states import Proposals, only
from authority_file.review.uncommitted import uncommitted
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.propose import Proposal, propose
from authority_file.service.sync import Synced, caught_up, fetch_if_possible
from authority_file.store.repository import Repository

__all__ = [
    "Decision",
    "ProtectedError",
    "Resumed",
    "accept",
    "reject",
    "resume",
    "take_in_accepted",
    "withdraw",
]


class Decision(NamedTuple):
    proposal: Proposed
    """With its new state. It is still open after a dry run, or if the check found errors."""
    outcome: Outcome | None = None
    """From `accept`: the check of the merged result."""
    synced: Synced | None = None
    """How this clone then caught up."""


class Resumed(NamedTuple):
    proposal: Proposed
    clashes: list[str]


@retry_on_damaged_cache
def accept(repository: Repository, name: str, *, dry_run: bool = False) -> Decision:
    """Check the merged result, merge by fields and push. Raises `ProtectedError` if refused."""
    with working_on_proposals(repository) as clone:
        proposed = _fetched(clone).named(name)
        outcome = decisions.accept(clone, proposed, dry_run=dry_run)
        if outcome.fails() or dry_run:
            return Decision(proposed, outcome)
        return Decision(proposed._replace(state=ACCEPTED), outcome, _after(clone))


def reject(repository: Repository, name: str, reason: str) -> Decision:
    """End a proposal. Its author is told the reason, and can still take the work up again."""
    if not reason.strip():
        raise AuthorityError("Give the author a reason.", remedy=again_with(message="REASON"))
    with working_on_proposals(repository) as clone:
        proposed = _fetched(clone).named(name)
        return _end(clone, proposed, REJECTED, reason.strip())


def withdraw(repository: Repository, name: str | None = None) -> Decision:
    """End one's own proposal: the one named, the one in hand, or the only one."""
    with working_on_proposals(repository) as clone:
        proposals = _fetched(clone)
        proposed = proposals.named(name) if name else _own(clone, proposals)
        if not proposed.is_mine:
            raise AuthorityError(
                f"{proposed.name} is {proposed.author}'s. Reject it, with a reason.",
                remedy=by("reject", proposed.name, message="REASON"),
            )
        return _end(clone, proposed, WITHDRAWN, "")


def resume(repository: Repository, name: str) -> Resumed:
    """Go on with an open proposal. Of an ended one, the changes come back as unproposed work."""
    with working_on_proposals(repository) as clone:
        fetch_if_possible(clone)
        proposals = Proposals(clone)
        proposed, own = proposals.named(name), proposals.on_branch(clone.branch)
        is_between_open_ones = own and own.state == proposed.state == OPEN
        if clone.branch != clone.main and not is_between_open_ones:
            caught_up(clone)
        return Resumed(proposed, decisions.resume(clone, proposed))


def take_in_accepted(repository: Repository, name: str) -> Proposal:
    """Go to an open proposal and merge the accepted work into it, to settle what clashes."""
    with working_on_proposals(repository) as clone:
        proposed = _fetched(clone).named(name)
        decisions.require_open(proposed)
        if uncommitted(repository).paths:
            raise AuthorityError(
                "Your own changes would become part of it. Propose or undo them first.",
                remedy=by("propose", message="MESSAGE"),
            )
    resume(repository, proposed.name)
    return propose(repository, proposed.title, branch=proposed.name)


def _fetched(clone: Clone) -> Proposals:
    clone.require_identity()
    server.require_fetched(clone)
    return Proposals(clone)


def _own(clone: Clone, proposals: Proposals) -> Proposed:
    own = [each for each in proposals.current() if each.is_mine and each.state == OPEN]
    if not own:
        raise NotFoundError("You have no open proposal.", remedy=by("status"))
    in_hand = [each for each in own if each.name == clone.branch]
    return only(in_hand or own, f"You have {len(own)} open proposals.")


def _end(clone: Clone, proposed: Proposed, state: str, reason: str) -> Decision:
    decisions.require_open(proposed)
    ended = decisions.end(clone, proposed, state, reason)
    return Decision(ended, None, _after(clone) if clone.has_branch(ended.name) else None)


def _after(clone: Clone) -> Synced | None:
    """The decision stands, even if this clone cannot follow it yet."""
    try:
        return caught_up(clone)
    except AuthorityError as error:
        clone.repository.runtime.tell(f"Your own files are not up to date yet. {error}", by("sync"))
        return None
