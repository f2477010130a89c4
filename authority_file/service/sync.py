"""`sync` and `status`: bringing in what was accepted, and seeing where things stand."""

from typing import NamedTuple

from authority_file.review.clone import Clone
from authority_file.review.proposals import server, work
from authority_file.review.proposals.endings import OPEN, Proposed
from authority_file.review.proposals.server import ServerError, working_on_proposals
from authority_file.review.proposals.states import Proposals
from authority_file.review.proposals.sync import catch_up, start_of_work
from authority_file.service.diff import Diff, RecordChange, diff
from authority_file.store.paths import is_record_path
from authority_file.store.repository import Repository

__all__ = [
    "OPEN",
    "Proposed",
    "ServerError",
    "Status",
    "Synced",
    "is_record_path",
    "status",
    "sync",
]


class Synced(NamedTuple):
    brought_in: list[str]
    """The titles of the changes that the main branch has gained, oldest first."""
    ended: list[Proposed]
    """The user's proposals that have ended since the last time."""
    waiting: list[Proposed]
    """Those of them that are still open."""
    clashes: list[str]
    """The files in which unproposed work clashes with others' work. Each is settled by editing."""
    working_on: str
    """The proposal or branch that the clone stays on. Empty if it is on the main branch."""
    is_behind: bool
    """Whether a clash kept the accepted work out."""


class Status(NamedTuple):
    changes: Diff[RecordChange]
    """The work that is not proposed yet."""
    clashes: list[str]
    proposals: list[Proposed]
    """Everyone's open ones, then those that ended lately."""
    working_on: str
    not_brought_in: int
    """How many accepted changes this clone lacks."""


def sync(repository: Repository) -> Synced:
    """Bring in what was accepted, and keep unproposed work on top of it. Raises `ServerError`."""
    with working_on_proposals(repository) as clone:
        server.require_fetched(clone)
        return caught_up(clone)


def status(repository: Repository) -> Status:
    """If the server cannot be reached, the proposals are as this clone last saw them."""
    with working_on_proposals(repository) as clone:
        fetch_if_possible(clone)
        proposals = Proposals(clone)
        own = proposals.on_branch(clone.branch)
        return Status(
            diff(repository, start_of_work(clone, own), "", lambda change: change),
            work.unsettled(repository),
            proposals.current(),
            _other_than_main(clone, clone.branch),
            len(clone.titles(clone.accepted, lacked_by="HEAD")),
        )


def caught_up(clone: Clone) -> Synced:
    """`sync` without its fetch."""
    titles = clone.titles(clone.accepted, lacked_by=clone.local_main)
    done = catch_up(clone)
    waiting = [p for p in Proposals(clone).current() if p.is_mine and p.state == OPEN]
    if done.is_behind:
        titles = []
    branch = _other_than_main(clone, done.branch)
    return Synced(titles, done.ended, waiting, done.clashes, branch, done.is_behind)


def fetch_if_possible(clone: Clone) -> None:
    if server.fetch(clone):
        notice = "The server could not be reached, so this goes by what was last heard from it."
        clone.repository.runtime.tell(notice)


def _other_than_main(clone: Clone, branch: str) -> str:
    return "" if branch == clone.main else branch
