"""An index of the words of the cache's headings and variants, made when a search first wants it.

A trigger notes the keys that come later, and those are read through until there are enough of them
to make the index again. So checking and importing never pay for it.
"""

import re
import sqlite3
from collections.abc import Sequence

from authority_file.store import cache

_IS_FORM = "({0} BETWEEN 'h' AND 'i' OR {0} BETWEEN 'v' AND 'w')"
_MAKE = f"""
BEGIN;
DROP TRIGGER IF EXISTS note_form;
DROP TABLE IF EXISTS words;
DROP TABLE IF EXISTS later_forms;
CREATE VIRTUAL TABLE words USING fts5(
    role UNINDEXED, text, tokenize = ascii, detail = none, columnsize = 0, prefix = '1 2'
);
INSERT INTO words SELECT substr(key, 1, 1), substr(key, 2)
    FROM (SELECT DISTINCT key FROM keys WHERE key BETWEEN 'h' AND 'i'
        UNION ALL SELECT DISTINCT key FROM keys WHERE key BETWEEN 'v' AND 'w');
CREATE TABLE later_forms (key TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TRIGGER note_form AFTER INSERT ON keys WHEN {_IS_FORM.format("new.key")}
    BEGIN INSERT OR IGNORE INTO later_forms VALUES (new.key); END;
COMMIT;
"""
MOST_LATER_FORMS = 10_000
# What SQLite's tokenizer `ascii` takes for a word.
_TOKEN = re.compile(r"[^\x00-/:-@\[-`{-\x7f]+")


def keep_up(database: sqlite3.Connection) -> None:
    """Make the index if it is due. It only saves time, so a cache that is being read is left."""
    count = "SELECT count(*) FROM later_forms"
    if _exists(database) and database.execute(count).fetchone()[0] <= MOST_LATER_FORMS:
        return
    try:
        database.executescript(_MAKE)
    except sqlite3.OperationalError as error:
        database.rollback()
        if not cache.is_read_only(error):
            raise


def forms_with(database: sqlite3.Connection, words: Sequence[str]) -> sqlite3.Cursor:
    """The key and file of each form that has a word starting with each of these, by key."""
    has_words = " AND ".join(["instr(' ' || substr(key, 2), ?)"] * len(words))
    values = [" " + word for word in words]
    tokens = _TOKEN.findall(" ".join(words))
    among = _IS_FORM.format("key")
    if tokens and _exists(database):
        # The index may have forms that are gone, and takes C++ for C: it only narrows the search.
        among = """key IN (SELECT role || text FROM words WHERE words MATCH ?
            UNION ALL SELECT key FROM later_forms)"""
        values.insert(0, " ".join(f'"{token}"*' for token in tokens))
    query = f"SELECT key, file FROM keys WHERE {among} AND {has_words} ORDER BY key, file"
    return database.execute(query, values)


def _exists(database: sqlite3.Connection) -> bool:
    query = "SELECT 1 FROM sqlite_master WHERE name = 'note_form'"
    return database.execute(query).fetchone() is not None
