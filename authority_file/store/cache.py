"""The SQLite file that holds one snapshot's parsed records, their keys and their findings.

It can be deleted at any time. One that is not exactly as the last command left it is made anew.
"""

import hashlib
import marshal
import os
import sqlite3
import sys
from collections.abc import Container, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from functools import cache, partial
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any

import authority_file
from authority_file.errors import AuthorityError, DiskFullError
from authority_file.headings.authority import Authority
from authority_file.marc.record import Field, Record
from authority_file.remedy import Remedy

if TYPE_CHECKING:
    from tempfile import TemporaryDirectory

_SCHEMA = """
PRAGMA page_size = 16384;
CREATE TABLE state (name TEXT PRIMARY KEY, value) WITHOUT ROWID;
-- A record has `content` and `keys`; an unreadable file has `fault`; a usage shard has neither.
CREATE TABLE files (
    file INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, blob TEXT NOT NULL,
    fault BLOB, content BLOB, keys BLOB
);
-- Every file and folder. A folder's name ends in a slash, and it has a count of `files`.
-- A record file whose name is in order has no `blob` here.
CREATE TABLE names (
    folded TEXT, name TEXT, blob TEXT, stray_id TEXT, files INTEGER, PRIMARY KEY (folded, name)
) WITHOUT ROWID;
CREATE INDEX strays ON names (stray_id) WHERE stray_id IS NOT NULL;
CREATE TABLE keys (key TEXT, file INTEGER, PRIMARY KEY (key, file)) WITHOUT ROWID;
-- What the rules looked up while checking a file, beyond the look-ups that are assumed.
CREATE TABLE reads (key TEXT, file INTEGER, PRIMARY KEY (key, file)) WITHOUT ROWID;
CREATE TABLE shards (path TEXT PRIMARY KEY, text TEXT);
CREATE TABLE usage (key TEXT, path TEXT, columns TEXT, PRIMARY KEY (key, path, columns))
    WITHOUT ROWID;
CREATE TABLE unchecked (file INTEGER PRIMARY KEY);
-- `on_usage` is false if the findings would be the same with any usage snapshots, or none.
CREATE TABLE findings (file INTEGER PRIMARY KEY, content BLOB, on_usage INTEGER);
"""
_FILE, _SEAL = "cache.sqlite", "cache.seal"
_new_field = partial(tuple.__new__, Field)


class DamagedCacheError(AuthorityError):
    """The cache proved unsound and has been deleted, so trying again will work."""


@contextmanager
def open_cache(folder: Path) -> Iterator[sqlite3.Connection]:
    """Open it to read and write. The caller has it alone."""
    path, seal = folder / _FILE, folder / _SEAL
    is_sound = _is_sealed(folder)
    if not is_sound:
        _remove(path)
    database = sqlite3.connect(path)
    try:
        # No flushing: what a power cut damages is only made again.
        database.executescript(
            "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; PRAGMA cache_size = -99000;"
        )
        if not is_sound:
            database.executescript(_SCHEMA)
            is_sound = True
        yield database
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.ProgrammingError):
            raise
        is_sound = False
        raise _failure(path, error) from error
    finally:
        database.close()
        if not is_sound:
            _remove(path)
        elif not _is_sealed(folder):
            seal.write_bytes(_seal(path))


@contextmanager
def open_to_read(folder: Path) -> Iterator[sqlite3.Connection | None]:
    """Open it beside other readers, if it is sound. A write raises what `is_read_only` knows."""
    if not _is_sealed(folder):
        yield None
        return
    try:
        with closing(open_for_worker(str(folder / _FILE))) as database:
            database.executescript("PRAGMA query_only = ON; PRAGMA cache_size = -99000;")
            yield database
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.ProgrammingError) or is_read_only(error):
            raise
        # Others may have the file open. Without its seal, the next to have it alone removes it.
        (folder / _SEAL).unlink(missing_ok=True)
        raise _failure(folder / _FILE, error) from error


def temporary_copy(folder: Path) -> "TemporaryDirectory[str]":
    """A folder with a copy of this one's cache, if that can be read."""
    import shutil
    from tempfile import TemporaryDirectory

    copy = TemporaryDirectory(prefix="authority-", ignore_cleanup_errors=True)
    # The seal goes first, so that it cannot fit a cache that changes while it is copied.
    for name in (_SEAL, _FILE):
        with suppress(OSError):
            Path(shutil.copy2(folder / name, copy.name)).chmod(0o600)
    return copy


def is_read_only(error: sqlite3.Error) -> bool:
    return getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_READONLY


def is_disk_fault(error: sqlite3.Error) -> bool:
    primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return primary_code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)


@contextmanager
def naming_full_disk(failure: str) -> Iterator[None]:
    """Around the use of any other SQLite file. `failure` is the start of the message."""
    try:
        yield
    except sqlite3.OperationalError as error:
        # A temporary file is made only once it is needed.
        if is_disk_fault(error) or error.sqlite_errorcode == sqlite3.SQLITE_CANTOPEN:
            raise DiskFullError(failure, error) from None
        raise


def in_memory() -> sqlite3.Connection:
    database = sqlite3.connect(":memory:")
    database.executescript(_SCHEMA)
    return database


def open_for_worker(path: str) -> sqlite3.Connection:
    """Read the cache while the process that holds it is writing nothing to it."""
    database = sqlite3.connect(f"{sqlite_uri(Path(path))}?immutable=1", uri=True)
    database.execute("PRAGMA cache_size = -32000")
    return database


def sqlite_uri(path: PurePath) -> str:
    """SQLite refuses a host, so a share on Windows, or a drive mapped to one, goes in the path."""
    place = path.as_uri().removeprefix("file://")
    return f"file://{place}" if place.startswith("/") else f"file:////{place}"


def location(database: sqlite3.Connection) -> str:
    path: str = database.execute("PRAGMA database_list").fetchone()[2]
    return path


def recall(database: sqlite3.Connection, name: str) -> Any:
    row = database.execute("SELECT value FROM state WHERE name = ?", (name,)).fetchone()
    return unpack(row[0]) if row else None


def remember(database: sqlite3.Connection, name: str, value: Any) -> None:
    database.execute("REPLACE INTO state VALUES (?, ?)", (name, marshal.dumps(value)))


def remember_if_possible(database: sqlite3.Connection, values: Mapping[str, Any]) -> None:
    """Keep what only saves time, unless the cache is open just for reading."""
    try:
        with database:
            for name, value in values.items():
                remember(database, name, value)
    except sqlite3.OperationalError as error:
        if not is_read_only(error):
            raise


def unpack(content: bytes) -> Any:
    try:
        return marshal.loads(content)
    except (EOFError, TypeError, ValueError) as error:
        raise sqlite3.DatabaseError(str(error)) from None


def pack_record(authority: Authority) -> bytes:
    leader, fields = authority.record
    keys = [authority.key, *[tracing.key for tracing in authority.tracings]]
    plain = (leader, [*map(tuple, fields)], authority.id, authority.lines, keys)
    return marshal.dumps(plain)


def unpack_record(path: str, content: bytes) -> Authority:
    leader, fields, id, lines, keys = unpack(content)
    return Authority(Record(leader, tuple(map(_new_field, fields))), id, path, lines, keys)


def unpack_fields(content: bytes, tags: Container[str]) -> Record:
    """A packed record with only the fields that have these tags, which is much quicker."""
    leader, fields, *_ = unpack(content)
    return Record(leader, tuple([_new_field(field) for field in fields if field[0] in tags]))


def pack_remedy(remedy: Remedy | None) -> tuple[Any, ...]:
    """A remedy as the plain tuple that marshal needs. No remedy is an empty one."""
    return tuple(remedy or ())


def unpack_remedy(plain: tuple[Any, ...]) -> Remedy | None:
    return Remedy(*plain) if plain else None


@cache
def code_version() -> str:
    """A text that changes whenever any of the package's code or data does, released or not."""
    package = folder_stamp(str(Path(authority_file.__file__).parent))
    return f"{sys.version} {authority_file.__version__} {package}"


def folder_stamp(folder: str) -> str:
    """A digest of the names, sizes and times of all the files under a folder."""
    stamps = []
    # On Windows the listing brings each file's size and time with it.
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.is_file():
                status = entry.stat()
                stamps.append(f"{entry.name}:{status.st_size}:{status.st_mtime_ns}")
            elif entry.is_dir(follow_symlinks=False) and entry.name != "__pycache__":
                stamps.append(f"{entry.name}:{folder_stamp(entry.path)}")
    return hashlib.sha256(ascii(sorted(stamps)).encode()).hexdigest()


def file_stamp(path: str | Path) -> str:
    status = Path(path).stat()
    return f"{status.st_size}:{status.st_mtime_ns}"


def _failure(path: Path, error: sqlite3.Error) -> AuthorityError:
    if is_disk_fault(error):
        return DiskFullError(f"Cannot write {path}", error)
    return DamagedCacheError(f"{path} was damaged ({error}) and has been removed.")


def _is_sealed(folder: Path) -> bool:
    path, seal = folder / _FILE, folder / _SEAL
    return seal.exists() and path.exists() and seal.read_bytes() == _seal(path)


def _seal(path: Path) -> bytes:
    return f"{file_stamp(path)} {code_version()}".encode()


def _remove(path: Path) -> None:
    path.unlink(missing_ok=True)
    path.with_name(path.name + "-journal").unlink(missing_ok=True)
