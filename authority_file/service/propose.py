"""`propose`: sending changes for review."""

from authority_file.review import propose as proposing
from authority_file.review.proposals.server import working_on_proposals
from authority_file.review.propose import Proposal, Say
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository

__all__ = ["Proposal", "propose"]


@retry_on_damaged_cache
def propose(
    repository: Repository,
    message: str,
    *,
    branch: str = "",
    new: bool | None = None,
    dry_run: bool = False,
    say: Say = lambda step: None,
) -> Proposal:
    """Check, commit on a branch and push. `say` is told of each step as it is done.

    `new` says whether the work is a proposal of its own or part of the one in hand; None decides.
    """
    with working_on_proposals(repository) as clone:
        return proposing.propose(clone, message, branch, new=new, dry_run=dry_run, say=say)
