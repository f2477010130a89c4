"""A proposal that a job makes again and again. While the last one is open, it is added to."""

from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.review.clone import Clone
from authority_file.review.proposals import decisions, work
from authority_file.review.proposals.endings import OPEN, Proposed
from authority_file.review.proposals.merging import brought_in
from authority_file.review.proposals.states import Proposals


def last_of(clone: Clone, prefix: str) -> Proposed | None:
    """The open proposal whose name starts so, or else the one that ended last."""
    found = [each for each in Proposals(clone).current() if each.name.startswith(prefix)]
    still_open = [each for each in found if each.state == OPEN]
    return next(reversed(still_open or found), None)


def go_on_with(clone: Clone, proposed: Proposed) -> None:
    """Go to an open proposal, with all accepted work in it. The clone has no unproposed work."""
    if brought_in(clone, proposed.commit, clone.accepted) is None:
        raise AuthorityError(
            f'"{proposed.title}" still waits for review, and now clashes with accepted work. '
            "Reject it, and its changes will be fetched anew.",
            remedy=by("reject", proposed.name, message="REASON"),
        )
    decisions.resume(clone, proposed)
    with clone.repository.locked():
        commit = brought_in(clone, "HEAD", clone.accepted)
        if commit:
            work.move(clone.repository, "HEAD", clone.branch, commit)
