"""One state of the files: a commit, the index, the work tree or a change not yet written.

Each is a Git tree and the few files that differ from it, so comparing two costs what they differ
by, however many records there are.
"""

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from authority_file.errors import AuthorityError, NotFoundError
from authority_file.remedy import by
from authority_file.store import disk, git
from authority_file.store.blobs import EMBEDDED, LINK, read_blobs
from authority_file.store.git_output import (
    RAW_OPTIONS,
    RawChange,
    WorkTreeStatus,
    blob_of,
    blobs_in,
    raw_changes,
    tree_files,
    work_tree_status,
)
from authority_file.store.paths import RECORDS, is_record_path
from authority_file.store.repository import Repository

DRIVER = "authority"
"""The name of the diff and merge drivers, in .gitattributes and in Git's configuration."""
_BY_LINES = ("-c", f"merge.{DRIVER}.driver=git merge-file %A %O %B")


class Difference(NamedTuple):
    """A file's blob id on each side, or None where it does not exist."""

    path: str
    old: str | None
    new: str | None


class Snapshot(NamedTuple):
    tree: str
    changes: Mapping[str, tuple[str | None, str | None]] = {}
    """For each file that differs from the tree: its blob there, and its blob here."""
    conflicts: tuple[str, ...] = ()
    """Files that a merge left for a person to resolve."""
    is_work_tree: bool = False
    unwritten: Mapping[str, bytes] = {}
    """Content, by blob id, that is neither in Git nor on disk yet."""
    others: Mapping[str, tuple[str | None, str | None]] = {}
    """Like `changes`, for the files of a work tree that only the rules about files look at."""

    def in_full(self) -> "Snapshot":
        """The snapshot with its `others` among its `changes`."""
        if not self.others:
            return self
        return self._replace(changes={**self.others, **self.changes}, others={})

    def blob_at(self, path: str, in_tree: str | None) -> str | None:
        """A file's blob here, given its blob in the tree."""
        _, here = self.changes.get(path, (in_tree, in_tree))
        return here


def head(repository: Repository) -> Snapshot:
    """The last commit, or nothing before the first."""
    return Snapshot(repository.resolve("HEAD", "tree") or repository.empty_tree)


def commit(repository: Repository, revision: str) -> Snapshot:
    repository.require_git()
    tree = repository.resolve(revision, "tree")
    if tree is None:
        raise NotFoundError(
            f'"{revision}" is no branch, tag or commit here. '
            "If it is on the server, fetch it first.",
            revision,
            remedy=by("fetch-refs"),
        )
    return Snapshot(tree)


def staged(repository: Repository, meanwhile: git.WhileWaiting = None) -> Snapshot:
    """What a commit would hold. Git itself honors GIT_INDEX_FILE."""
    repository.require_git()
    tree = head(repository).tree
    changes, conflicts = {}, []
    command = ("diff-index", "--cached", "--ita-invisible-in-index", tree)
    for found in _diff(repository, *command, meanwhile=meanwhile):
        if found.is_unmerged:
            conflicts.append(found.path)
        else:
            changes[found.path] = (found.old, found.new)
    return Snapshot(tree, changes, tuple(conflicts))


def work_tree(repository: Repository, *, refreshes: bool = True) -> Snapshot:
    """Refreshing Git's index speeds the next look, but meanwhile Git refuses any other writer."""
    repository.require_work_tree()
    tree = head(repository).tree
    if repository.git_folder is None:
        status = WorkTreeStatus(dict.fromkeys(disk.walk(repository.root)), set(), [])
    else:
        from authority_file.store import git_leftovers  # The hook has no need of it.

        with git_leftovers.noted(repository.state_folder):
            status = work_tree_status(repository, tree, refreshes=refreshes)
    changes, others = {}, {}
    for path in repository.runtime.track(
        status.in_tree, "Looking at changed files", len(status.in_tree)
    ):
        old = status.in_tree[path]
        new = None if path in status.gone else disk.blob_of_file(repository, path)
        if new == old:
            continue
        if disk.is_compared(path):
            changes[path] = (old, new)
        else:
            others[path] = (old, new)
    conflicts = tuple(status.unmarked_conflicts)
    return Snapshot(tree, changes, conflicts, is_work_tree=True, others=others)


def merged(
    repository: Repository, base: str, revision: str, driver: Sequence[str] = _BY_LINES
) -> tuple[Snapshot, dict[str, list[str | None]]]:
    """A revision merged into a base: by lines as on a hosting server, or by a `driver`'s options.

    With it comes, for each file in conflict, its blob in the common ancestor, the base and the
    revision. Neither branch nor any file is touched.
    """
    for name in (base, revision):
        commit(repository, name)
    options = ("--write-tree", "-z", "--no-messages")
    done = git.run(repository.root, *driver, "merge-tree", *options, base, revision)
    if not done.stdout or done.returncode not in (0, 1):
        failure = f"Cannot merge {revision} into {base}:"
        if repository.is_shallow:
            cause = "this clone is shallow. Fetch the whole history."
            raise AuthorityError(f"{failure} {cause}", remedy=by("fetch-history"))
        if b"usage:" in done.stderr:
            raise AuthorityError(f"{failure} this needs Git 2.38 or later.")
        raise AuthorityError(f"{failure} {git.decode(done.stderr).strip()}")
    tree, *entries = git.decode(done.stdout).rstrip("\0").split("\0")
    conflicts: dict[str, list[str | None]] = {}
    for entry in entries:
        details, _, path = entry.partition("\t")
        mode, blob, stage = details.split(" ")
        sides = conflicts.setdefault(path, [None, None, None])
        sides[int(stage) - 1] = blob_of(mode, blob)
    return Snapshot(tree), conflicts


def proposed(repository: Repository, now: Snapshot, files: Mapping[str, bytes | None]) -> Snapshot:
    """The work tree as it would be with these files written, or for None deleted."""
    blobs: dict[str, str | None] = dict.fromkeys(files)
    unwritten = {}
    for path, data in files.items():
        if data is not None:
            blob = blobs[path] = repository.object_id(data)
            unwritten[blob] = data
    return with_blobs(repository, now, blobs, unwritten)


def with_blobs(
    repository: Repository,
    now: Snapshot,
    blobs: Mapping[str, str | None],
    contents: Mapping[str, bytes],
) -> Snapshot:
    """The snapshot with other blobs at these paths. Their contents need not be in memory."""
    changes = dict(now.changes)
    in_tree = blobs_in(repository, now.tree, [path for path in blobs if path not in changes])
    for path, blob in blobs.items():
        old, _ = changes.get(path, (in_tree.get(path), None))
        changes[path] = (old, blob)
    layers: list[Any] = [contents, *getattr(now.unwritten, "maps", [now.unwritten])]
    return now._replace(changes=changes, unwritten=ChainMap(*layers))


def differences(repository: Repository, old: Snapshot, new: Snapshot) -> Iterator[Difference]:
    """The files that differ. Of a work tree, only those at the top and the data are compared."""
    remaining = old.changes.keys() | new.changes.keys()
    if old.tree != new.tree:
        for found in _between_trees(repository, old.tree, new.tree):
            if found.path in remaining:
                remaining.remove(found.path)
                path, in_old, in_new = found
                found = Difference(path, old.blob_at(path, in_old), new.blob_at(path, in_new))
            if found.old != found.new:
                yield found
    for path in sorted(remaining):
        in_trees, _ = old.changes.get(path) or new.changes[path]
        found = Difference(path, old.blob_at(path, in_trees), new.blob_at(path, in_trees))
        if found.old != found.new:
            yield found


def read_file(repository: Repository, snapshot: Snapshot, path: str) -> bytes | None:
    """A file at the top of the snapshot, such as the settings, or None if it has none."""
    if path in snapshot.changes:
        _, blob = snapshot.changes[path]
        if blob is None:
            return None
        return read_blobs(repository, [(path, blob)], snapshot.unwritten)[0]
    if snapshot.is_work_tree:
        return repository.read(path)
    if snapshot.tree == repository.empty_tree:
        return None
    return git.read_objects(repository.root, [f"{snapshot.tree}:{path}"])[0]


def holds_records(path: str, blob: str | None) -> bool:
    """Whether a file is one of the records, or a link that stands where records could."""
    if blob == LINK:
        return path == RECORDS or path.startswith(RECORDS + "/")
    return blob not in (None, EMBEDDED) and is_record_path(path)


def _diff(
    repository: Repository, command: str, *arguments: str, meanwhile: git.WhileWaiting = None
) -> Iterator[RawChange]:
    output = git.entries(repository.root, command, *RAW_OPTIONS, *arguments, meanwhile=meanwhile)
    return raw_changes(output)


def _between_trees(repository: Repository, old: str, new: str) -> Iterator[Difference]:
    # diff-tree holds its whole answer in memory: 470 MB for a million new files.
    if old == repository.empty_tree:
        return (Difference(path, None, blob) for path, blob in tree_files(repository, new))
    return (
        Difference(found.path, found.old, found.new)
        for found in _diff(repository, "diff-tree", "-r", old, new)
    )
