"""The work that is not proposed yet, with its check and a message that is ready to send."""

from typing import NamedTuple

from authority_file.checks.check import Outcome
from authority_file.review import uncommitted
from authority_file.review.messages import ready_message
from authority_file.review.proposals import work
from authority_file.review.proposals.endings import OPEN, Proposed
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.proposals.states import Proposals
from authority_file.review.proposals.sync import start_of_work
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.service.diff import Diff, RecordChange, diff
from authority_file.store.repository import Repository

__all__ = ["MyChanges", "my_changes"]


class MyChanges(NamedTuple):
    diff: Diff[RecordChange]
    clashes: list[str]
    outcome: Outcome | None
    """None while a clash waits."""
    in_hand: Proposed | None
    """The open proposal that the clone is on."""
    is_unsent: bool
    """Whether that proposal has still to be sent, as after a clash or without a network."""
    message: str

    @property
    def has_work(self) -> bool:
        return any(self.diff) or self.is_unsent


@retry_on_damaged_cache
def my_changes(repository: Repository) -> MyChanges:
    """The server is not asked, so this is quick and works offline."""
    with working_on_proposals(repository) as clone:
        own = Proposals(clone).on_branch(clone.branch)
        in_hand = own if own and own.state == OPEN else None
        # In the middle of a merge, what differs from the last commit is mostly others' work.
        start = "MERGE_HEAD" if clone.is_merging else start_of_work(clone, own)
        is_unsent = clone.is_merging or bool(in_hand and not in_hand.is_sent)
        found = diff(repository, start, "", lambda change: change)
        clashes, outcome = work.unsettled(repository), None
        if not clashes:
            left_out = uncommitted.uncommitted(repository).left_out
            found = found._replace(other_files=[f for f in found.other_files if f not in left_out])
            outcome = uncommitted.check_work(repository)
    message = ready_message(found.changes, found.other_files)
    if in_hand and is_unsent:
        message = in_hand.title
    return MyChanges(found, clashes, outcome, in_hand, is_unsent, message)
