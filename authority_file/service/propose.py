"""`propose`: sending changes for review."""

from authority_file.review import propose as proposing
from authority_file.review.propose import Proposal, Say
from authority_file.service.operation import operation
from authority_file.store.repository import Repository

__all__ = ["Proposal", "propose"]


@operation
def propose(
    repository: Repository,
    message: str,
    *,
    branch: str = "",
    dry_run: bool = False,
    say: Say = lambda step: None,
) -> Proposal:
    """Check, commit on a branch and push. `say` is told of each step as it is done."""
    repository.require_git()
    with repository.turn("propose"):
        return proposing.propose(repository, message, branch=branch, dry_run=dry_run, say=say)
