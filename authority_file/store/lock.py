"""Locks that many readers or one writer can hold, between threads as between processes.

Each is an empty SQLite file: SQLite has shared locks on Windows too, lets a waiting writer go
before new readers, and loses a lock when its process dies.
"""

import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from authority_file.errors import AuthorityError, BusyError

# Ctrl-C cannot interrupt SQLite's own waiting, so that is kept short.
_SECONDS_A_TRY = 0.2
_SECONDS_BEFORE_TELLING = 1
WAITING = "Waiting for other work on this authority file to finish."


class _ThisThread(threading.local):
    def __init__(self) -> None:
        self.holds: dict[Path, bool] = {}
        """For each lock that the thread holds, whether it is shared."""


_thread = _ThisThread()


def is_mine(path: Path) -> bool:
    """Whether this thread holds the lock alone."""
    return _thread.holds.get(path) is False


@contextmanager
def held(
    path: Path, tell: Callable[[str], None], *, shared: bool = False, timeout: float | None = None
) -> Iterator[None]:
    """Raises `BusyError` after `timeout` seconds. Without one it waits as long as it takes."""
    if path in _thread.holds:
        if shared and not is_mine(path):
            yield
            return
        raise BusyError("The authority file cannot be used from within a call that is using it.")
    with closing(_connect(path)) as database:
        _wait_for(database, path, tell, shared, timeout)
        _thread.holds[path] = shared
        try:
            yield
        finally:
            del _thread.holds[path]


def _connect(path: Path) -> sqlite3.Connection:
    try:
        return sqlite3.connect(path, isolation_level=None)
    except sqlite3.OperationalError as error:
        raise _cannot_lock(path, error) from None


def _cannot_lock(path: Path, error: sqlite3.Error) -> AuthorityError:
    return AuthorityError(f"{path} cannot be locked: {error}.")


def _wait_for(
    database: sqlite3.Connection,
    path: Path,
    tell: Callable[[str], None],
    shared: bool,
    timeout: float | None,
) -> None:
    seconds_a_try = _SECONDS_A_TRY if timeout is None else min(timeout, _SECONDS_A_TRY)
    database.execute(f"PRAGMA busy_timeout = {seconds_a_try * 1000:.0f}")
    start, has_told = time.monotonic(), False
    while not _take(database, path, shared):
        waited = time.monotonic() - start
        if timeout is not None and waited >= timeout:
            message = f"The authority file was still in use by other work after {timeout:g} s."
            raise BusyError(f"{message} Try again when that has finished.", timeout)
        if waited > _SECONDS_BEFORE_TELLING and not has_told:
            tell(WAITING)
            has_told = True
        time.sleep(0.01)


def _take(database: sqlite3.Connection, path: Path, shared: bool) -> bool:
    try:
        if shared:
            database.executescript("BEGIN; SELECT * FROM sqlite_master")
        else:
            # With no journal nothing is written, so a full disk can still be locked.
            database.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
    except sqlite3.DatabaseError as error:
        database.rollback()
        if error.sqlite_errorcode in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
            path.write_bytes(b"")
        elif error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise _cannot_lock(path, error) from None
        return False
    return True
