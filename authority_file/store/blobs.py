"""Reading files by their blob ids, from the work tree or from Git, whichever is quicker."""

from collections.abc import Mapping, Sequence
from time import perf_counter

from authority_file.errors import AuthorityError
from authority_file.store import git
from authority_file.store.repository import Repository

LINK = "link"
"""Stands for the blob id of a symbolic link, whose content is never read."""

# Git takes about this long for a record. A file that the system has in memory takes a third of it.
_GIT_SECONDS = 90e-6
_SLOW_READS_BORNE = 10


def read_blobs(
    repository: Repository, files: Sequence[tuple[str, str]], unwritten: Mapping[str, bytes]
) -> list[bytes]:
    """The content of each (path, blob id)."""
    found = {LINK: b""}
    slow_lead = _SLOW_READS_BORNE if repository.is_bare else 0
    for path, blob in files:
        if blob in unwritten:
            found[blob] = unwritten[blob]
        elif blob not in found and slow_lead < _SLOW_READS_BORNE:
            start = perf_counter()
            if (data := _on_disk(repository, path, blob)) is not None:
                found[blob] = data
            slow_lead += 1 if perf_counter() - start > _GIT_SECONDS else -1
    if repository.git_folder:
        missing = [blob for _, blob in files if blob not in found]
        stored = zip(missing, git.read_objects(repository.root, missing), strict=True)
        found.update((blob, data) for blob, data in stored if data is not None)
    for path, blob in files:
        if blob not in found:
            if (data := _on_disk(repository, path, blob)) is None:
                cause = f"{path} changed while it was being read."
                raise AuthorityError(f"{cause} Run the command again.")
            found[blob] = data
    return [found[blob] for _, blob in files]


def _on_disk(repository: Repository, path: str, blob: str) -> bytes | None:
    data = repository.read(path)
    return data if data is not None and repository.object_id(data) == blob else None
