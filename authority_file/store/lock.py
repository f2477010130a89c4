"""One command at a time in a repository. The system drops the lock when its process dies."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def exclusive(path: Path, tell: Callable[[str], None]) -> Iterator[None]:
    with path.open("ab") as file:
        tries = 0
        while True:
            try:
                _take(file.fileno())
                break
            except (BlockingIOError, PermissionError):
                tries += 1
                if tries == 20:
                    tell("Waiting for another authority command in this repository to finish.")
                time.sleep(0.05)
        yield
