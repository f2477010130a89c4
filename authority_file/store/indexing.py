"""Bringing the cache from the snapshot it holds to another, at the cost of their difference."""

import marshal
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.marc.stored import UnreadableRecord
from authority_file.store import cache, keys, listing, unchecking, usage_lines
from authority_file.store.blobs import read_blobs
from authority_file.store.loading import load_record
from authority_file.store.paths import is_usage_path, usage_unit
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched
from authority_file.store.snapshot import Difference, Snapshot, differences, holds_records

# A shard can be a thousand times the size of a record.
_SHARDS_AT_ONCE = 32
_NAMES_AT_ONCE = 5000


class _File(NamedTuple):
    row: int
    path: str
    blob: str | None
    """None if the file is gone."""
    unwritten: bytes | None


class _Parsed(NamedTuple):
    paths: list[str]
    files: list[tuple[int, str, str, bytes | None, bytes | None, bytes | None]]
    keys: list[tuple[str, int]]


def move(repository: Repository, database: sqlite3.Connection, snapshot: Snapshot) -> None:
    """Update the cache, and mark as unchecked each record whose findings could have changed."""
    with database:
        _move(repository, database, snapshot, follows_usage=True)


@contextmanager
def visiting(
    repository: Repository, database: sqlite3.Connection, snapshot: Snapshot
) -> Iterator[None]:
    """Move, and afterwards take the move back, which costs next to nothing.

    Meanwhile nothing may be committed, and no worker can read the cache. Records that differ mark
    others as unchecked, but usage that differs does not.
    """
    try:
        _move(repository, database, snapshot, follows_usage=False)
        yield
    finally:
        database.rollback()


def is_nearly_at(database: sqlite3.Connection, snapshot: Snapshot) -> bool:
    """Whether the cache has most of what sets a snapshot apart from its tree."""
    state = cache.recall(database, "snapshot")
    if state is None:
        return False
    tree, held = state
    there = [path for path, blobs in snapshot.changes.items() if held.get(path) == blobs]
    return tree == snapshot.tree and len(there) > len(snapshot.changes) / 2


def _move(
    repository: Repository, database: sqlite3.Connection, snapshot: Snapshot, *, follows_usage: bool
) -> None:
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
    shards: list[_File] = []
    records = _setting_shards_aside(numbered, shards)
    work = partial(_parse, repository)
    for parsed in repository.runtime.map_batches(work, records, "Reading records"):
        if last:
            _forget(database, parsed)
        _store(database, parsed)
    if shards:
        _move_usage(repository, database, shards, follows_usage)
    cache.remember(database, "snapshot", state)


def _move_usage(
    repository: Repository, database: sqlite3.Connection, shards: list[_File], follows_usage: bool
) -> None:
    before = usage_lines.shard_paths(database)
    gone = {shard.path for shard in shards if shard.blob is None}
    after = before.union(shard.path for shard in shards) - gone
    units_before, units_after = set(map(usage_unit, before)), set(map(usage_unit, after))
    if follows_usage and units_before != units_after:
        # Any rule may ask which units there are.
        unchecking.everything(database)
        follows_usage = False
    for unit in units_before - units_after:
        usage_lines.remove_unit(database, unit)
    for batch in batched(repository.runtime.track(shards, "Reading usage"), _SHARDS_AT_ONCE):
        parsed, used = _Parsed([shard.path for shard in batch], [], []), set()
        for path in gone.intersection(parsed.paths):
            used |= usage_lines.remove(database, path)
        for row, path, blob, data in _with_contents(repository, batch):
            fault = None
            try:
                used |= usage_lines.replace(database, path, data)
            except UnreadableRecord as error:
                used |= usage_lines.replace(database, path, b"")
                fault = _packed_fault(error)
            parsed.files.append((row, path, blob, fault, None, None))
        _forget(database, parsed)
        _store(database, parsed)
        if follows_usage:
            unchecking.readers_of(database, map(keys.of_use, used))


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


def _with_contents(
    repository: Repository, batch: list[_File]
) -> Iterator[tuple[int, str, str, bytes]]:
    """The row, path, blob and content of each record file and shard that is there."""
    unwritten = {blob: data for _, _, blob, data in batch if blob and data is not None}
    present = [
        (row, path, blob)
        for row, path, blob, _ in batch
        if blob and (holds_records(path, blob) or is_usage_path(path))
    ]
    contents = read_blobs(repository, [(path, blob) for _, path, blob in present], unwritten)
    return ((*file, data) for file, data in zip(present, contents, strict=True))


def _parse(repository: Repository, batch: list[_File]) -> _Parsed:
    parsed = _Parsed([file.path for file in batch], [], [])
    for row, path, blob, data in _with_contents(repository, batch):
        try:
            authority = load_record(path, blob, data)
        except UnreadableRecord as error:
            parsed.files.append((row, path, blob, _packed_fault(error), None, None))
            continue
        content, listed_under = cache.pack_record(authority), [*keys.keys_of(authority)]
        parsed.files.append((row, path, blob, None, content, marshal.dumps(listed_under)))
        parsed.keys.extend([(key, row) for key in listed_under])
    return parsed


def _packed_fault(error: UnreadableRecord) -> bytes:
    return marshal.dumps((error.line, str(error), cache.pack_remedy(error.remedy)))


def _forget(database: sqlite3.Connection, parsed: _Parsed) -> None:
    """Remove the earlier rows of these files, and uncheck all that their keys bear on."""
    touched = {key for key, _ in parsed.keys}
    for path in parsed.paths:
        row = database.execute("SELECT file, keys FROM files WHERE path = ?", (path,)).fetchone()
        if row is None:
            continue
        file, packed = row
        had = cache.unpack(packed) if packed else ()
        touched.update(had)
        rows = [(key, file) for key in had]
        database.executemany("DELETE FROM keys WHERE key = ? AND file = ?", rows)
        for table in ("files", "findings", "unchecked"):
            database.execute(f"DELETE FROM {table} WHERE file = ?", (file,))
    unchecking.readers_of(database, touched)


def _store(database: sqlite3.Connection, parsed: _Parsed) -> None:
    database.executemany("INSERT INTO files VALUES (?, ?, ?, ?, ?, ?)", parsed.files)
    database.executemany("INSERT INTO keys VALUES (?, ?)", parsed.keys)
    unchecking.files(database, [row for row, *_ in parsed.files])
