"""Recognizing a proposal that a host has squashed or rebased into the main branch."""

from authority_file.review.proposals import work
from authority_file.store import snapshot as snapshots
from authority_file.store.repository import Repository

_MOST_PATHS, _MOST_SQUASHES = 20, 30


def was_squashed(repository: Repository, fork: str, tip: str, accepted: str) -> bool:
    """Whether some commit of the main branch had all its changes. Later ones may undo them."""
    before, after = snapshots.commit(repository, fork), snapshots.commit(repository, tip)
    paths = [found.path for found in snapshots.differences(repository, before, after)]
    if not paths:
        return False
    touching = ("--literal-pathspecs", "rev-list", "--reverse", f"{fork}..{accepted}")
    commits = repository.git(*touching, "--", *paths[:_MOST_PATHS]).split()
    return bool(commits) and any(
        work.is_in(repository, before, after, snapshots.commit(repository, commit))
        for commit in dict.fromkeys([accepted, *commits[:_MOST_SQUASHES]])
    )
