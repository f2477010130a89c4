"""Which headings are new, revised and cancelled, and what replaces them: changes/headings.csv."""

import sqlite3
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields
from authority_file.headings.filing import filing_key
from authority_file.publish.distributed_record import type_of
from authority_file.spreadsheet import csv_line
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors

NEW, CHANGED, REPLACED, SPLIT, DELETED = "new", "changed", "replaced", "split", "deleted"
COLUMNS = ("old", "new", "id", "kind", "new_id", "old_field", "new_field")
_MAY_SUBDIVIDE = {"i": "YES", "d": "YES", " ": "NO", "n": "NO"}


class HeadingRow(NamedTuple):
    old: str = ""
    new: str = ""
    id: str = ""
    kind: str = ""
    new_id: str = ""
    """The record that has the new heading, if the file holds one."""
    old_field: str = ""
    new_field: str = ""
    old_type: str = ""
    new_type: str = ""
    may_subdivide: str = ""
    """Whether the new heading may be subdivided by place: YES, NO, or nothing if not coded."""


class HeadingTable:
    """Gives its rows in filing order. They are on disk, as every heading is new in a first load."""

    def __init__(self, scratch: sqlite3.Connection) -> None:
        self._database = scratch
        scratch.execute(f"CREATE TABLE headings (place, {', '.join(HeadingRow._fields)})")

    def add(self, before: Authority | None, after: Authority | None, catalog: Catalog) -> None:
        """`before` was live, if given. `after` is None if the file was removed."""
        filed = before or after
        assert filed
        place = filing_key(filed.key).encode()
        insert = f"INSERT INTO headings VALUES (?{', ?' * len(HeadingRow._fields)})"
        rows = [(place, *change) for change in _heading_changes(before, after, catalog)]
        self._database.executemany(insert, rows)

    def __iter__(self) -> Iterator[HeadingRow]:
        rows = self._database.execute("SELECT * FROM headings ORDER BY place, id, new")
        return (HeadingRow(*columns) for _, *columns in rows)

    def write_csv(self, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="") as file:
            file.write(csv_line(COLUMNS))
            file.writelines(csv_line(change[: len(COLUMNS)]) for change in self)


def _heading_changes(
    before: Authority | None, after: Authority | None, catalog: Catalog
) -> Iterator[HeadingRow]:
    if after and not after.is_deleted:
        if before is None:
            yield _change(NEW, None, after)
        elif (_field(before), before.is_name) != (_field(after), after.is_name):
            yield _change(CHANGED, before, after)
    elif before:
        found, others = successors(after or before, catalog)
        if len(found) + len(others) > 1 or (after and after.is_split):
            kind = SPLIT
        elif found or others:
            kind = REPLACED
        else:
            kind = DELETED
        if not found and not others:
            yield _change(kind, before, None)
        yield from (_change(kind, before, successor) for successor in found)
        yield from (_change(kind, before, None)._replace(new=text) for text in others)


def _change(kind: str, old: Authority | None, new: Authority | None) -> HeadingRow:
    row = HeadingRow(kind=kind)
    if new:
        row = row._replace(
            new=new.label,
            id=new.id,
            new_id=new.id,
            new_field=_field(new),
            new_type=type_of(new),
            may_subdivide=_MAY_SUBDIVIDE.get(new.fixed.geographic_subdivision, ""),
        )
    if old:
        row = row._replace(old=old.label, id=old.id, old_field=_field(old), old_type=type_of(old))
    return row


def _field(authority: Authority) -> str:
    heading = authority.heading
    return unicodedata.normalize("NFC", str(heading.with_subfields(heading_subfields(heading))))
