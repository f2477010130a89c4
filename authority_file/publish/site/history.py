"""What Git knows of each record, from one pass over the log.

A record is followed by its file's name, so moving it or changing its format loses nothing.
"""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import groupby, islice
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.marc.stored import UnreadableRecord
from authority_file.records.diff import same_record
from authority_file.review.log import files_named
from authority_file.store import git
from authority_file.store.git_output import RAW_OPTIONS, raw_changes
from authority_file.store.history import RecordChange
from authority_file.store.loading import load_record
from authority_file.store.paths import RECORDS, is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.runtime import batched

_SCHEMA = """
CREATE TABLE commits (number INTEGER PRIMARY KEY, id, date, author, subject);
CREATE TABLE events (
    name, number, old_path, old_blob, new_path, new_blob, PRIMARY KEY (name, number)
) WITHOUT ROWID;
CREATE INDEX events_by_commit ON events (number, name);
"""
_NOTE_SIDE = """
INSERT INTO events (name, number, {0}_path, {0}_blob) VALUES (?1, ?2, ?3, ?4)
ON CONFLICT DO UPDATE SET {0}_path = ?3, {0}_blob = ?4
"""
_EVENTS = """
SELECT id, date, author, subject, old_path, old_blob, new_path, new_blob
FROM events JOIN commits USING (number)
"""
# Spelled out so that nobody's Git settings change the site. %cs is in the commit's own time zone.
_LOG = (
    *("log", *RAW_OPTIONS, "--root", "--no-merges"),
    *("--full-history", "--date-order", "--no-show-signature", "--no-notes", "--encoding=UTF-8"),
    "--format=%H %P%x00%cs%x00%an%x00%s",
)
_RECENT_COMMITS, _RECORDS_OF_A_COMMIT = 50, 25


class Commit(NamedTuple):
    id: str
    date: str
    author: str
    subject: str


class Event(NamedTuple):
    """What a commit did to a record's file. A side on which there is no file has None."""

    commit: Commit
    old_path: str | None
    old_blob: str | None
    new_path: str | None
    new_blob: str | None


Changes = dict[Event, RecordChange | None]


class Recent(NamedTuple):
    commit: Commit
    changes: list[RecordChange]
    more: int
    """How many more files the commit changed."""


class History:
    def __init__(
        self,
        repository: Repository,
        scratch: sqlite3.Connection,
        only: str = "",
        revision: str = "HEAD",
    ) -> None:
        """Of every record, or `only` of the one whose file has this name."""
        self._repository, self._database = repository, scratch
        scratch.executescript(_SCHEMA)
        head = repository.resolve(revision)
        if head:
            self._read_log(head, files_named(only) if only else [RECORDS])

    def of(self, path: str) -> list[Event]:
        """A record's events, newest first."""
        query = _EVENTS + "WHERE name = ? ORDER BY number"
        return [*map(_event, self._database.execute(query, (split_name(path)[0],)))]

    def recent(self) -> list[Recent]:
        numbers = self._database.execute("SELECT DISTINCT number FROM events ORDER BY number")
        found = filter(None, (self._summary(number) for (number,) in numbers))
        return list(islice(found, _RECENT_COMMITS))

    def _summary(self, number: int) -> Recent | None:
        query = "SELECT count(*) FROM events WHERE number = ?"
        left = self._database.execute(query, (number,)).fetchone()[0]
        rows = self._database.execute(_EVENTS + "WHERE number = ? ORDER BY name", (number,))
        shown: list[RecordChange] = []
        for events in batched(map(_event, rows), 8 * _RECORDS_OF_A_COMMIT):
            for event, change in zip(events, changes_of(self._repository, events), strict=True):
                left -= 1
                if change:
                    shown.append(change)
                if shown and (not left or len(shown) == _RECORDS_OF_A_COMMIT):
                    return Recent(event.commit, shown, left)
        return None

    def _read_log(self, head: str, places: list[str]) -> None:
        shallow = self._repository.is_shallow
        items = git.entries(self._repository.root, *_LOG, head, "--", *places)
        changes = raw_changes(items, items_per_commit=len(Commit._fields))
        by_commit = groupby(changes, key=lambda change: change.commit)
        for number, ((ids, *details), files) in enumerate(by_commit, start=1):
            id, *parents = ids.split()
            if shallow and not parents:
                continue  # Where a shallow clone starts, every record seems to have been added.
            row = (number, id, *map(_readable, details))
            self._database.execute("INSERT INTO commits VALUES (?, ?, ?, ?, ?)", row)
            for file in files:
                path = _readable(file.path)
                for side, blob in (("old", file.old), ("new", file.new)):
                    if blob and is_record_path(path):
                        values = (split_name(path)[0], number, path, blob)
                        self._database.execute(_NOTE_SIDE.format(side), values)


def events_of(repository: Repository, path: str, revision: str = "HEAD") -> list[Event]:
    """One record's events, newest first, without reading the rest of the history."""
    with closing(sqlite3.connect(":memory:")) as scratch:
        return History(repository, scratch, split_name(path)[0], revision).of(path)


def edits_among(repository: Repository, events: Sequence[Event]) -> Changes:
    """What each event did that neither added nor removed a file."""
    edits = [event for event in events if event.old_blob and event.new_blob]
    return dict(zip(edits, changes_of(repository, edits), strict=True))


def changes_of(repository: Repository, events: Sequence[Event]) -> Iterator[RecordChange | None]:
    """Each event's record before and after; None if it was only reformatted or is unreadable."""
    blobs = list({blob for event in events for blob in (event.old_blob, event.new_blob) if blob})
    data = dict(zip(blobs, git.read_objects(repository.root, blobs), strict=True))

    def load(path: str | None, blob: str | None) -> Authority | None:
        if not (path and blob):
            return None
        return load_record(path, blob, data[blob] or b"")

    for event in events:
        try:
            before = load(event.old_path, event.old_blob)
            after = load(event.new_path, event.new_blob)
        except UnreadableRecord:
            yield None
            continue
        if before and after and same_record(before.record, after.record):
            yield None
        else:
            yield RecordChange(before, after)


def _event(row: Sequence[str]) -> Event:
    id, date, author, subject, *sides = row
    return Event(Commit(id, date, author, subject), *sides)


def _readable(text: str) -> str:
    return text.encode(errors="replace").decode()
