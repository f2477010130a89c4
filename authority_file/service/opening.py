"""The repository that every other function takes, and the runtime through which it reports."""

import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from authority_file.remedy import Remedy
from authority_file.store import patches
from authority_file.store.lock import WAITING
from authority_file.store.patches import watched
from authority_file.store.repository import Repository
from authority_file.store.runtime import Runtime

__all__ = [
    "WAITING",
    "Notify",
    "Progress",
    "Reporting",
    "Repository",
    "Runtime",
    "open_repository",
    "watched",
]

T = TypeVar("T")
Progress = Callable[[str, int, int | None], object]
"""Takes what is being done, how many items are done, and how many there are if that is known."""
Notify = Callable[[str, Remedy | None], object]

_ITEMS_BETWEEN_REPORTS, _SECONDS_BETWEEN_REPORTS = 100, 2


class Reporting(Runtime):
    """A runtime that passes progress and notices to a caller's functions."""

    def __init__(
        self,
        progress: Progress | None = None,
        notify: Notify | None = None,
        timeout: float | None = None,
        jobs: int = 1,
    ) -> None:
        self._progress, self._notify = progress, notify or super().tell
        self.timeout, self.jobs = timeout, jobs

    def tell(self, message: str, remedy: Remedy | None = None) -> None:
        self._notify(message, remedy)

    def track(self, items: Iterable[T], doing: str, total: int | None = None) -> Iterable[T]:
        return _reported(items, doing, total, self._progress) if self._progress else items


def open_repository(folder: Path, runtime: Runtime | None = None) -> Repository:
    """The repository that holds this folder. Threads may share it."""
    repository = Repository.find(folder, runtime)
    patches.recover(repository)
    return repository


def _reported(items: Iterable[T], doing: str, total: int | None, progress: Progress) -> Iterator[T]:
    done = reported = 0
    last = time.monotonic()
    for done, item in enumerate(items, start=1):
        yield item
        # Some items take seconds, such as the records that a source is asked for.
        if done % _ITEMS_BETWEEN_REPORTS == 0 or time.monotonic() - last > _SECONDS_BETWEEN_REPORTS:
            progress(doing, done, total)
            reported, last = done, time.monotonic()
    if done != reported:
        progress(doing, done, total)
