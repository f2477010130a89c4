"""Marking the files whose findings must be worked out again."""

import sqlite3
from collections.abc import Iterable

from authority_file.store import keys


def files(database: sqlite3.Connection, rows: Iterable[int]) -> None:
    database.executemany("INSERT OR IGNORE INTO unchecked VALUES (?)", [(row,) for row in rows])


def readers_of(database: sqlite3.Connection, touched: Iterable[str]) -> None:
    """Mark the records that looked up one of these keys, or are assumed to have."""
    stored = [(key,) for key in touched]
    assumed = {(reader,) for (key,) in stored for reader in keys.assumed_readers(key)}
    mark = "INSERT OR IGNORE INTO unchecked SELECT file FROM {} WHERE key = ?"
    database.executemany(mark.format("keys"), assumed)
    database.executemany(mark.format("reads"), stored)
    # Those files are about to be checked again, which notes afresh what they read.
    database.executemany("DELETE FROM reads WHERE key = ?", stored)


def everything(database: sqlite3.Connection) -> None:
    database.execute("INSERT OR IGNORE INTO unchecked SELECT file FROM files")
    database.execute("DELETE FROM reads")
