"""What an undo takes away stays in Git: the undo is kept as a commit, which can be undone too."""

from collections.abc import Iterable

from authority_file.editing.edit.git_conflicts import read_conflict, unmerged
from authority_file.marc import stored
from authority_file.records.merge import merge_records
from authority_file.review.clone import Clone
from authority_file.review.proposals.work import unsettled
from authority_file.store import git
from authority_file.store import snapshot as snapshots
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot
from authority_file.store.trees import write_tree

KEPT = "undone/"


def keep(clone: Clone, now: Snapshot, result: Snapshot) -> str:
    """Store the files that differ, as they are now and as they will be. Returns the name."""
    repository = clone.repository
    changed = list(snapshots.differences(repository, now, result))
    files = _own_versions(repository, [found.path for found in changed])
    after = snapshots.with_blobs(
        repository, Snapshot(now.tree), {path: new for path, _, new in changed}, result.unwritten
    )
    trees = [
        write_tree(repository, snapshots.proposed(repository, Snapshot(now.tree), files)),
        write_tree(repository, after),
    ]
    was = clone.commit_tree(trees[0], ["HEAD"], "Work as it stood before an undo")
    numbers = [n for n in clone.names_under(f"refs/{KEPT}", clone.tips()) if n.isdecimal()]
    name = f"{KEPT}{max(map(int, numbers), default=0) + 1}"
    repository.git("update-ref", f"refs/{name}", clone.commit_tree(trees[1], [was], "Undo"))
    return name


def _own_versions(repository: Repository, paths: Iterable[str]) -> dict[str, bytes | None]:
    """The files, with the user's side wherever a clash is marked in one."""
    files = {path: repository.read(path) for path in paths}
    stages = unmerged(repository)
    for path in files.keys() & unsettled(repository):
        if is_record_path(path):
            _, base, yours, theirs = read_conflict(repository, path, stages[path])
            own = yours and merge_records(base, yours, theirs or yours).record
            files[path] = own and stored.serialize(own, split_name(path)[1])
        else:
            [files[path]] = git.read_objects(repository.root, [stages[path].get("2", "none")])
    return files
