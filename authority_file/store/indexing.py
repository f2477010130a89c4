"""Bringing the cache from the snapshot it holds to another, at the cost of their difference."""

import marshal
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten
from authority_file.marc.stored import UnreadableRecord
from authority_file.store import cache, keys, listing
from authority_file.store.blobs import read_blobs
from authority_file.store.loading import load_record, load_usage
from authority_file.store.paths import is_usage_path
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched
from authority_file.store.snapshot import (
    Difference,
    Snapshot,
    differences,
    holds_records,
)

# A shard can be a thousand times the size of a record.
_SHARDS_AT_ONCE = 8
_NAMES_AT_ONCE = 5000


class _File(NamedTuple):
    row: int
    path: str
    blob: str | None
    """None if the file is gone."""
    unwritten: bytes | None


class _Parsed(NamedTuple):
    paths: list[str]
    files: list[tuple[int, str, str, bytes | None, bytes | None]]
    keys: list[tuple[str, int]]
    usage: dict[str, dict[str, str]]
    unchecked: list[tuple[int]]
    findings: list[tuple[int, bytes]]
    reads: list[tuple[str, int]]


CheckAlone = Callable[[Authority, set[str], set[str]], tuple[bytes, list[str]] | None]
"""Checks a record, given its own and further keys, as if the file held no other.

It gives the packed findings and the keys read, or None to leave the record unchecked.
"""


def move(
    repository: Repository,
    database: sqlite3.Connection,
    snapshot: Snapshot,
    look: CheckAlone | None = None,
) -> None:
    """Update the records, and mark as unchecked each whose findings could have changed.

    `look` is for an empty cache. It spares most records from being unpacked again to be checked.
    """
    snapshot = snapshot.in_full()
    state = (snapshot.tree, dict(snapshot.changes))
    held = cache.recall(database, "snapshot")
    if held == state:
        return
    (last,) = database.execute("SELECT coalesce(max(file), 0) FROM files").fetchone()
    old = _still_known(repository, database, held, snapshot)
    del held
    changed = filter(_is_indexed, _listing_each(repository, database, old, snapshot))
    numbered = (
        _File(row, path, blob, snapshot.unwritten.get(blob or ""))
        for row, (path, _, blob) in enumerate(changed, start=last + 1)
    )
    work = partial(_parse, repository, look)
    shards: list[_File] = []
    with database:
        records = _setting_shards_aside(numbered, shards)
        for parsed in repository.runtime.map_batches(work, records, "Reading records"):
            _store(database, parsed, is_first_load=not last)
        for batch in batched(repository.runtime.track(shards, "Reading usage"), _SHARDS_AT_ONCE):
            _store(database, work(batch), is_first_load=not last)
        if look:
            _uncheck_those_not_alone(database)
        cache.remember(database, "snapshot", state)


def _listing_each(
    repository: Repository, database: sqlite3.Connection, old: Snapshot, new: Snapshot
) -> Iterator[Difference]:
    for batch in batched(differences(repository, old, new), _NAMES_AT_ONCE):
        listing.update(repository, database, batch, new.unwritten)
        yield from batch


def _setting_shards_aside(files: Iterable[_File], shards: list[_File]) -> Iterator[_File]:
    for file in files:
        if is_usage_path(file.path):
            shards.append(file)
        else:
            yield file


def _still_known(
    repository: Repository,
    database: sqlite3.Connection,
    held: tuple[str, dict[str, tuple[str | None, str | None]]] | None,
    wanted: Snapshot,
) -> Snapshot:
    if held:
        tree, changes = held
        if tree in (wanted.tree, repository.empty_tree) or repository.resolve(tree, "tree"):
            return Snapshot(tree, changes)
    # Git has dropped the tree, as after a refused push; the rows themselves say what it held.
    others = "SELECT name, blob FROM names WHERE blob IS NOT NULL"
    rows = database.execute(f"SELECT path, blob FROM files UNION ALL {others}")
    return Snapshot(repository.empty_tree, {path: (None, blob) for path, blob in rows})


def _is_indexed(found: Difference) -> bool:
    path = found.path
    if not (
        holds_records(path, found.new) or holds_records(path, found.old) or is_usage_path(path)
    ):
        return False
    if not path.isascii() and any("\ud800" <= character <= "\udfff" for character in path):
        raise AuthorityError(f"The name of {path!a} is not valid Unicode. Rename the file.")
    return True


def _parse(repository: Repository, look: CheckAlone | None, batch: list[_File]) -> _Parsed:
    parsed = _Parsed([file.path for file in batch], [], [], {}, [], [], [])
    unwritten = {blob: data for _, _, blob, data in batch if blob and data is not None}
    parsed.usage.update((path, {}) for path in parsed.paths if is_usage_path(path))
    present = [
        (file, path, blob)
        for file, path, blob, _ in batch
        if blob and (path in parsed.usage or holds_records(path, blob))
    ]
    contents = read_blobs(repository, [(path, blob) for _, path, blob in present], unwritten)
    for (file, path, blob), data in zip(present, contents, strict=True):
        fault = content = seen = None
        try:
            if path in parsed.usage:
                parsed.usage[path] = load_usage(path, data)
            else:
                authority = load_record(path, blob, data)
                content = cache.pack_record(authority)
                own, further = keys.own_keys(authority), keys.further_keys(authority)
                parsed.keys.extend([(key, file) for key in (*own, *further)])
                if look:
                    seen = look(authority, own, further)
        except UnreadableRecord as error:
            fault = marshal.dumps((error.line, str(error), cache.pack_remedy(error.remedy)))
        parsed.files.append((file, path, blob, fault, content))
        if seen is None:
            parsed.unchecked.append((file,))
            continue
        findings, reads = seen
        if findings:
            parsed.findings.append((file, findings))
        if reads:
            parsed.reads.extend([(key, file) for key in reads])
    return parsed


def _store(database: sqlite3.Connection, parsed: _Parsed, *, is_first_load: bool) -> None:
    if not is_first_load:
        touched = {key for key, _ in parsed.keys}
        for path in parsed.paths:
            touched |= _forget(database, path)
        _uncheck_readers(database, touched)
    database.executemany("INSERT INTO files VALUES (?, ?, ?, ?, ?)", parsed.files)
    database.executemany("INSERT INTO keys VALUES (?, ?)", parsed.keys)
    database.executemany("INSERT OR IGNORE INTO unchecked VALUES (?)", parsed.unchecked)
    database.executemany("INSERT INTO findings VALUES (?, ?)", parsed.findings)
    database.executemany("INSERT OR IGNORE INTO reads VALUES (?, ?)", parsed.reads)
    for path, lines in parsed.usage.items():
        changed = _replace_usage(database, path, lines)
        if not is_first_load:
            _uncheck_readers(database, [keys.USED + flatten(key) for key in changed])


def _forget(database: sqlite3.Connection, path: str) -> set[str]:
    """Remove a file's rows, and return the keys it had."""
    row = database.execute("SELECT file, content FROM files WHERE path = ?", (path,)).fetchone()
    if row is None:
        return set()
    file, content = row
    had: set[str] = set()
    if content:
        authority = cache.unpack_record(path, content)
        had = keys.own_keys(authority) | keys.further_keys(authority)
    database.executemany("DELETE FROM keys WHERE key = ? AND file = ?", [(k, file) for k in had])
    for table in ("files", "findings", "unchecked"):
        database.execute(f"DELETE FROM {table} WHERE file = ?", (file,))
    return had


def _replace_usage(database: sqlite3.Connection, path: str, new: dict[str, str]) -> list[str]:
    old = dict(database.execute("SELECT key, lines FROM usage WHERE path = ?", (path,)))
    gone = [key for key in old if key not in new]
    changed = [key for key, lines in new.items() if old.get(key) != lines]
    database.executemany("DELETE FROM usage WHERE path = ? AND key = ?", [(path, k) for k in gone])
    database.executemany(
        "REPLACE INTO usage VALUES (?, ?, ?)", [(path, k, new[k]) for k in changed]
    )
    return gone + changed


def _uncheck_readers(database: sqlite3.Connection, touched: Iterable[str]) -> None:
    stored = [(key,) for key in touched]
    assumed = {(reader,) for (key,) in stored for reader in keys.assumed_readers(key)}
    mark = "INSERT OR IGNORE INTO unchecked SELECT file FROM {} WHERE key = ?"
    database.executemany(mark.format("keys"), assumed)
    database.executemany(mark.format("reads"), stored)
    # Those files are about to be checked again, which notes afresh what they read.
    database.executemany("DELETE FROM reads WHERE key = ?", stored)


def _uncheck_those_not_alone(database: sqlite3.Connection) -> None:
    """Mark each record that looked up, or is assumed to have, a key that another record has."""
    mark = """INSERT OR IGNORE INTO unchecked SELECT reader.file FROM {} AS reader
        WHERE EXISTS (SELECT 1 FROM keys WHERE keys.key = {} AND keys.file != reader.file)"""
    database.execute(mark.format("reads", "reader.key"))
    assumed = mark.format("keys", "?1 || substr(reader.key, 2)")
    of_role = " AND reader.key >= ?2 AND reader.key < char(unicode(?2) + 1)"
    pairs = [(read, role) for read, roles in keys.READERS.items() for role in roles]
    database.executemany(
        assumed + of_role, [(read, role) for read, role in pairs if read != keys.USED]
    )
