"""Storing a snapshot in Git, without touching the index or the work tree."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from authority_file.errors import AuthorityError
from authority_file.store import git
from authority_file.store.blobs import LINK
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot


def write_tree(repository: Repository, snapshot: Snapshot) -> str:
    """The id of its tree. Its blobs must be in Git or among its unwritten contents."""
    if not snapshot.changes:
        return snapshot.tree
    git.pack_blobs(repository.root, snapshot.unwritten.values())
    entries = [_entry(repository, path, blob) for path, (_, blob) in snapshot.changes.items()]
    request = "".join(entries).encode(errors="surrogateescape")
    with TemporaryDirectory() as folder:
        root, index = repository.root, {"GIT_INDEX_FILE": str(Path(folder, "index"))}
        git.git(root, "read-tree", snapshot.tree, environment=index)
        git.git(root, "update-index", "-z", "--index-info", input=request, environment=index)
        return git.git(root, "write-tree", environment=index)


def _entry(repository: Repository, path: str, blob: str | None) -> str:
    if blob == LINK:
        raise AuthorityError(f"{path} is a symbolic link, which is not followed. Remove it.")
    if blob is None:
        return f"0 {repository.empty_tree}\t{path}\0"
    is_program = os.name != "nt" and os.access(repository.root / path, os.X_OK)
    return f"{'100755' if is_program else '100644'} {blob}\t{path}\0"
