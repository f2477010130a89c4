"""A merge that waits in the work tree for a person: beginning one, and calling it off.

Git's own commands for these cannot be resumed, so the files are changed by a switch.
"""

from authority_file.errors import AuthorityError
from authority_file.review.clone import Clone
from authority_file.review.drivers import driver_options
from authority_file.review.proposals import work
from authority_file.store import git
from authority_file.store import snapshot as snapshots
from authority_file.store.blobs import WITHOUT_CONTENT
from authority_file.store.repository import LOCK_HELD
from authority_file.store.snapshot import Snapshot
from authority_file.store.trees import write_tree


def begin(clone: Clone, other: str) -> None:
    """As `git merge --no-commit`. The caller holds the lock."""
    repository = clone.repository
    head, theirs = (repository.git("rev-parse", name) for name in ("HEAD", other))
    now = work.present_work(repository)
    if now.tree != snapshots.head(repository).tree:
        raise AuthorityError("Files have changed since the work was committed.")
    by_fields = [*LOCK_HELD, *driver_options(repository)]
    merged, clashes = snapshots.merged(repository, "HEAD", other, by_fields)
    for path, versions in clashes.items():
        if any(blob in WITHOUT_CONTENT for blob in versions):
            raise AuthorityError(f"Both have changed {path}, which is no plain file.")
    work.put(repository, clone.branch, head, now, work.Carried(merged, clashes), merging=theirs)


def call_off(clone: Clone) -> None:
    """As `git merge --abort`: edits since stay, but for those to a clash. Needs the lock too."""
    repository = clone.repository
    index = snapshots.staged(repository)
    files = {path: repository.read(path) for path in git.changed_files(repository.root)}
    edits = {path: data for path, data in files.items() if path not in index.conflicts}
    now, edited = (
        Snapshot(write_tree(repository, snapshots.proposed(repository, index, some)))
        for some in (files, edits)
    )
    kept = work.carry(repository, index, edited, snapshots.head(repository))
    work.put(repository, clone.branch, repository.git("rev-parse", "HEAD"), now, kept)
