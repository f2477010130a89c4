"""What Git leaves behind when it is killed. Its lock files would stop it for good."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from authority_file.store import git

_AT_WORK = "git-at-work"
# A Git process can outlive the command that started it.
_SECONDS_FOR_GIT = 3
_SECONDS_UNTIL_STALE = 600


@contextmanager
def noted(state_folder: Path) -> Iterator[None]:
    """Around work in which Git takes locks. If that is killed, its note stays."""
    note = state_folder / f"{_AT_WORK}-{os.urandom(4).hex()}"
    # A full disk must not stop work that only reads.
    with suppress(OSError):
        note.touch()
    try:
        yield
    finally:
        note.unlink(missing_ok=True)


def notes(state_folder: Path) -> list[Path]:
    """Those of killed work, and of any that is running."""
    return list(state_folder.glob(f"{_AT_WORK}-*"))


def has_stale_lock(git_folder: Path) -> bool:
    """Whether the index has been locked for longer than any program needs."""
    with suppress(FileNotFoundError):
        return time.time() - (git_folder / "index.lock").stat().st_mtime > _SECONDS_UNTIL_STALE
    return False


def remove(root: Path) -> None:
    """Remove the lock files, a half-written list of references, and a merge driver's copies."""
    folders = git.git(root, "rev-parse", "--absolute-git-dir", "--git-common-dir").split("\n")
    own, common = (root / folder for folder in folders)
    left = {*own.glob("*.lock"), *common.glob("*.lock"), *common.glob("refs/**/*.lock")}
    left.update(common.glob("packed-refs.new"), root.glob(".merge_file_??????"))
    deadline = time.monotonic() + _SECONDS_FOR_GIT
    while time.monotonic() < deadline and any(file.exists() for file in left):
        time.sleep(0.05)
    for file in left:
        file.unlink(missing_ok=True)
