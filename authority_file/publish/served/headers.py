"""What harvesters are told: each record's datestamp, its sets and whether it is deleted."""

import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from authority_file.publish.served.database import Served

_WHOLE_FILE = ""
_TWIN_MARK = "~"
_END_OF_TIME = 2**40
_HEADERS = """SELECT headers.name, headers.type, datestamp, record FROM headers
    LEFT JOIN records ON records.name = headers.name AND headers.digest IS NOT NULL"""
_SELECTED = """spec = ? AND (datestamp, headers.name) > (?, ?) AND datestamp <= ?
    AND (? OR headers.digest IS NOT NULL)"""


class Header(NamedTuple):
    name: str
    type: str
    datestamp: int
    record: int | None
    """The record's row, or None if it is deleted, or has left the set that was asked for."""


class Selection(NamedTuple):
    """The headers of a set, or of all, after a place in the list and up to a time."""

    spec: str = _WHOLE_FILE
    datestamp: int = -_END_OF_TIME
    name: str = ""
    until: int = _END_OF_TIME
    has_deletions: bool = True

    def after(self, header: Header) -> "Selection":
        return self._replace(datestamp=header.datestamp, name=header.name)


def settle(database: sqlite3.Connection, id: str) -> None:
    """Name the records that have this id, and take the datestamp off each header that changes."""
    query = "SELECT record, type, digest FROM records WHERE id = ? ORDER BY digest IS NULL, path"
    holders = database.execute(query, (id,)).fetchall()
    query = "SELECT name, spec, type, digest FROM headers WHERE id = ?"
    told = {
        (name, spec): (type, digest) for name, spec, type, digest in database.execute(query, (id,))
    }
    wanted = {place: (type, None) for place, (type, _) in told.items()}
    for number, (record, type, digest) in enumerate(holders, start=1):
        # The baseline can let two files with one id through, and the build gives out both.
        name = id if number == 1 else f"{id}{_TWIN_MARK}{number}"
        if digest:
            database.execute("UPDATE records SET name = ? WHERE record = ?", (name, record))
        if digest or number == 1:
            wanted[name, _WHOLE_FILE] = wanted[name, type] = (type, digest)
    for (name, spec), (type, digest) in wanted.items():
        if told.get((name, spec)) != (type, digest):
            row = (name, spec, id, type, digest)
            database.execute("REPLACE INTO headers VALUES (?, ?, ?, ?, ?, NULL)", row)


def undate_all(database: sqlite3.Connection) -> None:
    database.execute("UPDATE headers SET datestamp = NULL")


def date_changes(database: sqlite3.Connection, seconds: int) -> None:
    database.execute("UPDATE headers SET datestamp = ? WHERE datestamp IS NULL", (seconds,))


def has_changes(database: sqlite3.Connection) -> bool:
    return database.execute("SELECT 1 FROM headers WHERE datestamp IS NULL").fetchone() is not None


def latest_datestamp(database: sqlite3.Connection) -> int:
    return database.execute("SELECT max(datestamp) FROM headers").fetchone()[0] or 0


def earliest_datestamp(served: Served) -> int:
    return served.database.execute("SELECT min(datestamp) FROM headers").fetchone()[0] or 0


def header_of(served: Served, name: str) -> Header | None:
    id, _, _ = name.partition(_TWIN_MARK)
    query = f"{_HEADERS} WHERE headers.id IN (?1, ?2) AND headers.name = ?2 AND spec = ?3"
    row = served.database.execute(query, (id, name, _WHOLE_FILE)).fetchone()
    return Header(*row) if row else None


def headers_in(served: Served, selection: Selection) -> Iterator[Header]:
    """By datestamp, so that a record that changes during a harvest comes again at its end."""
    query = f"{_HEADERS} WHERE {_SELECTED} ORDER BY datestamp, headers.name"
    return map(Header._make, served.database.execute(query, selection))


def count_headers(served: Served, selection: Selection) -> int:
    query = f"SELECT count(*) FROM headers WHERE {_SELECTED}"
    return int(served.database.execute(query, selection).fetchone()[0])
