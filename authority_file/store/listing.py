"""The cache's list of every file and folder, for the rules about names and places."""

import json
import sqlite3
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from authority_file.marc.faults import MAX_RECORD_BYTES
from authority_file.store import git
from authority_file.store.blobs import EMBEDDED, LINK, WITHOUT_CONTENT, read_blobs
from authority_file.store.loading import id_of_stray
from authority_file.store.paths import RECORDS, is_record_path, may_be_stray, windows_fault
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Difference

_SELECT = """SELECT name, blob, stray_id,
    (SELECT json_group_array(name) FROM names AS twin WHERE twin.folded = names.folded)
    FROM names"""


class Listed(NamedTuple):
    """A file or a folder."""

    path: str
    is_folder: bool = False
    is_repository: bool = False
    is_link: bool = False
    twins: Sequence[str] = ()
    """The other paths that are the same to Windows or macOS."""
    stray_id: str = ""
    """For a record's file outside authorities/, the id that it would have inside."""


def update(
    repository: Repository,
    database: sqlite3.Connection,
    changed: Sequence[Difference],
    unwritten: Mapping[str, bytes],
) -> None:
    strays = _stray_ids(repository, changed, unwritten)
    gone = []
    present: list[tuple[str, str, str | None, str | None]] = []
    growth: Counter[str] = Counter()
    for path, old, new in changed:
        name = _storable(path)
        folder, _, _ = name.rpartition("/")
        growth[folder] += bool(new) - bool(old)
        if new is None:
            gone.append((_folded(name), name))
        elif is_record_path(name) and new != EMBEDDED and not windows_fault(name):
            present.append((_folded(name), name, None, None))
        else:
            present.append((_folded(name), name, new, strays.get(path)))
    database.executemany("DELETE FROM names WHERE folded = ? AND name = ?", gone)
    database.executemany("REPLACE INTO names VALUES (?, ?, ?, ?, NULL)", present)
    _count_files(database, growth)


def unusual(database: sqlite3.Connection) -> list[Listed]:
    """Everything but the record files whose names are in order."""
    shared = "SELECT folded FROM names GROUP BY folded HAVING count(*) > 1"
    query = f"{_SELECT} WHERE blob IS NOT NULL OR files IS NOT NULL OR folded IN ({shared})"
    return _listed(database.execute(query))


def around(database: sqlite3.Connection, paths: Iterable[str]) -> list[Listed]:
    """These files, the folders that they are in, and the twins of both."""
    names = {_storable(path) for path in paths}
    for parent in {name.rpartition("/")[0] for name in names}:
        names.update(_with_parents(parent))
    query = f"{_SELECT} WHERE folded IN (SELECT value FROM json_each(?))"
    return _listed(database.execute(query, (json.dumps([*map(_folded, names)]),)))


def strays(database: sqlite3.Connection, ids: Iterable[str]) -> list[str]:
    """The files outside authorities/ that hold the records with these ids."""
    query = "SELECT name FROM names WHERE stray_id = ?"
    return [name for id in ids for (name,) in database.execute(query, (id,))]


def as_on_disk(repository: Repository, listed: Listed) -> Listed:
    """Git says nothing of a repository that was started in a folder whose files it knows."""
    is_inside = listed.is_folder and listed.path.partition("/")[0] == RECORDS
    if is_inside and (repository.root / listed.path / ".git").exists():
        return listed._replace(is_repository=True)
    return listed


def _listed(rows: Iterable[tuple[str, str | None, str | None, str]]) -> list[Listed]:
    found = []
    for name, blob, stray_id, alike in rows:
        path = name.removesuffix("/")
        twins = {other.removesuffix("/") for other in json.loads(alike)} - {path}
        found.append(
            Listed(
                path,
                is_folder=name.endswith("/"),
                is_repository=blob == EMBEDDED,
                is_link=blob == LINK,
                twins=sorted(twins),
                stray_id=stray_id or "",
            )
        )
    return found


def _count_files(database: sqlite3.Connection, growth: Mapping[str, int]) -> None:
    """A folder is listed for as long as there is a file somewhere under it."""
    totals: Counter[str] = Counter()
    for parent, count in growth.items():
        for folder in _with_parents(parent):
            totals[folder] += count
    rows = [(_folded(folder), folder + "/", count) for folder, count in totals.items() if count]
    database.executemany(
        """INSERT INTO names VALUES (?1, ?2, NULL, NULL, ?3)
        ON CONFLICT (folded, name) DO UPDATE SET files = files + ?3""",
        rows,
    )
    shrunk = [(folded, name) for folded, name, count in rows if count < 0]
    database.executemany("DELETE FROM names WHERE folded = ? AND name = ? AND files = 0", shrunk)


def _stray_ids(
    repository: Repository, changed: Iterable[Difference], unwritten: Mapping[str, bytes]
) -> dict[str, str | None]:
    files = [
        (path, blob)
        for path, _, blob in changed
        if blob and may_be_stray(path) and blob not in WITHOUT_CONTENT
    ]
    if repository.git_folder:
        # An export can be gigabytes.
        sizes = git.object_sizes(repository.root, [blob for _, blob in files])
        files = [(path, blob) for path, blob in files if sizes.get(blob, 0) <= MAX_RECORD_BYTES]
    contents = zip(files, read_blobs(repository, files, unwritten), strict=True)
    return {path: id_of_stray(_storable(path), data) for (path, _), data in contents}


def _with_parents(folder: str) -> Iterator[str]:
    while folder:
        yield folder
        folder, _, _ = folder.rpartition("/")


def _folded(path: str) -> str:
    """Windows is blind to case, and macOS also to how an accented letter is composed."""
    return unicodedata.normalize("NFC", path).lower()


def _storable(path: str) -> str:
    """SQLite takes only valid Unicode."""
    return path.encode(errors="surrogateescape").decode(errors="replace")
