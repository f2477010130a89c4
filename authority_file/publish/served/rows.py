"""A record's rows in the served index: making them, which workers do, and storing them."""

import hashlib
import sqlite3
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import (
    BODY,
    GENRE,
    MEETING,
    PERSON,
    PLACE,
    SUBDIVISION_CODES,
    TITLE,
    TOPIC,
    heading_subfields,
)
from authority_file.headings.filing import filing_key
from authority_file.headings.loose_forms import spellings
from authority_file.headings.naco import flatten, normalize
from authority_file.marc import marcxml
from authority_file.marc.record import Field
from authority_file.marc.xml_text import NAMESPACE
from authority_file.publish import entries
from authority_file.publish.batches import encoded, mrc_encoder, with_leader_of
from authority_file.publish.distributed_record import exported, type_of
from authority_file.publish.site.browse_lists import list_rows
from authority_file.publish.site.labels import kind_of
from authority_file.store.catalog import Catalog

# The roles of forms. A whole heading or variant has the last two digits of its tag.
WHOLE = (PERSON, BODY, MEETING, TITLE, PLACE, GENRE, TOPIC)
TITLE_PART, SUBDIVISION = "title", "subdivision"
# The roles of numbers.
ID, LCCN, CANCELLED = NUMBERS = ("id", "lccn", "cancelled")

_RECORD_TAG = f'<record xmlns="{NAMESPACE}">'.encode()


class Rows(NamedTuple):
    """A deleted record has only its id and its type."""

    id: str
    type: str
    kind: str | None = None
    filing: str | None = None
    xml: bytes = b""
    numbers: Sequence[tuple[str, str]] = ()
    forms: Sequence[tuple[str, bool, str]] = ()
    spellings: Sequence[tuple[str]] = ()
    filed: Sequence[entries.Row] = ()


class Batch(NamedTuple):
    files: dict[str, Rows | None]
    """By path. None where there is no readable record; no entry where XML cannot hold it."""
    warnings: list[str]


def make_rows(catalog: Catalog, stamped: list[tuple[str, str]]) -> Batch:
    """The rows for these paths, each given with its 005 from Git."""
    catalog.forget()
    batch = Batch({}, [])
    for path, stamp in stamped:
        authority = catalog.at(path)
        if authority is None:
            batch.files[path] = None
        elif authority.is_deleted:
            batch.files[path] = Rows(authority.id, type_of(authority))
        else:
            rows = _live_rows(authority, stamp, catalog, batch.warnings)
            if rows.xml:
                batch.files[path] = rows
    return batch


def store(database: sqlite3.Connection, path: str, rows: Rows) -> None:
    digest = None
    if rows.xml:
        digest = hashlib.blake2b(rows.xml, digest_size=16).digest()
    values = (path, rows.id, rows.type, rows.kind, rows.filing, digest)
    added = database.execute("INSERT INTO records VALUES (NULL, ?, ?, NULL, ?, ?, ?, ?)", values)
    record = added.lastrowid
    database.execute("INSERT INTO contents VALUES (?, ?)", (record, rows.xml))
    database.executemany(f"INSERT INTO numbers VALUES ({record}, ?, ?)", rows.numbers)
    database.executemany(f"INSERT INTO spellings VALUES ({record}, ?)", rows.spellings)
    database.executemany(f"INSERT INTO entries VALUES ({record}{', ?' * 8})", rows.filed)
    for role, is_variant, key in rows.forms:
        form = (record, role, is_variant, key)
        added = database.execute("INSERT INTO forms VALUES (NULL, ?, ?, ?, ?)", form)
        database.execute("INSERT INTO words (rowid, key) VALUES (?, ?)", (added.lastrowid, key))


def forget(database: sqlite3.Connection, path: str) -> str | None:
    """Remove a file's rows, and return the id that it had."""
    row = database.execute("SELECT record, id FROM records WHERE path = ?", (path,)).fetchone()
    if row is None:
        return None
    record, id = row
    forms = database.execute("SELECT form, key FROM forms WHERE record = ?", (record,)).fetchall()
    database.executemany("INSERT INTO words (words, rowid, key) VALUES ('delete', ?, ?)", forms)
    for table in ("records", "contents", "numbers", "forms", "spellings", "entries"):
        database.execute(f"DELETE FROM {table} WHERE record = ?", (record,))
    return str(id)


def _live_rows(authority: Authority, stamp: str, catalog: Catalog, warnings: list[str]) -> Rows:
    record = exported(authority, stamp, catalog)
    mrc = encoded(mrc_encoder(catalog), record, authority, "", [])
    if mrc:
        record = with_leader_of(mrc, record)
    xml = encoded(marcxml.encode, record, authority, "what is served", warnings)
    # What the export settings leave out must not be found by searching either.
    public = authority.with_record(record)
    fields = [public.heading, *[tracing.field for tracing in public.variants]]
    return Rows(
        authority.id,
        type_of(authority),
        kind_of(public),
        filing_key(public.key),
        xml.replace(b"<record>", _RECORD_TAG, 1).rstrip(),
        _numbers(public),
        list(dict.fromkeys(_forms(public))),
        list({(each.key,) for field in fields for each in spellings(field) if each.key}),
        list_rows(authority, catalog),
    )


def _numbers(authority: Authority) -> list[tuple[str, str]]:
    _, control_number = authority.number
    numbers = {(ID, authority.id.lower()), (ID, control_number.lower()), (LCCN, authority.lccn)}
    numbers.update((CANCELLED, lccn) for lccn in authority.cancelled_lccns)
    return [(role, number) for role, number in numbers if number]


def _forms(authority: Authority) -> Iterator[tuple[str, bool, str]]:
    fields = [(authority.heading, authority.key), *[(t.field, t.key) for t in authority.variants]]
    for field, key in fields:
        is_variant = field is not authority.heading
        role = field.tag[1:] if field.tag[1:] in WHOLE else TOPIC
        if key:
            yield role, is_variant, flatten(key)
        for role, text in _parts(field):
            yield role, is_variant, normalize(text)


def _parts(field: Field) -> Iterator[tuple[str, str]]:
    subfields = heading_subfields(field)
    codes = [code for code, _ in subfields]
    if "t" in codes:
        yield TITLE_PART, " ".join(value for _, value in subfields[codes.index("t") :])
    for code, value in subfields:
        if code in SUBDIVISION_CODES:
            yield SUBDIVISION, value
