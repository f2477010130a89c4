"""The records of one import, kept on disk until all are read, so that memory stays flat."""

import sqlite3
from collections.abc import Callable, Iterator, Mapping

from authority_file.editing.exact_line import as_line, from_line
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.store.loading import load_record

_SCHEMA = """
PRAGMA page_size = 16384;
PRAGMA cache_size = -32000;
CREATE TABLE records (
    path TEXT UNIQUE, id TEXT COLLATE NOCASE, number TEXT, outcome TEXT, blob TEXT, data BLOB
);
CREATE INDEX by_id ON records (id);
CREATE INDEX by_number ON records (number);
CREATE TABLE copies (path TEXT, record TEXT);
CREATE INDEX by_path ON copies (path);
"""

ADDED, UPDATED, UNCHANGED = "added", "updated", "unchanged"


class Spool(Mapping[str, bytes]):
    """Every record that the input has matched or added, as it will be: contents by blob id."""

    def __init__(self, store: Callable[[bytes], None] | None = None) -> None:
        self._store = store
        # An empty name gives a temporary file that is gone however the process ends.
        self._database = sqlite3.connect("")
        self._database.executescript(_SCHEMA)

    def close(self) -> None:
        self._database.close()

    def put(self, authority: Authority, outcome: str, blob: str, data: bytes) -> None:
        row = (authority.path, authority.id, authority.number[1], outcome, blob, data)
        self._database.execute("REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?)", row)
        if self._store:
            self._store(data)

    def add_copy(self, path: str, record: Record) -> None:
        """Keep an incoming record that differs from the held one at this path."""
        self._database.execute("INSERT INTO copies VALUES (?, ?)", (path, as_line(record)))

    def paths_with_copies(self) -> list[str]:
        return [path for (path,) in self._database.execute("SELECT DISTINCT path FROM copies")]

    def copies(self, path: str) -> list[Record]:
        query = "SELECT record FROM copies WHERE path = ? ORDER BY rowid"
        return [from_line(line) for (line,) in self._database.execute(query, (path,))]

    def numbered(self, number: str) -> list[Authority]:
        return list(self._records("number = ?", number))

    def at(self, path: str) -> Authority | None:
        return next(self._records("path = ?", path), None)

    def with_outcome(self, outcome: str) -> Iterator[Authority]:
        return self._records("outcome = ?", outcome)

    def has_path(self, path: str) -> bool:
        return self._has("path = ?", path)

    def is_added(self, path: str) -> bool:
        return self._has("path = ? AND outcome = ?", path, ADDED)

    def has_id(self, id: str) -> bool:
        return self._has("id = ?", id)

    def count(self, outcome: str) -> int:
        query = "SELECT count(*) FROM records WHERE outcome = ?"
        count: int = self._database.execute(query, (outcome,)).fetchone()[0]
        return count

    def files(self) -> Iterator[tuple[str, str, bytes]]:
        """The path, blob id and content of each file to write."""
        query = "SELECT path, blob, data FROM records WHERE outcome != ?"
        return self._database.execute(query, (UNCHANGED,))

    def __getitem__(self, blob: str) -> bytes:
        self._database.execute("CREATE INDEX IF NOT EXISTS by_blob ON records (blob)")
        for (data,) in self._database.execute("SELECT data FROM records WHERE blob = ?", (blob,)):
            return bytes(data)
        raise KeyError(blob)

    def __iter__(self) -> Iterator[str]:
        return (blob for (blob,) in self._database.execute("SELECT DISTINCT blob FROM records"))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _has(self, condition: str, *values: str) -> bool:
        query = f"SELECT 1 FROM records WHERE {condition}"
        return self._database.execute(query, values).fetchone() is not None

    def _records(self, condition: str, value: str) -> Iterator[Authority]:
        query = f"SELECT path, blob, data FROM records WHERE {condition} ORDER BY path"
        return (load_record(*row) for row in self._database.execute(query, (value,)))
