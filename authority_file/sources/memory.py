"""What a clone remembers from one run to the next. Without it the same is done, only asked again.

It is a SQLite file of its own, since runs share it and hold no lock on the authority file.
"""

import json
import sqlite3
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from authority_file.sources.transport import Reply
from authority_file.store.cache import naming_full_disk

DAY = 24 * 3600
DAYS_KEPT = 30

_NAME = "sources.sqlite"
_TABLES = """
    PRAGMA synchronous = OFF;
    CREATE TABLE IF NOT EXISTS turns (host PRIMARY KEY, time);
    CREATE TABLE IF NOT EXISTS replies (url PRIMARY KEY, status, headers, body, time);
    CREATE TABLE IF NOT EXISTS misses (source, heading, time, PRIMARY KEY (source, heading));
"""


class Memory:
    def __init__(self, folder: Path) -> None:
        try:
            self._database = _opened(folder / _NAME)
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode not in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
                raise
            (folder / _NAME).unlink()
            self._database = _opened(folder / _NAME)

    def close(self) -> None:
        self._database.close()

    def take_turn(self, host: str, delay: float) -> float:
        """The seconds until this host may be asked. If none, the turn is the caller's."""
        with self._database:
            self._database.execute("BEGIN IMMEDIATE")
            query = "SELECT coalesce(max(time), 0) FROM turns WHERE host = ?"
            [turn] = self._database.execute(query, (host,)).fetchone()
            seconds: float = turn - time.time()
            # Nothing is put off for more than a day, so then the clock has been set back.
            if 0 < seconds <= DAY:
                return seconds
            self._database.execute("REPLACE INTO turns VALUES (?, ?)", (host, time.time() + delay))
        return 0

    def put_off(self, host: str, seconds: float) -> None:
        """Let nobody ask this host for so long."""
        query = "UPDATE turns SET time = max(time, ?) WHERE host = ?"
        self._database.execute(query, (time.time() + min(seconds, DAY), host))

    def reply(self, url: str) -> Reply | None:
        query = "SELECT status, headers, body, time FROM replies WHERE url = ?"
        row = self._database.execute(query, (url,)).fetchone()
        if row is None:
            return None
        status, headers, body, when = row
        return Reply(status, json.loads(headers), zlib.decompress(body), when)

    def keep(self, url: str, reply: Reply) -> None:
        row = (url, reply.status, json.dumps(reply.headers), zlib.compress(reply.body), reply.time)
        self._database.execute("REPLACE INTO replies VALUES (?, ?, ?, ?, ?)", row)

    def forget(self, urls: Iterable[str]) -> None:
        query = "DELETE FROM replies WHERE url IN (SELECT value FROM json_each(?))"
        self._database.execute(query, (json.dumps(list(urls)),))

    def misses(self, source: str) -> set[str]:
        """The headings that a source lately did not have."""
        rows = self._database.execute("SELECT heading FROM misses WHERE source = ?", (source,))
        return {heading for (heading,) in rows}

    def note_miss(self, source: str, heading: str) -> None:
        row = (source, heading, time.time())
        self._database.execute("REPLACE INTO misses VALUES (?, ?, ?)", row)


@contextmanager
def remembering(folder: Path) -> Iterator[Memory]:
    with naming_full_disk(f"Cannot write {folder / _NAME}"), closing(Memory(folder)) as memory:
        yield memory


def _opened(path: Path) -> sqlite3.Connection:
    database = sqlite3.connect(path, timeout=60, isolation_level=None)
    try:
        database.executescript(_TABLES)
        lately = (time.time() - DAYS_KEPT * DAY, time.time() + DAY)
        database.execute("DELETE FROM replies WHERE time NOT BETWEEN ? AND ?", lately)
        database.execute("DELETE FROM misses WHERE time NOT BETWEEN ? AND ?", lately)
    except sqlite3.DatabaseError:
        database.close()
        raise
    return database
