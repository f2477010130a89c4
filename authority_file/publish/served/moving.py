"""Taking the served index from one commit to another, at the cost of their difference."""

import sqlite3
from collections.abc import Iterable, Iterator
from functools import partial

from authority_file.errors import AuthorityError
from authority_file.publish.served import headers, rows
from authority_file.publish.served.database import State, settings_in
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import Settings
from authority_file.store import snapshot as snapshots
from authority_file.store.catalog import Catalog
from authority_file.store.loading import load_records
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.snapshot import Difference, Snapshot
from authority_file.store.stamps import move_stamps, stamps_at


class UnservableError(AuthorityError):
    """A commit's settings are missing or faulty, so nobody can say what it distributes."""


def settings_at(repository: Repository, commit: str) -> bytes:
    data = snapshots.read_file(repository, Snapshot(commit), SETTINGS_FILE)
    if data is None:
        raise UnservableError(f"Commit {commit[:10]} has no {SETTINGS_FILE}.")
    try:
        settings_in(data)
    except AuthorityError as error:
        raise UnservableError(f"In commit {commit[:10]}, {error}") from None
    return data


class Mover:
    """Changes the rows and leaves the changed headers without a datestamp. It commits nothing."""

    def __init__(self, session: Session, database: sqlite3.Connection, start: State | None) -> None:
        """Without a `start` whose rows can be trusted, the first move makes every row again."""
        self._session, self._database = session, database
        self._commit, self._tree = "", Snapshot(session.repository.empty_tree)
        self._stamps: dict[str, str] = {}
        self.settings = b""
        self.warnings: list[str] = []
        """About the records of the last move that are not served as they stand."""
        if start:
            self._commit, self.settings = start.commit, start.settings
            self._tree = snapshots.commit(session.repository, start.commit)
            session.move_to(self._tree)
            self._stamps = stamps_at(session, start.commit)

    def move(self, commit: str) -> None:
        """Raises `UnservableError`, and then has changed nothing."""
        if commit == self._commit:
            return
        session, repository = self._session, self._session.repository
        settings, tree = settings_at(repository, commit), snapshots.commit(repository, commit)
        session.move_to(tree)
        catalog = Catalog(session.catalog.database, settings_in(settings))
        if self._commit and _form(catalog.settings) == _form(settings_in(self.settings)):
            changed = list(snapshots.differences(repository, self._tree, tree))
            paths = move_stamps(session, self._stamps, self._commit, commit)
            paths.update(difference.path for difference in changed)
            if catalog.settings.export.narrower_terms:
                paths.update(self._with_other_narrower_terms(catalog, changed))
        else:
            self._stamps = stamps_at(session, commit)
            paths = {path for path, _ in catalog.packed_records()}
            paths.update(path for (path,) in self._database.execute("SELECT path FROM records"))
        self._rewrite(catalog, sorted(filter(is_record_path, paths)))
        self._commit, self._tree, self.settings = commit, tree, settings

    def _with_other_narrower_terms(
        self, catalog: Catalog, changed: list[Difference]
    ) -> Iterator[str]:
        """A record's narrower terms come from the records that trace it, and from its namesakes."""
        files = [
            (path, blob)
            for path, old, new in changed
            for blob in (old, new)
            if blob and snapshots.holds_records(path, blob)
        ]
        for authority in load_records(self._session.repository, files, {}):
            for key in (authority.key, *[tracing.key for tracing in authority.see_alsos]):
                yield from (other.path for other in catalog.established(key))

    def _rewrite(self, catalog: Catalog, paths: list[str]) -> None:
        database, runtime = self._database, self._session.repository.runtime
        unreadable = catalog.unreadable()
        self._follow_unreadable_moves(catalog, paths, unreadable)
        self.warnings = []
        ids: set[str | None] = set()
        stamped = ((path, self._stamps.get(path, "")) for path in paths)
        work = partial(rows.make_rows, catalog)
        for batch in runtime.map_batches(work, stamped, "Preparing records", len(paths)):
            self.warnings += batch.warnings
            for path, made in batch.files.items():
                # A slip in a file must not delete its record from the systems that harvest it.
                if made is None and path in unreadable:
                    continue
                ids.add(rows.forget(database, path))
                if made:
                    rows.store(database, path, made)
                    ids.add(made.id)
        # Only now, since a record may have moved to a file in a later batch.
        for id in sorted(filter(None, ids)):
            headers.settle(database, id)

    def _follow_unreadable_moves(
        self, catalog: Catalog, paths: Iterable[str], unreadable: list[str]
    ) -> None:
        """A file that was moved and spoiled at once is known by its name."""
        by_name = {split_name(path)[0]: path for path in unreadable}
        for path in paths:
            new_path = by_name.get(split_name(path)[0])
            if new_path and not catalog.at(path):
                moving = "UPDATE OR IGNORE records SET path = ? WHERE path = ?"
                self._database.execute(moving, (new_path, path))


def _form(settings: Settings) -> object:
    """The settings that rows depend on."""
    return settings.export, settings.local, settings.org, settings.style
