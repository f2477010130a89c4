"""How long work runs and shows itself. The command sets this up; the Python API keeps it quiet."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, TypeVar

from authority_file.errors import AuthorityError
from authority_file.remedy import Remedy

T = TypeVar("T")
R = TypeVar("R")

BATCH_SIZE = 500
# Starting workers costs about as much as this many batches.
_BATCHES_WORTH_WORKERS = 12
_work: list[Callable[[Any], Any]] = []
"""In a worker, the one function that it runs: sent once, it can keep state between batches."""


class Runtime:
    jobs = 1
    """More than one needs a main module that is safe to import, as `multiprocessing` does."""
    timeout: float | None = None
    """The seconds to wait for other work in the repository. None is as long as it takes."""

    def tell(self, message: str, remedy: Remedy | None = None) -> None:
        """Pass on something that the user did not ask for but should know."""
        import logging

        logging.getLogger("authority_file").warning(message)

    def track(self, items: Iterable[T], doing: str, total: int | None = None) -> Iterable[T]:
        """Show progress through the items."""
        return items

    def map_batches(
        self, work: Callable[[list[T]], R], items: Iterable[T], doing: str, total: int | None = None
    ) -> Iterator[R]:
        """Apply a picklable function to batches of items, in order, on several cores if it pays."""
        batches = batched(self.track(items, doing, total))
        first = list(islice(batches, _BATCHES_WORTH_WORKERS))
        if self.jobs == 1 or len(first) < _BATCHES_WORTH_WORKERS:
            return map(work, chain(first, batches))
        return _in_workers(work, chain(first, batches), self.jobs)


def batched(items: Iterable[T], size: int = BATCH_SIZE) -> Iterator[list[T]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def _in_workers(work: Callable[[T], R], tasks: Iterable[T], jobs: int) -> Iterator[R]:
    import pickle
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
    from multiprocessing import get_context

    # Spawn everywhere, so that what is tested is what runs on Windows.
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start_worker, (pickle.dumps(work),))
    pending: deque[Future[R]] = deque()
    try:
        for task in tasks:
            with _ctrl_c_held():
                pending.append(pool.submit(_do, task))
            if len(pending) > 4 * jobs:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor:
        raise AuthorityError("A worker process was stopped, perhaps for lack of memory.") from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """A worker inherits this, so Ctrl-C cannot give a traceback while it is still starting."""
    import signal

    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _do(task: Any) -> Any:
    return _work[0](task)


def _start_worker(work: bytes) -> None:
    import gc
    import pickle
    import signal
    import threading
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    # Records are millions of small tuples without cycles; frequent collection only costs time.
    gc.set_threshold(200_000)
    _work.append(pickle.loads(work))
