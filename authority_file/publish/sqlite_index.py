"""index.sqlite: look-up by id, LCCN, heading, variant and words, for other programs."""

import sqlite3
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten

FILE_NAME = "index.sqlite"

_TABLES = """
PRAGMA user_version = 1;
CREATE TABLE records (
    id TEXT NOT NULL, lccn TEXT, heading TEXT NOT NULL, tag TEXT NOT NULL, type TEXT NOT NULL,
    vocabulary TEXT NOT NULL, path TEXT NOT NULL, marc TEXT NOT NULL
);
CREATE TABLE cancelled_lccns (lccn TEXT NOT NULL, id TEXT NOT NULL);
CREATE TABLE forms (
    form INTEGER PRIMARY KEY, id TEXT NOT NULL, kind TEXT NOT NULL, tag TEXT NOT NULL,
    text TEXT NOT NULL, key TEXT NOT NULL
);
CREATE VIRTUAL TABLE words USING fts5 (
    text, key, id UNINDEXED, kind UNINDEXED, content = forms, content_rowid = form,
    tokenize = 'unicode61 remove_diacritics 2'
);
"""
# Made last: sorting once is much quicker than keeping them in order row by row.
_INDEXES = """
CREATE INDEX records_by_id ON records (id);
CREATE INDEX records_by_lccn ON records (lccn) WHERE lccn IS NOT NULL;
CREATE INDEX cancelled_lccns_by_lccn ON cancelled_lccns (lccn);
CREATE INDEX forms_by_id ON forms (id);
CREATE INDEX forms_by_text ON forms (text);
CREATE INDEX forms_by_key ON forms (key);
INSERT INTO words (words) VALUES ('rebuild');
"""


class Rows(NamedTuple):
    records: list[tuple[str | None, ...]]
    cancelled_lccns: list[tuple[str, str]]
    forms: list[tuple[str, ...]]


def add_rows(rows: Rows, authority: Authority, type: str, json_line: bytes) -> None:
    id, label, tag = authority.id, authority.label, authority.heading.tag
    marc = json_line.decode().removesuffix("\n")
    rows.records.append(
        (id, authority.lccn or None, label, tag, type, authority.pool, authority.path, marc)
    )
    rows.cancelled_lccns.extend([(lccn, id) for lccn in authority.cancelled_lccns])
    if authority.key:
        rows.forms.append((id, "heading", tag, label, flatten(authority.key)))
    for tracing in authority.variants:
        field = tracing.field
        rows.forms.append((id, "variant", field.tag, authority.shown(field), flatten(tracing.key)))


def start(database: sqlite3.Connection) -> None:
    database.executescript(_TABLES)


def insert(database: sqlite3.Connection, rows: Rows) -> None:
    database.executemany("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows.records)
    database.executemany("INSERT INTO cancelled_lccns VALUES (?, ?)", rows.cancelled_lccns)
    database.executemany("INSERT INTO forms VALUES (NULL, ?, ?, ?, ?, ?)", rows.forms)


def finish(database: sqlite3.Connection) -> None:
    database.executescript(_INDEXES)
