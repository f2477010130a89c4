"""Sessions for questions asked at each keystroke, which cannot wait for Git to look at every file.

The work tree is taken to be as it was last seen while its signs stand: the times of Git's index and
of every folder, which any command and any Git operation changes. Only a file that is overwritten in
place leaves no sign, so Git looks again in the background every few seconds of use.
Nothing may be saved on the strength of such a session.
"""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from authority_file.errors import AuthorityError, BusyError
from authority_file.store import snapshot as snapshots
from authority_file.store.paths import RECORDS, USAGE
from authority_file.store.repository import Repository
from authority_file.store.session import Session, reading_session, trial_session
from authority_file.store.snapshot import Snapshot

SMALL_INDEX = 400_000
"""With an index of fewer bytes, about 4,000 files, Git is quick enough to ask each time."""
_SECONDS_TRUSTED = 2
# Git may take up a tenth of the time, so a larger file is looked at less often.
_RESTS = 10
_MOST_FILES_WATCHED = 200


class _Sight(NamedTuple):
    snapshot: Snapshot
    signs: list[object]
    time: float
    seconds: float
    """How long Git took."""

    @property
    def is_old(self) -> bool:
        return time.monotonic() - self.time > max(_SECONDS_TRUSTED, _RESTS * self.seconds)


class _Watch:
    def __init__(self) -> None:
        self.turn = threading.Lock()
        """Two sessions at once would each want the cache their own way, and one would copy it."""
        self._last: _Sight | None = None
        self._background: threading.Thread | None = None

    def work_tree(self, repository: Repository) -> Snapshot:
        last = self._last
        if last is None or _is_small(repository):
            return self._look(repository)
        if last.signs != _signs(repository, last.snapshot):
            return self._look(repository)
        if last.is_old and not (self._background and self._background.is_alive()):
            self._background = threading.Thread(target=self._renew, args=[repository], daemon=True)
            self._background.start()
        return last.snapshot

    def _look(self, repository: Repository) -> Snapshot:
        with repository.locked(shared=True):
            # The folders' signs come first: a change while Git is at work must not look seen.
            start, signs = time.monotonic(), _folder_signs(repository)
            snapshot = snapshots.work_tree(repository, refreshes=False)
            signs += _file_signs(repository, snapshot)
            self._last = _Sight(snapshot, signs, start, time.monotonic() - start)
        return snapshot

    def _renew(self, repository: Repository) -> None:
        try:
            self._look(repository)
        except (AuthorityError, OSError):
            self._last = None  # The next question meets the fault, and can report it.


_watches: dict[Path, _Watch] = {}


@contextmanager
def glancing_session(
    repository: Repository,
    prepare: Callable[[Session], object] = Session.load,
    *,
    moves: bool = False,
) -> Iterator[Session]:
    """A `reading_session` on the work tree as it was a moment ago. One that `moves` can draft."""
    watch = _watches.setdefault(repository.root, _Watch())
    timeout = repository.runtime.timeout
    if not watch.turn.acquire(timeout=-1 if timeout is None else timeout):
        raise BusyError("The authority file is in use by other work. Try again in a moment.")
    try:
        with repository.locked(shared=True):
            start = watch.work_tree(repository)
            if moves:
                with trial_session(repository, start) as session:
                    prepare(session)
                    yield session
            else:
                with reading_session(repository, prepare, start=start) as session:
                    yield session
    finally:
        watch.turn.release()


def _is_small(repository: Repository) -> bool:
    if repository.git_folder is None:
        return False
    index = repository.git_folder / "index"
    return not index.exists() or index.stat().st_size < SMALL_INDEX


def _signs(repository: Repository, snapshot: Snapshot) -> list[object]:
    return _folder_signs(repository) + _file_signs(repository, snapshot)


def _folder_signs(repository: Repository) -> list[object]:
    signs: list[object] = []
    for folder in (repository.root, repository.root / RECORDS, repository.root / USAGE):
        with suppress(OSError), os.scandir(folder) as entries:
            # Git touches its own folder whenever it looks.
            signs += [(e.name, e.stat().st_mtime_ns) for e in entries if e.name != ".git"]
    return signs


def _file_signs(repository: Repository, snapshot: Snapshot) -> list[object]:
    """A file that has been changed by hand is the likeliest to be changed again."""
    files = [repository.root / path for path in islice(snapshot.changes, _MOST_FILES_WATCHED)]
    if repository.git_folder:
        files += [repository.git_folder / name for name in ("index", "HEAD", "logs/HEAD")]
    return [*map(_time_of, files)]


def _time_of(file: Path) -> int:
    try:
        return file.stat().st_mtime_ns
    except OSError:
        return 0
