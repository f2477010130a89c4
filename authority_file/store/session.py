"""A repository, locked, with its catalog showing one snapshot."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from authority_file.errors import BusyError
from authority_file.settings import FILE_NAME, Settings
from authority_file.store import cache, indexing
from authority_file.store import snapshot as snapshots
from authority_file.store.catalog import Catalog
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot

_CACHE = "cache"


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

    def load(self) -> None:
        """Bring the cache to the snapshot now."""
        indexing.move(self.repository, self.database, self.snapshot)
        self._catalog.forget()
        self._is_current = True

    def move_to(self, snapshot: Snapshot) -> None:
        """Show another snapshot from the next use of `catalog` on."""
        if snapshot is not self.snapshot:
            self.snapshot = snapshot
            self._is_current = False

    @contextmanager
    def visiting(self, snapshot: Snapshot) -> Iterator[None]:
        """Let `catalog` show another snapshot for a moment. See `indexing.visiting`."""
        catalog = self.catalog
        try:
            with indexing.visiting(self.repository, self.database, snapshot):
                catalog.forget()
                yield
        finally:
            catalog.forget()

    def read(self, path: str) -> bytes | None:
        """A file at the top of the current snapshot."""
        return snapshots.read_file(self.repository, self.snapshot, path)


@contextmanager
def open_session(repository: Repository, snapshot: Snapshot | None = None) -> Iterator[Session]:
    """For work that changes files: all other work waits. By default it shows the work tree."""
    if snapshot is None:
        repository.require_work_tree()
    folder = repository.state_folder
    with repository.locked(), repository.turn(_CACHE), cache.open_cache(folder) as database:
        yield Session(repository, database, snapshot or snapshots.work_tree(repository))


@contextmanager
def reading_session(
    repository: Repository,
    prepare: Callable[[Session], object] = Session.load,
    *,
    moves: bool = False,
    start: Snapshot | None = None,
) -> Iterator[Session]:
    """For work that only reads the work tree, beside other readers.

    `prepare` does all the writing to the cache that the work needs. Readers wait only for that.
    Long work that `moves` to other snapshots gets a copy of the cache. `start` is the work tree,
    where the caller knows it already.
    """
    repository.require_work_tree()
    with repository.locked(shared=True), ExitStack() as stack:
        start = start or snapshots.work_tree(repository)
        with ExitStack() as alone:
            if database := _cache_if_free(repository, alone):
                prepare(Session(repository, database, start))

        stack.enter_context(repository.turn(_CACHE, shared=True))
        database = stack.enter_context(cache.open_to_read(repository.state_folder))
        session = database and Session(repository, database, start)
        if moves or not (session and _is_ready(session, prepare)):
            session = Session(repository, _own_copy(repository, stack), start)
            prepare(session)
        yield session


@contextmanager
def trial_session(repository: Repository, snapshot: Snapshot) -> Iterator[Session]:
    """For work that changes no file but moves between snapshots, such as checking a change."""
    with repository.locked(shared=True), ExitStack() as stack:
        database = _cache_if_free(repository, stack)
        if database is None:
            with repository.turn(_CACHE, shared=True):
                database = _own_copy(repository, stack)
        yield Session(repository, database, snapshot)


def _cache_if_free(repository: Repository, stack: ExitStack) -> sqlite3.Connection | None:
    try:
        stack.enter_context(repository.turn(_CACHE, wait=False))
    except BusyError:
        return None
    return stack.enter_context(cache.open_cache(repository.state_folder))


def _own_copy(repository: Repository, stack: ExitStack) -> sqlite3.Connection:
    """Copying the cache is quicker than waiting for a build or an export to let go of it."""
    folder = stack.enter_context(cache.temporary_copy(repository.state_folder))
    return stack.enter_context(cache.open_cache(Path(folder)))


def _is_ready(session: Session, prepare: Callable[[Session], object]) -> bool:
    """Whether a cache that cannot be written needs no writing."""
    try:
        prepare(session)
    except sqlite3.OperationalError as error:
        if not cache.is_read_only(error):
            raise
        return False
    return True
