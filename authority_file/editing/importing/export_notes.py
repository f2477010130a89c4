"""A note of what each export held, by which a file that comes back finds its basis.

It is no cache, since nothing else knows this. Without it an import has more doubts to list.
"""

import sqlite3
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from authority_file.editing.exact_line import as_line, from_line
from authority_file.editing.versions import read_versions
from authority_file.marc.record import Record
from authority_file.store.cache import naming_full_disk
from authority_file.store.repository import Repository

_FILE_NAME = "exports.sqlite"
_MOST_KEPT = 500
_SECONDS_TO_WAIT = 60
_SCHEMA = """
CREATE TABLE IF NOT EXISTS exports (
    id INTEGER PRIMARY KEY, file TEXT, time REAL, size INTEGER, tree TEXT
);
CREATE TABLE IF NOT EXISTS copies (path TEXT, export INTEGER, record TEXT, result TEXT);
CREATE INDEX IF NOT EXISTS by_path ON copies (path);
"""

UNRELATED, SAME_SIZE, SAME_NAME, SAME_FILE = range(4)
"""How surely an import's input is a noted export, least first."""


class Export(NamedTuple):
    file: str
    time: float
    size: int
    """The number of records."""
    tree: str
    """For the whole file: the commit's tree, which has each record that is not noted by itself."""


class Sent(NamedTuple):
    """A version of a record that was in a file."""

    record: Record
    export: Export
    match: int
    saved: float
    """When the input was last saved."""
    result: Record | None
    """If the file was imported in this state, the record that this gave."""


def note_export(
    repository: Repository,
    file: Path | None,
    copies: Iterable[tuple[str, Record, Record | None]],
    size: int = 0,
    tree: str = "",
) -> None:
    """`copies` has a record's path, what the file has for it, and the result of importing that."""
    row = (file.resolve().as_uri() if file else "", time.time(), size, tree)
    with _opened(repository) as database:
        id = database.execute("INSERT INTO exports VALUES (NULL, ?, ?, ?, ?)", row).lastrowid or 0
        rows = ((path, id, as_line(copy), now and as_line(now)) for path, copy, now in copies)
        database.executemany("INSERT INTO copies VALUES (?, ?, ?, ?)", rows)
        if database.execute("DELETE FROM exports WHERE id <= ?", (id - _MOST_KEPT,)).rowcount:
            database.execute("DELETE FROM copies WHERE export <= ?", (id - _MOST_KEPT,))


def sent_versions(
    repository: Repository, sole: Mapping[str, Record | None], files: Sequence[Path], size: int
) -> dict[str, list[Sent]]:
    """What was noted of each path, oldest first. The input is `size` records in `files`.

    `sole` has the paths, each with its record if that has never had another version.
    """
    sent: dict[str, list[Sent]] = {path: [] for path in sole}
    if not (repository.state_folder / _FILE_NAME).exists():
        return sent
    with _opened(repository) as database:
        rows = database.execute("SELECT * FROM exports ORDER BY id").fetchall()
        query = "SELECT export, record, result FROM copies WHERE path = ?"
        noted = {(path, id): row for path in sole for id, *row in database.execute(query, (path,))}
    saved = max((file.stat().st_mtime for file in files if file.exists()), default=time.time())
    for id, *row in rows:
        export = Export(*row)
        match = max((_match(export, file, size) for file in files), default=UNRELATED)
        # History has the committed versions anyway, so only a likely export's are read.
        committed = _in_tree(repository, export.tree, sole) if export.tree and match else {}
        for path in sole:
            if (path, id) in noted:
                line, result = noted[path, id]
                copy = from_line(line)
                sent[path].append(Sent(copy, export, match, saved, result and from_line(result)))
            elif path in committed:
                sent[path].append(Sent(committed[path], export, match, saved, None))
    return sent


def _in_tree(
    repository: Repository, tree: str, sole: Mapping[str, Record | None]
) -> dict[str, Record]:
    names = [(path, f"{tree}:{path}") for path, record in sole.items() if record is None]
    found = {name.removeprefix(f"{tree}:"): each for name, each in read_versions(repository, names)}
    return found | {path: record for path, record in sole.items() if record}


def _match(export: Export, file: Path, size: int) -> int:
    name = file.resolve().as_uri()
    if name == export.file:
        return SAME_FILE
    if file.is_file() and file.stat().st_mtime < export.time:
        return UNRELATED
    if Path(name).stem.lower() == Path(export.file).stem.lower():
        return SAME_NAME
    return SAME_SIZE if size == export.size else UNRELATED


@contextmanager
def _opened(repository: Repository) -> Iterator[sqlite3.Connection]:
    file = repository.state_folder / _FILE_NAME
    with naming_full_disk(f"Cannot write {file}"):
        try:
            _prepare(file)
        except sqlite3.DatabaseError as error:
            if isinstance(error, sqlite3.OperationalError):
                raise
            file.unlink()  # It is damaged.
            _prepare(file)
        with closing(sqlite3.connect(file, timeout=_SECONDS_TO_WAIT)) as database, database:
            yield database


def _prepare(file: Path) -> None:
    with closing(sqlite3.connect(file, timeout=_SECONDS_TO_WAIT)) as database:
        database.executescript(_SCHEMA)
