"""`serve`: the accepted main branch for other systems to read, followed as it moves."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from authority_file.errors import AuthorityError, DiskFullError
from authority_file.publish.served import database, log, updating
from authority_file.publish.served.database import NotReadyError, Served
from authority_file.publish.served.moving import UnservableError, settings_at
from authority_file.remedy import by
from authority_file.review.clone import accepted_branch
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.cache import naming_full_disk
from authority_file.store.repository import Repository

__all__ = ["NotReadyError", "Served", "ServedFile"]

_SECONDS_FOR_A_SMALL_CHANGE = 5
_SECONDS_AFTER_A_FAILURE = 30
_MOST_WARNINGS = 20
_NOT_READY = "The index of the authority file is being made. Try again in a minute."
_NO_ROOM = "The authority file cannot be read just now. Try again later."


class ServedFile:
    """Threads share one. It reads only commits, and takes none of the commands' locks."""

    def __init__(self, repository: Repository, *, redate: bool = False) -> None:
        """Bring the index up to date. `redate` makes every harvester take every record again."""
        repository.require_git()
        self.repository = repository
        self.branch = ""
        """The branch that is served, such as `origin/main`."""
        self._lock = threading.Lock()
        self._worker = threading.Thread()
        self._latest = 0
        self._waiting_ends = self._retry_at = 0.0
        self._is_damaged = False
        self._told = ""
        if repository.is_shallow:
            message = "This clone is shallow, so some 005s and deletions may be missing."
            repository.runtime.tell(message, by("fetch-history"))
        if not log.is_kept(repository):
            message = "This clone is read-only, so harvesters take every record after each start."
            repository.runtime.tell(message)
        self._branches: str | None = self._list_branches()
        self._update(redate or not log.is_kept(repository))

    @contextmanager
    def reading(self) -> Iterator[Served]:
        """The file as it is now. While a large change is being read, it is the file before that."""
        # The second try is for an index that has just proved deleted or damaged.
        for _ in range(2):
            self.follow()
            with self._minding_disk(), closing(database.connect(self.repository)) as connection:
                served = self._open(connection)
                if served:
                    with self._noting_damage():
                        yield served
                        return
                    break
            self.look_again()
        raise NotReadyError(_NOT_READY)

    def follow(self, *, is_patient: bool = False) -> None:
        """If a branch has moved, start on the change, and wait a while in case it is small."""
        while time.monotonic() >= self._retry_at:
            branches = self._list_branches()
            with self._lock:
                # Work that began earlier may be on an earlier commit.
                is_ours = not self._worker.is_alive()
                if is_ours and branches == self._branches:
                    return
                if is_ours:
                    self._branches = branches
                    self._waiting_ends = time.monotonic() + _SECONDS_FOR_A_SMALL_CHANGE
                    self._worker = threading.Thread(target=self._keep_up, daemon=True)
                    self._worker.start()
                worker = self._worker
            worker.join(None if is_patient else max(self._waiting_ends - time.monotonic(), 0))
            if is_ours or worker.is_alive():
                return

    def look_again(self) -> None:
        """Have the index brought up to date next time, even if no branch has moved."""
        if not self._worker.is_alive():
            self._branches = None

    def _open(self, connection: sqlite3.Connection) -> Served | None:
        with self._noting_damage(), database.turn(self.repository, updating.GATE_LOCK, shared=True):
            connection.execute("BEGIN")
            state = database.read_state(connection)
            if state:
                return Served(connection, state, max(self._clock(), state.datestamp))
        return None

    @contextmanager
    def _noting_damage(self) -> Iterator[None]:
        """End the block if the index proves damaged, and have it made again."""
        try:
            yield
        except sqlite3.DatabaseError as error:
            if not database.is_damage(error):
                raise
            self._is_damaged, self._branches = True, None

    @contextmanager
    def _minding_disk(self) -> Iterator[None]:
        """SQLite needs a little room even to read. Only the operator is told the cause."""
        try:
            with naming_full_disk("The served index cannot be read"):
                yield
        except DiskFullError as error:
            self._tell([str(error)])
            raise NotReadyError(_NO_ROOM) from None

    def _keep_up(self) -> None:
        try:
            self._update(redate=False)
        except Exception as error:
            self._branches = None
            self._retry_at = time.monotonic() + _SECONDS_AFTER_A_FAILURE
            if not isinstance(error, AuthorityError | OSError):
                raise
            self._tell([f"The served file is not up to date: {error}"])

    @retry_on_damaged_cache
    def _update(self, redate: bool) -> None:
        repository, warnings = self.repository, []
        if self._is_damaged:
            with database.turn(repository, updating.CACHE_LOCK):
                database.remove(repository)
            self._is_damaged = False
        self.branch, commit = accepted_branch(repository)
        try:
            settings_at(repository, commit)
        except UnservableError as error:
            logged = log.read_log(repository)
            if not (logged and repository.resolve(logged[-1].commit)):
                raise
            commit = logged[-1].commit
            warnings.append(f"{error} Until that is mended, commit {commit[:10]} is served.")
        self._tell(warnings + updating.update(repository, commit, self._clock, redate=redate))

    def _tell(self, warnings: list[str]) -> None:
        """Say what is wrong, unless it is what was said last."""
        lines = warnings[:_MOST_WARNINGS]
        if len(warnings) > len(lines):
            lines.append(f"There are {len(warnings) - len(lines):,} more such faults.")
        text = "\n".join(lines)
        if text and text != self._told:
            self.repository.runtime.tell(text)
        self._told = text

    def _list_branches(self) -> str:
        return self.repository.git("for-each-ref", "refs/heads", "refs/remotes")

    def _clock(self) -> int:
        """The time, which never runs back even if the computer's clock is set back."""
        with self._lock:
            self._latest = max(self._latest, int(time.time()))
            return self._latest
