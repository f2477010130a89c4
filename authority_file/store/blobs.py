"""Reading files by their blob ids, from the work tree or from Git, whichever is quicker."""

from collections.abc import Mapping, Sequence
from time import perf_counter

from authority_file.errors import AuthorityError
from authority_file.store import git
from authority_file.store.repository import Repository

LINK = "link"
"""Stands for the blob id of a symbolic link, whose content is never read."""
EMBEDDED = "embedded"
"""Stands for a submodule, or for a folder that is a repository of its own."""
UNREAD = "unread"
"""Stands for a file of the work tree of which only the name matters."""
WITHOUT_CONTENT = (LINK, EMBEDDED, UNREAD)

# Git takes about this long for a record. A file that the system has in memory takes a third of it.
_GIT_SECONDS = 90e-6
_SLOW_READS_BORNE = 10


def read_blobs(
    repository: Repository, files: Sequence[tuple[str, str]], unwritten: Mapping[str, bytes]
) -> list[bytes]:
    """The content of each (path, blob id)."""
    found = dict.fromkeys(WITHOUT_CONTENT, b"")
    found.update((blob, unwritten[blob]) for _, blob in files if blob in unwritten)
    if not repository.is_bare:
        _read_while_disk_is_quick(repository, files, found)
    if repository.git_folder:
        missing = [blob for _, blob in files if blob not in found]
        stored = zip(missing, git.read_objects(repository.root, missing), strict=True)
        found.update((blob, data) for blob, data in stored if data is not None)
    for path, blob in files:
        if blob in found:
            continue
        if repository.is_bare:
            raise AuthorityError(f"The repository lacks the content of {path} (object {blob}).")
        data = _read_if_unchanged(repository, path, blob)
        if data is None:
            raise AuthorityError(f"{path} changed while it was being read. Try again.")
        found[blob] = data
    return [found[blob] for _, blob in files]


def _read_while_disk_is_quick(
    repository: Repository, files: Sequence[tuple[str, str]], found: dict[str, bytes]
) -> None:
    slow_reads = quick_reads = 0
    for path, blob in files:
        if slow_reads - quick_reads >= _SLOW_READS_BORNE:
            return
        if blob in found:
            continue
        start = perf_counter()
        data = _read_if_unchanged(repository, path, blob)
        if data is not None:
            found[blob] = data
        if perf_counter() - start > _GIT_SECONDS:
            slow_reads += 1
        else:
            quick_reads += 1


def _read_if_unchanged(repository: Repository, path: str, blob: str) -> bytes | None:
    data = repository.read(path)
    if data is None or repository.object_id(data) != blob:
        return None
    return data
