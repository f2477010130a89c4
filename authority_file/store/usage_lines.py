"""The lines of the usage snapshots, as the cache holds them.

A weekly scan changes a few lines in every shard. So the cache keeps each shard's text, and only the
lines that differ from it are parsed, stored, and traced to the records that looked them up.
"""

import re
import sqlite3
from collections.abc import Iterable
from itertools import filterfalse

from authority_file.errors import AuthorityError
from authority_file.headings.naco import DELIMITER
from authority_file.marc.stored import UnreadableRecord
from authority_file.marc.text import decode_text
from authority_file.remedy import by
from authority_file.store.paths import USAGE, usage_unit

USAGE_DELIMITER = "‡"
"""Stands for the NACO key's U+001F in usage snapshots, which people read in diffs."""
USAGE_LINE = re.compile(
    r"(‡[^\t]+(?:\t[^\t]+){3})\t((?:[0-9]{1,12}\t){2}(?:[^\t]+\t){2}[0-9]{3} \S\S \$[^\t]+)"
).fullmatch
"""The columns are those of `usage.shards.Use`."""


def shard_paths(database: sqlite3.Connection) -> set[str]:
    return {path for (path,) in database.execute("SELECT path FROM shards")}


def units(database: sqlite3.Connection) -> tuple[str, ...]:
    """The processing units that have a shard, readable or not."""
    return tuple(sorted(set(map(usage_unit, shard_paths(database)))))


def replace(database: sqlite3.Connection, path: str, data: bytes) -> set[str]:
    """Store a shard, and give the keys of the lines that came or went.

    One that is damaged raises `UnreadableRecord`, and nothing is stored.
    """
    try:
        text = decode_text(data, path)
    except AuthorityError as error:
        raise UnreadableRecord(str(error), 1) from None
    held = database.execute("SELECT text FROM shards WHERE path = ?", (path,)).fetchone()
    lines, old = text.split("\n"), set(held[0].split("\n") if held else ())
    new = [line for line in lines if line not in old]
    for line in filterfalse(USAGE_LINE, new):
        if line.strip() and not line.startswith("#"):
            raise UnreadableRecord(
                "This is not a line of a usage snapshot. Scan the unit's records again.",
                lines.index(line) + 1,
                by("usage scan", "FILE", unit=usage_unit(path)),
            )
    lost, gained = _rows(path, old.difference(lines)), _rows(path, new)
    database.executemany("DELETE FROM usage WHERE key = ? AND path = ? AND columns = ?", lost)
    database.executemany("INSERT OR IGNORE INTO usage VALUES (?, ?, ?)", gained)
    database.execute("REPLACE INTO shards VALUES (?, ?)", (path, text))
    return {key for key, _, _ in lost + gained}


def remove(database: sqlite3.Connection, path: str) -> set[str]:
    """Forget a shard, and give the keys of the lines that it had."""
    had = replace(database, path, b"")
    database.execute("DELETE FROM shards WHERE path = ?", (path,))
    return had


def remove_unit(database: sqlite3.Connection, unit: str) -> None:
    """Forget a whole snapshot, much quicker than shard by shard."""
    # "0" is the character after "/".
    within = (f"{USAGE}/{unit}/", f"{USAGE}/{unit}0")
    for table in ("usage", "shards"):
        database.execute(f"DELETE FROM {table} WHERE path BETWEEN ? AND ?", within)


def _rows(path: str, lines: Iterable[str]) -> list[tuple[str, str, str]]:
    parts = (line.partition("\t") for line in lines if line.startswith(USAGE_DELIMITER))
    return [(key.replace(USAGE_DELIMITER, DELIMITER), path, rest) for key, _, rest in parts]
