"""Reading Git's lists of files: raw diffs, trees and the work tree's status."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from authority_file.store import git
from authority_file.store.blobs import EMBEDDED, LINK
from authority_file.store.repository import Repository

RAW_OPTIONS = ("-z", "--raw", "--no-abbrev", "--no-renames")
"""These make a diff or a log print what `raw_changes` reads."""
_NO_FILE_MODE, _SUBMODULE_MODE, _LINK_MODE = "000000", "160000", "120000"
_NOT_BLOBS = {_NO_FILE_MODE: None, _SUBMODULE_MODE: EMBEDDED, _LINK_MODE: LINK}
_CHANGED, _UNTRACKED, _UNMERGED = "1", "?", "u"
# A command line is short on Windows; for many paths, listing the whole tree is quicker anyway.
_MOST_PATHS_NAMED = 100


class RawChange(NamedTuple):
    """A line of a raw diff. A side on which there is no file has None for its blob."""

    commit: tuple[str, ...]
    """What Git printed about the commit above its files, if anything."""
    path: str
    old: str | None
    new: str | None
    is_unmerged: bool


class WorkTreeStatus(NamedTuple):
    in_tree: dict[str, str | None]
    """Each file that may have changed, with its blob in the last commit."""
    gone: set[str]
    """Git's word is taken for these: to look would follow a link that has replaced their folder."""
    unmarked_conflicts: list[str]
    """Files that one side of a merge removed, so that no markers in them tell of the conflict."""


def raw_changes(output: Iterable[str], items_per_commit: int = 1) -> Iterator[RawChange]:
    """The files in Git's output, which has been split at each NUL."""
    items = iter(output)
    commit: tuple[str, ...] = ()
    for item in items:
        details = item.lstrip()  # A log puts a line end before a commit's first file.
        if not details.startswith(":"):
            commit = (item, *islice(items, items_per_commit - 1))
            continue
        old_mode, new_mode, old_id, new_id, status = details.removeprefix(":").split(" ")
        old, new = blob_of(old_mode, old_id), blob_of(new_mode, new_id)
        yield RawChange(commit, next(items), old, new, is_unmerged=status == "U")


def blob_of(mode: str, id: str) -> str | None:
    """The id of a plain file, `LINK`, `EMBEDDED`, or None where there is no file."""
    return _NOT_BLOBS.get(mode, id)


def tree_files(repository: Repository, tree: str, *paths: str) -> Iterator[tuple[str, str | None]]:
    """The path and blob of each file of a tree, or of those named."""
    listing = ("--literal-pathspecs", "ls-tree", "-r", "-z", tree, "--", *paths)
    for entry in git.entries(repository.root, *listing):
        details, _, path = entry.partition("\t")
        mode, _, id = details.split(" ")
        yield path, blob_of(mode, id)


def blobs_in(repository: Repository, tree: str, paths: Sequence[str]) -> dict[str, str | None]:
    """The blob of each of these paths that the tree has."""
    if not paths or tree == repository.empty_tree:
        return {}
    wanted = set(paths)
    named = paths if len(paths) <= _MOST_PATHS_NAMED else ()
    return {path: blob for path, blob in tree_files(repository, tree, *named) if path in wanted}


def work_tree_status(repository: Repository, tree: str, *, refreshes: bool) -> WorkTreeStatus:
    """How the work tree differs from the last commit, whose tree this is."""
    status = WorkTreeStatus({}, set(), [])
    conflicts = []
    options = ("--porcelain=v2", "-z", "--untracked-files=all", "--no-renames")
    locking = () if refreshes else ("--no-optional-locks",)
    for entry in git.entries(repository.root, *locking, "status", *options):
        kind, _, details = entry.partition(" ")
        if kind == _CHANGED:
            _, _, mode, _, mode_now, id, _, path = details.split(" ", 7)
            status.in_tree[path] = blob_of(mode, id)
            if mode_now == _NO_FILE_MODE:
                status.gone.add(path)
        elif kind == _UNTRACKED:
            path = details.removesuffix("/")  # An embedded repository is listed as a folder.
            status.in_tree.setdefault(path, None)
            status.gone.discard(path)
        elif kind == _UNMERGED:
            sides, *_, path = details.split(" ", 9)
            conflicts.append(path)
            if "D" in sides:
                status.unmarked_conflicts.append(path)
    committed = blobs_in(repository, tree, conflicts)
    status.in_tree.update((path, committed.get(path)) for path in conflicts)
    return status
