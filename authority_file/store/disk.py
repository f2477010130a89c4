"""The files of a work tree as they are on disk."""

import os
from collections.abc import Iterator
from pathlib import Path

from authority_file.marc.faults import MAX_RECORD_BYTES
from authority_file.store.blobs import EMBEDDED, LINK, UNREAD
from authority_file.store.paths import RECORDS, is_usage_path, may_be_stray
from authority_file.store.repository import Repository


def is_compared(path: str) -> bool:
    """Whether a file is among the data, or could be settings or a list at the top."""
    top, slash, _ = path.partition("/")
    if not slash:
        return path.endswith((".toml", ".txt", ".tsv")) or path == RECORDS
    return top == RECORDS or is_usage_path(path)


def blob_of_file(repository: Repository, path: str) -> str | None:
    """A file's blob id, what stands for it, or None if there is no such file."""
    file = f"{repository.root}/{path}"
    if os.path.islink(file):  # noqa: PTH114 - once for every record
        return LINK
    if not is_compared(path) and not (may_be_stray(path) and _could_be_record(file)):
        return UNREAD
    data = repository.read(path)
    if data is not None:
        return repository.object_id(data)
    return EMBEDDED if Path(file, ".git").exists() else None


def walk(root: Path) -> Iterator[str]:
    """The files of a copy without Git, less the build and the hidden folders at the top."""
    for folder, folders, names in os.walk(root):
        inside = Path(folder).relative_to(root)
        if not inside.parts:
            folders[:] = [name for name in folders if name != "dist" and not name.startswith(".")]
        elif ".git" in folders + names:
            yield inside.as_posix()
        folders[:] = [name for name in folders if name != ".git"]
        links = [name for name in folders if Path(folder, name).is_symlink()]
        prefix = "".join(f"{part}/" for part in inside.parts)
        yield from (prefix + name for name in names + links if name != ".git")


def _could_be_record(file: str) -> bool:
    path = Path(file)
    return path.is_file() and os.access(path, os.R_OK) and path.stat().st_size <= MAX_RECORD_BYTES
