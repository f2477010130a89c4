"""The served index: a SQLite file that is read by many while one writer brings it up to date.

It stands beside a cache of its own, so the commands never wait for it and it never moves theirs.
"""

import sqlite3
import time
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from authority_file.errors import AuthorityError, DiskFullError
from authority_file.headings.authority import Authority
from authority_file.marc import stored
from authority_file.marc.plain_xml import read_plain
from authority_file.settings import Settings, parse_settings
from authority_file.store import cache, lock
from authority_file.store.repository import Repository

_SCHEMA = """
-- The row is there once the index is whole.
CREATE TABLE state (commit_id, code, settings, datestamp);
-- A row for each file. A live record has a `digest` and a `name`, which is nearly always its id.
CREATE TABLE records (
    record INTEGER PRIMARY KEY, path TEXT UNIQUE, id TEXT, name TEXT, type TEXT, kind TEXT,
    filing TEXT, digest BLOB
);
CREATE INDEX records_by_id ON records (id);
CREATE INDEX records_by_name ON records (name);
CREATE INDEX records_by_kind ON records (kind);
CREATE TABLE contents (record INTEGER PRIMARY KEY, xml BLOB);
-- What harvesters are told of a name, in the whole file (`spec` is empty) and in each set that it
-- was ever in. A deletion has no `digest`. A change that is not yet served has no `datestamp`.
CREATE TABLE headers (
    name TEXT, spec TEXT, id TEXT, type TEXT, digest BLOB, datestamp INTEGER,
    PRIMARY KEY (id, name, spec)
) WITHOUT ROWID;
CREATE INDEX headers_by_datestamp ON headers (datestamp, name);
CREATE TABLE numbers (record INTEGER, role TEXT, number TEXT, PRIMARY KEY (record, role, number))
    WITHOUT ROWID;
CREATE INDEX numbers_by_number ON numbers (number);
CREATE TABLE forms (form INTEGER PRIMARY KEY, record INTEGER, role TEXT, is_variant, key TEXT);
CREATE INDEX forms_by_record ON forms (record);
CREATE INDEX forms_by_key ON forms (key);
-- Each heading and variant as it may be typed loosely.
CREATE TABLE spellings (record INTEGER, key TEXT, PRIMARY KEY (record, key)) WITHOUT ROWID;
CREATE INDEX spellings_by_key ON spellings (key);
-- The browse lists.
CREATE TABLE entries (record INTEGER, place, source, phrase, target, kind, indexes, id, uses);
CREATE INDEX entries_by_record ON entries (record);
CREATE INDEX entries_by_place ON entries (place, id);
-- Keys are normalized already, so words end only at blanks.
CREATE VIRTUAL TABLE words USING fts5 (
    key, content = forms, content_rowid = form, tokenize = "ascii tokenchars '#&@+'"
);
CREATE VIRTUAL TABLE vocabulary USING fts5vocab (words, row);
"""
_VERSION = zlib.crc32(_SCHEMA.encode()) >> 1
_FILE = "served.sqlite"
_SECONDS_TO_WAIT = 30
_SECONDS_A_SEARCH = 5
_STEPS_BETWEEN_LOOKS = 100_000


class NotReadyError(AuthorityError):
    """The index is being made, so asking again later will work."""


class TooCostlyError(AuthorityError):
    """A query asks for more work than one client may have."""


class State(NamedTuple):
    commit: str
    code: str
    """The version of the code that made the rows."""
    settings: bytes
    datestamp: int
    """The latest that any header has."""


class Served(NamedTuple):
    """One state of the index, which stays as it is while the main branch moves on."""

    database: sqlite3.Connection
    state: State
    seconds: int
    """When it was opened. Every change that it lacks gets this datestamp or a later one."""

    @property
    def settings(self) -> Settings:
        return settings_in(self.state.settings)

    def xml(self, record: int) -> bytes:
        query = "SELECT xml FROM contents WHERE record = ?"
        xml: bytes = self.database.execute(query, (record,)).fetchone()[0]
        return xml

    def authority(self, record: int) -> Authority:
        """A live record as it is distributed, with its name for its id."""
        query = "SELECT name, path FROM records WHERE record = ?"
        name, path = self.database.execute(query, (record,)).fetchone()
        xml = self.xml(record)
        read = read_plain(xml.decode(), None, []) or stored.parse(xml, ".xml")[0]
        return Authority(read, name, path)

    def named(self, name: str) -> Authority | None:
        row = self.database.execute("SELECT record FROM records WHERE name = ?", (name,)).fetchone()
        return self.authority(row[0]) if row else None

    @contextmanager
    def limited(self) -> Iterator[None]:
        """Stop SQLite if it works too long. Time spent waiting for other clients does not count."""
        end = time.thread_time() + _SECONDS_A_SEARCH
        self.database.set_progress_handler(lambda: time.thread_time() > end, _STEPS_BETWEEN_LOOKS)
        try:
            yield
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_INTERRUPT:
                raise
            raise TooCostlyError("The search takes too long. Make it narrower.") from None
        finally:
            self.database.set_progress_handler(None, 0)


settings_in = lru_cache(maxsize=4)(parse_settings)


def folder_of(repository: Repository) -> Path:
    folder = repository.state_folder / "served"
    folder.mkdir(exist_ok=True)
    return folder


def turn(
    repository: Repository, name: str, *, shared: bool = False, timeout: float | None = None
) -> AbstractContextManager[None]:
    """Hold one of the index's locks, which other servers on the same clone heed too."""
    path = folder_of(repository) / f"{name}.lock"
    return lock.held(path, lambda message: None, shared=shared, timeout=timeout)


def read_state(database: sqlite3.Connection) -> State | None:
    if database.execute("PRAGMA user_version").fetchone() != (_VERSION,):
        return None
    row = database.execute("SELECT * FROM state").fetchone()
    return State(*row) if row else None


def connect(repository: Repository) -> sqlite3.Connection:
    return sqlite3.connect(folder_of(repository) / _FILE, timeout=_SECONDS_TO_WAIT)


@contextmanager
def open_to_write(repository: Repository) -> Iterator[sqlite3.Connection]:
    """The index, made anew if it is of another version. What is not committed is dropped."""
    try:
        with closing(connect(repository)) as database:
            (version,) = database.execute("PRAGMA user_version").fetchone()
        if version not in (0, _VERSION):
            remove(repository)
        with closing(connect(repository)) as database:
            database.executescript("PRAGMA journal_mode = WAL; PRAGMA cache_size = -30000;")
            if version != _VERSION:
                database.executescript(f"BEGIN; {_SCHEMA} PRAGMA user_version = {_VERSION}; COMMIT")
            yield database
    except sqlite3.DatabaseError as error:
        if cache.is_disk_fault(error):
            raise DiskFullError(f"Cannot write {folder_of(repository) / _FILE}", error) from None
        if is_damage(error):
            remove(repository)
            raise cache.DamagedCacheError(f"The served index was damaged ({error}).") from None
        raise


def is_damage(error: sqlite3.Error) -> bool:
    primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return primary_code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def remove(repository: Repository) -> None:
    for ending in ("", "-wal", "-shm"):
        (folder_of(repository) / (_FILE + ending)).unlink(missing_ok=True)
