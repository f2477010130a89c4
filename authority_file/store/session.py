"""A repository, locked, with its catalog showing one snapshot."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from authority_file.settings import FILE_NAME, Settings
from authority_file.store import cache, indexing
from authority_file.store import snapshot as snapshots
from authority_file.store.catalog import Catalog
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot


class Session:
    def __init__(
        self, repository: Repository, database: sqlite3.Connection, start: Snapshot
    ) -> None:
        self.repository = repository
        self.database = database
        self.snapshot = start
        data = snapshots.read_file(repository, start, FILE_NAME)
        self.settings: Settings = read_settings(repository, data)
        """Those of the snapshot that the session was opened on, wherever it moves."""
        self._catalog = Catalog(database, self.settings)
        self._is_current = False

    @property
    def catalog(self) -> Catalog:
        if not self._is_current:
            self.load()
        return self._catalog

    def load(self, look: indexing.CheckAlone | None = None) -> None:
        """Bring the cache to the snapshot now."""
        indexing.move(self.repository, self.database, self.snapshot, look)
        self._catalog.forget()
        self._is_current = True

    def move_to(self, snapshot: Snapshot) -> None:
        """Show another snapshot from the next use of `catalog` on."""
        if snapshot is not self.snapshot:
            self.snapshot = snapshot
            self._is_current = False

    def read(self, path: str) -> bytes | None:
        """A file at the top of the current snapshot."""
        return snapshots.read_file(self.repository, self.snapshot, path)


@contextmanager
def open_session(repository: Repository, snapshot: Snapshot | None = None) -> Iterator[Session]:
    """Open on a snapshot, by default the work tree. Close it before running `git commit`."""
    if snapshot is None:
        repository.require_work_tree()
    with repository.locked(), cache.open_cache(repository.state_folder) as database:
        yield Session(repository, database, snapshot or snapshots.work_tree(repository))
